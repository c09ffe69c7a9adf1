-- Each bit of the wide register could be a gate, but they would all run on every edge. The plain one stays gates.
-- @processes 1
-- @vector 0 1 1111000011110000 => UUUUUUUUUUUUUUUU
-- @vector 0 0 0000000000000000 => UUUUUUUUUUUUUUUU
-- @vector 1 0 0000000000000000 => 1111000011110000
-- @vector 0 0 0000000000000000 => 0000000000000000
library ieee;
use ieee.std_logic_1164.all;

entity registers is
  port (clk, reset, enable : in std_logic;
        d : in std_logic_vector(15 downto 0);
        q : out std_logic_vector(15 downto 0));
end;

architecture rtl of registers is
  signal held : std_logic_vector(15 downto 0);
begin
  process (clk, reset)
  begin
    if reset = '1' then
      held <= (others => '0');
    elsif rising_edge(clk) and enable = '1' then
      held <= d;
    end if;
  end process;

  q <= held when rising_edge(clk);
end;
