"""An architecture, block or generate body while it is written."""
from dataclasses import dataclass, field, replace

from .expressions import Reader
from .signals import Signal, Type
from .style import Style
from .text import Text, listed, node, optional
from .timing import Timer


@dataclass(frozen=True)
class Port:
    signal: Signal
    mode: str
    default: str

    def __str__(self) -> str:
        return f"{self.signal} : {self.mode} {self.signal.type}{self.default}"


@dataclass(frozen=True)
class Entity:
    name: str
    # Its generics are this time and this boolean. Its first port is a clock.
    delay: str
    switch: str
    ports: list[Port]
    interface: Text


@dataclass
class Scope:
    """A statement without delay reads only what was made before its target, so deltas always come to an end."""

    style: Style
    library: list[Entity]
    # What comes from outside, and so from no statement here.
    inputs: list[Signal]
    clocks: list[Signal]
    delays: list[str] = field(default_factory=list)
    switches: list[str] = field(default_factory=list)
    depth: int = 0
    # Whether targets may be older than what their statements read.
    closes_loops: bool = False
    # Whether the target has other drivers.
    shares: bool = False
    made: list[Signal] = field(default_factory=list)
    declarations: list[Text] = field(default_factory=list)
    statements: list[Text] = field(default_factory=list)

    @property
    def sources(self) -> list[Signal]:
        return self.inputs + self.made

    def reader(self) -> Reader:
        return Reader(self.style, self.sources)

    def timer(self) -> Timer:
        return Timer(self.style, self.delays, self.closes_loops, self.shares)

    def declare(self, type: Type, kind: str = "") -> Signal:
        """It becomes a source only when it is added to `made`."""
        name, start = self.style.name("s"), self.style.start_value(type)
        self.declarations.append(node(f"signal {name} : {type}{kind}{{}};", optional(start), declares=name))
        return Signal(name, type, is_bare=not start)

    def add(self, form: str, *children: Text) -> None:
        self.statements.append(node(form, *children))

    def inner(self, more: list[Signal]) -> "Scope":
        return replace(self, inputs=self.sources + more, clocks=list(self.clocks), depth=self.depth + 1, made=[],
                       declarations=[], statements=[])

    def body(self) -> Text:
        return node("{}\nbegin\n{}", listed(self.declarations), listed(self.statements))
