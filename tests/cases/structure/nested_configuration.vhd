-- A configuration within a configuration may name the parameter of a generate further out.
-- @stderr assertion note\): leaf 1
-- @stderr assertion note\): leaf 2
entity leaf is generic (n : integer := 0); end;
architecture run of leaf is
begin
  assert false report "leaf " & integer'image(n) severity note;
end;

entity middle is end;
architecture run of middle is
  component leaf end component;
begin
  u : leaf;
end;

entity tb is end;
architecture run of tb is
  component middle end component;
begin
  g : for i in 1 to 2 generate
    m : middle;
  end generate;
end;

configuration deep of tb is
  for run
    for g
      for m : middle use entity work.middle(run);
        for run
          for u : leaf use entity work.leaf generic map (i); end for;
        end for;
      end for;
    end for;
  end for;
end;
