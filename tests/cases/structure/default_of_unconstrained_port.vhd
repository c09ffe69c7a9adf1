-- An unconstrained input takes its bounds from its actual, and from its default only if it is open.
-- @stderr report note\): 3 1 4 2 4
entity leaf is port (a : in bit_vector := "0"; width : out natural); end;
architecture rtl of leaf is begin width <= a'length; end;
entity tb is end;
architecture run of tb is
  component leaf port (a : in bit_vector := "00"; width : out natural); end component;
  signal v : bit_vector(7 downto 4);
  signal w : integer_vector(1 to 5);
begin
  slice : entity work.leaf port map (v(6 downto 4), w(1));
  own_default : entity work.leaf port map (open, w(2));
  through_component : leaf port map (v, w(3));
  default_of_component : leaf port map (open, w(4));
  value : entity work.leaf port map ("1010", w(5));
  process
  begin
    wait for 1 ns;
    report to_string(w(1)) & " " & to_string(w(2)) & " " & to_string(w(3)) & " " & to_string(w(4)) & " " & to_string(w(5));
    wait;
  end process;
end;
