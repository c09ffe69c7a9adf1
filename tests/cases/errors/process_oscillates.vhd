-- The loop is named although its process has nothing in the calendar.
-- @exit 3
-- @stderr does not settle: count -> count
entity tb is end;

architecture test of tb is
  signal count : natural;
begin
  count <= 1 - count;
end;
