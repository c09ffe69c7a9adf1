-- Unsigned arithmetic on plain vectors of bit. For --with, see standard.vhd.
package numeric_bit_unsigned is
  function "sll"(arg : bit_vector; count : integer) return bit_vector;
  function "srl"(arg : bit_vector; count : integer) return bit_vector;
  function "rol"(arg : bit_vector; count : integer) return bit_vector;
  function "ror"(arg : bit_vector; count : integer) return bit_vector;
--with arithmetic bit_vector natural bit
--with from_natural to_bitvector bit_vector to_bit_vector to_bv
end;
