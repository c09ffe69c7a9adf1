"""Concurrent statements that hold others: generates, blocks with generics and ports, and guarded blocks."""
from dataclasses import replace

from . import names
from .composites import value
from .processes import combinational, few_signals, register, some_delay
from .scope import Object
from .tree import block, joined, node
from .types import BOOLEAN, Array, size


def driver(s, object):
    return register(s, [object]) if s.chance(0.4) else combinational(s, object)


def generate_by_element(s, object):
    """Each element has a process of its own, which sees its index as a constant."""
    if not isinstance(object.type, Array) or not object.type.is_vector or not 0 < object.type.length < 10:
        return None
    index, [bounds], label = s.library.fresh("g"), object.type.ranges, s.library.fresh("each")
    inner = s.seeing(Object(index, object.type.indexes[0].within(bounds.low, bounds.high), "constant"))
    element = replace(object, name=f"{object.name}({index})", type=object.type.element)
    return node(f"{label} : for {index} in {object.name}'range generate\n{{}}\nend generate;",
                block([driver(inner, element)]))


def with_other_bounds(s, type):
    if not isinstance(type, Array):
        return type
    return replace(type, ranges=tuple(map(s.library.some_range, type.indexes, type.lengths)))


def block_with_ports(s, object):
    """Ports renumber the elements of their actuals. An input may be a part of a signal."""
    library = s.library
    if not size(object.type) or not object.may_be_passed:
        return None
    generic = Object(library.fresh("g"), s.some_type(), "constant")
    signals = [each for each in few_signals(s)[0].objects if each.kind == "signal"]
    actuals = [part for part in (names.some_part(s, each, static=True) for each in signals) if size(part.type)]
    inputs = [Object(library.fresh("port"), with_other_bounds(s, each.type), "signal") for each in actuals]
    output = Object(library.fresh("port"), with_other_bounds(s, object.type), "signal")
    inner = s.only(lambda each: each.kind != "signal").seeing(generic, *inputs)
    ports = [f"{each.name} : in {each.type.indication()}" for each in inputs]
    ports.append(node(f"{output.name} : buffer {output.type.indication()} := {{}}", s.pure().expression(output.type)))
    return node(f"{library.fresh('inner')} : block\n"
                f"  generic ({generic.name} : {generic.type.indication()}); generic map ({{}});\n"
                "  port ({}); port map ({});\nbegin\n{}\nend block;", s.pure().expression(generic.type),
                joined("; ", ports), ", ".join([*map(str, actuals), object.name]), block([driver(inner, output)]))


def guarded_block(s, object):
    s, _ = few_signals(s)
    mechanism, after = some_delay(s)
    assignment = node(f"{object.name} <= guarded {mechanism}{{}}{after};", value(s, object.type))
    return node(f"{s.library.fresh('latch')} : block ({{}}) begin\n{{}}\nend block;",
                s.pick([s.expression(BOOLEAN), "clock = '1'"]), block([assignment]))


def enclosed_driver(s, object):
    return s.pick([generate_by_element, block_with_ports, guarded_block])(s, object) or driver(s, object)
