// @args check
// @exit 2
// @stderr :6:\d+: .*not supported.*keeps its value from one call
module top(input a, output y);
  function toggle(input x);
    reg t = 0;
    begin t = t ^ x; toggle = t; end
  endfunction
  assign y = toggle(a);
endmodule
