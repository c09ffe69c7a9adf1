"""Statements that must end the run with an error. Analysis cannot foresee it, since the variable `one` holds 1."""
from .tree import declaration, node
from .types import Array, Discrete, Integer

DECLARATIONS = """variable one : integer := 1;
variable small : integer range 0 to 7;
variable number : integer;
variable bits : bit_vector(3 downto 0);
variable level : std_ulogic;
variable known : x01;
variable nowhere : line;
type pair is record low : natural; high : bit_vector(0 to 1); end record;
variable both : pair;
type naturals is array (natural range <>) of natural;
type grid is array (natural range <>, natural range <>) of bit;
subtype few is integer range 1 to 3;
type short is array (few range <>) of bit;
type by_integer is array (integer range <>) of bit;
variable list : naturals(1 to 2);
variable square : grid(0 to 1, 0 to 1);
function partial(n : integer) return natural is begin if n /= 1 then return n; end if; end;
function zeros(n : natural) return bit_vector is begin return (1 to n => '0'); end;
function two_bits(n : natural) return bit_vector is
  variable r : bit_vector(0 to 1) := zeros(n); begin return r; end;
function below_zero(n : natural) return by_integer is constant r : by_integer(-n to 0) := (others => '0');
  begin return r; end;
procedure give(n : integer; result : out integer) is begin result := n; end;
procedure take(n : inout natural) is begin null; end;
procedure view(n : integer) is alias a : bit_vector(1 to n) is bits; begin null; end;"""

FAULTS = [
    "small := 7 + one;", "small := -one;", "number := integer'high + one;", "number := integer'low - one;",
    "number := (integer'high / 2 + one) * 2;", "number := 2 ** (30 + one);", "number := 2 ** (-one);",
    "number := abs (integer'low + 1 - one);",
    "number := natural(-one);",
    "number := (one * 1 sec) / 1 fs;", "number := partial(one);", "number := partial(-one);",
    "number := nowhere'length;",
    "level := std_ulogic'val(8 + one);", "level := std_ulogic'succ(std_ulogic'val(7 + one));",
    "level := std_ulogic'pred(std_ulogic'val(one - 1));", "known := std_ulogic'val(3 + one);",
    "bits(3 + one) := '1';", "bits(-one) := '1';", "bits(0) := bits(4 * one);", "bits := zeros(4 + one);",
    "bits(3 + one downto 3) := \"11\";", "bits(one downto 0) := \"111\";", "bits := bits and zeros(2 + one);",
    "bits(1 downto 0) := zeros(4)(2 * one downto 1);", "bits := bits & zeros(one);",
    "bits(1 downto 0) := two_bits(one);",
    "bits := (1 to 4 + one => '0');", "bits(1 downto 0) := bit_vector(below_zero(one));",
    "both := (-one, \"00\");", "both := (0, zeros(one));", "list := (0, -one);", "list := (others => -one);",
    "square(0, 1 + one) := '1';", "square(2 * one, 0) := '1';", "square := (0 to 1 => (0 to one + 1 => '1'));",
    "assert short(zeros(2 + one)) & '1' = \"1\";",
    "give(7 + one, small);", "number := -one; take(number);", "view(one);",
    "wait for -one * 1 ns;", "victim <= 1 after -one * 1 ns;", "victim <= 1 after 1 ns, 2 after one * 1 ns;",
    "victim <= reject one * 2 ns inertial 1 after 1 ns;", "victim <= 7 + one;",
    "nowhere := new string'(\"a\"); deallocate(nowhere); nowhere(one) := 'b';",
    "nowhere := new string'(\"a\"); nowhere.all := \"a\" & integer'image(one);",
    "assert one = 0 report \"fatal\" severity failure;",
]


def beyond_variable(s):
    """A value just outside an object's subtype, or an index just outside its range."""
    object = s.pick(each for each in s.objects if each.kind == "variable" and each.writable)
    type = object and object.type
    if isinstance(type, Integer) and type.count < 1000:
        return s.pick([f"{object.name} := {type.literal(type.high)} + {type.base}(one);",
                       f"{object.name} := {type.literal(type.low)} - {type.base}(one);"])
    if isinstance(type, Array) and type.is_elastic and type.ranges:
        index = s.pick([f"{type.ranges[0].high} + one", f"{type.ranges[0].low} - one"])
        return s.fill(None, f"{object.name}({index}) := {{x}};", x=type.element)
    if isinstance(type, Discrete) and not isinstance(type, Integer):
        return f"{object.name} := {type.base}'val({type.high} + one);"
    return None


def fault(s):
    """The declarations and the statement. The architecture declares the signal `victim`."""
    statement = s.chance(0.15) and beyond_variable(s) or s.pick(FAULTS)
    return (declaration("one nowhere", DECLARATIONS),
            node('if now > {} ns then\n  {}\n  report "survived";\nend if;', s.random.randint(0, 20), statement))
