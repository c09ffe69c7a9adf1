"""Processes: combinational ones, latches, and registers in many idioms. Each function adds one source of its target."""
from dataclasses import dataclass, replace
from typing import Callable

from .expressions import Reader
from .scope import Scope
from .signals import Signal
from .text import Text, listed, node, optional
from .timing import Timer, Timing


@dataclass
class Sequence:
    """Writes sequential statements."""

    reader: Reader
    timer: Timer
    timing: Callable[[], Timing]
    # The chance that a branch leaves a target as it is.
    gaps: float

    def assignment(self, target: Signal, value: Text = "") -> Text:
        value = value or self.reader.value(target.type, self.reader.style.choice([0, 0, 1, 1, 2]))
        if not target.is_signal:
            return node(f"{target} := {{}};", value)
        timing = self.timing()
        return node(f"{target} <= {{}}{{}};", optional(timing.mechanism),
                    self.timer.waveform(timing, value, lambda: self.reader.value(target.type, 0)))

    def constants(self, targets: list[Signal]) -> Text:
        style = self.reader.style
        return listed(self.assignment(target, style.literal(target.type)) for target in targets if style.chance(0.9))

    def leaf(self, target: Signal) -> Text:
        style = self.reader.style
        if target.is_slice and not target.type.is_resolved:
            # An index that is not static would drive the whole signal.
            return self.assignment(target)
        if target.type.width and style.chance(0.15):
            index = style.name("i")
            return node(f"for {index} in {target.type.bounds[1:-1]} loop\n{{}}\nend loop;",
                        self.decision([target.element(index)], 1))
        if target.type.width > 1 and style.chance(0.15):
            place = self.reader.boolean(0)
            element = target.element(f"{min(target.type.indices)} + boolean'pos({place})")
            return self.assignment(element)
        return self.assignment(target)

    def decision(self, targets: list[Signal], depth: int) -> Text:
        style = self.reader.style
        if depth <= 0:
            return listed(self.leaf(target) for target in targets if not style.chance(self.gaps))
        if style.chance(0.25):
            selector, choices = self.reader.selector()
            last, *others = (self.decision(targets, depth - 2) for _ in range(len(choices) + 1))
            return node("case {} is\n{}\nwhen others =>\n{}\nend case;", selector,
                        listed(node("when {} =>\n{}", *pair) for pair in zip(choices, others)), last, simpler=[last])
        first, last, *others = (self.decision(targets, depth - style.randint(1, 2))
                                for _ in range(style.choice([2, 2, 2, 3])))
        return node("if {} then\n{}\n{}\nelse\n{}\nend if;", self.reader.condition(), first,
                    listed(node("elsif {} then\n{}", self.reader.condition(), each) for each in others), last,
                    simpler=[first, last])

    def statements(self, targets: list[Signal], variables: list[Signal]) -> Text:
        """A variable that is assigned late, or not always, is state."""
        style = self.reader.style
        groups = [targets] if style.chance(0.5) else [[target] for target in targets]
        steps = [self.decision(group, style.choice([0, 0, 1, 1, 2])) for group in groups]
        if style.chance(0.2):
            steps.insert(0, self.constants(targets))
        for variable in variables:
            steps.insert(style.choice([0, 0, len(steps)]), self.decision([variable], style.randint(0, 1)))
        return listed(steps)


class Process:
    def __init__(self, scope: Scope, target: Signal) -> None:
        style = scope.style
        self.scope, self.style = scope, style
        self.others = [scope.declare(style.any_type()) for _ in range(style.choice([0, 0, 0, 0, 1, 1, 2]))]
        self.targets = [target, *self.others]
        self.variables = [Signal(style.name("v"), style.any_type(), is_signal=False)
                          for _ in range(style.choice([0, 0, 0, 1, 1, 2]))]

    def sequence(self, reader: Reader, timer: Timer) -> Sequence:
        return Sequence(reader.also(self.variables * 2), timer, timer.habit(), self.style.choice([0, 0, 0.3]))

    def add(self, sensitivity: Text, body: Text) -> None:
        variables = listed(node(f"variable {each} : {each.type}{self.style.start_value(each.type)};",
                                declares=str(each)) for each in self.variables)
        # GHDL gets a port without a driver wrong.
        idle = "".join(f"if false then {each} <= {self.style.literal(each.type)}; end if;\n" for each in self.targets
                       if not each.is_readable and f"{each} <=" not in str(body))
        self.scope.add("process{} is\n{}\nbegin\n{}{}\nend process;", sensitivity, variables, idle, body)
        self.scope.made += self.others

    def add_waking_on(self, signals: list[Signal], body: Text) -> None:
        names = listed(dict.fromkeys(map(str, signals)), ", ")
        if self.style.chance(0.85):
            return self.add(node(" ({})", names), body)
        timeout = " for 7 ns" if self.style.chance(self.style.code * 3) else ""
        parts = [body, node(f"wait on {{}}{timeout};", names)]
        self.add("", node("{}\n{}", *self.style.sample(parts, 2)))


