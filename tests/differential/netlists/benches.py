"""The top of a design: a test bench with its own stimulus, or an entity with a file of vectors."""
import itertools
from dataclasses import dataclass

from .circuit import CONTEXT, architecture, design_unit, fill, make_entity, ports
from .scope import Entity, Port, Scope
from .signals import Signal
from .style import Style
from .text import Text, listed
from .timing import nanoseconds

STOP_TIME = 60
# It lets a monitor say in which delta it runs.
RULER = """process is
begin
for index in 1 to 6 loop
delta <= index;
wait for 0 ns;
end loop;
delta <= 0;
wait for 1 ns;
end process;"""


def add_clock(scope: Scope) -> None:
    style = scope.style
    clock = scope.declare(style.bit_type())
    low, high = (nanoseconds(style.choice([1, 2, 2, 3, 4, 5])) for _ in range(2))
    levels = [style.literal(clock.type) if style.chance(style.unknowns) else f"'{level}'" for level in "010101"]
    if style.chance(0.3):
        scope.add(f"{clock} <= '1' after {low} when {clock} = '0' else '0' after {high};")
    else:
        scope.add("process is\nbegin\n{}\nwait for 1 ns;\nend process;",
                  listed(f"{clock} <= {level}; wait for {time};"
                         for level, time in zip(levels, itertools.cycle([low, high]))))
    scope.clocks.append(clock)
    scope.inputs.append(clock)


def add_input(scope: Scope) -> None:
    """Its changes come in the first delta of their times, or in later ones."""
    style = scope.style
    signal, gaps = scope.declare(style.any_type()), style.choice([[1, 1, 2, 3, 9], [2, 4, 6], [5, 10], [1, 20]])
    if style.chance(0.5):
        times = itertools.accumulate((style.choice(gaps) for _ in range(30)), initial=style.choice([0, 0, 3]))
        scope.add(f"{signal} <= {{}};", listed((f"{style.literal(signal.type)} after {time} ns" for time in times
                                               if time < STOP_TIME), ", "))
    else:
        steps = [f"{signal} <= {style.literal(signal.type)}; wait for {style.choice([0, *gaps])} ns;"
                 for _ in range(12)]
        scope.add("process is\nbegin\n{}\nwait for 1 ns;\nend process;", listed(steps))
    scope.inputs.append(signal)


def add_monitors(scope: Scope) -> None:
    """A VCD file shows no deltas."""
    style = scope.style
    scope.statements.append(RULER)
    for signal in style.sample(scope.made, min(len(scope.made), style.choice([3, 10, 30]))):
        facts = [f"image({signal})"]
        wakes = [str(signal)]
        if style.chance(style.code):
            wakes.append(str(scope.clocks[0]))
            facts += [f"image({signal}'{style.choice(['last_event = 0 ns', 'event'])})",
                      f"image({signal}'last_event < 3 ns)"]
        elif not signal.type.width and style.chance(0.2):
            facts.append(f"image({signal}'last_value)")
        scope.add(f"process is\nbegin\nwait on {', '.join(wakes)};\nreport \"{signal}\" & image(delta){{}};\n"
                  "end process;", listed((f" & {fact}" for fact in facts), ""))


def test_bench(style: Style, library: list[Entity], size: int, is_monitored: bool) -> Text:
    scope = Scope(style, library, [], [])
    for _ in range(style.choice([1, 1, 2, 3])):
        add_clock(scope)
    for _ in range(style.randint(3, 7)):
        add_input(scope)
    fill(scope, size, [])
    if is_monitored:
        add_monitors(scope)
    return design_unit("tb", "", scope)


@dataclass(frozen=True)
class Vectors:
    """Rows for the entity `dut`, whose first port is the clock, and a bench that applies them with vsim's timing."""

    ports: list[Port]
    # In ns.
    period: int
    rows: tuple[tuple[str, ...], ...]

    @property
    def columns(self) -> list[Signal]:
        return [port.signal for port in self.ports[1:] if port.mode in ("in", "inout")]

    def file(self) -> str:
        rows = [map(str, self.columns), *((value[1:-1] for value in row) for row in self.rows)]
        return "".join(",".join(row) + "\n" for row in rows)

    def start_value(self, port: Port) -> str:
        if port is self.ports[0]:
            return " := '0'"
        if port.mode == "inout":
            return " := (others => 'Z')" if port.signal.type.width else " := 'Z'"
        return port.default if port.mode == "in" else ""

    def line(self) -> str:
        outputs = [port.signal for port in self.ports if port.mode != "in"]
        parts = [f"image({signal})" + ("(2 to 2)" if before and not before.type.width + signal.type.width else "")
                 for before, signal in zip([None, *outputs], outputs)]
        return " & ".join(parts)

    def bench(self) -> str:
        clock, quarter = self.ports[0].signal, nanoseconds(self.period / 4)
        lines = [CONTEXT, "entity tb is end;", "architecture vectors of tb is",
                 *(f"signal {port.signal} : {port.signal.type}{self.start_value(port)};" for port in self.ports),
                 "begin", f"dut : entity work.dut port map ({', '.join(str(port.signal) for port in self.ports)});",
                 "process is", "procedure sample_and_clock is", "begin",
                 f"wait for 2 * {quarter};", f"print({self.line()});",
                 *(f"{clock} <= '{level}'; wait for {quarter};" for level in "10"), "end;", "begin"]
        for row in self.rows:
            lines.append("".join(f"{column} <= {value}; " for column, value in zip(self.columns, row))
                         + "sample_and_clock;")
        return "\n".join([*lines, "wait;", "end process;", "end;"])


def vector_top(style: Style, library: list[Entity], size: int, is_monitored: bool) -> tuple[Text, Vectors]:
    inouts = [port for port in ports(style, style.choice([0, 0, 2]), ["inout"], style.wire_type)
              if port.signal.type.is_resolved]
    others = [*ports(style, style.randint(3, 7), ["in"], style.wire_type), *inouts,
              *ports(style, style.randint(1, 6), ["out"], style.wire_type)]
    style.shuffle(others)
    entity = make_entity(style, "dut", ports(style, 1, ["in"], style.bit_type) + others)
    scope = architecture(style, library, entity, size)
    if is_monitored:
        add_monitors(scope)

    def value(port: Port) -> str:
        literal = style.literal(port.signal.type)
        lets_go = port.mode == "inout" and style.chance(0.6)
        return literal[0] + "Z" * (len(literal) - 2) + literal[0] if lets_go else literal

    rows = tuple(tuple(value(port) for port in others if port.mode != "out") for _ in range(8))
    return design_unit("dut", str(entity.interface), scope), Vectors(entity.ports, style.choice([4, 8, 8, 12]), rows)
