// The stream of tokens that a generated parser reads.
#pragma once

#include "frontend/parsing/parser_base.h"

namespace vsim::frontend::parsing {

// Lends the lexer's tokens to ANTLR. It asks only for their types, so no antlr4::Token is ever made.
template <class Language>
class KindStream final : public antlr4::TokenStream {
public:
    void attach(ParseState<Language>& state) { state_ = &state; }

    std::size_t LA(ssize_t distance) override {
        return typeOf(state_->look(static_cast<std::uint32_t>(index() + distance - 1)));
    }
    // Only prediction moves the stream, and it always comes back.
    void consume() override { ++ahead_; }
    std::size_t index() override { return state_->position() + ahead_; }
    void seek(std::size_t index) override { ahead_ = index - state_->position(); }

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
    ParseState<Language>* state_ = nullptr;
    std::size_t ahead_ = 0;
};

} // namespace vsim::frontend::parsing
