-- The shifts of numeric_bit_unsigned hide the predefined ones, and their results run down to 0.
-- @stderr report note\): 3:0010 3:0100 3:0011 3:1100 3:0100
library ieee;
use ieee.numeric_bit_unsigned.all;
entity tb is end;
architecture run of tb is
  function shown(x : bit_vector) return string is begin return to_string(x'left) & ":" & to_string(x) & " "; end;
begin
  process
    variable v : bit_vector(2 to 5) := "1001";
  begin
    report shown(v sll 1) & shown(v srl 1) & shown(v rol 1) & shown(v ror 1) & shown(v sll -1);
    wait;
  end process;
end;
