"""When outputs are X or U, the closing notes say where that comes from."""
import re

import harness

DESIGN = """
library ieee;
use ieee.std_logic_1164.all;
entity top is port (clk, a, b : in std_logic; y : out std_logic); end;
architecture rtl of top is
  component missing is port (i : in std_logic; o : out std_logic); end component;
  signal s, elsewhere : std_logic;
begin
  elsewhere <= a when rising_edge(clk);
  y <= s xor b;
  {}
end;
"""


class UnknownOutputsTest(harness.Test):
    def notes(self, statements, vectors="01\n10\n11\n", *options, ranks=0):
        result = self.vsim(self.write("top.vhd", DESIGN.format(statements)), self.write("v.txt", vectors), *options,
                           ranks=ranks)
        return re.findall("note: (outputs are X.*|they depend.*|the design's own.*)", result.stderr)

    def test_each_origin_is_named_alone(self):
        for statements, vectors, origin in [
            ("s <= a when rising_edge(clk);", "01\n", "flip-flops without a start value: s; --init 0"),
            ("process begin wait until clk = '1'; s <= a; report \"\"; end process;", "01\n", "flip-flops.*: s;"),
            ("", "01\n", "undriven nets: s;"),
            ("u : missing port map (a, s);", "01\n", r"unbound components: s \(of u\);"),
            ("s <= a;", "b\n1\n", "inputs that the header leaves out: a;"),
            ("s <= a;", "01\nx1\n", "inputs that the vectors give neither 0 nor 1: a$"),
            ("s <= a; s <= b;", "01\n", "several drivers: s;"),
            ("s <= b when a = '1';", "01\n", "latches that start unknown: s;"),
            ("s <= a or 'X';", "01\n", "an X that it assigns"),
        ]:
            with self.subTest(statements):
                summary, note = self.notes(statements, vectors)
                self.assertRegex(summary, "in 1 of . vectors, at 1?500ns: y")
                self.assertRegex(note, origin)

    def test_nothing_is_said_when_all_outputs_are_known(self):
        self.assertEqual(self.notes("s <= a when rising_edge(clk);", "01\n", "--init", 0), [])

    def test_the_notes_are_the_same_under_every_kernel(self):
        arguments = "s <= a when rising_edge(clk);", "01\n" * 70 + "0x\n" * 500, "--stop-time", "9us"
        expected = self.notes(*arguments)
        self.assertEqual(len(expected), 2)
        self.assertEqual(self.notes(*arguments, "-j", 2, "--cluster-size", 1), expected)
        self.assertEqual(self.notes(*arguments, "--cluster-size", 1, ranks=2), expected)

    def test_bits_of_verilog_are_named_as_in_verilog(self):
        self.write("m.v", "module m(input [1:0] a, output [1:0] y); wire [1:0] n; assign y = a ^ n; endmodule\n")
        messages = self.vsim("m.v", self.write("m.vec", "a(1) a(0) y\n0 0 -1\n"), status=1).stderr
        self.assertIn("differs in y[0]", messages)
        self.assertRegex(messages, r"undriven nets: n\[\d\], n\[\d\]")
