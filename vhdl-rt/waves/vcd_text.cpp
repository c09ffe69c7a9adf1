#include "vhdl-rt/waves/vcd_text.h"

#include "vhdl-rt/design/logic.h"
#include "vhdl-rt/waves/outline.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace vsim::rt::vcd {
namespace {

// In lower case, since GTKWave's vcd2fst drops a capital that stands alone.
char letterOf(const std::string& literal, bool fourValued) {
    if (!literal.starts_with('\'')) return literal == "true" ? '1' : '0';
    const std::string_view letters = fourValued ? "xx01zx01x" : "ux01zwlh-";
    return letters[logic::letters.find(literal[1])];
}

void appendEscaped(std::string& text, unsigned char letter) {
    if (letter == '\\') text += '\\';
    if (letter > ' ' && letter <= '~')
        text += static_cast<char>(letter);
    else
        fmt::format_to(std::back_inserter(text), "\\{:03o}", letter);
}

} // namespace

Spelling::Spelling(const Design& design, const Type& type) : type_(type) {
    const bool isArray = type.kind == Type::Kind::Array;
    const Type& scalar = isArray ? design.type(type.element) : type;
    if (isLogic(scalar)) {
        form_ = isArray ? Form::Bits : Form::Bit;
        width_ = type.scalars;
        for (const std::string& literal : scalar.literals) letters_ += letterOf(literal, design.fourValued);
    } else if (isCharacter(scalar)) {
        form_ = Form::Characters;
    } else if (type.kind != Type::Kind::Enumeration) {
        form_ = type.kind == Type::Kind::Real ? Form::Real : Form::Integer;
        const bool isShort = std::in_range<std::int32_t>(type.left) && std::in_range<std::int32_t>(type.right);
        width_ = type.kind == Type::Kind::Integer && isShort ? 32 : 64;
    }
}

std::string Spelling::declaration(std::string_view code, std::string_view name) const {
    constexpr std::array kinds{"wire", "wire", "integer", "real", "string", "string"};
    const std::string range = form_ == Form::Bits ? fmt::format("[{}:{}]", type_.left, type_.right) : "";
    return fmt::format("$var {} {} {} {}{} $end\n", kinds[static_cast<std::size_t>(form_)], width_, code, word(name),
                       range);
}

void Spelling::append(std::string& text, std::span<const NetId> nets, const std::int64_t* values) const {
    const std::int64_t first = values[indexOf(nets.front())];
    switch (form_) {
    case Form::Bit: text += letters_[first]; return;
    case Form::Bits:
        text += 'b';
        for (const NetId net : nets) text += letters_[values[indexOf(net)]];
        break;
    case Form::Integer:
        fmt::format_to(std::back_inserter(text), "b{:b}", static_cast<std::uint64_t>(first) & ~0ULL >> (64 - width_));
        break;
    case Form::Real: fmt::format_to(std::back_inserter(text), "r{}", std::bit_cast<double>(first)); break;
    case Form::Literal:
        text += 's';
        for (const char letter : type_.literals[first]) appendEscaped(text, letter);
        break;
    case Form::Characters:
        text += 's';
        for (const NetId net : nets) appendEscaped(text, static_cast<unsigned char>(values[indexOf(net)]));
    }
    text += ' ';
}

// Readers that look for keywords and times by their first character are spared codes with '$' and '#'.
std::string identifierCode(std::uint32_t number) {
    constexpr std::uint32_t base = '~' - '%' + 1;
    std::string code(1, static_cast<char>('%' + number % base));
    for (; number >= base; code += static_cast<char>('%' + number % base)) number = number / base - 1;
    return code;
}

std::string word(std::string_view name) {
    std::string word(name.empty() || name.starts_with("$end") ? "_" : "");
    for (const unsigned char letter : name) word += letter > ' ' && letter != 0x7F ? static_cast<char>(letter) : '_';
    return word;
}

} // namespace vsim::rt::vcd
