-- The clock of a run with vectors starts at 0, and so does all that follows it without a delta: a guard, a conversion
-- and a delayed copy, and a conversion of that copy.
-- @args --clock clk
-- @vector 1 => 10
-- @vector 0 => 01
-- @stderr @0ms:\(report note\): direct 2$
-- @stderr @0ms:\(report note\): delayed 2$
-- @stderr @500ns:\(report note\): direct 3$
-- @never @700ns
entity watcher is
  generic (name : string);
  port (position : in integer);
end;

architecture reporting of watcher is
begin
  process (position) is
  begin
    report name & " " & integer'image(position);
  end process;
end;

library ieee;
use ieee.std_logic_1164.all;

entity top is
  port (clk, d : in std_logic; latched, late : out std_logic);
end;

architecture mixed of top is
  function position_of(value : std_ulogic) return integer is
  begin
    return std_ulogic'pos(value);
  end;
begin
  latch : block (clk = '0') is
  begin
    latched <= guarded d;
  end block;

  late <= clk'delayed(900 ns);

  direct : entity work.watcher generic map ("direct") port map (position_of(clk));
  delayed : entity work.watcher generic map ("delayed") port map (position_of(clk'delayed(700 ns)));
end;
