"""Sequential statements, but for calls."""
from . import names
from .composites import string_literal, value
from .scalars import has_implicit_signals, is_signal, some_span
from .scope import STATEMENTS, Object
from .tree import block, joined, node
from .types import BOOLEAN, INTEGER, Array, Discrete, Enumeration, Range, Record, between


def statements(s, most=3):
    return block(s.statement() for _ in range(s.random.randint(1, most)))


def nested(s, most=3):
    return statements(s.but(nesting=s.nesting - 1), most)


def report(s, made):
    """The signal `delta` counts the deltas of each nanosecond."""
    return node('report integer\'image(delta) & ": " & {}({});', s.library.image(made.type), made)


def some_target(s, kind):
    object = s.pick(each for each in s.objects if each.writable and each.kind == kind)
    is_alias = object and object.name != object.root
    return (object, names.some_part(s, object, static=is_alias and kind == "signal")) if object else (None, None)


def value_for(s, object, target):
    """An array whose length is not known can only get what is made from itself, or from its elements."""
    if object.name.endswith(".all") and not target.children or names.is_computed_slice(target):
        return s.expression(target.type)
    if not isinstance(target.type, Array) or target.type.ranges:
        return value(s, target.type)
    if not target.type.is_vector:
        return s.fill(None, "({name}'range(1) => ({name}'range(2) => {x}))", name=object.name, x=target.type.element)
    templates = ["({name}'range => {x})", target.type.is_elastic and "{f}({v}, {name}'length)"]
    return s.fill(None, s.pick(templates), name=object.name, x=target.type.element, v=target.type,
                  f=target.type.is_elastic and s.library.stretch(target.type))


def shown(s, statement, *objects):
    """Mostly reports what a statement has changed, so that a wrong value does not go unseen."""
    reports = [report(s, names.whole(each)) for each in objects if each.readable and s.reporter and s.chance(0.7)]
    return joined("\n", [statement, *reports]) if reports else statement


@STATEMENTS.add(0.01)
def null(_):
    return node("null;")


@STATEMENTS.add(8)
def observation(s):
    if not s.reporter:
        return None
    type = s.some_type()
    return report(s, s.expression(type.sized(None) if isinstance(type, Array) and s.chance(0.4) else type))


@STATEMENTS.add(0.5)
def assertion(s):
    return s.reporter and s.fill(None, 'assert {c} report "unmet" severity {level};', c=BOOLEAN,
                                 level=s.pick(["note", "warning", "error"]))


@STATEMENTS.add(10)
def variable_assignment(s):
    object, target = some_target(s, "variable")
    if not object:
        return None
    source = value_for(s, object, target)
    if s.modern and (s.inside or s.reporter) and s.chance(0.1):
        source = node("{} when {} else {}", source, s.expression(BOOLEAN), value_for(s, object, target))
    return shown(s, node("{} := {};", str(target), source), object)


@STATEMENTS.add(3)
def assignment_from_itself(s):
    """All of the value is read before any of the target is written."""
    object, target = some_target(s, "variable")
    if not object or not object.readable or not target.type.parts():
        return None
    own = s.only(lambda each: each.root == object.root).but(depth=2)
    return shown(s, node("{} := {};", str(target), value_for(own, object, target)), object)


@STATEMENTS.add(2)
def assignment_to_aggregate(s):
    """The targets are distinct objects, and they tend to be the sources too."""
    kind = s.pick(["variable", "signal"])
    whole = s.library.constrained(s.pick(s.library.composites + s.library.vectors[:2]), 3)
    parts = [whole.element] * whole.length if isinstance(whole, Array) else whole.parts()
    if s.gates or len(parts) < 2 or not (isinstance(whole, Record) or whole.is_vector):
        return None
    objects, targets = [], []
    for part in parts:
        object = s.pick(each for each in s.objects if each.writable and each.kind == kind and "." not in each.name
                        and each.root == each.name and each not in objects and names.contains(each.type, part))
        target = object and names.part_like(s, object, part, static=True)
        if not target or not isinstance(part, (Array, Record)) and target.type != part:
            return None
        objects.append(object)
        targets.append(str(target))
    source = s.only(lambda each: each in objects).expression(whole)
    return shown(s, node(f"({', '.join(targets)}) {':=' if kind == 'variable' else '<='} {{}};", source), *objects)


