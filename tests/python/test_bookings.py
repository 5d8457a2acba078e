"""Bookings, reported downtime and attributes in Python."""

import pickle
import unittest

import sjssp
from sjssp import Booking

QUICK = {"iteration_limit": 50, "scenarios": 16}


def workshop():
    shop = sjssp.Instance()
    job = shop.add_job("A", due=9, attributes={"customer": "dairy", "quantity": 40})
    job.add_operation({"mill": 8, "old mill": 16}, quantity=40, step=10)
    job.add_operation("bench", 1, step=20)
    return shop, job.operations[0]


class Bookings(unittest.TestCase):
    def end(self, shop):
        return sjssp.plan(shop, **QUICK).jobs["A"].mean

    def test_work_is_paused_and_goes_on_wherever_it_ends_soonest(self):
        shop, milling = workshop()
        milling.report_booking(0, 2, machine="mill")
        shop.now = 5
        self.assertEqual((milling.state, self.end(shop)), ("paused", 5 + 6 + 1))
        milling.report_done(30)
        self.assertEqual(self.end(shop), 5 + 2 + 1)
        shop.machines["mill"].report_downtime(3, 50)
        self.assertEqual(self.end(shop), 5 + 4 + 1)
        milling.report_booking(4, None, machine="old mill")
        milling.report_remaining(0.5)
        self.assertEqual((milling.state, self.end(shop)), ("running", 5 + 0.5 + 1))
        first = Booking(machine="mill", start=0, end=2, done=30, remaining=None)
        self.assertEqual((milling.bookings[0], len(milling.bookings)), (first, 2))
        self.assertEqual(pickle.loads(pickle.dumps(shop)).operations[0].bookings, milling.bookings)
        milling.retract_reports()
        self.assertEqual((milling.state, milling.bookings), ("planned", ()))

    def test_a_unit_stays_set_up_for_work_that_has_moved_on(self):
        shop = sjssp.Instance()
        shop.add_machine("mill", count=2, setups={(None, "red"): 5})
        for name in "AB":
            shop.add_job(name).add_operation("mill", 4, family="red")
        shop.operations[0].report_booking(0, 1, unit=0)
        shop.operations[0].report_booking(1, None, unit=1)
        self.assertEqual(sjssp.solve(shop, **QUICK).value, 1 + 4)

    def test_a_cancelled_job_holds_the_machines_of_both_its_running_steps(self):
        shop, milling = workshop()
        milling.report_start(0, machine="mill")
        shop.operations[1].report_start(2)
        shop.jobs["A"].cancel()
        shop.add_job("B", [("bench", 1)])
        self.assertEqual(sjssp.plan(shop, **QUICK).jobs["B"].mean, 8 + 1)

    def test_an_operation_stays_itself_when_progress_adds_a_step_before_it(self):
        shop, milling = workshop()
        finishing = shop.operations[1]
        shop.load_progress(b"job,step,machine,start,end\nA,10,mill,0,8\nA,15,saw,8,9\n")
        self.assertEqual((milling.step, finishing.step, finishing.index), (10, 20, 2))

    def test_attributes_reach_files_and_the_report(self):
        shop, _ = workshop()
        shop.jobs["A"].set_attribute("quantity", None)
        for text in shop.to_bytes(), shop.to_bytes("csv"):
            self.assertEqual(sjssp.read(text).jobs["A"].attributes["customer"], "dairy")
        self.assertEqual(dict(shop.jobs["A"].attributes), {"customer": "dairy"})
        result = sjssp.plan(shop, **QUICK)
        for format in "json", "csv", "html":
            self.assertIn("dairy", result.to_text(format))

    def test_a_shop_with_dates_takes_the_calendar_of_its_orders(self):
        orders = {"calendar": {"time_unit": "hour", "origin": "2026-03-02"}}
        orders["jobs"] = [{"name": "A", "operations": [{"machine": "mill", "duration": 1}]}]
        down = {"machines": [{"name": "mill", "down": [["2026-03-02T00:00", "2026-03-02T06:00"]]}]}
        self.assertEqual(sjssp.solve(sjssp.read(orders, shop=down), **QUICK).value, 7)


if __name__ == "__main__":
    unittest.main()
