// A shift register whose stages get the clock through more and more gates. A race would let a bit skip a stage.
// @vector 1 1 => 0000
// @vector 1 0 => 1000
// @vector 1 0 => 0100
// @vector 0 0 => 0010
// @vector 1 0 => 0000
// @vector 1 1 => 0000
// @processes 0
// @args --init 0
primitive flop(output reg q, input d, c);
  table 0 r : ? : 0; 1 r : ? : 1; ? n : ? : -; * ? : ? : -; endtable
endprimitive
module top(input tick, en, d, output reg a, b, c, output e);
  not (n1, tick), (n2, n1);
  buf (b3, n2), (b4, b3), (b5, b4);
  and (gated, b5, on);
  assign on = ~(~en);
  always @(posedge tick) a <= d;
  always @(posedge n2) b <= a;
  always @(posedge b5) c <= b;
  flop (e, c, gated);
endmodule
