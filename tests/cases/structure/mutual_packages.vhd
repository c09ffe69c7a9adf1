-- The bodies of two packages may use each other's declarations, deferred constants included.
-- @stderr report note\): got 3
package p is
  function f return integer;
end package;

package q is
  constant k : integer;
  function g return integer;
end package;

package body p is
  constant copy : integer := work.q.k;
  function f return integer is begin return copy; end;
end package body;

package body q is
  constant k : integer := 3;
  function g return integer is begin return work.p.f; end;
end package body;

entity tb is end;
architecture run of tb is
begin
  process
  begin
    report "got " & integer'image(work.q.g);
    wait;
  end process;
end;
