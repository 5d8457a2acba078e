"""A shop's tables from Python, and what building one in a loop needs."""

import copy
import io
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd
import sjssp

TABLES = Path(__file__).parents[2] / "examples/data/tables"


class Tables(unittest.TestCase):
    def test_frames_by_name_are_read_as_their_files_are(self):
        frames = {path.stem: pd.read_csv(path) for path in TABLES.iterdir()}
        self.assertEqual(sjssp.read(frames).to_text(), sjssp.read(TABLES).to_text())
        frames["machines"].loc[0, "Count"] = -1
        with self.assertRaisesRegex(sjssp.InputError, '^file "machines.csv": line 2'):
            sjssp.read(frames)

    def test_orders_come_after_the_rest_of_the_shop(self):
        rest = [TABLES / f"{name}.csv" for name in ("shifts", "machines", "people", "routings")]
        orders = pd.DataFrame({"order": [7], "part": ["gearbox"], "quantity": [2]})
        shop = sjssp.read(orders, shop=rest, time_unit="minute", origin="2027-03-22")
        self.assertEqual(
            [(o.machines, o.duration) for o in shop.jobs[7].operations], [(("bench",), 39)]
        )

    def test_numbered_machines_of_a_wide_frame(self):
        shop = sjssp.read(pd.DataFrame({"job": ["A"], 1: [3], 2: [4]}))
        self.assertEqual(list(shop.machines), ["1", "2"])

    def test_workbooks_as_files_and_bytes(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "shop.xlsx")
            sjssp.write_template(path)
            shop, data = sjssp.read(path), path.read_bytes()
            frames = pd.read_excel(path, sheet_name=None)
        self.assertEqual(sjssp.read(io.BytesIO(data)).to_text(), shop.to_text())
        self.assertEqual(len(sjssp.read(frames).operations), len(shop.operations))
        result = sjssp.solve(shop, iteration_limit=10, scenarios=100)
        self.assertEqual(
            len(pd.read_excel(io.BytesIO(result.to_bytes("xlsx")))), len(shop.operations)
        )
        with self.assertRaisesRegex(sjssp.ArgumentError, "to_bytes"):
            result.to_text("xlsx")


class Building(unittest.TestCase):
    def test_integers_name_jobs(self):
        shop = sjssp.Instance()
        shop.add_job(1001, [("m", 1)])
        shop.add_job(np.int64(1002), [("m", 1)], after=1001)
        step = {"machine": "m", "duration": 1}
        jobs = [
            {"name": 1001, "operations": [step]},
            {"name": 1002, "operations": [step], "after": np.array([1001])},
        ]
        self.assertEqual(sjssp.read({"jobs": jobs}).to_text(), shop.to_text())
        self.assertEqual(list(shop.jobs), ["1001", "1002"])

    def test_counting_operations_does_not_list_them(self):
        shop = sjssp.Instance()
        with mock.patch.object(sjssp.Instance, "_list_operations", side_effect=AssertionError):
            for number in range(3):
                shop.add_job(number, [("m", 1), ("m", 2)])
                self.assertEqual(len(shop.operations), 2 * number + 2)

    def test_operations_are_a_tuple_of_their_moment(self):
        shop = sjssp.Instance()
        first = shop.add_job("A", [("m", 1), ("m", 2)]).operations
        before = shop.operations
        second = shop.add_job("B", [("m", 3)]).operations
        self.assertIsInstance(before, tuple)
        for same in before, before[:], tuple(before), (*before,), copy.copy(before), () + before:  # noqa: RUF005
            self.assertTrue(same == first and first == same and hash(same) == hash(first))
        self.assertEqual(before + second, shop.operations)
        self.assertEqual(
            (before.index(first[1]), list(reversed(before))), (1, [first[1], first[0]])
        )
        self.assertIn(first[0], before)
        self.assertFalse(sjssp.Instance().operations)


if __name__ == "__main__":
    unittest.main()
