#include "tests/fuzz/mutator.h"

#include <algorithm>
#include <cctype>
#include <functional>
#include <map>
#include <random>
#include <span>

namespace vsim::fuzz {
namespace {

// The kind of a reserved word or symbol is its spelling.
constexpr std::string_view nameKind = "a name";
constexpr std::string_view literalKind = "a literal";

struct Token {
    std::string_view text;
    std::string_view kind;
    // What follows it: nothing, a space or the end of a line.
    std::string_view gap = " ";

    [[nodiscard]] bool isOperand() const { return kind == nameKind || kind == literalKind; }
    [[nodiscard]] bool endsStatement() const { return kind == ";"; }
    [[nodiscard]] int nesting() const {
        return kind == "(" || kind == "[" || kind == "{" ? 1 : kind == ")" || kind == "]" || kind == "}" ? -1 : 0;
    }
};

using Tokens = std::vector<Token>;

bool isOfWord(unsigned char byte) {
    return std::isalnum(byte) != 0 || byte == '_' || byte == '$' || byte == '`';
}

// Tells strings, characters, reals, whole numbers and the rest apart.
char formOf(std::string_view literal) {
    if (literal.ends_with('"') || literal.ends_with('\'')) return literal.back();
    if (literal.find('.') != std::string_view::npos) return '.';
    return literal.find_first_of("0123456789") != std::string_view::npos ? '0' : 'a';
}

// The first token of the text. This is no true lexer, and need not be: a wrong cut only wastes a mutation.
Token firstToken(const Dialect& dialect, std::string_view text) {
    const auto wordEnd = [&](std::size_t from) {
        return static_cast<std::size_t>(std::find_if_not(text.begin() + from, text.end(), isOfWord) - text.begin());
    };
    const auto quoteEnd = [&](std::size_t from) { return std::min(text.find_first_of("\"\n", from), text.size()) + 1; };
    if (text[0] == '"') return {text.substr(0, quoteEnd(1)), literalKind};
    if (text[0] == '\'' && text.size() > 2 && text[2] == '\'' && text[1] != '(')
        return {text.substr(0, 3), literalKind};
    if (std::isdigit(static_cast<unsigned char>(text[0])) != 0) {
        std::size_t end = wordEnd(0);
        while (text.substr(end).find_first_of(".'#?") == 0) end = wordEnd(end + 1);
        return {text.substr(0, end), literalKind};
    }
    if (const std::string_view word = text.substr(0, wordEnd(0)); !word.empty()) {
        if (text.substr(word.size()).starts_with('"')) return {text.substr(0, quoteEnd(word.size() + 1)), literalKind};
        std::string lower(word);
        for (char& letter : lower) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
        const auto found = std::find(dialect.reserved.begin(), dialect.reserved.end(), lower);
        return {word, found != dialect.reserved.end() ? *found : word[0] == '`' ? word : nameKind};
    }
    std::string_view symbol = text.substr(0, 1);
    if (text.size() > 1 && std::ispunct(static_cast<unsigned char>(text[1])) != 0)
        for (const std::string_view each : dialect.reserved)
            if (each.size() > symbol.size() && text.starts_with(each)) symbol = each;
    return {symbol, symbol};
}

Tokens tokensOf(const Dialect& dialect, std::string_view text) {
    Tokens tokens;
    while (!text.empty()) {
        std::size_t size = 1;
        if (text.starts_with(dialect.comment)) {
            size = std::min(text.find('\n'), text.size());
        } else if (std::isspace(static_cast<unsigned char>(text[0])) == 0) {
            size = tokens.emplace_back(firstToken(dialect, text)).text.size();
            tokens.back().gap = "";
        } else if (!tokens.empty() && tokens.back().gap != "\n") {
            tokens.back().gap = text[0] == '\n' ? "\n" : " ";
        }
        text.remove_prefix(size);
    }
    return tokens;
}

class Mutator {
public:
    Mutator(const Dialect& dialect, std::string_view text, std::uint32_t seed)
        : dialect_(dialect), tokens_(tokensOf(dialect, text)), random_(seed) {}

