"""Each kind of thing that runs from tables does the same once `vsim convert` has written it, wherever that runs."""
import random
import re

import harness
from harness import needs_ghdl, needs_icarus
from netlists import testbench

VHDL = """library ieee;
use ieee.std_logic_1164.all;
entity dut is
  port (clk, a, b, c, d : in std_logic; y : out std_logic_vector(0 to 2) := "000");
end;
architecture rtl of dut is
  signal p, q, r : std_logic := '0';
  {}
  y <= p & q & r;
end;
"""

VERILOG = """{}
module dut(clk, a, b, c, d, y);
  input clk, a, b, c, d;
  output [0:2] y;
  {}
  assign y = {{p, q, r}};
endmodule
"""


@needs_ghdl
@needs_icarus
class Kinds(harness.Test):
    options: tuple[str, ...] = ()

    def check(self, source: str, refusal: str | None, unknown: str) -> None:
        """`refusal` is why .bench cannot hold it. `unknown` has the inputs that are sometimes X."""
        generator = random.Random(1)
        rows = ["".join("X" if name in unknown and generator.random() < 0.1 else generator.choice("01")
                        for name in "abcd") for _ in range(200)]
        self.write("vectors.txt", "\n".join(rows) + "\n")
        self.write("known.txt", "\n".join(rows).replace("X", "0") + "\n")
        expected = self.outputs(source)
        self.assertGreater(len(set(expected.splitlines())), 1)
        interface = testbench.Interface("dut", True, [testbench.Port(True, None)] * 4 + [testbench.Port(False, 3)])

        self.vsim("convert", source, "-o", "out.vhd")
        self.assert_same_lines(self.vsim("out.vhd", "vectors.txt", *self.options).stdout,
                               self.vsim(source, "vectors.txt", *self.options).stdout, "vsim on VHDL")
        self.write("tb.vhd", testbench.for_ghdl(interface, "vectors.txt"))
        self.assert_same_lines(four_valued(self.ghdl("out.vhd", "tb.vhd")), expected, "GHDL")

        self.vsim("convert", source, "-o", "out.v")
        self.write("tb.v", testbench.for_icarus(interface, "vectors.txt"))
        # In Verilog the clock starts with a fall from X.
        start = expected.index("\n") + 1 if "negedge clk" in (self.folder / "out.v").read_text() else 0
        self.assert_same_lines(self.icarus("out.v", "tb.v").upper()[start:], expected[start:], "Icarus")
        self.assert_same_lines(self.outputs("out.v"), expected, "vsim on Verilog")

        result = self.vsim("convert", source, "-o", "out.bench", status=2 if refusal else 0)
        if refusal:
            self.assertRegex(result.stderr, rf"{re.escape(source)}:\d+:\d+: error: not supported: .*{refusal}")
            self.assertFalse((self.folder / "out.bench").exists())
        else:
            self.assert_same_lines(self.outputs("out.bench", "known.txt"), self.outputs(source, "known.txt"), ".bench")

    def outputs(self, source: str, vectors: str = "vectors.txt") -> str:
        return four_valued(self.vsim(source, vectors, *self.options).stdout)

    def vhdl(self, body: str, refusal: str | None = None, unknown: str = "abcd", declarations: str = "") -> None:
        self.check(self.write("dut.vhd", VHDL.format(f"{declarations}\nbegin\n{body}")), refusal, unknown)

    def verilog(self, body: str, refusal: str | None = None, unknown: str = "abcd", library: str = "") -> None:
        self.check(self.write("dut.v", VERILOG.format(library, body)), refusal, unknown)


def four_valued(text: str) -> str:
    return text.translate(str.maketrans("UW-LH", "XXX01", " "))


