"""A circuit gives the same outputs in every dialect of .bench, as .isc, and in all that `vsim convert` makes of it."""
import itertools
import random
import re
import shutil
import unittest
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import harness
from harness import EXHAUSTIVE, SHARED, needs_ghdl, needs_icarus, needs_shared
from netlists import INPUTS, random_bench, testbench

needs_abc = unittest.skipUnless(shutil.which("berkeley-abc"), "ABC is not installed")


def as_isc(bench: str) -> str:
    """Takes a circuit whose outputs, and no other nets, are read by nothing. The ports keep their order."""
    gates = {net: (kind.lower(), pins.split(", ")) for net, kind, pins in re.findall(r"(\w+) = (\w+)\((.*)\)", bench)}
    inputs, outputs = (re.findall(rf"{word}\((\w+)\)", bench) for word in ("INPUT", "OUTPUT"))
    fan_out = Counter(pin for _, pins in gates.values() for pin in pins)
    nets = inputs + [net for net in gates if fan_out[net]] + [net for net in outputs if net in gates]
    numbers = itertools.count(1)
    address = {net: next(numbers) for net in nets}
    branches = {net: [next(numbers) for _ in range(fan_out[net])] if fan_out[net] > 1 else [] for net in nets}
    unread = {net: list(branches[net]) or [address[net]] for net in nets}
    lines = ["* made from a .bench file"]
    for net in nets:
        kind, pins = gates.get(net, ("inpt", []))
        lines.append(f"{address[net]:5} {net}gat {kind} {fan_out[net]} {len(pins)} >sa0 >sa1")
        lines += ["".join(f" {unread[pin].pop():5}" for pin in pins[at:at + 4]) for at in range(0, len(pins), 4)]
        lines += [f"{branch:5} {branch}fan from {net}gat >sa1" for branch in branches[net]]
    return "\n".join(lines) + "\n"


@dataclass(frozen=True)
class ClockAnywhere(testbench.Interface):
    position: int = 0

    def actuals(self, select: Callable[[str, int, int | None], str]) -> str:
        actuals = super().actuals(select).split(", ")
        actuals.insert(self.position, actuals.pop(0))
        return ", ".join(actuals)


def interface_of(vhdl: str) -> testbench.Interface:
    """The ports of the ISCAS circuits are single bits, and their clock has one of two names."""
    declared = testbench.PORT.findall(vhdl)
    clocks = [index for index, (name, *_) in enumerate(declared) if name in ("clk", "CK")]
    ports = [testbench.Port(mode == "in", None) for name, mode, *_ in declared if name not in ("clk", "CK")]
    return ClockAnywhere(testbench.interface_of(vhdl).unit, bool(clocks), ports, *clocks)


def circuits(pattern: str, quick: list[str]) -> list[Path]:
    found = [path for path in sorted(SHARED.glob(f"circuits/{pattern}")) if EXHAUSTIVE or path.stem in quick]
    assert len(found) >= len(quick)
    return found


