"""VHDL's types, as far as the generator must know them to write expressions that cannot fail."""
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Range:
    left: int
    right: int
    ascending: bool = True

    @staticmethod
    def of(low, length, ascending):
        return Range(low, low + length - 1) if ascending else Range(low + length - 1, low, False)

    @property
    def low(self):
        return self.left if self.ascending else self.right

    @property
    def high(self):
        return self.right if self.ascending else self.left

    @property
    def direction(self):
        return "to" if self.ascending else "downto"

    @property
    def length(self):
        return max(0, self.high - self.low + 1)

    def text(self, index):
        return f"{index.spell(self.left)} {self.direction} {index.spell(self.right)}"


@dataclass(frozen=True)
class Type:
    base: str

    def admits(self, other):
        """Whether a value of the other may be tried in the place of one of this."""
        return self.base == other.base

    def indication(self):
        return self.base

    def parts(self):
        return ()


@dataclass(frozen=True)
class Discrete(Type):
    """The values at the positions from `low` to `high`."""
    low: int
    high: int
    ascending: bool = True

    @property
    def count(self):
        return self.high - self.low + 1

    def within(self, low, high):
        return replace(self, low=low, high=high)

    def holds(self, other):
        return self.low <= other.low and other.high <= self.high

    def indication(self):
        return f"{self.base} range {Range.of(self.low, self.count, self.ascending).text(self)}"

    def literal(self, position):
        return f"{self.base}'({self.spell(position)})"

    def simplest(self):
        return self.literal(min(max(0, self.low), self.high))


@dataclass(frozen=True)
class Integer(Discrete):
    def indication(self):
        return self.base if self == INTEGERS[self.base] else super().indication()

    def spell(self, position):
        return "integer'low" if (self.base, position) == ("integer", -2**31) else str(position)

    def literal(self, position):
        if self.base != "integer":
            return super().literal(position)
        return f"({self.spell(position)})" if position < 0 else str(position)


@dataclass(frozen=True)
class Enumeration(Discrete):
    literals: tuple = ()
    # The name of a resolved subtype.
    resolved: str = ""

    def spell(self, position):
        return self.literals[position]

    def whole(self):
        return self.within(0, len(self.literals) - 1)

    def indication(self):
        return (self.resolved or self.base) if self.count == len(self.literals) else super().indication()


@dataclass(frozen=True)
class Measure(Type):
    """A real or physical type, whose values lie within `bound` of zero. Units are pairs of a name and a size."""
    bound: float
    units: tuple = ()

    def simplest(self):
        return f"0 {self.units[0][0]}" if self.units else f"{self.base}'(0.0)"


@dataclass(frozen=True)
class Array(Type):
    """Without ranges it is unconstrained. Of a value, only the lengths of the ranges count."""
    element: Type
    indexes: tuple
    ranges: tuple = ()

    @property
    def length(self):
        return self.ranges[0].length if self.ranges else None

    @property
    def lengths(self):
        return [each.length for each in self.ranges]

    @property
    def is_vector(self):
        return len(self.indexes) == 1

    @property
    def is_elastic(self):
        """Whether its values may have any length that a program comes to."""
        return self.is_vector and isinstance(self.indexes[0], Integer)

    def sized(self, length):
        if length is None:
            return replace(self, ranges=())
        return replace(self, ranges=(Range.of(max(self.indexes[0].low, 0) + (length == 0), length, True),))

    def admits(self, other):
        return self.base == other.base and (not self.ranges or self.lengths == other.lengths)

    def constraint(self):
        return ", ".join(each.text(index) for each, index in zip(self.ranges, self.indexes))

    def indication(self):
        return f"{self.base}({self.constraint()})" if self.ranges else self.base

    def parts(self):
        return (self.element,) if self.ranges and all(self.lengths) else ()

    def simplest(self):
        text = self.element.simplest()
        for each, index in reversed(list(zip(self.ranges or self.sized(1).ranges, self.indexes))):
            text = f"({each.text(index)} => {text})"
        return f"{self.base}'{text}"


@dataclass(frozen=True)
class Record(Type):
    # Pairs of a name and a type.
    fields: tuple

    def parts(self):
        return tuple(type for _, type in self.fields)

    def simplest(self):
        return f"{self.base}'({', '.join(f'{name} => {type.simplest()}' for name, type in self.fields)})"


def enumeration(base, literals, resolved=""):
    return Enumeration(base, 0, len(literals) - 1, literals=tuple(literals), resolved=resolved)


def scalars(type):
    """The types of the scalars that a type is made of."""
    if isinstance(type, Array):
        return scalars(type.element)
    return [each for part in type.parts() for each in scalars(part)] or [type]


def size(type):
    """How many scalars a constrained type has."""
    count = sum(map(size, type.parts())) if isinstance(type, (Array, Record)) else 1
    for length in getattr(type, "lengths", ()):
        count *= length
    return count


INTEGER = Integer("integer", -2**31, 2**31 - 1)
NATURAL = INTEGER.within(0, INTEGER.high)
POSITIVE = INTEGER.within(1, INTEGER.high)
WIDE = Integer("wide", -2**61, 2**61)
NARROW = Integer("narrow", -1000, 1000, ascending=False)
INTEGERS = {each.base: each for each in (INTEGER, WIDE, NARROW)}

BOOLEAN = enumeration("boolean", ["false", "true"])
BIT = enumeration("bit", ["'0'", "'1'"])
ULOGIC = enumeration("std_ulogic", [f"'{level}'" for level in "UX01ZWLH-"])
LOGIC = replace(ULOGIC, resolved="std_logic")
CHARACTER = enumeration("character", [f"'{chr(code)}'" if 32 <= code < 123 and chr(code) not in "\"'" else
                                      f"character'val({code})" for code in range(256)])

REAL = Measure("real", 1e6)
RATIO = Measure("ratio", 1e3)
TIME = Measure("time", 10**12, (("fs", 1), ("ps", 10**3), ("ns", 10**6), ("us", 10**9)))
DISTANCE = Measure("distance", 10**6, (("um", 1), ("mm", 1000), ("inch", 25400)))

STRING = Array("string", CHARACTER, (POSITIVE,))
BITS = Array("bit_vector", BIT, (NATURAL,))
LOGICS = Array("std_logic_vector", LOGIC, (NATURAL,))
ULOGICS = Array("std_ulogic_vector", ULOGIC, (NATURAL,))


def between(low, high):
    return INTEGER.within(low, high)
