-- When the parts of a composite are evaluated, which bounds it gets, and when two are equal.
-- @stderr report note\): done
entity tb is end;
architecture run of tb is
begin
  process
    type pointer is access integer;
    type node is record
      item : pointer;
    end record;
    type nodes is array (1 to 2) of node;
    type integers is array (natural range <>) of integer;
    type reals is array (natural range <>) of real;
    type blanks is array (natural range <>) of string(1 to 0);
    variable calls : integer := 0;
    variable word : string(1 to 2);
    impure function counted return integer is
    begin
      calls := calls + 1;
      return calls;
    end;
    impure function kept(text : string) return string is
    begin
      word := text;
      return word;
    end;
    function left_of_both(a, b : bit_vector) return integer is
      constant both : bit_vector := a & b;
    begin
      return both'left;
    end;
    variable list : nodes := (others => (item => new integer));
    variable three : integers(1 to 3) := (others => counted * 2);
    variable zero : real := 0.0;
    variable none : bit_vector(3 downto 7);
    variable empty : blanks(0 to 2);
  begin
    assert list(1).item /= list(2).item;
    assert three = (2, 4, 6);
    assert integers'(1 to counted => 0) = (0, 0, 0, 0) and calls = 4;
    assert kept("ab") & kept("cd") = "abcd";
    assert left_of_both(none, none) = 3;
    assert reals'(zero, 1.0) = (-zero, 1.0) and reals'(zero, 1.0) /= (zero, 2.0) and reals'(zero, 1.0) /= (0 => zero);
    assert empty /= empty(0 to 1) and empty = empty;
    assert real'value(real'image(zero + 0.1 + 0.2)) = zero + 0.1 + 0.2;
    report "done";
    wait;
  end process;
end;
