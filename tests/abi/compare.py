"""usage: compare.py LIBRARY [record]

Fails unless a library with debug information has all that the record has, unchanged. With
"record", it then takes the record's place.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
RECORD, CONSTANTS = HERE / "libsjssp.abi", HERE / "constants.txt"
HEADERS = " ".join(path.read_text() for path in (HERE.parents[1] / "include/sjssp").glob("*.h"))
DUMP = """abidw --drop-undefined-syms --no-architecture --no-corpus-path --no-comp-dir-path
    --no-show-locs --no-elf-needed --short-locs --no-parameter-names --type-id-style hash"""


def hide_handles(corpus):
    """libabigail's own option for this keeps the structs that a source file defines."""
    handles = re.findall(r"typedef struct (\w+) \1;", HEADERS)
    for struct in corpus.iter("class-decl"):
        if struct.get("name") in handles:
            struct[:] = []
            struct.attrib.pop("size-in-bits", None)
            struct.set("is-declaration-only", "yes")


def drop_unreachable(corpus):
    types = {item.get("id"): item for unit in corpus.iter("abi-instr") for item in unit}
    waiting, kept = corpus.findall("abi-instr/*[@elf-symbol-id]"), set()
    while waiting:
        item = waiting.pop()
        if item not in kept:
            kept.add(item)
            waiting += [types[part.get("type-id")] for part in item.iterfind(".//*[@type-id]")]
            waiting += [types[item.get("type-id")]] if item.get("type-id") else []
    for unit in corpus.findall("abi-instr"):
        unit[:] = [item for item in unit if item in kept]
        if len(unit) == 0:
            corpus.remove(unit)


def text_of(corpus):
    ElementTree.indent(corpus)
    return ElementTree.tostring(corpus, encoding="unicode").replace('"', "'") + "\n"


def describe(library):
    corpus = ElementTree.fromstring(subprocess.check_output([*DUMP.split(), library]))
    hide_handles(corpus)
    drop_unreachable(corpus)
    return text_of(corpus)


def hide_growth(corpus):
    """A struct that begins with its size may grow at the end. A suppression would hide more."""
    for old in ElementTree.parse(RECORD).iterfind(".//class-decl[data-member]"):
        if old.find("data-member/var-decl").get("name") == "size":
            for struct in corpus.iterfind(f".//class-decl[@name='{old.get('name')}']"):
                if len(struct) > len(old):
                    del struct[len(old) :]
                    struct.set("size-in-bits", old.get("size-in-bits"))


def differs(description):
    corpus = ElementTree.fromstring(description)
    hide_growth(corpus)
    with tempfile.NamedTemporaryFile("w", suffix=".abi") as now:
        print(text_of(corpus), file=now, flush=True)
        command = ["abidiff", "--no-added-syms", RECORD, now.name]
        return subprocess.run(command, check=False).returncode != 0


def main(library, task="check"):
    description = describe(library)
    # No function's type mentions the enumerations, so libabigail does not see them.
    constants = set(re.findall(r"SJSSP_\w+ = -?\w+", HEADERS))
    recorded = set(CONSTANTS.read_text().splitlines())
    for lost in sorted(recorded - constants):
        print("No longer", lost)
    if (RECORD.exists() and differs(description)) or recorded - constants:
        sys.exit("The ABI has changed in a way that breaks programs built before.")
    if task == "record":
        RECORD.write_text(description)
        CONSTANTS.write_text("".join(line + "\n" for line in sorted(constants)))
    parts = [
        (text.count("<elf-symbol "), text.count("<data-member "))
        for text in (description, RECORD.read_text())
    ]
    if task != "record" and (constants != recorded or parts[0] != parts[1]):
        sys.exit("The ABI has grown; run ./dev abi record, so that what is new is held to as well.")
    print("The ABI holds")


if __name__ == "__main__":
    main(*sys.argv[1:])