class DialectTest(harness.Test):
    def test_a_lut_of_any_width_is_unknown_only_where_unknown_inputs_matter(self) -> None:
        generator = random.Random(1)
        width = 10
        # Sparse tables, so that unknown inputs often do not matter.
        tables = [(count, sum(1 << row for row in range(1 << count) if generator.random() < density))
                  for count in range(width + 1) for density in (0, 0.1, 0.5, 0.9)]
        self.write("lut.bench", "".join(f"INPUT(i{bit})\n" for bit in range(width)) + "".join(
            f"OUTPUT(y{index})\ny{index} = LUT {table:#x} ( {', '.join(f'i{bit}' for bit in range(count))} )\n"
            for index, (count, table) in enumerate(tables)))
        rows = testbench.random_rows(width, 100, unknown=0.1)

        def value(row: str, count: int, table: int) -> str:
            cases = itertools.product(*(bit if bit in "01" else "01" for bit in reversed(row[:count])))
            values = {table >> int("".join(("0", *case)), 2) & 1 for case in cases}
            return str(values.pop()) if len(values) == 1 else "X"

        expected = "".join("".join(value(row, *each) for each in tables) + "\n" for row in rows.split())
        self.write("v.txt", rows)
        self.assert_same_lines(self.vsim("lut.bench", "v.txt").stdout, expected)
        for name in "out.vhd", "out.v", "out.bench":
            self.vsim("convert", "lut.bench", "-o", name)
            self.assert_same_lines(self.vsim(name, "v.txt").stdout, expected, name)

    def test_a_start_value_comes_from_the_gate_then_the_option_then_the_comment(self) -> None:
        self.write("q.bench", "# vsim: init x\nINPUT(d)\nOUTPUT(p, q, r)\np = DFF0(d)\nq = DFF1(d)\nr = DFF(d)\n")
        self.write("v.txt", "0\n")
        self.assertEqual(self.vsim("q.bench", "v.txt").stdout, "01X\n")
        self.assertEqual(self.vsim("q.bench", "v.txt", "--init", "1").stdout, "011\n")

    def test_the_text_tells_the_format_whatever_the_name(self) -> None:
        bench = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = NOT(a)\ny = NOR(n, b, n)\n"
        self.write("v.txt", "00\n01\n10\n11\n")
        for name, text in itertools.product(["c.bench", "c.ISC"], [bench, as_isc(bench)]):
            self.assertEqual(self.vsim(self.write(name, text), "v.txt").stdout, "0\n0\n1\n0\n")

    @needs_shared
    def test_the_vectors_of_a_bench_file_fit_its_isc_twin(self) -> None:
        for circuit in circuits("iscas85/*.bench", ["c432", "c2670"]):
            with self.subTest(circuit.name):
                vectors = circuit.with_suffix(".vec")
                self.write("twin.isc", as_isc(circuit.read_text()))
                self.assert_same_lines(self.vsim("twin.isc", vectors).stdout, self.vsim(circuit, vectors).stdout)


@needs_abc
class AbcTest(harness.Test):
    def assert_same_after(self, script: str, source: str, inputs: int) -> None:
        self.write("v.txt", testbench.random_rows(inputs, 100))
        (self.folder / "abc.bench").unlink(missing_ok=True)
        self.execute("berkeley-abc", "-c", f"read {source}; {script} abc.bench")
        self.assert_same_lines(self.vsim("abc.bench", "v.txt").stdout, self.vsim(source, "v.txt").stdout, script)

    def test_what_abc_writes_gives_the_outputs_of_the_original(self) -> None:
        # ABC reads parity gates of two inputs only.
        self.write("random.bench", re.sub(r"(XN?OR\(\w+, \w+).*", r"\1)", random_bench(5, 200, 12)))
        for script in ["strash; write_bench -l", "strash; write_bench",
                       *(f"strash; if -K {width}; write_bench" for width in (4, 6, 11))]:
            with self.subTest(script):
                self.assert_same_after(script, "random.bench", INPUTS)

    def test_a_mux_is_that_of_abc(self) -> None:
        self.write("mux.bench", "INPUT(s)\nINPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = MUX(s, a, b)\n")
        self.assert_same_after("strash; write_bench -l", "mux.bench", 3)


@needs_shared
@needs_ghdl
@needs_icarus
class ConvertIscasTest(harness.Test):
    def check(self, circuit: Path) -> None:
        vectors = circuit.with_suffix(".vec")
        expected = self.vsim(circuit, vectors).stdout
        for name in "out.vhd", "out.v", "out.bench":
            self.vsim("convert", circuit, "-o", name)
            self.assert_same_lines(self.vsim(name, vectors).stdout, expected, name)

        interface = interface_of((self.folder / "out.vhd").read_text())
        rows = [line.split()[0] for line in vectors.read_text().splitlines()]
        self.write("rows.txt", "\n".join(rows) + "\n")
        self.write("tb.vhd", testbench.for_ghdl(interface, "rows.txt"))
        self.assert_same_lines(self.ghdl("out.vhd", "tb.vhd"), expected, "GHDL")
        self.write("tb.v", testbench.for_icarus(interface, "rows.txt"))
        self.assert_same_lines(self.icarus("out.v", "tb.v").upper(), expected, "Icarus")

    def test_bench_circuits_agree_in_every_format(self) -> None:
        for circuit in circuits("iscas8[59]/*.bench", ["c2670", "s400"]):
            with self.subTest(circuit.name):
                self.check(circuit)

    def test_verilog_circuits_agree_in_every_format(self) -> None:
        for circuit in circuits("verilog/*.v", ["c432", "s27", "s298"]):
            with self.subTest(circuit.name):
                self.check(circuit)
