-- @stderr note\): 0101
library ieee;
context ieee.ieee_std_context;
entity tb is end;
architecture run of tb is
begin
  assert false report to_string(std_logic_vector(to_unsigned(5, 4))) severity note;
end;
