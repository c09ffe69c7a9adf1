// @vector 0 => 1
// @stderr :5:\d+: note: \$sdf_annotate is skipped
module top(input i, output o);
  not (o, i);
  initial $sdf_annotate("top.sdf", , , , "TYPICAL");
endmodule
module glbl();
  reg GSR;
  initial begin GSR = 1; #100 GSR = 0; end
endmodule
module \$pos (input A, output Y);
  assign Y = A;
endmodule
