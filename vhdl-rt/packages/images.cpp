// Scalars to text and back: 'image, 'value and to_string.
#include "vhdl-rt/files/scanner.h"
#include "vhdl-rt/ir/scalar.h"
#include "vhdl-rt/packages/catalogue.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>

namespace vsim::rt::packages {
namespace {

using ir::NativeCall;

[[noreturn]] void notA(std::string_view kind, std::string_view text) {
    throw ir::Failure{fmt::format("\"{}\" is not {}", text, kind)};
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t\xA0";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string lowered(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return result;
}

// If the value lies halfway between `text` and a number of as many digits, this gives the one nearer to zero, as GHDL
// does. The exponent starts at `e`.
std::string breakTie(double value, const std::string& text, std::size_t e) {
    constexpr int mostDigits = 767;
    const std::size_t point = text.find('.');
    if (point > e || fmt::format("{:.{}e}", value, e - point)[e] != '5') return text;
    const std::string exact = fmt::format("{:.{}e}", value, mostDigits);
    const std::size_t exponent = exact.find('e');
    const std::string nearer = exact.substr(0, e) + exact.substr(exponent);
    double read = 0;
    std::from_chars(nearer.data(), nearer.data() + nearer.size(), read);
    return exact.find_first_not_of('0', e + 1) == exponent && read == value ? nearer : text;
}

// The fewest digits that tell it from every other real, and no exponent of zero.
std::string imageOfReal(double value) {
    std::array<char, 32> buffer{};
    const std::string shortest(
        buffer.data(),
        std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::scientific).ptr);
    const std::size_t e = shortest.find('e');
    if (e == std::string::npos) return fmt::format("{}", value);
    const std::string text = breakTie(value, shortest, e);
    const int exponent = std::stoi(text.substr(e + 1));
    return text.substr(0, e) + (text.find('.') < e ? "" : ".0") + (exponent == 0 ? "" : fmt::format("e{}", exponent));
}

// An abstract literal with an optional sign, taken apart.
struct Literal {
    bool negative = false;
    int base = 10;
    std::string whole;
    std::string fraction;
    int exponent = 0;
};

bool take(std::string_view& text, char c) {
    const bool found = text.starts_with(c);
    if (found) text.remove_prefix(1);
    return found;
}

bool takeSign(std::string_view& text) {
    return !take(text, '+') && take(text, '-');
}

// Digits with single underscores between them.
std::string takeDigits(std::string_view& text, int base) {
    const auto isDigit = [&](std::size_t at) {
        return at < text.size() && std::string_view("0123456789abcdef").find(text[at]) < static_cast<std::size_t>(base);
    };
    std::string digits;
    while (isDigit(0)) {
        digits += text[0];
        text.remove_prefix(1);
        if (isDigit(1)) take(text, '_');
    }
    return digits;
}

template <class Integer>
bool convert(const std::string& digits, int base, Integer& value) {
    return std::from_chars(digits.data(), digits.data() + digits.size(), value, base).ec == std::errc();
}

std::optional<Literal> parseLiteral(std::string_view source) {
    const std::string lower = lowered(trimmed(source));
    std::string_view text = lower;
    Literal literal{.negative = takeSign(text), .whole = takeDigits(text, 10)};
    const bool based = take(text, '#');
    if (based) {
        if (!convert(literal.whole, 10, literal.base) || literal.base < 2 || literal.base > 16) return std::nullopt;
        literal.whole = takeDigits(text, literal.base);
    }
    if (take(text, '.')) {
        literal.fraction = takeDigits(text, literal.base);
        if (literal.fraction.empty()) return std::nullopt;
    }
    if (literal.whole.empty() || (based && !take(text, '#'))) return std::nullopt;
    if (take(text, 'e')) {
        const std::string sign = takeSign(text) ? "-" : "";
        if (!convert(sign + takeDigits(text, 10), 10, literal.exponent)) return std::nullopt;
    }
    return text.empty() ? std::optional(literal) : std::nullopt;
}

void valueOfInteger(NativeCall& call) {
    const auto literal = parseLiteral(textOf(call, 0));
    std::int64_t value = 0;
    if (!literal || !literal->fraction.empty() || literal->exponent < 0 ||
        !convert((literal->negative ? "-" : "") + literal->whole, literal->base, value))
        notA("an integer", textOf(call, 0));
    const std::array<std::int64_t, 2> power{literal->base, literal->exponent};
    const std::array<std::int64_t, 2> product{value, ir::apply(ir::Op::Power, ir::Type::Integer, power.data())};
    call.results[0] = ir::apply(ir::Op::Multiply, ir::Type::Integer, product.data());
}

void valueOfReal(NativeCall& call) {
    const auto literal = parseLiteral(textOf(call, 0));
    if (!literal) notA("a real number", textOf(call, 0));
    double value = 0;
    if (literal->base == 10) {
        value =
            std::strtod(fmt::format("{}.{}e{}", literal->whole, literal->fraction, literal->exponent).c_str(), nullptr);
    } else {
        for (const char digit : literal->whole + literal->fraction)
            value = value * literal->base + (digit <= '9' ? digit - '0' : digit - 'a' + 10);
        value *= std::pow(literal->base, literal->exponent - std::ssize(literal->fraction));
    }
    if (!std::isfinite(value)) notA("within the range of real", textOf(call, 0));
    call.results[0] = std::bit_cast<std::int64_t>(literal->negative ? -value : value);
}

std::string_view takeName(std::string_view& names) {
    const std::string_view name = names.substr(0, names.find('\0'));
    names.remove_prefix(std::min(name.size() + 1, names.size()));
    return name;
}

void imageOfEnumeration(NativeCall& call) {
    std::string_view names = textOf(call, 1);
    for (std::int64_t position = 0; position < call.arguments[0] && !names.empty(); ++position) takeName(names);
    giveText(call, std::string(takeName(names)));
}

void valueOfEnumeration(NativeCall& call) {
    const std::string_view text = trimmed(textOf(call, 0));
    const std::string wanted = text.starts_with('\'') || text.starts_with('\\') ? std::string(text) : lowered(text);
    std::string_view names = textOf(call, arrayValues);
    for (call.results[0] = 0; !names.empty(); ++call.results[0])
        if (takeName(names) == wanted) return;
    notA("a literal of the enumeration type", text);
}

// More digits than any real has.
constexpr std::int64_t maxDigits = 2000;

void realWithDigits(NativeCall& call) {
    const auto value = std::bit_cast<double>(call.arguments[0]);
    const std::int64_t digits = std::clamp<std::int64_t>(call.arguments[1], 0, maxDigits);
    giveText(call, digits == 0 ? imageOfReal(value) : fmt::format("{:.{}f}", value, digits));
}

// The format is one conversion of C's printf: %, then [-][width][.digits], then e, f or g in either case.
void realWithFormat(NativeCall& call) {
    const std::string_view format = textOf(call, 1);
    std::string_view rest = format;
    const bool marked = take(rest, '%');
    const char alignment = take(rest, '-') ? '<' : '>';
    std::int64_t width = 0;
    std::int64_t digits = 6;
    convert(takeDigits(rest, 10), 10, width);
    if (take(rest, '.') && !convert(takeDigits(rest, 10), 10, digits)) digits = 0;
    if (!marked || rest.size() != 1 || rest.find_first_of("efgEFG") != 0 || std::max(width, digits) > maxDigits)
        notA("a format for a real number", format);
    giveText(call, fmt::format(fmt::runtime(fmt::format("{{:{}{{}}.{{}}{}}}", alignment, rest)),
                               std::bit_cast<double>(call.arguments[0]), std::max<std::int64_t>(width, 1), digits));
}

void timeInUnit(NativeCall& call) {
    const auto units = files::timeUnits();
    const auto unit = std::ranges::find(units, call.arguments[1], &files::TimeUnit::femtoseconds);
    if (unit == units.end()) notA("a unit of time", fmt::format("{} fs", call.arguments[1]));
    const std::int64_t time = call.arguments[0];
    const std::uint64_t magnitude = time < 0 ? -static_cast<std::uint64_t>(time) : time;
    const auto size = static_cast<std::uint64_t>(unit->femtoseconds);
    std::string text = fmt::format("{}{}", time < 0 ? "-" : "", magnitude / size);
    std::string fraction;
    // Minutes and hours may never come out even. Ten times the rest could overflow, so it is five times over half the
    // unit.
    for (std::uint64_t rest = magnitude % size; rest != 0 && fraction.size() < 18; rest = rest * 5 % (size / 2) * 2)
        fraction += static_cast<char>('0' + rest * 5 / (size / 2));
    giveText(call, fmt::format("{}{}{} {}", text, fraction.empty() ? "" : ".", fraction, unit->name));
}

} // namespace

void addImages(Catalogue& catalogue) {
    catalogue.addArray("standard.image(integer):string",
                       [](NativeCall& call) { giveText(call, std::to_string(call.arguments[0])); });
    catalogue.addArray("standard.image(real):string",
                       [](NativeCall& call) { giveText(call, imageOfReal(std::bit_cast<double>(call.arguments[0]))); });
    catalogue.addArray("standard.image(enumeration):string", imageOfEnumeration);
    catalogue.addScalar("standard.value(string):integer", ir::Type::Integer, valueOfInteger);
    catalogue.addScalar("standard.value(string):real", ir::Type::Real, valueOfReal);
    catalogue.addScalar("standard.value(string):enumeration", ir::Type::Integer, valueOfEnumeration);
    catalogue.addArray("standard.to_string(real,integer):string", realWithDigits);
    catalogue.addArray("standard.to_string(real,string):string", realWithFormat);
    catalogue.addArray("standard.to_string(time,time):string", timeInUnit);
}

} // namespace vsim::rt::packages
