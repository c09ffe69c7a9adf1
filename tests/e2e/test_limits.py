"""Below the limits of docs/limits.md long inputs cost no more than their length, and a lack of memory is reported."""
from harness import VSIM
from limits import Limited, architecture, each, module, process


class LongInputTest(Limited):
    """Each would take many minutes or gigabytes if its cost grew with the square of its length, or faster."""

    def test_many_errors_in_one_line(self):
        self.assertIn("only the first 20", self.vhdl(process("", each(150_000, "u@ := 1;")), status=2).stderr)

    def test_a_literal_of_many_types(self):
        self.vhdl(process(each(10_000, "type e@ is (a, b); variable v@ : e@;"), each(400, "v@ := b; v@ := a;")))

    def test_nested_subprograms(self):
        self.vhdl(process(each(100, "function f@ return integer is ") + "begin return 7; end;" +
                          "".join(f"begin return f{index}; end;" for index in range(99, 0, -1)), "assert f0 = 7;"))

    def test_constants_that_double(self):
        self.vhdl(process('variable s : bit_vector(0 to 0); constant c0 : bit_vector := "";' +
                          each(80, "constant c$ : bit_vector := c@ & c@;"),
                          "case s is when c80 & '1' => assert false; when others => null; end case;"))

    def test_a_large_rom(self):
        choices = "".join(f'when "{word:012b}" => y <= x"{word * 7 % 16:x}";' for word in range(4096))
        self.vhdl(architecture('signal s : std_logic_vector(11 downto 0) := x"fff"; signal y : bit_vector(3 downto 0);',
                               f'process (s) begin case s is {choices} when others => y <= x"0"; end case; end process;'
                               'process begin wait for 1 ns; assert y = x"9"; wait; end process;'), megabytes=400)

    def test_a_long_waveform(self):
        def source(count):
            return architecture("signal s : integer := 0;", f"""
                process begin
                    for i in 1 to {count} loop s <= transport i after 2 * i * 1 ns; end loop;
                    s <= transport -1 after {count + 1} ns;
                    for i in 1 to {count // 2} loop wait on s; assert s = i and now = 2 * i * 1 ns; end loop;
                    wait on s; assert s = -1;
                    wait on s; assert false;
                end process;""")
        self.vhdl(source(600_000))
        self.vhdl(source(1000), "--sync", "rollback-check")

    def test_a_long_line_of_textio(self):
        self.vhdl(process("variable l : line;", """
            for i in 1 to 2000000 loop write(l, character'val(i mod 128)); end loop;
            assert l'left = 1 and l'length = 2000000;
            for i in l'range loop assert l(i) = character'val(i mod 128); end loop;"""))

    def test_nested_counts_and_bounds(self):
        for value in "{" * 80 + "1'b1" + "{1'b1}}" * 80, "!" + "p[" * 80 + "0" + ":0]" * 80:
            self.assertEqual(self.verilog(module(f"parameter p = 0; assign y = {value};")).stdout, "1\n")

    def test_a_wide_power(self):
        expected = pow(3, 2**2048 - 5, 2**2048) >> 2016
        source = module("parameter [2047:0] b = 3, e = -5; assign y = b ** e >> 2016;", width=32)
        self.assertEqual(self.verilog(source, "0" * 32).stdout, f"{expected:032b}\n")

    def test_a_wide_shift(self):
        rows = [3, 2**3999 + 1]
        result = self.verilog(module("assign y = a << a;", width=4000), "\n".join(f"{row:04000b}" for row in rows),
                              megabytes=400)
        self.assertEqual(result.stdout, f"{24:04000b}\n{0:04000b}\n")

    def test_a_decoder_of_many_registers(self):
        source = module("reg [7999:0] r; assign y = r; always @* begin r = 0; case (a[15:0]) 5: r[0] = 1;" +
                        each(7999, "@: r[$] = 1;") + " default: r[1] = 1; endcase end", width=8000)
        result = self.verilog(source, "\n".join(f"{row:08000b}" for row in (4, 5, 7998, 9000)), megabytes=400)
        self.assertEqual(result.stdout.split(), [f"{1 << bit:08000b}" for bit in (5, 0, 7999, 1)])


