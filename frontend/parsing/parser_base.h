// The base class of a generated parser. It replaces ANTLR's parse tree by calls on a ParseState.
#pragma once

#include "frontend/parsing/parse_state.h"

#include <antlr4-runtime.h>

#include <memory>

namespace vsim::frontend::parsing {

// What the generated rules catch, and hand to the error strategy.
class Mismatch final : public antlr4::RecognitionException {
public:
    explicit Mismatch(antlr4::Parser* parser) : RecognitionException(parser, nullptr, nullptr, nullptr) {}
};

template <class TokenKind>
std::size_t typeOf(TokenKind kind) {
    return kind == TokenKind{} ? antlr4::Token::EOF : static_cast<std::size_t>(kind);
}

// Generated code finds these members in place of antlr4::Parser's own.
template <class Language>
class ParserBase : public antlr4::Parser {
public:
    explicit ParserBase(antlr4::TokenStream* input) : Parser(input) {}

    void attach(ParseState<Language>& state) { state_ = &state; }

    antlr4::Token* match(std::size_t type) override;
    antlr4::Token* consume() override;
    void enterRule(antlr4::ParserRuleContext* context, std::size_t state, std::size_t rule) override;
    void enterOuterAlt(antlr4::ParserRuleContext*, std::size_t) override {}
    // NOLINTBEGIN(bugprone-derived-method-shadowing-base-method)
    void exitRule();

    template <class Simulator>
    ParserBase* getInterpreter() {
        return this;
    }
    // NOLINTEND(bugprone-derived-method-shadowing-base-method)

    // Where no alternative fits, picks one that fits longest, so that the parser fails at the token that is wrong.
    std::size_t adaptivePredict(antlr4::TokenStream* input, std::size_t decision, antlr4::ParserRuleContext* context);

protected:
    // ANTLR's tracker keeps every context to the end; this one only those of the open rules.
    class ContextStack {
    public:
        template <class Context>
        Context* createInstance(antlr4::ParserRuleContext* parent, std::size_t state) {
            return static_cast<Context*>(push(new Context(parent, state)));
        }

        void pop() { --open_; }

    private:
        antlr4::ParserRuleContext* push(antlr4::ParserRuleContext* context);

        std::vector<std::unique_ptr<antlr4::ParserRuleContext>> contexts_;
        std::size_t open_ = 0;
    };

    ContextStack _tracker;

private:
    ParseState<Language>* state_ = nullptr;
};

template <class Language>
antlr4::ParserRuleContext* ParserBase<Language>::ContextStack::push(antlr4::ParserRuleContext* context) {
    if (open_ == contexts_.size()) contexts_.emplace_back();
    contexts_[open_++].reset(context);
    return context;
}

template <class Language>
antlr4::Token* ParserBase<Language>::match(std::size_t type) {
    if (typeOf(state_->look(state_->position())) != type) throw Mismatch(this);
    return consume();
}

template <class Language>
antlr4::Token* ParserBase<Language>::consume() {
    state_->consume();
    return nullptr;
}

template <class Language>
void ParserBase<Language>::enterRule(antlr4::ParserRuleContext*, std::size_t state, std::size_t rule) {
    setState(state);
    if (!state_->enter(rule)) throw Mismatch(nullptr);
}

template <class Language>
void ParserBase<Language>::exitRule() {
    state_->exit();
    _tracker.pop();
}

template <class Language>
std::size_t ParserBase<Language>::adaptivePredict(antlr4::TokenStream* input, std::size_t decision,
                                                  antlr4::ParserRuleContext* context) {
    auto& simulator = static_cast<antlr4::atn::ParserATNSimulator&>(*_interpreter);
    // The rules have no contexts that full LL could consult, so a grammar must be one that SLL can decide.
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

} // namespace vsim::frontend::parsing
