"""The limits of docs/limits.md hold from both sides, and below them long inputs cost no more than their length."""
import re
import unittest

import harness
from harness import ROOT, VSIM

C17 = ROOT / "circuits/c17.bench"
IS_SANITIZED = re.search(rb"lib[at]san\.so|__sanitizer_print_stack_trace", VSIM.read_bytes())


def each(count, text, separator=""):
    """Repeats a text, with @ for its number and $ for the next."""
    return separator.join(text.replace("@", str(index)).replace("$", str(index + 1)) for index in range(count))


def architecture(declarations, statements=""):
    return ("library ieee; use ieee.std_logic_1164.all; use std.textio.all;\n"
            f"entity t is end; architecture a of t is {declarations} begin {statements} end;\n")


def process(declarations, statements):
    return architecture("", f"process variable v : integer := 1; {declarations} begin {statements} wait; end process;")


def module(items, before="", width=1):
    return f"{before}\nmodule t(input [{width - 1}:0] a, output [{width - 1}:0] y);\n{items}\nendmodule\n"


def recursive_entity(depth, instances="u : entity work.r generic map (n - 1);"):
    return ("entity r is generic (n : integer; k : integer := 0); end;\n"
            f"architecture a of r is begin g : if n > 0 generate {instances} end generate; end;\n" +
            architecture("", f"u : entity work.r generic map ({depth});"))


def chain_of_functions(count):
    return process("function f0(x : integer) return integer is begin return x; end;" +
                   each(count, "function f$(x : integer) return integer is begin return f@(x) + 1; end;"),
                   f"assert f{count}(v) = {count + 1};")


@unittest.skipIf(IS_SANITIZED, "a sanitizer needs its own stack and terabytes of addresses")
class Limited(harness.Test):
    def limited(self, *arguments, status=0, megabytes=2000, stack=None):
        limits = f"ulimit -v {megabytes * 1024}" + (f"; ulimit -s {stack}" if stack else "")
        return self.execute("sh", "-c", f'{limits}; exec "$0" "$@"', VSIM, *arguments, status=status)

    def vhdl(self, text, *arguments, **limits):
        return self.limited(self.write("t.vhd", text), *arguments, **limits)

    def verilog(self, text, rows="0", **limits):
        return self.limited(self.write("t.v", text), self.write("rows.txt", rows + "\n"), **limits)

    def assert_limit(self, run, source, within, past, message, status=2):
        """The side within runs on a tiny `ulimit -s`, too."""
        run(source(within), stack=128)
        self.assertRegex(run(source(past), status=status, stack=128).stderr, f"error: .*{message}")


