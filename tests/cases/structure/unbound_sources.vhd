-- The port of an unbound component gives way to any other source of its signal.
-- @stderr report note\): done
-- @never assertion|several sources
entity tb is end;
architecture run of tb is
  component missing port (o : out bit); end component;
  for all : missing use open;
  signal s : bit;
begin
  u1 : missing port map (s);
  u2 : missing port map (s);
  s <= '1';
  process
  begin
    wait for 1 ns;
    assert s = '1';
    report "done";
    wait;
  end process;
end;
