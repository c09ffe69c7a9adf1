-- Valid VHDL-93 that the declarations of 2008 would make ambiguous.
-- @stderr note\): done
entity tb is end;
architecture run of tb is
  type integers is array (natural range <>) of integer;
begin
  assert (1 & 2) /= (1 & 2) report "done" severity note;
end;