class VhdlLimitTest(Limited):
    def test_nesting(self):
        for source in [lambda n: process("", f"v := {'(' * n}v{')' * n};"),
                       lambda n: process("", "if v = 1 then " * n + "end if;" * n),
                       lambda n: architecture("", each(n, "b@ : block begin ") + "end block;" * n)]:
            self.assert_limit(self.vhdl, source, 250, 257, "256 levels")

    def test_nested_types(self):
        self.assert_limit(self.vhdl, lambda n: architecture(
            "type t0 is (x);" + each(n, "type t$ is array (0 to 0) of t@;") + f"signal s : t{n};"),
            250, 257, "256 deep")

    def test_operators_in_a_row(self):
        self.assert_limit(self.vhdl, lambda n: process("", f"v := v{' + v' * n}; assert v = {n + 1};"),
                          9_990, 10_001, "10000 operators")

    def test_a_chain_of_subprograms(self):
        self.assert_limit(self.vhdl, chain_of_functions, 3_000, 40_000, "nested too deeply")

    def test_units_that_wait_for_each_other(self):
        self.assert_limit(self.vhdl, lambda n: (
            process("", "v := work.p0.c;") + each(n, "package p@ is constant c : integer := work.p$.c; end;") +
            f"package p{n} is constant c : integer := 0; end;"), 490, 510, "500 units")

    def test_the_depth_of_the_hierarchy(self):
        self.assert_limit(self.vhdl, recursive_entity, 4995, 5005, "levels deep")

    def test_a_hierarchy_that_doubles(self):
        twice = "u : entity work.r generic map (n - 1); v : entity work.r generic map (n - 1);"
        self.assert_limit(self.vhdl, lambda n: recursive_entity(n, twice), 10, 80, "100000000 nets, gates or instances")

    def test_a_hierarchy_that_doubles_and_never_repeats(self):
        twice = "u : entity work.r generic map (n - 1, 2 * k); v : entity work.r generic map (n - 1, 2 * k + 1);"
        self.assert_limit(self.vhdl, lambda n: recursive_entity(n, twice), 10, 30, "500000 recursive instances")

    def test_generated_blocks(self):
        self.assert_limit(self.vhdl, lambda n: architecture("", f"g : for i in 1 to {n} generate end generate;"),
                          100_000, 10_000_001, "10000000 generated blocks")

    def test_nested_generate_loops(self):
        loops = "g : for i in 1 to {0} generate h : for j in 1 to {0} generate end generate; end generate;"
        self.assert_limit(self.vhdl, lambda n: architecture("", loops.format(n)), 500, 4000, "generated blocks")

    def test_a_generate_loop_over_all_of_64_bits(self):
        source = architecture(f"type wide is range -{2**63 - 1} to {2**63 - 1};",
                              "g : for i in wide generate end generate;")
        self.assertIn("generated blocks", self.vhdl(source, status=2).stderr)

    def test_the_size_of_a_signal(self):
        self.assert_limit(self.vhdl, lambda n: architecture(f"signal s : bit_vector(1 to {n});"),
                          100_000, 2**31 - 1, "scalar signals")

    def test_a_bit_string(self):
        self.assert_limit(self.vhdl, lambda n: architecture(f'constant c : bit_vector := {n}x"0";'),
                          2**20, 2**24 + 1, "16777216 bits")

    def test_the_size_of_a_variable(self):
        self.assert_limit(self.vhdl, lambda n: process(f"variable s : string(1 to {n});", "s(v) := 'a';"),
                          10**7, 2**30 + 1, "1024 MB", status=3)

    def test_the_width_of_a_field(self):
        self.assert_limit(self.vhdl, lambda n: process("variable l : line;", f"write(l, v, right, {n});"),
                          10**6, 2**31 - 1, "1024 MB", status=3)

    def test_nested_calls(self):
        self.assert_limit(self.vhdl, lambda n: process(
            "procedure p(n : integer) is begin if n > 0 then p(n - v); end if; end;", f"p({n});"),
            99_990, 100_001, "100000 deep", status=3)

    def test_endless_recursion_in_elaboration(self):
        source = architecture("function f return integer is begin return f + 1; end; constant c : integer := f;")
        self.assertIn("100000 deep", self.vhdl(source, status=2).stderr)

    def test_endless_output_without_a_wait(self):
        source = process('file f : text open write_mode is "/dev/null"; variable l : line;',
                         "loop write(l, v, right, 100000); writeline(f, l); end loop;")
        self.assertIn("without a wait take more than the limit", self.vhdl(source, status=3, megabytes=4000).stderr)


