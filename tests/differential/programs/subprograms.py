"""Functions and procedures, and their calls."""
from dataclasses import replace

from . import names
from .composites import value
from .declarations import local_objects
from .numbers import fit
from .scope import EXPRESSIONS, STATEMENTS, Object, Parameter, Subprogram
from .statements import report, shown, statements, value_for
from .tree import block, declaration, joined, node, region, typed
from .types import Array, Record, between

# The first parameter of a function that calls itself.
FUEL = between(0, 3)


def perhaps_open(s, type):
    return type.sized(None) if isinstance(type, Array) and s.chance(0.6) else type


def some_parameter(s, is_function):
    kind = s.pick(["constant", "constant", "signal"] + ["variable"] * 2 * (not is_function))
    mode = "in" if is_function or kind == "constant" else s.pick(["in", "out", "inout", "inout"])
    model = s.pick(each for each in s.objects if each.kind == kind and each.may_be_passed
                   and (each.writable or mode == "in"))
    if kind == "signal" and not model:
        kind, mode = "constant", "in"
    type = perhaps_open(s, model.type if model and kind != "constant" else s.some_type())
    object = Object(s.library.fresh("x"), type, kind, readable=mode != "out", writable=mode != "in")
    return Parameter(object, mode, has_default=is_function and kind == "constant" and s.chance(0.3))


def parameter_text(s, parameter):
    object = parameter.object
    default = node(" := {}", s.pure().but(depth=1).expression(object.type)) if parameter.has_default else ""
    return node(f"{object.kind} {object.name} : {parameter.mode} {s.library.mark(object.type)}{{}}", default)


def body(s, subprogram):
    outputs = [each.object for each in subprogram.parameters if each.mode == "out" and each.object.kind == "variable"]
    texts, s = local_objects(s.seeing(*(each.object for each in subprogram.parameters)), 3)
    if s.nesting > 1 and s.chance(0.3):
        inner, s = subprograms(s.but(nesting=1), 1)
        texts += inner
    first = [node("{} := {};", each.name, value_for(s, each, names.whole(each))) for each in outputs]
    last = []
    if subprogram.result:
        if subprogram.parameters[0].object.type is FUEL:
            fuel = subprogram.parameters[0].object.name
            again = call_text(s, subprogram, {fuel: node(f"{fuel} - 1")})
            last += [node(f"if {fuel} > 0 then return {{}}; end if;", again)] if again else []
        last.append(node("return {};", value(s, subprogram.result)))
    return region(texts, joined("\n", [node("  {}", each) for each in first] + [statements(s, 4)] +
                                [block(last[:-1])] + [node("  {}", each) for each in last[-1:]]))


def subprogram(s, in_process):
    """A function changes nothing outside itself, since the order in which operands are evaluated is open."""
    is_function = s.chance(0.55) or s.inside and s.inside.result
    pure = bool(is_function) and (s.chance(0.6) or s.gates or bool(s.inside and s.inside.pure))
    parameters = [some_parameter(s, is_function) for _ in range(s.random.randint(1, 3))]
    if is_function and s.chance(0.3):
        parameters.insert(0, Parameter(Object(s.library.fresh("fuel"), FUEL, "constant"), "in", False))
    # An overload differs in its number of parameters from all of its name, and so has no defaults.
    namesake = s.pick(each for each in s.subprograms if s.chance(0.2) and all(
        len(other.parameters) != len(parameters) and not any(one.has_default for one in other.parameters)
        for other in s.subprograms if other.name == each.name))
    if namesake:
        parameters = [replace(each, has_default=False) for each in parameters]
    made = Subprogram(namesake.name if namesake else s.library.fresh("f" if is_function else "proc"), tuple(parameters),
                      perhaps_open(s, s.some_type()) if is_function else None, pure,
                      waits=not is_function and s.may_wait and s.chance(0.5))

    inner = s.pure() if pure else s
    if is_function or not in_process:
        inner = inner.but(objects=tuple(replace(each, writable=False) for each in inner.objects))
    inner = inner.only(lambda each: not each.name.endswith(".all")).but(
        inside=made, depth=2, loops=(), may_wait=made.waits, reporter="" if is_function else s.reporter)
    head = f"{'' if pure else 'impure '}function" if is_function else "procedure"
    result = f" return {s.library.mark(made.result)}" if is_function else ""
    return declaration(made.name, f"{head} {made.name}({{}}){result} is\n{{}}\nend;",
                       joined("; ", (parameter_text(s, each) for each in parameters)), body(inner, made)), made


def subprograms(s, count, in_process=True):
    """Returns the declarations, and the scope that sees them."""
    texts = []
    for _ in range(count):
        text, made = subprogram(s, in_process)
        texts.append(text)
        s = s.but(subprograms=s.subprograms + (made,))
    return texts, s


def actual_object(s, parameter):
    """The object, and the name of the part of it that is passed."""
    formal = parameter.object
    object = s.pick(each for each in s.objects if each.kind == formal.kind and names.contains(each.type, formal.type)
                    and (each.readable or parameter.mode == "out") and (each.writable or parameter.mode == "in")
                    and (each.is_static and each.may_be_passed or formal.kind != "signal"))
    name = object and names.part_like(s, object, formal.type, static=formal.kind == "signal")
    return (object, name) if name and (isinstance(name.type, (Array, Record)) or name.type == formal.type) else None


def call_text(s, callee, actuals, changed=None):
    """A variable that is passed appears only once, since it may be passed by reference or by copy."""
    actuals = dict(actuals)
    for parameter in callee.parameters:
        if parameter.object.kind != "constant":
            if not (found := actual_object(s, parameter)):
                return None
            object, actuals[parameter.object.name] = found[0], str(found[1])
            if object.kind == "variable":
                s = s.only(lambda each, root=object.root: each.root != root)
                changed.append(object)
    associations, named = [], False
    for parameter in callee.parameters:
        formal = parameter.object
        if parameter.has_default and s.chance(0.5):
            named = True
            continue
        actual = actuals.get(formal.name) or s.expression(formal.type)
        if callee.waits and formal.kind == "constant":
            actual = s.hidden(actual)
        named = named or s.chance(0.2)
        associations.append(node(f"{formal.name} => {{}}", actual) if named else actual)
    return node("{}({})", callee.name, joined(", ", associations)) if associations else node(callee.name)


@EXPRESSIONS.add(12)
def function_call(s, wanted):
    callee = s.pick(each for each in s.subprograms if each.result and wanted.admits(each.result))
    call = callee and len(s.loops) < 2 and call_text(s, callee, {})
    return call and fit(typed(callee.result, "{}", call), wanted)


@STATEMENTS.add(3)
def observed_call(s):
    callee = s.reporter and s.pick(each for each in s.subprograms if each.result)
    call = callee and call_text(s.but(depth=2), callee, {})
    return call and report(s, typed(callee.result, "{}", call))


@STATEMENTS.add(6)
def procedure_call(s):
    callee = s.pick(each for each in s.subprograms if not each.result and (s.may_wait or not each.waits))
    changed = []
    may_call = callee and not (s.inside and s.inside.result) and not s.gates
    call = may_call and call_text(s.but(depth=2), callee, {}, changed)
    return call and shown(s, node("{};", call), *changed)
