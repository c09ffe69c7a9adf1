-- The bounds of a concatenation come from counting its elements, and must still be values of the index type.
-- @exit 2
-- @stderr :8:\d+: error: index 3 is outside the range 0 to 1
entity top is end;
architecture test of top is
  type by_truth is array (boolean range <>) of bit;
  constant pair : by_truth := "10";
  constant twice : by_truth := pair & pair;
begin
  each : for i in twice'range generate
    assert twice(i) = '1';
  end generate;
end;
