"""Time zones, against Python's zoneinfo."""

import pickle
import random
import unittest
from datetime import datetime, timedelta, timezone
from zoneinfo import ZoneInfo, available_timezones

import sjssp

UTC = timezone.utc
ODD_ZONES = "Europe/Berlin", "America/Santiago", "Australia/Lord_Howe", "Africa/Casablanca"


def minutes(origin, moment):
    return (moment.astimezone(UTC) - origin.astimezone(UTC)) / timedelta(minutes=1)


class Zones(unittest.TestCase):
    def test_every_zone_agrees_on_dates_near_and_far(self):
        draw = random.Random(1)
        for name in sorted(available_timezones() - {"localtime"}):
            origin = datetime(2026, 1, 15, 12, tzinfo=ZoneInfo(name))
            shop = sjssp.Instance(time_unit="minute", time_zone=name, origin="2026-01-15T12:00")
            for years in (1, 1, 1, 1, 10, 10, 60, 60):
                time = draw.randrange(years * 525600)
                wanted = (origin.astimezone(UTC) + timedelta(minutes=time)).astimezone(
                    ZoneInfo(name)
                )
                first = minutes(origin, wanted.replace(fold=0))
                self.assertEqual(shop.time(wanted.replace(tzinfo=None)), first, (name, wanted))
                self.assertEqual(shop.date(time).isoformat(), wanted.isoformat())

    def test_shifts_and_holidays_keep_to_the_wall_clock(self):
        """A year of work, against a count of the half hours in which the clock shows a shift."""
        for name in ODD_ZONES:
            origin = datetime(2026, 1, 5, tzinfo=ZoneInfo(name))
            shop = sjssp.Instance(
                time_unit="minute", time_zone=name, origin=origin,
                shifts="sat 21:00-05:00; mon-fri 06:00-14:00", holidays="2026-07-01..2026-07-03",
            )  # fmt: skip
            shop.add_job("A", [("m", 450)] * 300)
            schedule = sjssp.solve(shop, iteration_limit=1, scenarios=2).schedule
            ends, worked, time = [], 0, 0
            while len(ends) < 300:
                clock = (origin.astimezone(UTC) + timedelta(minutes=time)).astimezone(
                    ZoneInfo(name)
                )
                day, hour = clock.weekday(), clock.hour
                is_open = 6 <= hour < 14 if day < 5 else hour >= 21 if day == 5 else hour < 5
                time += 30
                if is_open and not (clock.month == 7 and clock.day <= 3):
                    worked += 30
                    ends += [time] * (worked % 450 == 0)
            self.assertEqual([row.end for row in schedule], ends, name)

    def test_a_zone_is_saved_and_frames_have_it(self):
        shop = sjssp.Instance(
            time_unit="hour", time_zone=ZoneInfo("Europe/Berlin"), origin="2026-03-28"
        )
        shop.add_job("A", [("m", 12), ("m", 24)], due="2026-03-29")
        self.assertEqual(shop.jobs["A"].due, 47)
        for twin in (
            pickle.loads(pickle.dumps(shop)),
            sjssp.read(shop.to_frame()),
            sjssp.read(shop.to_bytes("xlsx")),
        ):
            self.assertEqual((twin.time_zone, twin.jobs["A"].due), ("Europe/Berlin", 47))
        ends = sjssp.solve(shop, iteration_limit=1).to_frame()["end"]
        self.assertEqual(
            [end.isoformat() for end in ends],
            ["2026-03-28T12:00:00+01:00", "2026-03-29T13:00:00+02:00"],
        )

    def test_an_unknown_zone_is_refused(self):
        for name in "Europe/Nowhere", "../../../etc/passwd", "Europe", "":
            with self.subTest(name), self.assertRaisesRegex(sjssp.Error, "time zone"):
                sjssp.Instance(time_zone=name)


if __name__ == "__main__":
    unittest.main()
