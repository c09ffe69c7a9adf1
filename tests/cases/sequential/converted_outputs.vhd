-- Conversions and parts in the calls of procedures, file operations and predefined operators.
-- @stderr report note\): done
entity tb is end;
architecture run of tb is
begin
  process
    type pair is record
      a, b : integer;
    end record;
    type pair_file is file of pair;
    subtype nibble is bit_vector(3 downto 0);
    function sum(p : pair) return integer is
    begin
      return p.a + p.b;
    end;
    function top(n : nibble) return integer is
    begin
      return bit'pos(n(3));
    end;
    procedure set_left(v : out bit_vector) is
    begin
      assert v'left = 3 and v'length = 4;
      v(v'left) := '1';
    end;
    file f : pair_file;
    variable i, j : integer;
  begin
    set_left(top(v) => i);
    assert i = 1;
    file_open(f, external_name(1) => 'p', external_name(2 to 3) => ".b", open_kind => write_mode);
    write(f, value.b => 2, value.a => 1);
    write(f, (3, 4));
    file_close(f);
    file_open(f, "p.b");
    read(f, value.a => i, value.b => j);
    assert i = 1 and j = 2;
    read(f, sum(value) => i);
    assert i = 7;
    assert "="(l.a => i, l.b => j, r => pair'(7, 2));
    report "done";
    wait;
  end process;
end;
