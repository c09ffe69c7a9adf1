// A netlist of the cells in cells.v.
`timescale 1ns / 10ps
module top (clk, i, o);
  input clk;
  input [11:0] i;
  output [11:0] o;
  wire \rst_n[0] = |i[11:9];
  tri1 bus;
  (* keep = "yes" *)
  DFFRS \q_reg[0] (.Q(o[0]), .QN(o[1]), .D(m), .CK(clk), .RN(\rst_n[0] ), .SN(1'b1));
  DFFRS pair [1:0] (.Q(o[3:2]), .QN(), .D({o[2], o[0]}), .CK(clk), .RN(1'b1), .SN(i[8:7] | {2{i[6]}}));
  SDFFE scan (o[4], i[0], o[1], i[1], i[2], clk);
  LATCH hold (o[5], i[3], clk);
  MUX2 u1 (m, i[4], o[1], i[5]);
  MUX4 u2 (.Y(o[6]), .D({i[2:0], o[4]}), .S(i[4:3]));
  TBUF t0 (bus, i[0], i[1]), t1 (bus, i[2], i[3]), t2 (o[8], o[3], i[5]);
  assign o[7] = bus, o[11:9] = {m, 2'b1z};
endmodule
