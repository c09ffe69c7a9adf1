-- A concatenation must fit in a named index subtype. That of a constrained array type sets no limit.
-- @exit 3
-- @stderr report note\): fits
-- @stderr :19:5: error.*index 4 is outside the range 1 to 3
entity tb is end;
architecture run of tb is
  subtype few is integer range 1 to 3;
  type short is array (few range <>) of bit;
  type nibble is array (3 downto 0) of bit;
begin
  process
    variable s : short(few);
    variable w : nibble;
    variable n : natural := 2;
  begin
    if w & w /= w and s(1 to n) & '0' = s then report "fits"; end if;
    n := 3;

    assert s(1 to n) & '0' /= s;
    wait;
  end process;
end;
