"""Calls of the ieee packages, with metavalues and with operands of mixed and of great widths."""
from .numbers import fit
from .scalars import RELATIONS
from .scope import EXPRESSIONS
from .types import BIT, BITS, INTEGER, LOGICS, NATURAL, ULOGIC, Array, Enumeration, Integer, between

SHIFTS = ["shift_left", "shift_right", "rotate_left", "rotate_right"]
STRIPPERS = ["to_x01", "to_x01z", "to_ux01"]


def number_types(s):
    """The vectors that are numbers, each with its package."""
    library = s.library
    types = [(library.unsigned, library.arithmetic), (library.signed, library.arithmetic)]
    if library.plain_arithmetic:
        types.append((BITS if library.arithmetic == "numeric_bit" else LOGICS, library.plain_arithmetic))
    return types


def is_signed(type, package):
    return type.base == "signed" or package == "std_logic_signed"


def some_width(s, least=1):
    return max(least, s.library.some_length(4 if s.gates else 130))


def integers_for(s, type, package):
    most = s.pick([3, 200, INTEGER.high])
    return between(-most if is_signed(type, package) or package.startswith("std_logic") else 0, most)


def numeric_rows(s, wanted, package):
    """v is as long as the result and w no longer; a and b together are as long, and h is half as long."""
    length, signed = wanted.length, is_signed(wanted, package)
    maker = "to_" + wanted.base.replace("_", "")
    pairs = ["vw", "wv", "vi", "iv"] + ["vx", "xv"] * bool(s.modern and length)
    rows = [f"({{{left}}} {op} {{{right}}})" for op in "+-" for left, right in pairs]
    rows += [f"{shift}({{v}}, {{count}})" for shift in SHIFTS]
    rows += ["resize({any}, {size})", f"{maker}({{i}}, {{size}})"] * 2 + ["(abs {v})", "(-{v})"] * signed
    rows += ["({v} / {divisor})", "({v} / {nonzero})", "({v} mod {nonzero})", "({v} rem {nonzero})"]
    rows += ["({any1} mod {v_divisor})", "({any1} rem {v_divisor})"]
    rows += ["({i} / {v_divisor})", "({fitting} mod {v_divisor})", "({fitting} rem {v_divisor})"]
    if length is None or length > 1:
        rows += ["({a} * {b})"] * 3 + ["({h} * {i})", "({i} * {h})"] * (length is None or length % 2 == 0)
    if package == "numeric_std":
        rows += ["to_01({v})", "to_01({v}, '1')"] + [f"{each}({{v}})" for each in STRIPPERS] * s.modern
    if s.modern:
        rows += ["minimum({v}, {w})", "maximum({w}, {v})", "minimum({v}, {i})", "maximum({i}, {v})",
                 "resize({any}, {v})", f"{maker}({{i}}, {{v}})"]
    return rows


def synopsys_rows(wanted, package):
    """u is unsigned, and shorter than the result."""
    length = wanted.length
    rows = [f"({{{left}}} {op} {{{right}}})" for op in "+-" for left, right in ["vw", "wv", "vi", "iv", "vx", "xv"]]
    rows += ["(+{v})", "shl({v}, {distance})", "shr({v}, {distance})"]
    rows += ["(abs {v})", "(-{v})"] * is_signed(wanted, package)
    rows += [f"conv_{wanted.base}({{{hole}}}, {{size}})" for hole in ("i", "signed", "unsigned", "x")]
    if wanted.base == "std_logic_vector":
        rows += ["ext({any1}, {size})", "sxt({any1}, {size})"]
    if length is None or length > 1:
        rows += ["({a} * {b})"] * 2 + ["({v} + {u})", "({u} - {v})"] * (wanted.base == "signed")
    return [f"{wanted.base}'({row})" for row in rows]


