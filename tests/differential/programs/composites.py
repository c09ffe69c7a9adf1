"""Expressions of arrays and records: literals, aggregates, concatenations, shifts and conversions."""
from dataclasses import replace

from . import names
from .numbers import fit
from .scalars import LOGICAL, some_position
from .scope import EXPRESSIONS, LEAVES
from .tree import joined, node, typed
from .types import STRING, Array, Discrete, Enumeration, Range, Record, between, size


def string_literal(s, element, length):
    """None unless the elements are characters."""
    if not isinstance(element, Enumeration):
        return None
    letters = [each[1] for each in element.literals[element.low:element.high + 1] if each[0] == "'"]
    if not letters:
        return None
    if element.base in ("bit", "std_ulogic") and element == element.whole():
        clean = s.pick([1, 1, 1, 1, 0.9, 0.1])
        text = "".join(element.spell(some_position(s, element, clean))[1] for _ in range(length))
        text = s.pick([text] * 6 + ["0" * length, "1" * length, "1".ljust(length, "0"), "1".rjust(length, "0")])
        text = (text or "")[:length]
        if length and set(text) <= set("01") and s.chance(0.3):
            if s.modern:
                return s.pick([f'{length}x"{int(text, 2):x}"', f'{length}d"{int(text, 2)}"', f'{length}ub"{text}"'])
            return f'x"{int(text, 2):0{length // 4}x}"' if length % 4 == 0 else f'b"{text}"'
        return f'"{text}"'
    return '"' + "".join(s.random.choices(letters, k=length)) + '"'


def named_choices(s, index, bounds):
    """Choices that cover the range, in any order."""
    cuts = sorted({bounds.low, bounds.high + 1, *(s.random.randint(bounds.low, bounds.high) for _ in range(3))})
    choices = [index.spell(low) if end == low + 1 else Range.of(low, end - low, s.chance(0.5)).text(index)
               for low, end in zip(cuts, cuts[1:])]
    s.random.shuffle(choices)
    if len(choices) > 1 and s.chance(0.4):
        choices[:2] = [" | ".join(choices[:2])]
    return choices


def array_aggregate(s, type, in_context, dimension=0, named=None):
    """In a context that gives it the ranges of the type, it may use `others`. Else all rows must be of one style."""
    if in_context or named is None:
        named = s.chance(0.3)
    bounds, index = type.ranges[dimension], type.indexes[dimension]
    is_last = dimension + 1 == len(type.ranges)

    def item():
        return value(s, type.element) if is_last else array_aggregate(s, type, in_context, dimension + 1, named)

    may_be_text = is_last and not named and (bounds.length > 1 or type.is_vector) and s.chance(0.3)
    if may_be_text and (text := string_literal(s, type.element, bounds.length)):
        return node(text)
    if not type.is_vector and not s.reporter:
        s = s.pure()
    if in_context and not type.is_vector:
        return node("(others => {})", item())
    if in_context and s.chance(0.5):
        if bounds.length and s.chance(0.5):
            first = [node("{} => {}", choice, item()) for choice in named_choices(s, index, bounds)[1:]]
        else:
            first = [item() for _ in range(s.random.randint(0, min(bounds.length, 3)))]
        return node("({})", joined(", ", first + [node("others => {}", item())]))
    if 2 <= bounds.length <= 5 and not named:
        return node("({})", joined(", ", (item() for _ in range(bounds.length))))
    choices = named_choices(s, index, bounds) if bounds.length else [bounds.text(index)]
    return node("({})", joined(", ", (node("{} => {}", choice, item()) for choice in choices)))


def record_aggregate(s, type):
    positional = s.random.randint(0, len(type.fields)) if len(type.fields) > 1 else 0
    named = s.random.sample(type.fields[positional:], len(type.fields) - positional)
    if named and s.chance(0.2):
        named[-1] = ("others", named[-1][1])
    return node("({})", joined(", ", [value(s, part) for _, part in type.fields[:positional]] +
                               [node("{} => {}", name, value(s, part)) for name, part in named]))


