// Remembers how runs of token kinds were parsed, since a netlist repeats a few of them a million times.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace vsim::frontend::parsing {

template <class Production>
struct Reduction {
    // The number of tokens shifted before it, from the start of the file or of the piece.
    std::uint32_t position = 0;
    std::uint32_t count = 0;
    Production production = Production::None;
};

// One parse of one rule.
template <class Production>
struct Piece {
    std::uint32_t tokens = 0;
    // The tokens, and any lookahead past them.
    std::uint32_t lookedAt = 0;
    // The entries that it leaves on the listener's stack.
    std::uint32_t entries = 0;
    std::vector<Reduction<Production>> reductions;
};

// Under SLL the parse of a rule depends on nothing but the kinds of the tokens that the parser looks at. So those
// kinds, lookahead included, are the key, and a piece that is found is exactly what the parser would have made.
template <class Language>
class PieceCache {
public:
    using Token = typename Language::Token;
    using TokenKind = typename Language::TokenKind;
    using Piece = parsing::Piece<typename Language::Production>;

    static constexpr std::uint32_t longestKey = 256;

    explicit PieceCache(std::size_t ruleCount);

    // The piece whose key `upcoming` starts with, or null.
    const Piece* find(std::size_t rule, std::span<const Token> upcoming) const;
    // Bounds the memory that a file without repeats can take.
    bool full() const { return nodes_.size() > 1 << 18; }
    void add(std::size_t rule, std::span<const Token> key, Piece piece);

private:
    static constexpr std::uint32_t none = ~0U;

    struct Node {
        TokenKind kind{};
        std::uint32_t firstChild = none;
        std::uint32_t nextSibling = none;
        std::uint32_t piece = none;
    };

    std::uint32_t childOf(std::uint32_t node, TokenKind kind) const;

    // A trie for each rule, whose index is that of its root.
    std::vector<Node> nodes_;
    std::vector<Piece> pieces_;
};

template <class Language>
PieceCache<Language>::PieceCache(std::size_t ruleCount) : nodes_(ruleCount) {}

template <class Language>
std::uint32_t PieceCache<Language>::childOf(std::uint32_t node, TokenKind kind) const {
    std::uint32_t child = nodes_[node].firstChild;
    while (child != none && nodes_[child].kind != kind) child = nodes_[child].nextSibling;
    return child;
}

template <class Language>
auto PieceCache<Language>::find(std::size_t rule, std::span<const Token> upcoming) const -> const Piece* {
    auto node = static_cast<std::uint32_t>(rule);
    for (const Token& token : upcoming) {
        node = childOf(node, token.kind);
        if (node == none) break;
        if (nodes_[node].piece != none) return &pieces_[nodes_[node].piece];
    }
    return nullptr;
}

template <class Language>
void PieceCache<Language>::add(std::size_t rule, std::span<const Token> key, Piece piece) {
    auto node = static_cast<std::uint32_t>(rule);
    for (const Token& token : key) {
        std::uint32_t child = childOf(node, token.kind);
        if (child == none) {
            child = static_cast<std::uint32_t>(nodes_.size());
            nodes_.push_back({.kind = token.kind, .nextSibling = nodes_[node].firstChild});
            nodes_[node].firstChild = child;
        }
        node = child;
    }
    nodes_[node].piece = static_cast<std::uint32_t>(pieces_.size());
    pieces_.push_back(std::move(piece));
}

} // namespace vsim::frontend::parsing
