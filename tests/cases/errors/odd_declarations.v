// Declarations that the grammar lets through, each in a module of its own.
// @args check
// @exit 2
// @stderr :12:\d+: error: 'p' must be assigned in a statement
// @stderr :13:\d+: error: .*'r'
// @stderr :14:\d+: error: 'x' must be assigned in a statement
// @stderr :15:\d+: error: this passes the limit of \d+ nested
// @stderr :16:\d+: error: this passes the limit of \d+ nested
// @stderr :17:\d+: error: this passes the limit of \d+ nested
// @stderr :18:\d+: error: this passes the limit of \d+ nested
// @never not supported
module m1; parameter p = 1; genvar p = 2; endmodule
module m2(input a, output reg y); always @(a) begin : b reg r[0:1] = 1; y = a; end endmodule
module m3(output y); function f; input x = 1; f = x; endfunction assign y = f(0); endmodule
module m4(output y); function [f(1):0] f; input x; f = x; endfunction assign y = f(0); endmodule
module m5(output y); function f; input [f(1):0] x; f = x; endfunction assign y = f(0); endmodule
module m6(output y); function f; input x; reg r[f(1):0]; f = x; endfunction assign y = f(0); endmodule
module m7(output y); function f; input x; parameter p = f(1); f = x; endfunction assign y = f(0); endmodule
