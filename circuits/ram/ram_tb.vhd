-- A RAM of 16-bit words, as a variable or as a signal, under a bench that strides through it and sums what it reads.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tb is
  generic (address_bits : positive := 10; cycles : natural := 1000; as_signal : boolean := false);
end;

architecture run of tb is
  subtype word is unsigned(15 downto 0);
  type memory is array (0 to 2 ** address_bits - 1) of word;
  signal clk : std_logic := '0';
  signal address : unsigned(address_bits - 1 downto 0) := (others => '0');
  signal data_in, data_out : word := (others => '0');
begin
  in_variable : if not as_signal generate
    process (clk)
      variable cells : memory := (others => (others => '0'));
    begin
      if rising_edge(clk) then
        data_out <= cells(to_integer(address));
        cells(to_integer(address)) := data_in;
      end if;
    end process;
  end generate;

  in_signal : if as_signal generate
    signal cells : memory := (others => (others => '0'));
  begin
    cells(to_integer(address)) <= data_in when rising_edge(clk);
    data_out <= cells(to_integer(address));
  end generate;

  process
  begin
    for cycle in 1 to cycles loop
      clk <= '1', '0' after 5 ns;
      wait for 10 ns;
      address <= address + 37;
      data_in <= data_in + data_out + 1;
      wait for 1 ns;
    end loop;
    report "sum " & integer'image(to_integer(data_in));
    wait;
  end process;
end;