@EXPRESSIONS.add(22, Array)
def arithmetic(s, wanted):
    package = next((package for type, package in number_types(s) if type.base == wanted.base), None)
    if not package or wanted.length == 0:
        return None
    library, synopsys = s.library, package.startswith("std_logic")
    length = wanted.length or some_width(s, 2)
    # Where the length of the result is free, the numeric packages also get null operands.
    exact = wanted.sized(length) if wanted.ranges or synopsys else wanted
    template = s.pick(synopsys_rows(wanted, package) if synopsys else numeric_rows(s, wanted, package))
    first, most = s.random.randint(1, max(1, length - 1)), s.pick([3, 200, INTEGER.high])
    half = 2**min(length - 1, 31)

    def odd(width):
        return s.fill(None, f"{wanted.base}'({{x}} & '1')", x=wanted.sized(width - 1))

    return s.fill(
        wanted, template, v=exact, w=wanted.sized(s.random.randint(1, length)), x=wanted.element,
        a=wanted.sized(first), b=wanted.sized(length - first), h=wanted.sized(length // 2),
        any=wanted.sized(None), any1=wanted.sized(some_width(s)), i=integers_for(s, wanted, package),
        fitting=between(-half if is_signed(wanted, package) else 0, half - 1),
        count=between(0, s.pick([3, 140])), size=wanted.length or between(int(synopsys), 70),
        nonzero=between(-most, -1) if is_signed(wanted, package) and s.chance(0.5) else between(1, most),
        divisor="{divisor}" in template and odd(some_width(s)), v_divisor="{v_divisor}" in template and odd(length),
        u=library.unsigned.sized(s.random.randint(1, max(1, length - 1))),
        signed=library.signed.sized(some_width(s)), unsigned=library.unsigned.sized(some_width(s)),
        distance=(wanted if wanted.base == "std_logic_vector" else library.unsigned).sized(s.random.randint(1, 5)))


@EXPRESSIONS.add(4, Integer)
def number_as_integer(s, wanted):
    if wanted.base != "integer":
        return None
    type, package = s.pick(number_types(s))
    signed, synopsys = is_signed(type, package), package.startswith("std_logic")
    if s.modern and not synopsys and s.chance(0.2):
        return fit(s.fill(between(-1, NATURAL.high), f"find_{s.pick(['left', 'right'])}most({{v}}, {{x}})", v=type,
                          x=type.element), wanted)
    width = min(some_width(s), 31 + (signed and not synopsys))
    values = between(-2**(width - 1), 2**(width - 1) - 1) if signed else between(0, 2**width - 1)
    return fit(s.fill(values, "conv_integer({v})" if synopsys else "to_integer({v})", v=type.sized(width)), wanted)


@EXPRESSIONS.add(8, Enumeration)
def comparison(s, wanted):
    type, package = s.pick(number_types(s))
    synopsys = package.startswith("std_logic")
    matching = s.modern and not synopsys and wanted.base == type.element.base
    if wanted.base != "boolean" and not matching:
        return None
    left, right = s.pick([("v", "w"), ("v", "v"), ("v", "i"), ("i", "v")])
    other = s.pick(number_types(s)[:2])[0] if package == "std_logic_arith" else type
    op = s.pick(RELATIONS)
    # To order a '-' is an error that the package reports in words of its own.
    orders_levels = wanted.base == "std_ulogic" and op not in RELATIONS[:2]
    left, right = (f"to_x01z({{{hole}}})" if orders_levels and hole != "i" else f"{{{hole}}}" for hole in (left, right))
    return fit(s.fill(wanted.whole(), f"({left} {'?' * matching}{op} {right})",
                      v=type.sized(some_width(s, synopsys)), w=other.sized(some_width(s, synopsys)),
                      i=integers_for(s, type, package)), wanted)


@EXPRESSIONS.add(4, Enumeration)
def function_of_levels(s, wanted):
    matches = ["std_match({x}, {x})", "std_match({v}, {v})"] * (s.library.arithmetic == "numeric_std")
    reductions = [f"{op}_reduce({{any}})" for op in ("and", "nand", "or", "nor", "xor", "xnor")]
    template = s.pick({"boolean": ["is_x({x})", "is_x({any})"] + matches, "bit": ["to_bit({x})", "to_bit({x}, {b})"],
                       "std_ulogic": ["to_stdulogic({b})", "to_x01({b})", "resolved(std_ulogic_vector({v}))"] +
                       reductions + [f"{each}({{x}})" for each in STRIPPERS]}.get(wanted.base, []))
    vector = LOGICS.sized(some_width(s))
    return template and fit(s.fill(wanted.whole(), template, x=ULOGIC, b=BIT, v=vector,
                                   any=vector if s.gates else LOGICS), wanted)


@EXPRESSIONS.add(3, Array)
def converted_levels(s, wanted):
    stripped = [f"{wanted.base}'({each}({{{hole}}}))" for each in STRIPPERS for hole in ("same", "bits")]
    template = s.pick({"bit_vector": ["to_bitvector({logics})", "to_bitvector({logics}, {b})"],
                       "std_logic_vector": ["to_stdlogicvector({bits})"] * 3 + stripped,
                       "std_ulogic_vector": ["to_stdulogicvector({bits})", "to_stdulogicvector({logics})"] + stripped
                       }.get(wanted.base, []))
    return template and s.fill(wanted, template, same=wanted, b=BIT, bits=BITS.sized(wanted.length),
                               logics=LOGICS.sized(wanted.length))
