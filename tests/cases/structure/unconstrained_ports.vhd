-- Unconstrained ports take their bounds from conversions and from parts of several dimensions. A null array and a
-- real that is still unassigned can be converted.
-- @stderr report note\): done
-- @never assertion|not supported
entity tb is end;
architecture run of tb is
  type matrix is array (natural range <>, natural range <>) of integer;
  subtype nibble is bit_vector(7 downto 4);
  function top_bit(v : nibble) return integer is begin return bit'pos(v(7)); end;
  function length_of(v : bit_vector) return integer is begin return v'length + 3; end;
  signal x, y : integer := 4;
  signal top, rounded : integer;
  signal none : bit_vector(1 to 0);
begin
  b : block
    port (m : in matrix; o : out bit_vector; n : in integer; r : out real);
    port map (m(2, 5) => x, m(2, 6) => y, top_bit(o) => top, n => length_of(none), integer(r) => rounded);
  begin
    assert m'left(1) = 2 and m'right(2) = 6 and m(2, 6) = 4 and o'left = 7 and n = 3;
    o <= "1000";
    r <= 2.7;
  end block;
  process
  begin
    wait for 1 ns;
    assert top = 1 and rounded = 3;
    report "done";
    wait;
  end process;
end;
