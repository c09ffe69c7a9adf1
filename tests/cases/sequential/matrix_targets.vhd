-- An aggregate of several dimensions as a target.
-- @stderr report note\): done
entity tb is end;
architecture run of tb is
  type matrix is array (natural range <>, natural range <>) of integer;
  signal p, q : integer;
begin
  process
    variable m : matrix(1 to 2, 3 downto 1) := ((1, 2, 3), (4, 5, 6));
    variable a, b, c, d, e, f : integer;
  begin
    ((a, b, c), (d, e, f)) := m;
    assert a = 1 and c = 3 and d = 4 and f = 6;
    (1 => (2 => a, 1 => b, 0 => c), 0 => (0 => d, 1 => e, 2 => f)) := m;
    assert a = 6 and c = 4 and d = 1 and f = 3;
    ((0 => p), (0 => q)) <= matrix'((0 => 7), (0 => 8));
    wait on p;
    assert p = 7 and q = 8;
    report "done";
    wait;
  end process;
end;
