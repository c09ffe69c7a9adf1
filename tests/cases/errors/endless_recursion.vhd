-- @exit 2
-- @args --top deeper
-- @stderr :7:3: error: 'deeper' lies more than 5000 levels deep.* itself without end
entity deeper is generic (n : integer := 0); end;
architecture net of deeper is
begin
  u : entity work.deeper generic map (n + 1);
end;
