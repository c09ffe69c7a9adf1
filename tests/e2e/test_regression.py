"""vsim test finds cases, runs them side by side, and passes only those that compared something and found it right."""
import os
import re
import signal
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

import harness
from harness import ROOT, SHARED, VSIM, needs_shared

AND = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(z)\ny = AND(a, b)\nz = NOT(a)\n"
RIGHT = "00 01\n11 10\n"
WRONG = "00 01\n11 00\n"
INPUTS = "00\n11\n"


def bench(statements: str) -> str:
    return f"""use std.textio.all;
        entity tb is generic (n : integer := 1); end;
        architecture a of tb is signal s : integer := 1; begin
            process variable l : line; begin {statements} wait; end process;
        end;"""


ENDLESS = bench("loop wait for 1 ns; end loop;")


class Regression(harness.Test):
    def put(self, name: str, content: str | bytes) -> str:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def case(self, stem: str, vectors: str = RIGHT, out: str | bytes | None = None) -> None:
        self.put(stem + ".bench", AND)
        self.put(stem + ".vec", vectors)
        if out is not None:
            self.put(stem + ".out", out)

    def suite(self, *cases: str) -> str:
        return self.put("suite.toml", "version = 1\n" + "".join(f"[[case]]\n{case}\n" for case in cases))

    def verdicts(self, *arguments: harness.Argument, status: int = 0) -> list[str]:
        self.stdout = self.vsim("test", *arguments, status=status).stdout
        return [" ".join(found) for found in re.findall(r"^([A-Z]+) +(.*?): ", self.stdout, re.MULTILINE)]


class SearchTest(Regression):
    def test_the_examples_pass(self) -> None:
        self.verdicts(ROOT / "circuits")
        for name in "c17.bench", "s27.vhd", "suite.toml:cpu", "suite.toml:ram":
            self.assertRegex(self.stdout, f"PASS .*{name}")

    @needs_shared
    def test_outside_circuits_pass(self) -> None:
        files = [SHARED / "circuits" / name for name in ("iscas85/c432.vec", "iscas89/s420.1.bench", "itc99/b01.vec")]
        self.assertEqual(len(self.verdicts(*files)), 3)

    def test_folders_are_searched_in_order_and_each_case_runs_once(self) -> None:
        for stem in "b/deep/x.1", "a/y", "-z", ".hidden/x":
            self.case(stem)
        self.put("a/y.BENCH", AND)
        self.put("a/pyproject.toml", "[tool]\n")
        (self.folder / "b/loop").symlink_to("..")
        self.assertEqual(self.verdicts(".", "a", "a/y.vec", "-j", 3),
                         ["PASS -z.bench", "PASS a/y.BENCH", "PASS a/y.bench", "PASS b/deep/x.1.bench"])
        self.assertTrue(self.stdout.endswith("\n4 cases: 4 passed\n"))
        self.assertEqual(self.verdicts("a/y.bench"), ["PASS a/y.bench"])

    def test_no_cases_is_no_pass(self) -> None:
        self.put("a.bench", AND)
        self.put("notes.txt", "")
        for path, why in (".", "no cases"), ("gone", "No such file"), ("notes.txt", "not a folder"):
            self.assertIn(why, self.vsim("test", path, status=2).stderr)

    def test_vectors_without_a_source_are_reported_unless_a_suite_uses_them(self) -> None:
        self.case("a")
        self.put("more.vec", RIGHT)
        self.assertEqual(self.verdicts(".", status=2), ["PASS a.bench", "ERROR more.vec"])
        self.put("nightly.toml", 'version = 1\n[[case]]\nsources = ["a.bench"]\nvectors = "more.vec"\n')
        self.assertEqual(self.verdicts("."), ["PASS a.bench", "PASS nightly.toml:more"])


