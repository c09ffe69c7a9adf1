// Takes values from the front of a line, as textio's read does.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace vsim::rt::files {

// How the elements of a vector are written.
struct Notation {
    // std_ulogic, or else bit.
    bool logic = false;
    std::size_t bitsPerDigit = 1;
};

// A scalar comes as the bits of its register. After a failure the position is past what was looked at.
class Scanner {
public:
    using Scalar = std::optional<std::int64_t>;

    explicit Scanner(std::string_view text) : text_(text) {}

    [[nodiscard]] std::size_t position() const { return position_; }

    Scalar character();
    Scalar bit() { return element({}); }
    Scalar logic() { return element({.logic = true}); }
    Scalar boolean();
    Scalar integer();
    Scalar real();
    Scalar time();

    bool string(std::span<std::uint8_t> to);
    bool vector(std::span<std::uint8_t> to, Notation notation);
    // Up to the next white space, and no longer than the limit.
    std::string_view word(std::size_t limit);

private:
    enum class Digit : std::uint8_t { Missing, TooLarge, Taken };

    Scalar element(Notation notation);
    Digit digit(std::span<std::uint8_t> to, Notation notation);
    void skipSpace();
    // Whatever the case of the text.
    bool accept(std::string_view lowerCase);
    // These append what they take, without underscores.
    bool digits(std::string& number);
    bool signedDigits(std::string& number);
    bool exponent(std::string& number);

    std::string_view text_;
    std::size_t position_ = 0;
};

struct TimeUnit {
    std::string_view name;
    std::int64_t femtoseconds = 0;
};

std::span<const TimeUnit> timeUnits();

constexpr std::string_view logicLetters = "UX01ZWLH-";

} // namespace vsim::rt::files
