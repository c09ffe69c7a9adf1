-- The right bound of this null array lies before the first literal. GHDL lets it pass too.
-- @stderr report note\): 0 10
entity top is end;
architecture test of top is
  type colour is (red, green, blue);
  type by_colour is array (colour range <>) of bit;
  constant none : by_colour := "";
begin
  process
    constant both : by_colour := none & "10";
  begin
    report integer'image(none'length) & " " & to_string(both);
    wait;
  end process;
end;
