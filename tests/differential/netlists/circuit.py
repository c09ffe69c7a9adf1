"""Fills scopes with statements, and makes entities of them."""
from dataclasses import replace
from typing import Callable

from . import gates, processes
from .instances import try_instance
from .scope import Entity, Port, Scope
from .signals import BIT, BOOLEAN, LOGIC, SUMMED, VOTED, WIRED, Signal, Type, vector
from .style import Style
from .text import Text, listed, node, optional
from .timing import nanoseconds

CONTEXT = "library ieee; use ieee.std_logic_1164.all; use work.parts.all;"
MOST_NESTING = 2

Maker = Callable[[Scope, Signal], None]


def drive(scope: Scope, target: Signal) -> None:
    """Gives the target all its sources."""
    style = scope.style
    if scope.shares:
        add_source(scope, target)
    elif target.type.width > 1 and style.chance(0.3):
        split = style.randrange(1, target.type.width)
        for part in [target.slice(0, split), *map(target.element, target.type.indices[split:])]:
            drive(scope, part)
    elif target.type.is_resolved and style.chance(0.1):
        bus(scope, target)
    else:
        add_source(scope, target)


def takes_ports(target: Signal) -> bool:
    """GHDL gives a part of a port the wrong start value when another port is its source."""
    return target.is_readable or str(target).isalnum()


def add_source(scope: Scope, target: Signal) -> None:
    code = scope.style.code
    makers: dict[Maker, float] = {
        gates.gate: 12, gates.conditional: 2, gates.selected: 1, gates.rise_and_fall: 1, gates.latch: 1,
        gates.tri_state: 0.3, gates.procedure_call: 0.3, gates.aggregate_target: 0.2, gates.guarded: 0.1 + 3 * code,
        processes.combinational: 2, processes.flip_flop: 3, processes.plain_register: 1,
        processes.register_with_reset: 1.5, processes.register_with_reset_last: 0.4,
        processes.register_with_two_clocks: 0.3, processes.register_that_waits: 0.6, processes.register_by_level: 0.3}
    if not scope.closes_loops and takes_ports(target):
        makers |= {instance: 4, block: 0.4 * (scope.depth < MOST_NESTING and not scope.shares)}
    if not scope.closes_loops and scope.depth < MOST_NESTING:
        makers |= {for_generate: 4 * bool(target.type.width), if_generate: 0.4}
    scope.style.weighted(makers)(scope, target)


def instance(scope: Scope, target: Signal) -> None:
    if not try_instance(scope, target):
        gates.gate(scope, target)


def bus(scope: Scope, target: Signal) -> None:
    """GHDL may crash on a third driver unless all have delays, so further sources come through ports."""
    style, shared = scope.style, replace(scope, shares=True)
    if style.chance(0.2):
        for _ in range(style.randint(3, 5)):
            gates.tri_state(replace(scope, closes_loops=True), target)
        return
    first = instance if target.is_bare and not scope.closes_loops else add_source
    style.choice([gates.tri_state, first, add_source])(shared, target)
    style.choice([gates.tri_state, gates.tri_state, add_source, gates.pull, gates.pull])(shared, target)
    for _ in range(style.choice([0, 0, 1, 3])):
        part = target.element(style.choice(target.type.indices)) if target.type.width else target
        if takes_ports(part):
            through_port(scope, part, style.choice([gates.tri_state, gates.tri_state, gates.pull]))


def for_generate(scope: Scope, target: Signal) -> None:
    style, index = scope.style, scope.style.name("i")
    source = scope.reader().find(target.type)
    partners = []
    if source:
        offset = min(source.type.indices) - min(target.type.indices)
        partners = [source.element(f"{index} + ({offset})")] * 4
    inner = scope.inner(partners)
    fill(inner, style.randint(0, 1), [target.element(index)])
    scope.add(f"{style.name('g')} : for {index} in {target.type.bounds[1:-1]} generate\n{{}}\nend generate;",
              inner.body())


