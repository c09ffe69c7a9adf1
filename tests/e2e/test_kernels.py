"""No kernel option changes the output, parallel runs are really parallel, and memory does not grow with the run."""
from typing import Any

import harness
from harness import SHARED, VSIM, Argument, needs_shared
from netlists import random_bench

# A period this short keeps gates switching across vectors and clock edges.
RUN = ["random.bench", "--random", "300", "--period", "12ns"]


class Comparison(harness.Test):
    def setUp(self) -> None:
        super().setUp()
        self.write("random.bench", random_bench(seed=1, gates=1500, flip_flops=60))

    def compare(self, run: list[Any], *options: Argument, workers: int, ranks: int = 0) -> Any:
        expected, sequential = self.vsim_with_stats(*run, "-j", 1)
        self.assertGreater(len(set(expected.stdout.splitlines())), 10)
        result, stats = self.vsim_with_stats(*run, *options, ranks=ranks)
        self.assert_same_lines(result.stdout, expected.stdout, result)
        self.assertEqual(stats["events"]["committed"], sequential["events"]["committed"], result)
        committed = [worker["events"]["committed"] for worker in stats["workers"]]
        self.assertEqual(len(committed), workers, result)
        self.assertEqual(sum(committed), stats["events"]["committed"], result)
        self.assertGreater(min(committed), 0, result)
        return stats

    def assert_time_warp(self, *options: Argument, workers: int, ranks: int = 0) -> Any:
        # The default partition avoids rollbacks where it can.
        stats = self.compare(RUN, *options, "--partition", "metis", workers=workers, ranks=ranks)
        self.assertEqual(stats["sync"], "optimistic")
        self.assertGreater(stats["messages"]["sent"], 0)
        self.assertGreater(stats["rollbacks"], 0)
        self.assertGreater(stats["events"]["rolled_back"], 0)
        return stats


class ThreadsTest(Comparison):
    def test_two_threads(self) -> None:
        self.assert_time_warp("-j", 2, workers=2)

    def test_the_default_partition(self) -> None:
        self.assertGreater(self.compare(RUN, "-j", 2, workers=2)["messages"]["sent"], 0)

    def test_four_threads(self) -> None:
        self.assert_time_warp("-j", 4, workers=4)

    def test_a_mismatch_is_reported_as_on_one_thread(self) -> None:
        self.write("wrong.txt", f"{'0' * 12} {'1' * 24}\n" * 5)
        reports = [[line for line in self.vsim("random.bench", "wrong.txt", "-j", threads, status=1).stderr.splitlines()
                    if line.startswith("wrong.txt")] for threads in (1, 3)]
        self.assertTrue(reports[0])
        self.assertEqual(reports[0], reports[1])


class RanksTest(Comparison):
    def test_two_ranks(self) -> None:
        self.assert_time_warp(workers=2, ranks=2)

    def test_three_ranks_of_two_threads(self) -> None:
        stats = self.assert_time_warp("-j", 2, workers=6, ranks=3)
        self.assertEqual([worker["rank"] for worker in stats["workers"]], [0, 0, 1, 1, 2, 2])

    def test_a_vector_file_reaches_every_rank(self) -> None:
        self.write("vectors.txt", "".join(f"{row * 2654435761 % 4096:012b}\n" for row in range(3000)))
        self.compare(["random.bench", "vectors.txt"], workers=2, ranks=2)

    def test_an_error_is_printed_once(self) -> None:
        result = self.vsim(self.write("bad.bench", "OUTPUT(y)\ny = NAMD(y)\n"), "--random", 1, ranks=2, status=2)
        self.assertEqual(result.stderr.count("unknown gate"), 1, result)


class MachineTest(Comparison):
    def test_sixteen_processors(self) -> None:
        self.assertEqual(self.assert_time_warp("--machine", 16, workers=16)["machine"]["processors"], 16)

    def test_time_passes_while_several_processors_run_steps_that_cost_nothing(self) -> None:
        self.write("tb.vhd", """entity tb is end; architecture a of tb is signal go : boolean; begin
            go <= true;
            each : for i in 1 to 2 generate
              process begin while not go loop wait for 1 ns; end loop; report "went"; wait; end process;
            end generate; end;""")
        _, stats = self.vsim_with_stats("tb.vhd", "--machine", 3, "--cluster-size", 1, "--partition", "dfs",
                                        "--throttle", "none", "--balance", "off", "--memory-limit", "256M",
                                        "--machine-cost", "event=0,checkpoint=0,latency=2000")
        self.assertLess(stats["checkpoints"], 100_000)

    def test_an_lp_for_each_gate(self) -> None:
        design = self.compare(RUN, "--cluster-size", 1, "-j", 1, workers=1)["design"]
        self.assertGreaterEqual(design["lps"], design["gates"])

    def test_an_lp_for_each_gate_on_several_processors(self) -> None:
        self.assert_time_warp("--cluster-size", 1, "--machine", 4, workers=4)


@needs_shared
class IscasKernelsTest(Comparison):
    def test_mixed_delays_and_unknowns_under_every_kernel(self) -> None:
        self.execute("python3", SHARED / "tools/make-case", SHARED / "circuits/iscas89/s5378.bench", ".",
                     "--vectors", 200, "--delays", "mixed", "--unknown", "0.02")
        for options, workers, ranks in [(["-j", "2"], 2, 0), (["-j", "4"], 4, 0), ([], 2, 2), (["-j", "2"], 6, 3),
                                        (["--machine", "16"], 16, 0), (["--cluster-size", "1", "-j", "2"], 2, 0)]:
            with self.subTest(options=options, ranks=ranks):
                self.compare(["dut.vhd", "vectors.txt", "--period", "6ns"], *options, workers=workers, ranks=ranks)


class FlatMemoryTest(harness.Test):
    def peak(self, vectors: int, threads: int) -> int:
        self.write("vectors.txt", "".join(f"{row * 2654435761 % 4096:012b}\n" for row in range(vectors)))
        self.execute("time", "-f", "%M", "-o", "peak.txt", VSIM, "random.bench", "vectors.txt", "-j", threads)
        return int((self.folder / "peak.txt").read_text())

    def test_ten_times_the_vectors_take_a_tenth_more_at_most(self) -> None:
        self.write("random.bench", random_bench(seed=2, gates=100, flip_flops=10))
        for threads in 1, 2:
            with self.subTest(threads=threads):
                self.assertLessEqual(self.peak(50_000, threads), 1.1 * self.peak(5_000, threads))