def combinational(scope: Scope, target: Signal) -> None:
    """Its sensitivity list may lack signals or have too many, and its gaps make latches."""
    style, reader, process = scope.style, scope.reader(), Process(scope, target)
    body = process.sequence(reader, scope.timer()).statements(process.targets, process.variables)
    if style.is_2008 and style.chance(0.2):
        return process.add(" (all)", body)
    signals = [signal for signal in reader.read if style.chance(0.7)] if style.chance(0.25) else reader.read
    if not signals or style.chance(0.15):
        signals = [*signals, style.choice(scope.clocks)]
    process.add_waking_on(signals, body)


def edge(scope: Scope, clock: Signal) -> str:
    """A condition that holds only when the clock has an event."""
    style = scope.style
    level, before = style.choice(["10", "10", "01"])
    forms = {"{c}'event and {c} = '{level}'": 4, "{c} = '{level}' and {c}'event and {c}'last_value = '{before}'": 1,
             "not {c}'stable and {c} = '{level}'": 0.3, "{c}'event": 0.3, "{c}'event and {c} /= '{before}'": 0.3}
    if clock.type.base == "std_logic" or style.is_2008:
        forms["rising_edge({c})" if level == "1" else "falling_edge({c})"] = 8
    return style.weighted(forms).format(c=clock, level=level, before=before)


class Register(Process):
    """Its data may be anything, even its own outputs. Only what wakes it must be older than it."""

    def __init__(self, scope: Scope, target: Signal) -> None:
        super().__init__(scope, target)
        older = scope.inputs if scope.closes_loops else scope.sources
        self.controls = Reader(self.style, older)
        self.clock = self.pick_clock()
        own = [each for each in self.targets if each.is_readable]
        self.data = self.sequence(scope.reader().also(own), replace(scope.timer(), must_delay=False))
        self.store = self.data.statements(self.targets, self.variables)

    def pick_clock(self) -> Signal:
        clock = self.controls.find(self.style.bit_type()) if self.style.chance(0.2) else None
        self.controls.read.clear()
        clocks = [each for each in self.scope.clocks if each in self.controls.sources]
        return clock if clock and clock.is_signal else self.style.recent(clocks)

    def forced(self) -> Text:
        """An asynchronous reset, set or load."""
        if self.style.chance(0.15):
            return replace(self.data, reader=self.controls).decision(self.targets, 0)
        return self.data.constants(self.targets + self.variables)

    def on_edge(self) -> Text:
        enable = node(" and {}", self.controls.boolean(0)) if self.style.chance(0.1) else ""
        return node(f"({edge(self.scope, self.clock)}){{}} then\n{{}}", optional(enable), self.store)

    def finish(self, body: Text) -> None:
        extra = [self.style.choice(self.controls.sources)] if self.style.chance(0.1) else []
        controls = self.controls.read if self.style.chance(0.9) else []
        self.add_waking_on([self.clock, *controls, *(each for each in extra if each.is_signal)], body)


def plain_register(scope: Scope, target: Signal) -> None:
    register = Register(scope, target)
    register.finish(node("if {}\nend if;", register.on_edge()))


def register_with_reset(scope: Scope, target: Signal) -> None:
    register = Register(scope, target)
    resets = [node("{} then\n{}\nelsif ", register.controls.condition(), register.forced())
              for _ in range(scope.style.choice([1, 1, 2]))]
    register.finish(node("if {}{}\nend if;", listed(resets, ""), register.on_edge()))


def register_with_reset_last(scope: Scope, target: Signal) -> None:
    register = Register(scope, target)
    register.finish(listed([node("if {}\nend if;", register.on_edge()),
                            node("if {} then\n{}\nend if;", register.controls.condition(), register.forced())]))


def register_with_two_clocks(scope: Scope, target: Signal) -> None:
    register = Register(scope, target)
    other = register.pick_clock()
    register.controls.read.append(other)
    register.finish(node(f"if {{}}\nelsif {edge(scope, other)} then\n{{}}\nend if;", register.on_edge(),
                         register.data.decision(register.targets, 0)))


def register_that_waits(scope: Scope, target: Signal) -> None:
    register = Register(scope, target)
    clock = register.clock
    wait = scope.style.choice([f"wait until {edge(scope, clock)};", f"wait until {clock} = '1';",
                               node(f"wait on {clock} until {{}};", register.controls.boolean(0))])
    steps = [wait, register.store]
    if scope.style.chance(scope.style.code * 3):
        steps += [f"wait until {clock} = '0' for 4 ns;", register.data.decision(register.targets, 0)]
    register.add("", node("{}\n" * len(steps), *steps))


def register_by_level(scope: Scope, target: Signal) -> None:
    register = Register(scope, target)
    register.add(f" ({register.clock})", node(f"if {register.clock} = '1' then\n{{}}\nend if;", register.store))


def flip_flop(scope: Scope, target: Signal) -> None:
    """The simplest kind, of which a cluster makes banks."""
    clock = scope.style.recent([each for each in scope.clocks if not scope.closes_loops or each in scope.inputs])
    timing, data = replace(scope.timer(), must_delay=False).timing(), scope.reader().value(target.type, 0)
    assignment = node(f"{target} <= {timing.mechanism}{{}}{timing.after()}", data)
    if scope.style.chance(0.3):
        return scope.add(f"{{}} when {edge(scope, clock)};", assignment)
    scope.add(f"process ({clock}) is\nbegin\nif {edge(scope, clock)} then\n{{}};\nend if;\nend process;", assignment)