def if_generate(scope: Scope, target: Signal) -> None:
    switch = scope.style.choice(scope.switches or ["true"])
    for condition in (switch, f"not {switch}"):
        inner = scope.inner([])
        fill(inner, scope.style.randint(0, 1), [target])
        scope.add(f"{scope.style.name('g')} : if {condition} generate\n{{}}\nend generate;", inner.body())


def block(scope: Scope, target: Signal) -> None:
    through_port(scope, target, lambda inner, port: fill(inner, scope.style.randint(0, 2), [port]))


def through_port(scope: Scope, target: Signal, maker: Maker) -> None:
    style = scope.style
    # GHDL merges a port with an actual that is resolved alike, and so resolves once where it should twice.
    port = Signal(style.name("p"), target.type if target.type.width else target.type.unresolved)
    inner = scope.inner([])
    maker(inner, port)
    scope.add(f"{style.name('b')} : block is\nport ({port} : out {port.type}{{}});\nport map ({port} => {target});\n"
              "{}\nend block;", optional(style.start_value(port.type)), inner.body())


def add_wire(scope: Scope) -> None:
    signal = scope.declare(scope.style.any_type())
    drive(scope, signal)
    scope.made.append(signal)


def add_bus(scope: Scope) -> None:
    style = scope.style
    signal = scope.declare(style.choice([LOGIC, LOGIC, vector("std_logic", style.indices(3)), WIRED, VOTED,
                                         SUMMED if style.chance(5 * style.code) else LOGIC]))
    bus(scope, signal)
    scope.made.append(signal)


def add_guarded_signal(scope: Scope) -> None:
    style = scope.style
    type = style.choice([LOGIC, LOGIC, WIRED, VOTED])
    signal = scope.declare(type, style.choice([" bus", " register"]))
    if style.chance(0.5):
        scope.declarations.append(f"disconnect {signal} : {type} after {nanoseconds(style.choice(style.delays))};")
    for _ in range(style.randint(1, 2)):
        gates.guarded(replace(scope, shares=True), signal)
    scope.made.append(signal)


def add_clock(scope: Scope) -> None:
    """A buffered, inverted, gated, chosen or divided one."""
    style = scope.style
    source = style.recent(scope.clocks)
    clock, after = scope.declare(source.type), scope.timer().timing().after()
    form = style.choice(["{c}{after}", "not {c}{after}", "{c} and {{}}{after}", "{c} or {{}}{after}",
                         "{c} xor {{}}{after}", "'1'{after} when {c}'event and {c} = '1' and {own} /= '1' else "
                         "'0'{after} when {c}'event and {c} = '1'"])
    scope.add(f"{clock} <= {form.format(c=source, own=clock, after=after)};", scope.reader().value(source.type, 0))
    scope.made.append(clock)
    scope.clocks.append(clock)


def plain_wire(scope: Scope) -> Signal:
    """One that starts at its default. GHDL starts the prefix of an implicit signal there, whatever its sources say."""
    signal = scope.declare(scope.style.wire_type())
    scope.style.choice([gates.gate, gates.conditional, gates.latch, processes.combinational, processes.flip_flop,
                        processes.register_with_reset])(scope, signal)
    scope.made.append(signal)
    return signal


def add_implicit_signal(scope: Scope) -> None:
    style = scope.style
    prefix = style.recent([each for each in scope.sources if each.is_signal])
    span = style.choice(["", *(f"({nanoseconds(delay)})" for delay in (1, 2, *style.delays))])
    attribute, type = style.choice([(f"delayed{span}", prefix.type), (f"stable{span}", BOOLEAN),
                                    (f"quiet{span}", BOOLEAN), ("transaction", BIT)])
    if attribute.startswith(("quiet", "transaction")):
        prefix = plain_wire(scope)
    signal = scope.declare(type)
    if attribute == "transaction":
        # The standard leaves its start value open.
        scope.add(f"process is\nbegin\nwait on {prefix}'transaction;\n{signal} <= not {signal};\nend process;")
    else:
        scope.add(f"{signal} <= {prefix}'{attribute};")
    scope.made.append(signal)


