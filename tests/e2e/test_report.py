"""The pages of --html, as a browser renders them."""
import json
import shutil

import harness
from browser import Browser, needs_chromium
from harness import ROOT

PHOLD = ["model", "phold", "-g", "lps=256", "-g", "events=4", "-g", "end=15"]
S27 = ROOT / "circuits/s27.bench"
HOSTILE = "<img src=x onerror=alert(1)>&amp;\"'<script>"

# Texts that leave their chart, or run into another.
MISPLACED = """
document.querySelectorAll("details").forEach((each, index) => each.open ||= index < 3);
[...document.querySelectorAll("svg")].filter(svg => !svg.closest("details:not([open])")).flatMap(svg => {
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
  return texts.filter(([, a], index) =>
    a.width == 0 || a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1 ||
    a.bottom > frame.bottom + 1 || texts.slice(0, index).some(([, b]) =>
      a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1)
  ).map(([text]) => svg.classList + ": " + text);
})"""

# Turns pixels into values as a reader would: by the first and last label of an axis.
READING = """
const all = (root, selector) => [...root.querySelectorAll(selector)];
const number = text => parseFloat(text) * ({k: 1e3, M: 1e6, m: 1e-3, µ: 1e-6}[text.at(-1)] ?? 1);
const axis = (root, name) => {
  const ticks = all(root, ".tick." + name), [first, last] = [ticks[0], ticks.at(-1)];
  const middle = box => name == "x" ? box.x + box.width / 2 : box.y + box.height / 2;
  const at = tick => middle(tick.getBBox());
  return pixel => (pixel - at(first)) / (at(last) - at(first)) * number(last.textContent);
};
"""


