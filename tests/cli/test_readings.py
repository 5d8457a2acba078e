"""Single tables as people keep them: each is read rightly, or refused with what would settle it."""

import unittest

from tables import TableCase, by_name, durations, routes

WORK = "Order,Machine,Setup (min),Qty,{}\nA,Saw,15,200,{}\n"


class Times(TableCase):
    def test_a_run_is_a_rate_or_the_time_for_some_pieces(self):
        cases = {
            "Run (pcs/h)": "50",
            "Pieces per hour": "50",
            "Rate (units/min)": "0.8333333333333334",
            "Run time (h/100 pcs)": "2",
            "Run (hours per 1000)": "20",
            "Run time (s/pc)": "72",
            "Duration (min/pc)": "1.2",
            "Run": "50 pcs/h",
            "Run (min/lot)": "240",
            "Run (min/100 kg)": "120",
            "Run (hrs/M)": "20",
            "Run (m/h)": "50",
            "Run (h/1k pcs)": "20",
            "Run (100 pcs/h)": "0.5",
            "Stück/Std": "50",
            "Run,Run unit": "50,pcs/h",
            "Run,UoM": "2,h/100",
            "Run (min),Per": "120,100",
            "Piezas por hora": "50",
            "Stückzeit (Sek)": "72",
            "Run (min:sec)": "1:12",
        }
        for heading, cell in cases.items():
            for words in ([], ["--format", "csv:run=5"]):
                with self.subTest(heading=heading, words=words):
                    shop = self.read(WORK.format(heading, cell), "--unit", "minute", *words)
                    self.assertAlmostEqual(durations(shop)[0], 255)

    def test_a_rate_with_no_unit_must_be_declared(self):
        text, named = WORK.format("Speed", "4"), "csv:run=Speed"
        self.assertIn("csv:run_is=rate", self.refusal(text, "--format", named))
        self.assertEqual(durations(self.read(text, "--format", f"{named},run_is=rate")), [65])

    def test_a_run_that_says_nothing_gets_a_note(self):
        self.assertEqual(
            durations(self.read(WORK.format("te", "2"), "--format", "csv:run=te")), [415]
        )
        self.noted("for each piece; otherwise add --format csv:run_is=total")
        shift = WORK.format("Run (units per shift)", "2")
        self.assertIn("no unit of time", self.refusal(shift, "--format", "csv:run=5"))
        self.assertIn("no colon", self.refusal("job,machine,Duration (h.mm)\nA,m,1.30\n"))

    def test_a_base_quantity_divides_the_run(self):
        self.assertEqual(durations(self.read(WORK.format("Run (min),Base qty", "12,10"))), [255])

    def test_units_in_a_second_row_or_in_wide_brackets(self):
        tables = (
            "job,machine,setup,run,qty\n,,min,h,-\n",
            "job,machine,setup (min),run (h),qty\n,,min,h,in all\n",
            "job,machine,setup\uff08min\uff09,run\uff08h\uff09,qty\n",
        )
        for header in tables:
            self.assertEqual(durations(self.read(header + "A,m,5,2,3\n")), [365], header)

    def test_an_empty_run_is_counted(self):
        shop = self.read("job,machine,setup,quantity,run\nA,a,15,12,n/a\nA,b,6,10,3\nA,c,1,1,\n")
        self.assertEqual(durations(shop), [15, 36, 1])
        self.noted("no run time, which take their setup alone: 2; the first is in line 2")

    def test_a_total_checks_the_run(self):
        table = "Order,Machine,Qty,Setup Time,Run Time,Total Time\nA,Saw,20,10,60,{}\n"
        self.assertEqual(durations(self.read(table.format(70))), [70])
        self.noted("run_is=per-piece")
        for heading in "Planned Total", "Operation Time":
            self.assertEqual(
                durations(self.read(table.format(70).replace("Total Time", heading))), [70]
            )
        self.assertEqual(durations(self.read(table.format(1210))), [1210])
        self.assertNotIn("whose total", self.notes)
        self.assertEqual(durations(self.read(table.format(500))), [1210])
        self.noted("whose total is not")

    def test_lengths_in_several_parts(self):
        cases = {"1h 10m 30s": 70.5, "1 days 02:00:00": 1560, "PT1H30M": 90, "P1DT1H": 1500}
        cases |= {"1.02:00:00": 1560, "1h30": 90, "1:30:30": 90.5}
        cases |= {"1 hour and 10 minutes": 70, "1 Std. 10 Min.": 70}
        for cell, minutes in cases.items():
            with self.subTest(cell):
                self.assertEqual(
                    durations(self.read(f"job,machine,duration\nA,m,{cell}\n")), [minutes]
                )

    def test_a_colon_under_minutes(self):
        table = "job,machine,Duration (minutes)\nA,a,{}\nA,b,02:30\n"
        self.assertEqual(durations(self.read(table.format("45:00"))), [45, 2.5])
        self.assertIn("csv:colon=minutes", self.refusal(table.format("10:00")))
        self.assertEqual(
            durations(self.read(table.format("10:00"), "--format", "csv:colon=hours")), [600, 150]
        )

    def test_uncertain_cells(self):
        cases = {
            "200-260min": {"dist": "uniform", "min": 200, "max": 260},
            "3 to 4 h": {"dist": "uniform", "min": 180, "max": 240},
            "50 ± 10%": {"dist": "lognormal", "mean": 50, "sd": 5},
            "pert(4; 6; 14)": {"dist": "pert", "min": 4, "mode": 6, "max": 14},
        }
        for cell, wanted in cases.items():
            with self.subTest(cell):
                shop = self.read(f"job,machine,duration\nA,m,{cell}\n", "--unit", "minute")
                self.assertEqual(durations(shop), [wanted])
        shop = self.read(WORK.format("Run (min)", "1-2"))
        self.assertEqual(durations(shop), [{"dist": "uniform", "min": 215, "max": 415}])


