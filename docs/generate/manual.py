"""The manual page, from the command's own help."""

import re
import subprocess
from collections.abc import Iterator

COLUMN = 28  # where the help puts its explanations

OPENING = r"""
.SH NAME
sjssp \- schedule job shops whose times are uncertain
.SH SYNOPSIS
.B sjssp
.I command
.RI [ file ...]
.RI [ option ...]
.SH DESCRIPTION
.B sjssp
finds a schedule that holds up when durations vary, and says how likely it is to meet its dates.
It reads a shop from JSON, CSV, or the text formats of OR-Library, Taillard and FJSPLIB, and
recognises the format from the content.
The file
.B \-
is standard input.
Errors, notes and progress go to standard error.
Ctrl-C ends a search and prints the best so far.
"""

CLOSING = r"""
.SH EXIT STATUS
0 when done, 1 for bad input, and 2 for bad usage.
.SH EXAMPLES
.nf
sjssp generate \-\-jobs 20 \-\-machines 10 \-\-noise lognormal:0.3 \-o shop.json
sjssp plan shop.json \-\-time 2 \-o plan.json \-\-report plan.html
sjssp evaluate shop.json plan.json \-\-objective service\-level:deadline=1700
.fi
.SH SEE ALSO
The manual in the folder docs of libsjssp, which describes the formats, objectives and solvers.
"""


def roff(text: str) -> str:
    return re.sub(r"^([.'])", r"\\&\1", text.replace("\\", r"\e").replace("-", r"\-"))


def entries(block: str) -> Iterator[tuple[str, str]]:
    """Each term of a block of help, with its indent, and its explanation."""
    for entry in re.split(rf"\n(?! {{{COLUMN}}})", block):
        yield entry[:COLUMN].rstrip(), " ".join(entry[COLUMN:].split())


def item(term: str, text: str) -> str:
    return f".TP\n\\fB{roff(term.strip())}\\fR\n{roff(text)}"


def page(command: str) -> str:
    def run(*words: str) -> str:
        return subprocess.check_output([command, *words], text=True).strip()

    lines = [
        f'.TH SJSSP 1 2026-12-21 "lib{run("--version")}" "User Commands"',
        OPENING.strip(),
        ".SH COMMANDS",
    ]
    takers: dict[tuple[str, str], list[str]] = {}
    rest: dict[str, list[str]] = {}
    for name in re.findall(r"^  sjssp ([\w-]+)", run("--help"), re.MULTILINE):
        usage, options, *rest[name] = run(name, "--help").split("\n\n")
        lines.append(item(*usage.removeprefix("sjssp ").split(" [OPTIONS]: ")))
        for option in entries(options):
            takers.setdefault(option, []).append(name)
    lines.append(".SH OPTIONS")
    lines += [
        item(term, f"{text}\n.br\nFor {', '.join(names)}.")
        for (term, text), names in takers.items()
    ]
    lines += [
        item("-h, --help", "list the commands, or one command's options"),
        item("--version", "print the version"),
    ]
    tables, objectives = rest["solve"]
    heading, _, body = objectives.partition("\n")
    listed, *remarks = re.split(r"\n(?=\S)", body)  # entries are indented
    lines += [".SH OBJECTIVES", roff(heading) + "."]
    for term, text in entries(listed):
        lines.append(
            f".RS\n{item(term, text)}\n.RE" if term.startswith("    ") else item(term, text)
        )
    lines += [f".PP\n{roff(remark)}" for remark in remarks]
    lines += [
        ".SH TABLES",
        roff(rest["fit"][0].partition("Name your")[0].strip()),
        ".PP",
        roff(tables),
        CLOSING.strip(),
    ]
    return "\n".join(lines) + "\n"
