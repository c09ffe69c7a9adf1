-- 'delayed starts at its prefix's initial value, through any chain of conversions, guards and further delays.
-- @stderr report note\): done
-- @never assertion
entity tb is end;
architecture run of tb is
  function double(n : integer) return integer is begin return 2 * n; end;
  signal s : integer := 1;
begin
  outer : block
    port (p : in integer);
    port map (double(s));
  begin
    inner : block (p'delayed(1 ns) = 2)
      port (q : in integer);
      port map (double(p'delayed(2 ns)));
    begin
      process
      begin
        assert q'delayed(1 ns) = 4 and guard'delayed(1 ns);
        report "done";
        wait;
      end process;
    end block;
  end block;
end;
