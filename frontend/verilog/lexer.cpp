#include "frontend/verilog/lexer.h"

namespace vsim::frontend::verilog {
namespace {

constexpr auto firstWordIndex = static_cast<std::size_t>(firstWord);

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

constexpr bool isInName(char c) {
    return isLetter(c) || isDigit(c) || c == '$';
}

constexpr bool endsLine(char c) {
    return c == '\n' || c == '\r';
}

// With the mark that DOS puts at the end of a file.
constexpr bool isBlank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == '\x1A';
}

constexpr std::string_view noBreakSpace = "\xC2\xA0";

} // namespace

NameTable makeNameTable() {
    NameTable names;
    for (std::size_t kind = firstWordIndex; kind < tokenTexts.size(); ++kind) names.intern(tokenTexts[kind]);
    return names;
}

Lexer::Lexer(const SourceFile& file, NameTable& names)
    : file_(&file), names_(&names), start_(std::to_address(file.text().begin())), at_(start_),
      end_(start_ + file.text().size()) {}

Token Lexer::make(TokenKind kind, std::string_view text) const {
    return {file_->range({start_, at_}), kind, text.empty() ? Name::None : names_->intern(text)};
}

bool Lexer::skipPast(std::string_view closer) {
    const std::size_t found = std::string_view(at_, end_).find(closer, 2);
    at_ = found == std::string_view::npos ? end_ : at_ + found + closer.size();
    return found != std::string_view::npos;
}

// The event control @(*) only looks like one.
bool Lexer::isAtAttribute() const {
    if (at_[0] != '(' || at_[1] != '*') return false;
    const char* next = at_ + 2;
    while (isBlank(*next)) ++next;
    return *next != ')';
}

bool Lexer::skipBlanks(Mode mode) {
    for (;;) {
        skipWhile([mode](char c) { return isBlank(c) && !(mode == Mode::Line && endsLine(c)); });
        start_ = at_;
        if (at_[0] == '/' && at_[1] == '/') {
            skipWhile([](char c) { return !endsLine(c); });
            if (mode == Mode::Line && at_[-1] == '\\') --at_;
        } else if (at_[0] == '/' && at_[1] == '*') {
            if (!skipPast("*/")) return false;
        } else if (at_[0] == '\\' && endsLine(at_[1])) {
            at_ += at_[1] == '\r' && at_[2] == '\n' ? 3 : 2;
        } else if (std::string_view(at_, end_).starts_with(noBreakSpace)) {
            at_ += noBreakSpace.size();
        } else if (mode != Mode::Table && isAtAttribute()) {
            if (!skipPast("*)")) return false;
        } else {
            return true;
        }
    }
}

Token Lexer::next(Mode mode) {
    using enum TokenKind;
    if (!skipBlanks(mode))
        return make(Invalid, *start_ == '(' ? "this attribute has no end" : "this comment has no end");
    if (at_ == end_ || endsLine(*at_)) return make(EndOfFile);
    const char first = *at_;
    if (mode == Mode::Table && std::string_view("01xXbB?rRfFpPnN*-").find(first) != std::string_view::npos)
        return make(TableSymbol, {start_, ++at_});
    if (isLetter(first)) return word();
    if (isDigit(first)) return number();
    if (first == '\'') return based();
    if (first == '"') return string();
    if (first != '\\' && first != '`' && first != '$') return symbol();

    ++at_;
    if (first == '\\')
        skipWhile([](char c) { return !isBlank(c); });
    else
        skipWhile(isInName);
    if (at_ == start_ + 1) return make(Invalid, "a name must follow this character");
    if (first == '$') return make(SystemName, {start_, at_});
    return make(first == '`' ? Directive : Identifier, {start_ + 1, at_});
}

Token Lexer::word() {
    skipWhile(isInName);
    Token token = make(TokenKind::Identifier, {start_, at_});
    const std::size_t kind = firstWordIndex + static_cast<std::size_t>(token.text) - 1;
    if (kind < tokenTexts.size()) token.kind = static_cast<TokenKind>(kind);
    return token;
}

Token Lexer::number() {
    const auto skipDigits = [this] { skipWhile([](char c) { return isDigit(c) || c == '_'; }); };
    skipDigits();
    const char* const wholeEnd = at_;
    if (at_[0] == '.' && isDigit(at_[1])) {
        ++at_;
        skipDigits();
    }
    if (at_[0] == 'e' || at_[0] == 'E') {
        const char* const exponent = at_ + (at_[1] == '+' || at_[1] == '-' ? 2 : 1);
        if (isDigit(*exponent)) {
            at_ = exponent;
            skipDigits();
        }
    }
    return make(at_ == wholeEnd ? TokenKind::Number : TokenKind::Fraction, {start_, at_});
}

// Its text is in lower case, without the apostrophe, blanks and underscores, and has z for a question mark.
Token Lexer::based() {
    const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; };
    std::string text;
    if (lower(*++at_) == 's') text += lower(*at_++);
    const std::size_t base = std::string_view("bodh").find(lower(*at_));
    if (base == std::string_view::npos)
        return make(TokenKind::Invalid, "b, o, d or h must follow the apostrophe of a number");
    text += lower(*at_++);
    skipWhile([](char c) { return c == ' ' || c == '\t'; });
    std::string digits;
    for (; isInName(*at_) || *at_ == '?'; ++at_)
        if (*at_ != '_') digits += *at_ == '?' ? 'z' : lower(*at_);
    constexpr std::array allowed{"01xz", "01234567xz", "0123456789", "0123456789abcdefxz"};
    if (digits.empty()) return make(TokenKind::Invalid, "this number has no digits");
    if (digits != "x" && digits != "z" && digits.find_first_not_of(allowed[base]) != std::string::npos)
        return make(TokenKind::Invalid, "this number has a digit that its base lacks");
    return make(TokenKind::Based, text + digits);
}

Token Lexer::string() {
    for (++at_; at_ != end_ && *at_ != '"' && !endsLine(*at_); ++at_)
        if (*at_ == '\\' && at_ + 1 != end_) ++at_;
    if (*at_ != '"') return make(TokenKind::Invalid, "this string does not end on its line");
    ++at_;
    return make(TokenKind::String, {start_ + 1, at_ - 1});
}

// The commonest come first in the list, and start no longer symbol.
Token Lexer::symbol() {
    const std::string_view rest(at_, end_);
    TokenKind longest = TokenKind::Invalid;
    std::size_t length = 0;
    for (auto kind = static_cast<std::size_t>(firstSymbol); kind < firstWordIndex; ++kind) {
        const std::string_view text = tokenTexts[kind];
        if (text.front() != *at_ || text.size() <= length || !rest.starts_with(text)) continue;
        longest = static_cast<TokenKind>(kind);
        length = text.size();
        if (longest <= TokenKind::Question) break;
    }
    at_ += std::max<std::size_t>(length, 1);
    return make(longest, length == 0 ? "this character has no meaning here" : "");
}

} // namespace vsim::frontend::verilog
