"""Expressions that suit many types, and those of enumerations: names, attributes, logic and relations."""
from dataclasses import replace

from . import names
from .numbers import fit
from .scope import EXPRESSIONS, LEAVES
from .tree import typed
from .types import BIT, BOOLEAN, TIME, ULOGIC, Array, Discrete, Enumeration, Measure, Record, between, size

LOGICAL = ["and", "or", "xor", "nand", "nor", "xnor"]
RELATIONS = ["=", "/=", "<", "<=", ">", ">="]
LOGICAL_TYPES = ("boolean", "bit", "std_ulogic")


def some_position(s, type, clean=0.7):
    """Most levels are 0 or 1, or else arithmetic would give little but X."""
    if type.base == "std_ulogic" and type.holds(ULOGIC.within(2, 3)) and s.chance(clean):
        return s.random.randint(2, 3)
    return s.random.randint(type.low, type.high)


@LEAVES.add(2, Enumeration)
def enumeration_literal(s, wanted):
    position = some_position(s, wanted)
    return typed(wanted.within(position, position), wanted.literal(position))


@LEAVES.add(7)
@EXPRESSIONS.add(4)
def name(s, wanted):
    found = s.depth > -3 and names.find(s, wanted)
    return found and fit(found, wanted)


@EXPRESSIONS.add(0.5)
def leaf(s, wanted):
    return s.but(depth=0).expression(wanted)


@EXPRESSIONS.add(1)
def passed_through(s, wanted):
    qualifies = not isinstance(wanted, Array) and s.chance(0.5)
    return s.fill(wanted, "{f}({x})", f=s.library.mark(wanted) + "'" if qualifies else s.library.opaque(wanted),
                  x=wanted)


@EXPRESSIONS.add(1, Discrete, Measure)
def extreme(s, wanted):
    return s.modern and s.fill(wanted, s.pick(["minimum", "maximum"]) + f"({wanted.base}'({{x}}), {{x}})", x=wanted)


@EXPRESSIONS.add(1, Discrete)
def bound_of_subtype(s, wanted):
    return typed(wanted, f"{s.library.mark(wanted)}'{s.pick(['left', 'right', 'low', 'high'])}")


@EXPRESSIONS.add(1, Discrete)
def neighbour(s, wanted):
    if wanted.count < 2 or wanted.base in ("boolean", "wide"):
        return None
    up, down = ("rightof", "leftof") if wanted.ascending else ("leftof", "rightof")
    attribute = s.pick(["succ", "pred", up, down])
    rises = attribute in ("succ", up)
    made = s.expression(wanted.within(wanted.low + (not rises), wanted.high - rises))
    return typed(wanted, f"{s.library.mark(wanted)}'{attribute}({{}})", made)


@EXPRESSIONS.add(2, Enumeration)
def at_position(s, wanted):
    return not s.gates and s.fill(wanted, f"{wanted.base}'val({{n}})", n=between(wanted.low, wanted.high))


@EXPRESSIONS.add(10, Enumeration)
def logic(s, wanted):
    if wanted.base not in LOGICAL_TYPES:
        return None
    op = s.pick(LOGICAL)
    template = s.pick(["(not {x})", "({x} OP {x})", "({x} OP {x})", op[0] != "n" and "({x} OP {x} OP {x})"])
    return fit(s.fill(wanted.whole(), template.replace("OP", op), x=wanted.whole()), wanted)


@EXPRESSIONS.add(14, Enumeration)
def relation(s, wanted):
    if wanted.base != "boolean":
        return None
    type = s.some_type()
    is_array = isinstance(type, Array)
    ordered = type.is_vector and isinstance(type.element, Discrete) if is_array else not isinstance(type, Record)
    left = s.expression(type)
    right = left if s.chance(0.1) else s.expression(type.sized(None) if is_array and s.chance(0.3) else type)
    return fit(typed(BOOLEAN, "({} {} {})", left, s.pick(RELATIONS if ordered else RELATIONS[:2]), right), wanted)


@EXPRESSIONS.add(4, Enumeration)
def modern_logic(s, wanted):
    if not s.modern or wanted.base not in LOGICAL_TYPES:
        return None
    if wanted.base == "boolean":
        return fit(s.fill(BOOLEAN, "(?? {x})", x=s.pick([BIT, ULOGIC])), wanted)
    vector = s.pick(each for each in s.library.standard_vectors if each.element.base == wanted.base)
    equal, same = s.pick(RELATIONS[:2]), s.library.opaque(wanted)
    template = s.pick([f"({s.pick(LOGICAL)} {s.library.opaque(vector)}({{any}}))", f"({{x}} ?{equal} {{x}})",
                       f"({{v}} ?{equal} {{v}})",
                       wanted.base != "bit" and f"({same}({{ordered}}) ?{s.pick(RELATIONS)} {{ordered}})"])
    return fit(s.fill(wanted.whole(), template, any=vector, x=wanted.whole(), v=vector.sized(s.random.randint(1, 5)),
                      ordered=wanted.within(0, min(len(wanted.literals) - 1, 7))), wanted)


def is_signal(object):
    return object.kind == "signal" and object.readable and object.is_static


def has_implicit_signals(s, signal, name):
    is_plain = signal.name == signal.root and size(name.type) and not names.is_slice(name)
    return is_plain and not s.inside and not signal.may_be_passed and not signal.writable


def some_span(s, signal):
    """The argument of an implicit signal. No two transactions of its prefix lie exactly that far apart."""
    exact = {"rough_clock": ["", "(0 ns)"], "reset": ["", "(1 ns)", "(2 ns)", "(4 ns)"]}.get(signal.name, [])
    return s.random.choice(["(1013 ps)", "(3707 ps)"] + exact)


@EXPRESSIONS.add(5, Enumeration, Measure)
def state_of_signal(s, wanted):
    signal = s.timed and s.pick(filter(is_signal, s.objects))
    if not signal:
        return None
    prefix, span = names.some_part(s, signal, static=True), some_span(s, signal) * s.chance(0.7)
    implicit = has_implicit_signals(s, signal, prefix)
    if wanted.base == "time" and not names.is_slice(prefix):
        attribute = s.pick(["last_event", not signal.may_be_passed and "last_active"])
        return fit(typed(replace(TIME, bound=10**9), f"capped({prefix}'{attribute})"), wanted)
    attribute = s.pick(["event", not signal.may_be_passed and "active"] +
                       [f"stable{span}", f"quiet{span}", "transaction'event"] * bool(implicit))
    return wanted.base == "boolean" and fit(typed(BOOLEAN, f"{prefix}'{attribute}"), wanted)


@EXPRESSIONS.add(2)
def past_of_signal(s, wanted):
    signal = s.timed and s.pick(each for each in s.objects if is_signal(each) and names.contains(each.type, wanted))
    prefix = signal and names.part_like(s, signal, wanted, static=True)
    if not prefix or names.is_slice(prefix) or not size(prefix.type):
        return None
    delayed = has_implicit_signals(s, signal, prefix) and f"delayed{some_span(s, signal)}"
    attribute = s.pick([not prefix.type.parts() and "last_value", delayed,
                        signal.writable and not s.inside and "driving_value"])
    return attribute and fit(typed(prefix.type, f"{prefix}'{attribute}"), wanted)
