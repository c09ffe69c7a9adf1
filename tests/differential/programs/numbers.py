"""Expressions of integer, real and physical types. Each knows how large it can be, so that none overflows."""
import math
from dataclasses import replace

from .scope import EXPRESSIONS, LEAVES
from .tree import typed
from .types import (DISTANCE, INTEGER, INTEGERS, RATIO, REAL, STRING, TIME, Array, Enumeration, Integer, Measure,
                    between)

# An offset that keeps clear of halves, which may be rounded either way.
ODD = 0.0137137131971
# Functions of math_real that are not exact, on arguments in their domains. x and y lie within 4.0 of zero.
INEXACT = ["sin({x})", "cos({x})", "tan({x} / 4.0)", "exp({x})", "sqrt(abs {x})", "cbrt({x})", "log(abs {x} + 0.1)",
           "log2(abs {x} + 0.1)", "log10(abs {x} + 0.1)", "log(abs {x} + 0.1, 3.0)", "arcsin({x} / 4.1)",
           "arccos({x} / 4.1)", "arctan({x})", "arctan({x}, abs {x} + 0.1)", "sinh({x})", "cosh({x})", "tanh({x})",
           "arcsinh({x})", "arccosh(abs {x} + 1.0)", "arctanh({x} / 4.1)", "(abs {x} + 0.5) ** ({x} / 2.0)", "2 ** {x}"]


def fit(made, wanted):
    """Brings a scalar of the right base type into a subtype."""
    if isinstance(wanted, Measure):
        if made.type.bound <= wanted.bound:
            return made
        divisor = math.ceil(made.type.bound / wanted.bound)
        return typed(wanted, "({} / {})", made, divisor if wanted.units else f"{divisor}.0")
    if not isinstance(wanted, (Integer, Enumeration)) or wanted.holds(made.type):
        return made
    if wanted.base == "boolean":
        return typed(wanted, "({} or true)" if wanted.low else "({} and false)", made)
    if isinstance(wanted, Enumeration):
        return typed(wanted, f"{wanted.base}'val({wanted.base}'pos({{}}) mod {wanted.count} + {wanted.low})", made)
    count = min(wanted.count, INTEGERS[wanted.base].high)
    offset = f" + {wanted.literal(wanted.low)}" if wanted.low else ""
    return typed(wanted.within(wanted.low, wanted.low + count - 1), f"({{}} mod {count}{offset})", made)


def integer(wanted, values, template, *children):
    """The values include the least and the greatest that it can have. None if those might overflow."""
    type = wanted.within(min(values), max(values))
    return fit(typed(type, template, *children), wanted) if INTEGERS[wanted.base].holds(type) else None


def ends(made):
    return made.type.low, made.type.high


