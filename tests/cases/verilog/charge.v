// A trireg keeps its value while its switch is open.
// @vector 1 0 => XZ
// @vector 1 1 => 11
// @vector 0 0 => 1Z
// @vector 0 1 => 00
// @vector 1 X => XX
module top(input d, g, output kept, lost);
  trireg kept;
  nmos (kept, d, g);
  cmos (lost, d, g, ~g);
endmodule
