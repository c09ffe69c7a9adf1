-- `process (all)` is sensitive to what its subprograms read, directly or through an alias of their own.
-- @stderr report note\): done
-- @never assertion
entity tb is end;
architecture run of tb is
  signal a, direct, aliased : bit;
  signal v : bit_vector(3 downto 0);
  impure function inner return bit is begin return a; end;
  impure function outer return bit is begin return inner; end;
  impure function field return bit is
    alias low : bit_vector(0 to 1) is v(1 downto 0);
  begin
    return low(1);
  end;
begin
  process (all) begin direct <= outer; end process;
  process (all) begin aliased <= field; end process;
  process
  begin
    a <= '1';
    v <= "0001";
    wait for 1 ns;
    assert direct = '1' and aliased = '1';
    report "done";
    wait;
  end process;
end;
