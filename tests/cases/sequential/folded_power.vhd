-- A real's power is made by multiplication, whether it is folded or not.
-- @stderr report note\): true true true
entity tb is end;
architecture run of tb is
  constant c : real := 1.2e-5;
begin
  process
    variable v : real := c;
  begin
    report boolean'image(c ** 3 = c * c * c) & " " & boolean'image(c ** 7 = v ** 7) & " "
      & boolean'image(c ** (-3) = v ** (-3));
    wait;
  end process;
end;