class Dates(TableCase):
    def dues(self, *cells, words=()):
        rows = "".join(f'J{i},m,1,"{cell}"\n' for i, cell in enumerate(cells))
        shop = self.read(
            "job,machine,duration,due\n" + rows, "--origin", "2026-03-02", "--unit", "hour", *words
        )
        return [job["due"] for job in shop["jobs"]]

    def test_a_short_year_may_come_first(self):
        self.assertEqual(self.dues("26/03/14", "26/03/20"), [13 * 24, 19 * 24])
        self.noted("year first")
        self.assertEqual(self.dues("26.03.14"), [13 * 24])
        self.assertEqual(self.dues("26.03.25"), [-340 * 24])
        self.assertEqual(self.dues("14/03/26", "20/03/26"), [13 * 24, 19 * 24])

    def test_spaces_of_any_width_and_basic_dates(self):
        cells = (
            "3/14/2026 8:30\u202fAM",
            "14.03.2026\u00a008:30",
            "20260314T0830",
            "20260314T083000",
        )
        self.assertEqual(self.dues(*cells), [12 * 24 + 8.5] * 4)
        self.assertEqual(self.dues("20260314") + self.dues("260314"), [13 * 24] * 2)
        self.assertEqual(self.dues("\u200e14.\u200e03.\u200e2026"), [13 * 24])
        self.assertEqual(self.dues("120314"), [120314])

    def test_midnight_may_mean_the_end_of_its_day(self):
        self.assertEqual(self.dues("2026-03-03 00:00"), [24])
        self.noted("csv:midnight=end")
        self.assertEqual(
            self.dues("2026-03-03 00:00", words=["--format", "csv:midnight=end"]), [48]
        )

    def test_offsets_follow_the_zone_or_get_a_note(self):
        table = (
            "job,machine,duration,release,due\n"
            "A,saw,60,2026-03-27T06:00+01:00,2026-03-27T14:00+01:00\n"
            "B,saw,480,2026-03-30T06:00+02:00,2026-03-30T14:00+02:00\n"
        )
        words = "--shifts", "mon-fri 06:00-14:00", "--unit", "minute"
        self.read(table, *words)
        self.noted("--time-zone")
        late = "--objective", "expected:measure=tardiness", "--time-zone", "Europe/Berlin"
        self.assertEqual(self.document("solve", "t.csv", *words, *late)["value"], 0)


