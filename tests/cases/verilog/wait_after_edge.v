// The second stage samples after the first has changed.
// @vector 1 => XXX
// @vector 0 => 110
// @vector 0 => 001
module top(input c, d, output reg first, second, inverse);
  always @(posedge c) #1 first = d;
  always @(posedge c) begin #2 second = first; inverse = ~second; end
endmodule
