"""The report, as headless Chromium lays it out and prints it."""

import html
import json
import random
import re
import subprocess
import unittest
from itertools import pairwise

from command import QUICK, CommandCase
from tools import DATA, require

BROWSER = ["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--window-size=1200,900"]
BROWSER += ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
PROBE = r"""<script>{
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const box = element => element.getBoundingClientRect();
const style = (selector, name) => getComputedStyle(document.querySelector(selector))[name];
const cross = (a, b) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const seen = {
  title: document.title,
  verdict: document.querySelector('#verdict').textContent,
  tags: [...new Set(all('*').map(element => element.localName))],
  loaded: performance.getEntriesByType('resource').length,
  overflow: document.documentElement.scrollWidth > innerWidth,
  jobs: all('#jobs tbody tr').map(row => [...row.cells].map(cell => cell.textContent)),
  machines: all('#machines tbody tr').map(row => [...row.cells].map(cell => cell.textContent)),
  sections: all('section').map(section => section.id),
  lanes: all('.lane:not(.scale)').map(lane => lane.firstChild.textContent.trim()),
  bars: all('.op').map(op => ({
    tip: op.title, shade: op.classList[1], risk: op.classList[2], fan: !!op.querySelector('u'),
    left: box(op.querySelector('i')).left, width: box(op.querySelector('i')).width})),
  drawn: ['.down', '.setup', '.deadline', '.own', '.plain', '.now'].filter(
    kind => all('figure ' + kind + ', #chart ' + kind).some(element => box(element).width > 0)),
  smallest: Math.min(...all('figure>svg>text').map(text => box(text).height)),
  collisions: all('figure>svg').flatMap(svg => {
    const texts = all(':scope>text, :scope>g:not(.op)>text', svg), frame = box(svg);
    return texts.filter((text, i) => box(text).left < frame.left || box(text).right > frame.right ||
      texts.slice(0, i).some(other => cross(box(text), box(other)))).map(text => text.textContent);
  }),
  shades: all('.key .swatch').filter(own => /\bs\d/.test(own.className)).map(
    swatch => getComputedStyle(swatch).backgroundColor),
  dashes: all('.key .own, .key .plain').map(line => getComputedStyle(line).strokeDasharray),
};
const visible = selector => all(selector).filter(element => box(element).height > 0);
const type = (selector, text) => {
  document.querySelector(selector).value = text;
  document.querySelector(selector).dispatchEvent(new Event('input'));
};
const width = () => box(document.querySelector('#sheet')).width;
document.querySelector('button[data-zoom="1"]').click();
const whole = width();
document.querySelector('button[data-times="2"]').click();
seen.zoomed = width() / whole;
type('#rows', seen.lanes[0]);
seen.filtered = visible('.lane:not(.scale)').length;
type('#rows', '');
type('#find', document.querySelector('#jobs tbody bdi').textContent);
seen.followed = all('.lane:not(.resource) .op.followed').length;
seen.sheet = visible('.order').map(sheet => sheet.textContent);
document.body.textContent = JSON.stringify(seen);
}</script>"""


def luminance(colour):
    linear = [((int(part) / 255 + 0.055) / 1.055) ** 2.4 for part in re.findall(r"\d+", colour)]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


def plant():
    """5,000 operations, with shifts and setups."""
    draw, machines = random.Random(1), [f"Machining centre {n}" for n in range(25)]
    setups = [{"from": a, "to": b, "time": 15} for a, b in ("ab", "ba")]

    def operation(machine):
        mean = draw.randint(20, 140)
        return {
            "machine": machine,
            "family": draw.choice("ab"),
            "duration": {"dist": "lognormal", "mean": mean, "sd": mean / 4},
        }

    return {
        "calendar": {
            "time_unit": "minute",
            "origin": "2026-12-21T06:00",
            "shifts": "mon-fri 06:00-12:00 12:30-22:00",
        },
        "machines": [{"name": name, "setups": setups} for name in machines[:5]],
        "jobs": [
            {
                "name": f"WO-{24000 + n}",
                "due": draw.randint(20000, 40000),
                "operations": list(map(operation, draw.sample(machines, 10))),
            }
            for n in range(500)
        ],
    }


