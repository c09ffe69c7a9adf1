// Each output changes just before or just after the sample at 5 ns.
// @args --period 10ns --gate-delay 6ns
// @vector 0 => 0XX0X0
// @vector 0 => 000000
// @vector 1 => 100001
// @vector 1 => 111111
// @vector 0 => 011010
// @stderr still switching
`timescale 10ns / 1ns
module top(input a, output rounded_down, rounded_up, typical, slow_rise, by_default, copy);
  parameter real STEP = 0.2;
  specify specparam RISE = 0.7; endspecify
  buf #0.44 (rounded_down, a);
  buf #0.56 (rounded_up, a);
  wire #(0.1:3 * STEP:0.2) typical = a;
  buf #(RISE, STEP) (slow_rise, a);
  buf (by_default, a);
  assign copy = a;
endmodule
