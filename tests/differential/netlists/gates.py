"""Concurrent assignments. Each function adds one source of its target to a scope."""
from .expressions import qualified
from .scope import Scope
from .signals import LOGIC, Signal
from .text import Text, joined, listed, node, optional


def gate(scope: Scope, target: Signal) -> None:
    reader, timer = scope.reader(), scope.timer()
    timing = timer.timing()
    scope.add(f"{target} <= {{}}{{}};", optional(timing.mechanism),
              timer.waveform(timing, reader.expression(target.type), lambda: reader.value(target.type, 0)))


def alternatives(scope: Scope, target: Signal, count: int, keeps: list[str]) -> tuple[Text, list[Text]]:
    """A delay mechanism, and waveforms. Constants with delays of their own make gates that rise and fall unequally."""
    style, reader, timer = scope.style, scope.reader(), scope.timer()
    timing = timer.timing_for_branches()
    delays_differ, are_constant = style.chance(0.4), style.chance(0.3)

    def value(depth: int = 0) -> Text:
        return style.literal(target.type) if are_constant else reader.value(target.type, depth)

    waveforms = [timer.waveform(timer.delay_under(timing) if delays_differ else timing, value(style.randint(0, 1)),
                                value) for _ in range(count)]
    keeps = keeps + [f"{target}{timing.after()}"] * target.is_readable
    if keeps and style.chance(0.2):
        waveforms[style.randrange(count)] = style.choice(keeps)
    return optional(timing.mechanism), waveforms


def conditional(scope: Scope, target: Signal) -> None:
    reader = scope.reader()
    mechanism, (last, *others) = alternatives(scope, target, scope.style.choice([2, 2, 2, 3, 4]), ["unaffected"])
    branches = listed((node("{} when {} else ", waveform, reader.condition()) for waveform in others), "")
    guard = node(" when {}", reader.condition()) if scope.style.chance(0.15) else ""
    scope.add(f"{target} <= {{}}{{}}{{}}{{}};", mechanism, branches, last, optional(guard))


def selected(scope: Scope, target: Signal) -> None:
    """GHDL crashes on `unaffected` here."""
    selector, choices = scope.reader().selector()
    mechanism, (last, *others) = alternatives(scope, target, len(choices) + 1, [])
    branches = listed((node("{} when {}, ", *pair) for pair in zip(others, choices)), "")
    scope.add(f"with {{}} select {target} <= {{}}{{}}{{}} when others;", selector, mechanism, branches, last)


def rise_and_fall(scope: Scope, target: Signal) -> None:
    if not target.type.is_bit:
        return gate(scope, target)
    timer, value = scope.timer(), qualified(target.type, scope.reader().expression(target.type))
    timing = timer.timing_for_branches()
    rise, fall = (timer.delay_under(timing).after() for _ in range(2))
    last = node("'0'{} when {} = '0' else 'X'", fall, value) if target.type.base == "std_logic" else "'0'"
    scope.add(f"{target} <= {timing.mechanism}'1'{rise} when {{}} = '1' else {{}}{fall};", value, last)


def latch(scope: Scope, target: Signal) -> None:
    reader, timing = scope.reader(), scope.timer().timing()
    scope.add(f"{target} <= {timing.mechanism}{{}}{timing.after()} when {{}};", reader.value(target.type, 0),
              reader.condition())


def tri_state(scope: Scope, target: Signal) -> None:
    if target.type.base != "std_logic":
        return gate(scope, target)
    style, reader, timer = scope.style, scope.reader(), scope.timer()
    timing = timer.timing_for_branches()
    active = style.choice([reader.value(target.type, 0)] * 3 + [filled(target, style.choice("01LH"))])
    scope.add(f"{target} <= {timing.mechanism}{{}}{timing.after()} when {{}} else {{}}{{}};", active,
              reader.condition(), filled(target, style.choice("ZZZZZLH")), timer.delay_under(timing).after())


def pull(scope: Scope, target: Signal) -> None:
    """A resistor, or a keeper that holds the last value weakly."""
    if target.type.base != "std_logic":
        return gate(scope, target)
    if target.type == LOGIC and target.is_readable and scope.style.chance(0.4):
        return scope.add(f"{target} <= weakened({target}) after 1 ns;")
    scope.add(f"{target} <= {filled(target, scope.style.choice('LHHWZ'))} after 0 ns;")


def filled(target: Signal, value: str) -> str:
    return f"(others => '{value}')" if target.type.width else f"'{value}'"


def procedure_call(scope: Scope, target: Signal) -> None:
    reader = scope.reader()
    a, b = reader.find(LOGIC), reader.find(LOGIC)
    if target.type.shape != LOGIC.shape or not (a and a.is_signal and b.is_signal):
        return gate(scope, target)
    procedure = scope.style.choice(["nand_gate", "flip_flop"])
    scope.add(f"{procedure}({a}, {b}, {target}, {scope.timer().timing().after().removeprefix(' after ') or '0 ns'});")


def aggregate_target(scope: Scope, target: Signal) -> None:
    if not target.type.is_bit or "(i" in target.prefix:
        return gate(scope, target)
    other, reader, timing = scope.declare(target.type), scope.reader(), scope.timer().timing()
    values = joined([reader.expression(target.type) for _ in range(2)], ", ")
    scope.add(f"({target}, {other}) <= {timing.mechanism}{target.type.base}_pair'({{}}){timing.after()};", values)
    scope.made.append(other)


def guarded(scope: Scope, target: Signal) -> None:
    """The guard reads a copy, since GHDL does not give the sources of its signals a say in their start values."""
    style, reader, timing = scope.style, scope.reader(), scope.timer().timing()
    control = scope.declare(style.bit_type())
    clocks = [clock for clock in scope.clocks if clock.type.shape == control.type.shape]
    scope.add(f"{control} <= {{}}{' after 1 ns' * scope.closes_loops};",
              str(style.choice(clocks)) if clocks and style.chance(0.5) else reader.value(control.type, 0))
    guard = f"{control} = '{style.choice('01')}'" + style.choice(["", "", f" and {control}'event"])
    scope.add(f"{style.name('b')} : block ({guard}) is\nbegin\n{target} <= guarded {timing.mechanism}{{}}"
              f"{timing.after()};\nend block;", reader.value(target.type, 1))