def waveform(s, make_value):
    """With its delay mechanism."""
    if s.delays == "none":
        return make_value()
    if s.delays == "any" and s.chance(0.3):
        return node("{} after 0 ns", make_value())
    times = sorted(s.random.sample(range(s.delays == "positive", 7), 1 if s.gates else s.pick([1, 1, 2, 3])))
    mechanism = s.pick([" ", " ", "transport ", "inertial ", f"reject {s.random.randint(0, times[0])} ns inertial "])
    offset = node("{} * 1 ns + ", s.expression(between(0, 2))) if not s.gates and s.chance(0.2) else ""
    return node("{}{}", mechanism.lstrip(), joined(", ", (node("{} after {}{} ns", make_value(), offset, time)
                                                          for time in times)))


@STATEMENTS.add(10)
def signal_assignment(s):
    object, target = some_target(s, "signal")
    return object and node("{} <= {};", str(target), waveform(s, lambda: value_for(s, object, target)))


@STATEMENTS.add(3)
def if_statement(s):
    if s.nesting <= 0:
        return None
    children = [each for _ in range(s.pick([1, 1, 2, 3])) for each in (s.expression(BOOLEAN), nested(s))]
    template = "if " + "elsif ".join(["{} then\n{}\n"] * (len(children) // 2))
    return node(template + "else\n{}\nend if;", *children, nested(s)) if s.chance(0.5) else node(
        template + "end if;", *children)


def selection(s):
    """A selector, and the choices of each alternative."""
    type = s.some_type()
    if isinstance(type, Array) and type.is_vector and type.length and string_literal(s, type.element, 1):
        type = type.sized(min(type.length, s.pick([2, 3, 70])))
        selector = node("{0}'({0}({1}))", s.library.mark(type), s.expression(type))
        texts = {"".join(s.random.choices([each[1] for each in type.element.literals[type.element.low:][:4]
                                           if each[0] == "'"][-2:] or "a", k=type.length)) for _ in range(3)}
        if type.element.base in ("bit", "std_ulogic", "character") and type.element == type.element.whole():
            return selector, [f'"{text}"' for text in sorted(texts)] + ["others"]
    if not isinstance(type, Discrete) or type.base == "character":
        type = s.pick([between(-2, 5), s.library.enumerations[-2]])
    cuts = sorted({type.low, type.high + 1, *(s.random.randint(type.low, type.high) for _ in range(3))})
    choices = [type.spell(low) if end == low + 1 else Range.of(low, end - low, s.chance(0.5)).text(type)
               for low, end in zip(cuts, cuts[1:])]
    s.random.shuffle(choices)
    if len(choices) > 2 and s.chance(0.5):
        choices[:2] = [" | ".join(choices[:2])]
    if s.chance(0.5):
        choices[-1] = "others"
    return node("{}'({})", s.library.mark(type), s.expression(type)), choices


def case(s, make_block):
    selector, choices = selection(s)
    return node("case {} is\n" + "".join(f"when {each} =>\n{{}}\n" for each in choices) + "end case;", selector,
                *(make_block() for _ in choices))


@STATEMENTS.add(2)
def case_statement(s):
    return s.nesting > 0 and case(s, lambda: nested(s, 2))


def loop(s, header, *objects, first=""):
    label = s.library.fresh("loop")
    inner = s.seeing(*objects).but(loops=s.loops + (label,), may_wait=s.may_wait and not objects[1:])
    return node("{0} : {1}loop\n{2}{3}\nend loop {0};", label, header, first, nested(inner))


@STATEMENTS.add(2)
def for_loop(s):
    if s.nesting <= 0:
        return None
    name, type = s.library.fresh("i"), s.pick([between(-2, 2), between(0, 3), s.library.enumerations[-2]])
    if isinstance(type, Enumeration):
        type = type.within(0, min(type.high, 3))
    elif s.chance(0.2):
        type = s.pick([between(INTEGER.high - 2, INTEGER.high), between(INTEGER.low, INTEGER.low + 2)])
    bounds = s.pick([s.library.mark(type), "{base} range {x} to {x}", "{base} range {x} downto {x}"])
    return loop(s, s.fill(None, f"for {name} in {bounds} ", x=type, base=type.base), Object(name, type, "constant"))


@STATEMENTS.add(2)
def loop_over_array(s):
    array = s.pick(each for each in s.objects if isinstance(each.type, Array) and each.type.is_vector)
    if s.nesting <= 0 or not array or s.loops:
        return None
    name, [index] = s.library.fresh("i"), array.type.indexes
    element = Object(f"{array.name}({name})", array.type.element, array.kind, array.readable, array.writable,
                     array.root, is_static=False)
    quiet = s.but(reporter=s.reporter if (array.type.length or 99) < 10 else "", nesting=1)
    return loop(quiet, f"for {name} in {array.name}'{s.pick(['range', 'reverse_range'])} ",
                Object(name, index, "constant"), element)


@STATEMENTS.add(1)
def counted_loop(s):
    """Each body declares `turns`, which nothing else uses."""
    if s.nesting <= 0 or s.gates or s.loops:
        return None
    header, check = s.pick([(s.fill(None, "while turns < 3 and {c} ", c=BOOLEAN), ""), ("", " exit when turns > 3;")])
    return node("turns := 0;\n{}", loop(s, header, first=f"  turns := turns + 1;{check}\n"))


@STATEMENTS.add(3)
def jump(s):
    if not s.loops:
        return None
    return s.fill(None, s.pick(["{word}{label} when {c};", "if {c} then {word}{label}; end if;"]), c=BOOLEAN,
                  word=s.pick(["next", "exit"]), label=" " + s.pick(s.loops) if s.chance(0.6) else "")


@STATEMENTS.add(0.7)
def early_return(s):
    if not s.inside:
        return None
    return node("if {} then return {}; end if;", s.expression(BOOLEAN),
                value(s, s.inside.result) if s.inside.result else "")


def sensitivity(s):
    signals = [each for each in s.objects if is_signal(each)]
    for signal in s.random.sample(signals, min(len(signals), s.random.randint(1, 3))):
        implicit = s.pick(["'transaction", f"'stable{some_span(s, signal)}", f"'quiet{some_span(s, signal)}",
                           f"'delayed{some_span(s, signal)}"])
        name = names.some_part(s, signal, static=True)
        yield str(name) + (implicit if has_implicit_signals(s, signal, name) and s.chance(0.3) else "")


@STATEMENTS.add(4)
def wait(s):
    if not s.may_wait:
        return None
    signals = ", ".join(sensitivity(s))
    on = f" on {signals}" if signals and s.chance(0.5) else ""
    until = s.fill(None, " until {c}", c=BOOLEAN) if s.chance(0.4) else ""
    timeout = s.but(depth=0).fill(None, s.pick([" for {n} * 1 ns", " for 0 ns", " for 2 ns", " for 5 ns"]),
                                  n=between(0, 4))
    return node("wait{}{}{};", on, until, "" if on and not until and s.chance(0.3) else timeout)


@STATEMENTS.add(2)
def reallocation(s):
    """No two pointers share an object, so the old one can go."""
    object = s.pick(each for each in s.objects if each.name.endswith(".all") and not s.inside and not s.loops)
    if not object:
        return None
    return shown(s, s.fill(None, "{p}_old := {p}; {p} := new {mark}'({x}); deallocate({p}_old);",
                           p=object.name.removesuffix(".all"), mark=s.library.mark(object.type),
                           x=s.fill(None, "{mark}({x})", mark=s.library.mark(object.type), x=object.type)
                           if isinstance(object.type, Array) else object.type), object)
