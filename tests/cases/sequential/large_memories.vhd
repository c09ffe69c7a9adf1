-- Three memories (a variable, a variable of a waiting procedure, and allocated pages) answer one generator, which
-- checks that each gives back what was written.
-- @stderr sum 49552
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;

entity memories is
  generic (words : positive := 4096; cycles : positive := 400);
end;

architecture test of memories is
  subtype word is unsigned(15 downto 0);
  type ram is array (natural range <>) of word;
  signal clk : std_logic := '0';
  signal address : natural := 0;
  signal d, q1, q2, q3 : word := (others => '0');
begin
  in_process : process (clk)
    variable cells : ram(0 to words - 1) := (others => (others => '0'));
  begin
    if rising_edge(clk) then
      q1 <= cells(address) after 1 ns;
      cells(address) := cells(address) + d;
    end if;
  end process;

  in_procedure : process
    procedure serve(size : positive; turns : positive) is
      variable cells : ram(0 to size - 1) := (others => (others => '0'));
    begin
      for turn in 1 to turns loop
        wait until rising_edge(clk);
        q2 <= cells(address) after 2 ns;
        cells(address) := cells(address) + d;
      end loop;
    end;
  begin
    serve(words, cycles);
    report "served";
    wait;
  end process;

  on_heap : process (clk)
    type page is access ram;
    type pages is array (0 to (words - 1) / 256) of page;
    variable table : pages;
    variable old : page;
  begin
    if rising_edge(clk) then
      old := table(address / 256);
      if old = null then old := new ram'(0 to 255 => (others => '0')); end if;
      table(address / 256) := new ram'(old.all);
      q3 <= old(address mod 256) after 3 ns;
      table(address / 256)(address mod 256) := old(address mod 256) + d;
      deallocate(old);
    end if;
  end process;

  generator : process
    variable seed : natural := 1;
    variable sum : word := (others => '0');
  begin
    for cycle in 1 to cycles loop
      seed := (seed * 75 + 74) mod 65537;
      address <= (seed mod 61) * (words / 61);
      d <= sum + cycle;
      clk <= '1' after 1 ns, '0' after 5 ns;
      wait for 10 ns;
      assert q1 = q2 and q2 = q3 report "the memories differ" severity failure;
      sum := sum xor q1;
    end loop;
    report "sum " & integer'image(to_integer(sum));
    wait;
  end process;
end;
