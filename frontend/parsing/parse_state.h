// Where the parser stands in a file: a window of tokens, the open rules, and what the listener has yet to hear.
// It is also the fast path, which takes repeats of a piece without the parser.
#pragma once

#include "frontend/parsing/listener.h"
#include "frontend/parsing/piece_cache.h"
#include "frontend/parsing/rule.h"

#include <algorithm>
#include <new>
#include <optional>
#include <string>
#include <vector>

namespace vsim::frontend::parsing {

enum class Path : std::uint8_t { Plain, Fast };

template <class Language>
class ParseState {
public:
    using Token = typename Language::Token;
    using TokenKind = typename Language::TokenKind;
    using Production = typename Language::Production;
    using Lexer = typename Language::Lexer;
    using Listener = ParseListener<Language>;
    using Rule = parsing::Rule<Production>;

    struct OpenRule {
        std::uint32_t rule = 0;
        // The state when the rule was entered.
        std::uint32_t position = 0;
        std::uint32_t entries = 0;
        std::uint32_t reductions = 0;
    };

    // `ruleNames` are the grammar's, by index.
    ParseState(Lexer& lexer, Listener& listener, const std::vector<std::string>& ruleNames, Path path);

    // The number of tokens consumed.
    std::uint32_t position() const { return position_; }
    // Reaches any token ahead, and those of the longest piece behind.
    Token token(std::uint32_t index) {
        if (index >= windowEnd()) readUpTo(index);
        return window_[index - windowStart_];
    }
    // For the parser's decisions, so that what they depend on is known.
    TokenKind look(std::uint32_t index) {
        if (index >= lookedAt_) lookedAt_ = index + 1;
        return token(index).kind;
    }
    void consume() {
        ++position_;
        ++entries_;
    }

    // Refuses a rule that would nest too deep.
    bool enter(std::size_t rule);
    // Generated code calls this from a destructor, so memory that runs out here is reported by the next flush().
    void exit() noexcept;
    // To be called where the parser decides whether to go round a loop again.
    void takeRepeats();

    const Rule& rule(std::size_t index) const { return rules_[index]; }
    const std::vector<OpenRule>& openRules() const { return open_; }
    std::uint32_t reusedTokens() const { return reusedTokens_; }

    // Tells the listener all that has been parsed.
    void flush();
    // After a syntax error the listener hears no more.
    void abandonTree();

private:
    using Cache = PieceCache<Language>;
    using Piece = parsing::Piece<Production>;
    using Reduction = parsing::Reduction<Production>;

    // Small enough for the window to stay in the processor's cache.
    static constexpr std::uint32_t batchSize = 512;
    static constexpr std::uint32_t windowSize = 8 * batchSize;

    std::uint32_t windowEnd() const { return windowStart_ + static_cast<std::uint32_t>(window_.size()); }
    std::span<const Token> tokens(std::uint32_t first, std::uint32_t pastLast) const {
        return std::span(window_).subspan(first - windowStart_, pastLast - first);
    }
    void readUpTo(std::uint32_t index);
    void dropOldTokens();
    void remember(const OpenRule& parsed);
    void replay(const Piece& piece);

    Lexer& lexer_;
    Listener* listener_;
    Path path_;
    std::vector<Rule> rules_;
    std::vector<OpenRule> open_;
    unsigned nesting_ = 0;

    std::vector<Token> window_;
    std::uint32_t windowStart_ = 0;
    std::uint32_t position_ = 0;
    std::uint32_t lookedAt_ = 0;
    // The height of the listener's stack once it has heard everything.
    std::uint32_t entries_ = 0;

    // Those within the window.
    std::vector<Reduction> reductions_;
    std::uint32_t droppedReductions_ = 0;
    std::uint32_t toldTokens_ = 0;
    std::size_t toldReductions_ = 0;
    bool lostReduction_ = false;

