"""What all parts of one program share: its standard, packages and types, and the functions that serve those types."""
from dataclasses import replace
from itertools import count

from .tree import declaration
from .types import (BIT, BITS, BOOLEAN, CHARACTER, DISTANCE, INTEGER, LOGIC, LOGICS, NARROW, NATURAL, POSITIVE, RATIO,
                    REAL, STRING, TIME, ULOGIC, ULOGICS, WIDE, Array, Discrete, Enumeration, Integer, Measure, Range,
                    Record, between, enumeration, scalars, size)

COMMON = {
    "wide": f"type wide is range {WIDE.low} to {WIDE.high};",
    "narrow": "type narrow is range 1000 downto -1000;",
    "ratio": "type ratio is range -1.0e30 to 1.0e30;",
    "distance um mm inch": "type distance is range -2e9 to 2e9 units um; mm = 1000 um; inch = 25400 um; end units;",
    "rising": "subtype rising is integer range -5000 to 5000;",
    "falling": "subtype falling is integer range 5000 downto -5000;",
    "capped": "function capped(t : time) return time is begin\n"
              "  if t > 1 us then return 1 us; end if;\n  return t;\nend;",
}
INDEXES = {"natural": NATURAL, "positive": POSITIVE, "rising": between(-5000, 5000),
           "falling": replace(between(-5000, 5000), ascending=False)}

IMAGE_OF_ARRAY = """function {name}(x : {base}) return string is
  variable l : line;
begin
  write(l, {bounds} & "(");
  {loops} write(l, {element}(x({indexes})) & " "); {ends}
  return l.all & ")";
end;"""

STRETCH = """function {name}(x : {base}; n : natural) return {base} is
  alias a : {base}(1 to x'length) is x;
  variable r : {base}({range}) := (others => {filler});
begin
  for i in r'range loop
    if a'length > 0 then r(i) := a(1 + i mod a'length); end if;
  end loop;
  return r;
end;"""


