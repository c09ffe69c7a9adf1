"""A statement of Verilog takes no time, however many gates it becomes: no latch, clock or reset may see a glitch."""
import random

import harness
from verilog_bench import IcarusComparison, Ports, random_rows

SEEDS = range(40 if harness.EXHAUSTIVE else 4)
INPUTS = 12
WIDTH = 8

CELLS = """
primitive latch(q, d, g); output q; reg q; input d, g;
  table
    0 1 : ? : 0; 1 1 : ? : 1; ? 0 : ? : -;
  endtable
endprimitive
primitive flop(q, d, c, r); output q; reg q; input d, c, r;
  table
    ? ? 1 : ? : 0; 0 r 0 : ? : 0; 1 r 0 : ? : 1; ? n 0 : ? : -; * ? 0 : ? : -; ? ? n : ? : -;
  endtable
endprimitive
"""


class Designs:
    """Each kind is the body of a module that reads `i`, whose bits change together, and assigns the reg `q`.

    A pair is that body and one for Icarus, whose continuous assignments glitch and race.
    """

    def __init__(self, seed: int):
        self.draw = random.Random(seed)

    def field(self, width: int) -> str:
        return "{" + ", ".join(f"i[{bit}]" for bit in self.draw.sample(range(INPUTS), width)) + "}"

    def bit(self) -> str:
        """Logic of any depth."""
        a, b = self.field(6), self.field(6)
        return self.draw.choice([self.field(1), f"(^{a})", f"({a} < {b})", f"(^({a} + {b}))", f"(^({a} * {b}))",
                                 f"({a} % 6'd5 == 6'd1)"])

    def word(self) -> str:
        a, b = self.field(WIDTH), self.field(WIDTH)
        return self.draw.choice([a, f"{a} + {b}", f"{a} * {b}"])

    def write(self) -> str:
        return f"q[{self.draw.randrange(WIDTH)}] = {self.bit()};"

    def branches(self) -> range:
        return range(self.draw.choice([3, 17, 40, 64, 65, 100]))

    def case(self):
        choices = "".join(f"{k}: {self.write()}\n" for k in self.branches())
        return f"always @* case ({self.field(7)}) {choices} {self.draw.choice(['', 'default: q = q;'])} endcase"

    def casez(self):
        choices = "".join(f"8'b{''.join(self.draw.choices('01?', k=8))}: {self.write()}\n" for _ in self.branches())
        return f"always @(i) casez ({self.field(8)}) {choices} endcase"

    def chain(self):
        return "always @* " + "else ".join(f"if ({self.field(5)} == {self.draw.randrange(32)}) {self.write()}\n"
                                           for _ in self.branches())

    def one_enable(self):
        return f"always @* if ({self.bit()}) q = {self.word()}; {self.draw.choice(['', 'else q = q;'])}"

    def indexed(self):
        return f"always @* if ({self.bit()}) q[{{{self.field(3)} * {self.field(3)}}}] = {self.bit()};"

    def memory(self):
        return f"""reg [{WIDTH - 1}:0] m [0:15];
            always @(i) begin if ({self.bit()}) m[{{{self.field(4)} + {self.field(4)}}}] = {self.word()};
                              q = m[{self.field(4)}]; end"""

    def enable_from_a_block(self):
        return f"""reg a, b; reg [{WIDTH - 1}:0] d;
            always @* begin a = {self.bit()}; b = {self.bit()}; d = {self.word()}; end
            always @* if (a ^ b) q = d;"""

    def enable_from_latches(self):
        return f"""reg a, b; reg [{WIDTH - 1}:0] d;
            always @* if ({self.bit()}) begin a = {self.bit()}; b = {self.bit()}; d = {self.word()}; end
            always @* if (a ^ b) q = d;"""

    def enable_from_an_assignment(self):
        enable, data = self.bit(), self.word()
        return f"wire e = {enable}; always @* if (e) q = {data};", f"always @* if ({enable}) q = {data};"

    def assignment_that_holds(self):
        enable, data = self.bit(), self.word()
        return (f"wire [{WIDTH - 1}:0] w = {enable} ? {data} : w; always @* q = w;",
                f"always @* if ({enable}) q = {data};")

    def primitive_latch(self):
        enable, data = f"^({self.field(6)} + {self.field(6)})", self.word()
        return (f"""wire e = {enable}; wire [{WIDTH - 1}:0] d = {data}, w;
                    latch u[{WIDTH - 1}:0](w, d, e); always @* q = w;""", f"always @* if ({enable}) q = {data};")

    def clock_from_a_block(self):
        source = self.draw.choice(["", f"if ({self.field(1)})", f"if ({self.bit()})"])
        return f"""reg c; initial q = 0; always @* {source} c = {self.bit()};
            always @(posedge c) q <= q + 1;"""

    def clock_from_a_register(self):
        return f"""reg c = 0; reg [{WIDTH - 1}:0] r;
            always @(posedge clk) begin r <= {self.word()}; c <= !c; end
            always @(posedge c) q <= r * r;"""

    def set_and_reset_from_a_block(self):
        return f"""reg s, r; always @* begin s = {self.bit()}; r = {self.bit()}; end
            always @(posedge clk, posedge s, posedge r) if (r) q <= 0; else if (s) q <= 99; else q <= q + 1;"""

    def reset_of_a_primitive(self):
        reset = f"^({self.field(6)} + {self.field(6)})"
        return (f"wire w, r = {reset}; flop u(w, 1'b1, clk, r); always @* q = {{w, i[1:0]}};",
                f"""reg w, r; always @* r = {reset}; always @(posedge clk, posedge r) w <= !r;
                    always @* q = {{w, i[1:0]}};""")

    def reset_deep_in_a_block(self):
        writes = "".join(f"if (n == {k}) q <= {k};\n" for k in range(100, 140))
        return f"""reg r; reg [7:0] n = 90; always @* r = {self.bit()}; always @(posedge clk) n <= n + 1;
            always @(posedge clk, posedge r) begin q <= q + 1; if (r) q <= 0; {writes} end"""

    def asynchronous_load(self):
        return f"""reg l; reg [{WIDTH - 1}:0] a, b;
            always @* begin l = {self.field(1)}; a = {self.field(WIDTH)}; b = {self.field(WIDTH)}; end
            always @(posedge clk, posedge l) if (l) q <= a * b; else q <= q + 1;"""

    def start_values(self):
        return f"""reg [3:0] n = 0; initial q = 0; always @(posedge clk) n <= n + 1;
            always @* if (n * n != 4'd9) ; else q = {self.word()};"""


