"""VCD files hold what GHDL's hold, are the same under every kernel, and can be narrowed by name and time."""
import itertools
import random
import re
import shutil
import unittest

import harness
import vcd
from harness import ROOT, SHARED, needs_ghdl, needs_shared
from netlists import random_bench, testbench

NS = 1_000_000
MIXED = [ROOT / "tests/e2e/mixed.vhd", "--random", 40]
KERNELS = [(["-j", 2], 0), ([], 2), (["--machine", 5, "--cluster-size", 1], 0), (["--sync", "rollback-check"], 0),
           (["--sync", "conservative", "-j", 2], 0)]

TYPES = """library ieee;
use ieee.std_logic_1164.all;
entity types is end;
architecture a of types is
  type state is (idle, busy);
  type pair is record valid : boolean; data : bit_vector(1 downto 0); end record;
  type pairs is array (1 to 2) of pair;
  type words is array (1 downto 0) of std_logic_vector(0 to 1);
  signal s : state;
  signal p : pairs;
  signal w : words := ("ZH", "-U");
  signal n : integer := -2;
  signal r : real := 0.5;
  signal t : time := 1 hr;
  signal text : string(1 to 3) := "a b";
  signal \\odd name\\, glitch : bit;
  signal nothing : bit_vector(1 to 0);
begin
  process begin
    wait for 2 ns;
    s <= busy; p(2) <= (true, "10"); w(0)(1) <= 'L'; n <= 5; r <= -1.25e30; t <= 3 fs; text(3) <= '\\';
    glitch <= '1';
    wait for 0 ns;
    glitch <= '0';
    wait;
  end process;
end;
"""


class Waves(harness.Test):
    def waves(self, *arguments, status=0):
        self.vsim(*arguments, "--wave", "out.vcd", status=status)
        return vcd.read(self.folder / "out.vcd")

    def assert_same_under_every_kernel(self, *arguments, status=0):
        self.assertGreater(sum(map(len, self.waves(*arguments, "-j", 1, status=status).values())), 20)
        expected = (self.folder / "out.vcd").read_text()
        for options, ranks in KERNELS:
            result = self.vsim(*arguments, *options, "--wave", "other.vcd", ranks=ranks, status=status)
            self.assert_same_lines((self.folder / "other.vcd").read_text(), expected, result)

    def assert_same_as_ghdl(self, ours, theirs, least):
        self.assertEqual(sorted(ours), sorted(theirs))
        self.assertGreater(sum(map(len, ours.values())), least)
        for name in ours:
            self.assertEqual(ours[name], theirs[name], name)

    def ghdl_waves(self, *sources):
        self.execute("ghdl-mcode", "-c", *sources, "-r", "tb", "--vcd=ghdl.vcd")
        return vcd.read(self.folder / "ghdl.vcd")


@needs_ghdl
class WavesAgainstGhdlTest(Waves):
    def test_every_net_of_a_circuit_with_mixed_delays(self):
        self.vsim("convert", self.write("dut.bench", random_bench(seed=3, gates=200, flip_flops=12)), "-o", "dut.vhd")
        generator = random.Random(3)
        source = re.sub(r"after 1 ns", lambda _: f"after {generator.choice([0, 300, 1000, 1700])} ps",
                        (self.folder / "dut.vhd").read_text())
        self.assertIn("after 1700 ps", source)
        interface = testbench.interface_of(source)
        self.write("dut.vhd", source)
        self.write("tb.vhd", testbench.for_ghdl(interface, "rows.txt"))
        self.write("rows.txt", testbench.random_rows(interface.bits(inputs=True), 30, unknown=0.02))
        self.assert_same_as_ghdl(self.waves("dut.vhd", "tb.vhd"), self.ghdl_waves("dut.vhd", "tb.vhd"), least=3000)

    @needs_shared
    def test_a_netlist_of_cells_under_a_vector_file(self):
        self.execute("python3", SHARED / "tools/make-case", SHARED / "circuits/iscas89/s1423.bench", ".",
                     "--vectors", 30, "--delays", "mixed", "--unknown", "0.02")
        theirs = {name.split(".", 1)[1]: history for name, history in self.ghdl_waves("dut.vhd", "tb.vhd").items()
                  if "." in name}
        self.assert_same_as_ghdl(self.waves("dut.vhd", "vectors.txt"), theirs, least=10000)


