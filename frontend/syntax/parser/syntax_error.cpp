#include "frontend/syntax/parser/syntax_error.h"

#include "frontend/syntax/messages.h"
#include "frontend/syntax/parse.h"
#include "frontend/syntax/parser/slips.h"

#include <algorithm>
#include <initializer_list>

namespace vsim::frontend::syntax {
namespace {

bool isAmong(TokenKind kind, std::initializer_list<TokenKind> kinds) {
    return std::ranges::find(kinds, kind) != kinds.end();
}

std::string listOf(const std::vector<std::string>& items) {
    std::string list = items.front();
    for (std::size_t index = 1; index < items.size(); ++index)
        list += (index + 1 == items.size() ? " or " : ", ") + items[index];
    return list;
}

class Explainer {
public:
    using enum TokenKind;

    Explainer(const SyntaxError& error, const SourceFile& file, Standard standard, Findings& findings)
        : error_(error), found_(error.found), file_(file), standard_(standard), findings_(findings) {}

    void explain() {
        if (error_.expected.empty()) return findings_.add(found_.range, messages::tooDeep, maxNesting);
        if (found_.kind == Invalid) return explainFlaw();
        if (isPsl()) return findings_.add(found_.range, messages::unsupported, "PSL");
        if (const std::string_view statement = unlabelledStatement(); !statement.empty())
            return findings_.add(found_.range, messages::needsLabel, statement);
        if (isMisplacedOperator())
            return findings_.add(found_.range, messages::needsParentheses, quote(found_), quote(error_.previous));
        const std::string expected = listOf(error_.expected);
        if (isMissingAtEndOfLine())
            return findings_.add(error_.previous.range.end, messages::expectedAfter, expected, quote(error_.previous));
        const bool wantsIdentifier = std::ranges::count(error_.expected, describe(Identifier)) != 0;
        const bool isWord = infoOf(found_.kind).form == TokenInfo::Form::Word;
        findings_.add(found_.range, messages::expected, expected,
                      (wantsIdentifier && isWord ? "the reserved word " : "") + quote(found_));
        if (const std::string_view advice = adviceOn(error_, file_); !advice.empty())
            findings_.add(found_.range, messages::advice, advice);
        if (error_.unclosed.range.valid())
            findings_.add(error_.unclosed.range,
                          error_.unclosed.kind == If ? messages::ifStillOpen : messages::stillOpen);
    }

private:
    std::string_view spelling(frontend::Range range) const {
        return file_.text().substr(file_.offset(range.begin), range.size());
    }

    std::string quote(const Token& token) const {
        constexpr std::size_t longest = 40;
        if (token.kind == EndOfFile || token.range.size() > longest) return describe(token.kind);
        const std::string text(spelling(token.range));
        return isAmong(token.kind, {Character, String, BitString}) ? text : '\'' + text + '\'';
    }

    void explainFlaw() {
        const auto where = found_.range;
        switch (found_.flaw) {
        case Flaw::None:
        case Flaw::StrayCharacter: return findings_.add(where, messages::strayCharacter);
        case Flaw::ForeignLetter: return findings_.add(where, messages::foreignLetter);
        case Flaw::StrayUnderscore: return findings_.add(where, messages::strayUnderscore);
        case Flaw::OpenString: return findings_.add(where, messages::openString);
        case Flaw::ControlCharacter: return findings_.add(where, messages::controlCharacter);
        case Flaw::QuoteInString: return findings_.add(where, messages::quoteInString);
        case Flaw::BadExtendedIdentifier: return findings_.add(where, messages::badExtendedIdentifier);
        case Flaw::OpenComment: return findings_.add(where, messages::openComment);
        case Flaw::OpenBasedLiteral: return findings_.add(where, messages::openBasedLiteral);
        case Flaw::NoSpaceAfterNumber: return findings_.add(where.end, messages::noSpaceAfterNumber);
        case Flaw::Needs93: return findings_.add(where, messages::newerForm, quote(found_), 93);
        case Flaw::Needs2008: return findings_.add(where, messages::newerForm, quote(found_), 2008);
        case Flaw::ToolDirective:
            return findings_.add(where, messages::unsupported, "protected (encrypted) source text");
        }
    }

    // The grammar leaves PSL out, so it shows as an error at one of its words, or in a concurrent assertion.
    bool isPsl() const {
        if (standard_ < Standard::Vhdl2008) return false;
        const bool startsItem = isAmong(error_.previous.kind, {EndOfFile, Semicolon, Is, Begin, Generate, Colon});
        if (startsItem && isAmong(found_.kind, {Property, Sequence, Default, Vunit, Vprop, Vmode}))
            return error_.next.kind == Identifier;
        if (startsItem &&
            isAmong(found_.kind, {Assume, AssumeGuarantee, Cover, Restrict, RestrictGuarantee, Fairness, Strong}))
            return isAmong(error_.next.kind, {Identifier, LeftParen, LeftBrace, Not, Fairness});
        if (error_.asserted.kind == EndOfFile) return false;
        const bool isImplication = error_.previous.kind == Minus && found_.kind == Greater;
        if (isImplication || isAmong(found_.kind, {LeftBrace, At, Next, Until})) return true;
        NameTable names;
        const std::string_view first = names.text(names.identifier(spelling(error_.asserted.range)));
        return first == "always" || first == "never" || first == "eventually";
    }

    std::string_view unlabelledStatement() const {
        if (!error_.expectsConcurrentStatement) return {};
        if (found_.kind == Block) return "a block";
        return found_.kind == For && error_.next.kind == Identifier ? "a generate statement" : "";
    }

    // As in a * -b.
    bool isMisplacedOperator() const {
        return isAmong(found_.kind, {Plus, Minus, Abs, Not}) &&
               isAmong(error_.previous.kind, {Plus, Minus, Ampersand, Star, Slash, Mod, Rem, Power, Abs, Not});
    }

    bool isMissingAtEndOfLine() const {
        if (!error_.previous.range.valid()) return false;
        const std::string_view gap = spelling({error_.previous.range.end, found_.range.begin});
        return error_.expected == std::vector{describe(Semicolon)} &&
               gap.find_first_of("\r\n") != std::string_view::npos;
    }

    const SyntaxError& error_;
    const Token& found_;
    const SourceFile& file_;
    Standard standard_;
    Findings& findings_;
};

} // namespace

void explain(const SyntaxError& error, const SourceFile& file, Standard standard, Findings& findings) {
    Explainer(error, file, standard, findings).explain();
}

} // namespace vsim::frontend::syntax
