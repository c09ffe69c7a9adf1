// How the values of a scalar type are spelled in vectors.
#pragma once

#include "vhdl-rt/design/hierarchy.h"

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace vsim::rt {

// Equal but for letter case.
bool sameWord(std::string_view a, std::string_view b);

class Alphabet {
public:
    static constexpr std::int16_t noLevel = -1;

    // With `fourValued`, std_ulogic's values are printed as 0, 1, X and Z.
    explicit Alphabet(const Type& type, bool fourValued = false);

    // Whether every value is one character, so that values can be run together.
    [[nodiscard]] bool isBits() const { return !letters_.empty(); }

    // Whether some value is a character other than a letter, a digit or '-'.
    [[nodiscard]] bool hasPunctuation() const;

    // For bits only.
    [[nodiscard]] std::int16_t levelOf(char letter) const { return levels_[static_cast<unsigned char>(letter)]; }
    [[nodiscard]] char letterOf(std::uint8_t level) const { return letters_[level]; }

    // Nothing for a word that is no value of the subtype.
    [[nodiscard]] std::optional<std::int64_t> parse(std::string_view word) const;
    [[nodiscard]] std::string spell(std::int64_t value) const;

    // What parse() accepts, for messages.
    [[nodiscard]] std::string describe() const;

    [[nodiscard]] std::int64_t low() const { return type_->ascending ? type_->left : type_->right; }
    [[nodiscard]] std::int64_t high() const { return type_->ascending ? type_->right : type_->left; }

private:
    const Type* type_;
    std::string letters_;
    std::array<std::int16_t, 256> levels_{};
};

} // namespace vsim::rt
