"""Workbooks, against two libraries that share no code with ours: openpyxl and XlsxWriter."""

import json
import unittest
import zipfile
from datetime import date, datetime, time, timedelta

import openpyxl
import xlsxwriter
from command import QUICK
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from tables import TableCase, durations, routes

HEADER = ["job", "machine", "duration"]
DATED = "--origin", "2026-03-02", "--unit", "minute"


class WorkbookCase(TableCase):
    def book(self, rows, change=lambda sheet: None, **others):
        book = openpyxl.Workbook()
        for name, own in {"Sheet": rows, **others}.items():
            sheet = book[name] if name in book else book.create_sheet(name)
            for row in own:
                sheet.append(row)
        change(book.active)
        book.save(self.folder / "b.xlsx")
        return "b.xlsx"

    def edit(self, part, change):
        with zipfile.ZipFile(self.folder / "b.xlsx") as old:
            parts = {name: old.read(name) for name in old.namelist()}
        parts[part] = change(parts[part])
        with zipfile.ZipFile(self.folder / "b.xlsx", "w", zipfile.ZIP_DEFLATED) as new:
            for name, content in parts.items():
                new.writestr(name, content)

    def refused(self, *words):
        return self.sjssp("convert", "b.xlsx", *words, status=1).stderr


class Reading(WorkbookCase):
    def test_dates_and_times_in_both_systems(self):
        rows = [
            [*HEADER, "release", "due"],
            ["A", "m", time(1, 30), datetime(2026, 3, 2, 6, 30), date(2026, 3, 3)],
            ["B", "m", timedelta(hours=26, seconds=30), date(2026, 3, 3), datetime(2026, 3, 3, 12)],
        ]

        def old_mac(sheet):
            sheet.parent.epoch = CALENDAR_MAC_1904

        def iso(sheet):
            sheet.parent.iso_dates = True

        for change in lambda sheet: None, old_mac, iso:
            shop = self.convert(self.book(rows, change), *DATED)
            self.assertEqual(durations(shop), [90, 1560.5])
            self.assertEqual(
                [(j["release"], j["due"]) for j in shop["jobs"]], [(390, 2880), (1440, 2160)]
            )

    def test_a_format_shows_what_a_number_is_but_never_rounds_it(self):
        def change(sheet):
            formats = "00000", "General", '0.0 "h"', "[$-407]d. mmmm yyyy;@", "0%"
            for cell, code in zip(sheet[2], formats, strict=True):
                cell.number_format = code

        rows = [[*HEADER, "due", "probability"], [123, 7, 1.234, 46084, 0.07]]
        shop = self.convert(self.book(rows, change), *DATED)
        self.assertEqual(routes(shop), {"00123": [("7", 1.234 * 60)]})
        self.assertEqual((shop["jobs"][0]["due"], shop["jobs"][0]["probability"]), (2880, 0.07))

    def test_times_under_minutes_need_a_choice(self):
        self.book([["job", "machine", "Duration (min)"], ["A", "m", timedelta(hours=45)]])
        self.assertIn("xlsx:colon=minutes", self.refused())
        for choice, minutes in ("hours", 2700), ("minutes", 45):
            self.assertEqual(
                durations(self.convert("b.xlsx", "--format", f"xlsx:colon={choice}")), [minutes]
            )

    def test_hours_merged_over_days(self):
        shifts = [["Shift", "Mon", "Tue", "Wed"], ["day", "06:00-14:00"]]
        self.book(
            [HEADER, ["A", "m", 1]],
            lambda sheet: sheet.parent["Shifts"].merge_cells("B2:C2"),
            Shifts=shifts,
        )
        self.assertEqual(
            self.convert("b.xlsx", *DATED)["calendar"]["shifts"], "mon 06:00-14:00; tue 06:00-14:00"
        )

    def write_with_formula(self, *value, inline=False):
        book = xlsxwriter.Workbook(self.folder / "b.xlsx", {"constant_memory": inline})
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write_rich_string(1, 0, "R", book.add_format({"bold": True}), "&D", " <1>")
        sheet.write(1, 1, " Säge_x0041_ ")
        sheet.write_formula(1, 2, "=2*3", None, *value)
        book.close()

    def test_shared_and_inline_strings_and_stored_values(self):
        for inline in False, True:
            self.write_with_formula(6, inline=inline)
            self.assertEqual(routes(self.convert("b.xlsx")), {"R&D <1>": [("Säge_x0041_", 6)]})

    def test_a_formula_with_no_value_is_refused_if_it_matters(self):
        self.write_with_formula()
        self.assertRegex(self.refused(), 'sheet "Sheet1": cell C2 .*not stored')
        self.book([HEADER, ["A", "m", "=2*3"]])
        self.assertIn("not stored", self.refused())
        self.assertEqual(
            durations(self.convert(self.book([[*HEADER, "cost"], ["A", "m", 1, "=2*3"]]))), [1]
        )

    def test_titles_and_merged_cells(self):
        rows = [
            ["Plan for week 10"],
            [],
            ["Order", "Machine", "Qty", "Time (min)"],
            [None, None, None, "Setup", "Run"],
            ["A", "saw", 10, 5, 2],
            [None, "mill", None, 1, 3],
        ]

        def merge(sheet):
            for cells in "A1:E1", "A3:A4", "B3:B4", "C3:C4", "D3:E3", "A5:A6", "C5:C6":
                sheet.merge_cells(cells)

        shop = self.convert(self.book(rows, merge), "--unit", "second")
        self.assertEqual(routes(shop), {"A": [("saw", 1500), ("mill", 1860)]})

    def test_what_is_hidden_or_passed_over_gets_a_note(self):
        def hide(sheet):
            sheet.row_dimensions[2].hidden = True
            sheet.parent["orders"].sheet_state = "hidden"

        self.book([HEADER, ["A", "m", 1]], hide, orders=[HEADER, ["old", "m", 1]], memo=[["x"]])
        self.assertEqual(list(routes(self.convert("b.xlsx"))), ["A"])
        self.noted("read all the same: 1")
        self.noted('not read: the hidden "orders", "memo"')
        self.assertEqual(
            list(routes(self.convert("b.xlsx", "--format", "xlsx:sheet=Orders"))), ["old"]
        )

    def test_two_sheets_that_fit_need_a_choice(self):
        self.book([HEADER, ["A", "m", 1]], March=[HEADER, ["B", "m", 1]])
        self.assertIn("xlsx:orders.sheet=", self.refused())
        self.assertEqual(
            list(routes(self.convert("b.xlsx", "--format", "xlsx:orders.sheet=March"))), ["B"]
        )

    def test_a_matrix_of_machines_and_one_of_times(self):
        machines = [["order", "O1", "O2"], ["A", 2, 1], ["B", 1, 2]]
        times = [["Time", "O1", "O2"], ["A", 3, 4], ["B", 5, 6]]
        shop = self.convert(self.book([], **{"Machine order": machines, "Times": times}))
        self.assertEqual(routes(shop), {"A": [("2", 3), ("1", 4)], "B": [("1", 5), ("2", 6)]})

    def test_a_number_too_long_for_a_spreadsheet_is_no_name(self):
        self.book([HEADER, [12345678901234567, "m", 1]])
        self.assertIn("rounded", self.refused())
        self.assertEqual(
            list(routes(self.convert(self.book([HEADER, [100023000017, "m", 1]])))),
            ["100023000017"],
        )

    def test_logs_and_progress_can_be_workbooks(self):
        rows = [
            ["job", "machine", "start", "end"],
            ["A", "m", datetime(2026, 3, 2, 8), datetime(2026, 3, 2, 9)],
        ]
        self.assertEqual(durations(self.convert(self.book(rows), "--format", "bookings")), [60])
        self.put("t.csv", "job,machine,duration\nA,m,30\nB,m,30\n")
        self.sjssp("solve", "t.csv", *DATED, "-o", "plan.json")
        self.assertEqual(
            self.document("replan", "t.csv", "plan.json", "b.xlsx", *DATED)["value"], 570
        )
        self.book([HEADER, ["A", "m", 10], ["B", "m", 20]])
        self.assertIn(
            "lognormal", str(self.document("fit", "b.xlsx", "--format", "xlsx:sheet=Sheet"))
        )


