-- A UTF-8 mark is no part of the first line, a carriage return ends it, and UTF-16 is refused.
-- @exit 3
-- @stderr report note\): 12\n
-- @stderr error.*UTF-16
use std.textio.all;
entity tb is end;
architecture run of tb is
begin
  process
    procedure read_back(contents : string) is
      file f : text open write_mode is "marked.txt";
      variable l : line;
    begin
      write(f, contents);
      file_close(f);
      file_open(f, "marked.txt");
      readline(f, l);
      report l.all;
    end;
  begin
    read_back(character'val(16#EF#) & character'val(16#BB#) & character'val(16#BF#) & "12" & cr & "34" & cr);
    read_back(character'val(16#FF#) & character'val(16#FE#) & '1' & nul);
    wait;
  end process;
end;
