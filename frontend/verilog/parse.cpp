#include "frontend/verilog/parse.h"

#include "frontend/parsing/expectation.h"
#include "frontend/parsing/kind_stream.h"
#include "frontend/verilog/messages.h"

#include <generated/VerilogParser.h>

#include <limits>

namespace vsim::frontend::verilog {
namespace {

using State = parsing::ParseState<Language>;

bool saysNothing(const Node& node) {
    using enum TokenKind;
    switch (node.token) {
        // clang-format off
    case Begin: case Default: case Defparam: case Else: case End: case Endcase: case Endfunction: case Endgenerate:
    case Endmodule: case Endprimitive: case Endtable: case For: case Function: case Generate: case If:
    case Macromodule: case Module: case Primitive: case Table: case Task:
        // clang-format on
        return true;
    case EndOfFile: return node.is(Production::None);
    default: return node.token >= LeftParen && node.token <= Equals;
    }
}

std::uint16_t lengthOf(Location begin, Location end) {
    return static_cast<std::uint16_t>(
        std::min<std::uint32_t>(std::max(begin, end).offset - begin.offset, std::numeric_limits<std::uint16_t>::max()));
}

class TreeBuilder final : public parsing::ParseListener<Language> {
public:
    explicit TreeBuilder(Arena& arena) : arena_(arena) {}

    void shift(std::span<const Token> tokens) override {
        for (const auto& [range, kind, text] : tokens)
            stack_.push_back({Production::None, kind, lengthOf(range.begin, range.end), range.begin, text});
    }

    void reduce(Production production, std::uint32_t count) override {
        const auto first = stack_.end() - count;
        Node node{.production = production, .begin = count == 0 ? stack_.back().range().end : first->begin};
        node.length = lengthOf(node.begin, stack_.back().range().end);
        const auto last = std::remove_if(first, stack_.end(), saysNothing);
        if (production == Production::Group) {
            node = *first;
        } else if (first != last) {
            node.size = static_cast<std::uint32_t>(last - first);
            Node* const children = arena_.allocate<Node>(node.size);
            std::uninitialized_copy(first, last, children);
            node.first = children;
        }
        stack_.erase(first, stack_.end());
        stack_.push_back(node);
    }

    const Node& root() const { return stack_.front(); }

private:
    Arena& arena_;
    std::vector<Node> stack_;
};

// Stops at the first error.
class FirstError final : public antlr4::ANTLRErrorStrategy {
public:
    FirstError(State& state, const NameTable& names, std::optional<Problem>& problem)
        : state_(state), names_(names), problem_(problem) {}

    void reset(antlr4::Parser*) override {}
    void reportMatch(antlr4::Parser*) override {}
    bool inErrorRecoveryMode(antlr4::Parser*) override { return problem_.has_value(); }
    antlr4::Token* recoverInline(antlr4::Parser* parser) override { throw parsing::Mismatch(parser); }
    void recover(antlr4::Parser*, std::exception_ptr exception) override { std::rethrow_exception(exception); }

    // Generated code calls this before each decision.
    void sync(antlr4::Parser* parser) override {
        state_.takeRepeats();
        decidedAt_ = state_.position();
        decision_ = parser->getState();
    }

    void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& exception) override {
        if (problem_) return;
        state_.abandonTree();
        const Token found = state_.token(state_.position());
        if (exception.getRecognizer() == nullptr)
            problem_.emplace(found.range, messages::tooDeep, Language::maxNesting);
        else
            problem_ = explain(*parser, found);
    }

private:
    Problem explain(const antlr4::Parser& parser, const Token& found) {
        if (state_.openRules().size() == 1) {
            const std::string_view word = found.kind == TokenKind::Identifier ? names_.text(found.text) : "";
            if (word == "config") return {found.range, messages::unsupported, "a Verilog configuration"};
            if (word == "package" || word == "interface" || word == "typedef" || word == "import")
                return {found.range, messages::unsupported, "SystemVerilog"};
            return {found.range, messages::expected, "'module' or 'primitive'", quote(found)};
        }
        for (std::uint32_t back = 1; back <= 2 && found.kind != TokenKind::Invalid; ++back) {
            const Token before = state_.token(state_.position() - std::min(back, state_.position()));
            if (before.kind == TokenKind::Identifier && names_.text(before.text) == "logic")
                return {before.range, messages::unsupported, "SystemVerilog's type 'logic'"};
        }
        const parsing::Expectation<Language> required(parser.getATN(), state_, {parser.getState()});
        std::vector<std::string> words = required.words();
        if (words == std::vector{describe(TokenKind::Semicolon)}) {
            const Token previous = state_.token(state_.position() - 1);
            if (found.kind != TokenKind::Invalid && previous.range != found.range)
                return {previous.range.end, messages::expectedAfter, words.front(), quote(previous)};
        }
        if (decidedAt_ == state_.position() && words.size() == 1 && required.phrase.empty()) {
            const parsing::Expectation<Language> passed(parser.getATN(), state_, {decision_, parser.getState()});
            if (!passed.phrase.empty())
                words.emplace(words.begin(), passed.phrase);
            else if (passed.tokens.size() <= 3 && std::ranges::count(passed.tokens, describe(TokenKind::Question)) == 0)
                words = passed.tokens;
        }
        std::string list = words.front();
        for (std::size_t index = 1; index < words.size(); ++index)
            list += (index + 1 == words.size() ? " or " : ", ") + words[index];
        return {found.range, messages::expected, list, quote(found)};
    }

    std::string quote(const Token& token) const {
        constexpr std::size_t longest = 40;
        const std::string_view text = names_.text(token.text);
        const bool speaks = token.kind == TokenKind::Identifier || token.kind == TokenKind::Number;
        return speaks && text.size() <= longest ? fmt::format("'{}'", text) : describe(token.kind);
    }

    State& state_;
    const NameTable& names_;
    std::optional<Problem>& problem_;
    std::uint32_t decidedAt_ = 0;
    std::size_t decision_ = 0;
};

} // namespace

Parse parse(const SourceFile& file, Surroundings& surroundings, Arena& arena, parsing::Path path) {
    Preprocessor preprocessor(file, surroundings);
    TreeBuilder builder(arena);
    parsing::KindStream<Language> stream;
    grammar::VerilogParser parser(&stream);
    State state(preprocessor, builder, parser.getRuleNames(), path);
    stream.attach(state);
    parser.attach(state);
    Parse result;
    parser.setErrorHandler(std::make_shared<FirstError>(state, surroundings.names, result.problem));
    try {
        parser.sourceText();
    } catch (const antlr4::RecognitionException&) {
        // The preprocessor reads ahead, so its problem counts only once the parser has come to it.
        const TokenKind found = state.token(state.position()).kind;
        if (preprocessor.problem() && (found == TokenKind::Invalid || found == TokenKind::EndOfFile))
            result.problem = preprocessor.problem();
        return result;
    }
    state.flush();
    for (const Node& unit : builder.root().children())
        result.units.push_back({&unit, preprocessor.unitSettings()[result.units.size()]});
    result.settings = preprocessor.settings();
    return result;
}

} // namespace vsim::frontend::verilog
