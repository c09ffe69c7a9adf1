"""Circuits on several processors against the sequential kernel, what `-j auto` costs, and a million gates."""
import subprocess
import sys
from pathlib import Path
from typing import Callable, Sequence

from ..measure import Failure, medians, peak_megabytes, run, simulate
from ..table import Row, Target, times_as_fast, times_the_cost
from ..workshop import Workshop

FILES = ["dut.vhd", "vectors.txt"]
SEQUENTIAL = ["-j", "1"]

Comparison = Callable[[Workshop, Path], tuple[float, float]]


def require_equal(ours: str, theirs: str, case: Path) -> None:
    if not ours or ours != theirs:
        raise Failure(f"the outputs for {case.name} differ from the sequential kernel's")


def simulating(options: Sequence[str], ranks: int = 0, files: Sequence[str] = FILES) -> Comparison:
    def compare(workshop: Workshop, case: Path) -> tuple[float, float]:
        ours, our_stats = simulate(workshop.vsim, [*files, *options], case, ranks)
        theirs, their_stats = simulate(workshop.vsim, [*files, *SEQUENTIAL], case)
        require_equal(ours, theirs, case)
        return our_stats["seconds"]["simulate"], their_stats["seconds"]["simulate"]

    return compare


def beside_a_busy_core(workshop: Workshop, case: Path) -> tuple[float, float]:
    with subprocess.Popen([sys.executable, "-c", "import signal\nsignal.alarm(300)\nwhile True: pass"]) as busy:
        try:
            return simulating(["-j", "2"])(workshop, case)
        finally:
            busy.kill()


def automatic(workshop: Workshop, case: Path) -> tuple[float, float]:
    ours, theirs = run([workshop.vsim, *FILES], case), run([workshop.vsim, *FILES, *SEQUENTIAL], case)
    require_equal(ours.stdout, theirs.stdout, case)
    return ours.seconds, theirs.seconds


def against_a_ring_of_four(workshop: Workshop, case: Path) -> tuple[float, float]:
    command: list[str | Path] = [workshop.vsim, *FILES]
    return run(command, case).seconds, run(command, workshop.iscas_case("s38417", 100, 4)).seconds


def peak_memory(workshop: Workshop, case: Path) -> tuple[float, float]:
    return peak_megabytes([workshop.vsim, *FILES], case), 1500


def simulated_machine(workshop: Workshop, case: Path) -> tuple[float, float]:
    ours, stats = simulate(workshop.vsim, [*FILES, "--machine", "32"], case)
    require_equal(ours, run([workshop.vsim, *FILES, *SEQUENTIAL], case).stdout, case)
    return stats["machine"]["makespan"], stats["machine"]["makespan"] * stats["machine"]["speedup"]


def row(name: str, circuit: tuple[str, int, int], what: str, compare: Comparison, target: Target,
        peer: str = "-j 1", unit: str = "s") -> Row:
    """A circuit is one of ISCAS, its vectors and its copies."""
    def measure(workshop: Workshop) -> tuple[float, float]:
        case = workshop.iscas_case(*circuit)
        return medians(workshop.repeats if unit == "s" else 1, lambda: compare(workshop, case))

    base, vectors, copies = circuit
    design = f"ring of {copies} {base}" if copies > 1 else base
    return Row(name, f"{design}, {vectors:,} vectors, {what}", peer, unit, measure, target)


def threads(name: str, circuit: tuple[str, int, int], speedup: float) -> Row:
    return row(f"{name}-threads", circuit, "-j 2", simulating(["-j", "2"]), times_as_fast(speedup))


def mesh(workshop: Workshop) -> tuple[float, float]:
    compare = simulating(["-j", "2"], files=["dut.vhd", "--random", "1000"])
    case = workshop.generated_case("mesh", "rows=32", "columns=32")
    return medians(workshop.repeats, lambda: compare(workshop, case))


RING, MILLION = ("s38417", 3000, 8), ("s38417", 100, 42)
S38417, C6288 = ("s38417", 20000, 1), ("c6288", 5000, 1)

ROWS = [
    threads("ring", RING, 1.6),
    row("ring-ranks", RING, "two ranks", simulating([], ranks=2), times_as_fast(1.4)),
    threads("s38584-ring", ("s38584", 2000, 6), 1.5),
    threads("s35932-ring", ("s35932", 1000, 7), 1.5),
    threads("s15850-ring", ("s15850", 3000, 12), 1.5),
    threads("c7552-ring", ("c7552", 500, 30), 1.5),
    threads("s38417", S38417, 1.25),
    threads("s38584", ("s38584", 20000, 1), 1.25),
    threads("c6288", C6288, 1.3),
    Row("mesh-threads", "mesh of 32 by 32, 1,000 vectors, -j 2", "-j 1", "s", mesh, times_as_fast(1.5), False),
    *(row(f"{name}-busy", circuit, "-j 2 beside a busy core", beside_a_busy_core, times_the_cost(2))
      for name, circuit in [("ring", RING), ("s38417", S38417), ("c6288", C6288)]),
    *(row(f"{name}-{vectors}-auto", (name, vectors, 1), "-j auto, whole process", automatic, times_the_cost(1.1))
      for name, vectors in [("c432", 200000), ("c6288", 500), ("c6288", 5000), ("c7552", 5000), ("s5378", 50000),
                            ("s15850", 20000), ("s38417", 3000), ("s38417", 20000)]),
    row("million", MILLION, "whole process", against_a_ring_of_four, times_the_cost(15), "ring of 4"),
    row("million-memory", MILLION, "peak memory", peak_memory, times_the_cost(1), "limit", "MB"),
    row("million-machine", MILLION, "--machine 32", simulated_machine, times_as_fast(20), "one processor", "units"),
]
