"""A whole shop from tables: a folder of CSV files, or one file after another."""

import itertools
import json
import unittest

from tables import TableCase, by_name, routes

DATED = "--origin", "2026-03-02", "--unit", "hour"
ORDERS = "job,machine,duration,family\nA,saw,1,red\nB,mill,1,blue\n"

EVERY_RULE = {
    "settings": "setting,value\nname,works\ntime unit,minute\norigin,2026-03-02\n",
    "orders": "Order,Part,Qty,Family,Release,Due,Weight,Probability,After,Duration factor\n"
    "A,shaft,10,steel,2026-03-02 08:00,2026-03-03,2,,,\n"
    "B,shaft,5,brass,,,,80%,a,1 ± 0.1\n",
    "routings": "Part,Order,Step,Operation,Machine,Setup,Run,Lag,Step probability,Transfer,"
    "Unbroken,Needs,Release,Pinned,Size\n"
    "shaft,,10,cut,saw,5,2,,,50%,,,,,\n"
    "shaft,,20,harden,oven,60,0,30,,,yes,,2026-03-02 10:00,,2\n"
    "shaft,,30,rework,saw,0,1,,0.2,,,jig; setter for 15 min,,,\n"
    "shaft,,40,check,saw,3,0,,same,,,,,,\n"
    ",B,10,,plater,100,0,,,,,,,2026-03-02 12:00,\n"
    ",B,20,,saw,9,0,,,,,jig,,,\n"
    ",B,20,,saw,7,0,,,,,setter,,,\n",
    "work centres": "Work centre,Count,Hours,Holidays,Attended,"
    "Batch,MTBF (h),MTTR,Duration factor\n"
    "saw,2,,,,,80,20-40,1.5\n"
    "oven,,24/7,none,10,4,,,\n"
    "plater,unlimited,mon-wed 08:00-16:00,,,,,,\n",
    "setups": "Machine,From,To,Time\nsaw,steel,brass,20\nsaw,,steel,5\n",
    "shifts": "Shift,Days,From,To\nEarly,Monday to Friday,6:00 AM,2:00 PM\n"
    "Late,mon-fri,14:00,22:00\n",
    "people": "Name,Count,Shift,Skills,Absent\nP1,,early,saw oven,2026-03-04\njig,2,24/7,,\n"
    "setter,,,,\n",
    "holidays": "Date,Name\n2026-04-03,Good Friday\n2026-08-03..2026-08-14,Summer\n",
    "downtime": "Machine,Unit,From,To,Duration\nsaw,1,2026-03-02 06:00,,90\n"
    "oven,,2026-03-03 00:30,2026-03-03 01:00,\n",
    "overtime": "Machine,Person,Date,From,To\n,,2026-03-07,06:00,12:00\n"
    ",P1,2026-03-02,22:00,02:00\n",
}

AS_JSON = {
    "name": "works",
    "calendar": {
        "time_unit": "minute", "origin": "2026-03-02",
        "shifts": "monday-friday 06:00-14:00; mon-fri 14:00-22:00",
        "holidays": "2026-04-03, 2026-08-03..2026-08-14",
        "overtime": [["2026-03-07T06:00", "2026-03-07T12:00"]],
    },
    "resources": [
        {"name": "P1", "skills": ["saw", "oven"], "shifts": "monday-friday 06:00-14:00",
         "down": [[2880, 4320]], "overtime": [[1320, 1560]]},
        {"name": "jig", "count": 2, "shifts": ""},
        {"name": "setter"},
    ],
    "machines": [
        {"name": "saw", "count": 2, "needs": ["saw"], "duration_factor": 1.5,
         "breakdowns": {"every": 4800, "repair": {"dist": "uniform", "min": 20, "max": 40}},
         "down": [{"unit": 1, "from": 360, "to": 450}],
         "setups": [{"from": "steel", "to": "brass", "time": 20},
                    {"from": None, "to": "steel", "time": 5}]},
        {"name": "oven", "shifts": "", "holidays": "", "batch": 4, "down": [[1470, 1500]],
         "needs": [{"skill": "oven", "for": 10}]},
        {"name": "plater", "count": "unlimited", "shifts": "mon-wed 08:00-16:00"},
    ],
    "jobs": [
        {"name": "A", "release": 480, "due": 2880, "weight": 2, "operations": [
            {"machine": "saw", "duration": 25, "name": "cut", "transfer": 0.5},
            {"machine": "oven", "duration": 60, "name": "harden", "lag": 30, "unbroken": True,
             "release": 600, "size": 2},
            {"machine": "saw", "duration": 10, "name": "rework", "probability": 0.2,
             "needs": ["jig", {"skill": "setter", "for": 15}]},
            {"machine": "saw", "duration": 3, "name": "check", "probability": "same"}]},
        {"name": "B", "probability": 0.8, "after": ["A"],
         "duration_factor": {"dist": "lognormal", "mean": 1, "sd": 0.1}, "operations": [
            {"machine": "plater", "duration": 100, "pinned": 720},
            {"modes": [{"machine": "saw", "duration": 9, "needs": ["jig"]},
                       {"machine": "saw", "duration": 7, "needs": ["setter"]}]}]},
    ],
}  # fmt: skip
for job, family, quantity in zip(AS_JSON["jobs"], ("steel", "brass"), (10, 5), strict=True):
    job["attributes"] = {"part": "shaft", "quantity": str(quantity)}
    for index, operation in enumerate(job["operations"]):
        operation |= {"family": family, "quantity": quantity, "step": 10 * index + 10}