class VhdlLogicTest(Kinds):
    def test_choices_keep_what_they_do_with_unknowns(self) -> None:
        self.vhdl("""p <= a when b = '1' else c;
            q <= '1' when std_logic_vector'(a & b) = c & d else '0';
            process (a, b, c, d) begin
              case std_logic_vector'(a & b) is
                when "00" => r <= c; when "01" => r <= not d; when "10" => r <= '1'; when others => r <= '0';
              end case;
            end process;""")

    def test_a_tri_state_bus_with_a_pull_up(self) -> None:
        self.vhdl("""p <= a when b = '1' else 'Z'; p <= c after 2 ns when d = '0' else 'Z' after 1 ns;
            line <= '0' when a = '1' else 'Z'; line <= '0' when c = '1' else 'Z'; line <= 'H';
            q <= to_x01(line); r <= line and d;""", "several drivers", declarations="signal line : std_logic;")

    def test_a_lone_tri_state_driver(self) -> None:
        self.vhdl("p <= a when b = '1' else 'Z'; q <= '1' when p = 'Z' else c;", "tri-state")

    def test_latches(self) -> None:
        self.vhdl("""p <= a when clk = '0';
            process (clk, p) begin if clk = '1' then q <= not p after 1 ns; end if; end process;
            process (b, c, d) begin if b = '1' then r <= '0'; elsif c = '1' then r <= d; end if; end process;""",
                  "a latch", unknown="ad")

    def test_a_pair_of_latches_is_a_flip_flop(self) -> None:
        self.vhdl("m <= a when clk = '0'; p <= not m when clk = '1';", declarations="signal m : std_logic;")


class VhdlStorageTest(Kinds):
    def test_enables_synchronous_resets_and_start_values(self) -> None:
        self.vhdl("""process (clk) begin
              if rising_edge(clk) then
                if a = '1' then p <= b; end if;
                if c = '0' then q <= '0'; elsif d = '1' then q <= not q; end if;
                s <= p xor q;
              end if;
            end process; r <= s;""", declarations="signal s : std_logic := '1';")

    def test_asynchronous_set_reset_and_load(self) -> None:
        self.vhdl("""process (clk, a) begin
              if a = '0' then p <= '1' after 2 ns; elsif clk'event and clk = '1' then p <= d after 1 ns; end if;
            end process;
            process (clk, a, b) begin
              if a = '1' then q <= '0'; elsif b = '1' then q <= '1'; elsif rising_edge(clk) then q <= d; end if;
            end process;
            process (clk, a, b) begin
              if a = '1' then r <= b; elsif rising_edge(clk) then if c = '1' then r <= d; end if; end if;
            end process;""", "asynchronous", unknown="cd")

    def test_falling_and_double_edges(self) -> None:
        self.vhdl("""process (clk) begin if falling_edge(clk) then p <= q xor a; end if; end process;
            process (clk) begin if rising_edge(clk) then q <= b; end if; end process;
            process (clk) begin
              if rising_edge(clk) then r <= c; elsif falling_edge(clk) then r <= r xor q; end if;
            end process;""", "falling edge", unknown="b")

    def test_a_divided_clock(self) -> None:
        self.vhdl("""process (clk) begin if rising_edge(clk) then p <= p xor a; q <= b; end if; end process;
            process (p) begin if rising_edge(p) then r <= q; end if; end process;""", "derived clock", unknown="b")


class VhdlMachineTest(Kinds):
    MACHINE = """process (clk{wakes}) variable n : integer range 0 to 4 := 2; begin
          {reset}if rising_edge(clk) then
            if b = '1' and n < 4 then n := n + 1; elsif c = '1' then n := 0; end if;
            if n = 3 then p <= d; else p <= '0'; end if;
            if n > 1 then q <= '1'; else q <= '0'; end if;
          end if;
        end process;"""

    def test_state_in_a_variable(self) -> None:
        self.vhdl(self.MACHINE.format(wakes="", reset=""))

    def test_state_in_a_variable_with_a_reset(self) -> None:
        self.vhdl(self.MACHINE.format(wakes=", a", reset="if a = '1' then n := 1; p <= '0'; els"), "asynchronous",
                  unknown="bcd")

    def test_state_in_a_signal_of_an_enumeration(self) -> None:
        self.vhdl("""process (clk) begin if rising_edge(clk) then state <= following; end if; end process;
            process (state, a, b) begin
              following <= state;
              case state is
                when idle => if a = '1' then following <= busy; end if;
                when busy => if b = '1' then following <= done; else following <= lost; end if;
                when lost => following <= late;
                when others => following <= idle;
              end case;
            end process;
            p <= '1' when state = done else '0'; q <= c when state = busy or state = late else '0';""",
                  declarations="type phase is (done, idle, busy, lost, late); signal state, following : phase := idle;")

    def test_state_without_a_clock(self) -> None:
        self.options = ("--clock", "clk")
        self.vhdl("""process (a) variable n : integer range 0 to 2 := 0; begin
              if a = '1' then if n = 2 then n := 0; else n := n + 1; end if; end if;
              if n = 2 then p <= '1'; else p <= '0'; end if;
            end process;
            process (clk) begin if rising_edge(clk) then q <= p; end if; end process;""", "a latch", unknown="")


