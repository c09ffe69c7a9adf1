#include "frontend/syntax/parser/recognize.h"

#include "frontend/parsing/expectation.h"
#include "frontend/parsing/kind_stream.h"

#include <generated/VhdlParser.h>

#include <algorithm>
#include <optional>

namespace vsim::frontend::syntax {
namespace {

using Expectation = parsing::Expectation<Language>;
using parsing::Mismatch;

class ErrorStrategy final : public antlr4::ANTLRErrorStrategy {
public:
    ErrorStrategy(ParseState& state, std::vector<SyntaxError>& errors) : state_(state), errors_(errors) {}

    void reset(antlr4::Parser*) override {}
    void reportMatch(antlr4::Parser*) override {}
    bool inErrorRecoveryMode(antlr4::Parser*) override { return failure_.has_value(); }
    antlr4::Token* recoverInline(antlr4::Parser* parser) override { throw Mismatch(parser); }

    // Generated code calls this before each decision.
    void sync(antlr4::Parser* parser) override {
        state_.takeRepeats();
        if (decidedAt_ != state_.position()) decisions_.clear();
        decidedAt_ = state_.position();
        decisions_.push_back(parser->getState());
    }

    // Called by each rule that the error unwinds, the innermost first.
    void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& exception) override {
        if (failure_) return;
        state_.abandonTree();
        const std::uint32_t position = state_.position();
        const bool isTooDeep = exception.getRecognizer() == nullptr;
        // An error right after the last one more likely comes of a poor recovery than of the text.
        const bool isEcho = !errors_.empty() && position < resumedAt_ + 2;
        failure_ = isTooDeep || isEcho || errors_.size() == errorLimit ? Failure::Final : Failure::Recoverable;
        if (isEcho) return;
        SyntaxError& error = errors_.emplace_back();
        if (position != 0) error.previous = state_.token(position - 1);
        error.found = state_.token(position);
        error.next = state_.token(position + 1);
        error.asserted = assertedToken();
        if (!isTooDeep) expect(*parser, error);
        if (error.previous.kind == TokenKind::End) error.unclosedIndex = unclosedIndex();
    }

    void recover(antlr4::Parser*, std::exception_ptr exception) override {
        const bool recovers = state_.rule(state_.openRules().back().rule).has(Rule::Recovers);
        if (failure_ == Failure::Recoverable && recovers) {
            if (errors_.back().asserted.kind == TokenKind::EndOfFile && skipPastSemicolon()) {
                resumedAt_ = state_.position();
                failure_.reset();
                return;
            }
            failure_ = Failure::Final;
        }
        std::rethrow_exception(exception);
    }

private:
    enum class Failure : std::uint8_t { Recoverable, Final };

    static constexpr std::size_t errorLimit = 50;

    // What must come here, and before it what the grammar passed over at this token, if that makes the message clearer.
    void expect(const antlr4::Parser& parser, SyntaxError& error) const {
        const antlr4::atn::ATN& atn = parser.getATN();
        const Expectation required(atn, state_, {parser.getState()});
        error.expected = required.words();
        if (decidedAt_ != state_.position() || !required.phrase.empty()) return;
        if (error.expected == std::vector{describe(TokenKind::Semicolon)}) return;
        for (const std::size_t decision : decisions_) {
            const Expectation passed(atn, state_, {decision});
            if (!passed.phrase.empty()) {
                error.expectsConcurrentStatement =
                    passed.phrase == state_.rule(VhdlParser::RuleConcurrentStatement).phrase;
                if (error.expected.size() > 2) error.expected.clear();
                error.expected.emplace(error.expected.begin(), passed.phrase);
                return;
            }
        }
        const Expectation last(atn, state_, {decisions_.back(), parser.getState()});
        const bool mayContinueList = std::ranges::count(last.tokens, describe(TokenKind::Comma)) != 0;
        if (mayContinueList && last.tokens.size() <= 3) error.expected = last.tokens;
    }

    std::uint32_t unclosedIndex() const {
        const std::vector<ParseState::OpenRule>& open = state_.openRules();
        return open.end()[open.back().rule == VhdlParser::RuleEndGenerate ? -2 : -1].position;
    }

    Token assertedToken() const {
        const std::vector<ParseState::OpenRule>& open = state_.openRules();
        for (std::size_t index = 1; index < open.size(); ++index)
            if (open[index].rule == VhdlParser::RuleAssertion && open[index - 1].rule == VhdlParser::RulePostponable &&
                state_.position() - open[index].position < parsing::PieceCache<Language>::longestKey)
                return state_.token(open[index].position + 1);
        return {};
    }

    // Gives up at a word that opens or closes a construct, since the semicolon after it is not this rule's.
    bool skipPastSemicolon() {
        using enum TokenKind;
        for (;; state_.consume()) {
            switch (state_.token(state_.position()).kind) {
            case Semicolon:
                state_.consume();
                return true;
                // clang-format off
            case EndOfFile: case Begin: case End: case Then: case Loop: case Generate: case Process: case Block:
            case Case: case Record: case Units: case Component: case Function: case Procedure: case Invalid:
                // clang-format on
                return false;
            default: break;
            }
        }
    }

    ParseState& state_;
    std::vector<SyntaxError>& errors_;
    std::optional<Failure> failure_;
    std::uint32_t resumedAt_ = 0;
    // The states of the decisions made at one token.
    std::vector<std::size_t> decisions_;
    std::uint32_t decidedAt_ = 0;
};

} // namespace

Recognition recognize(Lexer& lexer, ParseListener& listener, Path path) {
    parsing::KindStream<Language> stream;
    VhdlParser parser(&stream);
    ParseState state(lexer, listener, parser.getRuleNames(), path);
    stream.attach(state);
    parser.attach(state);
    Recognition recognition;
    parser.setErrorHandler(std::make_shared<ErrorStrategy>(state, recognition.errors));
    try {
        parser.designFile();
    } catch (const antlr4::RecognitionException&) {
        return recognition;
    }
    state.flush();
    recognition.tokens = state.position();
    recognition.reusedTokens = state.reusedTokens();
    return recognition;
}

} // namespace vsim::frontend::syntax
