-- Numbers as vectors of bit. For --new, --old and --with, see standard.vhd.
--new use std.textio.all;
package numeric_bit is
  constant copyrightnotice : string := "This package is a part of vsim, and comes under its licence.";
  type unsigned is array (natural range <>) of bit;
  type signed is array (natural range <>) of bit;

  function "abs"(arg : signed) return signed;
  function "-"(arg : signed) return signed;
--old function rising_edge(signal s : bit) return boolean;
--old function falling_edge(signal s : bit) return boolean;
--new alias rising_edge is std.standard.rising_edge [bit return boolean];
--new alias falling_edge is std.standard.falling_edge [bit return boolean];
--with arithmetic unsigned natural bit
--with arithmetic signed integer bit
--with number unsigned natural bit
--with number signed integer bit
end;