def value(s, type):
    """An expression for a context that tells its type and its ranges."""
    inner = s.but(depth=s.depth - 1)
    if isinstance(type, Array) and type.length and s.chance(0.2 if type.is_vector else 0.1):
        return array_aggregate(inner, type, in_context=True)
    if isinstance(type, Record) and s.chance(0.2):
        return record_aggregate(inner, type)
    return s.expression(type)


@LEAVES.add(3, Array)
def literal(s, wanted):
    text = wanted.is_vector and string_literal(s, wanted.element, wanted.length)
    return text and typed(wanted, f"{wanted.base}'({text})")


@LEAVES.add(1, Array, Record)
@EXPRESSIONS.add(3, Array, Record)
def aggregate(s, wanted):
    if isinstance(wanted, Record):
        return typed(wanted, "{}'{}", wanted.base, record_aggregate(s, wanted))
    if not wanted.ranges:
        return None
    wanted = replace(wanted, ranges=tuple(map(s.library.some_range, wanted.indexes, wanted.lengths)))
    in_context = s.chance(0.5) and wanted.length > 0
    inner = s.but(depth=min(s.depth, 1 if size(wanted) < 20 else 0))
    made = array_aggregate(inner, wanted, in_context)
    made = typed(wanted, "{}'{}" if made.children else "{}'({})", s.library.mark(wanted) if in_context else wanted.base,
                 made)
    return made if wanted.is_vector and not isinstance(wanted.element, Array) else s.hidden(made)


@EXPRESSIONS.add(1, Array)
def aggregate_of_computed_range(s, wanted):
    if not wanted.is_elastic:
        return None
    low = s.expression(between(2, 9))
    length = wanted.length if wanted.ranges else s.expression(between(0, 6))
    bounds = s.pick(["{0} to {0} + {1} - 1" if wanted.indexes[0].ascending else "{0} + {1} - 1 downto {0}",
                     length == 1 and "{0}"])
    return typed(wanted, f"{wanted.base}'({bounds} => {{2}})", low, length, s.expression(wanted.element))


def cut(s, wanted):
    """The types of two or three vectors that make up the wanted one."""
    if not wanted.ranges:
        return [wanted] * s.random.randint(2, 3)
    cuts = [0, *sorted(s.random.choices(range(wanted.length + 1), k=s.random.randint(1, 2))), wanted.length]
    return [wanted.sized(end - start) for start, end in zip(cuts, cuts[1:])]


@EXPRESSIONS.add(6, Array)
def concatenation(s, wanted):
    if not wanted.is_elastic:
        return None
    pieces = [each.element if each.length in (1, None) and s.chance(0.5) else each for each in cut(s, wanted)]
    if isinstance(wanted.element, Array) and len(pieces) > 2 and pieces[0] == pieces[1] == wanted.element:
        pieces[0] = wanted.sized(1)
    return typed(wanted, "{}'({})", wanted.base, joined(" & ", map(s.expression, pieces)))


@EXPRESSIONS.add(1, Array)
def aggregate_of_slices(s, wanted):
    if not (s.modern and wanted.is_elastic and wanted.length):
        return None
    pieces = [each.element if each.length == 1 else each for each in cut(s, wanted) if each.length]
    items = [node("{}({})", s.library.mark(each), s.hidden(s.expression(each))) if each.base == wanted.base else
             s.expression(each) for each in pieces]
    return len(items) > 1 and typed(wanted, "{}'({})", s.library.mark(wanted), joined(", ", items))


@EXPRESSIONS.add(2, Array)
def slice_of_computed_length(s, wanted):
    object = s.pick(each for each in s.objects if each.readable and each.type.base == wanted.base and each.type.length)
    if wanted.ranges or not object:
        return None
    [whole] = object.type.ranges
    return s.fill(wanted, f"{object.name}({{i}} {whole.direction} {{i}})", i=between(whole.low, whole.high))


