-- A boolean ends where its name does, and needs no space after it.
-- @stdout true false )
use std.textio.all;
entity tb is end;
architecture run of tb is
begin
  process
    variable l : line := new string'("TRUE,false)");
    variable longer : line := new string'("true_1");
    variable a, b, good : boolean;
    variable comma : character;
  begin
    read(longer, a, good);
    assert not good severity failure;
    read(l, a);
    read(l, comma);
    read(l, b);
    write(output, to_string(a) & " " & to_string(b) & " " & l.all & LF);
    wait;
  end process;
end;