def operand(s, wanted, most=None):
    whole = INTEGERS[wanted.base]
    most = min(most or s.pick([9, 1000, math.isqrt(whole.high), whole.high // 2, whole.high + 1]), whole.high + 1)
    return s.expression(whole.within(max(-most, whole.low), min(most, whole.high)))


def divisor(s, wanted):
    whole = INTEGERS[wanted.base]
    most = s.pick([2, 9, 300, whole.high])
    return s.expression(whole.within(1, most) if s.chance(0.6) else whole.within(-most, -1))


@LEAVES.add(2, Integer)
def integer_literal(s, wanted):
    near = s.pick([1, 1, 1, 2**7, 2**8, 2**15, 2**16, 2**30, 2**31, 2**32]) * s.pick([1, 1, -1])
    value = s.random.choice([wanted.low, wanted.high, s.random.randint(wanted.low, wanted.high),
                             near + s.random.randint(-2, 1), s.random.randint(-9, 20)])
    if not wanted.low <= value <= wanted.high:
        value = s.random.randint(wanted.low, wanted.high)
    text = wanted.literal(value)
    if wanted.base == "integer" and value > 0 and s.chance(0.1):
        text = s.pick([f"16#{value:x}#", f"2#{value:_b}#", f"{value:_}", f"{value}e0"])
    return typed(wanted.within(value, value), text)


@EXPRESSIONS.add(8, Integer)
def sum_or_product(s, wanted):
    a, b = operand(s, wanted), operand(s, wanted)
    symbol, apply = s.pick([("+", int.__add__), ("-", int.__sub__), ("*", int.__mul__)])
    return integer(wanted, [apply(x, y) for x in ends(a) for y in ends(b)], f"({{}} {symbol} {{}})", a, b)


@EXPRESSIONS.add(5, Integer)
def quotient(s, wanted):
    a, b = operand(s, wanted), divisor(s, wanted)
    if a.type.low == INTEGER.low and b.type.high == -1:
        return None
    most, below = max(map(abs, ends(a))), max(map(abs, ends(b))) - 1
    symbol, values = s.pick([("/", (-most, most)), ("rem", (-below, below)),
                             ("mod", (0, below if b.type.low > 0 else -below))])
    return integer(wanted, values, f"({{}} {symbol} {{}})", a, b)


@EXPRESSIONS.add(1, Integer)
def power(s, wanted):
    most, exponent = s.pick([(1, 100), (2, 30), (2, 9), (3, 5), (10, 9), (200, 4)])
    return integer(wanted, (-most**exponent, most**exponent), "({} ** {})", operand(s, wanted, most),
                   s.expression(between(0, exponent)))


@EXPRESSIONS.add(2, Integer)
def sign(s, wanted):
    a = operand(s, wanted)
    low, high = ends(a)
    symbol, values = s.pick([("-", (-low, -high)), ("+", (low, high)), ("abs ", (0, abs(low), abs(high)))])
    return integer(wanted, values, f"({symbol}{{}})", a)


@EXPRESSIONS.add(2, Integer)
def converted_integer(s, wanted):
    whole, source = INTEGERS[wanted.base], s.pick(INTEGERS.values())
    a = s.expression(source.within(max(whole.low, source.low), min(whole.high, source.high)))
    return integer(wanted, ends(a), s.pick([f"{wanted.base}({{}})", f"{wanted.base}'val({source.base}'pos({{}}))"]), a)


@EXPRESSIONS.add(2, Integer)
def position(s, wanted):
    source = s.library.some_enumeration()
    made = s.expression(source)
    return integer(wanted, (source.low, source.high), f"{wanted.base}'({source.base}'pos({{}}))",
                   s.hidden(made) if source.base == "boolean" else made)


@EXPRESSIONS.add(2, Integer)
def measured(s, wanted):
    if s.gates:
        return None
    source = s.pick([REAL, RATIO, TIME, DISTANCE])
    most = min(int(source.bound), INTEGERS[wanted.base].high - 1)
    if not source.units:
        made = s.expression(replace(source, bound=most))
        return integer(wanted, (-most - 1, most + 1), f"{wanted.base}({{}} + {ODD})", made)
    unit, size = s.pick(source.units)
    made = s.expression(replace(source, bound=min(source.bound, most * size)))
    return integer(wanted, (-most, most), f"{wanted.base}({{}} / {s.random.randint(1, 3)} {unit})", made)


@EXPRESSIONS.add(1, Integer)
def inexact(s, wanted):
    """Only about two decimals of the result are compared."""
    if s.gates or wanted.base != "integer":
        return None
    value = s.fill(None, s.pick(INEXACT), x=replace(REAL, bound=4.0))
    return integer(wanted, (-5000, 5000), "integer(({}) * 64.0 + 0.2371)", value)


@EXPRESSIONS.add(2, Integer)
def array_attribute(s, wanted):
    # The bounds of a signal must not end up in a sensitivity set: see "Where vsim may surprise" in docs/language.md.
    in_function = s.inside and s.inside.result
    array = s.pick(each for each in s.objects if isinstance(each.type, Array)
                   and (in_function or each.kind != "signal"))
    if not array or wanted.base != "integer":
        return None
    dimension = s.random.randrange(len(array.type.indexes))
    bounds = ["left", "right", "low", "high"] * isinstance(array.type.indexes[dimension], Integer)
    attribute = s.pick(bounds + ["length"])
    suffix = f"({dimension + 1})" if dimension or s.chance(0.2) else ""
    return integer(wanted, (-5001, 10001), f"integer'({array.name.removesuffix('.all')}'{attribute}{suffix})")


@LEAVES.add(2, Measure)
def measure_literal(s, wanted):
    minus = s.pick(["+", "+", "-"])
    if wanted.units:
        unit, size = s.pick(each for each in wanted.units if each[1] <= wanted.bound)
        count = s.random.randint(0, min(int(wanted.bound // size), s.pick([3, 1000])))
        text = f"{count - 1}.5" if count and size > 1 and s.chance(0.2) else count
        return typed(replace(wanted, bound=max(1, count * size)), f"({minus}{text} {unit})")
    value = s.random.choice([0, 1, 0.5, 2.5, 0.1, s.random.randint(0, 999) / 8, s.random.randint(0, 10**6) / 1000])
    value = min(value, math.floor(wanted.bound))
    return typed(replace(wanted, bound=max(value, 1)), f"{wanted.base}'({minus}{value:.3f})")


@EXPRESSIONS.add(12, Measure)
def measure_arithmetic(s, wanted):
    bound, name = wanted.bound, wanted.base
    rows = [(2, "({x} + {x})"), (2, "({x} - {x})"), (1, "(-{x})"), (1, "(abs {x})")]
    if wanted.units:
        rows += [(9, "({x} * {n})"), (9, "({n} * {x})"), (1, "({x} / {positive})"),
                 (5, f"({{x}} * ({{r}} + {ODD}))"), (5, f"(({{r}} + {ODD}) * {{x}})"),
                 (1, f"({{x}} / (abs {{r}} + 1.0 + {ODD}))"), (1, f"{name}'val({name}'pos({{x}}))"),
                 (9 * wanted.units[1][1] / bound, f"({{n}} * {wanted.units[1][0]})")]
        rows += [(1, f"({s.library.opaque(wanted)}({{x}}) {op} (abs {{x}} / 2 + 1 {wanted.units[0][0]}))")
                 for op in ("mod", "rem") if s.modern]
    else:
        rows += [(4, f"({{x}} * {name}({{r}}))"), (2, "({x} / (abs {x} + 0.5))"), (9 / bound, f"{name}({{n}})"),
                 (64 / bound, f"({name}({{r}}) ** {{exponent}})"), (8 / bound, f"({name}(abs {{r}} + 0.5) ** (-3))")]
    if name == "real":
        rows += [(2, f"{function}({{x}})") for function in ("floor", "ceil", "round", "trunc", "sign")]
        rows += [(1, "realmax({x}, {x})"), (1, "realmin({x}, {x})")]
    growth, template = s.pick(rows)
    return fit(s.fill(replace(wanted, bound=growth * bound), template, x=wanted, n=between(-9, 9),
                      positive=between(1, 9), exponent=between(0, 3), r=replace(REAL, bound=4.0)), wanted)


@EXPRESSIONS.add(1, Measure)
def current_time(s, wanted):
    return s.timed and wanted.base == "time" and fit(typed(replace(TIME, bound=10**9), "now"), wanted)


@EXPRESSIONS.add(1, Integer, Enumeration, Measure)
def through_text(s, wanted):
    if s.gates or wanted.base in ("character", "real", "ratio"):
        return None
    text = s.fill(STRING, f"{wanted.base}'image({{x}})", x=wanted)
    padded = f"""'value({s.library.opaque(STRING)}("  " & {{}} & ' '))"""
    return typed(wanted, wanted.base + s.pick(["'value({})", padded]), text)
