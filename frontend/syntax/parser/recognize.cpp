#include "frontend/syntax/parser/recognize.h"

#include "frontend/syntax/parser/parser_base.h"

#include <generated/VhdlParser.h>

#include <algorithm>
#include <optional>
#include <set>

namespace vsim::frontend::syntax {
namespace {

// What the generated rules catch, and hand to the error strategy.
class Mismatch final : public antlr4::RecognitionException {
public:
    explicit Mismatch(antlr4::Parser* parser) : RecognitionException(parser, nullptr, nullptr, nullptr) {}
};

std::size_t typeOf(TokenKind kind) {
    return kind == TokenKind::EndOfFile ? antlr4::Token::EOF : static_cast<std::size_t>(kind);
}

// Lends the lexer's tokens to ANTLR. It asks only for their types, so no antlr4::Token is ever made.
class KindStream final : public antlr4::TokenStream {
public:
    void attach(ParseState& state) { state_ = &state; }

    std::size_t LA(ssize_t distance) override {
        return typeOf(state_->look(static_cast<std::uint32_t>(index() + distance - 1)));
    }
    // Only prediction moves the stream, and it always comes back.
    void consume() override { ++ahead_; }
    std::size_t index() override { return state_->position() + ahead_; }
    void seek(std::size_t) override { ahead_ = 0; }

    ssize_t mark() override { return 0; }
    void release(ssize_t) override {}
    std::size_t size() override { return 0; }
    antlr4::Token* LT(ssize_t) override { return nullptr; }
    antlr4::Token* get(std::size_t) const override { return nullptr; }
    antlr4::TokenSource* getTokenSource() const override { return nullptr; }
    std::string getSourceName() const override { return {}; }
    std::string getText() override { return {}; }
    std::string getText(const antlr4::misc::Interval&) override { return {}; }
    std::string getText(antlr4::RuleContext*) override { return {}; }
    std::string getText(antlr4::Token*, antlr4::Token*) override { return {}; }

private:
    ParseState* state_ = nullptr;
    std::size_t ahead_ = 0;
};

// Says in words what the grammar allows at some of its states.
class Expectation {
public:
    Expectation(const antlr4::atn::ATN& atn, const ParseState& state, std::initializer_list<std::size_t> atnStates) {
        std::set<ssize_t> types;
        for (const std::size_t atnState : atnStates) types.merge(typesAt(atn, atn.states[atnState]));
        for (const Rule& rule : notableRules()) {
            if (rule.phrase.empty()) continue;
            std::size_t index = 0;
            while (state.rule(index).name != rule.name) ++index;
            if (!std::ranges::includes(types, typesAt(atn, atn.ruleToStartState[index]))) continue;
            phrase = rule.phrase;
            break;
        }
        for (const ssize_t type : types) tokens.push_back(describe(static_cast<TokenKind>(type)));
    }

    std::vector<std::string> words() const { return phrase.empty() ? tokens : std::vector{std::string(phrase)}; }

    std::string_view phrase;
    std::vector<std::string> tokens;

private:
    static std::set<ssize_t> typesAt(const antlr4::atn::ATN& atn, antlr4::atn::ATNState* atnState) {
        std::set<ssize_t> types = atn.nextTokens(atnState).toSet();
        std::erase_if(types, [](ssize_t type) { return type <= 0; });
        return types;
    }
};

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
                state_.position() - open[index].position < PieceCache::longestKey)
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

ParserBase::ParserBase(antlr4::TokenStream* input) : Parser(input) {}

antlr4::ParserRuleContext* ParserBase::ContextStack::push(antlr4::ParserRuleContext* context) {
    if (open_ == contexts_.size()) contexts_.emplace_back();
    contexts_[open_++].reset(context);
    return context;
}

antlr4::Token* ParserBase::match(std::size_t type) {
    if (typeOf(state_->look(state_->position())) != type) throw Mismatch(this);
    return consume();
}

antlr4::Token* ParserBase::consume() {
    state_->consume();
    return nullptr;
}

void ParserBase::enterRule(antlr4::ParserRuleContext*, std::size_t state, std::size_t rule) {
    setState(state);
    if (!state_->enter(rule)) throw Mismatch(nullptr);
}

void ParserBase::exitRule() {
    state_->exit();
    _tracker.pop();
}

std::size_t ParserBase::adaptivePredict(antlr4::TokenStream* input, std::size_t decision,
                                        antlr4::ParserRuleContext* context) {
    auto& simulator = static_cast<antlr4::atn::ParserATNSimulator&>(*_interpreter);
    simulator.setPredictionMode(antlr4::atn::PredictionMode::SLL);
    try {
        return simulator.adaptivePredict(input, decision, context);
    } catch (const antlr4::NoViableAltException& failure) {
        std::size_t alternative = 0;
        for (const auto& config : failure.getDeadEndConfigs()->configs)
            alternative = std::max(alternative, config->alt);
        return alternative;
    }
}

Recognition recognize(Lexer& lexer, ParseListener& listener, Path path) {
    KindStream stream;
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
