// A design for Yosys to synthesise: resets of each kind, enables, both edges, a latch, a memory and arithmetic.
module register #(parameter WIDTH = 4, parameter [WIDTH-1:0] START = 0) (
    input clk, rst_n, en, input [WIDTH-1:0] d, output reg [WIDTH-1:0] q);
  always @(posedge clk or negedge rst_n)
    if (!rst_n) q <= START;
    else if (en) q <= d;
endmodule

module alu(input [2:0] op, input signed [3:0] a, b, output reg [3:0] y);
  always @*
    case (op)
      0: y = a + b;
      1: y = a - b;
      2: y = a * b;
      3: y = a >>> b[1:0];
      4: y = {a < b, a == b, $unsigned(a) >= $unsigned(b), ^a};
      5: y = $unsigned(a) / {b[2:1], 1'b1};
      6: y = a << b[1:0];
      default: y = a[b[1:0]] ? ~b : -b;
    endcase
endmodule

module top(input clk, input [15:0] i, output [23:0] o);
  wire rst_n = |i[15:13];
  wire [3:0] a = i[3:0], b = i[7:4];
  wire [3:0] y, sum;
  reg [3:0] count = 5, late, held;
  reg [3:0] memory [0:7];
  integer k;

  alu unit(.op(i[10:8]), .a(a), .b(b), .y(y));
  register #(4, 4'b1010) accumulator(clk, rst_n, i[11], sum ^ y, sum);
  initial for (k = 0; k < 8; k = k + 1) memory[k] = 2 * k + 1;
  always @(posedge clk) begin
    count <= i[12] && i[0] ? 0 : count + 1;
    if (i[12]) memory[a[2:0]] <= y;
  end
  always @(posedge clk) if (i[10] && !i[12]) memory[b[3:1]][1:0] <= a[1:0];
  always @(negedge clk, posedge i[11]) if (i[11]) late <= 4'b0110; else late <= count;
  always @* if (clk) held = b;
  assign o = {y, sum, count, late, held, memory[b[2:0]]};
endmodule
