// What a syntax error says was expected.
#pragma once

#include "frontend/parsing/parser_base.h"

#include <set>

namespace vsim::frontend::parsing {

// Says in words what the grammar allows at some of its states.
template <class Language>
class Expectation {
public:
    Expectation(const antlr4::atn::ATN& atn, const ParseState<Language>& state,
                std::initializer_list<std::size_t> atnStates) {
        std::set<ssize_t> types;
        for (const std::size_t atnState : atnStates) types.merge(typesAt(atn, atn.states[atnState]));
        for (const auto& rule : Language::notableRules()) {
            if (rule.phrase.empty()) continue;
            std::size_t index = 0;
            while (state.rule(index).name != rule.name) ++index;
            if (!std::ranges::includes(types, typesAt(atn, atn.ruleToStartState[index]))) continue;
            phrase = rule.phrase;
            break;
        }
        for (const ssize_t type : types) tokens.push_back(describe(static_cast<typename Language::TokenKind>(type)));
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

} // namespace vsim::frontend::parsing
