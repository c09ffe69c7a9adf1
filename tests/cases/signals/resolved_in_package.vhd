-- A package's signal may be resolved by a function of its body, which may use the body's constants.
-- @stderr report note\): done
-- @never assertion
package buses is
  type integers is array (natural range <>) of integer;
  function total(sources : integers) return integer;
  function twice(n : integer) return integer;
  constant start : integer := twice(2);
  signal sum : total integer := start;
end package;

package body buses is
  constant bias : integer := 100;
  function twice(n : integer) return integer is begin return 2 * n; end;
  function total(sources : integers) return integer is
    variable result : integer := bias;
  begin
    for i in sources'range loop result := result + sources(i); end loop;
    return result;
  end function;
end package body;

use work.buses.all;
entity tb is end;
architecture run of tb is
begin
  sum <= 1;
  process
  begin
    assert sum = 108;
    sum <= 2;
    wait for 1 ns;
    assert sum = 103;
    report "done";
    wait;
  end process;
end;
