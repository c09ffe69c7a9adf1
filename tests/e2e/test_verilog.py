"""Verilog as tools write it, and as chance does, must run as it does in Icarus."""
import random
import shutil
import unittest

import harness
from verilog_bench import IcarusComparison, Ports, random_rows

SOURCES = harness.ROOT / "tests/e2e/verilog"
SEEDS = range(40 if harness.EXHAUSTIVE else 3)


@harness.needs_icarus
class YosysTest(IcarusComparison):
    PORTS = Ports(16, 24, clocked=True)
    # The first row resets, and the later ones change the reset's inputs without a glitch.
    ROWS = ["0000100000000000"] + [f"{row % 9 and 7:03b}{bits}" for row, bits in enumerate(random_rows(1, 13, 200))]

    def test_the_source_itself(self):
        self.compare([str(SOURCES / "datapath.v")], self.PORTS, self.ROWS)

    def test_gated_and_divided_clocks(self):
        self.compare([str(SOURCES / "clocking.v")], Ports(12, 21, clocked=True), random_rows(5, 12, 300))

    @unittest.skipUnless(shutil.which("yosys"), "Yosys is not installed")
    def test_what_yosys_writes(self):
        for script in ("synth -top top", "synth -flatten -top top", "hierarchy -top top; proc; opt; memory -nomap"):
            with self.subTest(script):
                self.execute("yosys", "-q", "-p", f"{script}; write_verilog -noattr out.v", SOURCES / "datapath.v")
                outputs = self.compare(["out.v"], self.PORTS, self.ROWS)
                self.assertNotIn("X", outputs.splitlines()[-1])


@harness.needs_icarus
class CellLibraryTest(IcarusComparison):
    FILES = [str(SOURCES / "mapped.v"), str(SOURCES / "cells.v")]
    PORTS = Ports(12, 12, clocked=True)

    def test_cells_with_unknown_inputs(self):
        self.compare(self.FILES, self.PORTS, random_rows(2, 12, 600, unknown=0.1))

    def test_timing_checks_drive_their_delayed_nets(self):
        self.compare(self.FILES[::-1], self.PORTS, random_rows(3, 12, 100), "-D", "NEGATIVE_CHECKS",
                     reference=self.FILES)


def random_netlist(draw: random.Random, ports: Ports, delays: bool) -> str:
    nets = [f"i[{index}]" for index in range(ports.inputs)]
    lines = []

    def delay(most: int) -> str:
        times = [f"{draw.randint(1, 300) * 0.04 + 0.012:.3f}" for _ in range(draw.randint(1, most))]
        return f"#({', '.join(times)})" if delays else ""

    for index in range(ports.outputs):
        net = f"n{index}"
        kind = draw.choice(["wire"] * 6 + ["tri", "tri0", "tri1", "wand", "wor"])
        lines.append(f"{kind} {net}; assign o[{index}] = {net};")
        for _ in range(1 if kind == "wire" else draw.randint(1, 3)):
            a, b, c = draw.choices(nets[:ports.inputs] + nets[-8:], k=3)
            plain = [f"{draw.choice(['and', 'nand', 'or', 'nor', 'xor', 'xnor'])} {delay(2)} "
                     f"({net}, {', '.join(draw.choices(nets, k=draw.randint(2, 6)))});",
                     f"{draw.choice(['buf', 'not'])} {delay(2)} ({net}, {a});"]
            # Icarus skips the delay of a driver whose enable is unknown.
            enable = draw.choice(nets[:ports.inputs]) if delays else b
            floating = [f"assign {delay(1)} {net} = {a} ? {b} : 1'bz;",
                        f"{draw.choice(['bufif0', 'bufif1', 'notif0', 'notif1'])} {delay(3)} ({net}, {a}, {enable});"]
            if not delays:
                plain.append(f"assign {net} = {a} & ~{b} | {c};")
            lines.append(draw.choice(plain + floating if kind == "wire" else plain if "w" in kind else floating))
        nets.append(net)
    return module(ports, lines)


def random_expressions(draw: random.Random, ports: Ports) -> str:
    def operand(depth: int) -> str:
        if depth == 0:
            return draw.choice(["a", "b", "c", "s", "t", "s", "t", "a[2:1]", "b[1:3]", "s[c]", "b[c +: 2]", "3'sd5",
                                "4'd9", "2'sb01", "a[c -: 2]"])
        x, y, z = (operand(draw.randint(0, depth - 1)) for _ in range(3))
        binary = draw.choice("+ - * / % & | ^ ~^ && || == != === !== < <= > >= << >> <<< >>>".split())
        unary = draw.choice("- ~ ! & | ^ ~& ~| ~^ $signed $unsigned".split())
        return draw.choice([f"({x} {binary} {y})"] * 5 + [f"({unary}({x}))", f"({x} ? {y} : {z})",
                                                          f"{{{x}, {{2{{{y}}}}}}}"])

    lines = ["wire [3:0] a = i[3:0]; wire [0:4] b = i[8:4]; wire [1:0] c = i[10:9];",
             "wire signed [3:0] s = i[14:11]; wire signed [2:0] t = i[17:15];"]
    return module(ports, lines + [f"assign o[{low + 5}:{low}] = {operand(3)};" for low in range(0, ports.outputs, 6)])