class ShopCase(TableCase):
    def fill(self, **tables):
        for old in self.folder.glob("shop/*"):
            old.unlink()
        for name, text in tables.items():
            self.put(f"shop/{name}.csv", text)
        return "shop"

    def shop(self, *words, **tables):
        return self.convert(self.fill(**tables), *words)

    def refused(self, *words, status=1, **tables):
        return self.sjssp("convert", self.fill(**tables), *words, status=status).stderr


class WholeShops(ShopCase):
    def wanted(self):
        return self.convert(self.put("shop.json", json.dumps(AS_JSON)))

    def test_every_rule_is_as_in_json(self):
        self.assertEqual(self.shop(**EVERY_RULE), self.wanted())

    def test_files_may_come_one_after_another(self):
        self.fill(**EVERY_RULE)
        names = (
            "settings",
            "shifts",
            "work centres",
            "people",
            "routings",
            "setups",
            "holidays",
            "downtime",
            "overtime",
        )
        words = [word for name in names for word in ("--shop", f"shop/{name}.csv")]
        shop = self.convert("shop/orders.csv", *words)
        self.assertEqual(shop, self.wanted())

    def test_orders_that_are_added_find_the_routings_of_their_parts(self):
        self.put("rush.csv", "order,part,qty,family\nR,SHAFT,1,steel\n")
        shop = self.shop("--add", "rush.csv", **EVERY_RULE)
        self.assertEqual(routes(shop)["R"], [("saw", 7), ("oven", 60), ("saw", 1), ("saw", 3)])

    def test_skills_and_setups_reach_what_comes_later(self):
        self.put("people.csv", "person,skills\nP1,saw mill\n")
        self.put("setups.csv", "from,to,time\n*,*,3\n")
        self.put("orders.csv", ORDERS)
        self.sjssp("convert", "orders.csv", "-o", "orders.json")
        for orders, files in itertools.product(
            ("orders.csv", "orders.json"), itertools.permutations(("people.csv", "setups.csv"))
        ):
            shop = self.convert(orders, "--shop", files[0], "--shop", files[1])
            found = [(m["needs"], len(m["setups"])) for m in shop["machines"]]
            self.assertEqual(found, [(["saw"], 2), (["mill"], 2)])

    def test_tables_are_known_by_their_headings_too(self):
        shop = self.shop(
            a="Order,Qty,Due\nA,2,9\n",
            b="Order,Machine,Run\nA,saw,4\nZ,saw,1\n",
            c="Machine,Count\nsaw,3\n",
            d="Customer,Town\nx,y\n",
        )
        self.assertEqual((routes(shop), shop["machines"][0]["count"]), ({"A": [("saw", 8)]}, 3))
        self.noted('file "b.csv" is read as the routings')
        self.noted('not read: "d.csv"')
        self.noted("not among the orders, passed over: 1")

    def test_names_of_columns_can_be_saved(self):
        self.fill(orders="Nr,Teil,Los\nA,x,2\n", routings="Teil,Platz,te\nx,saw,4\n")
        names = "csv:orders.job=Nr,quantity=Los,machine=Platz,run=te"
        first = self.convert("shop", "--format", names, "--save-format", "ours.txt")
        self.assertEqual(routes(first), {"A": [("saw", 8)]})
        self.assertEqual(self.convert("shop", "--format", "@ours.txt"), first)
        self.put("shop/settings.csv", names[4:].replace(",", "\n").replace("=", ",") + "\n")
        self.assertEqual(self.convert("shop"), first)

    def test_a_plan_is_not_written_among_the_tables(self):
        self.fill(orders=ORDERS)
        message = self.sjssp("solve", "shop", "-o", "shop/orders.csv", status=2).stderr
        self.assertIn("among the tables", message)


