// @args check
// @exit 2
// @stderr not supported: the system task \$display
// @stderr not supported: the two-way switch 'tranif1'
// @stderr not supported: an always block that does not start with an event control
// @stderr not supported: a hierarchical name
// @stderr not supported: 'force' as a statement
// @stderr not supported: a reg that several always blocks assign
// @stderr not supported: a statement after a blocking assignment with a delay
module m1; initial $display("hello"); endmodule
module m2; tranif1 (a, b, c); endmodule
module m3; reg c; always #5 c = ~c; endmodule
module m4; wire w = m3.c; endmodule
module m5; wire w; initial force w = 1; endmodule
module m6(input a, b); reg q; always @(posedge a) q <= 1; always @(posedge b) q <= 0; endmodule
module m7(input c, d); reg p, q; always @(posedge c) begin p = #1 d; q = p; end endmodule
