// @exit 2
// @stderr :4:\d+: error: macros and included files use each other without end
`define LOOP(x) `LOOP(x)
module top; wire w = `LOOP(1); endmodule
