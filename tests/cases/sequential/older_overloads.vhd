-- In VHDL-93 the result of an operator on std_logic_vector is no std_ulogic_vector.
-- @stderr note\): resolved
library ieee;
use ieee.std_logic_1164.all;
entity tb is end;
architecture run of tb is
  function kind(v : std_logic_vector) return string is
  begin
    return "resolved";
  end;
  function kind(v : std_ulogic_vector) return string is
  begin
    return "plain";
  end;
  constant a : std_logic_vector := "01";
begin
  assert false report kind(not a) severity note;
end;
