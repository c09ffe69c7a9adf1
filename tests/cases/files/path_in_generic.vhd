-- A string generic takes a path in any script.
-- @args -g name=данные.txt
-- @stdout 16 found
use std.textio.all;
entity top is generic (name : string); end;
architecture test of top is begin
  process
    file data : text;
    variable row : line;
  begin
    file_open(data, name, write_mode);
    write(row, integer'image(name'length) & " found");
    writeline(data, row);
    file_close(data);
    file_open(data, "данные.txt", read_mode);
    readline(data, row);
    writeline(output, row);
    wait;
  end process;
end;