    std::string mutate() {
        if (tokens_.empty()) return {};
        const std::size_t at = somewhere(tokens_, &Token::isOperand);
        switch (below(16)) {
        case 0: return with({at, at + 1}, nameNear(at));
        case 1: return with({at, at + 1}, spell(pick(dialect_.operands), at));
        case 2:
        case 3: return with({at, at + 1}, spell(pick(dialect_.phrases), at));
        case 4: return with(runFrom(tokens_, below(tokens_.size()), {}), {});
        case 5: return with(runFrom(tokens_, somewhere(tokens_, &Token::endsStatement), ";"), {});
        case 6: return below(2) == 0 ? swapReserved() : graft(tokens_);
        case 7: return graft(tokens_);
        case 8:
        case 9: return swapName();
        case 10:
        case 11:
        case 12: return swapInFamily();
        default: return swapLiteral();
        }
    }

    // Puts a run of the donor where the same kinds of token stand before and after it, in place of a run or of none.
    std::string graft(const Tokens& donor) {
        if (tokens_.empty() || donor.empty()) return {};
        for (int attempt = 0; attempt < 20; ++attempt) {
            const bool whole = below(2) == 0;
            const std::size_t from =
                somewhere(donor, [&](const Token& token) { return !whole || token.endsStatement(); });
            const std::size_t to = somewhere(tokens_, [&](const Token& each) { return each.kind == donor[from].kind; });
            if (tokens_[to].kind != donor[from].kind) continue;
            const Run piece = runFrom(donor, from, whole ? ";" : "");
            if (piece.begin == piece.end) continue;
            const std::string_view closer = donor[piece.end - 1].kind;
            const Run place = whole ? Run{to + 1, to + 1} : runFrom(tokens_, to, closer);
            if (!whole && place.begin == place.end) continue;
            if (whole && !sameOpening(donor[piece.begin], place.begin) && below(8) != 0) continue;
            return with(place, adopt(std::span(donor).subspan(piece.begin, piece.end - piece.begin), to));
        }
        return {};
    }

private:
    struct Run {
        std::size_t begin = 0;
        std::size_t end = 0;
    };

    std::size_t below(std::size_t bound) { return random_() % bound; }
    std::string_view pick(const std::vector<std::string_view>& list) { return list[below(list.size())]; }

    // A token that fits, unless there are few or none.
    template <class Predicate>
    std::size_t somewhere(std::span<const Token> tokens, Predicate fits) {
        std::size_t at = below(tokens.size());
        for (int attempt = 0; attempt < 200 && !std::invoke(fits, tokens[at]); ++attempt) at = below(tokens.size());
        return at;
    }

    std::string swapReserved() {
        const std::size_t at = somewhere(tokens_, std::not_fn(&Token::isOperand));
        return with({at, at + 1}, pick(dialect_.reserved));
    }

    std::string swapInFamily() {
        for (int attempt = 0; attempt < 20; ++attempt) {
            const auto& family = dialect_.families[below(dialect_.families.size())];
            const auto belongs = [&](const Token& token) { return std::ranges::count(family, token.text) != 0; };
            if (const std::size_t at = somewhere(tokens_, belongs); belongs(tokens_[at]))
                return with({at, at + 1}, pick(family));
        }
        return {};
    }

    // For an operand of the same form, which may well have the same type.
    std::string swapLiteral() {
        const std::size_t at = somewhere(tokens_, [](const Token& token) { return token.kind == literalKind; });
        std::string_view other = pick(dialect_.operands);
        for (int attempt = 0; attempt < 100 && formOf(other) != formOf(tokens_[at].text); ++attempt)
            other = pick(dialect_.operands);
        return with({at, at + 1}, spell(other, at));
    }

    // For a name that is used between the same kinds of token, and if possible is declared with the same type.
    std::string swapName() {
        if (tokens_.size() < 3) return {};
        const std::span inner = std::span(tokens_).subspan(1, tokens_.size() - 2);
        const auto isName = [](const Token& token) { return token.kind == nameKind; };
        const std::size_t at = 1 + somewhere(inner, isName);
        const std::size_t other =
            1 + somewhere(inner, [&](const Token& token) {
                return isName(token) && token.text != tokens_[at].text &&
                       ((&token)[-1].kind == tokens_[at - 1].kind || (&token)[1].kind == tokens_[at + 1].kind) &&
                       typeOf(token.text) == typeOf(tokens_[at].text);
            });
        return with({at, at + 1}, tokens_[other].text);
    }

    // A guess: the first name after the colon that follows the name's first appearance.
    [[nodiscard]] std::string_view typeOf(std::string_view name) const {
        auto token = std::ranges::find(tokens_, name, &Token::text);
        while (token != tokens_.end() && (token->kind == nameKind || token->kind == ",")) ++token;
        if (token == tokens_.end() || token->kind != ":") return {};
        token = std::ranges::find(token, tokens_.end(), nameKind, &Token::kind);
        return token == tokens_.end() ? "" : token->text;
    }

