// A gated clock, a divided one, set and reset together, a latch with data for its enable, and a case that may hold.
module top(input clk, input [11:0] i, output [20:0] o);
  wire reset = i[0] & i[1], set_n = i[2] | i[3];
  reg [3:0] sum, gated, after, held;
  reg [1:0] divided = 0;
  reg [2:0] state = 0;
  reg enable;
  wire gated_clk = clk & enable;

  always @(posedge clk, posedge reset, negedge set_n)
    if (reset) sum <= 0;
    else if (!set_n) sum <= 15;
    else sum <= sum + i[7:4];
  always @* if (!clk) enable = i[8];
  always @(posedge gated_clk) gated <= sum;
  always @(posedge clk) after <= gated;
  always @(posedge clk) divided[0] <= ~divided[0];
  always @(posedge divided[0]) divided[1] <= ~divided[1];
  always @* if (i[9]) held = i[7:4];
  always @(posedge clk)
    casez ({state, i[11:10]})
      5'b000?1: state <= 1;
      5'b0011?: state <= 4;
      5'b1??00: state <= 2;
      5'b010??: state <= 0;
    endcase
  assign o = {sum, gated, after, divided, held, state};
endmodule
