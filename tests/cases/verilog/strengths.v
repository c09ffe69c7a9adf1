// @vector a b pad
// @vector 0 0 Z => 1001
// @vector 1 1 Z => 0011
// @vector 0 1 1 => 111X
// @vector 0 0 0 => 1000
// @vector X 1 Z => X11X
module top(input a, b, output nand_out, weakly, joined, inout pad);
  supply0 gnd;
  supply1 vdd;
  pmos (nand_out, vdd, a), (nand_out, vdd, b);
  nmos (nand_out, middle, a), (middle, gnd, b);
  assign (weak0, weak1) weakly = b;
  bufif1 (weakly, ~b, a === 1'b1);
  tran (joined, other);
  buf (other, b);
  pullup (pad);
  bufif1 (pad, a, b);
endmodule