class Rows(TableCase):
    def test_lists_of_machines_are_alternatives(self):
        both = [[("L1", 10), ("L2", 10)]]
        for cell in "L1;L2", "L1 | L2":
            self.assertEqual(routes(self.read(f"job,machine,duration\nA,{cell},10\n"))["A"], both)
        for cell in "L1/L2", '"L1, L2"', "L1 or L2":
            table = f"job,machine,duration\nA,{cell},10\n"
            self.assertEqual(routes(self.read(table + "B,L1,1\nB,L2,1\n"))["A"], both)
            self.assertEqual(len(self.read(table)["machines"]), 1)
            self.noted("csv:lists=yes")
            self.assertEqual(routes(self.read(table, "--format", "csv:lists=yes"))["A"], both)

    def test_a_machine_whose_name_looks_like_a_list_reads_back(self):
        shop = self.read("job,machine,duration\nA,L1;L2,10\n", "--format", "csv:lists=no")
        self.sjssp("convert", "t.csv", "--format", "csv:lists=no", "-o", "again.csv")
        self.assertEqual(routes(shop), {"A": [("L1;L2", 10)]})
        self.assertEqual(routes(self.convert("again.csv")), routes(shop))

    def test_steps_under_other_headings(self):
        table = "Work Order,{},Workstation,Minutes\nW,3,c,1\nW,1,a,1\nW,2,b,1\n"
        for heading in "Sequence ID", "Op Seq No", "Position", "Op #", "Stage":
            self.assertEqual(
                routes(self.read(table.format(heading)))["W"], [("a", 1), ("b", 1), ("c", 1)]
            )
        self.read(table.format("Lfd"))
        self.noted("csv:step=2")

    def test_rows_with_one_step(self):
        table = "job,step,machine,duration\nW,1,a,3\nW,2,b,4\nW,2,c,5\nW,3,d,1\n"
        self.assertEqual(routes(self.read(table))["W"][1], [("b", 4), ("c", 5)])
        self.noted("only one will run: 1; the first is in line 3")
        self.assertEqual(
            durations(self.read(table, "--format", "csv:same_step=sequence")), [3, 4, 5, 1]
        )

    def test_totals_are_passed_over(self):
        table = (
            "Order,Machine,Minutes\nA,a,2\nA,b,3\nA Total,,5\nB,a,2\n,Subtotal,2\nGrand Total,,7\n"
        )
        self.assertEqual(durations(self.read(table)), [2, 3, 2])
        self.noted("totals, passed over: 3")

    def test_totals_with_any_label_or_none(self):
        rows = (
            "Grand Total,All,5",
            "Subtotal,A,5",
            "A,Subtotal A,5",
            "A,b Total,5",
            "A Total,2,5",
            ",,5",
            "A,,5",
            "A,Sum:,5",
        )
        for row in rows:
            with self.subTest(row):
                self.assertEqual(
                    durations(self.read(f"job,machine,duration\nA,a,2\nA,b,3\n{row}\n")), [2, 3]
                )
        self.assertIn("is empty", self.refusal("job,machine,duration\nA,a,2\nA,b,3\nA,,4\n"))
        self.assertEqual(durations(self.read("job,machine,duration\nA,a,2\nTotal,b,2\n")), [2, 2])

    def test_columns_of_an_erp_that_mislead(self):
        table = "Manufacturing Order,Work Order,Work Center,Duration\nP1,Cut,Saw,3\nP2,Cut,Saw,2\n"
        self.assertIn("csv:job=1", self.refusal(table))
        table = "production_id,workcenter_id,duration,duration_expected\nP1,Saw,0,30\n"
        self.assertIn("csv:duration=4", self.refusal(table))

    def test_headings_of_an_erp(self):
        shop = self.read("Manufacturing Order,workcenter_id,Expected Duration\nP1,Saw,30\n")
        self.assertEqual(routes(shop), {"P1": [("Saw", 30)]})

    def test_releases_that_differ_are_those_of_steps(self):
        self.put("t.csv", "job,step,machine,duration,release\nA,1,saw,10,0\nA,2,mill,10,100\n")
        self.assertEqual(self.document("solve", "t.csv")["value"], 110)

    def test_a_column_that_only_seems_ours_is_left_out(self):
        shop = self.read("job,machine,duration,size,transfer,needs\nA,m,1,XL,7,paint\n")
        self.assertEqual(shop["jobs"][0]["operations"], [{"machine": "m", "duration": 1}])
        self.noted('column 5 ("transfer") is not taken')

    def test_messages_use_the_steps_of_the_table(self):
        self.put("t.csv", "job,step,machine,duration\nA,1,saw,10\nA,2,drill,10\nA,3,mill,10\n")
        self.sjssp("solve", "t.csv", "-o", "plan.json")
        self.put("p.csv", "job,step,machine,start,end\nA,3,saw,15,\n")
        self.assertIn(
            "step 3", self.sjssp("replan", "t.csv", "plan.json", "p.csv", status=1).stderr
        )


