-- A failed read of std_ulogic gives 'U' and takes what it has looked at. Without `good` it reports, and the run goes on.
-- @stdout UUUUU|0 1
-- @stdout UUUUU| 1
-- @stdout U| c
-- @stdout UUUUU|
-- @stderr error\): read finds no value of its type at "FF 1"
-- @stderr error\): read finds no value of its type at " # c"
-- @stderr error\): read finds no value of its type at "10"
-- @never 1q0|assertion failure
-- @exit 1
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
entity tb is end;
architecture run of tb is
begin
  process
    variable l : line;
    variable v : std_logic_vector(4 downto 0) := "11111";
    variable s : std_logic := '1';
    variable good : boolean;
  begin
    l := new string'("1q0 1");
    read(l, v, good);
    assert not good severity failure;
    write(output, to_string(v) & "|" & l.all & LF);
    l := new string'("FF 1");
    hread(l, v);
    write(output, to_string(v) & "|" & l.all & LF);
    l := new string'(" # c");
    read(l, s);
    write(output, to_string(s) & "|" & l.all & LF);
    l := new string'("10");
    read(l, v);
    write(output, to_string(v) & "|" & l.all & LF);
    wait;
  end process;
end;
