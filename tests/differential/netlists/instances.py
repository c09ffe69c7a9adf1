"""Instances of the entities that a design has made so far, with every kind of association."""
from .scope import Entity, Port, Scope
from .signals import Signal, Type
from .text import Text, listed, node, optional
from .timing import nanoseconds

# By the base type that they return.
CONVERSIONS = {"std_logic": "to_stdulogic", "bit": "as_bit"}


def converted(text: object, to: Type) -> str:
    return f"{CONVERSIONS[to.base]}({text})"


def can_drive(scope: Scope, port: Port, actual: Signal) -> bool:
    """GHDL starts all sources of a bus alike, and ignores the default of a port of another subtype than its actual."""
    formal = port.signal.type
    if port.mode == "in" or (port.mode == "inout" and not actual.is_readable):
        return False
    if scope.shares and (port.default or not actual.is_bare):
        return False
    if port.default and formal.mark != actual.type.mark:
        return False
    return formal.shape == actual.type.shape or (formal.is_bit and actual.type.is_bit)


def association(formal: Signal, mode: str, actual: Signal) -> str:
    if formal.type.base == actual.type.base:
        return f"{formal} => {actual}"
    left = formal if mode == "in" else converted(formal, actual.type)
    right = converted(actual, formal.type) if mode in ("in", "inout") else actual
    return f"{left} => {right}"


def input_association(scope: Scope, port: Port, is_clock: bool) -> Text | None:
    style, formal = scope.style, port.signal
    if is_clock and style.chance(0.9):
        return association(formal, "in", style.recent(scope.clocks))
    if port.default and style.chance(0.1):
        return style.choice([None, f"{formal} => open"])
    if formal.type.width > 1 and style.chance(0.3):
        split = style.randrange(1, formal.type.width)
        parts = [formal.slice(0, split), *map(formal.element, formal.type.indices[split:])]
        actuals = [scope.reader().find(part.type) for part in parts]
        if all(actual and actual.is_signal for actual in actuals):
            return ", ".join(f"{part} => {actual}" for part, actual in zip(parts, actuals))
    # GHDL starts an expression here at the port's default, and crashes on one in a block.
    if style.is_2008 and formal.type.is_bit and not (port.default or scope.depth) and style.chance(0.07):
        return node(f"{formal} => {{}}", scope.reader().operation(formal.type, 0))
    actual = scope.reader().find(style.bit_type() if formal.type.is_bit and style.chance(0.2) else formal.type)
    if not actual or not actual.is_signal or style.chance(0.04):
        return f"{formal} => {style.literal(formal.type)}"
    return association(formal, "in", actual)


def generic_map(scope: Scope, entity: Entity) -> Text:
    style = scope.style
    values = {entity.delay: style.choice([*scope.delays, *map(nanoseconds, style.delays)]),
              entity.switch: style.choice([*scope.switches, "true", "false"])}
    given = [f"{name} => {value}" for name, value in values.items() if style.chance(0.6)]
    return optional(node(" generic map ({})", listed(given, ", "))) if given else ""


def unit_name(scope: Scope, entity: Entity) -> str:
    """Declares the entity's component, if that is to be used and the scope lacks it."""
    if scope.style.chance(0.5):
        return f"entity work.{entity.name}"
    if not any(f"component {entity.name} " in str(declaration) for declaration in scope.declarations):
        scope.declarations.append(listed([node(f"component {entity.name} is\n{{}}\nend component;", entity.interface)]))
    return entity.name


def try_instance(scope: Scope, target: Signal) -> bool:
    style = scope.style
    fitting = [(entity, port) for entity in scope.library for port in entity.ports if can_drive(scope, port, target)]
    if not fitting:
        return False
    entity, driving = style.choice(fitting)
    associations, others = [], []
    for port in entity.ports:
        if port.mode == "in":
            associations.append(input_association(scope, port, port is entity.ports[0]))
        elif port is driving:
            associations.append(association(port.signal, port.mode, target))
        elif not port.default and style.chance(0.3):
            associations.append(style.choice([None, f"{port.signal} => open"]))
        else:
            others.append(scope.declare(port.signal.type))
            associations.append(association(port.signal, port.mode, others[-1]))
    scope.add(f"{style.name('u')} : {unit_name(scope, entity)}{{}} port map ({{}});", generic_map(scope, entity),
              listed(filter(None, associations), ", "))
    scope.made += others
    return True
