"""Names of objects and of their parts: elements, fields and slices, at places that are static or computed."""
import re
from dataclasses import replace

from .tree import joined, node, typed
from .types import Array, Integer, Range, Record


def index_in(s, index, low, high, static):
    if static or s.chance(0.5):
        return index.literal(s.random.randint(low, high))
    return s.but(depth=min(s.depth, 1)).expression(index.within(low, high))


def element(s, name, static=False):
    array = name.type
    indexes = (index_in(s, index, each.low, each.high, static) for index, each in zip(array.indexes, array.ranges))
    return typed(array.element, "{}({})", node(name.template, *name.children), joined(", ", indexes))


def field(name, which):
    return typed(which[1], "{}.{}", node(name.template, *name.children), which[0])


def slice_of(s, name, length, static=False):
    """The ranges of the result's type are right only if it is static."""
    array, prefix = name.type, node(name.template, *name.children)
    [whole], [index] = array.ranges, array.indexes
    last = max(whole.low, whole.high - max(length, 1) + 1)
    part = Range.of(s.random.randint(whole.low, last), length, whole.ascending)
    type = replace(array, ranges=(part,))
    if static or not isinstance(index, Integer) or s.chance(0.6):
        return typed(type, "{}({})", prefix, part.text(index))
    bounds = "{1} to {1} + ({2})" if whole.ascending else "{1} + ({2}) downto {1}"
    return typed(type, "{0}(" + bounds + ")", prefix, index_in(s, index, whole.low, last, False), length - 1)


def is_computed_slice(name):
    return name.template.startswith("{0}(")


def is_slice(name):
    return isinstance(name.type, Array) and name.children and re.search(r" (down)?to [^(]*\)$", str(name))


def whole(object):
    return typed(object.type, object.name)


def some_part(s, object, static=False):
    name = whole(object)
    while name.type.parts() and s.chance(0.5):
        if isinstance(name.type, Record):
            name = field(name, s.pick(name.type.fields))
        elif name.type.is_vector and s.chance(0.4):
            return slice_of(s, name, s.random.randint(not name.type.is_elastic, name.type.length), static)
        else:
            name = element(s, name, static)
    return name


def can_be_cut(type, wanted):
    return (isinstance(type, Array) and type.base == wanted.base and type.is_vector and type.ranges and wanted.ranges
            and wanted.length <= type.length)


def contains(type, wanted):
    return wanted.admits(type) or can_be_cut(type, wanted) or any(contains(part, wanted) for part in type.parts())


def part_like(s, object, wanted, static=False):
    """A part of the object that has the base type and the lengths that are wanted. The object must contain one."""
    name = whole(object)
    while not wanted.admits(name.type):
        if can_be_cut(name.type, wanted):
            return slice_of(s, name, wanted.length, static)
        if isinstance(name.type, Record):
            name = field(name, s.pick(each for each in name.type.fields if contains(each[1], wanted)))
        else:
            name = element(s, name, static)
    return name


def find(s, wanted, suits=lambda object: object.readable, static=False):
    """A name of that base type and those lengths, if there is one."""
    object = s.pick(each for each in s.objects if suits(each) and contains(each.type, wanted))
    return object and part_like(s, object, wanted, static)
