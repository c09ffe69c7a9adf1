// @vector 1 1 => 01
// @vector 0 1 => 01
// @vector 0 0 => 10
// @vector 1 0 => 00
module top(input strobe, clear, d, output reg q, output reg declared = 1);
  always @(posedge strobe or posedge clear)
    if (clear) q <= 0;
    else q <= #1 d;
  always @(negedge strobe) if (q) declared <= 0;
endmodule