class Report(CommandCase):
    def browse(self, *words):
        profile = f"--user-data-dir={self.folder / 'profile'}"
        done = subprocess.run(
            [*BROWSER, profile, *words], cwd=self.folder, capture_output=True, text=True, check=True
        )
        return done.stdout

    def look(self, shop, *words, command="solve"):
        """Solve, and return the result's JSON and what the browser makes of its page."""
        result = self.document(
            command, "-", *QUICK, "--report", "plan.html", *words, stdin=json.dumps(shop)
        )
        page = (self.folder / "plan.html").read_text()
        self.assertNotRegex(page, r'(src|href)="[^#]|url\([^#]|@import')
        (self.folder / "probe.html").write_text(page + PROBE)
        body = re.search(
            "<body[^>]*>(.*)</body>", self.browse("--dump-dom", "probe.html"), re.DOTALL
        )[1]
        seen = json.loads(html.unescape(body))
        self.assertEqual((seen["loaded"], seen["overflow"], seen["collisions"]), (0, False, []))
        self.assertGreaterEqual(seen["smallest"], 11)
        return result, seen

    def printed(self):
        self.browse("--print-to-pdf=plan.pdf", "--no-pdf-header-footer", "plan.html")
        text = subprocess.check_output(
            ["pdftotext", "-layout", self.folder / "plan.pdf", "-"], text=True
        )
        return text.split("\f")[:-1]

    def test_36_operations(self):
        shop = self.document(
            "generate", "--jobs", "6", "--machines", "6", "--noise", "lognormal:0.3"
        )
        result, seen = self.look(shop, "--objective", "service-level:deadline=600", "--due", "2x")
        self.assertIn(
            f"the deadline of 600 with a chance of {result['value']:.0%}.", seen["verdict"]
        )
        self.assertEqual(seen["drawn"], [".deadline", ".own", ".plain"])
        ranked = sorted(result["risk"]["jobs"], key=lambda job: job["on_time"])
        self.assertEqual([row[0] for row in seen["jobs"]][:3], [job["job"] for job in ranked][:3])
        self.assertEqual(seen["followed"], 6)

        bars = {bar["tip"].partition(" on ")[0]: bar for bar in seen["bars"]}
        pairs = [(o, bars.pop(f"{o['job']}, step {o['index'] + 1}")) for o in result["operations"]]
        scale = pairs[-1][1]["width"] / (pairs[-1][0]["end"] - pairs[-1][0]["start"])
        work = dict.fromkeys((row[0] for row in seen["machines"]), 0)
        for operation, bar in pairs:
            self.assertAlmostEqual(
                bar["left"] - pairs[0][1]["left"], scale * operation["start"], delta=3
            )
            self.assertEqual(
                bar["shade"], f"s{sum(operation['criticality'] >= x for x in (0.05, 0.25, 0.6))}"
            )
            self.assertTrue(bar["fan"])
            work[operation["machine"]] += operation["end"] - operation["start"]
        end = max(operation["end"] for operation in result["operations"])
        self.assertEqual(
            [row[1] for row in seen["machines"]], [f"{w / end:.0%}" for w in work.values()]
        )

        # Lightness and dashes tell things apart, which no colour blindness or printer hides.
        for lighter, darker in pairwise(map(luminance, seen["shades"])):
            self.assertGreater((lighter + 0.05) / (darker + 0.05), 1.6)
        self.assertEqual((len(seen["shades"]), len(set(seen["dashes"]))), (4, 2))
        self.assertLessEqual(len(self.printed()), 3)

    def test_5000_operations(self):
        _, seen = self.look(plant(), "--scenarios", "500", "--iterations", "50")
        self.assertEqual(
            (len({bar["tip"] for bar in seen["bars"]}), len(seen["jobs"])), (5000, 500)
        )
        self.assertLessEqual({".down", ".setup"}, set(seen["drawn"]))
        self.assertLessEqual(len(self.printed()), 6)

    def test_with_due_dates_it_is_about_orders(self):
        self.STANDARD_ERROR = r"\A(note: .*\n)*\Z"
        shop = self.document("convert", str(DATA / "pumps"))
        words = "--iterations", "300", "--scenarios", "300"
        result, seen = self.look(shop, *words, command="plan")
        late = {job["job"]: 1 - job["on_time"] for job in result["risk"]["jobs"]}
        worst = seen["jobs"][0][0]
        self.assertEqual(late[worst], max(late.values()))
        self.assertIn(f"{sum(p > 0.1 + 1e-9 for p in late.values())} of 42 orders", seen["verdict"])
        order = ["why", "help", "jobs", "gantt", "load", "machines", "makespan", "basis"]
        self.assertEqual([name for name in seen["sections"] if name], order)
        for bar in seen["bars"]:
            chance = late[re.match(r"\w+", bar["tip"])[0]]
            if chance not in (0.1, 0.5) and abs(chance - 0.1) > 1e-9:
                self.assertEqual(bar["risk"], f"r{(chance > 0.1) + (chance > 0.5)}")
        self.assertEqual(sum(lane.startswith("Coater") for lane in seen["lanes"]), 1)
        self.assertIn("Sawyer", seen["lanes"])
        self.assertGreater(seen["zoomed"], 1.7)
        self.assertEqual(seen["filtered"], 2)  # the saw and the sawyer
        job = next(job for job in shop["jobs"] if job["name"] == worst)
        (sheet,) = seen["sheet"]
        self.assertEqual(seen["followed"], len(job["operations"]))
        for words in job["attributes"]["Customer"], "Usual wait", job["operations"][-1]["name"]:
            self.assertIn(words, sheet)
        self.assertLessEqual(len(self.printed()), 5)

    def test_names_stay_text(self):
        names = [
            "</title></text><script>document.title='x'</script>",
            '"><img src=x onerror=alert(1)>',
            "%s %n &amp; <!--",
            "W" * 400,
            "\u202eאב 車削",
        ]
        shop = {
            "name": names[0],
            "jobs": [
                {
                    "name": name,
                    "due": 1,
                    "operations": [{"name": name, "machine": name, "duration": 5}],
                }
                for name in names
            ],
        }
        _, seen = self.look(shop, "--noise", "normal:0.1")
        self.assertEqual(seen["title"], names[0])
        for table in "jobs", "machines":
            self.assertCountEqual([row[0] for row in seen[table]], names)
        self.assertCountEqual(
            [bar["tip"].partition("\n")[0] for bar in seen["bars"]],
            [f"{n}, step 1, {n} on {n}" for n in names],
        )
        self.assertNotIn("img", seen["tags"])

    def page(self, shop, *words):
        return self.sjssp(
            "solve", "-", *QUICK, "--to", "html", *words, stdin=json.dumps(shop)
        ).stdout

    def test_it_warns_where_the_verdict_could_mislead(self):
        shop = self.document(
            "generate", "--jobs", "4", "--machines", "3", "--noise", "lognormal:0.3"
        )
        for words, wanted in [
            ("", []),
            ("--objective chance", ["The planned times include buffers"]),
            ("--objective chance --timing planned", []),
            ("--objective utility", ["This timetable overlaps"]),
            ("--objective service-level:deadline=400,model=pert", ["The PERT formula"]),
            ("--scenarios 50", ["The chances rest on only 50"]),
        ]:
            found = re.findall('class="caution">(.*)', self.page(shop, *words.split()))
            self.assertEqual(
                [text[: len(own)] for text, own in zip(found, wanted, strict=True)], wanted
            )
        self.assertIn("<span>&#60;6%", self.page(shop, "--scenarios", "50", "--due", "9999"))

    def test_finished_jobs_are_no_risk_and_idle_months_hide_no_name(self):
        work = [{"machine": "m", "duration": 2}]
        jobs = [
            {"name": "old", "due": 1},
            {"name": "next", "due": 9},
            {"name": "far", "release": 1e5},
        ]
        done = {"job": "old", "index": 0, "machine": "m", "start": 0, "end": 2}
        page = self.page(
            {
                "jobs": [job | {"operations": work} for job in jobs],
                "progress": {"now": 3, "operations": [done]},
            }
        )
        self.assertRegex(
            page, "(?s)No open order</b> is late.*old</bdi></a></th><td[^>]*>finished late"
        )
        self.assertEqual(re.findall(r'<b dir="auto">(\w+)', page), ["old", "next", "far"])

    def test_the_command_guards_its_files_and_loses_no_result(self):
        saipa = str(DATA / "saipa.json")
        self.assertIn(
            "would replace",
            self.sjssp("solve", "shop.txt", "--report", "shop.txt", status=2).stderr,
        )
        self.assertIn(
            "--deadline",
            self.sjssp("solve", saipa, "--report", "a.html", "--deadline", "soon", status=1).stderr,
        )
        done = self.sjssp(
            "solve", "shop.txt", "--report", "gone/a.html", "-o", "plan.json", status=1
        )
        self.assertIn("gone/a.html", done.stderr)
        self.sjssp("evaluate", "shop.txt", "plan.json", "--report", "a.html", "--deadline", "5")
        self.assertRegex(
            (self.folder / "a.html").read_text(), "(?s)<title>shop.txt.*misses the deadline"
        )


if __name__ == "__main__":
    require(commands=["chromium", "pdftotext"])
    unittest.main()
