// @vector 1 1 => 1
// @vector 1 0 => 1
// @vector 0 0 => 0
module top(input a, b, output reg y);
  always @(a) y = a & b;
endmodule
