"""A run that a signal stops keeps what it has committed, whatever it is doing and whatever its reader does."""
import json
import os
import signal
import subprocess

import background
import vcd
from background import FOR_EVER, INTERRUPTS, UNRULY, bench, has_worked, is_stuck, wait_until
from harness import MPIRUN, VSIM

KERNELS = [], ["-j", 2], ["-j", 2, "--sync", "conservative"], ["--machine", 3]
FIGURES = "--stats", "stats.json", "--html", "page.html"


class InterruptsTest(background.Test):
    def start_chatter(self, *options, launcher=()):
        self.write("log.txt", "")
        (self.folder / "stats.json").unlink(missing_ok=True)
        process = self.start(*launcher, VSIM, self.write("chatter.vhd", background.CHATTER), "--wave", "part.vcd",
                             *FIGURES, *options)
        wait_until(lambda: self.read("log.txt"))
        return process

    def assert_chatter_is_a_prefix(self):
        log = self.read("log.txt")
        self.assertGreater(json.loads(self.read("stats.json"))["events"]["committed"], 0)
        self.assertIn("interrupted", self.read("page.html"))
        whole = self.vsim("chatter.vhd", "--wave", "whole.vcd", "--stop-time", f"{len(log.splitlines()) + 5}ns")
        self.assert_prefix(self.read("out"), whole.stdout)
        self.assert_prefix(log, self.read("log.txt"))
        self.assert_prefix(self.read("part.vcd"), self.read("whole.vcd"))
        self.assertGreaterEqual(len(vcd.read(self.folder / "part.vcd")["count"]), len(log.splitlines()) - 1)

    def test_every_output_is_a_prefix_of_the_whole_run(self):
        for number, kernel in zip(2 * INTERRUPTS, KERNELS):
            with self.subTest(number=number, kernel=kernel):
                process = self.start_chatter(*kernel)
                process.send_signal(number)
                self.assert_ends(process, 128 + number)
                self.assert_chatter_is_a_prefix()

    def test_a_signal_that_comes_twice_counts_once(self):
        process, _ = self.start_into_pipe(VSIM, self.write("n.bench", background.INVERTER), *FOR_EVER, *FIGURES)
        for _ in range(200):
            process.terminate()
        self.assert_ends(process, 143)
        self.assertIn("events", json.loads(self.read("stats.json")))

    def test_nohup_holds(self):
        process = self.start_chatter(launcher=["nohup"])
        process.send_signal(signal.SIGHUP)
        process.terminate()
        self.assert_ends(process, 143)

    def test_under_mpirun(self):
        process = self.start_chatter(launcher=[*MPIRUN, "-np", 2])
        for rank in background.children_of(process.pid):
            os.kill(rank, signal.SIGTERM)
        self.assert_ends(process, 143)
        self.assert_chatter_is_a_prefix()

    def test_a_signal_to_mpirun_itself_leaves_the_files(self):
        process = self.start(*MPIRUN, "-np", 2, VSIM, self.write("n.bench", background.INVERTER), *FOR_EVER,
                             "--stats", "stats.json", "--wave", "n.vcd")
        wait_until(lambda: len(self.read("out")) > 2000)
        ranks = background.children_of(process.pid)
        process.terminate()
        wait_until(lambda: all(background.state_of(rank)[0] == "Z" for rank in ranks))
        self.assertIn("events", json.loads(self.read("stats.json")))
        self.assertGreater(len(vcd.read(self.folder / "n.vcd")["y"]), 100)

    def test_a_signal_to_the_last_rank_alone_leaves_no_record(self):
        process = self.start(*MPIRUN, "-np", 2, VSIM, self.write("n.bench", background.INVERTER), *FOR_EVER,
                             "--record", "n.vec")
        wait_until(lambda: self.read("out"))
        os.kill(max(background.children_of(process.pid)), signal.SIGINT)
        self.assert_ends(process, 130)
        self.assertFalse((self.folder / "n.vec").exists())

    def test_a_model_leaves_statistics_and_no_results(self):
        process = self.start(VSIM, "model", "phold", "-g", "end=1e9", "-j", 2, *FIGURES, "--trace", "p.trace")
        wait_until(lambda: has_worked(process.pid, 0.3))
        process.terminate()
        self.assert_ends(process, 143)
        self.assertEqual(self.read("out"), "")
        self.assertIn("so there are no results", self.read("err"))
        self.assertIn("events", json.loads(self.read("stats.json")))
        self.assertTrue(self.read("p.trace").endswith("end\n"))


