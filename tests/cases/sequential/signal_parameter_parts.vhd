-- Signal parameters that are associated part by part, in another order than the process first uses the signals.
-- @stderr report note\): done
entity tb is end;
architecture run of tb is
  signal x, y : bit;
  signal z : bit_vector(1 to 2);
  procedure invert(signal s : inout bit_vector) is
  begin
    s <= not s;
    wait on s;
  end;
  function first(signal s : bit_vector) return bit is
  begin
    return s(s'left);
  end;
begin
  process
  begin
    z <= "01";
    y <= '1';
    wait for 1 ns;
    invert(s(3) => y, s(0) => x, s(1 to 2) => z);
    assert x = '1' and y = '0' and z = "10";
    assert first(s(0) => y, s(1) => x) = '0' and first(s(0) => x, s(1) => y) = '1';
    report "done";
    wait;
  end process;
end;
