-- RAMs that are signals, large enough for checkpoints to hold only their changes, beside gates that are held whole.
-- @stderr sum 31407
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;

entity tb is end;

architecture test of tb is
  type words is array (0 to 1023) of unsigned(11 downto 0);
  type numbers is array (0 to 1023) of natural;
  signal at_once, delayed : words := (others => (others => '0'));
  signal wide : numbers;
  signal clk, slow : std_logic := '0';
  signal address : natural range 0 to 1023;
  signal data, a, b, mixed : unsigned(11 downto 0) := (others => '0');
begin
  slow <= not slow after 7 ns when now < 2 us;
  a <= at_once(address);
  b <= delayed(address);
  mixed <= a xor b;

  process (clk)
  begin
    if rising_edge(clk) then
      at_once(address) <= data;
      wide(address) <= wide(address) + to_integer(data);
    end if;
  end process;

  process (clk)
  begin
    if rising_edge(clk) then
      delayed(address) <= transport not data after 3 ns, data + 1 after 25 ns;
    end if;
  end process;

  process
    variable sum : natural;
  begin
    for cycle in 1 to 200 loop
      address <= (cycle * cycle mod 17) * 60;
      data <= to_unsigned(sum mod 4096, 12);
      clk <= '1' after 2 ns, '0' after 6 ns;
      wait for 10 ns;
      sum := (3 * sum + to_integer(mixed) + wide(address) + std_logic'pos(slow)) mod 100003;
    end loop;
    report "sum " & integer'image(sum);
    wait;
  end process;
end;