class InterruptedWaitsTest(background.Test):
    def stop_when(self, is_ready, *command, stdin=subprocess.DEVNULL, status=143):
        process = self.start(*command, stdin=stdin)
        wait_until(lambda: is_ready(process.pid))
        process.terminate()
        self.assert_ends(process, status)

    def open_pipe(self, text):
        reading, writing = os.pipe()
        self.addCleanup(os.close, reading)
        self.addCleanup(os.close, writing)
        os.write(writing, text.encode())
        return reading

    def test_before_the_run_earlier_files_stay(self):
        os.mkfifo(self.folder / "silent.bench")
        self.write("kept", "earlier")
        self.write("n.bench", background.INVERTER)
        for is_ready, words in [(has_worked, [self.write("e.vhd", background.ENDLESS_FUNCTION), "--wave", "kept"]),
                                (is_stuck, ["silent.bench", "--stats", "kept"]),
                                (has_worked, ["partition", "n.bench", *FOR_EVER, "--parts", 2, "--json", "kept"])]:
            self.stop_when(is_ready, VSIM, *words, status=-signal.SIGTERM)
        self.assertEqual(self.read("kept"), "earlier")

    def test_ctrl_c_ends_a_loop_of_the_shell(self):
        os.mkfifo(self.folder / "silent.bench")
        for words in ["check", "silent.bench"], ["generate", "adder", "-o", "silent.bench"]:
            shell = self.start("bash", "-c", 'for turn in 1; do "$@"; done; echo went on', "bash", VSIM, *words)
            wait_until(lambda: any(map(is_stuck, background.children_of(shell.pid))))
            os.killpg(shell.pid, signal.SIGINT)
            self.assert_ends(shell, -signal.SIGINT)

    def test_a_process_that_loops_or_waits_for_input(self):
        os.mkfifo(self.folder / "fifo")
        for stuck in ("loop end loop;", "readline(input, l);", 'file_open(f, "fifo", read_mode);',
                      'file_open(f, "fifo", write_mode); wait for 1 ns; loop end loop;'):
            self.write("e.vhd", bench(f"""s <= '1'; wait for 1 ns; s <= '0'; wait for 1 ns; report "there";
                                          wait for 1 ns; {stuck} report "beyond";"""))
            for kernel in KERNELS[:2]:
                with self.subTest(stuck, kernel=kernel):
                    (self.folder / "e.vcd").unlink(missing_ok=True)
                    self.stop_when(is_stuck, VSIM, "e.vhd", "--wave", "e.vcd", *kernel,
                                   stdin=self.open_pipe("half a li"))
                    self.assertRegex(self.read("err"), r"\A[^\n]*there\n\Z")
                    self.assertEqual([value for _, value in vcd.read(self.folder / "e.vcd")["s"]], ["1", "0"])

    def test_vectors_that_do_not_come(self):
        source = self.write("n.bench", background.INVERTER)
        for kernel in ["-j", 1], ["-j", 2]:
            self.stop_when(is_stuck, VSIM, source, "-", *FIGURES, *kernel,
                           stdin=self.open_pipe("9999\n" + "0\n" * 5000))
            self.assertRegex(self.read("err"), r"\Avsim: \d+ vectors, no outputs compared\n\Z")
            self.assert_prefix(self.read("out"), "1\n" * 5000)

    def test_waves_do_not_wait_for_a_slow_reader_who_still_gets_every_row(self):
        for threads in 1, 2:
            waves = self.folder / f"{threads}.vcd"
            process, results = self.start_into_pipe(VSIM, self.write("n.bench", background.INVERTER), *FOR_EVER,
                                                    "--wave", waves, "-j", threads)
            process.send_signal(signal.SIGINT)
            wait_until(waves.exists)
            rows = len(results.readlines())
            self.assert_ends(process, 130)
            self.assertEqual(self.read("err"), f"vsim: {rows} vectors, no outputs compared\n")

    def test_a_reader_that_has_stalled_is_left_with_whole_lines(self):
        for command, form in [([VSIM, self.write("chatter.vhd", background.CHATTER)], "{}\n"),
                              ([UNRULY, "count", "-j", 2], "{} is the count\n")]:
            process, results = self.start_into_pipe(*command)
            process.terminate()
            self.assert_ends(process, 143)
            self.assertEqual(self.read("err"), "")
            first = 1 if UNRULY in command else 0
            self.assert_prefix(results.read(), "".join(form.format(count) for count in range(first, 9999)))

    def test_a_handler_that_never_returns(self):
        self.stop_when(lambda process: has_worked(process, 0.2), UNRULY, "hang")

    def test_no_child_outlives_a_test_or_a_sweep(self):
        self.write("e.vhd", background.ENDLESS_FUNCTION)
        self.write("suite.toml", 'version = 1\n[[case]]\nname = "e"\nsources = ["e.vhd"]\nreports = ["x"]\n')
        for command in ["test", "suite.toml", "--junit", "j.xml"], ["sweep", "--vary", "j=1,2", "--", "e.vhd"]:
            process = self.start(VSIM, *command)
            wait_until(lambda: background.children_of(process.pid))
            children = background.children_of(process.pid)
            process.send_signal(signal.SIGHUP)
            self.assert_ends(process, 129)
            self.assertEqual({background.state_of(child)[0] for child in children}, {"Z"})
        self.assertIn("</testsuites>", self.read("j.xml"))
