"""Progress, the summary, colour and help, on a terminal and off one."""
import fcntl
import os
import pty
import re
import select
import shlex
import signal
import struct
import subprocess
import termios
import time

import harness
from harness import ROOT, VSIM

C17 = ROOT / "circuits/c17.bench"
ENDLESS = shlex.join([str(C17), "--random", "9000000000"])
BENCH = """entity tb is end;
    architecture a of tb is begin
        process begin for i in 1 to 2000 loop wait for 1 ns; end loop; report "tick"; end process;
    end;"""


def screen(written: str) -> list[str]:
    """The lines that a terminal is left with."""
    lines = []
    for row in written.split("\n"):
        line = ""
        for part in row.split("\r"):
            line = part + line[len(part):]
        lines.append(line.rstrip())
    return lines


class TerminalTest(harness.Test):
    def on_terminal(self, words: str, until: str = "", seconds: float = harness.TIME_LIMIT, columns: int = 80,
                    feed: str = "", **variables: str) -> str:
        """What vsim writes to a terminal. It is interrupted once that matches `until`, or after `seconds`."""
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
        environment = os.environ | {"TERM": "xterm", "NO_COLOR": ""} | variables
        written = ""
        with subprocess.Popen(["bash", "-c", f'exec "$0" {words} < <({feed or ":"})', VSIM], cwd=self.folder,
                              env=environment, stdout=theirs, stderr=theirs, text=True,
                              start_new_session=True) as process:
            os.close(theirs)
            deadline: float | None = time.monotonic() + seconds
            try:
                while True:
                    if select.select([ours], [], [], 0.05)[0]:
                        written += os.read(ours, 1 << 16).decode()
                    if deadline and (time.monotonic() > deadline or until and re.search(until, written[-9000:])):
                        os.killpg(process.pid, signal.SIGTERM)
                        deadline = None
            except OSError:
                return written
            finally:
                harness.stop(process)

    def test_the_bar_makes_way_for_results_and_leaves_nothing(self) -> None:
        for kernel in "-j 1", "-j 2":
            written = self.on_terminal(f"{ENDLESS} {kernel}", until=r"(?s)left.*\n")
            self.assertRegex(written, r"\r\[ {20}\] +0% \S+ vectors, \S+ vectors/s, [\d:]+ left")
            *results, summary, last = screen(written)
            self.assertEqual(set(results), {"00", "01", "10", "11"})
            self.assertRegex(summary, rf"^vsim: {len(results)} vectors, no outputs compared in [\d.]+ s .*vectors/s\)$")
            self.assertEqual(last, "")

    def test_a_file_or_a_stop_time_gives_a_total(self) -> None:
        chain = "".join(f"n{index + 1} = NOT(n{index})\n" for index in range(900))
        slow = self.write("chain.bench", "INPUT(n0)\nOUTPUT(n900)\n" + chain)
        rows = "0\n1\n" * 1_000_000
        for words in (f"{slow} {self.write('long.vec', rows)}",
                      f"{self.write('tb.vhd', BENCH)} --stop-time 100sec"):
            self.assertRegex(self.on_terminal(f"{words} >/dev/null", until="left"), r"\] +\d+% .*/s, [\d:]+ left")

    def test_a_pipe_has_no_total(self) -> None:
        written = self.on_terminal(f"{C17} - >/dev/null", feed="yes 00000", until="so far")
        self.assertRegex(written, r"\r\S+ vectors, \S+ vectors/s, 0:\d\d so far")

    def test_a_bench_shows_its_time_within_the_width(self) -> None:
        written = self.on_terminal(self.write("tb.vhd", BENCH), until=r"(?s)\rat .*tick", columns=20)
        self.assertLess(max(map(len, re.findall(r"\r(at \d[^\r]*)", written))), 20)
        for line in screen(written)[:-2]:
            self.assertRegex(line, r"^tb.vhd:\S+\(report note\): tick$")

    def test_cases_have_a_bar_too(self) -> None:
        written = self.on_terminal("test " + self.write("tb.vhd", BENCH), until="so far")
        self.assertIn("0 of 1 case", written)
        self.assertEqual(screen(written), ["1 case: 0 passed, 1 not run", ""])

    def test_there_is_no_bar_where_it_would_do_harm(self) -> None:
        for words, variables in [("--quiet >/dev/null", {}), (">/dev/null", {"TERM": "dumb"}), ("> >(tail -1)", {})]:
            with self.subTest(words):
                self.assertNotRegex(self.on_terminal(f"{ENDLESS} {words}", "", 1.5, 80, "", **variables), r"\r(?!\n)")

    def test_colour_needs_a_terminal_that_wants_it(self) -> None:
        for words in "gone.bench", f"test {C17}":
            self.assertIn("\033[", self.on_terminal(words))
            self.assertNotIn("\033", self.on_terminal(words, NO_COLOR="1"))
            self.assertNotIn("\033", self.on_terminal(words, TERM="dumb"))
            self.assertNotIn("\033", self.on_terminal(words + " 2>&1 | cat; :"))

    def test_a_file_gets_a_summary_without_times(self) -> None:
        vectors = C17.with_suffix(".vec")
        for options, ranks in ([], 0), (["-j", "2"], 0), ([], 2):
            self.assertEqual(self.vsim(C17, vectors, *options, ranks=ranks).stderr,
                             "vsim: 32 vectors, 32 compared, 0 wrong\n")
        self.assertEqual(self.vsim("--quiet", C17, vectors).stderr, "")
        self.assertEqual(self.vsim("-q", "test", vectors).stdout, "2 cases: 2 passed\n")

    def test_help_opens_with_examples(self) -> None:
        for command in [], ["check"], ["convert"], ["generate"], ["model"], ["test"], ["partition"], ["sweep"]:
            self.assertRegex(self.vsim(*command, "--help").stdout,
                             rf"^Usage: .*\n\nExamples:\n  vsim {''.join(command)}")