@needs_chromium
class ReportTest(harness.Test):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def show(self, *arguments):
        """Runs a command that writes r.html, opens that, and checks what holds for every page."""
        self.vsim(*arguments)
        page = self.folder / "r.html"
        self.assertEqual(self.browser.open(page), [page.as_uri()])
        self.assertEqual(self.texts("script, img, link, iframe, [href], [src]"), [])
        self.assertEqual(self.browser.evaluate(MISPLACED), [])
        self.assertNotRegex(page.read_text(encoding="utf-8"), r"(?<![a-z])(nan|inf)(?![a-z])")
        self.assertTrue(self.browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))

    def figures(self):
        return json.loads((self.folder / "r.json").read_text())

    def texts(self, selector):
        return self.browser.evaluate(f"[...document.querySelectorAll('{selector}')].map(each => each.textContent)")

    def read(self, selector, expression):
        return self.browser.evaluate(
            f"{{ {READING} const chart = document.querySelector('{selector}'); {expression} }}")

    def bars(self, selector):
        return self.read(selector, """all(chart, ".bar").map(bar => bar.getBBox()).map(
            box => axis(chart, "x")(box.x + box.width) - axis(chart, "x")(box.x))""")

    def line_ends(self, selector):
        return self.read(selector, """all(chart, ".line").map(line => line.getPointAtLength(line.getTotalLength())).map(
            end => [axis(chart, "x")(end.x), axis(chart, "y")(end.y)])""")

    def assert_near(self, drawn, figures):
        self.assertEqual(len(drawn), len(figures))
        for got, wanted in zip(drawn, figures):
            self.assertAlmostEqual(got, wanted, delta=0.02 * max(figures))

    def test_a_sweep(self):
        command = ["sweep", "--vary", "throttle=none,window:1", "--vary", "machine=2,4,8", "--json", "r.json",
                   "--html", "r.html", "--", *PHOLD]
        self.show(*command)
        runs = self.figures()["runs"]
        self.assertEqual(self.texts("#command"), ["vsim " + " ".join(command)])
        self.assert_near(self.bars(".comparison .speedup"), [run["speedup"] for run in runs])
        self.assert_near(self.bars(".comparison .efficiency"), [100 * run["efficiency"] for run in runs])
        parts = ["committed", "undone", "blocked", "overhead"]
        self.assertEqual(self.texts(".times .key"), parts)
        self.assert_near(self.bars(".times"), [100 * run[f"time_{part}"] / run["workers"] / run["makespan"]
                                               for run in runs for part in parts])
        self.assertEqual(self.texts(".scaling .key"), ["throttle=none", "throttle=window:1"])
        self.assert_near([y for _, y in self.line_ends(".scaling")], [runs[2]["speedup"], runs[5]["speedup"]])
        self.assertEqual((len(self.texts(".gvt")), len(self.texts(".window"))), (6, 3))

    def test_a_single_run(self):
        self.show(*PHOLD, "--machine", 3, "--throttle", "window:0.5", "--stats", "r.json", "--html", "r.html")
        stats = self.figures()
        last = stats["series"][-1]
        for chart, key in (".gvt", "gvt"), (".window", "window"):
            [[x, y]] = self.line_ends(chart)
            self.assert_near([x], [last["time"]])
            self.assert_near([y], [last[key]])
        self.assert_near(self.bars(".worker-times"),
                         [100 * time / stats["machine"]["makespan"]
                          for worker in stats["workers"] for time in worker["time"].values()])
        sent = [dict(zip(*worker["traffic"].values())) for worker in stats["workers"]]
        self.assert_near(self.read(".traffic", 'all(chart, ".value").map(cell => number(cell.textContent))'),
                         [row.get(to, 0) for row in sent for to in range(3)])
        self.assertEqual(self.texts(".load .tick.y"), ["0", "1", "2"])
        self.assert_near(self.read(".load", """[Math.max(...all(chart, ".cells").map(cells => cells.getBBox()).map(
            box => axis(chart, "x")(box.x + box.width)))]"""), [last["time"]])

    def test_partitions_with_hostile_and_long_names(self):
        long = "長い名前" * 12 + "W" * 100
        self.vsim("partition", S27, "--parts", 2, "--method", "dfs", "-o", HOSTILE)
        shutil.copy(self.folder / HOSTILE, self.folder / long)
        self.show("partition", S27, "--random", 50, "--parts", "2,3", "--method", f"metis,{HOSTILE},{long}",
                  "--json", "r.json", "--html", "r.html")
        findings = self.figures()
        self.assert_near(self.bars(".comparison .speedup"), [each["speedup"] for each in findings])
        self.assert_near(self.bars(".partitions .cut"), [each["cut_nets"] for each in findings])
        self.assertEqual(len(self.texts(".traffic")), 4)
        self.assertIn(HOSTILE, self.texts("td"))
        self.assertIn(f"3. {HOSTILE}, 2 parts", self.texts("summary"))
        self.assertIn(HOSTILE, self.texts(".comparison .label")[2])
        self.assertIn("<script>", self.texts("#command")[0])

    def test_partitions_that_were_not_run(self):
        self.show("partition", S27, "--parts", 2, "--json", "r.json", "--html", "r.html")
        self.assert_near(self.bars(".partitions .imbalance"), [each["imbalance"] for each in self.figures()])
        self.assertEqual(self.texts(".comparison"), [])

    def test_runs_on_one_worker_on_threads_and_on_many(self):
        self.show(S27, "--random", 20, "--html", "r.html")
        self.assert_near(self.bars(".times"), [100, 0, 0, 0])
        self.show(S27, "--random", 20, "--machine", 1, "--html", "r.html")
        self.show(S27, "--random", 200, "-j", 2, "--html", "r.html")
        self.assertIn("estimated", self.texts(".aside")[0])
        self.show(*PHOLD, "--machine", 70, "--html", "r.html")
        self.assertEqual(self.texts(".worker-times .label")[-2:], ["66-68", "69"])

    def test_two_hundred_configurations(self):
        self.show("sweep", "--vary", "machine-seed=" + ",".join(map(str, range(100))), "--vary", "machine=2,3",
                  "--html", "r.html", "--", "model", "ping-pong", "-g", "rounds=5")
        self.assertEqual(len(self.bars(".comparison .speedup")), 200)

    def test_a_run_that_timed_out(self):
        self.show("sweep", "--vary", "g:end=1e9,2", "--time-limit", "1s", "--html", "r.html", "--",
                  *PHOLD, "--machine", 2)
        self.assertEqual(self.texts(".comparison .speedup .value")[0], "timed out")
        self.assertEqual(len(self.bars(".comparison .speedup")), 1)
