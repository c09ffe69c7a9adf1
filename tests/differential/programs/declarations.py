"""Declarations of constants, variables, aliases and pointers. Each function returns the text and the object."""
from dataclasses import replace

from . import names
from .composites import string_literal, value
from .scope import Object
from .tree import declaration
from .types import Array, Record


def is_open(object):
    return isinstance(object.type, Array) and not object.type.ranges


def constant(s):
    name, type = s.library.fresh("c"), s.some_type()
    if isinstance(type, Array) and s.chance(0.3):
        type = type.sized(None)
    if isinstance(type, Array) and type.is_vector and type.ranges and s.chance(0.5):
        literal = string_literal(s, type.element, type.length)
    else:
        literal = not isinstance(type, (Array, Record)) and s.chance(0.6) and s.pure().expression(type)
    initial = literal or s.hidden(s.expression(type))
    return (declaration(name, f"constant {name} : {type.indication()} := {{}};", initial),
            Object(name, type, "constant"))


def variable(s):
    name, type = s.library.fresh("v"), s.some_type()
    object = Object(name, type, "variable", writable=True)
    if s.chance(0.15) and s.library.has_tame_default(type):
        return declaration(name, f"variable {name} : {type.indication()};"), object
    return declaration(name, f"variable {name} : {type.indication()} := {{}};", value(s, type)), object


def variable_like_parameter(s):
    """Its bounds are known only when it is elaborated."""
    model = s.pick(each for each in s.objects if is_open(each) and each.type.is_vector)
    if not model:
        return variable(s)
    name, bounds = s.library.fresh("v"), s.pick(["range", "reverse_range"])
    text = f"variable {name} : {model.type.base}({model.name}'{bounds}) := (others => {{}});"
    return declaration(name, text, value(s, model.type.element)), Object(name, model.type, "variable", writable=True)


def alias(s):
    object = s.pick(each for each in s.objects if not each.name.endswith(".all") and not is_open(each)
                    and not (s.inside and each.kind == "signal" and each.writable))
    if not object:
        return constant(s.pure())
    name, part = s.library.fresh("a"), names.some_part(s, object, static=True)
    type, indication = part.type, ""
    if isinstance(type, Array) and not type.is_vector:
        return constant(s.pure())
    if isinstance(type, Array):
        type = replace(type, ranges=(s.library.some_range(type.indexes[0], type.length),))
        indication = f" : {type.indication()}"
    return declaration(name, f"alias {name}{indication} is {part};"), replace(object, name=name, type=type)


def pointer(s):
    name, type = s.library.fresh("p"), s.some_type()
    mark, access = s.library.mark(type), s.library.pointer(
        type.sized(None) if isinstance(type, Array) and s.chance(0.6) else type)
    initial = s.fill(None, "{mark}({x})" if isinstance(type, Array) else "{x}", mark=mark, x=type)
    return (declaration(f"{name} {name}_old", f"variable {name} : {access} := new {mark}'({{}});\n"
                                              f"variable {name}_old : {access};", initial),
            Object(f"{name}.all", type, "variable", writable=True))


def declare(s, makers):
    """Returns the declarations, and the scope that sees them."""
    texts = []
    for make in makers:
        # A signal has no value while the design is elaborated.
        visible = s if s.inside or make is alias else s.only(lambda each: each.kind != "signal")
        text, object = make(visible.but(depth=2, timed=False))
        texts.append(text)
        s = s.seeing(object)
    return texts, s


def local_objects(s, most):
    makers = [variable, variable, variable_like_parameter, constant, alias] + [pointer] * (not s.gates)
    texts, s = declare(s, s.random.choices(makers, k=s.random.randint(most // 2, most)))
    return [declaration("turns", "variable turns : natural;"), *texts], s
