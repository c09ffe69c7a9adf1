-- A declaration that would fail does no harm in a generate statement or a subprogram that is never elaborated.
-- @stderr warning: -1 is outside the range
-- @stderr report note\): done
-- @never error
entity tb is end;
architecture run of tb is
  constant width : natural := 0;
  signal data : bit_vector(width - 1 downto 0);
  procedure unused is
    variable top : bit_vector(width - 1 downto width - 4);
  begin
  end;
begin
  wide : if width >= 4 generate
    signal top : bit_vector(width - 1 downto width - 4);
    subtype last is natural range width - 1 to width;
    alias nibble : bit_vector(3 downto 0) is data;
  begin
  end generate;
  process begin report "done"; wait; end process;
end;
