#include "vhdl-rt/vectors/alphabet.h"

#include "vhdl-rt/design/logic.h"
#include "vhdl-rt/vectors/spelling.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace vsim::rt {
namespace {

constexpr char upper(char letter) {
    return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
}

constexpr char lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

bool isCharacter(const std::string& literal) {
    return literal.size() == 3 && literal.front() == '\'';
}

} // namespace

bool sameWord(std::string_view a, std::string_view b) {
    return std::ranges::equal(a, b, {}, upper, upper);
}

Alphabet::Alphabet(const Type& type, bool fourValued) : type_(&type) {
    levels_.fill(noLevel);
    if (type.kind != Type::Kind::Enumeration || !std::ranges::all_of(type.literals, isCharacter)) return;
    for (const std::string& literal : type.literals) letters_ += literal[1];
    // A letter's own case comes last, since a type may have both.
    for (const auto inCase : {+upper, +lower, +[](char letter) { return letter; }}) {
        for (std::int64_t level = low(); level <= high(); ++level)
            levels_[static_cast<unsigned char>(inCase(letters_[level]))] = static_cast<std::int16_t>(level);
    }
    if (fourValued) {
        for (Level level = 0; level < levelCount; ++level) letters_[level] = logic::letters[logic::toX01Z(level)];
    }
}

bool Alphabet::hasPunctuation() const {
    return std::ranges::any_of(type_->literals, [](const std::string& literal) {
        if (literal.starts_with('\\')) return true;
        return isCharacter(literal) && literal[1] != '-' && !spelling::isLetter(literal[1]) &&
               !spelling::isDigit(literal[1]);
    });
}

std::optional<std::int64_t> Alphabet::parse(std::string_view word) const {
    if (isBits()) {
        if (word.size() != 1 || levelOf(word.front()) == noLevel) return {};
        return levelOf(word.front());
    }
    if (type_->kind == Type::Kind::Enumeration) {
        for (std::int64_t value = low(); value <= high(); ++value) {
            const std::string& literal = type_->literals[value];
            const bool character = isCharacter(literal);
            if (word == literal || (character && word == literal.substr(1, 1))) return value;
            if (!character && !literal.starts_with('\\') && sameWord(word, literal)) return value;
        }
        return {};
    }
    if (word.size() > 1 && word.front() == '+' && word[1] != '-') word.remove_prefix(1);
    std::int64_t value = 0;
    const char* const end = word.data() + word.size();
    const auto [stop, error] = std::from_chars(std::to_address(word.begin()), end, value);
    if (error != std::errc() || stop != end || value < low() || value > high()) return {};
    return value;
}

std::string Alphabet::spell(std::int64_t value) const {
    if (isBits()) return {letters_[value]};
    return type_->kind == Type::Kind::Enumeration ? type_->literals[value] : std::to_string(value);
}

std::string Alphabet::describe() const {
    if (type_->kind != Type::Kind::Enumeration) return fmt::format("an integer from {} to {}", low(), high());
    constexpr std::int64_t most = 12;
    std::string text = "one of";
    for (std::int64_t value = low(); value <= std::min(high(), low() + most - 1); ++value)
        text += " " + (isBits() ? type_->literals[value].substr(1, 1) : type_->literals[value]);
    return high() - low() < most ? text : text + " ...";
}

} // namespace vsim::rt
