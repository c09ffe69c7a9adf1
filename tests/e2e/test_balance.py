"""Circuits get clusters to move where that pays, and moving them changes no output."""
import json

import harness

# Units that a decoded counter enables in turn, between a registered input and a registered output.
TURNS = """
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity turns is port (clk : in std_logic; x : in unsigned(15 downto 0); y : out unsigned(15 downto 0)); end;
architecture rtl of turns is
  type words is array (natural range <>) of unsigned(15 downto 0);
  signal count : unsigned(9 downto 0) := (others => '0');
  signal taken : unsigned(15 downto 0) := (others => '0');
  signal results : words(0 to 7) := (others => (others => '0'));
begin
  process (clk) begin
    if rising_edge(clk) then
      count <= count + 1;
      taken <= x;
      y <= results(2 * to_integer(count(9 downto 8))) xor results(2 * to_integer(count(9 downto 8)) + 1);
    end if;
  end process;
  unit : for u in 0 to 7 generate
    signal enable : std_logic;
    signal q : words(0 to 24) := (others => (others => '0'));
  begin
    enable <= '1' when count(9 downto 8) = u / 2 else '0';
    stage : for s in 0 to 24 generate
      process (clk) begin
        if rising_edge(clk) and enable = '1' then
          if s = 0 then q(s) <= taken + q(24); else q(s) <= rotate_left(q(s) + q((s + 24) mod 25), 1) + u; end if;
        end if;
      end process;
    end generate;
    results(u) <= q(24);
  end generate;
end;
"""

# Counters that run apart, and two processes that log them through a shared variable and a file.
LOGGERS = """
use std.textio.all;
entity tb is end;
architecture run of tb is
  type numbers is array (0 to 7) of natural;
  signal clk : bit;
  signal counts : numbers := (others => 1);
  shared variable total : natural := 0;
  file log : text open write_mode is "log.txt";
begin
  clk <= not clk after 5 ns when now < 10 us;
  counter : for n in 0 to 7 generate
    process (clk) begin
      if clk = '1' then counts(n) <= (3 * counts(n) + counts((n + 1) mod 8) + n) mod 1009; end if;
    end process;
  end generate;
  logger : for n in 0 to 1 generate
    process (counts(4 * n))
      variable text_line : line;
    begin
      total := (2 * total + counts(4 * n)) mod 9973;
      write(text_line, total);
      writeline(log, text_line);
      write(text_line, total);
      writeline(output, text_line);
    end process;
  end generate;
end;
"""


