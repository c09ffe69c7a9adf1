-- The 'last_value of a composite is its value before its last event, also when earlier deltas of that time had events.
-- @stderr report note\): done
-- @never assertion
entity tb is end;
architecture run of tb is
  signal v : bit_vector(0 to 2);
begin
  process
  begin
    assert v'last_value = "000";
    v(1) <= '1';
    wait for 0 ns;
    v(0) <= '1';
    v(2) <= '1';
    wait for 0 ns;
    wait for 0 ns;
    assert v'last_value = "010";
    wait for 1 ns;
    assert v'last_value = "010";
    assert v(1 to 1)'last_value = "0";
    v(1) <= '0';
    wait for 1 ns;
    assert v'last_value = "111";
    report "done";
    wait;
  end process;
end;
