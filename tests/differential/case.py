"""What a generator provides. It is a module or package in this folder with a function `generate(seed) -> Design`."""
from dataclasses import dataclass
from typing import Iterator, Protocol


@dataclass(frozen=True)
class Case:
    """What the two simulators are given. Each report's text must fit on a line."""

    # The top is `tb` or, with vectors, `dut`.
    vhdl: str
    # GHDL's edition, such as "93" or "08". vsim takes any.
    edition: str = "08"
    # Whether to compare the history of each signal that GHDL writes to a VCD file.
    waves: bool = True
    # The simple names of signals below the top that are not compared.
    unwatched: frozenset[str] = frozenset()
    # Whether reports and printed lines must come in GHDL's order. The standard leaves the order of processes open, so
    # otherwise only the reports of one source line keep theirs, and the printed lines that share their first word.
    ordered: bool = False
    # In ns, for a design that may not come to rest.
    stop_time: int | None = None
    # A vector file for vsim, and for GHDL a `tb` that applies it to an instance `dut` and prints what vsim prints.
    vectors: str = ""
    bench: str = ""
    # More for vsim's command line.
    options: tuple[str, ...] = ()
    # What GHDL gets in place of `vhdl`, if it is known to get that wrong: the same, line for line, in other words.
    # Only blocks whose labels start with `reference` may add signals.
    reference: str = ""


class Design(Protocol):
    def case(self) -> Case:
        """The same every time."""

    def smaller(self) -> Iterator["Design"]:
        """Simpler variants, the boldest first. They need not be valid, since GHDL sorts out those that are not."""
