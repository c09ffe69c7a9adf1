// A block's variable takes its declared value once, and one of an automatic function at each call.
// @vector 0 => 1 0000 11
// @vector 1 => 0 0011 00
// @vector 0 => 1 0101 11
module top(input clk, a, output reg y, output reg [3:0] count = 0, output u, v);
  always @* begin : overwritten
    reg t = 0;
    t = a;
    y = ~t;
  end
  integer k;
  always @(posedge clk)
    for (k = 0; k < 2; k = k + 1) begin : kept
      reg [3:0] n = 1;
      n = n + 1;
      count <= n;
    end
  function automatic fresh(input x);
    reg t = ~x;
    begin t = ~t; fresh = ~t; end
  endfunction
  function fixed(input x);
    reg one = 1, t = 0;
    begin t = x; fixed = t ^ one; end
  endfunction
  assign u = fresh(a), v = fixed(a);
endmodule