class LowMemoryTest(Limited):
    def test_many_threads_fit_a_small_limit(self):
        self.vsim("generate", "multiplier", "-o", "dut.bench")
        for run in ["dut.bench", "--random", 50], ["model", "phold", "-g", "end=5"]:
            expected = self.vsim(*run).stdout
            for threads in 1, 2, 16:
                self.assertEqual(self.limited(*run, "-j", threads, megabytes=100).stdout, expected)

    def test_wherever_memory_runs_out_the_run_ends_with_a_message(self):
        self.vsim("generate", "mesh", "-g", "rows=24", "-g", "columns=24", "-o", "dut.bench")
        self.write("t.vhd", process("variable a : integer_vector(0 to 39999);",
                                    f"a := ({each(40_000, '@ => v', ',')});"))
        script = """for megabytes in $(seq 36 4 200); do
                        (ulimit -v $((megabytes * 1024)); exec "$0" "$@" >/dev/null 2>error) && exit
                        echo "$? $(cat error)"
                    done; exit 1"""
        for run in [["t.vhd"], ["dut.bench", "--random", 2, "-j", 2, "--cluster-size", 20],
                    ["model", "phold", "-g", "end=3", "-g", "lps=10000", "-j", 4, "--throttle", "none"]]:
            endings = self.execute("sh", "-c", script, VSIM, *run).stdout
            self.assertRegex(endings, r"\A([23] vsim: error: (out of memory|cannot start \d threads).*\n)+\Z")

    def test_threads_that_cannot_start(self):
        result = self.limited("model", "phold", "-g", "end=1", "-j", 256, status=3, megabytes=100)
        self.assertRegex(result.stderr, "cannot start 256 threads|out of memory")

    def test_a_design_that_does_not_fit(self):
        for run, source in [(self.vhdl, architecture("signal s : bit_vector(1 to 30000000);")),
                            (self.verilog, module(each(40, "wire [1048575:0] w@;")))]:
            self.assertIn("out of memory while loading", run(source, status=2, megabytes=100).stderr)

    def test_a_run_that_does_not_fit(self):
        source = architecture("signal s : integer; signal c : bit;", """
            c <= not c after 1 ns;
            process begin
                report "started"; wait for 5 ns;
                for i in 1 to integer'high loop s <= transport i after i * 1 ns; end loop;
            end process;""")
        runs = [self.vhdl(source, *kernel, status=3, megabytes=100) for kernel in ([], ["-j", 2], ["--machine", 2])]
        for run in runs:
            self.assertRegex(run.stderr, "(?s)started.*out of memory")

    def test_a_model_that_does_not_fit(self):
        for threads in 1, 2:
            result = self.limited("model", "phold", "-g", "lps=5000000", "-j", threads, status=3, megabytes=100)
            self.assertIn("out of memory", result.stderr)

    def test_memory_that_runs_out_in_a_step_that_is_undone_leaves_no_trace(self):
        source = architecture("signal c, stop : bit;", """
            process begin
                for i in 1 to 2000 loop c <= not c; wait for 1 ns; end loop;
                stop <= '1'; wait;
            end process;
            process variable l : line; begin
                wait for 3 us;
                if stop = '0' then l := new string(1 to 500000000); end if;
                report "done"; wait;
            end process;""")
        self.write("t.vhd", source)
        result = self.limited("t.vhd", "--machine", 2, "--cluster-size", 1, "--throttle", "none",
                              megabytes=200)
        self.assertEqual(result.stderr, self.limited("t.vhd", megabytes=200).stderr)
        self.assertIn("done", result.stderr)
