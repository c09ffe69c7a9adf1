-- Scalars to text and back.
-- @stderr report note\): done
entity tb is end;
architecture run of tb is
  type colour is (red, \Dark Green\, 'b', \a\\b\);
  procedure check(found, expected : string) is
  begin
    assert found = expected report found & " is not " & expected severity failure;
  end;
begin
  process
  begin
    check(real'image(52431.0 / 2.0 ** 18), "2.0000839233398437e-1");
    check(real'image(-8.0 - 52431.0 / 2.0 ** 16), "-8.800033569335937");
    check(real'image(1.0) & " " & real'image(0.1) & " " & real'image(-1234.5e20), "1.0 1.0e-1 -1.2345e23");
    check(real'image(0.0) & " " & real'image(1.0 / 3.0), "0.0 3.333333333333333e-1");
    check(integer'image(-2147483647) & colour'image(\Dark Green\) & colour'image('b'), "-2147483647\Dark Green\'b'");
    check(integer'image(integer'value(" +1_0e1 ")) & integer'image(integer'value("-12")), "100-12");
    check(real'image(real'value("-2.5E+1")), "-2.5e1");
    check(colour'image(colour'value(" RED ")) & colour'image(colour'value("'b'")), "red'b'");
    check(to_string(3.14159, 2) & " " & to_string(3.14159, "%8.3f") & " " & to_string(1500.0, "%.1e"),
          "3.14    3.142 1.5e+03");
    check(to_string(1500 ps, ns) & " " & to_string(-2 us, ns) & " " & to_string(25 fs, ps), "1.5 ns -2000 ns 0.025 ps");
    check(to_string(nul) & to_string(character'('a')) & to_string(c130), nul & 'a' & c130);
    check(to_string(\Dark Green\) & to_string(\a\\b\) & to_string(red), "Dark Greena\bred");
    report "done";
    wait;
  end process;
end;
