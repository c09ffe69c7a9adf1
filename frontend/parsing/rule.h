// What a rule of a grammar means to the code around the generated parser.
#pragma once

#include <cstdint>
#include <string_view>

namespace vsim::frontend::parsing {

template <class Production>
struct Rule {
    enum Trait : std::uint8_t {
        // With one child, the rule is that child and makes no node.
        Collapses = 1,
        // The grammar uses it only as `rule*` or `rule+`, so the fast path may go round that loop by itself.
        Repeats = 2,
        // Counts towards maxNesting. Every cycle of rules passes through such a one.
        Nests = 4,
        // Ends at its first semicolon, so parsing can resume there after an error.
        Recovers = 8,
    };

    std::string_view name;
    Production production = Production::None;
    unsigned traits = 0;
    // Stands in "expected ..." for all the tokens that can start the rule.
    std::string_view phrase;

    bool has(Trait trait) const { return (traits & trait) != 0; }
};

} // namespace vsim::frontend::parsing
