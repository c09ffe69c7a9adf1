-- @exit 3
-- @stderr :11:5: error.*value 7 is outside the range 1 to 5
entity tb is end;
architecture run of tb is
begin
  process
    type pointer is access integer range 1 to 5;
    variable p : pointer;
    variable n : integer := 7;
  begin
    p := new integer'(n);
    wait;
  end process;
end;
