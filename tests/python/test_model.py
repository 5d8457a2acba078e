"""Building, changing, reading and writing instances."""

import copy
import io
import json
import pickle
import tempfile
import unittest
from datetime import date, datetime, timedelta
from pathlib import Path

import sjssp
from tools import DATA

WHOLE = {
    "format": "sjssp-instance",
    "version": 1,
    "name": "week 12",
    "calendar": {
        "time_unit": "minute",
        "origin": "2026-03-02T06:00:00",
        "shifts": "mon-fri 06:00-14:00",
    },
    "variables": {"wear": {"dist": "discrete", "values": [1, 3], "probabilities": [0.5, 0.5]}},
    "machines": [
        {
            "name": "saw",
            "count": 2,
            "holidays": "2026-03-04",
            "down": [[60, 120]],
            "setups": [{"from": None, "to": "steel", "time": 5}],
        },
        {"name": "mill"},
        {"name": "lathe"},
    ],
    "jobs": [
        {
            "name": "A",
            "release": 30,
            "due": 1080,
            "weight": {"dist": "uniform", "min": 1, "max": 2},
            "operations": [
                {
                    "name": "cut",
                    "machine": "saw",
                    "duration": {"dist": "lognormal", "mean": 12, "sd": 3, "deviation": 4},
                    "family": "steel",
                    "lag": 90,
                    "step": 10,
                },
                {
                    "modes": [
                        {"machine": "mill", "duration": "wear"},
                        {"machine": "lathe", "duration": 120},
                    ],
                    "step": 20,
                },
            ],
        },
        {
            "name": "B",
            "probability": 0.5,
            "after": ["A"],
            "operations": [{"machine": "mill", "duration": {"dist": "samples", "values": [4, 6]}}],
        },
    ],
}


def build():
    shop = sjssp.Instance(
        "week 12", time_unit="minute", origin=datetime(2026, 3, 2, 6), shifts="mon-fri 06:00-14:00"
    )
    wear = shop.add_variable("wear", sjssp.Discrete([1, 3], [0.5, 0.5]))
    shop.add_machine(
        "saw",
        count=2,
        holidays="2026-03-04",
        down=[("2026-03-02T07:00", 120)],
        setups={(None, "steel"): 5},
    )
    job = shop.add_job(
        "A", release="2026-03-02 06:30", due=date(2026, 3, 2), weight=sjssp.Uniform(1, 2)
    )
    job.add_operation(
        "saw",
        sjssp.Lognormal(12, 3, deviation=4),
        name="cut",
        family="steel",
        lag=timedelta(hours=1.5),
        step=10,
    )
    job.add_operation({"mill": wear, "lathe": "2h"}, step=20)
    shop.add_job("B", [("mill", sjssp.Samples([4, 6]))], probability=0.5, after="A")
    return shop


