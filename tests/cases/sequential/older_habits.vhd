-- A package that calls its own function for a constant, has its own to_string, and names a parameter after its type.
-- @stderr note\): #3
package p is
  type size is range 0 to 9;
  function next_to(size : size) return integer;
  function to_string(n : integer) return string;
  constant three : integer := next_to(2);
end;
package body p is
  function next_to(size : size) return integer is
  begin
    return integer(size) + 1;
  end;
  function to_string(n : integer) return string is
  begin
    return "#" & integer'image(n);
  end;
end;

use work.p.all;
entity tb is end;
architecture run of tb is
begin
  assert three /= 3 report to_string(3) severity note;
end;
