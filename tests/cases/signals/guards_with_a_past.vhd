-- A guard may read 'event, 'last_value and the time. It keeps its value until a signal in it is active again.
-- @stderr report note\): done
-- @never assertion|not supported
library ieee;
use ieee.std_logic_1164.all;
entity tb is end;
architecture run of tb is
  signal clock, d, q : std_logic := '0';
  signal late : boolean;
begin
  clock <= '1' after 1 ns, '1' after 4 ns, '0' after 7 ns;
  d <= '1', '0' after 2 ns, '1' after 5 ns;
  edge : block (rising_edge(clock))
  begin
    q <= guarded d;
  end block;
  timed : block (clock = '1' and now > 2 ns)
  begin
    late <= guard;
  end block;
  process
  begin
    wait for 1500 ps;
    assert q = '1';
    wait for 2 ns;
    assert q = '0' and not late;
    wait for 2 ns;
    assert q = '0' and late;
    report "done";
    wait;
  end process;
end;
