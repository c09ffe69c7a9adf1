// @args -g WIDTH=3 -g "FLIP=3'b001"
// @vector 110 => 111 101 0011 1
module invert #(parameter N = 1, parameter [N-1:0] MASK = 0) (input [N-1:0] a, output [N-1:0] y);
  genvar k;
  generate
    for (k = 0; k < N; k = k + 1) begin : bits
      if (MASK[k]) not (y[k], a[k]);
      else buf (y[k], a[k]);
    end
  endgenerate
endmodule
module wrapper(.in(a), {high, low});
  input [2:0] a;
  output high;
  output [1:0] low;
  invert #(.N(3)) inner(a, {high, low});
endmodule
module top(a, x, y, size, odd);
  parameter WIDTH = 8, FLIP = 0;
  localparam LAST = WIDTH - 1;
  input [LAST:0] a;
  output [LAST:0] x, y;
  output [3:0] size;
  output odd;
  function automatic integer factorial(input integer n);
    factorial = n < 2 ? 1 : n * factorial(n - 1);
  endfunction
  invert #(WIDTH, FLIP) first(a, x);
  wrapper second(a, y);
  defparam second.inner.MASK = 2 ** 2 - 1;
  assign size = $clog2(factorial(WIDTH)), odd = WIDTH % 2;
endmodule
