-- @exit 2
-- @stderr :8:\d+: error: .*-1 is outside
entity tb is end;
architecture run of tb is
  constant width : natural := 0;
begin
  wide : if width = 0 generate
    signal top : bit_vector(width - 1 downto width - 4);
  begin
  end generate;
end;
