-- --init reaches the registers of processes that stay code, but not what they assign without an edge, and says that it
-- leaves other types alone.
-- @args --init 1
-- @vector 0 => 11 1 U 0 a
-- @vector 1 => 00 0 U 1 b
-- @stderr note: --init reaches only signals of bits or logic
package states is
  type nine is (a, b, c, d, e, f, g, h, i);
end;

library ieee;
use ieee.std_logic_1164.all, work.states.all;
entity top is
  port (clk, x : in std_logic; q : out std_logic_vector(0 to 1); r : out bit_vector(0 to 0); late : out std_logic;
        count : out natural; state : out nine);
end;
architecture rtl of top is
begin
  process (clk)
  begin
    if clk'event and clk = '1' then
      for k in q'range loop
        q(k) <= x;
      end loop;
      count <= 1;
      assert now > 0 ns;
    end if;
    late <= x after 1 ms;
  end process;

  process
  begin
    wait until clk = '1';
    r(0) <= to_bit(x);
    assert now > 0 ns;
  end process;

  state <= b when rising_edge(clk);
end;
