"""--record writes vectors that read back and check later runs; --format chooses how outputs are printed."""
import csv

import harness
from harness import ROOT, VSIM

C17 = ROOT / "circuits/c17.bench"

EVERY_TYPE = r"""
library ieee;
use ieee.std_logic_1164.all;
package kinds is
  type colour is (red, x, \dark, "green"\);
  type mark is ('#', ' ', ',', 'a');
  type marks is array (0 to 2) of mark;
  type pair is record bits : bit_vector(1 to 2); count : integer range -9 to 9; flag : boolean; end record;
end;

library ieee;
use ieee.std_logic_1164.all, work.kinds.all;
entity top is
  generic (fault : boolean := false);
  port (clk : in std_logic; text : in string(1 to 2); c : in colour; m : in marks; p : in pair; \a b#\ : in std_logic;
        dashes : out std_logic_vector(1 to 2); text_out : out string(1 to 2); c_out : out colour; m_out : out marks;
        p_out : out pair; wire : inout std_logic_vector(1 downto 0); tally : inout integer := 0);
end;
architecture rtl of top is
begin
  dashes <= "--";
  text_out <= text;
  c_out <= c;
  m_out <= m;
  p_out <= (p.bits, p.count, p.flag xor fault);
  wire <= 'Z' & \a b#\;
  tally <= tally + 1 when rising_edge(clk);
end;
"""


class RecordTest(harness.Test):
    def round_trip(self, source, *vectors, name="r.vec"):
        first = self.vsim(source, *vectors, "--record", name)
        again = self.vsim(source, name, "--record", "again-" + name)
        self.assert_same_lines(again.stdout, first.stdout)
        self.assertNotRegex(again.stderr, "warning|title")
        recorded = (self.folder / name).read_bytes()
        self.assertEqual((self.folder / ("again-" + name)).read_bytes(), recorded)
        return recorded.decode("latin-1")

    def test_it_holds_the_header_the_inputs_and_the_outputs(self):
        self.write("t.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(a)\ny = AND(a, b)\n")
        self.write("v.txt", "01\n1h\n")
        self.assertEqual(self.round_trip("t.bench", "v.txt"), "a b y a\n0 1 0 0\n1 H 1 1\n")
        self.assertEqual(self.round_trip("t.bench", "v.txt", name="r.csv"), "a,b,y,a\n0,1,0,0\n1,H,1,1\n")
        self.assertEqual(self.round_trip("t.bench", self.write("v.txt", "b\n0\n")), "b a y a\n0 X 0 X\n")

    def test_every_type_of_port_reads_back_and_catches_a_fault(self):
        self.write("top.vhd", EVERY_TYPE)
        for name in "r.vec", "r.csv":
            self.round_trip("top.vhd", "--random", 1500, name=name)
            self.assertIn("1500 of 1500 vectors", self.vsim("top.vhd", name, "-g", "fault=true", status=1).stderr)

    def test_a_driven_clock_and_a_driven_inout_port_keep_their_columns(self):
        self.write("top.vhd", EVERY_TYPE)
        recorded = self.round_trip("top.vhd", self.write("v.txt", "clk wire(1)\n0 1\n1 Z\n1 0\n"))
        self.assertRegex(recorded, r"^clk wire\(1\) dashes .* wire tally\n0 1 -- .* 1U 0\n1 Z .* ZU 1\n1 0 .* 0U 1\n$")

    def test_odd_names_read_back(self):
        for names in ["x", "z", "1"], ["7"], ["end"], ["a;b", "A;b", "c--d", '"e', "*f", "g[0", "h[1]"], ["x[0]", "h"]:
            with self.subTest(names):
                self.write("t.bench", "".join(f"INPUT({name})\nOUTPUT({name})\n" for name in names))
                self.round_trip("t.bench", "--random", 8)

    def test_a_design_without_inputs(self):
        self.write("t.bench", "OUTPUT(q)\nq = DFF(n)\nn = NOT(q)\n")
        self.assertRegex(self.round_trip("t.bench", "--random", 3), "q\n0\n1\n0\n$")
        self.assertEqual(self.vsim("t.bench", self.write("v.txt", "q\n0\n-- next\n1\n")).stdout, "0\n1\n")

    def test_it_is_the_same_under_every_kernel(self):
        expected = self.round_trip(C17, "--random", 300)
        for ranks, options in (0, ["-j", "2"]), (2, []):
            self.vsim(C17, "--random", 300, "--record", "k.vec", "--cluster-size", 1, *options, ranks=ranks)
            self.assertEqual((self.folder / "k.vec").read_text(), expected)
        self.assertEqual(self.vsim(C17, "--random", 300, "--record", "-").stdout, expected)

    def test_a_run_that_breaks_off_leaves_the_old_file(self):
        self.write("r.vec", "old")
        self.vsim(C17, self.write("v.txt", "00000\n" * 9000 + "oops\n"), "--record", "r.vec", status=2)
        self.execute("sh", "-c", '"$0" "$1" --random 900000 --record r.vec | head -n 1', VSIM, C17)
        self.assertEqual((self.folder / "r.vec").read_text(), "old")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["r.vec", "v.txt"])

    def test_paths_that_would_lose_data_are_refused(self):
        self.write("v.txt", "00000\n")
        self.assertIn("is an input", self.vsim(C17, "v.txt", "--record", "./v.txt", status=2).stderr)
        self.execute("sh", "-c", '"$0" "$1" - --record v.txt < v.txt', VSIM, C17, status=2)
        self.assertIn("both write", self.vsim(C17, "v.txt", "--record", "f", "--stats", "./f", status=2).stderr)
        self.assertIn("needs vectors", self.vsim(C17, "--record", "f", status=2).stderr)
        self.assertIn("No space", self.vsim(C17, "v.txt", "--record", "/dev/full", status=3).stderr)
        self.assertEqual((self.folder / "v.txt").read_text(), "00000\n")

    def test_csv_has_a_heading_and_a_cell_for_each_port(self):
        self.write("top.vhd", EVERY_TYPE)
        rows = list(csv.reader(self.vsim("top.vhd", "--random", 50, "--format", "csv").stdout.split("\n")[:-1]))
        self.assertEqual(rows[0], ["dashes", "text_out", "c_out", "m_out", "p_out", "wire", "tally"])
        self.assertEqual([(len(row), row[-1]) for row in rows[1:]], [(7, str(count)) for count in range(50)])
        self.write("t.bench", "INPUT(@a)\nOUTPUT(@a)\n")
        self.assertEqual(self.vsim("t.bench", self.write("v.txt", "1\n"), "--format=csv").stdout, "'@a\n1\n")

    def test_no_format_prints_nothing_and_still_checks(self):
        self.assertEqual(self.vsim(C17, self.write("v.txt", "00000 11\n"), "--format", "none", status=1).stdout, "")
