// @exit 2
// @stderr no module named '\$_TBUF_'.*simcells.v and simlib.v
module top(input a, e, output y);
  \$_TBUF_ u (.A(a), .E(e), .Y(y));
endmodule
