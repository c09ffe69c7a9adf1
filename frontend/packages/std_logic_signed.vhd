-- Synopsys's arithmetic on std_logic_vector, read as signed. For --with, see standard.vhd.
library ieee;
use ieee.std_logic_1164.all;
package std_logic_signed is
--with synopsys_vector
  function "-"(l : std_logic_vector) return std_logic_vector;
  function "abs"(l : std_logic_vector) return std_logic_vector;
end;
