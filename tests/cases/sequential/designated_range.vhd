-- The range of a designated array constrains a signal.
-- @stderr report note\): abc
use std.textio.all;
entity tb is end;
architecture run of tb is
  shared variable l : line := new string'("abc");
  signal s : string(l'range) := l.all;
begin
  process
  begin
    report s;
    wait;
  end process;
end;
