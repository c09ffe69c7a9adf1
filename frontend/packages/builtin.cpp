#include "frontend/packages/builtin.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

namespace vsim::frontend::packages {
namespace {

using namespace std::string_view_literals;

struct Embedded {
    std::string_view name;
    std::string_view text;
};

constexpr std::array embedded{
#include "package_texts.inc"
};

constexpr std::array stdUnits{"standard"sv, "textio"sv, "env"sv};

constexpr std::array ieeeUnits{
    "std_logic_1164"sv,
    "numeric_std"sv,
    "numeric_bit"sv,
    "numeric_std_unsigned"sv,
    "numeric_bit_unsigned"sv,
    "math_real"sv,
    "math_complex"sv,
    "std_logic_arith"sv,
    "std_logic_unsigned"sv,
    "std_logic_signed"sv,
    "std_logic_misc"sv,
    "std_logic_textio"sv,
    "fixed_float_types"sv,
    "fixed_generic_pkg"sv,
    "fixed_pkg"sv,
    "float_generic_pkg"sv,
    "float_pkg"sv,
    "vital_timing"sv,
    "vital_primitives"sv,
    "vital_memory"sv,
    "ieee_std_context"sv,
    "ieee_bit_context"sv,
};

std::string_view libraryOf(std::string_view package) {
    return std::ranges::count(stdUnits, package) != 0 ? "std" : "ieee";
}

std::string upperHalfOfCharacter() {
    constexpr int firstGraphic = 160;
    std::string text;
    for (int code = 128; code < firstGraphic; ++code) text += fmt::format(", c{}", code);
    for (int code = firstGraphic; code < 256; ++code) text += fmt::format(", '{}'", static_cast<char>(code));
    return text;
}

std::vector<std::string_view> piecesOf(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    while (!text.empty()) {
        pieces.push_back(text.substr(0, text.find(separator)));
        text.remove_prefix(std::min(pieces.back().size() + 1, text.size()));
    }
    return pieces;
}

// Appends a line for each way to make the choices, such as {a|b}, that are left in `rest`.
void appendChoices(std::string& text, const std::string& chosen, std::string_view rest) {
    const std::size_t open = rest.find('{');
    if (open == std::string_view::npos) {
        text.append(chosen).append(rest).append("\n");
        return;
    }
    const std::size_t close = rest.find('}');
    for (const std::string_view choice : piecesOf(rest.substr(open + 1, close - open - 1), '|'))
        appendChoices(text, std::string(chosen).append(rest.substr(0, open)).append(choice), rest.substr(close + 1));
}

// `words` are the name of a part, and then what its $1, $2 and so on stand for.
void appendPart(std::string& text, const std::vector<std::string_view>& words) {
    std::string part(std::ranges::find(embedded, fmt::format("{}.part", words[0]), &Embedded::name)->text);
    for (std::size_t at = part.find('$'); at != std::string::npos; at = part.find('$', at))
        part.replace(at, 2, words[part[at + 1] - '0']);
    for (const std::string_view line : piecesOf(part, '\n')) appendChoices(text, {}, line);
}

std::string withParts(std::string_view package) {
    constexpr std::string_view mark = "--with ";
    std::string text;
    for (const std::string_view line : piecesOf(package, '\n')) {
        if (line.starts_with(mark))
            appendPart(text, piecesOf(line.substr(mark.size()), ' '));
        else
            text.append(line).append("\n");
    }
    return text;
}

const Embedded* findPackage(std::string_view name) {
    const auto* found = std::ranges::find(embedded, fmt::format("{}.vhd", name), &Embedded::name);
    return found == embedded.end() ? nullptr : found;
}

bool declares(std::string_view package, std::string_view name) {
    const Embedded* found = findPackage(package);
    if (found == nullptr || package == "standard") return false;
    const std::string text = withParts(found->text);
    return std::ranges::any_of(std::array{"type {} "sv, "file {} "sv, "function {}("sv, "procedure {}("sv},
                               [&](std::string_view pattern) {
                                   return text.find(fmt::format(fmt::runtime(pattern), name)) != std::string::npos;
                               });
}

} // namespace

std::optional<std::string> builtinText(std::string_view library, std::string_view package, Standard revision) {
    const Embedded* found = findPackage(package);
    if (found == nullptr || library != libraryOf(package)) return std::nullopt;
    const bool old = revision == Standard::Vhdl87 || revision == Standard::Vhdl93;
    const bool isOf2008 = package == "env" || package.ends_with("_context") ||
                          (package.starts_with("numeric_") && package.ends_with("_unsigned"));
    if (old && isOf2008) return std::nullopt;

    std::string text = withParts(found->text);
    const std::string_view mark = old ? "\n--old " : "\n--new ";
    for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at + 1))
        std::fill_n(&text[at + 1], mark.size() - 1, ' ');
    constexpr std::string_view upperHalf = "--upper-half";
    if (const std::size_t at = text.find(upperHalf); at != std::string::npos)
        text.replace(at, upperHalf.size(), upperHalfOfCharacter());
    return text;
}

bool isWellKnown(std::string_view library, std::string_view unit) {
    return library == "ieee" && std::ranges::count(ieeeUnits, unit) != 0;
}

std::string packageDeclaring(std::string_view name) {
    for (const std::string_view package : stdUnits)
        if (declares(package, name)) return fmt::format("std.{}", package);
    for (const std::string_view package : ieeeUnits)
        if (declares(package, name)) return fmt::format("ieee.{}", package);
    return {};
}

} // namespace vsim::frontend::packages
