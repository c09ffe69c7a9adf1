"""The adaptive window against fixed ones and against none, and what balancing gains and costs."""
import functools
import statistics
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

from ..measure import Failure, medians, simulate
from ..table import Row, Target, times_as_fast, times_the_cost
from ..workshop import Workshop


@dataclass(frozen=True)
class Work:
    """A model or an ISCAS circuit. Threads need a longer run of it than the simulated machine does."""

    name: str
    windows: tuple[str, ...]
    on_machine: tuple[str, ...]
    on_threads: tuple[str, ...]
    folder: str | None = None

    def command(self, workshop: Workshop, threads: bool) -> list[str]:
        what = ([str(workshop.shared / f"circuits/{self.folder}/{self.name}.bench")] if self.folder
                else ["model", self.name])
        return [*what, *self.on_threads, "-j", "2"] if threads else [*what, *self.on_machine, "--machine", "8"]


CIRCUIT_WINDOWS = ("30ns", "1us", "3us", "10us", "100us")
WORKS = [
    Work("phold", ("0.1", "0.3", "1", "3", "10"), ("-g", "end=50"), ("-g", "end=200")),
    Work("baseball", ("1", "3", "10", "30", "100"), (), ("-g", "n=32")),
    Work("raid", ("100", "300", "1000", "3000", "10000"), (), ()),
    Work("rings", ("1", "4", "16", "64", "256"), (), ("-g", "end=150000")),
    Work("c6288", CIRCUIT_WINDOWS, ("--random", "500"), ("--random", "1500"), "iscas85"),
    Work("s38417", CIRCUIT_WINDOWS, ("--random", "1000"), ("--random", "10000"), "iscas89"),
]


def time_of(stats: Any) -> float:
    return float(stats["machine"]["makespan"] if "machine" in stats else stats["seconds"]["simulate"])


def times(workshop: Workshop, command: Sequence[str], variants: Sequence[Sequence[str]], folder: Path,
          ranks: int = 0) -> list[float]:
    """One run of each variant. All must print the same."""
    runs = [simulate(workshop.vsim, [*command, *variant], folder, ranks) for variant in variants]
    if any(not stdout or stdout != runs[0][0] for stdout, _ in runs):
        raise Failure(f"{' '.join(command)} prints something else under another policy")
    return [time_of(stats) for _, stats in runs]


@functools.cache
def throttled(workshop: Workshop, work: Work, threads: bool) -> dict[str, float]:
    variants = [["--throttle", each] for each in ("adaptive", "none", *(f"window:{each}" for each in work.windows))]
    trials = [times(workshop, work.command(workshop, threads), variants, workshop.scratch)
              for _ in range(workshop.repeats if threads else 1)]
    adaptive, none, *fixed = (float(statistics.median(each)) for each in zip(*trials))
    return {"adaptive": adaptive, "none": none, "best window": min(fixed)}


def window_row(work: Work, threads: bool, peer: str, bound: float) -> Row:
    def measure(workshop: Workshop) -> tuple[float, float]:
        figures = throttled(workshop, work, threads)
        return figures["adaptive"], figures[peer]

    return Row(f"adaptive-{work.name}-{'j2' if threads else 'machine'}-{peer.split()[-1]}",
               f"{work.name}, adaptive window, {'-j 2' if threads else '--machine 8'}", peer,
               "s" if threads else "units", measure, times_the_cost(bound), work.folder is not None)


def balance_row(name: str, what: str, kind: Sequence[str], options: Sequence[str], ranks: int, target: Target) -> Row:
    def measure(workshop: Workshop) -> tuple[float, float]:
        def trial() -> tuple[float, float]:
            auto, off = times(workshop, ["dut.vhd", *options], [["--balance", "auto"], ["--balance", "off"]],
                              workshop.generated_case(*kind), ranks)
            return auto, off

        return medians(workshop.repeats, trial)

    return Row(f"balance-{name}", what, "off", "s", measure, target, False)


BANKS = ["--random", "20000", "--partition", "dfs"]

ROWS = [
    *(window_row(work, threads, peer, bound) for threads in (False, True) for work in WORKS
      for peer, bound in [("best window", 1.1), ("none", 1.05)]),
    balance_row("banks-j2", "banks, 20,000 vectors, -j 2", ["banks"], [*BANKS, "-j", "2"], 0, times_as_fast(1.3)),
    balance_row("banks-ranks", "banks, 20,000 vectors, two ranks", ["banks"], BANKS, 2, times_as_fast(1)),
    balance_row("even", "mesh of 32 by 32, 1,000 vectors, -j 2", ["mesh", "rows=32", "columns=32"],
                ["--random", "1000", "-j", "2"], 0, times_the_cost(1.03)),
]
