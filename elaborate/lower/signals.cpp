#include "elaborate/lower/signals.h"

#include "elaborate/lower/names.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"

namespace vsim::elaborate {
namespace {

Slots numbered(Lowering& code, RunTable& table, const Item& signal) {
    ++code.footprint.uses;
    return {code.add(ir::integer(table.numberOf(signal.run)), signal.at), signal.subtype->size.scalars};
}

// IEEE 1076-1993, 14.1: in the 'last_value of a composite, the scalars that its last event left alone are as they are.
void keepUnchangedScalars(Lowering& code, const Item& lastValue, Slots all) {
    const Value since = code.attribute(ir::Op::LastEvent, all);
    const Value delta = code.attribute(ir::Op::LastDelta, all);
    forEachScalar(code, lastValue, [&](ir::Width width, Value address, Value position) {
        const Slots one{code.add(all.first, position), ir::integer(1)};
        const Value changed = code.binary(ir::Op::And, code.equal(code.attribute(ir::Op::LastEvent, one), since),
                                          code.equal(code.attribute(ir::Op::LastDelta, one), delta));
        code.when(code.logicalNot(changed),
                  [&] { code.store(width, address, code.read(width, one.first, ir::Type::Integer)); });
    });
}

// The sum turns -0.0 into 0.0.
void clearSignsOfZeros(Lowering& code, const Item& variable) {
    const Subtype& subtype = *variable.subtype;
    if (!holdsReals(subtype)) return;
    if (subtype.element)
        code.repeat(elementCount(code, subtype),
                    [&](Value i) { clearSignsOfZeros(code, elementOf(code, variable, i)); });
    else if (!subtype.isComposite())
        code.store(ir::Width::Word, variable.at, code.add(valueOf(code, variable).at, ir::real(0)));
    for (std::size_t i = 0; i < subtype.fields.size(); ++i) clearSignsOfZeros(code, fieldOf(code, variable, i));
}

} // namespace

Item asSignalValue(Lowering& code, Item value) {
    if (!holdsReals(*value.subtype)) return value;
    if (!value.subtype->isComposite()) return Item::scalar(value.subtype, code.add(value.at, ir::real(0)));
    Item copy = Item::memory(value.subtype, code.temporary(value.subtype->size.bytes));
    code.copyBytes(copy.at, value.at, value.subtype->size.bytes);
    clearSignsOfZeros(code, copy);
    return copy;
}

Slots slotsOf(Lowering& code, const Item& signal) {
    if (signal.kind == Item::Kind::SignalParameter) return {signal.at, signal.subtype->size.scalars};
    return numbered(code, code.footprint.slots, signal);
}

Slots driversOf(Lowering& code, const Item& signal) {
    if (signal.kind == Item::Kind::SignalParameter) return {signal.driver, signal.subtype->size.scalars};
    const Slots drivers = numbered(code, code.footprint.drivers, signal);
    if (!drivers.first.isConstant || !drivers.count.isConstant)
        code.footprint.indexedDrivers.emplace_back(code.footprint.drivers.numberOf(signal.run), signal.run.count);
    return drivers;
}

std::vector<Slots> lowerSensitivity(Lowering& code, ast::List<ast::Expr> names) {
    std::vector<Slots> sensitivity;
    sensitivity.reserve(names.size());
    for (const ast::Expr* name : names) sensitivity.push_back(slotsOf(code, lowerName(code, *name)));
    return sensitivity;
}

Item readSignal(Lowering& code, const Item& signal) {
    const Subtype& subtype = *signal.subtype;
    const Value first = slotsOf(code, signal).first;
    if (!subtype.isComposite())
        return Item::scalar(signal.subtype, code.read(*subtype.width, first, representationOf(*subtype.type)));
    Item value = Item::memory(signal.subtype, code.temporary(subtype.size.bytes));
    forEachStretch(code, value, [&](const Stretch& stretch) {
        code.readArray(stretch.width, stretch.address, {code.add(first, stretch.first), stretch.count});
    });
    return value;
}

Item readScalarByScalar(Lowering& code, const Item& signal, ast::AttributeKind attribute) {
    const bool ofDrivers = attribute == ast::AttributeKind::DrivingValue;
    const Value first = (ofDrivers ? driversOf(code, signal) : slotsOf(code, signal)).first;
    const auto read = [&](Value position, ir::Type type) {
        const Value index = code.add(first, position);
        return ofDrivers ? code.drivingValue(index, type) : code.lastValue(index, type);
    };
    const Subtype& subtype = *signal.subtype;
    if (!subtype.isComposite())
        return Item::scalar(signal.subtype, read(ir::integer(0), representationOf(*subtype.type)));
    Item value = Item::memory(signal.subtype, code.temporary(subtype.size.bytes));
    forEachScalar(code, value, [&](ir::Width width, Value address, Value position) {
        code.store(width, address, read(position, ir::Type::Integer));
    });
    if (!ofDrivers) keepUnchangedScalars(code, value, {first, subtype.size.scalars});
    return value;
}

void assignSignal(Lowering& code, const Item& signal, Item value, Value after, Value reject) {
    value = asSignalValue(code, convert(code, std::move(value), signal.subtype));
    const Value first = driversOf(code, signal).first;
    if (!signal.subtype->isComposite()) return code.assign(first, value.at, after, reject);
    forEachStretch(code, value, [&](const Stretch& stretch) {
        code.assignArray(stretch.width, {code.add(first, stretch.first), stretch.count}, stretch.address, after,
                         reject);
    });
}

void disconnectSignal(Lowering& code, const Item& signal, Value after, Value reject) {
    code.disconnect(driversOf(code, signal), after, reject);
}

void disconnectAsSpecified(Lowering& code, const Item& signal) {
    const Slots drivers = driversOf(code, signal);
    const Value end = code.add(signal.at, drivers.count);
    const std::vector<std::int64_t> times = code.context.surroundings.disconnectionTimes(signal.run);
    // Each stretch of the static prefix that has one time is cut down to the part that is named.
    for (std::int64_t from = 0, to = 0; from < std::ssize(times); from = to) {
        while (to < std::ssize(times) && times[to] == times[from]) ++to;
        const Value first = code.binary(ir::Op::Max, signal.at, ir::integer(from));
        const Value count = code.subtract(code.binary(ir::Op::Min, end, ir::integer(to)), first);
        const Value time = ir::integer(times[from]);
        code.when(code.less(ir::integer(0), count), [&] {
            code.disconnect({code.add(drivers.first, code.subtract(first, signal.at)), count}, time, time);
        });
    }
}

} // namespace vsim::elaborate