class Progress(TableCase):
    def test_a_start_that_its_state_overrules_gets_a_note(self):
        self.sjssp("solve", self.put("t.csv", "job,machine,duration\nA,m,10\n"), "-o", "plan.json")
        self.put("p.csv", "job,status,start\nA,Released,2\n")
        done = self.sjssp("replan", "t.csv", "plan.json", "p.csv", "--now", "5")
        self.assertIn("have not begun, which is what counts: 1", done.stderr)


class Names(TableCase):
    def test_damaged_names_are_refused(self):
        cases = {
            "1.00023E+11": "rounded",
            "1.00023E11": "rounded",
            "NULL": "missing",
            "#N/A": "missing",
            "#REF!": "error",
        }
        for cell, cause in cases.items():
            for row in f"{cell},m,1", f"A,{cell},1":
                message = self.refusal(f"job,machine,duration\n{row}\n")
                self.assertRegex(message, f"line 2, column [12] .*{cause}")
        shop = self.read("job,machine,duration\nNULL,m,1\n", "--format", "csv:names=exact")
        self.assertEqual(list(routes(shop)), ["NULL"])

    def test_either_unicode_form_is_one_name(self):
        shop = self.read(
            "job,machine,duration\n\ud55c,S\u00e4ge,1\n\u1112\u1161\u11ab,Sa\u0308ge,2\n"
        )
        self.assertEqual(routes(shop), {"\ud55c": [("S\u00e4ge", 1), ("S\u00e4ge", 2)]})

    def test_a_named_encoding_is_used_to_the_last_byte(self):
        cases = {"1258": ("cp1258", "Máy A"), "936": ("gbk", "铣"), "20866": ("koi8_r", "Пила")}
        for page, (codec, name) in cases.items():
            text = f"job,duration,machine\nA,5,{name}\nB,5,{name}".encode(codec)
            self.assertEqual(
                list(by_name(self.read(text, "--format", f"csv:encoding={page}")["machines"])),
                [name],
            )

    def test_other_files_are_named(self):
        cases = {
            b'<?xml version="1.0"?>\n<log xes.version="1.0"><trace/></log>': "XES",
            b"\xd0\xcf\x11\xe0\0\0" + "Workbook".encode("utf-16le"): ".xls",
            b"PK\3\4mimetypeapplication/vnd.oasis.opendocument.spreadsheet": ".ods",
            b"PK\3\4\0\0xl/workbook.bin": ".xlsb",
            b"<html><table></table></html>": "HTML",
        }
        for content, kind in cases.items():
            self.assertIn(kind, self.refusal(content))