    // The tokens after `opener` up to one of the kind `closer`, with their brackets balanced, or else none.
    // Without a closer, it ends at the opener's own kind or soon.
    Run runFrom(const Tokens& tokens, std::size_t opener, std::string_view closer) {
        if (closer.empty())
            closer = tokens[below(2) == 0 ? opener : std::min(opener + 2 + below(6), tokens.size() - 1)].kind;
        int depth = 0;
        for (std::size_t at = opener + 1; at < tokens.size() && depth >= 0; ++at) {
            if (depth == 0 && tokens[at].kind == closer && below(5) != 0) return {opener + 1, at + 1};
            depth += tokens[at].nesting();
        }
        return {opener + 1, opener + 1};
    }

    // Whether something that opens as `first` does may well go at a place: a declaration among declarations, say.
    [[nodiscard]] bool sameOpening(const Token& first, std::size_t place) const {
        return place < tokens_.size() && (tokens_[place].kind == first.kind || tokens_[place].kind == "begin");
    }

    // Near names are likely to be visible.
    std::string_view nameNear(std::size_t place) {
        const std::size_t reach = std::size_t{16} << below(6);
        const std::size_t first = place - std::min(place, reach);
        const std::size_t end = std::min(tokens_.size(), place + reach / 4);
        for (int attempt = 0; attempt < 20; ++attempt)
            if (const Token& token = tokens_[first + below(end - first)]; token.kind == nameKind) return token.text;
        return "x";
    }

    // The text of a piece, in which most names that are foreign here have become local ones.
    std::string adopt(std::span<const Token> piece, std::size_t place) {
        std::map<std::string_view, std::string_view> names;
        std::string text;
        std::string_view before;
        for (const Token& token : piece) {
            const bool isNew = &token == &piece[std::min<std::size_t>(1, piece.size() - 1)] && !piece[0].isOperand();
            const bool stays = token.kind != nameKind || before == "'" || (isNew && below(2) == 0) ||
                               std::ranges::count(tokens_, token.text, &Token::text) != 0 ||
                               std::ranges::count(dialect_.operands, token.text) != 0;
            text.append(names.try_emplace(token.text, stays ? token.text : nameNear(place)).first->second);
            text.append(token.gap);
            before = token.kind;
        }
        return text;
    }

    std::string spell(std::string_view pattern, std::size_t place) {
        std::string text;
        for (std::size_t at = 0; at < pattern.size(); ++at) {
            const bool opensWord = at + 1 < pattern.size() && std::isalpha(pattern[at + 1]) != 0;
            if (pattern[at] == '$' && !opensWord)
                text += tokens_[place].text;
            else if (pattern[at] == '@')
                text += below(2) == 0 ? std::string(nameNear(place)) : spell(pick(dialect_.operands), place);
            else
                text += pattern[at] == '~' ? ' ' : pattern[at];
        }
        return text;
    }

    // The whole text, with something else in place of a run.
    [[nodiscard]] std::string with(Run run, std::string_view replacement) const {
        std::string text;
        const auto copy = [&](std::size_t begin, std::size_t end) {
            for (std::size_t at = begin; at < end; ++at) text.append(tokens_[at].text).append(tokens_[at].gap);
        };
        const auto join = [&](std::string_view next) {
            if (!text.empty() && !next.empty() && isOfWord(text.back()) && isOfWord(next.front())) text += ' ';
        };
        copy(0, run.begin);
        join(replacement);
        text.append(replacement);
        if (run.end > run.begin) text.append(tokens_[run.end - 1].gap);
        if (run.end < tokens_.size()) join(tokens_[run.end].text);
        copy(run.end, tokens_.size());
        return text;
    }

    const Dialect& dialect_;
    Tokens tokens_;
    std::minstd_rand random_;
};

} // namespace

std::vector<std::string_view> split(std::string_view list) {
    std::vector<std::string_view> words;
    for (std::size_t start = 0; start < list.size(); start += words.back().size() + 1)
        words.push_back(list.substr(start, list.find(' ', start) - start));
    return words;
}

std::string mutate(const Dialect& dialect, std::string_view text, std::uint32_t seed) {
    return Mutator(dialect, text, seed).mutate();
}

std::string crossOver(const Dialect& dialect, std::string_view text, std::string_view donor, std::uint32_t seed) {
    return Mutator(dialect, text, seed).graft(tokensOf(dialect, donor));
}

} // namespace vsim::fuzz
