"""What is visible and allowed at a place in a program, and the choice among the forms that may stand there."""
from dataclasses import dataclass, replace
from string import Formatter

from .library import Library
from .tree import Expression, Node
from .types import Array, Type


@dataclass(frozen=True)
class Object:
    name: str
    type: Type
    # "constant", "variable" or "signal".
    kind: str
    readable: bool = True
    writable: bool = False
    # The object that it is, or is an alias or a part of.
    root: str = ""
    # Whether its name is a static one.
    is_static: bool = True
    # A signal is either passed to subprograms and out of ports, or has implicit signals.
    may_be_passed: bool = True

    def __post_init__(self):
        object.__setattr__(self, "root", self.root or self.name)


@dataclass(frozen=True)
class Parameter:
    object: Object
    mode: str
    has_default: bool


@dataclass(frozen=True)
class Subprogram:
    name: str
    parameters: tuple
    result: Type = None
    pure: bool = False
    waits: bool = False


class Forms:
    """Functions that each write one form of a construct, or return None where it does not fit."""

    def __init__(self):
        self.rows = []

    def add(self, weight, *classes):
        def register(function):
            self.rows.append((function, weight, classes))
            return function
        return register

    def choose(self, scope, *wanted):
        rows = [row for row in self.rows if not row[2] or isinstance(wanted[0], row[2])]
        while True:
            [row] = scope.random.choices(rows, [weight for _, weight, _ in rows])
            if made := row[0](scope, *wanted):
                return made
            rows.remove(row)


LEAVES, EXPRESSIONS, STATEMENTS = Forms(), Forms(), Forms()


@dataclass(frozen=True)
class Scope:
    library: Library
    objects: tuple = ()
    subprograms: tuple = ()
    # How many more levels an expression, and a statement, may have.
    depth: int = 3
    nesting: int = 2
    loops: tuple = ()
    # The subprogram whose body this is.
    inside: Subprogram = None
    may_wait: bool = False
    # The process whose code this is, if it may report. The order of two processes' reports from one line is open.
    reporter: str = ""
    # Whether it may ask for the time, and for the past of a signal.
    timed: bool = False
    # Those of its signal assignments: "none", "positive" or "any".
    delays: str = "positive"
    # Whether it keeps to what gates can do.
    gates: bool = False

    @property
    def random(self):
        return self.library.random

    @property
    def modern(self):
        return self.library.modern

    def chance(self, probability):
        return self.random.random() < probability

    def pick(self, choices):
        """One of them, or None if there is none. Those that are false do not count."""
        choices = [each for each in choices if each]
        return self.random.choice(choices) if choices else None

    def but(self, **changes):
        return replace(self, **changes)

    def seeing(self, *objects):
        return self.but(objects=self.objects + objects)

    def only(self, keeps):
        return self.but(objects=tuple(filter(keeps, self.objects)))

    def pure(self):
        return self.only(lambda each: each.kind == "constant").but(
            subprograms=tuple(each for each in self.subprograms if each.pure), timed=False)

    def some_type(self):
        if self.objects and self.chance(0.6):
            type = self.pick(self.objects).type
            return self.library.constrained(type) if isinstance(type, Array) and not type.ranges else type
        return self.library.some_small_type() if self.gates else self.library.some_type()

    def expression(self, type):
        """An expression that has a value of the type, and needs no context to tell its type."""
        is_leaf = self.depth <= 0 or self.chance(0.15)
        if isinstance(type, Array) and not type.ranges and (is_leaf or not type.is_elastic or self.chance(0.3)):
            type = self.library.constrained(type)
        inner = self.but(depth=self.depth - 1)
        made = (LEAVES if is_leaf else EXPRESSIONS).choose(inner.pure() if self.chance(0.06) else inner, type)
        return self.hidden(made) if isinstance(type, Array) and type.length == 0 else made

    def hidden(self, made):
        """The same value, but not locally static. docs/testing.md lists what GHDL cannot fold; vsim still folds it."""
        return Expression("{}({})", (self.library.opaque(made.type), made), made.type)

    def fill(self, type, template, **holes):
        """A hole that is given a type gets a new expression each time. Without a type the result is a plain node."""
        text, children = "", []
        for literal, hole, _, _ in Formatter().parse(template):
            text += literal
            if hole:
                text += "{}"
                children.append(self.expression(holes[hole]) if isinstance(holes[hole], Type) else holes[hole])
        return Expression(text, tuple(children), type) if type else Node(text, tuple(children))

    def statement(self):
        return STATEMENTS.choose(self)
