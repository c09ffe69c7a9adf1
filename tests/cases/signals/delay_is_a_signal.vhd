-- A signal that gives a delay or a rejection limit wakes `process (all)`, but no concurrent assignment (9.5).
-- @stderr report note\): done
-- @never assertion
entity tb is end;
architecture run of tb is
  signal a, plain, conditional, selected, under_guard, pulse, of_all : bit;
  signal delay : time := 10 ns;
  signal limit : time := 0 ns;
begin
  a <= '1' after 1 ns;
  delay <= 1 ns after 2 ns;
  limit <= 1 ns after 2 ns;

  plain <= a after delay;
  conditional <= '1' after delay when a = '1' else '0';
  with a select selected <= '1' after delay when '1', '0' when others;
  always : block (true) begin under_guard <= guarded a after delay; end block;
  pulse <= reject limit inertial a after 1 ns, '0' after 5 ns;
  process (all) begin of_all <= a after delay; end process;

  process
  begin
    wait for 20 ns;
    assert now - plain'last_event = 11 ns;
    assert now - conditional'last_event = 11 ns;
    assert now - selected'last_event = 11 ns;
    assert now - under_guard'last_event = 11 ns;
    assert now - pulse'last_event = 6 ns;
    assert now - of_all'last_event = 3 ns;
    report "done";
    wait;
  end process;
end;