class VerilogLogicTest(Kinds):
    def test_conditions_and_comparisons(self) -> None:
        self.verilog("wire p = a ? b : c, q = {a, b} == {c, d}; reg r; always @* if (a) r = d; else r = ~c;")

    def test_tri_states_and_pulls(self) -> None:
        self.verilog("""wire p, r; tri1 q;
            bufif1 #(1, 2, 3) (p, a, b); notif0 (p, c, d);
            assign q = a ? 1'b0 : 1'bz; nmos (q, c, b);
            pulldown (r); bufif1 (r, d, a);""", "several drivers", unknown="c")

    def test_wired_nets(self) -> None:
        self.verilog("""wand p; wor q; supply1 r;
            assign p = a, p = b, p = c; assign q = c, q = d;""")

    def test_a_flip_flop_of_switches(self) -> None:
        self.verilog("""trireg m, s; wire nm, low, p, q = a, r = b;
            not (low, clk); nmos (m, d, low); not (nm, m); nmos (s, nm, clk); not (p, s);""")


class VerilogStorageTest(Kinds):
    PRIMITIVES = """primitive store(q, d, ck, rn, notifier);
          output q; reg q; input d, ck, rn, notifier;
          table
            0 r ? ? : ? : 0;  1 r 1 ? : ? : 1;  ? ? 0 ? : ? : 0;  ? ? * ? : 0 : 0;  ? ? r ? : ? : -;
            ? n ? ? : ? : -;  * ? ? ? : ? : -;  0 p ? ? : 0 : 0;  1 p 1 ? : 1 : 1;  ? ? ? * : ? : x;
          endtable
        endprimitive
        primitive hold(q, d, g);
          output q; reg q; input d, g;
          initial q = 1;
          table 0 1 : ? : 0;  1 1 : ? : 1;  ? 0 : ? : -;  0 x : 0 : 0;  1 x : 1 : 1; endtable
        endprimitive
        primitive pick(y, s, a, b);
          output y; input s, a, b;
          table 0 0 ? : 0;  0 1 ? : 1;  1 ? 0 : 0;  1 ? 1 : 1; endtable
        endprimitive"""

    def test_primitives(self) -> None:
        self.verilog("wire p, q, r; reg n; store (p, d, clk, a, n); hold #1 (q, p, b); pick (r, c, d, p);",
                     "asynchronous", unknown="cd", library=self.PRIMITIVES)

    def test_a_primitive_whose_reset_is_tied_off_is_a_plain_flip_flop(self) -> None:
        self.verilog("wire p, q, r; reg n; store (p, d, clk, 1'b1, n), (q, p, clk, 1'b1, n); pick (r, c, q, p);",
                     library=self.PRIMITIVES)

    def test_a_primitive_of_many_inputs(self) -> None:
        self.verilog("wire p, q = a, r = b; wide (p, d, clk, c, a, b);", "asynchronous", unknown="cd", library="""
            primitive wide(q, d, ck, e, r, s);
              output q; reg q; input d, ck, e, r, s;
              table
                0 r 1 ? 0 : ? : 0;  1 r 1 0 ? : ? : 1;  ? r 0 ? ? : ? : -;  ? ? ? 1 ? : ? : 0;  ? ? ? 0 1 : ? : 1;
                ? n ? ? ? : ? : -;  * ? ? ? ? : ? : -;  ? ? * ? ? : ? : -;  ? ? ? n ? : ? : -;  ? ? ? ? n : ? : -;
              endtable
            endprimitive""")

    def test_asynchronous_controls_and_latches(self) -> None:
        self.verilog("""reg p, q = 1, r;
            always @(posedge clk or negedge a) if (!a) p <= 0; else if (c) p <= d;
            always @(posedge clk or posedge a or posedge b) if (a) q <= 0; else if (b) q <= 1; else q <= d;
            always @* if (!clk) r = p;""", "asynchronous", unknown="cd")

    def test_a_flip_flop_that_stores_only_a_constant(self) -> None:
        self.verilog("""reg p = 0, q = 1, r = 0;
            always @(posedge clk) begin p <= 1; if (b & c) q <= 0; end
            always @(posedge clk or posedge a) r <= 1;""", "asynchronous", unknown="bcd")

    def test_a_register_that_never_leaves_its_start_value(self) -> None:
        self.verilog("""reg p = 0, q = 1, r = 0;
            always @(posedge clk) begin p <= 0; if (b) q <= 1; r <= a; end""")

    def test_a_memory_with_two_write_ports(self) -> None:
        self.verilog("""reg [1:0] m [0:3]; reg r = 0; integer i;
            initial for (i = 0; i < 4; i = i + 1) m[i] = i;
            always @(posedge clk) begin if (c) m[{a, b}] <= {d, r}; if (d) m[{r, a}][0] <= b; r <= r ^ c; end
            wire p = m[{b, d}][0], q = m[{c, r}][1];""", unknown="")

    def test_an_enable_of_more_logic_than_a_cell_holds(self) -> None:
        self.verilog("""reg [5:0] s = 0; reg p = 0; integer i;
            always @(posedge clk) s <= {s, a};
            always @(posedge clk) for (i = 0; i < 64; i = i + 3) if (s == i) p <= b;
            wire q = s[0], r = s[5];""", unknown="")

    def test_a_large_enable_beside_a_reset_of_another_delay(self) -> None:
        self.verilog("""reg [5:0] s = 0; reg p = 0; integer i;
            always @(posedge clk) s <= {s, a};
            always @(posedge clk or posedge c)
              if (c) p <= 0; else for (i = 0; i < 64; i = i + 3) if (s == i) p <= #1 b;
            wire q = s[0], r = s[5];""", "asynchronous", unknown="")

    def test_a_state_machine_with_a_reset_keeps_its_edges(self) -> None:
        self.verilog("""reg [2:0] s = 0; wire p = s[0], q = s[1], r = s[2];
            always @(posedge clk or posedge a)
              if (a) s <= 0;
              else case (s) 0: if (b) s <= 1; 1: s <= c ? 2 : 3; 2: s <= 4; 3: if (d) s <= 0; 4: s <= b ? 0 : 2;
                            default: s <= 0; endcase""", "asynchronous", unknown="")
        self.assertEqual((self.folder / "out.v").read_text().count("always @(posedge clk or posedge a)"), 3)

    def test_a_clock_through_gates_makes_no_race(self) -> None:
        self.verilog("""reg p = 0, q = 0, r = 0; wire low = ~clk, late = ~low, later = late;
            always @(posedge clk) p <= a; always @(posedge late) q <= p; always @(posedge later) if (b) r <= q;""")