class Damage(WorkbookCase):
    SHEET = "xl/worksheets/sheet1.xml"

    def test_a_cut_or_changed_archive_is_refused(self):
        whole = (self.folder / self.book([HEADER, ["A", "m", 12345]])).read_bytes()
        self.put("b.xlsx", whole[: len(whole) // 2])
        self.assertIn("damaged", self.refused())
        self.put("whole.xlsx", whole)
        with (
            zipfile.ZipFile(self.folder / "whole.xlsx") as old,
            zipfile.ZipFile(self.folder / "b.xlsx", "w") as stored,
        ):
            for name in old.namelist():
                stored.writestr(name, old.read(name))
        self.put("b.xlsx", (self.folder / "b.xlsx").read_bytes().replace(b"12345", b"12346"))
        self.assertIn("damaged", self.refused())

    def test_a_small_archive_cannot_unpack_to_much(self):
        far = b'<row><c r="BXX%d"><v>1</v></c></row>'
        bombs = {
            "spaces": b" " * 40_000_000,
            "far cells": b"".join(far % row for row in range(3, 3000)),
            "merges": b'<mergeCell ref="A1:BXX2"/>' * 1000,
        }
        for name, bomb in bombs.items():
            with self.subTest(name):
                self.book([HEADER, ["A", "m", 1]])
                self.edit(
                    self.SHEET,
                    lambda xml, b=bomb: xml.replace(b"</sheetData>", b + b"</sheetData>"),
                )
                self.assertIn("unpacks to over", self.refused())

    def test_entities_are_refused(self):
        self.book([HEADER, ["A", "m", 1]])
        self.edit(
            self.SHEET,
            lambda xml: b'<!DOCTYPE x [<!ENTITY a "b">]>' + xml[xml.index(b"<worksheet") :],
        )
        self.assertIn("DOCTYPE", self.refused())


class Writing(WorkbookCase):
    STANDARD_ERROR = r"\A((sjssp: )?note: .*\n|Saved to .*\n)*\Z"

    def sheets(self, name):
        sheets = {
            sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(self.folder / name)
        }
        return {
            title: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
            for title, rows in sheets.items()
        }

    def test_the_template_is_planned_as_it_is_and_after_a_spreadsheet_saved_it(self):
        self.sjssp("template")
        self.assertIn("exists already", self.sjssp("template", status=1).stderr)
        shop = self.convert("shop.xlsx")
        self.assertNotIn("columns not used", self.notes)
        openpyxl.load_workbook(self.folder / "shop.xlsx").save(self.folder / "saved.xlsx")
        self.assertEqual(self.convert("saved.xlsx"), shop)
        plan = self.document("plan", "shop.xlsx", *QUICK, "--scenarios", "200", "-o", "plan.xlsx")
        sheets = self.sheets("plan.xlsx")
        self.assertEqual(list(sheets), ["schedule", "orders", "summary"])
        origin = datetime.fromisoformat(shop["calendar"]["origin"])
        starts = {(row["job"], row["index"]): row["start"] for row in sheets["schedule"]}
        for row in plan["operations"]:
            gap = starts[row["job"], row["index"]] - origin
            self.assertAlmostEqual(gap.total_seconds(), 60 * row["start"], delta=1)
        self.assertEqual([row["job"] for row in sheets["orders"]], list(routes(shop)))

    def test_orders_and_a_plan_read_back_and_text_stays_text(self):
        names = ["=1+1", "@a<b>&\x01", "007", "_x000A_", "2026-03-02"]
        jobs = [
            {"name": name, "due": 1440.5, "operations": [{"machine": "-m", "duration": 0.1 + 0.2}]}
            for name in names
        ]
        calendar = {"time_unit": "minute", "origin": "2026-03-02"}
        shop = self.convert(self.put("s.json", json.dumps({"calendar": calendar, "jobs": jobs})))
        self.sjssp("convert", "s.json", "-o", "b.xlsx")
        self.assertEqual(self.convert("b.xlsx"), shop)
        value = self.document("solve", "b.xlsx", *QUICK, "-o", "plan.xlsx")["value"]
        self.assertEqual(self.document("evaluate", "b.xlsx", "plan.xlsx")["value"], value)
        cells = [row[0] for row in openpyxl.load_workbook(self.folder / "plan.xlsx")["orders"]]
        self.assertEqual({cell.data_type for cell in cells}, {"s"})
        self.assertEqual(cells[1].value, "=1+1")

    def test_no_other_format_goes_under_its_ending(self):
        message = self.sjssp("convert", "shop.txt", "--to", "csv", "-o", "b.xlsx", status=1).stderr
        self.assertIn("must be a workbook", message)


if __name__ == "__main__":
    unittest.main()
