-- A string literal must fit in its index subtype.
-- @exit 2
-- @stderr :8:\d+: error.*outside the range
entity tb is end;
architecture run of tb is
  type axis is (x, y, z);
  type by_axis is array (axis range <>) of bit;
  constant c : by_axis := "0101";
begin
end;
