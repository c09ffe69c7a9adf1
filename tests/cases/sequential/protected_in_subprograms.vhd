-- Protected variables in subprograms, several in one call, as parameters of methods, and behind an alias.
-- @stderr report note\): done
entity tb is end;
architecture run of tb is
  type counter is protected
    procedure step;
    impure function total return integer;
  end protected;
  type counter is protected body
    variable sum : integer := 0;
    procedure step is
    begin
      sum := sum + 1;
    end;
    impure function total return integer is
    begin
      return sum;
    end;
  end protected body;

  procedure step_both(once, twice : inout counter) is
  begin
    once.step;
    twice.step;
    twice.step;
  end;

  type owner is protected
    procedure visit(other : inout counter);
  end protected;
  type owner is protected body
    variable own : counter;
    procedure visit(other : inout counter) is
    begin
      step_both(own, other);
    end;
  end protected body;

  impure function nested(depth : natural) return integer is
    variable local : counter;
    procedure step_it(c : inout counter) is
    begin
      step_both(c, local);
    end;
  begin
    if depth = 0 then
      return 0;
    end if;
    step_it(local);
    return nested(depth - 1) + local.total;
  end;
begin
  process
    variable a, b : counter;
    variable o : owner;
    alias step_a is a.step [];
  begin
    step_both(a, b);
    step_both(b, b);
    o.visit(a);
    step_a;
    assert a.total = 4 and b.total = 5;
    assert nested(3) = 9;
    report "done";
    wait;
  end process;
end;
