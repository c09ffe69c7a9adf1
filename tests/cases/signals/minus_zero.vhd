-- -0.0 equals 0.0, so there is no event between them: in a composite, from an initial value, or out of a function.
-- @stderr report note\): done
-- @never assertion
entity tb is end;
architecture run of tb is
  type reals is array (natural range <>) of real;
  type mixed is record flag : bit; pair : reals(0 to 1); end record;
  function scaled(drivers : reals) return real is begin return drivers(drivers'left) * 0.0; end;
  signal zero : real := 0.0;
  signal list : reals(0 to 1) := (0.0, 0.0);
  signal both : mixed := ('0', (0.0, 0.0));
  signal starts : real := -0.0;
  signal start_too : reals(0 to 1) := (1.0, -0.0);
  signal wired : scaled real := 1.0;
begin
  process
  begin
    list <= (-zero, zero);
    both <= ('0', (zero, -zero));
    starts <= zero;
    start_too <= (1.0, zero);
    wired <= -1.0;
    wait on list, both, starts, start_too, wired for 1 ns;
    assert now = 1 ns;
    list <= (-zero, -1.0);
    wait on list;
    assert list = (0.0, -1.0);
    report "done";
    wait;
  end process;
end;
