-- An array has a to_string of its own only if its elements have no literals but characters, and CHARACTER has NUL.
-- @stderr :11:\d+: error: .*to_string
-- @never :10:
-- @exit 2
entity tb is end;
architecture run of tb is
  type trit is ('0', '1', '?');
  type trits is array (natural range <>) of trit;
  type letters is array (natural range <>) of character;
  constant defined : string := to_string(trits'("0?"));
  constant undefined : string := to_string(letters'("ab"));
begin
end;