@needs_ghdl
@needs_icarus
class InoutTest(harness.Test):
    ROWS = ["0 0 Z", "1 0 Z", "1 1 Z", "0 0 1", "0 1 0", "1 1 0"]
    EXPECTED = "ZX 00 11 11 00 XX".split()

    def test_a_pad_is_driven_from_both_sides(self) -> None:
        self.write("pad.vhd", """library ieee; use ieee.std_logic_1164.all;
            entity pad is port (e, d : in std_logic; io : inout std_logic; seen : out std_logic); end;
            architecture rtl of pad is begin io <= d when e = '1' else 'Z'; seen <= to_x01(io); end;""")
        self.write("v.txt", "\n".join(["e d io", *self.ROWS]) + "\n")
        for name in "out.vhd", "out.v":
            self.vsim("convert", "pad.vhd", "-o", name)
        for name in "pad.vhd", "out.vhd", "out.v":
            self.assertEqual(self.vsim(name, "v.txt").stdout.split(), self.EXPECTED, name)
        self.execute("ghdl-mcode", "-s", "out.vhd")
        steps = "".join(f'i = 3\'b{row.replace(" ", "")}; #1 $display("%b%b", io, seen);' for row in self.ROWS)
        self.write("tb.v", "module tb; reg [1:3] i; wire io = i[3]; wire seen; pad p(i[1], i[2], io, seen);"
                           f"initial begin {steps} end endmodule\n")
        self.assertEqual(self.icarus("out.v", "tb.v").upper().split(), self.EXPECTED)
        refusal = self.vsim("convert", "pad.vhd", "-o", "out.bench", status=2)
        self.assertIn("not supported: inout port 'io'", refusal.stderr)
