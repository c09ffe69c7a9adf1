#include "elaborate/lower/values.h"

#include "elaborate/lower/signals.h"
#include "elaborate/lower/subtypes.h"

#include <limits>

namespace vsim::elaborate {
namespace {

bool liesWithin(const Subtype& inner, const Subtype& outer) {
    if (&inner == &outer) return true;
    if (!inner.isStatic || !outer.isStatic) return false;
    if (inner.low.type == ir::Type::Real) return inner.low == outer.low && inner.high == outer.high;
    return outer.low.bits <= inner.low.bits && inner.high.bits <= outer.high.bits;
}

void visitStretches(Lowering& code, const Item& value, Value first, const std::function<void(const Stretch&)>& visit) {
    const Subtype& subtype = *value.subtype;
    if (subtype.width) {
        visit({*subtype.width, value.at, first, subtype.size.scalars});
    } else if (subtype.size.scalars.is(0)) {
        // However many elements it has.
        return;
    } else if (subtype.element) {
        code.repeat(elementCount(code, subtype), [&](Value i) {
            const Value start = code.add(first, code.multiply(i, subtype.element->size.scalars));
            visitStretches(code, elementOf(code, value, i), start, visit);
        });
    } else {
        for (std::size_t i = 0; i < subtype.fields.size(); ++i) {
            const Value start = code.add(first, subtype.fields[i].offset.scalars);
            visitStretches(code, fieldOf(code, value, i), start, visit);
        }
    }
}

Value defaultOf(const Subtype& scalar) {
    return scalar.type->isScalar() ? scalar.range.left : ir::null;
}

} // namespace

Item valueOf(Lowering& code, Item item) {
    if (item.isSignal()) return readSignal(code, item);
    if (item.kind == Item::Kind::Register)
        item.at = code.reach(item.home, item.at);
    else if (item.kind == Item::Kind::Memory && !item.subtype->isComposite())
        item.at = code.load(*item.subtype->width, item.at, representationOf(*item.subtype->type));
    else
        return item;
    return Item::scalar(std::move(item.subtype), item.at);
}

Item snapshot(Lowering& code, Item value) {
    if (value.kind == Item::Kind::Scalar) return Item::scalar(std::move(value.subtype), code.copy(value.at));
    if (value.liesIn(ir::Space::Constants)) return value;
    Item copy = allocateVariable(code, value.subtype);
    code.copyBytes(copy.at, value.at, value.subtype->size.bytes);
    return copy;
}

void store(Lowering& code, const Item& target, Item value) {
    const Value from = convert(code, std::move(value), target.subtype).at;
    if (target.subtype->isComposite())
        code.copyBytes(target.at, from, target.subtype->size.bytes);
    else if (target.kind == Item::Kind::Memory)
        code.store(*target.subtype->width, target.at, from);
    else if (target.home == &code)
        code.set(target.at, from);
    else
        code.storeOuter(code.frameOf(*target.home), target.home->id(), target.at, from);
}

Item convert(Lowering& code, Item value, const SubtypePtr& subtype) {
    if (subtype->isUnconstrained()) return value;
    if (subtype->type->isScalar() && !liesWithin(*value.subtype, *subtype))
        code.checkRange(value.at, subtype->low, subtype->high);
    for (std::size_t i = 0; i < subtype->dimensions.size(); ++i)
        code.checkLength(value.subtype->dimensions[i].length, subtype->dimensions[i].length);
    code.settle();
    value.subtype = subtype;
    return value;
}

Item allocateVariable(Lowering& code, SubtypePtr subtype) {
    if (!subtype->isComposite()) {
        const Value variable = code.variable(representationOf(*subtype->type));
        return {.kind = Item::Kind::Register, .subtype = std::move(subtype), .at = variable, .home = &code};
    }
    const Value bytes = subtype->size.bytes;
    const bool fixed = bytes.isConstant && bytes.bits <= std::numeric_limits<std::int32_t>::max();
    return Item::memory(std::move(subtype), fixed ? code.local(bytes.number()) : code.reserve(bytes));
}

void storeDefault(Lowering& code, const Item& target) {
    const Subtype& subtype = *target.subtype;
    if (subtype.size.scalars.is(0)) return;
    const Subtype* innermost = &subtype;
    while (innermost->element) innermost = innermost->element.get();

    if (!subtype.isComposite())
        store(code, target, Item::scalar(target.subtype, defaultOf(subtype)));
    else if (!innermost->isComposite())
        code.fill(*subtype.width, target.at, subtype.size.scalars, defaultOf(*innermost));
    else if (subtype.element)
        code.repeat(elementCount(code, subtype), [&](Value i) { storeDefault(code, elementOf(code, target, i)); });
    else
        for (std::size_t i = 0; i < subtype.fields.size(); ++i) storeDefault(code, fieldOf(code, target, i));
}

Item partOf(Lowering& code, Item whole, SubtypePtr part, const Size& offset) {
    whole.at = code.add(whole.at, whole.isSignal() ? offset.scalars : offset.bytes);
    if (whole.kind == Item::Kind::SignalParameter) whole.driver = code.add(whole.driver, offset.scalars);
    if (whole.kind == Item::Kind::Signal && whole.at.isConstant && part->size.scalars.isConstant) {
        // What lies outside the run has failed a check, and is never reached.
        const std::int64_t count = part->size.scalars.bits;
        const bool inside = whole.at.bits >= 0 && count <= whole.run.count - whole.at.bits;
        if (inside || count == 0) {
            whole.run = {whole.run.owner, whole.run.first + (inside ? whole.at.number() : 0),
                         part->size.scalars.number()};
            whole.at = ir::integer(0);
        }
    }
    whole.subtype = std::move(part);
    return whole;
}

Item elementOf(Lowering& code, const Item& array, Value position) {
    const SubtypePtr& element = array.subtype->element;
    const Value offset = code.multiply(position, array.isSignal() ? element->size.scalars : element->size.bytes);
    return partOf(code, array, element, {offset, offset});
}

Item fieldOf(Lowering& code, const Item& record, std::size_t index) {
    const Subtype::Field& field = record.subtype->fields[index];
    return partOf(code, record, field.subtype, field.offset);
}

Item stringConstant(Lowering& code, std::string_view text) {
    const Extent extent{ir::integer(1), ir::integer(std::ssize(text))};
    return Item::memory(constrain(code, *subtypeOf(code, *code.context.standard.string), {&extent, 1}),
                        code.program().constant(text));
}

void forEachStretch(Lowering& code, const Item& value, const std::function<void(const Stretch&)>& visit) {
    visitStretches(code, value, ir::integer(0), visit);
}

void forEachScalar(Lowering& code, const Item& value, const std::function<void(ir::Width, Value, Value)>& visit) {
    forEachStretch(code, value, [&](const Stretch& stretch) {
        code.repeat(stretch.count, [&](Value i) {
            const Value offset = code.multiply(i, ir::integer(static_cast<int>(stretch.width)));
            const Value address = code.add(stretch.address, offset);
            visit(stretch.width, address, code.add(stretch.first, i));
        });
    });
}

Item unpack(Lowering& code, Value words, const SubtypePtr& subtype) {
    if (!subtype->isComposite())
        return Item::scalar(subtype, code.load(ir::Width::Word, words, representationOf(*subtype->type)));
    Item value = Item::memory(subtype, code.temporary(subtype->size.bytes));
    forEachScalar(code, value, [&](ir::Width width, Value address, Value position) {
        const Value offset = code.multiply(position, ir::integer(static_cast<int>(ir::Width::Word)));
        code.store(width, address, code.load(ir::Width::Word, code.add(words, offset)));
    });
    return value;
}

void appendPassedTypes(std::vector<ir::Type>& types, const ast::Type& type, Passing passing) {
    types.push_back(representationOf(type));
    if (passing == Passing::WithBounds && type.isArray())
        types.insert(types.end(), 3 * type.indexes.size(), ir::Type::Integer);
}

void appendPassedValues(std::vector<Value>& values, const Item& item, Passing passing) {
    values.push_back(item.at);
    if (passing == Passing::Bare) return;
    for (const Dimension& dimension : item.subtype->dimensions)
        values.insert(values.end(), {dimension.left, dimension.right, dimension.ascending});
}

Item takePassed(Lowering& code, std::span<const Value>& values, SubtypePtr subtype, Passing passing) {
    const Value at = values.front();
    values = values.subspan(1);
    if (!subtype->isComposite()) return Item::scalar(std::move(subtype), at);
    if (passing == Passing::Bare || !subtype->element) return Item::memory(std::move(subtype), at);
    std::vector<Extent> extents;
    for (; extents.size() < subtype->type->indexes.size(); values = values.subspan(3))
        extents.push_back({values[0], values[1], values[2]});
    return Item::memory(constrain(code, *subtype, extents), at);
}

} // namespace vsim::elaborate
