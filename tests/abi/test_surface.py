"""What the library shows to the outside: symbols and headers; and that its parts form layers."""

import ast
import graphlib
import json
import os
import re
import subprocess
import unittest
from collections import defaultdict
from pathlib import Path

from tools import ROOT

LAYERS = ["base", "random", "model", "timing", "dispatch", "objective", "evaluate", "exact"]
LAYERS += ["search", "lagrangian", "solve", "fit", "advice", "report", "io"]


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def declared():
    text = " ".join(header.read_text() for header in (ROOT / "include/sjssp").glob("*.h"))
    return set(re.findall(r"^SJSSP_API [^;(]*?(sjssp_\w+)\(", text, re.MULTILINE))


def symbols(which):
    lines = output("nm", "-D", which, os.environ["SJSSP_LIBRARY"]).splitlines()
    return {line.split()[-1].split("@")[0] for line in lines}


def calls_between_files():
    """For each C file of lib/, the others whose functions or data its object files refer to."""
    build = Path(os.environ["SJSSP_BUILD"])
    owners, wanted = {}, defaultdict(set)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = (build / entry["file"]).resolve()
        if not source.is_relative_to(ROOT / "lib") or not entry["output"].startswith("lib/"):
            continue
        name = str(source.relative_to(ROOT))
        for line in output("nm", "-gP", build / entry["output"]).splitlines():
            symbol, kind = line.split()[:2]
            if kind == "U":
                wanted[name].add(symbol)
            else:
                owners[symbol] = name
    return {name: {owners[s] for s in wanted[name] & owners.keys()} - {name} for name in wanted}


def imported(node):
    """The package's names that a piece of code imports when it runs, even within a function."""
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        return set().union(*map(imported, node.orelse))
    if isinstance(node, ast.ImportFrom) and node.level > 0:
        return {node.module} if node.module else {alias.name for alias in node.names}
    return set().union(*map(imported, ast.iter_child_nodes(node)))


def cycles(graph):
    """Cycles that share no node, each as a text. There are none only if the graph has none."""
    graph, found = dict(graph), []
    while True:
        try:
            graphlib.TopologicalSorter(graph).prepare()
            return found
        except graphlib.CycleError as error:
            found.append(" -> ".join(reversed(error.args[1])))
            graph.update(dict.fromkeys(error.args[1], ()))


class Surface(unittest.TestCase):
    def test_the_version_script_lists_the_declared_functions(self):
        listed = re.findall(r"(sjssp_\w+);", (ROOT / "lib/sjssp.map").read_text())
        self.assertEqual(sorted(listed), sorted(declared()))

    @unittest.skipUnless("SJSSP_LIBRARY" in os.environ, "no shared library in this build")
    def test_only_the_declared_functions_are_exported(self):
        exported = {name for name in symbols("--defined-only") if not name.startswith("SJSSP_")}
        self.assertEqual(exported, declared())

    @unittest.skipUnless("SJSSP_LIBRARY" in os.environ, "no shared library in this build")
    def test_the_library_leaves_the_process_to_its_host(self):
        forbidden = {"abort", "exit", "__assert_fail", "printf", "fprintf", "puts", "stderr"}
        forbidden |= {"signal", "sigaction", "setlocale", "getenv", "rand"}
        forbidden |= {"gsl_set_error_handler", "gsl_rng_alloc"}
        if "SJSSP_DEBUG" in os.environ:
            forbidden.remove("__assert_fail")
        self.assertEqual(symbols("--undefined-only") & forbidden, set())

    def test_all_memory_and_all_fractions_in_text_go_through_one_place(self):
        for source in (ROOT / "lib").rglob("*.[ch]"):
            text = source.read_text()
            if source.name != "memory.c":
                self.assertNotRegex(text, r"\b(malloc|calloc|realloc|strn?dup)\(", source)
            if source.name != "text.c":
                self.assertNotRegex(
                    text, r"%[\d.*]*[efg]|\b(strtod|atof|sscanf)\(|\bw?ctype", source
                )

    def test_every_function_is_tried_with_null(self):
        tried = set(re.findall(r"sjssp_\w+", (ROOT / "tests/abi/test_null.c").read_text()))
        self.assertEqual(declared() - tried, set())

    def test_a_layer_includes_only_those_before_it(self):
        for source in (ROOT / "lib").rglob("*.[ch]"):
            text, layer = source.read_text(), source.relative_to(ROOT / "lib").parts[0]
            for used in re.findall(r'#include "(\w+)/', text):
                self.assertLessEqual(LAYERS.index(used), LAYERS.index(layer), source)
            self.assertTrue("<gsl/" not in text or layer == "random", source)

    def test_no_c_files_call_each_other_in_a_cycle(self):
        calls = calls_between_files()
        self.assertIn("lib/base/memory.c", calls["lib/io/read.c"])
        self.assertFalse(cycles(calls))

    def test_no_python_modules_import_each_other_in_a_cycle(self):
        modules = (ROOT / "bindings/python/sjssp").glob("*.py")
        imports = {module.stem: imported(ast.parse(module.read_text())) for module in modules}
        self.assertIn("_native", imports["_instance"])
        self.assertFalse(cycles(imports))


if __name__ == "__main__":
    unittest.main()
