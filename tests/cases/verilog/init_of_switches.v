// @args --init 1
// @vector 0 => 1
// @vector 1 => 0
// @vector 1 => 1
module top(input ck, d, output q);
  trireg master, slave;
  not (open, ck), (middle, master), (q, slave);
  nmos (master, d, open), (slave, middle, ck);
endmodule
