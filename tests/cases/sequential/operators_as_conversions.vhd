-- Predefined operators convert ports and parameters.
-- @stderr report note\): done
entity cell is
  port (a : in bit; y : out integer := 0);
end;
architecture run of cell is
begin
  y <= 1 + bit'pos(a);
end;

entity tb is end;
architecture run of tb is
  signal a : bit;
  signal y : integer := 0;
begin
  u : entity work.cell port map (a => "not"(a), "-"(y) => y);
  process
    procedure double(n : inout integer) is
    begin
      n := n * 2;
    end;
    variable v : integer := -3;
  begin
    double("-"(n) => "abs"(v));
    assert v = -6 and "-"(v) = 6;
    wait on y;
    assert y = -2;
    report "done";
    wait;
  end process;
end;