class WavesTest(Waves):
    def test_ports_that_are_tied_off_keep_their_own_types(self):
        source = self.write("tied.vhd", """library ieee; use ieee.std_logic_1164.all;
            entity tied is end;
            architecture a of tied is begin
              b : block
                port (x : std_logic; one : bit; note : severity_level := warning; yes : boolean;
                      xs : std_logic_vector(0 to 1); ones : bit_vector(0 to 1));
                port map (x => 'X', one => '1', yes => true, xs => "XU", ones => "10");
              begin end block;
            end;""")
        self.assertEqual(self.waves(source), {
            "b.x": [(0, "x")], "b.one": [(0, "1")], "b.note": [(0, "warning")], "b.yes": [(0, "1")],
            "b.xs[0:1]": [(0, "xu")], "b.ones[0:1]": [(0, "10")]})

    def test_each_class_of_type(self):
        def change(before, after):
            return [(0, before), (2 * NS, after)]

        self.assertEqual(self.waves(self.write("types.vhd", TYPES)), {
            "s": change("idle", "busy"),
            "p(1).valid": [(0, "0")], "p(1).data[1:0]": [(0, "00")],
            "p(2).valid": change("0", "1"), "p(2).data[1:0]": change("00", "10"),
            "w(1)[0:1]": [(0, "zh")], "w(0)[0:1]": change("-u", "-l"),
            "n": change(str(2**32 - 2), "5"),
            "r": change("0.5", "-1.25e+30"),
            "t": change(str(3600 * 10**15), "3"),
            "text": change(r"a\040b", r"a\040\\"),
            "\\odd_name\\": [(0, "0")],
            "glitch": [(0, "0")]})

    def test_a_netlist_format_has_four_values_and_its_clock(self):
        self.write("n.bench", "INPUT(a)\nOUTPUT(q[0])\nq[0] = DFF(n)\nn = NOT(a)\n")
        self.assertEqual(self.waves("n.bench", self.write("n.vec", "0\nZ\n"), "--period", "100ns"), {
            "a": [(0, "0"), (100 * NS, "z")],
            "n": [(0, "x"), (NS, "1"), (101 * NS, "x")],
            "q[0]": [(0, "0"), (51 * NS, "1"), (151 * NS, "x")],
            "clk": [(0, "0"), (50 * NS, "1"), (75 * NS, "0"), (150 * NS, "1"), (175 * NS, "0")]})
        self.assertTrue((self.folder / "out.vcd").read_text().endswith(f"#{200 * NS}\n"))

    def test_patterns_choose_by_name_or_path(self):
        self.write("types.vhd", TYPES)
        for patterns, names in [(["T*"], ["t", "text"]), (["types.n", "/types/r"], ["n", "r"]), (["[rs]"], ["r", "s"]),
                                (["valid"], None), (["*.valid"], ["p(1).valid", "p(2).valid"]),
                                (["p(2)"], ["p(2).data[1:0]", "p(2).valid"]), (["w"], ["w(0)[0:1]", "w(1)[0:1]"])]:
            options = itertools.chain(*(["--wave-signals", pattern] for pattern in patterns))
            if names:
                self.assertEqual(sorted(self.waves("types.vhd", *options)), names)
            else:
                self.assertIn("no signal matches", self.vsim("types.vhd", "--wave", "x.vcd", *options, status=2).stderr)
                self.assertFalse((self.folder / "x.vcd").exists())

    def test_brackets_may_stand_for_themselves(self):
        self.write("n.bench", "INPUT(a[0])\nOUTPUT(y)\ny = NOT(a[0])\n")
        self.assertEqual(list(self.waves("n.bench", "--random", 1, "--wave-signals", "a[0]")), ["a[0]"])

    def test_a_window_opens_with_every_value(self):
        first, last = 7_000 * NS + 700_000, 20_500 * NS
        whole = self.waves(*MIXED)
        expected = {name: [(first, [value for time, value in history if time <= first][-1]),
                           *((time, value) for time, value in history if first < time <= last)]
                    for name, history in whole.items()}
        self.assertEqual(self.waves(*MIXED, "--wave-from", f"{first}fs", "--wave-to", f"{last}fs"), expected)

    def test_a_window_after_the_end_gets_a_warning(self):
        self.assertIn("before --wave-from", self.vsim(*MIXED, "--wave", "out.vcd", "--wave-from", "1sec").stderr)

    def test_waves_change_neither_output_nor_events(self):
        plain, plain_stats = self.vsim_with_stats(*MIXED)
        watched, stats = self.vsim_with_stats(*MIXED, "--wave", "out.vcd", "--wave-from", "3333ns")
        self.assertEqual((watched.stdout, stats["events"]), (plain.stdout, plain_stats["events"]))

    def test_wrong_calls_are_refused(self):
        for options, message in [(["--wave-to", "1us"], "--wave"), (["--wave", "a.fst"], "not supported"),
                                 (["--wave", "a.vcd", "--wave-from", "2us", "--wave-to", "1us"], "--wave-from")]:
            self.assertIn(message, self.vsim(*MIXED, *options, status=2).stderr)

    def test_a_full_disk_breaks_the_run(self):
        self.assertIn("/dev/full", self.vsim(*MIXED, "--wave", "/dev/full", status=3).stderr)

    @unittest.skipUnless(shutil.which("vcd2fst"), "GTKWave is not installed")
    def test_gtkwave_reads_what_was_written(self):
        for run in MIXED, [self.write("types.vhd", TYPES)]:
            ours = self.waves(*run)
            self.execute("vcd2fst", "out.vcd", "out.fst")
            self.execute("fst2vcd", "out.fst", "-o", "back.vcd")
            self.assertEqual(vcd.read(self.folder / "back.vcd"), ours)


class WavesUnderKernelsTest(Waves):
    def test_gates(self):
        self.write("random.bench", random_bench(seed=1, gates=300, flip_flops=20))
        self.assert_same_under_every_kernel("random.bench", "--random", 50, "--period", "12ns")

    def test_processes_and_buses_in_a_window(self):
        self.assert_same_under_every_kernel(*MIXED, "--wave-from", "5001ns", "--wave-to", "30us")

    def test_a_run_that_an_assertion_stops(self):
        self.write("stops.vhd", MIXED[0].read_text().replace("if seen mod 4 = 0", "if now > 9 us"))
        self.assert_same_under_every_kernel("stops.vhd", "--random", 40, "--assert-level", "note",
                                            "--fail-level", "note", status=1)
