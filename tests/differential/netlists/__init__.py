"""Random netlists: gates, storage, buses and hierarchy, driven by a test bench or by vectors."""
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterator

from differential.case import Case

from .benches import STOP_TIME, Vectors, test_bench, vector_top
from .circuit import add_cell
from .reference import spelt_out
from .style import Style
from .text import Text, laid_out, listed, pruned, variants

PARTS = Path(__file__).with_name("parts.vhd").read_text().strip().split("\n\n")[1:]


def package(users: str) -> str:
    """The parts that the text needs."""
    needed, declarations, bodies = set(re.findall(r"\w+", users)), [], []
    for part in reversed(PARTS):
        literals = re.findall(r"\w+", part) if part.startswith("type phase") else []
        if needed.isdisjoint([re.findall(r"\w+", part)[1], *literals[3:]]):
            continue
        needed.update(re.findall(r"\w+", part))
        if part.startswith(("function", "procedure")):
            bodies.insert(0, part)
            part = part.partition(" is\n")[0] + ";"
        declarations.insert(0, part)
    return "\n".join(["library ieee; use ieee.std_logic_1164.all;", "package parts is", *declarations, "end;",
                      *(["package body parts is", *bodies, "end;"] if bodies else []), ""])


def has_idle_output(vhdl: str) -> bool:
    """GHDL gets a port without a source wrong, and shrinking would end at that and not at the fault."""
    driven = re.findall(r"^(?:if false then |\()?(p\d+)\b.*<=|select (p\d+)|=> (?:\w+\()?(p\d+)"
                        r"|(p\d+)\S*, [^,]*\);$", vhdl, re.MULTILINE)
    return not set(re.findall(r"(p\d+) : (?:out|inout|buffer) ", vhdl)) <= {"".join(names) for names in driven}


@dataclass(frozen=True)
class Netlist:
    units: Text
    vectors: Vectors | None
    edition: str
    waves: bool

    def case(self) -> Case:
        units, bench = str(self.units), self.vectors.bench() if self.vectors else ""
        vhdl = laid_out(package(units + bench) + units)
        # GHDL writes the actual's value for an output port, and a single bit for a port of an enumeration.
        unwatched = frozenset(re.findall(r"(\w+) : (?:out|buffer|in(?:out)? phase)\b", vhdl))
        case = Case(vhdl, self.edition, self.waves, unwatched, stop_time=STOP_TIME, reference=spelt_out(vhdl))
        if not self.vectors:
            return case
        period, clock = self.vectors.period, self.vectors.ports[0].signal
        return replace(case, vectors=self.vectors.file(), bench=laid_out(bench),
                       stop_time=period * len(self.vectors.rows),
                       options=("--period", f"{period}ns", "--clock", str(clock)))

    def smaller(self) -> Iterator["Netlist"]:
        if self.vectors and len(rows := self.vectors.rows) > 1:
            for count in (1, len(rows) // 2, len(rows) - 1):
                yield replace(self, vectors=replace(self.vectors, rows=rows[:count]))
        for units in map(pruned, variants(self.units)):
            if not has_idle_output(str(units)):
                yield replace(self, units=units)


def generate(seed: int) -> Netlist:
    style, library = Style(seed), []
    cells = [add_cell(style, library) for _ in range(style.choice([0, 1, 2, 4]))]
    size, is_monitored = style.choice([6, 10, 15, 20, 30]), style.chance(0.3)
    if style.chance(0.25):
        top, vectors = vector_top(style, library, size, is_monitored)
    else:
        top, vectors = test_bench(style, library, size, is_monitored), None
    return Netlist(listed([*cells, top]), vectors, "08" if style.is_2008 else "93c",
                   waves=not is_monitored or style.chance(0.7))