class Wide(TableCase):
    def test_each_layout(self):
        wanted = {"A": [("Saw", 3), ("Mill", 4)], "B": [("Mill", 2)]}
        tables = (
            "Job,Saw,Mill\nA,3,4\nB,,2\n",
            ",Saw,Mill,Total\nA,3,4,7\nB,0,2,2\n",
            "Order;Priority;Saw (min);Mill (min)\nA;1;3;4\nB;2;-;2\n",
            "Machine,A,B\nSaw,3,\nMill,4,2\n",
            "Job,Machine 1,Time 1,Machine 2,Time 2\nA,Saw,3,Mill,4\nB,Mill,2,,\n",
        )
        for table in tables:
            with self.subTest(table):
                self.assertEqual(routes(self.read(table)), wanted)

    def test_a_matrix_with_no_heading_in_its_corner(self):
        self.assertEqual(routes(self.read(",J1,J2\na,3,4\nb,5,2\n"))["J1"], [("a", 3), ("b", 5)])
        shop = self.read(",X,Y\na,3,4\nb,5,2\n", "--format", "csv:layout=transposed")
        self.assertEqual(routes(shop)["X"], [("a", 3), ("b", 5)])

    def test_a_stray_word_is_refused(self):
        self.assertIn('"x" is not a length', self.refusal("Job,a,b,c\nA,3,x,1\nB,5,2,1\n"))

    def test_with_steps_the_columns_are_alternatives(self):
        shop = self.read("job,step,a,b\nA,1,3,4\nA,2,,5\n")
        self.assertEqual(routes(shop), {"A": [[("a", 3), ("b", 4)], ("b", 5)]})

    def test_with_a_quantity_the_user_says_what_the_times_are_for(self):
        table = "Job,Qty,Saw,Mill\nA,10,3,4\n"
        self.assertIn("csv:layout=wide-per-piece", self.refusal(table))
        self.assertEqual(durations(self.read(table, "--format", "csv:layout=wide")), [3, 4])
        self.assertEqual(
            durations(self.read(table, "--format", "csv:layout=wide-per-piece")), [30, 40]
        )

    def test_a_long_table_with_unknown_headings_is_not_wide(self):
        self.assertIn("csv:machine=HEADING", self.refusal("Job,Mc,PT\nA,1,5\nA,2,7\n"))

    def test_machines_with_more_than_one_time_each_are_refused(self):
        table = "Job,Machine 1,Setup 1,Time 1,Machine 2,Setup 2,Time 2\nA,Saw,5,10,Mill,6,20\n"
        self.assertIn("give each step a row", self.refusal(table))

    def test_flow_shops(self):
        rows = "4 9 2 7\n5 3 7 8\n"
        for header in "2 4\n", "4 2\n":
            self.assertEqual(routes(self.read(header + rows))["J2"], [("M1", 9), ("M2", 3)])
            self.noted("flow shop of 4 jobs on 2 machines")
            self.assertEqual(
                durations(self.read(header + rows, "--format", "flow-by-job"))[:4], [4, 9, 2, 7]
            )

    def test_a_matrix_that_is_also_pairs(self):
        message = self.refusal("2 4\n1 3 2 4\n3 1 4 2\n")
        self.assertRegex(message, "--format flow.*--format flow-by-job.*--format orlib")
        self.assertEqual(durations(self.read("2 4\n0 30 2 40\n3 10 1 20\n")), [30, 40, 10, 20])
        self.noted("read as orlib")


class Logs(TableCase):
    def test_bookings_that_overlap_on_a_machine_can_share_it(self):
        rows = "".join(f"{job},m,2026-03-02 08:00,2026-03-02 11:00\n" for job in "SML")
        table = "job,machine,start,end\n" + rows
        self.assertEqual(durations(self.read(table, "--format", "bookings")), [180] * 3)
        self.noted("overlap=share")
        shared = durations(self.read(table, "--format", "bookings:overlap=share"))
        self.assertEqual([round(time, 9) for time in shared], [60] * 3)

    def test_a_day_with_two_times(self):
        table = "Order,Machine,Date,From,To\nS,m,2026-03-02,08:00,11:00\n"
        self.assertEqual(durations(self.read(table, "--format", "bookings")), [180])

    def test_dates_settle_the_unit_of_durations(self):
        table = "job,machine,duration,start,end\nA,Saw,{},2026-03-02 08:00,2026-03-02 09:00\n"
        for number, unit in (60, "minute"), (1, "hour"), (3600, "second"):
            shop = self.read(table.format(number), "--format", "bookings")
            self.assertEqual((durations(shop), shop["calendar"]["time_unit"]), ([number], unit))


if __name__ == "__main__":
    unittest.main()