class VerdictTest(Regression):
    def test_each_failure_has_its_reason_and_its_status(self) -> None:
        self.case("good")
        self.case("wrong", WRONG)
        self.case("short", "0\n")
        self.put("overflow.vhd", bench("s <= integer'high + s;"))
        self.put("asserts.vhd", bench('for i in 1 to 99 loop report "fine"; end loop; assert s = 2 report "not two";'))
        for path, label, status, why in [("wrong.vec", "FAIL", 1, "wrong.vec:2: mismatch"),
                                         ("asserts.vhd", "FAIL", 1, "not two"),
                                         ("short.vec", "ERROR", 2, "short.vec:1"),
                                         ("overflow.vhd", "BROKE", 3, "overflow.vhd:4")]:
            with self.subTest(path):
                self.assertEqual([line.split()[0] for line in self.verdicts(path, "good.vec", status=status)],
                                 [label, "PASS"])
                self.assertIn(why, self.stdout)
                self.assertNotIn("fine", self.stdout)
        self.assertEqual(self.verdicts(".", "--quiet", status=1), ["ERROR short.bench", "FAIL wrong.bench"])

    def test_nothing_to_compare_is_no_pass(self) -> None:
        self.case("inputs", INPUTS)
        self.case("cares", "00 X-\n11 -X\n")
        self.case("blank", INPUTS, "")
        self.case("rowless", "a b y z\n", "")
        self.put("talks.vhd", bench('report "hello"; assert s = 2 severity warning;'))
        for path in "inputs.vec", "cares.vec", "rowless.vec", "talks.vhd":
            self.assertRegex(self.verdicts(path, status=2)[0], "^(EMPTY|ERROR rowless)")
        self.assertEqual(self.verdicts("blank.vec", status=1), ["FAIL blank.bench"])

    def test_a_bench_passes_if_it_could_have_failed(self) -> None:
        for statements in ("assert s = 1;", "if s = 2 then std.env.stop(1); end if;",
                           'if s = 2 then report "no" severity failure; end if;'):
            with self.subTest(statements):
                self.assertEqual(self.verdicts(self.put("tb.vhd", bench(statements))), ["PASS tb.vhd"])

    def test_expected_output_may_be_saved_in_any_way(self) -> None:
        for number, out in enumerate([b"01\r\n10\r\n", b"01\r10", b"\xef\xbb\xbf01 \n10\n\n\x1a",
                                      "01\r\n10\r\n".encode("utf-16"), "01\n10\n".encode("utf-16-be")]):
            self.case(str(number), INPUTS, out)
        self.put("tb.vhd", bench('write(l, "caf" & character\'val(233)); writeline(output, l);'))
        self.put("tb.out", "café\n")
        self.assertEqual(len(self.verdicts(".", "tb.vhd")), 6)

    def test_the_first_difference_is_shown(self) -> None:
        for out, shown in [("01\n\n11\n", r"a.out:3: .*\n +expected: 11\n +actual:   10\n {19}\^"),
                           ("01\n", r"a.out:2: .*\n.*end of the file.*\n +actual:   10"),
                           ("01\n10\n00\n", r"a.out:3: .*\n +expected: 00\n.*end of the output")]:
            self.case("a", RIGHT, out)
            self.assertEqual(self.verdicts(".", status=1), ["FAIL a.bench"])
            self.assertRegex(self.stdout, shown)

    def test_a_difference_is_found_at_the_end_of_a_long_output(self) -> None:
        self.case("a", INPUTS * 20000, "01\n10\n" * 19999 + "01\n11\n")
        self.verdicts(".", status=1)
        self.assertIn("in 1 of 40000 lines\n        a.out:40000:", self.stdout)

    def test_junit_is_valid_whatever_the_bytes(self) -> None:
        self.case("good")
        self.case(os.fsdecode(b"<&\"'$(x)\x01\n\xff]]>"), WRONG)
        self.put("tb.vhd", bench("report \"<a>\" & nul & esc & character'val(200) severity error;"))
        self.put("lost.vec", RIGHT)
        self.vsim("test", ".", "tb.vhd", "--junit", "j.xml", status=1)
        root = ElementTree.parse(self.folder / "j.xml").getroot()
        self.assertEqual([root.get(key) for key in ("tests", "failures", "errors")], ["4", "2", "1"])
        cases = {case.get("name"): [(each.tag, each.text) for each in case] for case in root.iter("testcase")}
        self.assertEqual(cases["good.bench"], [])
        self.assertEqual(cases["<&\"'$(x)\\x01\\x0Aÿ]]>.bench"][0][0], "failure")
        self.assertIn("<a>\\x00\\x1BÈ", str(cases["tb.vhd"][0][1]))

    def test_junit_does_not_overwrite_an_input(self) -> None:
        self.case("a")
        self.vsim("test", ".", "--junit", "a.vec", status=2)
        self.assertEqual((self.folder / "a.vec").read_text(), RIGHT)