class Model(unittest.TestCase):
    def test_calls_build_what_the_file_says(self):
        self.assertEqual(json.loads(build().to_text()), WHOLE)

    def test_attributes_read_it_back(self):
        shop = sjssp.read(WHOLE)
        a, b = shop.jobs.values()
        cut, turn = a.operations
        saw = shop.machines["saw"]
        self.assertEqual(
            (a.release, a.due, a.weight, b.due, b.after),
            (30, 1080, sjssp.Uniform(1, 2), None, ("A",)),
        )
        self.assertEqual(cut.duration, sjssp.Lognormal(12, 3, deviation=4))
        self.assertEqual(
            (cut.name, cut.family, cut.lag, cut.penalty, turn.family),
            ("cut", "steel", 90, None, None),
        )
        self.assertEqual(turn.modes, {"mill": shop.variables["wear"], "lathe": 120})
        self.assertEqual(shop.variables["wear"].value.moments(), (2, 1))
        self.assertEqual(
            (a.find_step(20), shop.operation(2), shop.operation(("A", 0))),
            (turn, b.operations[0], cut),
        )
        self.assertEqual(
            (saw.count, saw.down, saw.setups, saw.shifts),
            (2, ((60, 120),), {(None, "steel"): 5}, None),
        )
        self.assertEqual(
            list(saw.breaks(90, date(2026, 3, 5))),
            [(90, 120), (480, 1440), (1920, 4320), (4800, 5400)],
        )
        self.assertEqual((shop.operations, shop.notes), ((cut, turn, *b.operations), ()))
        self.assertEqual(shop.date(a.due), datetime(2026, 3, 3))

    def test_a_change_leaves_copies_and_schedules_alone(self):
        shop = build()
        result, other = sjssp.solve(shop, iteration_limit=10), copy.deepcopy(shop)
        shop.jobs["A"].due = None
        shop.jobs["B"].remove()
        self.assertRaisesRegex(sjssp.ArgumentError, "copy", result.instance.jobs["A"].remove)
        self.assertEqual((list(shop.jobs), shop.jobs["A"].due), (["A"], None))
        for same in result.instance, other:
            self.assertEqual(json.loads(same.to_text()), WHOLE)

    def test_a_failed_change_changes_nothing(self):
        shop = build()
        a = shop.jobs["A"]
        for change, kind, words in [
            (
                lambda: shop.add_job("C", [("new", 1), ("saw", -1)]),
                sjssp.InputError,
                'job "C", operation 1.*negative',
            ),
            (lambda: shop.add_job("C", ["saw", 1]), TypeError, "neither"),
            (lambda: shop.add_job("C", after="D"), KeyError, "no job 'D'"),
            (lambda: shop.add_job("C", due=float("nan")), sjssp.InputError, "due is NaN"),
            (lambda: setattr(a, "due", float("nan")), sjssp.InputError, "due is NaN"),
            (lambda: shop.add_job("A"), ValueError, "two jobs"),
            (lambda: shop.add_job("a\0b"), sjssp.InputError, "null character"),
            (lambda: shop.add_job(7.5), TypeError, "expected a str"),
            (lambda: a.add_operation("new", 1, lag="soon"), sjssp.InputError, "not a length"),
            (lambda: a.add_operation("saw"), TypeError, "a machine and a duration"),
            (lambda: a.operations[0].set_mode("mill", -1), sjssp.InputError, "negative"),
            (
                lambda: a.operations[0].report_start(0, unit=2**32),
                sjssp.ArgumentError,
                "is not from",
            ),
            (lambda: a.operations[1].report_start(0), sjssp.ArgumentError, "choice of machines"),
            (lambda: shop.add_machine("oven", count=0), sjssp.InputError, "count is 0"),
            (lambda: shop.add_variable("x", -1), sjssp.InputError, "negative"),
            (lambda: setattr(a, "deu", 3), AttributeError, "deu"),
            (lambda: sjssp.Normal(1, -2), sjssp.InputError, "^Normal: sd is negative"),
            (lambda: sjssp.Discrete([1, 2, 0.5], [0.5]), sjssp.InputError, "3 values, but 1"),
        ]:
            with self.assertRaisesRegex(kind, words):
                change()
        self.assertEqual(json.loads(shop.to_text()), WHOLE)

    def test_every_kind_of_source(self):
        table = 'Nr;"Where, exactly";duration\nA;saw;1,5\n'
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "ördérs.csv"
            path.write_text(table)
            for source in path, str(path), table.encode("utf-16"), io.StringIO(table):
                shop = sjssp.read(source, job="Nr", machine="Where, exactly")
                self.assertEqual(shop.operations[0].modes, {"saw": 1.5})
            shop.write(path)
            self.assertEqual(path.read_bytes().decode(), shop.to_text("csv"))
            with self.assertRaisesRegex(FileNotFoundError, "gone.json"):
                sjssp.read(Path(folder) / "gone.json")
        with self.assertRaisesRegex(sjssp.InputError, 'did you mean "jobs"'):
            sjssp.read({"jbos": []})

    def test_from_a_log_to_a_second_plan(self):
        folder = DATA / "workshop"
        durations = pickle.loads(pickle.dumps(sjssp.fit(folder / "bookings.csv", dist="gamma")))
        self.assertEqual(
            (durations.time_unit, {f.basis for f in durations} >= {"own"}), ("minute", True)
        )
        shop = sjssp.read(folder / "orders.csv", shop=folder / "shop.json", durations=durations)
        self.assertIsInstance(shop.operations[0].duration, sjssp.Gamma)
        self.assertRegex(" ".join(shop.notes), "durations from the history")
        plan = sjssp.solve(shop, "expected:measure=tardiness", iteration_limit=500)
        shop.load_progress(folder / "progress.csv", plan=plan)
        shop.add_job("rush", [("Saw", 10)])
        shop.jobs["W-206"].cancel()
        shop.now = "2026-03-16T10:30"
        again = sjssp.replan(shop, plan, freeze=timedelta(hours=1), iteration_limit=500)
        self.assertEqual(again.objective, plan.objective)
        self.assertEqual([o.job for o in again.operations if o.change == "new"], ["rush"])
        self.assertEqual(
            shop.jobs["W-202"].operations[0].report,
            sjssp.Report(machine="Saw", unit=0, start=0, end=35),
        )
        self.assertEqual(again.schedule.operation(("W-202", 1)).state, "running")
        fresh = plan.instance.copy()
        with self.assertRaisesRegex(sjssp.InputError, "the instance has no progress"):
            sjssp.evaluate(fresh, again)
        fresh.copy_progress(shop)
        self.assertEqual((fresh.now, fresh.jobs["W-206"].cancelled), (210, True))

    def test_operations_keep_their_identity_when_others_go(self):
        job = sjssp.Instance().add_job("A", [(machine, 1) for machine in "abcd"])
        a, b, c, d = job.operations
        for operation in a, b:
            operation.remove()
        self.assertEqual((job.operations, d.machines, c.index), ((c, d), ("d",), 0))
        self.assertRaisesRegex(KeyError, "has been removed", b.remove)

    def test_a_deadline_may_be_a_date(self):
        shop = build()
        for objective in (
            sjssp.Objective("service-level", deadline=date(2026, 3, 2)),
            "service-level:deadline=2026-03-03T00:00",
        ):
            result = sjssp.solve(shop, objective, iteration_limit=1, time_limit=timedelta(hours=1))
            self.assertIn("deadline=1080,", result.objective)

    def test_reports_by_call(self):
        shop = build()
        cut = shop.operations[0]
        cut.report_start(30, unit=1)
        cut.report_completion("2026-03-02T06:45")
        self.assertEqual(
            (cut.state, cut.report, shop.now),
            ("finished", sjssp.Report(machine="saw", unit=1, start=30, end=45), 45),
        )
        cut.retract_reports()
        self.assertEqual((cut.state, cut.report), ("planned", None))
        self.assertRaisesRegex(sjssp.InputError, "NaN", cut.report_start, float("nan"))
        cut.report_start(30)
        cut.job.cancel()
        cut.job.retract_reports()
        self.assertEqual((cut.state, cut.job.cancelled), ("planned", False))


if __name__ == "__main__":
    unittest.main()
