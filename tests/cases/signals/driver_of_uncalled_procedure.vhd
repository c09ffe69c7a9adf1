-- A process drives what its own procedures assign, even if it never calls them.
-- @stderr report note\): done
-- @never assertion
library ieee;
use ieee.std_logic_1164.all;
entity tb is end;
architecture run of tb is
  signal s : std_logic;
begin
  s <= '0';
  process
    procedure never is begin s <= '1'; end;
  begin
    wait for 1 ns;
    assert s = 'U';
    report "done";
    wait;
  end process;
end;
