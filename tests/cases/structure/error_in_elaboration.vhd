-- An assertion that fails during elaboration decides the exit status like any other.
-- @stderr @0ms:\(assertion error\): too narrow
-- @exit 1
entity tb is end;
architecture run of tb is
  function checked(width : integer) return integer is
  begin
    assert width > 3 report "too narrow";
    return width;
  end function;
  constant width : integer := checked(2);
begin
end;
