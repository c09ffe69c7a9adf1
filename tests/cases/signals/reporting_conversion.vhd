-- A function that gives a composite reports once for each call, not once for each scalar.
-- @stderr @0ms:\(report note\): converting 0
-- @stderr @1ns:\(report note\): converting 1
-- @never converting (\d)[\s\S]*converting \1
entity tb is end;
architecture run of tb is
  subtype nibble is bit_vector(0 to 3);
  function spread(n : integer) return nibble is
  begin
    report "converting " & integer'image(n);
    return (others => bit'val(n));
  end function;
  signal s : integer := 0;
begin
  s <= 1 after 1 ns;
  b : block
    port (p : in nibble);
    port map (spread(s));
  begin
  end block;
end;
