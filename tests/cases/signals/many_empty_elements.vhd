-- A value without a scalar costs nothing, however many elements it has.
-- @stdout done
use std.textio.all;
entity top is end;
architecture test of top is
  type nothing is record bits : bit_vector(1 to 0); numbers : integer_vector(1 to 0); end record;
  type field is array (natural, natural) of nothing;
  signal s : field;
begin
  process
    variable v : field;
    variable row : line;
  begin
    v := s;
    s <= v;
    write(row, string'("done"));
    writeline(output, row);
    wait;
  end process;
end;
