// The slave opens on the clock, and the master closes on a late copy of it.
// @vector 1 => 0
// @vector 1 => 1
// @vector 1 => 0
// @args --init 0
module top(input clk, en, output reg q);
  reg master;
  buf (c1, clk), (c2, c1), (c3, c2), (c4, c3);
  always @(c4 or q or en) if (!c4) master <= q ^ en;
  always_latch if (clk) q = master;
endmodule