class SuiteFileTest(Regression):
    def test_paths_start_at_the_suite_and_options_add_up(self) -> None:
        self.put("d/rtl/tb.vhd", bench("report integer'image(n); write(l, n); writeline(output, l);"))
        self.put("d/seven.txt", "7\n")
        self.put("d/s.toml", """version = 1
            options = ["-g", "n=7"]
            [[case]]
            sources = ["rtl/tb.vhd"]
            expected = "seven.txt"
            [[case]]
            name = "twelve"
            sources = ["rtl/tb.vhd"]
            options = ["-g", "n=12"]
            reports = ["12"]
            """.replace("\n", "\r\n").encode("utf-16"))
        self.assertEqual(self.verdicts("d/s.toml"), ["PASS d/s.toml:tb", "PASS d/s.toml:twelve"])
        self.assertEqual(self.verdicts("d", "--", "-g", "n=123", status=1),
                         ["FAIL d/s.toml:tb", "FAIL d/s.toml:twelve"])
        self.assertIn("the report '12' did not come", self.stdout)

    def test_a_fault_has_its_place(self) -> None:
        self.case("a")
        good = 'version = 1\n[[case]]\nsources = ["a.bench"]\n'
        for text, pattern in [("", ":1:1: .*version = 1"),
                              ('version = "1"', ":1:11: .*number"),
                              ("version = 2\nnew = 1", ":1:11: .*not supported: version 2"),
                              ("version = 1", ": error: .*no cases"),
                              ("version = 1\n[case]", r":2:1: .*\[\[case\]\]"),
                              ("version = 1\n[[cases]]", ":2:3: .*unknown key 'cases'"),
                              ("version = 1\n[[case]]", ":2:1: .*no 'sources'"),
                              ('version = 1\n[[case]]\nsources = "a.bench"', ":3:11: .*list of strings"),
                              ('version = 1\n[[case]]\nsources = ["a.vec"]', ":3:12: .*source"),
                              (good + 'vector = "a.vec"', ":4:1: .*unknown key 'vector'.*vectors"),
                              (good + "vectors = a.vec", ":4:11: .*not TOML"),
                              (good + 'vectors = "b.vec"', ":4:11: .*No such file"),
                              (good + 'options = ["-j", 2]', ":4:18: .*string"),
                              (good + 'options = ["-j 2"]', ":4:12: .*two strings"),
                              (good + 'options = ["--stats=s"]', ":4:12: .*--stats"),
                              (good + 'name = "a\\u0000"', ":4:8: .*NUL"),
                              (good + "time_limit = -1", ":4:14: .*positive"),
                              (good + 'time_limit = "10ns"', ":4:14: .*no time limit"),
                              (good + '[[case]]\nsources = ["a.bench"]', ":4:1: .*called 'a' too")]:
            with self.subTest(text):
                result = self.vsim("test", self.put("s.toml", text), status=2)
                self.assertRegex(result.stderr, "s.toml" + pattern)
                self.assertEqual(result.stdout, "")


class ChildrenTest(Regression):
    def test_a_case_ends_at_its_time_limit_and_the_rest_go_on(self) -> None:
        self.case("a")
        self.put("endless.vhd", ENDLESS)
        os.mkfifo(self.folder / "silent")
        self.suite('sources = ["endless.vhd"]\ntime_limit = 0.3',
                   'sources = ["a.bench"]\nvectors = "silent"\ntime_limit = "300ms"',
                   'sources = ["a.bench"]\nvectors = "a.vec"')
        self.assertEqual(self.verdicts("suite.toml", status=3),
                         ["TIMEOUT suite.toml:endless", "TIMEOUT suite.toml:silent", "PASS suite.toml:a"])
        self.assertEqual(self.verdicts("endless.vhd", "--time-limit", "0.1s", status=3), ["TIMEOUT endless.vhd"])

    def test_a_signal_leaves_no_children(self) -> None:
        self.put("endless.vhd", ENDLESS)
        self.suite(*(f'name = "{name}"\nsources = ["endless.vhd"]' for name in "abc"))
        for number, status in (signal.SIGINT, 130), (signal.SIGKILL, -9):
            with subprocess.Popen([VSIM, "test", ".", "-j", "2", "--junit", "j.xml"], cwd=self.folder, text=True,
                                  stdout=subprocess.DEVNULL, start_new_session=True,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
                try:
                    self.await_members(process.pid, 3)
                    process.send_signal(number)
                    self.assertEqual(process.wait(harness.TIME_LIMIT), status)
                    self.await_members(process.pid, 0)
                finally:
                    harness.stop(process)
        self.assertEqual(ElementTree.parse(self.folder / "j.xml").getroot().get("skipped"), "3")

    def await_members(self, group: int, count: int) -> None:
        def is_member(process: Path) -> bool:
            try:
                state, _, its_group = (process / "stat").read_text().rpartition(")")[2].split()[:3]
            except OSError:
                return False
            return state != "Z" and int(its_group) == group

        deadline = time.monotonic() + harness.TIME_LIMIT
        while sum(map(is_member, Path("/proc").glob("[0-9]*"))) != count:
            self.assertLess(time.monotonic(), deadline, f"there never were {count} processes")
            time.sleep(0.01)
