-- The operands of a matching operator need not lie in each other's subtypes.
-- @stderr report note\): '0''1''1'
entity tb is end;
architecture run of tb is
begin
  process
    variable any : bit := '0';
    variable high : bit range '1' to '1' := '1';
  begin
    report bit'image(any ?= high) & bit'image(any ?/= high) & bit'image(any ?< high);
    wait;
  end process;
end;
