// The switches are part of the clock's way to the latches, so buffers stand behind them.
// @vector 1 => X
// @vector 0 => 1
// @vector 0 => 0
module top(input clk, d, output reg q);
  reg master;
  not (closed, clk), (n1, d), (n2, n1);
  nmos (to_master, n2, closed), (to_slave, master, clk);
  always @(to_master) if (to_master !== 1'bz) master <= to_master;
  always @(to_slave) if (to_slave !== 1'bz) q <= to_slave;
endmodule
