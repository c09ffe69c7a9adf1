// @vector 0 => 0
// @stderr :5:\d+: note: specify blocks are skipped
// @never (?s)specify blocks.*specify blocks
module a(input i, output o); not (o, i);
  specify (i => o) = 1000000; endspecify endmodule
module top(input i, output o); a u(i, m); not (o, m); specify (i => o) = 1000000; endspecify endmodule
