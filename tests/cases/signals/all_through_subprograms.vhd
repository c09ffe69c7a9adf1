-- `process (all)` is sensitive to what its subprograms read, also through aliases and constants of their own.
-- @stderr report note\): done
-- @never assertion
entity tb is generic (first : natural := 2); end;
architecture run of tb is
  signal a, direct, aliased, indexed : bit;
  signal v : bit_vector(3 downto 0);
  impure function inner return bit is begin return a; end;
  impure function outer return bit is begin return inner; end;
  impure function field return bit is
    alias low : bit_vector(0 to 1) is v(1 downto 0);
  begin
    return low(1);
  end;
  impure function element return bit is
    constant index : natural := first + 1;
    alias high : bit_vector(1 downto 0) is v(index downto first);
  begin
    return v(index) and high(0);
  end;
begin
  process (all) begin indexed <= element; end process;
  process (all) begin direct <= outer; end process;
  process (all) begin aliased <= field; end process;
  process
  begin
    a <= '1';
    v <= "1101";
    wait for 1 ns;
    assert direct = '1' and aliased = '1' and indexed = '1';
    report "done";
    wait;
  end process;
end;
