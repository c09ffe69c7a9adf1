"""The types of a random netlist, and its signals and their parts."""
from dataclasses import dataclass, replace

# By base type: the values of a healthy circuit, and the others.
VALUES = {"std_logic": (["'0'", "'1'"], [f"'{value}'" for value in "UXZWLH-LH"]),
          "bit": (["'0'", "'1'"], []),
          "boolean": (["false", "true"], []),
          "phase": (["idle", "load", "run", "done"], []),
          "count": (["0", "1", "2", "3", "4", "5"], [])}


@dataclass(frozen=True)
class Type:
    # Of the scalar, or of the elements.
    base: str
    mark: str
    is_resolved: bool = False
    # From left to right, for a vector.
    indices: range | None = None

    def __str__(self) -> str:
        return self.mark + self.bounds

    @property
    def bounds(self) -> str:
        if not self.indices:
            return ""
        return f"({self.indices[0]} {'to' if self.indices.step > 0 else 'downto'} {self.indices[-1]})"

    @property
    def width(self) -> int:
        """0 for a scalar."""
        return len(self.indices or ())

    @property
    def shape(self) -> tuple[str, int]:
        """Types of one shape can be assigned to each other."""
        return self.base, self.width

    @property
    def is_bit(self) -> bool:
        return self.shape in (("std_logic", 0), ("bit", 0))

    @property
    def unresolved(self) -> "Type":
        """Of a scalar."""
        return Type(self.base, "std_ulogic" if self.base == "std_logic" else self.base)

    @property
    def element(self) -> "Type":
        return Type(self.base, self.base, self.is_resolved)


LOGIC = Type("std_logic", "std_logic", is_resolved=True)
ULOGIC = Type("std_logic", "std_ulogic")
BIT = Type("bit", "bit")
BOOLEAN = Type("boolean", "boolean")
PHASE = Type("phase", "phase")
COUNT = Type("count", "count")
# These are resolved by functions of the package.
WIRED = Type("bit", "wired", is_resolved=True)
VOTED = Type("std_logic", "voted", is_resolved=True)
SUMMED = Type("count", "summed", is_resolved=True)


def vector(base: str, indices: range) -> Type:
    return Type(base, f"{base}_vector", base == "std_logic", indices)


@dataclass(frozen=True)
class Signal:
    """A signal or a static part of one. Variables and generics pass for signals too."""

    prefix: str
    type: Type
    is_slice: bool = False
    # Whether it can be in a sensitivity list or be an actual.
    is_signal: bool = True
    # Whether it is known to be declared without a start value.
    is_bare: bool = False

    def __str__(self) -> str:
        return self.prefix + (self.type.bounds if self.is_slice else "")

    @property
    def is_readable(self) -> bool:
        """Of a target: whether it is no port."""
        return not self.prefix.startswith("p")

    def element(self, index: int | str) -> "Signal":
        return replace(self, prefix=f"{self.prefix}({index})", type=self.type.element, is_slice=False)

    def slice(self, start: int, width: int) -> "Signal":
        if width == self.type.width:
            return self
        return replace(self, type=replace(self.type, indices=self.type.indices[start:start + width]), is_slice=True)
