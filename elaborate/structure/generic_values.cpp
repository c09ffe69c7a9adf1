#include "elaborate/structure/generic_values.h"

#include "elaborate/lower/aggregates.h"
#include "elaborate/lower/subtypes.h"

#include <charconv>
#include <cmath>

namespace vsim::elaborate {
namespace {

// Takes a number from the front of the text.
template <class Number>
std::optional<Number> takeNumber(std::string_view& text) {
    Number number{};
    const auto [end, error] = std::from_chars(text.begin() + (text.starts_with('+') ? 1 : 0), text.end(), number);
    if (error != std::errc{} || !std::isfinite(number)) return std::nullopt;
    text = {end, text.end()};
    return number;
}

std::optional<std::uint32_t> positionOf(Context& context, const ast::Type& type, std::string_view text) {
    const frontend::Name word = text.starts_with('\'') ? context.names.intern(text) : context.names.identifier(text);
    const frontend::Name character = context.names.intern(fmt::format("'{}'", text));
    for (const ast::EnumerationLiteral* literal : type.base->literals)
        if (literal->name == word || literal->name == character) return literal->position;
    return std::nullopt;
}

std::optional<Value> physicalValue(Context& context, const ast::Type& type, std::string_view text) {
    const std::optional<double> number = takeNumber<double>(text);
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    if (!number || text.empty()) return std::nullopt;
    for (const ast::PhysicalUnit* unit : type.base->units) {
        const long double value = static_cast<long double>(*number) * unit->value;
        if (unit->name == context.names.identifier(text) && std::abs(value) < 0x1p63L)
            return ir::integer(std::llround(value));
    }
    return std::nullopt;
}

std::optional<Value> scalarValue(Context& context, const ast::Type& type, std::string_view text) {
    if (text.empty()) return std::nullopt;
    if (type.kind == ast::TypeKind::Physical) return physicalValue(context, type, text);
    if (type.kind == ast::TypeKind::Enumeration) {
        if (const auto position = positionOf(context, type, text)) return ir::integer(*position);
    } else if (type.kind == ast::TypeKind::Integer) {
        if (const auto number = takeNumber<std::int64_t>(text); number && text.empty()) return ir::integer(*number);
    } else if (const auto number = takeNumber<double>(text); number && text.empty()) {
        return ir::real(*number);
    }
    return std::nullopt;
}

} // namespace

std::optional<Item> parseGenericValue(Lowering& statics, const ast::Type& type, std::string_view text) {
    if (type.isScalar()) {
        const std::optional<Value> value = scalarValue(statics.context, type, text);
        if (!value) return std::nullopt;
        SubtypePtr base = subtypeOf(statics, *type.base);
        statics.checkRange(*value, base->low, base->high);
        statics.settle();
        return Item::scalar(std::move(base), *value);
    }
    if (!type.isVector() || type.element->kind != ast::TypeKind::Enumeration)
        statics.unsupported("-g for a composite other than a string or a vector of bits");

    if (text.size() >= 2 && text.starts_with('"') && text.ends_with('"')) text = text.substr(1, text.size() - 2);
    std::vector<std::uint32_t> positions;
    // A string takes any byte, since a path in UTF-8 holds some that have no character literal.
    const bool isString = type.element->base == statics.context.standard.character->base;
    for (const char character : text) {
        const std::optional<std::uint32_t> position =
            isString ? static_cast<unsigned char>(character)
                     : positionOf(statics.context, *type.element, std::string{'\'', character, '\''});
        if (!position) return std::nullopt;
        positions.push_back(*position);
    }
    ast::StringLiteral literal;
    literal.type = type.base;
    literal.positions = positions;
    return lowerString(statics, literal, nullptr);
}

} // namespace vsim::elaborate