class BalancedCircuitTest(harness.Test):
    def banks(self, *settings):
        self.vsim("generate", "banks", "-gwords=8", "-gdwell=400", *settings, "-o", "banks.bench")
        return "banks.bench", "--random", 1600

    def assert_balancing_pays(self, *run):
        expected = self.vsim(*run[:3], "-j", 1).stdout
        fixed, off = self.vsim_with_stats(*run, "--machine", 2, "--balance", "off")
        moved, auto = self.vsim_with_stats(*run, "--machine", 2)
        self.assert_same_lines(fixed.stdout, expected)
        self.assert_same_lines(moved.stdout, expected)
        self.assertEqual((off["design"]["lps"], off["migrations"]), (2, 0))
        self.assertGreater(auto["migrations"], 0)
        self.assertGreater(auto["machine"]["speedup"], 1.3 * off["machine"]["speedup"])

    def halves(self, design):
        """A partition file with the first half of the gates and processes in one part."""
        _, stats = self.vsim_with_stats(design, "--random", 1)
        count = stats["design"]["gates"] + stats["design"]["processes"]
        return self.write("halves.part", "".join(f"{2 * index // count}\n" for index in range(count)))

    def test_banks_gain_from_a_lopsided_start(self):
        for settings in [], ["-gbanks=16", "-gactive=4"], ["-gactive=1", "-gwords=32"]:
            with self.subTest(settings):
                self.assert_balancing_pays(*self.banks(*settings), "--partition", "dfs")

    def test_banks_gain_under_a_partition_file(self):
        self.assert_balancing_pays(*self.banks(), "--partition", self.halves("banks.bench"))

    def test_a_design_of_processes_gets_a_cluster_for_each_unit(self):
        run = self.write("turns.vhd", TURNS), "--random", 1024
        result, stats = self.vsim_with_stats(*run, "--machine", 2, "--partition", self.halves("turns.vhd"))
        self.assert_same_lines(result.stdout, self.vsim(*run, "-j", 1).stdout)
        self.assertIn(stats["design"]["lps"], range(8, 13))

    def test_dormant_blocks_get_clusters_although_the_start_is_even(self):
        run = self.banks()
        expected = self.vsim(*run, "-j", 1).stdout
        for options, ranks in (["--machine", 2], 0), ([], 2):
            result, stats = self.vsim_with_stats(*run, *options, ranks=ranks)
            self.assert_same_lines(result.stdout, expected)
            self.assertGreaterEqual(stats["design"]["lps"], 8)

    def test_a_conservative_run_keeps_its_parts_whole(self):
        _, stats = self.vsim_with_stats(*self.banks(), "--machine", 2, "--sync", "conservative")
        self.assertEqual(stats["design"]["lps"], 2)

    def assert_stays_whole(self, design):
        for workers in 2, 8:
            with self.subTest(design, workers=workers):
                _, stats = self.vsim_with_stats(design, "--random", 100, "--machine", workers)
                self.assertEqual((stats["design"]["lps"], stats["migrations"]), (workers, 0))

    def test_an_even_circuit_has_one_cluster_for_each_worker(self):
        for kind, *settings in ["mesh"], ["multiplier"], ["banks", "-gactive=8", "-gwords=8"]:
            self.vsim("generate", kind, *settings, "-o", f"{kind}.bench")
            self.assert_stays_whole(f"{kind}.bench")

    @harness.needs_shared
    def test_idle_gates_among_busy_ones_are_no_reason_for_clusters(self):
        for name in "s13207", "s15850", "s38417":
            self.assert_stays_whole(harness.SHARED / f"circuits/iscas89/{name}.bench")

    def test_a_named_balancer_always_has_something_to_move(self):
        for kind in "mesh", "multiplier":
            self.vsim("generate", kind, "-o", "made.bench")
            run = "made.bench", "--random", 100
            result, stats = self.vsim_with_stats(*run, "--machine", 2, "--balance", "random:1")
            self.assert_same_lines(result.stdout, self.vsim(*run).stdout)
            self.assertIn(stats["design"]["lps"], range(6, 33))
            self.assertGreater(stats["migrations"], 0)

    def test_partitions_are_compared_without_a_balancer_unless_one_is_named(self):
        def speedup(*options):
            result = self.vsim("partition", *run, "--parts", 2, "--method", "dfs", "--json", "-", *options)
            return json.loads(result.stdout)[0]["speedup"]

        run = self.banks()
        off = speedup("--balance", "off")
        self.assertEqual(speedup(), off)
        self.assertGreater(speedup("--balance", "auto"), 1.3 * off)


class MigratingProcessTest(harness.Test):
    def check(self, *run, files=()):
        def outcome(result):
            reports = [line for line in result.stderr.splitlines() if not line.startswith("vsim:")]
            return result.stdout, reports, [(self.folder / name).read_text() for name in files]

        expected = outcome(self.vsim(*run, "-j", 1))
        self.assertTrue(any(expected))
        for options, ranks in (["--machine", 3], 0), (["-j", 2], 0), ([], 2):
            with self.subTest(options, ranks=ranks):
                for name in files:
                    (self.folder / name).unlink()
                result, stats = self.vsim_with_stats(*run, *options, "--balance", "random:1", "--cluster-size", 1,
                                                     ranks=ranks)
                self.assertEqual(outcome(result), expected)
                # How many rounds a real run has is up to the scheduler.
                if "--machine" in options:
                    self.assertGreater(stats["migrations"], 0)

    def test_files_and_shared_variables(self):
        self.check(self.write("loggers.vhd", LOGGERS), files=["log.txt"])

    def test_a_large_memory(self):
        for as_signal in "false", "true":
            self.check(harness.ROOT / "circuits/ram/ram_tb.vhd", "-gaddress_bits=12", "-gcycles=600",
                       f"-gas_signal={as_signal}")

    def test_a_processor(self):
        self.check(harness.ROOT / "circuits/cpu/cpu.vhd", harness.ROOT / "circuits/cpu/cpu_tb.vhd")
