-- The 'last_value of a composite is its whole value before its last event, and -0.0 after 0.0 is no event.
-- @stderr report note\): done
-- @never assertion
entity tb is end;
architecture run of tb is
  signal v : bit_vector(0 to 1);
  signal r : real := 0.0;
begin
  process
  begin
    v(0) <= '1';
    r <= -r;
    wait for 0 ns;
    assert not r'event;
    v(1) <= '1';
    wait for 0 ns;
    assert v'last_value = "10";
    v(0) <= '0' after 1 ns;
    wait for 2 ns;
    assert v'last_value = "11";
    report "done";
    wait;
  end process;
end;