def random_primitives(draw: random.Random, ports: Ports) -> tuple[str, list[str]]:
    """Sequential tables without conflicts, and rows that change one input at a time."""
    tables, lines = "", []
    for index in range(ports.outputs):
        names = [f"a{position}" for position in range(draw.randint(2, 5))]
        rows = []
        for edge in range(len(names)):
            for shape in draw.choice(["rf", "pn", "*", ["(?0)", "(?1)", "(bx)"]]):
                other = draw.choice([position for position in range(len(names)) if position != edge])
                for level in "01x":
                    entries = [shape if k == edge else level if k == other else "?" for k in range(len(names))]
                    rows.append(f"{' '.join(entries)} : {draw.choice('????b0')} : {draw.choice('0011--x')};")
        tables += (f"primitive p{index}(q, {', '.join(names)}); output q; reg q; input {', '.join(names)};\n"
                   + "\n".join(["table", *rows, "endtable endprimitive\n"]))
        pins = ", ".join(f"i[{pin}]" for pin in draw.sample(range(ports.inputs), len(names)))
        lines.append(f"p{index} u{index}(o[{index}], {pins});")
    vectors = ["X" * ports.inputs]
    for position in draw.choices(range(ports.inputs), k=300):
        vectors.append(vectors[-1][:position] + draw.choice("010101XZ") + vectors[-1][position + 1:])
    return tables + module(ports, lines), vectors


def module(ports: Ports, lines: list[str]) -> str:
    head = f"`timescale 1ns / 10ps\nmodule top(input [{ports.inputs - 1}:0] i, output [{ports.outputs - 1}:0] o);"
    return "\n".join([head, *lines, "endmodule\n"])


@harness.needs_icarus
class RandomVerilogTest(IcarusComparison):
    def test_gates_with_x_and_z(self):
        ports = Ports(12, 100)
        for seed in SEEDS:
            with self.subTest(seed=seed):
                source = self.write("top.v", random_netlist(random.Random(seed), ports, delays=False))
                self.compare([source], ports, random_rows(seed, ports.inputs, 100, unknown=0.2))

    def test_delays_while_gates_still_switch(self):
        ports = Ports(12, 40)
        for seed in SEEDS:
            with self.subTest(seed=seed):
                source = self.write("top.v", random_netlist(random.Random(seed), ports, delays=True))
                self.compare([source], ports, random_rows(seed, ports.inputs, 50), period_ps=20_004)

    def test_operators_with_their_widths_and_signs(self):
        ports = Ports(18, 240)
        for seed in SEEDS:
            with self.subTest(seed=seed):
                source = self.write("top.v", random_expressions(random.Random(seed), ports))
                self.compare([source], ports, random_rows(seed, ports.inputs, 100, unknown=0.05))

    def test_sequential_primitives(self):
        ports = Ports(6, 6)
        for seed in SEEDS:
            with self.subTest(seed=seed):
                text, rows = random_primitives(random.Random(seed), ports)
                self.compare([self.write("top.v", text)], ports, rows, "--clock", "none")


class LargeVerilogTest(harness.Test):
    def test_a_long_chain_of_gates_and_assignments(self):
        count = 200_000 if harness.EXHAUSTIVE else 20_000
        lines = [f"not (m{k}, n{k}); assign n{k + 1} = m{k};" for k in reversed(range(count))]
        source = self.write("chain.v", module(Ports(1, 1), ["assign n0 = i;", *lines, f"assign o = n{count};"]))
        self.assertEqual(self.vsim(source, self.write("rows.txt", "0\n1\nZ\n")).stdout, "0\n1\nX\n")


class VerilogSourcesTest(harness.Test):
    def test_macros_and_cells_come_in_any_order(self):
        (self.folder / "headers").mkdir()
        self.write("headers/gate.vh", "`ifndef GATE\n`define GATE nand\n`endif\n")
        files = [self.write("top.v", "module top(input a, b, output y); `CELL u(y, a, b); endmodule\n"),
                 self.write("cells.v", '`include "gate.vh"\n`define CELL used\n'
                                       "module used(output y, input a, b); `GATE (y, a, b); endmodule\n"
                                       "module spare(output y); endmodule\n")]
        rows = self.write("rows.txt", "00\n01\n")
        self.assertEqual(self.vsim(*files, "-I", "headers", rows).stdout, "1\n1\n")
        self.assertEqual(self.vsim(*files[::-1], "-Iheaders", "-DGATE=xor", rows).stdout, "0\n1\n")
        self.assertRegex(self.vsim(*files, rows, status=2).stderr, r"cells.v:1:10: error: cannot find 'gate.vh'")

    def test_a_mix_with_vhdl_is_not_supported(self):
        result = self.vsim(self.write("a.v", "module a; endmodule\n"), harness.ROOT / "circuits/c17.vhd", status=2)
        self.assertIn("not supported", result.stderr)

    @harness.needs_shared
    def test_iscas_circuits(self):
        sources = sorted((harness.SHARED / "circuits/verilog").glob("*.v"))
        self.assertTrue(sources)
        for source in sources:
            with self.subTest(source.name):
                result = self.vsim(source, source.with_suffix(".vec"))
                self.assert_same_lines(result.stdout, source.with_suffix(".out").read_text(), result)
