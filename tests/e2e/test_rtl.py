"""RTL and test benches give GHDL's results, under every kernel."""
import os

import harness
from harness import ROOT, SHARED, needs_ghdl, needs_shared

CPU = [str(ROOT / "circuits/cpu/cpu.vhd"), str(ROOT / "circuits/cpu/cpu_tb.vhd")]


@needs_shared
class Itc99Test(harness.Test):
    def test_each_prints_its_outputs(self) -> None:
        designs = sorted(SHARED.glob("circuits/itc99/*.vhd"))
        self.assertGreater(len(designs), 8)
        for design in designs:
            for threads in 1, 2:
                with self.subTest(design.name, threads=threads):
                    result = self.vsim(design, design.with_suffix(".vec"), "-j", threads)
                    self.assert_same_lines(result.stdout, design.with_suffix(".out").read_text(), result)

    def test_an_overflow_names_its_line(self) -> None:
        self.assertIn("b20.vhd:1077:", self.vsim(SHARED / "circuits/faulty/b20.vhd", "--random", 5, status=3).stderr)


@needs_ghdl
class CpuTest(harness.Test):
    def test_it_reports_what_ghdl_reports(self) -> None:
        expected = self.ghdl(*CPU)
        self.assertIn("78 primes", expected)
        kernels = [(["--sync", sync, "-j", "2"], 0)
                   for sync in ("sequential", "optimistic", "conservative", "rollback-check")]
        for options, ranks in [*kernels, ([], 2), (["--machine", "4", "--cluster-size", "1"], 0)]:
            with self.subTest(options=options, ranks=ranks):
                self.assertEqual(self.vsim(*CPU, *options, ranks=ranks).stderr, expected)


class InputTest(harness.Test):
    # The reader is never wanted, but learns so only from another LP, which is slow to tell it.
    DESIGN = """
        use std.textio.all;
        entity top is end;
        architecture a of top is
            signal wanted : boolean := true;
        begin
            process begin
                for i in 1 to 2000 loop wait for 1 ns; end loop;
                wanted <= false;
                wait;
            end process;
            process
                file source : text;
                variable l : line;
            begin
                wait for 1 ms;
                if wanted then file_open(source, "NAME"); readline(source, l); end if;
                report "done";
                wait;
            end process;
        end;"""

    def test_a_step_that_is_undone_does_not_wait_for_input(self) -> None:
        os.mkfifo(self.folder / "pipe")
        for name in "STD_INPUT", "pipe":
            with self.subTest(name):
                source = self.write("top.vhd", self.DESIGN.replace("NAME", name))
                result = self.execute("bash", "-c", 'exec "$@" <>pipe', "-", harness.VSIM, source,
                                      "--machine", 2, "--cluster-size", 1, "--throttle", "none")
                self.assertIn("done", result.stderr)


class MemoryTest(harness.Test):
    def test_a_checkpoint_does_not_cost_the_size_of_a_memory(self) -> None:
        def makespan(words: int) -> float:
            _, stats = self.vsim_with_stats(ROOT / "tests/cases/sequential/large_memories.vhd", "-g", f"words={words}",
                                            "-g", "cycles=4000", "--machine", 4, "--cluster-size", 1, "--checkpoint", 1)
            self.assertGreater(stats["rollbacks"], 0)
            return float(stats["machine"]["makespan"])

        self.assertLess(makespan(1 << 20), 2 * makespan(1 << 12))


@needs_shared
@needs_ghdl
class TestBenchTest(harness.Test):
    def assert_as_ghdl(self, *sources: str) -> None:
        expected = self.execute("ghdl-mcode", "-c", "-fsynopsys", "-frelaxed", *sources, "-r", "tb").stdout
        for options, ranks in (["-j", "1"], 0), (["-j", "2"], 0), ([], 2):
            result = self.vsim(*sources, *options, ranks=ranks)
            self.assert_same_lines(result.stdout, expected, result)

    def test_a_netlist_under_its_test_bench(self) -> None:
        self.execute("python3", SHARED / "tools/make-case", SHARED / "circuits/iscas89/s1423.bench", ".",
                     "--vectors", 200, "--delays", "mixed", "--unknown", "0.02")
        self.assert_as_ghdl("dut.vhd", "tb.vhd")

    def test_rtl_under_its_test_bench(self) -> None:
        design = SHARED / "circuits/itc99/b14.vhd"
        self.execute("python3", SHARED / "tools/make-rtl-case", design, ".", "--vectors", 500)
        self.assert_as_ghdl(str(design), "tb.vhd")
