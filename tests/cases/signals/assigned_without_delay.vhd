-- Of several assignments in one run the last counts, for each element, and one that is taken back is no event.
-- @stderr 0110000000 0 events 1
-- @stderr 0110000000 0 events 1
-- @stderr 0111110011 7 events 2
-- @stderr 1010101010 7 events 3
-- @stderr 1010101011 7 events 4
entity tb is end;

architecture test of tb is
  signal v : bit_vector(1 to 10);
  signal n, events : natural;
begin
  process
    procedure show is
    begin
      wait for 1 ns;
      report bit'image(v(1))(2) & bit'image(v(2))(2) & bit'image(v(3))(2) & bit'image(v(4))(2) & bit'image(v(5))(2) &
        bit'image(v(6))(2) & bit'image(v(7))(2) & bit'image(v(8))(2) & bit'image(v(9))(2) & bit'image(v(10))(2) &
        " " & integer'image(n) & " events " & integer'image(events - 1);
    end;
  begin
    v(1 to 3) <= "111";
    v(1) <= '0';
    show;
    v <= not v;
    n <= 5;
    v(1 to 4) <= v(1 to 4);
    v(5 to 10) <= "000000";
    n <= 0;
    show;
    v(4 to 10) <= "1111111";
    v(7 to 8) <= "00";
    n <= 7;
    show;
    for i in v'range loop
      v(i) <= bit'val(i mod 2);
    end loop;
    show;
    for i in v'reverse_range loop
      v(i) <= '1';
    end loop;
    v(1 to 9) <= v(1 to 9);
    show;
    wait;
  end process;

  process (v, n)
  begin
    events <= events + 1;
  end process;
end;