KINDS = [Designs.case, Designs.casez, Designs.chain, Designs.one_enable, Designs.indexed, Designs.memory,
         Designs.enable_from_a_block, Designs.enable_from_latches, Designs.enable_from_an_assignment,
         Designs.assignment_that_holds, Designs.primitive_latch, Designs.clock_from_a_block,
         Designs.clock_from_a_register, Designs.set_and_reset_from_a_block, Designs.reset_of_a_primitive,
         Designs.reset_deep_in_a_block, Designs.asynchronous_load, Designs.start_values]


def design(body: str) -> str:
    return (f"{CELLS}module top(input clk, input [{INPUTS - 1}:0] i, output [{WIDTH + 2}:0] o);\n"
            f"reg [{WIDTH - 1}:0] q; assign o = {{q, i[2:0]}};\n{body}\nendmodule\n")


@harness.needs_icarus
class RandomLatchTest(IcarusComparison):
    def test_each_kind_runs_as_in_icarus(self):
        for seed in SEEDS:
            for kind in KINDS:
                with self.subTest(kind.__name__, seed=seed):
                    bodies = kind(Designs(seed))
                    body, reference = (bodies, bodies) if isinstance(bodies, str) else bodies
                    self.compare([self.write("top.v", design(body))], Ports(INPUTS, WIDTH + 3, clocked=True),
                                 random_rows(seed, INPUTS, 100), "--clock", "clk",
                                 reference=[self.write("reference.v", design(reference))])
