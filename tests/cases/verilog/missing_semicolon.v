// @exit 2
// @stderr missing_semicolon.v:4:13: error: expected ';' after '\)'
module top(input a, output y);
  not (y, a)
endmodule
