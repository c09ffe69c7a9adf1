-- Synopsys's arithmetic on std_logic_vector, read as unsigned. For --with, see standard.vhd.
library ieee;
use ieee.std_logic_1164.all;
package std_logic_unsigned is
--with synopsys_vector
end;
