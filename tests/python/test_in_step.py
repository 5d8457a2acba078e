"""The package declares what the headers do, in the same types, and puts all of it to use."""

import ctypes
import dataclasses
import inspect
import re
import typing
import unittest

import headers
import sjssp
from sjssp import _config, _reports, _result, _schedule
from sjssp import _prototypes as c
from sjssp._native import lib
from tools import ROOT

DECLARED = list(headers.declarations())
NUMBERS = {"double": c.REAL, "int64_t": c.LONG, "uint64_t": c.SEED, "size_t": c.SIZE}
NUMBERS |= {"uint32_t": ctypes.c_uint32, "int32_t": c.INT, "void": None}
NUMBERS |= dict.fromkeys(re.findall(r"typedef int32_t (\w+);", " ".join(DECLARED)), c.INT)


def kind_of(declaration):
    if re.fullmatch(r"const char \*\w*", declaration.strip()):
        return c.TEXT
    if "*" in declaration or "_callback" in declaration:
        return c.PTR
    return NUMBERS[declaration.split()[0]]


def plain(kind):
    """Any pointer but a text as one to void."""
    return c.PTR if issubclass(kind, ctypes._Pointer | ctypes._CFuncPtr) else kind


def members(body):
    for member in body.replace("void (*destroy)(void *user_data)", "void *destroy").split(";")[:-1]:
        first, *others = member.split(",")
        for name in (first, *others):
            name = re.findall(r"\w+", name.partition("[")[0])[-1]
            size = re.search(r"\[(\d+)\]", first)
            kind = kind_of(first) if not size else ctypes.c_char * int(size[1])
            yield name, kind * 8 if "[SJSSP_MOST_NEEDS]" in first else kind


def names(get):
    return [name for name in map(get, range(10)) if name != "unknown"]


class InStep(unittest.TestCase):
    def test_functions(self):
        wanted = {}
        for code in DECLARED:
            if found := re.fullmatch(r"SJSSP_API (.*?)sjssp_(\w+)\((.*)\);", code):
                kinds = [kind_of(p) for p in found[3].split(",") if p != "void"]
                fails = found[1] == "sjssp_status "
                wanted[found[2]] = (c.STATUS, *kinds[:-1]) if fails else (kind_of(found[1]), *kinds)
        self.assertEqual(c.FUNCTIONS, wanted)
        exported = re.findall(r"sjssp_(\w+);", (ROOT / "lib/sjssp.map").read_text())
        self.assertCountEqual(wanted, exported)

    def test_every_function_is_used(self):
        sources = [
            p for p in (ROOT / "bindings/python/sjssp").glob("*.py") if p.stem != "_prototypes"
        ]
        text = " ".join(path.read_text() for path in sources)
        used = set(re.findall(r'(?:lib\.|slow\.|")([\w{}]+)', text))
        used |= {
            name.replace("{}", noun)
            for name in used
            for noun in ("job", "machine", "resource", "variable")
        }
        # A class stands for each status here, and newer functions do what the other three do.
        spare = {"status_name", "policy_next", "policy_next_on", "instance_add_downtime"}
        spare |= {"template_write_memory"}  # the template is for a person, and so for a file
        spare |= {"answer_number", "answer_text", "answer_parent"}  # its JSON has all the cells
        spare |= {"config_copy", "objective_copy"}  # each call makes its own
        self.assertEqual(c.FUNCTIONS.keys() - used, spare)

    def test_structs(self):
        for name, body in re.findall(r"typedef struct sjssp_(\w+) \{(.*?)\}", " ".join(DECLARED)):
            struct = getattr(c, name.title().replace("_", ""))
            self.assertEqual([(n, plain(kind)) for n, kind in struct._fields_], list(members(body)))

    def test_callbacks(self):
        own = {"utility": c.UTILITY_CALLBACK, "progress": c.PROGRESS_CALLBACK}
        found = re.findall(
            r"typedef int32_t \(\*sjssp_(\w+)_callback\)\((.*?)\);", " ".join(DECLARED)
        )
        self.assertEqual(len(found), 5)
        for name, parameters in found:
            self.assertEqual(
                list(own.get(name, c.VIEW_CALLBACK)._argtypes_),
                list(map(kind_of, parameters.split(","))),
            )

    def test_constants(self):
        wanted = {n: int(v) for n, v in re.findall(r"SJSSP_(\w+) = (-?\d+)", " ".join(DECLARED))}
        own = {name: member.value for name, member in c.Constant.__members__.items()}
        self.assertLessEqual(own.items(), wanted.items())
        by_name = r"OK|OPTION_REAL|(SCHEDULE|STOP|STATE|CHANGE|ACTION)_\w+"
        self.assertEqual([n for n in wanted.keys() - own if not re.fullmatch(by_name, n)], [])

    def test_words(self):
        for literal, get in [
            (_reports.State, lib.state_name),
            (_schedule.Status, lib.optimality_name),
            (_result.StopReason, lib.stop_reason_name),
            (_result.Change, lib.change_name),
        ]:
            self.assertEqual(list(typing.get_args(literal)), names(get))

    def test_options(self):
        options = sjssp.Config.options()
        self.assertEqual(list(sjssp.Options.__annotations__), list(options))
        self.assertEqual(set().union(*_config.TAKEN_BY.values()), set(options))
        for name, option in options.items():
            hint = sjssp.Options.__annotations__[name].__forward_arg__
            self.assertEqual(tuple(re.findall(r"'(\w+)'", hint)), option.choices)

    def test_distributions(self):
        source = (ROOT / "lib/random/dist.c").read_text()
        listed = re.search(r"sj_dist_names\[\] = \{(.*?)\}", source, re.DOTALL)[1]
        own = [kind.__name__.lower() for kind in sjssp.Distribution.__subclasses__()]
        self.assertEqual(own, re.findall(r'"(\w+)"', listed))


def public_functions():
    for module in sjssp, sjssp.parallel:
        for thing in map(vars(module).get, module.__all__):
            if inspect.isfunction(thing):
                yield thing
            elif inspect.isclass(thing):
                for name, function in inspect.getmembers(thing, inspect.isfunction):
                    own = function.__module__.startswith("sjssp")
                    if own and (name == "__init__" or not name.startswith("_")):
                        yield function


class RoomToGrow(unittest.TestCase):
    def test_records_take_only_keywords(self):
        things = [vars(sjssp)[name] for name in sjssp.__all__]
        records = [kind for kind in things if dataclasses.is_dataclass(kind)]
        records = [kind for kind in records if not issubclass(kind, sjssp.Distribution)]
        self.assertIn(sjssp.Report, records)
        self.assertEqual(
            [f.name for r in records for f in dataclasses.fields(r) if not f.kw_only], []
        )

    def test_few_optional_arguments_go_by_position(self):
        found = {
            name
            for function in public_functions()
            for name, p in inspect.signature(function).parameters.items()
            if p.kind is p.POSITIONAL_OR_KEYWORD and p.default is not p.empty
        }
        wanted = {
            "objective",
            "spec",
            "format",
            "name",
            "operations",
            "duration",
            "machines",
            "units",
        }
        self.assertEqual(found, wanted)


if __name__ == "__main__":
    unittest.main()
