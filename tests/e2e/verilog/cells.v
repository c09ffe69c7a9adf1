// A cell library in the manner of a vendor's.
`timescale 1ns / 10ps
`define PATH(from, to) (from => to) = (0.1:0.2:0.3, 0.2)

primitive udp_dff (q, d, ck, rn, sn, notifier);
  output q;
  input d, ck, rn, sn, notifier;
  reg q;
  table
  // d  ck   rn  sn  notifier : q : next
     0  r    ?   1   ?        : ? : 0 ;
     1  (01) 1   ?   ?        : ? : 1 ;
     0  p    ?   1   ?        : 0 : 0 ;
     1  p    1   ?   ?        : 1 : 1 ;
     ?  n    ?   ?   ?        : ? : - ;
     *  ?    ?   ?   ?        : ? : - ;
     ?  ?    0   1   ?        : ? : 0 ;
     ?  ?    ?   0   ?        : ? : 1 ;
     ?  ?    (?1) ?  ?        : ? : - ;
     ?  ?    ?  (?1) ?        : ? : - ;
     ?  b    (?x) 1  ?        : 0 : 0 ;
     ?  b    1  (?x) ?        : 1 : 1 ;
     ?  ?    ?   ?   *        : ? : x ;
  endtable
endprimitive

primitive udp_scan (q, d, si, se, en, ck, notifier);
  output q; reg q;
  input d, si, se, en, ck, notifier;
  initial q = 1'b1;
  table
    0?01r? : ? : 0;  1?01r? : ? : 1;  ?01?r? : ? : 0;  ?11?r? : ? : 1;  ??00r? : ? : -;
    ????n? : ? : -;  *????? : ? : -;  ?*???? : ? : -;  ??*??? : ? : -;  ???*?? : ? : -;
  endtable
endprimitive

primitive udp_latch (q, d, g);
  output q; reg q;
  input d, g;
  initial q = 0;
  table
    0 1 : ? : 0;  1 1 : ? : 1;  ? 0 : ? : -;  0 x : 0 : 0;  1 x : 1 : 1;
  endtable
endprimitive

primitive udp_mux2 (y, a, b, s);
  output y;
  input a, b, s;
  table
    0 ? 0 : 0;  1 ? 0 : 1;  ? 0 1 : 0;  ? 1 1 : 1;  0 0 x : 0;  1 1 x : 1;
  endtable
endprimitive

primitive udp_mux4 (y, a, b, c, d, s0, s1);
  output y;
  input a, b, c, d, s0, s1;
  table
    0???00 : 0;  1???00 : 1;  ?0??10 : 0;  ?1??10 : 1;  ??0?01 : 0;  ??1?01 : 1;  ???011 : 0;  ???111 : 1;
    00???0 : 0;  11???0 : 1;  0000?? : 0;  1111?? : 1;
  endtable
endprimitive

`celldefine
module DFFRS (Q, QN, D, CK, RN, SN);
  output Q, QN;
  input D, CK, RN, SN;
  reg notifier;
`ifdef NEGATIVE_CHECKS
  wire dD, dCK;
`else
  buf (dD, D), (dCK, CK);
`endif
  udp_dff #0.1 (state, dD, dCK, RN, SN, notifier);
  buf (Q, state);
  not #(0.05, 0.07) (QN, state);
  specify
    specparam tsu = 0.1:0.1:0.2, PATHPULSE$ = (0, 1);
    if (RN === 1'b1 && SN) (posedge CK => (Q +: D)) = (0.2, 0.3);
    (RN, SN *> Q, QN) = 0.1;
`ifdef NEGATIVE_CHECKS
    $setuphold(posedge CK &&& (RN == 1), posedge D, tsu, -0.05, notifier, , , dCK, dD);
    $setuphold(posedge CK &&& (RN == 1), negedge D, tsu, -0.05, notifier, , , dCK, dD);
`endif
    $width(edge [01, x1] CK, 0.3, 0, notifier);
  endspecify
endmodule

module SDFFE (output Q, input D, SI, SE, E, CK);
  reg notifier;
  udp_scan (Q, D, SI, SE, E, CK, notifier);
endmodule

module LATCH (output Q, input D, G);
  udp_latch (Q, D, G);
endmodule

module MUX2 (output Y, input A, B, S);
  udp_mux2 (Y, A, B, S);
  specify `PATH(A, Y); ifnone `PATH(S, Y); endspecify
endmodule

module MUX4 (output Y, input [3:0] D, input [1:0] S);
  udp_mux4 (Y, D[0], D[1], D[2], D[3], S[0], S[1]);
endmodule

module TBUF (output Y, input A, OE);
  supply1 vdd;
  bufif1 #(0.1, 0.2, 0.3) (Y, A, on);
  and (on, OE, vdd);
endmodule

module UNUSED (input A);
  always @(A) $display("A is %b", A);
endmodule
`endcelldefine
