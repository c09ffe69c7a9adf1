// @vector 1 0 0 => 0
// @vector 0 1 0 => 0
// @vector 0 0 0 => 1
module top(input clk, clear, keep, d, output reg q);
  wire wish = ~keep;
  wire set = clear ? 1'b0 : wish;
  always @(posedge clk, posedge set, posedge clear)
    if (clear) q <= 0;
    else if (set) q <= 1;
    else q <= d;
endmodule