    Cache cache_;
    // A repeating rule that has only just ended.
    std::optional<OpenRule> ended_;
    std::uint32_t reusedTokens_ = 0;
};

template <class Language>
ParseState<Language>::ParseState(Lexer& lexer, Listener& listener, const std::vector<std::string>& ruleNames, Path path)
    : lexer_(lexer), listener_(&listener), path_(path), rules_(ruleNames.size()), cache_(ruleNames.size()) {
    for (const Rule& rule : Language::notableRules())
        rules_.at(std::ranges::find(ruleNames, rule.name) - ruleNames.begin()) = rule;
}

template <class Language>
void ParseState<Language>::readUpTo(std::uint32_t index) {
    if (position_ - windowStart_ > windowSize) dropOldTokens();
    while (index >= windowEnd()) {
        window_.resize(window_.size() + batchSize);
        lexer_.read(std::span(window_).last(batchSize));
    }
}

template <class Language>
void ParseState<Language>::dropOldTokens() {
    flush();
    const std::uint32_t kept = position_ - Cache::longestKey;
    window_.erase(window_.begin(), window_.begin() + (kept - windowStart_));
    windowStart_ = kept;
    const auto firstKept = std::ranges::lower_bound(reductions_, kept, {}, &Reduction::position);
    droppedReductions_ += static_cast<std::uint32_t>(firstKept - reductions_.begin());
    reductions_.erase(reductions_.begin(), firstKept);
    toldReductions_ = reductions_.size();
}

template <class Language>
void ParseState<Language>::flush() {
    if (lostReduction_) throw std::bad_alloc();
    if (listener_ == nullptr) return;
    const auto shiftUpTo = [this](std::uint32_t position) {
        if (position != toldTokens_) listener_->shift(tokens(toldTokens_, position));
        toldTokens_ = position;
    };
    for (const Reduction& reduction : std::span(reductions_).subspan(toldReductions_)) {
        shiftUpTo(reduction.position);
        listener_->reduce(reduction.production, reduction.count);
    }
    toldReductions_ = reductions_.size();
    shiftUpTo(position_);
}

template <class Language>
void ParseState<Language>::abandonTree() {
    flush();
    listener_ = nullptr;
    path_ = Path::Plain;
}

template <class Language>
bool ParseState<Language>::enter(std::size_t rule) {
    if (rules_[rule].has(Rule::Nests)) {
        if (nesting_ == Language::maxNesting) return false;
        ++nesting_;
    }
    const auto reductions = droppedReductions_ + static_cast<std::uint32_t>(reductions_.size());
    open_.push_back({static_cast<std::uint32_t>(rule), position_, entries_, reductions});
    return true;
}

template <class Language>
void ParseState<Language>::exit() noexcept {
    const OpenRule parsed = open_.back();
    open_.pop_back();
    const Rule& rule = rules_[parsed.rule];
    if (rule.has(Rule::Nests)) --nesting_;
    const std::uint32_t count = entries_ - parsed.entries;
    if (rule.production != Production::None && !(count == 1 && rule.has(Rule::Collapses))) {
        try {
            reductions_.push_back({position_, count, rule.production});
        } catch (const std::bad_alloc&) {
            lostReduction_ = true;
        }
        entries_ = parsed.entries + 1;
    }
    if (rule.has(Rule::Repeats)) ended_ = parsed;
}

template <class Language>
void ParseState<Language>::takeRepeats() {
    if (!ended_) return;
    const OpenRule parsed = *ended_;
    ended_.reset();
    // Each level of a piece takes two tokens or more, so from here none can pass the limit on nesting unseen.
    if (path_ == Path::Plain || nesting_ + Cache::longestKey / 2 >= Language::maxNesting) return;
    remember(parsed);
    for (;;) {
        const std::uint32_t horizon = position_ + Cache::longestKey;
        if (horizon > windowEnd()) readUpTo(horizon);
        const Piece* const piece = cache_.find(parsed.rule, tokens(position_, horizon));
        if (piece == nullptr) return;
        replay(*piece);
    }
}

template <class Language>
void ParseState<Language>::remember(const OpenRule& parsed) {
    if (cache_.full() || lookedAt_ - parsed.position > Cache::longestKey) return;
    const std::span<const Token> key = tokens(parsed.position, lookedAt_);
    if (cache_.find(parsed.rule, key) != nullptr) return;
    Piece piece{.tokens = position_ - parsed.position,
                .lookedAt = lookedAt_ - parsed.position,
                .entries = entries_ - parsed.entries,
                .reductions = {reductions_.begin() + (parsed.reductions - droppedReductions_), reductions_.end()}};
    for (Reduction& reduction : piece.reductions) reduction.position -= parsed.position;
    cache_.add(parsed.rule, key, std::move(piece));
}

template <class Language>
void ParseState<Language>::replay(const Piece& piece) {
    for (Reduction reduction : piece.reductions) {
        reduction.position += position_;
        reductions_.push_back(reduction);
    }
    lookedAt_ = std::max(lookedAt_, position_ + piece.lookedAt);
    position_ += piece.tokens;
    entries_ += piece.entries;
    reusedTokens_ += piece.tokens;
}

} // namespace vsim::frontend::parsing
