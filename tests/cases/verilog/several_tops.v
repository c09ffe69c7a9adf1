// @exit 2
// @stderr the top could be any of 'a', 'b'
module b; endmodule
module a; endmodule
