// Small questions about the shape of the syntax tree.
// What a Declaration declares: each an Identifier or a Declarator.
#pragma once

#include "elaborate/verilog/context.h"

#include <ranges>

namespace vsim::elaborate::verilog {

inline auto declaratorsOf(const Node& declaration) {
    return declaration.children() | std::views::drop_while([](const Node& child) {
               return !child.is(TokenKind::Identifier) && !child.is(Production::Declarator);
           });
}

inline const Node& nameOf(const Node& declarator) {
    return *(declarator.size == 0 ? &declarator : declarator.first);
}

// What follows a declarator's '=', or null.
inline const Node* valueOf(const Node& declarator) {
    return declarator.size == 0 || declarator.back().is(Production::Bounds) ? nullptr : &declarator.back();
}

inline bool declaresParameters(const Node& item) {
    return item.is(Production::Declaration) &&
           (item[0].is(TokenKind::Parameter) || item[0].is(TokenKind::Localparam) || item[0].is(TokenKind::Specparam));
}

// The declarations of a module, primitive or function: those in its header, and then its own.
inline std::vector<const Node*> declarationsOf(const Node& owner) {
    std::vector<const Node*> declarations;
    for (const Node& child : owner.children()) {
        const bool isList = child.is(Production::Ports) || child.is(Production::ParameterPorts);
        for (const Node& item : isList ? child.children() : std::span(&child, 1))
            if (item.is(Production::Declaration)) declarations.push_back(&item);
    }
    return declarations;
}

// The entries of Ports, Terminals or a Delay. The grammar sees one empty entry in "()".
inline std::span<const Node> entriesOf(const Node* list) {
    if (list == nullptr || (list->size == 1 && list->back().is(Production::Connection) && list->back().size == 0))
        return {};
    return list->children();
}

inline bool isNamed(const Node& entry) {
    return entry.is(Production::Connection) && entry.size != 0;
}

// Null if the entry is left open.
inline const Node* expressionOf(const Node& entry) {
    if (!entry.is(Production::Connection)) return &entry;
    return entry.size == 2 ? &entry[1] : nullptr;
}

} // namespace vsim::elaborate::verilog
