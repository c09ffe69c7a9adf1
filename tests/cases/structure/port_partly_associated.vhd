-- Elements that a port map leaves out get a warning, where only elaboration knows the port's bounds.
-- @stderr :14:\d+: warning: some elements of the port 'a' are not associated
-- @stderr report note\): 110
-- @never port 'whole'|port 'unused'
entity leaf is
  generic (n : natural);
  port (a : in bit_vector(1 to n); whole, unused : out bit_vector(1 to n));
end;
architecture rtl of leaf is begin whole <= a; end;
entity tb is end;
architecture run of tb is
  signal y : bit_vector(1 to 3);
begin
  u : entity work.leaf generic map (3)
    port map (a(1) => '1', a(2) => '1', whole(1) => y(1), whole(2 to 3) => y(2 to 3));
  process begin wait for 1 ns; report to_string(y); wait; end process;
end;
