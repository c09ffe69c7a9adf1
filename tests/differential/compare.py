"""Finds the first difference between what GHDL and vsim made of a case."""
import itertools
import math
from typing import Any, Iterator, NamedTuple, Sequence

from differential.case import Case
from differential.simulators import BROKEN_RUN, FEMTOSECONDS, WRONG_DESIGN, Outcome


class Difference(NamedTuple):
    # Shrinking keeps the kind, so that it does not wander off to another fault.
    kind: str
    detail: str


def first_difference(case: Case, ghdl: Outcome, vsim: Outcome) -> Difference | None:
    return next(itertools.chain(endings(ghdl, vsim), waves(case, ghdl, vsim), reports(case, ghdl, vsim),
                                printed(case, ghdl, vsim), statuses(vsim)), None)


def endings(ghdl: Outcome, vsim: Outcome) -> Iterator[Difference]:
    if vsim.status not in (0, WRONG_DESIGN) and not (vsim.status == BROKEN_RUN and vsim.failed_at is not None):
        yield Difference(f"exit status {vsim.status}", vsim.log[-1000:])
    if ghdl.failed_at != vsim.failed_at:
        yield Difference("failure", f"GHDL fails at {ghdl.failed_at} fs and vsim at {vsim.failed_at} fs\n"
                                    f"{ghdl.log[-500:]}\n{vsim.log[-500:]}")


def waves(case: Case, ghdl: Outcome, vsim: Outcome) -> Iterator[Difference]:
    """GHDL does not write the time at which it fails or stops."""
    end = min(math.inf if ghdl.failed_at is None else ghdl.failed_at,
              math.inf if case.stop_time is None else case.stop_time * FEMTOSECONDS["ns"])
    partings = []
    for name, history in ghdl.waves.items():
        if "." in name and name.rpartition(".")[2].partition("[")[0] in case.unwatched:
            continue
        expected, actual = ([change for change in changes if change[0] < end]
                            for changes in (history, vsim.waves.get(name, [])))
        if pair := first_unequal(expected, actual):
            partings.append((min(change[0] for change in pair if change), name, pair))
    if partings:
        time, name, pair = min(partings)
        yield describe("waves" if time else "waves at the start", pair, f"{name}: ")


def reports(case: Case, ghdl: Outcome, vsim: Outcome) -> Iterator[Difference]:
    """Which processes still run at the time of a failure depends on their order. Vectors end within their last time."""
    cut = {ghdl.failed_at, case.stop_time * FEMTOSECONDS["ns"] if case.vectors else None}
    expected, actual = (outcome.reports if case.ordered else
                        sorted((report for report in outcome.reports if report.time not in cut),
                               key=lambda report: (report.time, report.line)) for outcome in (ghdl, vsim))
    if pair := first_unequal(expected, actual):
        yield describe("reports", pair)


def printed(case: Case, ghdl: Outcome, vsim: Outcome) -> Iterator[Difference]:
    expected, actual = (outcome.printed if case.ordered or case.vectors else
                        sorted(outcome.printed, key=lambda line: line.split()[:1]) for outcome in (ghdl, vsim))
    if pair := first_unequal(expected, actual):
        yield describe("stdout", pair)


def statuses(vsim: Outcome) -> Iterator[Difference]:
    is_wrong = any(report.severity in ("error", "failure") for report in vsim.reports)
    if vsim.failed_at is None and vsim.status != (WRONG_DESIGN if is_wrong else 0):
        yield Difference(f"exit status {vsim.status}", vsim.log[-1000:])


def first_unequal(expected: Sequence[Any], actual: Sequence[Any]) -> tuple[Any, Any] | None:
    return next((pair for pair in itertools.zip_longest(expected, actual) if pair[0] != pair[1]), None)


def describe(kind: str, pair: tuple[Any, Any], subject: str = "") -> Difference:
    return Difference(kind, f"{subject}GHDL has {pair[0]!r} and vsim {pair[1]!r}")
