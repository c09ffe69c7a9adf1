-- During elaboration a signal reads as its default, and a port as that of its actual.
-- @stderr report note\): done
-- @never assertion|not supported
entity cell is
  port (p : in integer := 1; seen : out integer);
end;
architecture run of cell is
  signal copy : integer := p;
begin
  seen <= copy;
end;

entity tb is end;
architecture run of tb is
  signal s : integer := 5;
  signal t : integer := s + 1;
  signal v : bit_vector(1 to 3) := "101";
  signal w : bit_vector(v'range) := not v;
  constant changed : boolean := s'event;
  signal a, b, c, d : integer;
begin
  u1 : entity work.cell port map (s, a);
  u2 : entity work.cell port map (t, b);
  u3 : entity work.cell port map (9, c);
  u4 : entity work.cell port map (open, d);
  process
  begin
    wait for 1 ns;
    assert t = 6 and w = "010" and not changed;
    assert a = 5 and b = 6 and c = 9 and d = 1;
    report "done";
    wait;
  end process;
end;
