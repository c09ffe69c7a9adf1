-- A package that is named is elaborated even if nothing in it is used. Its constants may call its functions, and
-- those may read constants of its body.
-- @stderr report note\): done
-- @never assertion
package registry is
  shared variable entries : integer := 0;
  impure function enter return integer;
  function weight(n : integer) return integer;
  constant first : integer := weight(1);
end package;

package body registry is
  type table is array (1 to 2) of integer;
  constant weights : table := (4, 5);
  impure function enter return integer is
  begin
    entries := entries + 1;
    return entries;
  end function;
  function weight(n : integer) return integer is begin return weights(n); end;
end package body;

package plugin is
  constant number : integer := work.registry.enter;
end package;

use work.plugin.all;
entity tb is end;
architecture run of tb is
begin
  process
  begin
    assert work.registry.entries = 1 and work.registry.first = 4;
    report "done";
    wait;
  end process;
end;
