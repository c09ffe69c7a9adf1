"""Gate-level circuits: the whole process against GHDL, and the simulation alone against a two-valued engine."""
from pathlib import Path
from typing import Callable

from ..measure import Failure, medians, peak_megabytes, run, simulate
from ..table import Row, Target, times_as_fast, times_the_cost
from ..workshop import Workshop

GHDL = ["ghdl-mcode", "-c", "dut.vhd", "tb.vhd", "-r", "tb"]
FILES = ["dut.vhd", "vectors.txt"]

Comparison = Callable[[Workshop, Path], tuple[float, float]]


def whole_process(workshop: Workshop, case: Path, waves: bool = False) -> tuple[float, float]:
    ours = run([workshop.vsim, *FILES, *(["--wave=ours.vcd"] if waves else [])], case)
    theirs = run([*GHDL, *(["--vcd=theirs.vcd"] if waves else [])], case)
    # Only vsim sets vectors off by spaces.
    if not ours.stdout or ours.stdout.replace(" ", "") != theirs.stdout:
        raise Failure(f"vsim and GHDL print different outputs for {case.name}")
    return ours.seconds, theirs.seconds


def with_waves(workshop: Workshop, case: Path) -> tuple[float, float]:
    return whole_process(workshop, case, waves=True)


def peak_memory(workshop: Workshop, case: Path) -> tuple[float, float]:
    return peak_megabytes([workshop.vsim, *FILES], case), peak_megabytes(GHDL, case)


def simulation_alone(workshop: Workshop, case: Path) -> tuple[float, float]:
    theirs = run([workshop.baseline("yardstick"), "dut.bench", "vectors.txt"], case)
    _, stats = simulate(workshop.vsim, [*FILES, "-j", "1"], case)
    return stats["seconds"]["simulate"], float(theirs.stdout.split()[0])


# What is measured, against whom, and in what unit.
LABELS: dict[Comparison, tuple[str, str, str]] = {
    whole_process: ("whole process", "GHDL", "s"),
    with_waves: ("whole process with all waves", "GHDL", "s"),
    peak_memory: ("peak memory", "GHDL", "MB"),
    simulation_alone: ("seconds.simulate at -j 1", "yardstick", "s"),
}


def row(name: str, circuit: str, vectors: int, compare: Comparison, target: Target | None = None) -> Row:
    """A circuit is one of ISCAS, or `multiplier` and a width."""
    width = circuit.removeprefix("multiplier")
    is_generated = width != circuit

    def measure(workshop: Workshop) -> tuple[float, float]:
        case = workshop.multiplier_case(int(width), vectors) if is_generated else workshop.iscas_case(circuit, vectors)
        return medians(workshop.repeats, lambda: compare(workshop, case))

    what, peer, unit = LABELS[compare]
    work = f"{circuit}, {vectors:,} vector{'s' if vectors > 1 else ''}, {what}"
    return Row(name, work, peer, unit, measure, target, needs_shared=not is_generated)


def long_stream() -> Row:
    """Memory must not grow with the vectors, even while they are recorded."""
    def peak(workshop: Workshop, copies: int) -> float:
        script = (f'for _ in $(seq {copies}); do cat vectors.txt; done | '
                  '"$0" dut.bench - --format none --record /dev/null')
        return peak_megabytes(["sh", "-c", script, workshop.vsim], workshop.iscas_case("c432", 10_000))

    return Row("stream-memory", "c432, 10,000,000 vectors from a pipe, peak memory",
               "10,000 vectors", "MB", lambda workshop: (peak(workshop, 1000), peak(workshop, 1)))


ROWS = [
    row("c7552", "c7552", 5000, whole_process, times_as_fast(12)),
    row("c6288", "c6288", 1000, whole_process, times_as_fast(6)),
    row("s38417", "s38417", 1000, whole_process, times_as_fast(50)),
    row("c7552-waves", "c7552", 2000, with_waves, times_as_fast(5)),
    row("c7552-simulate", "c7552", 5000, simulation_alone, times_the_cost(1.5)),
    row("c6288-simulate", "c6288", 1000, simulation_alone, times_the_cost(1.5)),
    row("s38417-simulate", "s38417", 1000, simulation_alone, times_the_cost(1.5)),
    row("s38417-start", "s38417", 1, whole_process, times_as_fast(5)),
    row("s38417-memory", "s38417", 1, peak_memory, times_the_cost(1)),
    row("c17-start", "c17", 1, whole_process, times_as_fast(1)),
    row("multiplier", "multiplier32", 500, whole_process),
    row("multiplier-start", "multiplier64", 1, whole_process),
    row("multiplier-memory", "multiplier64", 1, peak_memory),
    long_stream(),
]
