"""The limits of docs/limits.md on Verilog hold from both sides."""
from limits import Limited, each, is_costly, module


def primitive(inputs, row):
    names = each(inputs, "i@", ", ")
    state = "reg q;" if row.count(":") == 2 else ""
    return module(f"p u(y, {each(inputs, 'a', ', ')});",
                  f"primitive p(q, {names}); output q; {state} input {names}; table {'1 ' * inputs} {row}; endtable "
                  "endprimitive")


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

    def test_a_chain_of_else_if(self):
        self.assert_limit(self.verilog, lambda n: module(
            f"reg r; assign y = r; always @* {'if (a) r = 0; else ' * n} r = 1;"), 990, 1001, "1000 levels")

    def test_nested_includes(self):
        self.write("0.h", "// nothing\n")
        for level in range(201):
            self.write(f"{level + 1}.h", f'`include "{level}.h"\n')
        self.assert_limit(self.verilog, lambda n: module(f'`include "{n}.h"'), 195, 201, "200 levels")

    def test_the_width_of_a_quotient_and_a_power(self):
        for operator in "/", "%", "**":
            self.assert_limit(self.verilog, lambda n: module(f"assign y = {n}'d7 {operator} 5;"),
                              2048, 2049, "2048 bits")

    def test_the_digits_of_a_decimal_number(self):
        for base in "", "8'd":
            self.assert_limit(self.verilog, lambda n: module(f"assign y = {base}{'0' * n};"),
                              10_000, 10_001, "10000 digits")

    def test_edges_in_an_event_control(self):
        self.assert_limit(self.verilog, lambda n: module(
            f"wire [4:0] c = 0; reg r; assign y = r; always @({each(n, 'posedge c[@]', ', ')}) r <= a;"),
            4, 5, "4 edges")

    def test_the_inputs_of_a_primitive(self):
        self.assert_limit(self.verilog, lambda n: primitive(n, ": 1"), 12, 13, "12 inputs")

    def test_the_inputs_of_a_sequential_primitive(self):
        self.assert_limit(self.verilog, lambda n: primitive(n, ": ? : 1"), 7, 8, "7 inputs")

    def test_buffers_before_latches(self):
        def warnings(branches):
            choices = each(branches, "@: r = a[@ % 16];")
            return self.verilog(module(f"reg r; assign y = r; always @* case (a) {choices} endcase", width=16),
                                "0" * 16).stderr
        self.assertNotIn("warning", warnings(500))
        self.assertRegex(warnings(5000), "warning: .*latches")

    @is_costly
    def test_generated_blocks(self):
        self.assert_limit(self.verilog, lambda n: module(f"genvar i; for (i = 0; i < {n}; i = i + 1) begin end"),
                          10**6, 10**6 + 1, "1000000 generated blocks")

    @is_costly
    def test_calls_from_functions(self):
        self.assert_limit(self.verilog, lambda n: module(
            "function automatic f(input [5:0] n); f = n ? f(n - 1'b1) ^ f(n - 1'b1) : 1'b1; endfunction "
            f"assign y = f({n});"), 18, 19, "1000000 calls")

    @is_costly
    def test_assigned_bits(self):
        self.assert_limit(self.verilog, lambda n: module(f"reg [999:0] r; initial repeat ({n}) r = 0;"),
                          100_000, 100_001, "100000000 assigned bits")

    @is_costly
    def test_operations_on_bits(self):
        self.assert_limit(self.verilog, lambda n: module(
            f"reg [999999:0] w; wire [999999:0] v; assign y = 0 & (w{' ^ v' * n});"), 19, 21, "20000000 operators")

    def test_steps_on_bits(self):
        self.assert_limit(self.verilog, lambda n: module(
            f"parameter [999999:0] p = 0; reg r; initial repeat ({n}) r = p;"), 400, 1001, "1000000000 steps")

    @is_costly
    def test_modules_with_different_parameters(self):
        self.assert_limit(self.verilog, lambda n: module(
            f"genvar i; for (i = 0; i < {n}; i = i + 1) m #(i) u();", "module m; parameter p = 0; endmodule"),
            499_999, 500_001, "500000 modules", megabytes=4000)
