"""Behavioural VHDL and test benches: the whole process against GHDL, on the same sources."""
from pathlib import Path
from typing import Callable, Sequence

from ..measure import Failure, medians, run
from ..table import Row, times_the_cost
from ..workshop import Workshop

CIRCUITS = Path(__file__).resolve().parents[3] / "circuits"
CPU = [CIRCUITS / "cpu/cpu.vhd", CIRCUITS / "cpu/cpu_tb.vhd"]
RAM = CIRCUITS / "ram/ram_tb.vhd"

Measure = Callable[[Workshop], tuple[float, float]]
Command = Sequence[str | Path]


def race(workshop: Workshop, folder: Path, ours: Command, theirs: Command) -> tuple[float, float]:
    def trial() -> tuple[float, float]:
        first, second = run(ours, folder), run(theirs, folder)
        # GHDL reports on stdout, and vsim on stderr.
        if not second.stdout or first.stdout + first.stderr != second.stdout:
            raise Failure("the outputs differ")
        return first.seconds, second.seconds

    return medians(workshop.repeats, trial)


def ghdl(sources: Command, *options: str) -> Command:
    return ["ghdl-mcode", "-c", "-fsynopsys", "-frelaxed", *sources, "-r", "tb", *options]


def itc99(name: str) -> Measure:
    def measure(workshop: Workshop) -> tuple[float, float]:
        design, folder = workshop.shared / f"circuits/itc99/{name}.vhd", workshop.scratch / name
        run(["python3", workshop.shared / "tools/make-rtl-case", design, folder, "--vectors", "200000"],
            workshop.scratch)
        return race(workshop, folder, [workshop.vsim, design, "tb.vhd"], ghdl([design, "tb.vhd"]))

    return measure


def cpu(limit: int) -> Measure:
    return lambda workshop: race(workshop, workshop.scratch, [workshop.vsim, *CPU, "-g", f"limit={limit}"],
                                 ghdl(CPU, f"-glimit={limit}"))


def test_bench(workshop: Workshop) -> tuple[float, float]:
    return race(workshop, workshop.iscas_case("c7552", 5000), [workshop.vsim, "dut.vhd", "tb.vhd"],
                [workshop.vsim, "dut.vhd", "vectors.txt"])


def large_ram(*options: str) -> Measure:
    """A word takes 16 bytes, so these are 16 MB and 1 KB."""
    def measure(workshop: Workshop) -> tuple[float, float]:
        def seconds(address_bits: int) -> float:
            return run([workshop.vsim, RAM, "-g", f"address_bits={address_bits}", "-g", "cycles=500000", *options],
                       workshop.scratch).seconds

        return medians(workshop.repeats, lambda: (seconds(20), seconds(6)))

    return measure


def signal_ram(workshop: Workshop) -> tuple[float, float]:
    generics = ["address_bits=17", "cycles=100000", "as_signal=true"]
    return race(workshop, workshop.scratch, [workshop.vsim, RAM, *(f"-g{each}" for each in generics)],
                ghdl([RAM], *(f"-g{each}" for each in generics)))


ROWS = [
    *(Row(name, f"{name}, 200,000 vectors, under its test bench", "GHDL", "s", itc99(name), times_the_cost(1))
      for name in ("b14", "b15")),
    Row("cpu", "the CPU, primes below 4,080", "GHDL", "s", cpu(4080), times_the_cost(0.5), needs_shared=False),
    Row("cpu-start", "the CPU, primes below 16", "GHDL", "s", cpu(16), times_the_cost(1), needs_shared=False),
    Row("ram", "a 16 MB RAM, 500,000 cycles", "1 KB RAM", "s", large_ram(), times_the_cost(2), needs_shared=False),
    Row("ram-checkpoints", "the same under Time Warp", "1 KB RAM", "s", large_ram("--machine", "2"), times_the_cost(2),
        needs_shared=False),
    Row("ram-signal", "a 2 MB RAM as a signal, 100,000 cycles", "GHDL", "s", signal_ram, times_the_cost(1),
        needs_shared=False),
    Row("test-bench", "c7552, 5,000 vectors, under its test bench", "vector file", "s", test_bench,
        times_the_cost(1.5)),
]
