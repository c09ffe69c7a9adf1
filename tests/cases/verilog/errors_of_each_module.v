// @args check
// @exit 2
// @stderr error: there is no module or primitive named 'missing'
// @stderr error: 'leaf' has no port named 'b'
// @stderr error: only a net can be driven
// @stderr error: only a reg or an integer
// @stderr error: 'endless' instantiates itself without end
// @stderr error: 'bufif1' needs 3 terminals
// @stderr error: a row of this table has 2 inputs
// @stderr error: this passes the limit of \d+ bits
// @stderr error: 'leaf' has no parameter 'P'
// @stderr error: the port 'q' is not declared
// @stderr error: 'typo' is not declared
// @never not supported
module leaf(input a); endmodule
module m1; missing u(); endmodule
module m2; leaf u(.b(1)); endmodule
module m3; reg r; assign r = 1; endmodule
module m4(input c, output w); always @(posedge c) w <= 1; endmodule
module endless; endless u(); endmodule
module m5; bufif1 (a, b); endmodule
primitive p(output y, input a, b); table 0 : 1; endtable endprimitive
module m6; wire w = {1000000{{1000000{1'b1}}}}; endmodule
module m7; leaf #(.P(1)) u(); endmodule
module m8(q); endmodule
`default_nettype none
module m9(input wire a); buf (typo, a); endmodule
