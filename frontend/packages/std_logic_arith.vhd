-- Synopsys's arithmetic on signed and unsigned vectors. For --with, see standard.vhd.
library ieee;
use ieee.std_logic_1164.all;
package std_logic_arith is
  type unsigned is array (natural range <>) of std_logic;
  type signed is array (natural range <>) of std_logic;
  subtype small_int is integer range 0 to 1;

--with synopsys_number unsigned signed
--with synopsys_number signed unsigned

  function "-"(l : signed) return signed;
  function "-"(l : signed) return std_logic_vector;
  function "abs"(l : signed) return signed;
  function "abs"(l : signed) return std_logic_vector;

  function conv_integer(arg : integer) return integer;
  function conv_integer(arg : std_ulogic) return small_int;
  function conv_std_logic_vector(arg : integer; size : integer) return std_logic_vector;
  function conv_std_logic_vector(arg : std_ulogic; size : integer) return std_logic_vector;
  function ext(arg : std_logic_vector; size : integer) return std_logic_vector;
  function sxt(arg : std_logic_vector; size : integer) return std_logic_vector;
end;
