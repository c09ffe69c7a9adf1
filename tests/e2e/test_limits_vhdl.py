"""The limits of docs/limits.md on VHDL hold from both sides."""
from harness import VSIM
from limits import Limited, architecture, each, is_costly, process


def recursive_entity(depth, instances="u : entity work.r generic map (n - 1);"):
    return ("entity r is generic (n : integer; k : integer := 0); end;\n"
            f"architecture a of r is begin g : if n > 0 generate {instances} end generate; end;\n" +
            architecture("", f"u : entity work.r generic map ({depth});"))


def chain_of_functions(count):
    return process("function f0(x : integer) return integer is begin return x; end;" +
                   each(count, "function f$(x : integer) return integer is begin return f@(x) + 1; end;"),
                   f"assert f{count}(v) = {count + 1};")


class VhdlLimitTest(Limited):
    def test_nesting(self):
        for source in [lambda n: process("", f"v := {'(' * n}v{')' * n};"),
                       lambda n: process("", "if v = 1 then " * n + "end if;" * n),
                       lambda n: architecture("", each(n, "b@ : block begin ") + "end block;" * n)]:
            self.assert_limit(self.vhdl, source, 250, 257, "256 levels")

    def test_nested_types(self):
        self.assert_limit(self.vhdl, lambda n: architecture(
            "type t0 is (x);" + each(n, "type t$ is array (0 to 0) of t@;") + f"signal s : t{n};"),
            250, 257, "256 deep")

    def test_operators_in_a_row(self):
        self.assert_limit(self.vhdl, lambda n: process("", f"v := v{' + v' * n}; assert v = {n + 1};"),
                          9_990, 10_001, "10000 operators")

    def test_a_chain_of_subprograms(self):
        self.assert_limit(self.vhdl, chain_of_functions, 3_000, 40_000, "nested too deeply")

    def test_units_that_wait_for_each_other(self):
        self.assert_limit(self.vhdl, lambda n: (
            process("", "v := work.p0.c;") + each(n, "package p@ is constant c : integer := work.p$.c; end;") +
            f"package p{n} is constant c : integer := 0; end;"), 490, 510, "500 units")

    def test_the_depth_of_the_hierarchy(self):
        self.assert_limit(self.vhdl, recursive_entity, 4999, 5000, "5000 levels deep")

    def test_a_hierarchy_that_doubles(self):
        twice = "u : entity work.r generic map (n - 1); v : entity work.r generic map (n - 1);"
        self.assert_limit(self.vhdl, lambda n: recursive_entity(n, twice), 10, 80, "100000000 nets, gates or instances")

    def test_a_hierarchy_that_doubles_and_never_repeats(self):
        twice = "u : entity work.r generic map (n - 1, 2 * k); v : entity work.r generic map (n - 1, 2 * k + 1);"
        self.assert_limit(self.vhdl, lambda n: recursive_entity(n, twice), 10, 30, "500000 recursive instances")

    def test_generated_blocks(self):
        self.assert_limit(self.vhdl, lambda n: architecture("", f"g : for i in 1 to {n} generate end generate;"),
                          100_000, 10_000_001, "10000000 generated blocks")

    def test_nested_generate_loops(self):
        loops = "g : for i in 1 to {0} generate h : for j in 1 to {0} generate end generate; end generate;"
        self.assert_limit(self.vhdl, lambda n: architecture("", loops.format(n)), 500, 4000, "generated blocks")

    def test_a_generate_loop_over_all_of_64_bits(self):
        source = architecture(f"type wide is range -{2**63 - 1} to {2**63 - 1};",
                              "g : for i in wide generate end generate;")
        self.assertIn("generated blocks", self.vhdl(source, status=2).stderr)

    def test_the_size_of_a_signal(self):
        self.assert_limit(self.vhdl, lambda n: architecture(f"signal s : bit_vector(1 to {n});"),
                          100_000, 2**31 - 1, "scalar signals")

    def test_a_bit_string(self):
        self.assert_limit(self.vhdl, lambda n: architecture(f'constant c : bit_vector := {n}x"0";'),
                          2**20, 2**24 + 1, "16777216 bits")

    def test_the_size_of_a_variable(self):
        self.assert_limit(self.vhdl, lambda n: process(f"variable s : string(1 to {n});", "s(v) := 'a';"),
                          10**7, 2**30 + 1, "1024 MB", status=3)

    def test_the_width_of_a_field(self):
        self.assert_limit(self.vhdl, lambda n: process("variable l : line;", f"write(l, v, right, {n});"),
                          10**6, 2**31 - 1, "1024 MB", status=3)

    def test_nested_calls(self):
        self.assert_limit(self.vhdl, lambda n: process(
            "procedure p(n : integer) is begin if n > 0 then p(n - v); end if; end;", f"p({n});"),
            99_990, 100_001, "100000 deep", status=3)

    def test_endless_recursion_in_elaboration(self):
        source = architecture("function f return integer is begin return f + 1; end; constant c : integer := f;")
        self.assertIn("100000 deep", self.vhdl(source, status=2).stderr)

    def test_endless_output_without_a_wait(self):
        source = process('file f : text open write_mode is "/dev/null"; variable l : line;',
                         "loop write(l, v, right, 100000); writeline(f, l); end loop;")
        self.assertIn("without a wait take more than the limit", self.vhdl(source, status=3, megabytes=4000).stderr)

    def test_the_digits_of_a_decimal_bit_string(self):
        self.assert_limit(self.vhdl, lambda n: architecture(f'constant c : bit_vector := d"{"9" * n}";'),
                          10_000, 10_001, "10000 digits")

    def test_nested_names(self):
        self.assert_limit(self.vhdl, lambda n: process("variable a : integer_vector(0 to 1) := (0, 1);",
                                                       f"v := {'a(' * n}v{')' * n};"), 120, 257, "256 levels")

    def test_a_chain_of_subtypes(self):
        self.assert_limit(self.vhdl, lambda n: architecture(
            "subtype s0 is integer;" + each(n, "subtype s$ is s@ range s@'low to s@'high;") + f"signal s : s{n};"),
            2_000, 200_000, "nested too deeply")

    def test_a_component_counts_as_a_level(self):
        def source(depth):
            return recursive_entity(depth, "u : r generic map (n - 1);").replace(
                "of r is", "of r is component r generic (n : integer; k : integer := 0); end component;")
        self.assert_limit(self.vhdl, source, 2499, 2500, "5000 levels deep")

    def test_loops_that_only_start_like_huge_ones(self):
        for inner in ["u : if i < 21 generate c : for j in 1 to 10000 generate end generate; end generate;",
                      "c : for j in 1 to 10000 * (1 - minimum(i / 21, 1)) generate end generate;",
                      "constant n : integer := 10000 * boolean'pos(i < 21); begin "
                      "c : for j in 1 to n generate end generate;"]:
            self.vhdl(architecture("", f"r : for i in 0 to 1023 generate {inner} end generate;"))

    def test_loops_that_are_certain_to_be_huge_are_refused_before_they_fill_memory(self):
        source = architecture("constant n : integer := 300; signal s : bit_vector(1 to n);", """
            f : for i in 0 to n - 1 generate g : for j in s'range generate h : for k in 1 to 300 generate
                assert i + j + k > 0;
            end generate; end generate; end generate;""")
        self.assertIn("10000000 generated blocks", self.vhdl(source, status=2, megabytes=150).stderr)

    @is_costly
    def test_generated_blocks_that_must_be_counted(self):
        loops = "g : for i in 1 to {} generate h : for j in 1 to i generate end generate; end generate;"
        self.assert_limit(self.vhdl, lambda n: architecture("", loops.format(n)), 4470, 4471, "generated blocks",
                          megabytes=8000)

    @is_costly
    def test_steps_for_a_constant(self):
        self.assert_limit(self.vhdl, lambda n: architecture(f"""
            function f return integer is variable v : integer := 0; begin
                for i in 1 to {n} loop for j in 1 to 1000000 loop v := j - v mod 2; end loop; end loop;
                return v;
            end; constant c : integer := f;"""), 100, 10**6, "4000000000 steps")

    def test_allocated_objects(self):
        self.assert_limit(self.vhdl, lambda n: process("variable l : line;", f"l := new string(1 to {n} * v);"),
                          10**7, 2**30 + 1, "allocated objects .* 1024 MB", status=3)

    @is_costly
    def test_a_file_that_is_read(self):
        def source(size):
            with open(self.folder / "data", "wb") as data:
                data.truncate(size)
            return process('type bytes is file of character; file f : bytes open read_mode is "data";'
                           "variable c : character;", "read(f, c);")
        self.assert_limit(self.vhdl, source, 2**30, 2**30 + 1, "longer than the limit of 1024 MB", status=3,
                          megabytes=6000)

    @is_costly
    def test_endless_reports_in_elaboration(self):
        source = architecture("""function f return integer is constant s : string(1 to 100000) := (others => 'a');
                                 begin loop report s; end loop; end; constant c : integer := f;""")
        result = self.execute("sh", "-c", '"$0" "$1" 2>&1 | grep -a error:', VSIM, self.write("t.vhd", source))
        self.assertIn("take more than the limit of 1024 MB", result.stdout)
