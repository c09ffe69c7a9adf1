-- An aggregate whose one choice is a variable keeps its bounds when the variable changes.
-- @stderr report note\): 3 to 3 holds '1'
entity tb is end;
architecture run of tb is
begin
  process
    variable n : natural := 3;
    constant c : bit_vector := (n => '1');
  begin
    n := 6;
    report integer'image(c'left) & " to " & integer'image(c'right) & " holds " & bit'image(c(3));
    wait;
  end process;
end;
