-- Numbers as vectors of std_logic. For --new, --old and --with, see standard.vhd.
library ieee;
use ieee.std_logic_1164.all;
--new use std.textio.all;
package numeric_std is
  constant copyrightnotice : string := "This package is a part of vsim, and comes under its licence.";
--old type unsigned is array (natural range <>) of std_logic;
--old type signed is array (natural range <>) of std_logic;
--new type unresolved_unsigned is array (natural range <>) of std_ulogic;
--new type unresolved_signed is array (natural range <>) of std_ulogic;
--new subtype u_unsigned is unresolved_unsigned;
--new subtype u_signed is unresolved_signed;
--new subtype unsigned is (resolved) unresolved_unsigned;
--new subtype signed is (resolved) unresolved_signed;

  function "abs"(arg : signed) return signed;
  function "-"(arg : signed) return signed;
  function std_match(l, r : std_ulogic) return boolean;
  function std_match(l, r : std_ulogic_vector) return boolean;
--old function std_match(l, r : std_logic_vector) return boolean;
--with arithmetic unsigned natural std_ulogic
--with arithmetic signed integer std_ulogic
--with number unsigned natural std_ulogic
--with number signed integer std_ulogic
--with metavalues unsigned
--with metavalues signed
end;
