// Work on constants makes no gate, and so needs a limit of its own.
// @args check
// @exit 2
// @stderr :7:\d+: error: this passes the limit of \d+ steps on bits
// @stderr :8:\d+: error: this passes the limit of \d+ steps on bits
// @stderr :9:\d+: error: this passes the limit of \d+ steps on bits
module m1(input [16:0] a, output y); parameter [99999:0] p = 0; assign y = p[a +: 100000]; endmodule
module m2(input [16:0] a, output reg [99999:0] r); always @* r[a +: 100000] = 0; endmodule
module m3; genvar i; for (i = 0; i < 100000; i = i + 1) begin localparam [999999:0] p = i; end endmodule
