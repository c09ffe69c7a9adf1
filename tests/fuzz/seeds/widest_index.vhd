-- Indexes at both ends of 64 bits, where a difference overflows.
entity top is end;
architecture test of top is
  type big is range -9223372036854775807 - 1 to 9223372036854775807;
  type by_big is array (big range <>) of bit;
  constant pair : by_big(big'high - 1 to big'high) := "01";
  constant whole : by_big(big) := (others => '0');
  constant one : bit := whole(5);
begin
end;
