#include "elaborate/lower/attributes.h"

#include "elaborate/lower/aggregates.h"
#include "elaborate/lower/calls.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/names.h"
#include "elaborate/lower/paths.h"
#include "elaborate/lower/signals.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"

#include <array>

namespace vsim::elaborate {
namespace {

using ast::AttributeKind;
using ir::Op;

enum class Quotes : std::uint8_t { Kept, Dropped };

// Those of an extended identifier are its backslashes.
std::string unquoted(std::string_view literal) {
    if (literal.front() != '\'' && literal.front() != '\\') return std::string(literal);
    std::string text;
    for (std::size_t at = 1; at + 1 < literal.size(); at += literal.front() == '\\' && literal[at] == '\\' ? 2 : 1)
        text += literal[at];
    return text;
}

// Each is followed by `separator`.
std::string literalsOf(const Context& context, const ast::Type& type, Quotes quotes, std::string_view separator) {
    std::string literals;
    for (const ast::EnumerationLiteral* literal : type.base->literals) {
        const std::string_view text = context.text(literal->name);
        literals += quotes == Quotes::Dropped ? unquoted(text) : std::string(text);
        literals += separator;
    }
    return literals;
}

// Calls the built-in body of 'image or 'value for a type.
Item callForType(Lowering& code, AttributeKind attribute, const ast::Type& type, const Item& operand, Quotes quotes) {
    std::vector<Item> operands{operand};
    std::string_view family = type.kind == ast::TypeKind::Floating ? "real" : "integer";
    if (type.kind == ast::TypeKind::Enumeration) {
        family = "enumeration";
        operands.push_back(stringConstant(code, literalsOf(code.context, type, quotes, {"\0", 1})));
    }
    if (attribute == AttributeKind::Value)
        return callBuiltin(code, fmt::format("standard.value(string):{}", family), operands, *type.base);
    return callBuiltin(code, fmt::format("standard.image({}):string", family), operands, *code.context.standard.string);
}

Item image(Lowering& code, const Item& value, Quotes quotes) {
    const ast::Type& type = *value.subtype->type->base;
    Item text = callForType(code, AttributeKind::Image, type, value, quotes);
    if (type.kind != ast::TypeKind::Physical) return text;
    const std::array pieces{text, stringConstant(code, fmt::format(" {}", code.context.text(type.units[0]->name)))};
    return concatenate(code, *code.context.standard.string, pieces);
}

Item stringOf(Lowering& code, const Item& character) {
    const Extent extent{ir::integer(1), ir::integer(1)};
    Item text = Item::memory(constrain(code, *subtypeOf(code, *code.context.standard.string), {&extent, 1}),
                             code.temporary(extent.right));
    store(code, elementOf(code, text, ir::integer(0)), character);
    return text;
}

// The characters of a string from one position up to another, counted from 0.
Item substring(Lowering& code, const Item& text, Value from, Value to) {
    const Extent extent{code.add(from, ir::integer(1)), to};
    return Item::memory(constrain(code, *text.subtype, {&extent, 1}), code.add(text.at, from));
}

Value unitNamed(Lowering& code, const ast::Type& type, const Item& name) {
    std::string names;
    for (const ast::PhysicalUnit* unit : type.base->units) names.append(code.context.text(unit->name)).push_back('\0');
    const std::array operands{name, stringConstant(code, names)};
    const Value position =
        callBuiltin(code, "standard.value(string):enumeration", operands, *code.context.standard.integer).at;
    Value size;
    for (std::int64_t i = 0; const ast::PhysicalUnit* unit : type.base->units)
        size = code.select(code.equal(position, ir::integer(i++)), ir::integer(unit->value), size);
    return size;
}

// The last word is the unit, and a number may come before it.
Value physicalValue(Lowering& code, const ast::Type& type, const Item& text) {
    const Value length = text.subtype->size.scalars;
    const Value words = code.variable(ir::Type::Integer);
    const Value lastWord = code.variable(ir::Type::Integer);
    const Value inWord = code.variable(ir::Type::Integer);
    const Value hasPoint = code.variable(ir::Type::Integer);
    for (const Value each : {words, lastWord, inWord, hasPoint}) code.set(each, ir::integer(0));
    code.repeat(length, [&](Value i) {
        const Value character = valueOf(code, elementOf(code, text, i)).at;
        const Value isGraphic = code.less(ir::integer(' '), character);
        code.when(code.less(inWord, isGraphic), [&] {
            code.set(words, code.add(words, ir::integer(1)));
            code.set(lastWord, i);
        });
        code.set(inWord, isGraphic);
        code.set(hasPoint, code.binary(Op::Or, hasPoint, code.equal(character, ir::integer('.'))));
    });

    const Value result = code.variable(ir::Type::Integer);
    code.set(result, unitNamed(code, type, substring(code, text, lastWord, length)));
    code.when(code.less(ir::integer(1), words), [&] {
        const Item number = substring(code, text, ir::integer(0), lastWord);
        const auto as = [&](const ast::Type* kind) {
            return callForType(code, AttributeKind::Value, *kind, number, Quotes::Kept).at;
        };
        const ast::StandardTypes& standard = code.context.standard;
        code.when(hasPoint, [&] {
            code.set(result, code.unary(Op::Round, code.multiply(as(standard.real), code.unary(Op::ToReal, result))));
        });
        code.when(code.logicalNot(hasPoint),
                  [&] { code.set(result, code.multiply(as(standard.universalInteger), result)); });
    });
    return result;
}

Value ofRange(Lowering& code, const ast::Attribute& attribute) {
    const Extent extent = extentOfPrefix(code, *attribute.prefix, attribute.dimension);
    switch (attribute.attribute) {
    case AttributeKind::Left: return extent.left;
    case AttributeKind::Right: return extent.right;
    case AttributeKind::Low: return lowOf(code, extent);
    case AttributeKind::High: return highOf(code, extent);
    case AttributeKind::Ascending: return extent.ascending;
    default: return code.length(extent.left, extent.right, extent.ascending);
    }
}

Value ofPosition(Lowering& code, const ast::Attribute& attribute) {
    Value value = lowerScalar(code, *attribute.argument);
    if (attribute.attribute == AttributeKind::Pos) return value;
    const SubtypePtr subtype = subtypeOf(code, *attribute.prefix->type);
    const Value up = ir::integer(1);
    const Value down = ir::integer(-1);
    switch (attribute.attribute) {
    case AttributeKind::Succ: value = code.add(value, up); break;
    case AttributeKind::Pred: value = code.add(value, down); break;
    case AttributeKind::LeftOf: value = code.add(value, code.select(subtype->range.ascending, down, up)); break;
    case AttributeKind::RightOf: value = code.add(value, code.select(subtype->range.ascending, up, down)); break;
    default: break;
    }
    const SubtypePtr base = subtypeOf(code, *subtype->type->base);
    code.checkRange(value, base->low, base->high);
    return value;
}

// 'stable or 'quiet as a value, which needs no signal of its own.
Value isUndisturbed(Lowering& code, const ast::Attribute& attribute, Slots slots, Op now, Op since) {
    const Value calm = code.logicalNot(code.attribute(now, slots));
    const Value span = attribute.argument ? lowerScalar(code, *attribute.argument) : ir::integer(0);
    if (span.is(0)) return calm;
    return code.binary(Op::And, calm, code.binary(Op::LessEqual, span, code.attribute(since, slots)));
}

Value ofSignal(Lowering& code, const ast::Attribute& attribute) {
    const Item signal = lowerName(code, *attribute.prefix);
    if (attribute.attribute == AttributeKind::Driving) return code.attribute(Op::Driving, driversOf(code, signal));
    const Slots slots = slotsOf(code, signal);
    switch (attribute.attribute) {
    case AttributeKind::Event: return code.attribute(Op::Event, slots);
    case AttributeKind::LastEvent: return code.attribute(Op::LastEvent, slots);
    case AttributeKind::Stable: return isUndisturbed(code, attribute, slots, Op::Event, Op::LastEvent);
    default: break;
    }
    if (attribute.attribute == AttributeKind::Quiet)
        return isUndisturbed(code, attribute, slots, Op::Active, Op::LastActive);
    return code.attribute(attribute.attribute == AttributeKind::Active ? Op::Active : Op::LastActive, slots);
}

} // namespace

Item lowerAttribute(Lowering& code, const ast::Attribute& attribute) {
    using enum AttributeKind;
    const auto scalar = [&](ir::Value value) { return Item::scalar(subtypeOf(code, *attribute.type->base), value); };
    switch (attribute.attribute) {
    case Left:
    case Right:
    case Low:
    case High:
    case Ascending:
    case Length: return scalar(ofRange(code, attribute));
    case Pos:
    case Val:
    case Succ:
    case Pred:
    case LeftOf:
    case RightOf: return scalar(ofPosition(code, attribute));
    case Image:
        return image(code, lowerAs(code, *attribute.argument, subtypeOf(code, *attribute.prefix->type->base)),
                     Quotes::Kept);
    case Value: {
        const ast::Type& type = *attribute.prefix->type;
        const Item text = lowerValue(code, *attribute.argument);
        const ir::Value value = type.kind == ast::TypeKind::Physical
                                    ? physicalValue(code, type, text)
                                    : callForType(code, Value, type, text, Quotes::Kept).at;
        const SubtypePtr subtype = subtypeOf(code, type);
        code.checkRange(value, subtype->low, subtype->high);
        return scalar(value);
    }
    case Delayed:
    case Transaction: return valueOf(code, lowerName(code, attribute));
    case LastValue:
    case DrivingValue: return readScalarByScalar(code, lowerName(code, *attribute.prefix), attribute.attribute);
    case PathName:
    case InstanceName: return stringConstant(code, pathOf(code.context, attribute));
    case Quiet:
    case Stable: return code.isGuard ? valueOf(code, lowerName(code, attribute)) : scalar(ofSignal(code, attribute));
    default: return scalar(ofSignal(code, attribute));
    }
}

Item toString(Lowering& code, const Item& value) {
    if (value.subtype->type->base == code.context.standard.string->element->base) return stringOf(code, value);
    if (!value.subtype->element) return image(code, value, Quotes::Dropped);
    const Item letters =
        stringConstant(code, literalsOf(code.context, *value.subtype->element->type, Quotes::Dropped, ""));
    const Extent extent{ir::integer(1), value.subtype->size.scalars};
    Item text = Item::memory(constrain(code, *letters.subtype, {&extent, 1}), code.temporary(extent.right));
    code.repeat(extent.right, [&](Value i) {
        const Item letter = valueOf(code, elementOf(code, letters, valueOf(code, elementOf(code, value, i)).at));
        store(code, elementOf(code, text, i), letter);
    });
    return text;
}

} // namespace vsim::elaborate