class Tables(ShopCase):
    def setups(self, table):
        orders = ORDERS + "C,saw,1,green\n"
        return {
            (m["name"], s["from"], s["to"]): s["time"]
            for m in self.shop(orders=orders, setups=table)["machines"]
            for s in m.get("setups", [])
        }

    def test_the_most_specific_setup_holds(self):
        found = self.setups("machine,from,to,time\n*,*,*,1\nsaw,*,red,2\nsaw,blue,red,3\n")
        self.assertEqual(len(found), 12)
        self.assertEqual(
            {key: time for key, time in found.items() if time > 1},
            {("saw", "green", "red"): 2, ("saw", "blue", "red"): 3},
        )

    def test_a_matrix_of_setups_goes_from_row_to_column(self):
        found = self.setups("machine,,red,blue\nsaw,red,-,4\nsaw,blue,6,\n")
        self.assertEqual(found, {("saw", "red", "blue"): 4, ("saw", "blue", "red"): 6})
        self.assertEqual(self.setups("machine,to,red,blue\nsaw,red,,6\nsaw,blue,4,\n"), found)
        self.assertEqual(self.setups("Saw,red,blue\nred,,4\nblue,6,\n"), found)

    def test_each_machine_may_have_a_matrix_of_its_own(self):
        tables = {"setups saw": ",red,blue\nred,,4\n", "Mill changeovers": ",red,blue\nred,,7\n"}
        shop = self.shop(orders=ORDERS, **tables)
        self.assertEqual([[s["time"] for s in m["setups"]] for m in shop["machines"]], [[4], [7]])

    def test_a_calendar_of_all_days_closes_only_those_off(self):
        for cells in ("Working", "yes", "no"), ("Hours", "7.5", "0"):
            table = "Date,{}\n2026-03-02,{}\n2026-03-03,{}\n".format(*cells)
            self.assertEqual(
                self.shop(*DATED, orders=ORDERS, calendar=table)["calendar"]["holidays"],
                "2026-03-03",
            )

    def test_leave_is_a_persons_own_and_comes_on_top(self):
        holidays = "Who,Date\np,2026-03-03\n,2026-03-09\n"
        shop = self.shop(
            *DATED,
            orders=ORDERS,
            people="Name,Skills,Holidays\nP,saw,2026-03-05\n",
            holidays=holidays,
        )
        self.assertEqual(
            shop["resources"], [{"name": "P", "skills": ["saw"], "down": [[24, 48], [72, 96]]}]
        )
        self.assertEqual(shop["calendar"]["holidays"], "2026-03-09")

    def test_a_shift_with_a_break(self):
        shifts = "Days,From,To,Break start,Break end\nMo-Do,7:00,16:00,12:00,12:30\n"
        shop = self.shop(*DATED, orders=ORDERS, shifts=shifts)
        self.assertEqual(shop["calendar"]["shifts"], "mon-thu 07:00-12:00 12:30-16:00")

    def test_the_family_is_the_column_that_the_setups_name(self):
        setups = "machine,from,to,time\nsaw,red,blue,4\n"
        shop = self.shop(orders=ORDERS.replace("family", "colour"), setups=setups)
        self.assertEqual(shop["jobs"][1]["operations"][0]["family"], "blue")
        self.shop(orders="job,machine,duration\nA,saw,1\n", setups=setups)
        self.noted("no column gives the family")

    def test_a_slip_in_a_part_or_a_family_shows_in_a_note(self):
        self.shop(
            orders="job,part,family\nA,shaft,red\n",
            routings="part,machine,duration\nshaft,saw,1\nshatf,mill,1\n",
            setups="machine,from,to,time\nsaw,rde,blue,4\n",
        )
        self.noted('parts that no order has: "shatf"')
        self.noted('no row of the setups names: "red"')

    def test_components_are_orders_unless_none_is(self):
        orders = "job,machine,duration,components\nA,m,1,bolt\nB,m,1,{}\n"
        self.assertNotIn(
            "after", self.shop(orders=orders.format("nut"), machines="machine\nm\n")["jobs"][1]
        )
        self.noted("not taken for the orders that come first")
        self.assertIn(
            'no job "bolt"', self.refused(orders=orders.format("A"), machines="machine\nm\n")
        )

    def test_skills_in_any_form(self):
        orders = "job,machine,duration\nA,Big saw,1\nA,mill,1\nA,oven,1\n"
        tables = (
            "person,skills\nP,big saw MILL\n",
            'person,skills\nP,"mill, Big saw"\n',
            "person,skill\nP,mill\nP,Big saw\nP,mill\n",
            "person,Big saw,mill,oven\nP,x,3,\n",
            "machine,P\nBig saw,x\nmill,yes\noven,no\n",
        )
        for table in tables:
            with self.subTest(table):
                shop = self.shop(orders=orders, people=table)
                self.assertEqual(shop["resources"][0]["skills"], ["Big saw", "mill"])
                self.assertEqual(
                    [m.get("needs") for m in shop["machines"]], [["Big saw"], ["mill"], None]
                )
                self.noted('need nobody: "oven"')

    def test_shifts_in_any_form(self):
        table = (
            "shift,from,to,mon,sat,machine\n"
            "day,06:00,14:00,x,08:00-12:00,\nnight,22:00,06:00,x,,\n,01:00,02:00,x,,mill\n"
        )
        shop = self.shop(
            *DATED,
            "--format",
            "csv:shop_shifts=day",
            orders=ORDERS,
            shifts=table,
            machines="machine,shifts\nsaw,Night\nmill,\n",
        )
        self.assertEqual(shop["calendar"]["shifts"], "mon 06:00-14:00; sat 08:00-12:00")
        self.assertEqual(
            [m["shifts"] for m in shop["machines"]], ["mon 22:00-06:00", "mon 01:00-02:00"]
        )

    def test_downtime_in_days_includes_the_last(self):
        for end in "2026-03-04", "2026-03-04 00:00":
            shop = self.shop(
                *DATED, orders=ORDERS, maintenance=f"machine,from,to\nsaw,2026-03-03,{end}\n"
            )
            self.assertEqual(by_name(shop["machines"])["saw"]["down"], [[24, 72]])

    def test_errors_name_the_table_and_the_place(self):
        routings, machines = "part,machine,run\nx,saw,1\n", "machine\nsaw\nmill\n"
        cases = [
            (
                {"orders": "job,part\nA,y\n", "routings": routings},
                'orders.csv": line 2, column 2 .*no rows in the routings',
            ),
            ({"orders": "job,part\nA,x\nA,x\n", "routings": routings}, "line 3.*is in line 2 too"),
            (
                {"orders": "job,part,qty\nA,x,\n", "routings": routings},
                'order "A".*needs a quantity',
            ),
            ({"machines": machines + "saw\n"}, 'machines.csv": line 4.*is in line 2 too'),
            ({"machines": "machine,hours\nsaw,16\n"}, '"16" is not 24/7'),
            ({"machines": "machine,mtbf\nsaw,16\n"}, "both the mtbf and the mttr"),
            (
                {"machines": machines, "downtime": "machine,from,to\nsaws,1,2\n"},
                "not in the table of machines",
            ),
            ({"downtime": "machine,from,to\nsaw,2,1\n"}, "line 2: it ends before it starts"),
            ({"downtime": "machine,from\nsaw,2026-03-02 08:00\n"}, "an end or a duration"),
            ({"holidays": "date\n2026-03-02 12:00\n"}, "a holiday is a whole day"),
            ({"shifts": "days,from,to\nmon-fry,6,14\n"}, 'shifts.csv": line 2.*mon-fry'),
            (
                {"setups": "machine,from,to,time\nsaw,a,b,1\nsaw,a,b,2\n"},
                "line 3.*same setup in line 2",
            ),
            ({"people": "person,absent\nP,soon\n"}, 'people.csv": line 2, column 2'),
            ({"jobs": ORDERS}, "could both be the orders"),
        ]
        for tables, pattern in cases:
            with self.subTest(pattern):
                self.assertRegex(self.refused(*DATED, **{"orders": ORDERS} | tables), pattern)

    def test_an_option_that_has_no_effect_is_refused(self):
        for option in "weight=Prio", "people.skills=2":
            message = self.refused(
                "--format", f"csv:{option}", orders=ORDERS, machines="machine\nsaw\n"
            )
            self.assertIn(f"{option} fits no table", message)


if __name__ == "__main__":
    unittest.main()