class Library:
    def __init__(self, random):
        self.random = random
        self.modern = random.random() < 0.5
        self.arithmetic = random.choice(["numeric_std"] * 3 + ["numeric_bit", "std_logic_arith"])
        # The package that reads plain vectors as numbers.
        self.plain_arithmetic = random.choice({
            "numeric_std": ["", "numeric_std_unsigned" if self.modern else ""],
            "numeric_bit": ["", "numeric_bit_unsigned" if self.modern else ""],
            "std_logic_arith": ["std_logic_unsigned", "std_logic_signed"]}[self.arithmetic])
        digit = BIT if self.arithmetic == "numeric_bit" else LOGIC
        self.unsigned, self.signed = (Array(name, digit, (NATURAL,)) for name in ("unsigned", "signed"))

        self.serials = count(1)
        self.declarations = [declaration(name, text) for name, text in COMMON.items()]
        self.helpers = {}
        self.enumerations = [BOOLEAN, BIT, LOGIC, ULOGIC, self.new_enumeration(), self.new_enumeration()]
        self.vectors = [BITS, LOGICS, self.unsigned, self.signed, LOGICS if self.modern else ULOGICS]
        self.standard_vectors = self.vectors[:2 if self.arithmetic == "std_logic_arith" else 4]
        self.composites = [STRING]
        for _ in range(random.randint(2, 5)):
            self.composites.append(self.new_record() if random.random() < 0.3 else self.new_array())

    def context(self):
        packages = ["std_logic_1164", "std_logic_misc", "math_real", self.arithmetic, self.plain_arithmetic]
        return "library ieee;\nuse std.textio.all;\n" + "".join(f"use ieee.{each}.all;\n" for each in packages if each)

    def fresh(self, stem):
        return f"{stem}{next(self.serials)}"

    def declare(self, name, text):
        self.declarations.append(declaration(name, text))

    def new_enumeration(self):
        name = self.fresh("enum")
        literals = [self.random.choice([f"{name}_{letter}", f"'{letter}'"]) for letter in "abc01defghij"]
        literals = [f"{name}_first"] + literals[:self.random.choice([1, 2, 3, 4, 8, 12])]
        self.declare(" ".join([name] + literals), f"type {name} is ({', '.join(literals)});")
        return enumeration(name, literals)

    def new_record(self):
        name = self.fresh("rec")
        fields = tuple((f"f{i}", self.some_type(12)) for i in range(self.random.randint(1, 4)))
        text = " ".join(f"{field} : {type.indication()};" for field, type in fields)
        self.declare(name, f"type {name} is record {text} end record;")
        return Record(name, fields)

    def new_array(self):
        name = self.fresh("arr")
        indexes = INDEXES | {self.enumerations[-1].base: self.enumerations[-1]}
        marks = self.random.choices(list(indexes), k=self.random.choice([1, 1, 1, 2]))
        element = self.random.choice([BOOLEAN, BIT]) if self.random.random() < 0.15 else self.some_type(8)
        boxes = ", ".join(f"{mark} range <>" for mark in marks)
        self.declare(name, f"type {name} is array ({boxes}) of {element.indication()};")
        return Array(name, element, tuple(indexes[mark] for mark in marks))

    def some_integer(self):
        random = self.random
        low = random.choice([0, 0, 1, -1, -8, -128, random.randint(-300, 300)])
        small = between(low, low + random.choice([1, 3, 7, 15, 255, 256, random.randint(0, 600)]))
        return random.choice([INTEGER, INTEGER, NATURAL, POSITIVE, WIDE, NARROW, small, small,
                              replace(small, ascending=False), replace(small, base="narrow")])

    def some_enumeration(self):
        whole = self.random.choice(self.enumerations + [CHARACTER])
        if whole.resolved or whole is CHARACTER or self.random.random() < 0.85:
            return whole
        return whole.within(*sorted(self.random.choices(range(whole.count), k=2)))

    def some_length(self, most=130):
        lengths = [0, 1, 1, 2, 2, 3, 3, 4, 4, 4, 5, 7, 8, 8, 9, 16, 31, 32, 33, 63, 64, 65, 70, 128, 130]
        return self.random.choice([each for each in lengths if each <= most])

    def some_range(self, index, length):
        if isinstance(index, Enumeration):
            length = min(max(length, 1), index.count)
            low = self.random.randint(0, index.count - length)
        else:
            low = max(self.random.choice([0, 0, 0, 1, 1, 5, -3, 250]), index.low + (length == 0))
        return Range.of(low, length, self.random.random() < 0.5)

    def constrained(self, type, most=130):
        """An array gets ranges that give it about `most` scalars at most."""
        if not isinstance(type, Array):
            return type
        most = max(1, most // max(1, size(type.element)))
        if type not in self.vectors:
            most = min(most, 9 if type.is_vector else 3)
        lengths = [max(self.some_length(most), not type.is_vector) for _ in type.indexes]
        return replace(type, ranges=tuple(map(self.some_range, type.indexes, lengths)))

    def some_type(self, most=130):
        random = self.random
        return random.choices([
            self.some_integer, self.some_enumeration, lambda: random.choice([REAL, REAL, RATIO, TIME, TIME, DISTANCE]),
            lambda: self.constrained(random.choice(self.vectors), most),
            lambda: self.constrained(random.choice(self.composites), most)], [4, 4, 2, 5, 5])[0]()

    def some_small_type(self):
        """One that gates can carry."""
        random = self.random
        return random.choice([LOGIC, LOGIC, LOGIC, ULOGIC, BIT, BOOLEAN, self.enumerations[-2],
                              between(0, random.randint(1, 7)), self.constrained(random.choice(self.vectors), 4)])

    @staticmethod
    def has_tame_default(type):
        """The leftmost value of a real or physical type lies far beyond the bound that expressions count on."""
        return not any(isinstance(each, Measure) or each.base == "wide" for each in scalars(type))

    def helper(self, stem, key, write):
        """The name of a declaration that is made once for each key, by write(name)."""
        if (stem, key) not in self.helpers:
            name = self.helpers[stem, key] = self.fresh(stem)
            self.declare(name, write(name))
        return self.helpers[stem, key]

    def mark(self, type):
        if type.indication().isidentifier():
            return type.indication()
        return self.helper("sub", type.indication(), lambda name: f"subtype {name} is {type.indication()};")

    def pointer(self, type):
        return self.helper("ptr", type.indication(), lambda name: f"type {name} is access {type.indication()};")

    def opaque(self, type):
        """The identity, as a function, whose result analysis cannot know."""
        return self.helper("same", type.base, lambda name:
                           f"function {name}(x : {type.base}) return {type.base} is begin return x; end;")

    def stretch(self, type):
        """A function that repeats or cuts a vector to a length."""
        return self.helper("stretch", type.base, lambda name: STRETCH.format(
            name=name, base=type.base, filler=type.element.simplest(),
            range=self.random.choice(["1 to n", "n + 2 downto 3"])))

    def image(self, type):
        """A function that spells a value out, with its bounds."""
        if isinstance(type, Array):
            return self.helper("image", type.base, lambda name: self.image_of_array(name, type))
        if isinstance(type, Record):
            text = ' & "," & '.join(f"{self.image(part)}(x.{field})" for field, part in type.fields)
        elif type.base in ("real", "ratio"):
            text = f"{type.base}'image(x + {self.opaque(type)}(0.0))"
        elif type.base == "character":
            text = "integer'image(character'pos(x))"
        else:
            return f"{type.base}'image"
        return self.helper("image", type.base, lambda name:
                           f"function {name}(x : {type.base}) return string is begin return {text}; end;")

    def image_of_array(self, name, type):
        dimensions = list(enumerate(type.indexes, 1))
        bounds = " & ".join(f"{index.base}'image(x'left({n})) & boolean'image(x'ascending({n})) & "
                            f"{index.base}'image(x'right({n}))" for n, index in dimensions)
        return IMAGE_OF_ARRAY.format(name=name, base=type.base, bounds=bounds, element=self.image(type.element),
                                     loops=" ".join(f"for i{n} in x'range({n}) loop" for n, _ in dimensions),
                                     indexes=", ".join(f"i{n}" for n, _ in dimensions),
                                     ends="end loop; " * len(dimensions))

    def resolved(self, type):
        """A resolved subtype of a discrete type. Its function does not depend on the order of the drivers."""
        assert isinstance(type, Discrete)
        position = "abs (all_of(i) rem 50)" if isinstance(type, Integer) else f"{type.base}'pos(all_of(i))"
        mark = self.mark(type)
        return self.helper("wired", mark, lambda name: (
            f"type {name}_drivers is array (natural range <>) of {type.base};\n"
            f"function {name}_sum(all_of : {name}_drivers) return {type.base} is\n"
            f"  variable sum : integer := all_of'length;\nbegin\n"
            f"  if all_of = (all_of'range => {mark}'left) then return {mark}'left; end if;\n"
            f"  for i in all_of'range loop sum := sum + integer({position}); end loop;\n"
            f"  return {type.base}'val({max(type.low, -500)} + sum mod {min(type.count, 500)});\nend;\n"
            f"subtype {name} is {name}_sum {mark};"))
