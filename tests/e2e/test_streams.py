"""Standard streams that are closed, full or do not wait, and readers that leave."""
import os
import signal

import background
import vcd
from background import FOR_EVER, UNRULY
from harness import ROOT, VSIM

C17 = ROOT / "circuits/c17.bench"


class StreamsTest(background.Test):
    def shell(self, redirections, *command, status=0):
        return self.execute("sh", "-c", f'exec "$@" {redirections}', "sh", *command, status=status)

    def printers(self):
        self.vsim(C17, "--random", 3, "--record", self.write("c.vec", ""))
        self.write("c.bench", C17.read_text())
        return [[VSIM, C17, *FOR_EVER], [VSIM, C17, *FOR_EVER, "-j", 2], [VSIM, C17, *FOR_EVER, "--record", "-"],
                [VSIM, "--help"], [VSIM, "model", "phold", "-g", "end=1"], [VSIM, "test", "c.vec"],
                [VSIM, "partition", C17, "--parts", 2], [VSIM, "partition", C17, "--parts", 2, "--json", "-"],
                [VSIM, "sweep", "--vary", "j=1", "--", C17, "c.vec"], [UNRULY, "count"], [UNRULY, "brief", "--help"]]

    def test_a_closed_pipe_ends_every_command_quietly(self):
        for command in self.printers():
            reading, writing = os.pipe()
            os.close(reading)
            process = self.start(*command, stdout=writing)
            os.close(writing)
            self.assert_ends(process, -signal.SIGPIPE if {"--help", "partition"} & set(command) else 141)
            self.assertEqual(self.read("err"), "", command)

    def test_a_reader_that_leaves_does_not_take_the_waves(self):
        for threads in 1, 2:
            process, results = self.start_into_pipe(VSIM, self.write("n.bench", background.INVERTER), *FOR_EVER,
                                                    "--wave", f"{threads}.vcd", "-j", threads)
            results.close()
            self.assert_ends(process, 141)
            self.assertGreater(len(vcd.read(self.folder / f"{threads}.vcd")["y"]), 100)

    def test_results_that_cannot_be_written_break_every_command(self):
        for command in self.printers():
            self.assertRegex(self.shell(">/dev/full", *command, status=3).stderr, r"cannot write .*: No space left")
            self.assertIn("cannot write", self.shell(">&-", *command, status=3).stderr)

    def test_reports_that_find_no_room_break_the_run(self):
        self.write("few.vhd", background.bench('for i in 1 to 200 loop report "hello"; end loop;'))
        self.write("endless.vhd", background.bench('loop report "hello"; wait for 1 ns; end loop;'))
        for run in ["few.vhd"], ["endless.vhd"], ["endless.vhd", "-j", 2]:
            self.shell("2>/dev/full", VSIM, *run, status=3)
            self.shell("2>log", "prlimit", "--fsize=1000", VSIM, *run, status=3)
        self.shell("2>&-", VSIM, "few.vhd")

    def test_no_file_takes_the_place_of_a_closed_stream(self):
        run = [VSIM, self.write("chatter.vhd", background.CHATTER.replace("writeline(output, l)", "report l.all")),
               "--stop-time", "3ns", "--wave", "w.vcd"]
        self.execute(*run)
        expected = self.read("w.vcd"), self.read("log.txt")
        for closed in "<&-", ">&-", "2>&-", "<&- >&- 2>&-":
            self.shell(closed, *run)
            self.assertEqual((self.read("w.vcd"), self.read("log.txt")), expected, closed)
        self.assertIn("cannot read", self.shell("<&-", VSIM, C17, "-", "--wave", "w.vcd", status=2).stderr)

    def test_streams_that_do_not_wait_lose_nothing(self):
        (vectors, feed), (results, sink) = os.pipe(), os.pipe()
        os.set_blocking(vectors, False)
        os.set_blocking(sink, False)
        process = self.start(VSIM, self.write("n.bench", background.INVERTER), "-", "--format", "csv", stdin=vectors,
                             stdout=sink)
        os.close(vectors)
        os.close(sink)
        background.wait_until(lambda: background.state_of(process.pid)[0] in "SZ")
        with open(feed, "w") as rows:
            rows.write("0\n" * 33000)
        background.wait_until(lambda: background.state_of(process.pid)[0] in "SZ")
        with open(results) as lines:
            self.assertEqual(lines.read().count("1\n"), 33000)
        self.assert_ends(process, 0)
