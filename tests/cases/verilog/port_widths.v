// @vector 101 => 0001 01 Z
// @stderr :9:14: warning: the port 'a' has 2 bits, but is connected to 3
// @stderr :9:17: warning: the port 'y' has 2 bits, but is connected to 4
module pass(input [1:0] a, output [1:0] y);
  assign y = a;
endmodule
module top(input [2:0] a, output [3:0] wide, output [1:0] padded, output open);
  wire unused;
  pass first(a, wide), second(a[0], padded), third(.a(), .y({open, unused}));
endmodule
