"""Deep and wide circuits run, and `-j auto` takes a second thread only where that pays."""
import os
import unittest

import harness
from harness import VSIM
from netlists import random_bench

SIZE = 200_000
KERNELS = [["-j", 1], ["-j", 2], ["--machine", 4]]


class ScaleTest(harness.Test):
    def assert_prints(self, expected, *arguments):
        for options in KERNELS:
            self.assertEqual(self.vsim(*arguments, self.write("rows.txt", "0\n1\n"), *options).stdout, expected)

    def test_a_long_chain_of_inverters(self):
        gates = "".join(f"n{index + 1} = NOT(n{index})\n" for index in range(SIZE))
        self.write("chain.bench", f"INPUT(n0)\nOUTPUT(n{SIZE})\n{gates}")
        self.assert_prints("0\n1\n", "chain.bench", "--period", "1ms")
        self.assert_prints("0\n1\n", "chain.bench", "--gate-delay", "0")

    def test_a_net_with_very_many_readers(self):
        gates = "".join(f"n{index} = NOT(hub)\n" for index in range(SIZE))
        self.write("star.bench", f"INPUT(a)\nOUTPUT(n0)\nOUTPUT(n{SIZE - 1})\nhub = BUFF(a)\n{gates}")
        self.assert_prints("11\n00\n", "star.bench")


@unittest.skipUnless(len(os.sched_getaffinity(0)) > 1, "there is one processor")
class AutomaticThreadsTest(harness.Test):
    def setUp(self):
        super().setUp()
        self.vsim("generate", "multiplier", "-g", "width=24", "-o", "dut.bench")

    def workers(self, *arguments):
        return len(self.vsim_with_stats(*arguments, "--format", "none")[1]["workers"])

    def test_a_short_run_stays_on_one(self):
        self.assertEqual(self.workers("dut.bench", "--random", 100), 1)

    def test_a_small_circuit_stays_on_one(self):
        self.assertEqual(self.workers(self.write("small.bench", random_bench(1, 100, 10)), "--random", 100_000), 1)

    def test_a_long_run_takes_more(self):
        self.assertGreater(self.workers("dut.bench", "--random", 5000), 1)

    def test_a_stop_time_shortens_the_run(self):
        self.assertEqual(self.workers("dut.bench", "--random", 1_000_000, "--stop-time", "100us"), 1)

    def test_affinity_is_heeded(self):
        self.execute("taskset", "-c", min(os.sched_getaffinity(0)), VSIM, "dut.bench", "--random", 5000,
                     "--format", "none", "--stats", "stats.json")
        self.assertEqual((self.folder / "stats.json").read_text().count('"rank"'), 1)

    def test_a_pipe_that_is_read_ahead_loses_no_row(self):
        self.vsim("dut.bench", "--random", 300, "--record", "rows.vec")
        self.write("rows.vec", (self.folder / "rows.vec").read_text() + "01\n")
        runs = [self.execute("sh", "-c", f'cat rows.vec | "$0" dut.bench - {threads}', VSIM, status=2)
                for threads in ("-j 1", "-j 2", "")]
        self.assertEqual(len(runs[0].stdout.splitlines()), 300)
        self.assertEqual({(run.stdout, run.stderr) for run in runs}, {(runs[0].stdout, runs[0].stderr)})