@EXPRESSIONS.add(2, Array)
def stretched(s, wanted):
    if not wanted.is_elastic or s.gates:
        return None
    return s.fill(wanted, "{f}({x}, {n})", f=s.library.stretch(wanted), x=wanted.sized(None),
                  n=wanted.length if wanted.ranges else between(0, 9))


def has_logic(s, type):
    if type.base in ("signed", "unsigned"):
        return s.library.arithmetic != "std_logic_arith"
    return type in s.library.vectors or type.is_vector and type.element in (s.library.enumerations[:2])


@EXPRESSIONS.add(5, Array)
def vector_logic(s, wanted):
    if not has_logic(s, wanted.sized(None)):
        return None
    op = s.pick(LOGICAL)
    templates = ["(not {v})", wanted.ranges and f"({{v}} {op} {{v}})", wanted.ranges and f"({{v}} {op} {{v}})",
                 s.modern and f"({{v}} {op} {{x}})", s.modern and f"({{x}} {op} {{v}})"]
    return s.fill(wanted, s.pick(templates), v=wanted, x=wanted.element)


@EXPRESSIONS.add(3, Array)
def shift(s, wanted):
    if not has_logic(s, wanted.sized(None)):
        return None
    if wanted.base in ("signed", "unsigned"):
        operators = ["sll", "srl", "rol", "ror"] + ["sla", "sra"] * s.modern
    elif wanted.element.base == "std_ulogic":
        operators = ["sll", "srl"] + ["rol", "ror"] * bool(wanted.length) if s.modern else []
    else:
        operators = ["sll", "srl", "rol", "ror", "sla", "sra"]
    most = s.pick([2, 9, 140])
    return operators and s.fill(wanted, f"({{v}} {s.pick(operators)} {{n}})", v=wanted, n=between(-most, most))


@EXPRESSIONS.add(3, Array)
def conversion(s, wanted):
    library = s.library
    source = wanted.sized(None) in library.vectors and s.pick(
        each for each in library.vectors if each.element.base == wanted.element.base)
    target = library.mark(wanted) if wanted.ranges and s.chance(0.3) else wanted.base
    return s.fill(wanted, f"{target}({{x}})", x=source.sized(wanted.length) if source else wanted)


@EXPRESSIONS.add(1, Array)
def extreme_vector(s, wanted):
    ordered = wanted.is_elastic and isinstance(wanted.element, Discrete) and wanted.sized(None) not in s.library.vectors
    return s.modern and ordered and s.fill(wanted, s.pick(["minimum", "maximum"]) + "({x}, {x})", x=wanted)


@EXPRESSIONS.add(8, Array)
def text(s, wanted):
    if wanted != STRING:
        return None
    type = s.pick([s.library.some_integer(), s.library.some_enumeration()])
    if s.modern and s.chance(0.6):
        vector = s.pick(s.library.standard_vectors)
        return s.fill(wanted, s.pick(["to_string({x})", "to_string({v})", "to_hstring({w})", "to_ostring({w})"]),
                      x=node("{}'({})", type.base, s.expression(type)),
                      v=vector, w=vector.sized(max(1, s.library.some_length())))
    return s.fill(wanted, f"{type.base}'image({{x}})", x=type)


@EXPRESSIONS.add(1)
def part_of_result(s, wanted):
    """An element or a field of what a function returns."""
    whole = s.pick(each for each in map(s.library.constrained, s.library.composites) if not s.gates
                   and any(wanted.admits(part) for part in each.parts()))
    if not whole:
        return None
    call = s.fill(whole, "{f}({mark}'({x}))" if isinstance(whole, Record) else "{f}({mark}({x}))",
                  f=s.library.opaque(whole), mark=s.library.mark(whole), x=whole)
    if isinstance(whole, Array):
        return fit(names.element(s, call), wanted)
    return fit(names.field(call, s.pick(each for each in whole.fields if wanted.admits(each[1]))), wanted)
