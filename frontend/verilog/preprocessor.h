// Carries out the directives of one source, and hands the parser the tokens that remain.
#pragma once

#include "frontend/diagnostics/diagnostics.h"
#include "frontend/verilog/lexer.h"
#include "frontend/verilog/tree.h"

#include <map>
#include <optional>
#include <vector>

namespace vsim::frontend::verilog {

struct Macro {
    std::optional<std::vector<Name>> formals;
    std::vector<Token> body;
};

// The first thing that is wrong with a source. It is reported later, since another source may yet put it right.
struct Problem {
    template <class... Arguments>
    Problem(Range where, const Message& message, const Arguments&... arguments)
        : where(where), severity(message.severity),
          text(fmt::vformat(message.format, fmt::make_format_args(arguments...))) {}

    Range where;
    Severity severity;
    std::string text;
    bool isUnknownMacro = false;
};

// What all sources share.
struct Surroundings {
    SourceManager& sources;
    NameTable& names;
    Diagnostics& diagnostics;
    std::vector<std::string> includeFolders;
    std::map<Name, Macro> macros;
    // By canonical path, so that a file is loaded once.
    std::map<std::string, const SourceFile*> files;
    Settings settings;
};

class Preprocessor {
public:
    Preprocessor(const SourceFile& file, Surroundings& surroundings);

    // After a problem it gives one invalid token, and then the end of the file.
    void read(std::span<Token> tokens);

    const std::optional<Problem>& problem() const { return problem_; }
    const Settings& settings() const { return settings_; }
    // For each module and primitive so far.
    const std::vector<Settings>& unitSettings() const { return unitSettings_; }

private:
    // A file, or else the expansion of a macro.
    struct Input {
        std::optional<Lexer> lexer;
        std::vector<Token> tokens;
        std::size_t next = 0;
    };

    struct Condition {
        Range opened;
        bool isActive = false;
        // Whether no later branch can be active.
        bool isSettled = false;
        bool hasElse = false;
    };

    // All of these throw a Problem.
    Token next();
    Token expanded();
    Token raw();
    void push(Input input, const Token& cause);
    void countExpansions(std::size_t tokens, const Token& cause);
    void obey(const Token& directive);
    bool branch(const Token& directive);
    Name macroName(const Token& directive);
    void define(const Token& directive);
    void expand(const Token& use);
    std::vector<std::vector<Token>> arguments(const Token& use);
    void include(const Token& directive);
    std::uint64_t timeOfScale(const Token& directive);
    void setTimescale(const Token& directive);
    void setNetType();
    std::vector<Token> restOfLine();

    bool isActive() const { return conditions_.empty() || conditions_.back().isActive; }
    std::string_view textOf(const Token& token) const { return surroundings_.names.text(token.text); }

    Surroundings& surroundings_;
    std::vector<Input> inputs_;
    std::vector<Condition> conditions_;
    Lexer::Mode mode_ = Lexer::Mode::Plain;
    std::size_t expansions_ = 0;
    std::size_t includes_ = 0;
    Settings settings_;
    std::vector<Settings> unitSettings_;
    std::optional<Problem> problem_;
};

} // namespace vsim::frontend::verilog
