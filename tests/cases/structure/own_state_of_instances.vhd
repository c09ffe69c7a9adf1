-- Instances of one entity have their own shared variables and files, and each repeats the side effects of its
-- declarations. What elaboration reports is reported at the start of the run.
-- @stderr @0ms:\(report note\): ticket 1
-- @stderr @0ms:\(report note\): ticket 2
-- @stderr report note\): done
-- @never assertion|warning
package tickets is
  impure function next_ticket return integer;
end package;

package body tickets is
  shared variable issued : integer := 0;
  impure function next_ticket return integer is
  begin
    issued := issued + 1;
    report "ticket " & integer'image(issued);
    return issued;
  end function;
end package body;

entity holder is port (ticket : out integer); end;
architecture run of holder is
  constant mine : integer := work.tickets.next_ticket;
begin
  ticket <= mine;
end;

use std.textio.all;
entity counter is end;
architecture run of counter is
  shared variable count : integer := 0;
  file source : text open read_mode is "own_state_of_instances.vhd";
begin
  process
    variable first : line;
  begin
    count := count + 1;
    readline(source, first);
    wait for 1 ns;
    assert count = 1 and first(1 to 12) = "-- Instances";
    wait;
  end process;
end;

entity tb is end;
architecture run of tb is
  signal a, b : integer;
begin
  h1 : entity work.holder port map (a);
  h2 : entity work.holder port map (b);
  c1 : entity work.counter;
  c2 : entity work.counter;
  process
  begin
    wait for 2 ns;
    assert a = 1 and b = 2;
    report "done";
    wait;
  end process;
end;