class VerilogLimitTest(Limited):
    def test_nesting(self):
        for source in [lambda n: module(f"assign y = {'{' * n}a{'}' * n};"),
                       lambda n: module(f"reg r; assign y = r; always @* {'begin ' * n} r = a; {'end ' * n}")]:
            self.assert_limit(self.verilog, source, 990, 1001, "1000 levels")

    def test_the_depth_of_the_hierarchy(self):
        self.assert_limit(self.verilog, lambda n: module(
            f"m{n} u(a);", "module m0(input a); endmodule " + each(n, "module m$(input a); m@ u(a); endmodule ")),
            245, 251, "250 levels")

    def test_a_hierarchy_that_doubles(self):
        self.assert_limit(self.verilog, lambda n: module(
            f"m{n} u(a);", "module m0(input a); endmodule " + each(n, "module m$(input a); m@ u(a), v(a); endmodule ")),
            10, 80, "100000000 nets")

    def test_a_large_module_that_instantiates_itself_is_refused_before_it_fills_memory(self):
        large = "module m(input [63:0] a, output [63:0] y); assign y = a * ~a; m u(a); endmodule"
        result = self.verilog(module("m u({64{a}});", large), status=2, megabytes=150)
        self.assertIn("itself without end", result.stderr)

    def test_nested_calls(self):
        self.assert_limit(self.verilog, lambda n: module(
            f"function automatic integer f(input integer n); f = n ? f(n - 1) : 0; endfunction assign y = f({n});"),
            400, 2001, "2000 nested")

    def test_the_width_of_a_vector(self):
        self.assert_limit(self.verilog, lambda n: module(f"assign y = {n}'h0;"), 2**20, 2**20 + 1, "1048576 bits")

    def test_replication_that_doubles(self):
        self.assert_limit(self.verilog, lambda n: module(f"assign y = {'{2{' * n}a{'}}' * n};"), 20, 80, "1048576 bits")

    def test_the_size_of_a_memory(self):
        self.assert_limit(self.verilog, lambda n: module(f"reg [31:0] m [1:{n}];"), 1024, 2**19 + 1, "16777216")

    def test_the_width_of_a_product(self):
        self.assert_limit(self.verilog, lambda n: module(f"assign y = {n}'d3 * 5;"), 2048, 2049, "2048 bits")

    def test_turns_of_loops(self):
        self.assert_limit(self.verilog, lambda n: module(f"reg r; initial repeat ({n}) r = 0;"),
                          300_000, 300_001, "300000 turns")

    def test_nested_macros(self):
        self.assert_limit(self.verilog, lambda n: module(f"`m{n}", "`define m0\n" + each(n, "`define m$ `m@\n")),
                          195, 201, "200 levels")

    def test_a_macro_that_multiplies_its_argument(self):
        self.assert_limit(self.verilog, lambda n: module(
            f"assign y = `m({'a | ' * n} a) a;", "`define m(x) " + "x | " * n), 100, 100_000, "20000000 tokens")

    def test_includes_that_double(self):
        self.write("0.h", "// nothing\n")
        for level in range(40):
            self.write(f"{level + 1}.h", f'`include "{level}.h"\n' * 2)
        self.assert_limit(self.verilog, lambda n: module(f'`include "{n}.h"'), 8, 40, "100000 files")


class FileLimitTest(Limited):
    def test_endless_files(self):
        for name in "z.vhd", "z.v", "z.bench", "z.isc", "z.toml":
            (self.folder / name).symlink_to("/dev/zero")
        for arguments in [["z.vhd"], ["z.v"], ["z.bench"], ["z.isc"], ["test", "z.toml"], [C17, "/dev/zero"],
                          [C17, "--random", 1, "--partition", "/dev/zero"], ["train", "/dev/zero", "-o", "weights"],
                          [C17, "--random", 1, "-j", 2, "--throttle", "neural:/dev/zero"]]:
            with self.subTest(arguments):
                result = self.limited(*arguments, status=2, megabytes=500)
                self.assertRegex(result.stderr, "^(vsim: error: )?(z\\.|/dev/zero)")

    def test_a_line_of_vectors(self):
        self.assert_limit(lambda text, **limits: self.limited(C17, self.write("rows.txt", text), **limits),
                          lambda n: "00000" + " " * n + "\n", 2**20, 2**26 + 2**17, "64 MB")

    def test_a_dotted_key_in_a_suite(self):
        for parts, message in (256, "a suite has no key|'a'"), (1_000_000, "256 parts"):
            self.write("vsim.toml", "version = 1\n" + each(parts, "a", ".") + " = 1\n")
            self.assertRegex(self.limited("test", "vsim.toml", status=2).stderr, message)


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