def add_composite(scope: Scope) -> None:
    """A record or an array of vectors, whose parts have sources of their own."""
    name, pair = scope.style.name("s"), vector("std_logic", range(1, -1, -1))
    mark, parts = scope.style.choice([
        ("bundle", [Signal(f"{name}.valid", LOGIC), Signal(f"{name}.data", pair), Signal(f"{name}.mark", BIT)]),
        ("pairs", [Signal(f"{name}({index})", pair) for index in range(2)])])
    scope.declarations.append(node(f"signal {name} : {mark};", declares=name))
    for part in parts:
        drive(scope, part)
    scope.made += parts


def fill(scope: Scope, size: int, outputs: list[Signal]) -> None:
    style = scope.style
    loops = [scope.declare(style.any_type()) for _ in range(round(size * style.choice([0, 0.1, 0.2, 0.4])))]
    scope.made += loops
    for _ in range(size):
        style.weighted({add_wire: 20, add_bus: 2, add_clock: 1.5, add_composite: 0.3,
                        add_guarded_signal: 5 * style.code, add_implicit_signal: 10 * style.code})(scope)
    for output in outputs:
        drive(scope, output)
    closing = replace(scope, closes_loops=True)
    for signal in loops:
        drive(closing, signal)


def ports(style: Style, count: int, modes: list[str], draw_type: Callable[[], Type]) -> list[Port]:
    def port(mode: str) -> Port:
        type = draw_type()
        if mode == "inout" and style.chance(0.8):
            type = vector("std_logic", type.indices) if type.width else LOGIC
        return Port(Signal(style.name("p"), type), mode, style.start_value(type) if style.chance(0.5) else "")

    return [port(style.choice(modes)) for _ in range(count)]


def interface(style: Style, delay: str, switch: str, all_ports: list[Port]) -> Text:
    generics = (f"generic ({delay} : time := {nanoseconds(style.choice(style.delays))}; "
                f"{switch} : boolean := {style.choice(['true', 'false'])});")
    declarations = (node(str(port), declares=str(port.signal)) for port in all_ports)
    return node(generics + "\nport ({});", listed(declarations, "; "))


def architecture(style: Style, library: list[Entity], entity: Entity, size: int) -> Scope:
    """An inout port is read like any input, so it is driven as if that closed a loop."""
    by_mode = {mode: [port.signal for port in entity.ports if port.mode == mode]
               for mode in ("in", "out", "buffer", "inout")}
    scope = Scope(style, list(library), by_mode["in"], by_mode["in"][:1], [entity.delay], [entity.switch],
                  made=list(by_mode["inout"]))
    fill(scope, size, by_mode["out"] + by_mode["buffer"])
    for port in by_mode["inout"]:
        style.choice([gates.tri_state, gates.tri_state, drive])(replace(scope, closes_loops=True), port)
    return scope


def make_entity(style: Style, name: str, all_ports: list[Port]) -> Entity:
    delay, switch = style.name("delay"), style.name("switch")
    return Entity(name, delay, switch, all_ports, interface(style, delay, switch, all_ports))


def design_unit(name: str, interface: Text, scope: Scope, declares: str = "") -> Text:
    return node(f"{CONTEXT}\nentity {name} is\n{{}}\nend;\narchitecture random of {name} is\n{{}}\nend;", interface,
                scope.body(), declares=declares)


def add_cell(style: Style, library: list[Entity]) -> Text:
    modes = ["out"] * 5 + ["inout"] + ["buffer"] * style.is_2008
    entity = make_entity(style, style.name("cell"), [
        *ports(style, 1, ["in"], style.bit_type), *ports(style, style.randint(1, 4), ["in"], style.any_type),
        *ports(style, style.choice([1, 1, 2, 3]), modes, style.any_type)])
    scope = architecture(style, library, entity, style.choice([0, 0, 1, 2, 4]))
    library.append(entity)
    return design_unit(entity.name, entity.interface, scope, declares=entity.name)
