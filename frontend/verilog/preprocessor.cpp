#include "frontend/verilog/preprocessor.h"

#include "frontend/capacity.h"
#include "frontend/verilog/messages.h"

#include <filesystem>

namespace vsim::frontend::verilog {
namespace {

constexpr std::size_t deepestInput = 200;
constexpr std::size_t mostExpansions = capacity(20'000'000);
constexpr std::size_t mostIncludes = capacity(100'000);

// Those that speak to other tools, or of nothing that vsim models.
constexpr auto idleDirectives = std::to_array<std::string_view>(
    {"accelerate",        "autoexpand_vectornets", "celldefine",          "delay_mode_distributed",
     "delay_mode_path",   "delay_mode_unit",       "delay_mode_zero",     "disable_portfaults",
     "enable_portfaults", "end_keywords",          "endcelldefine",       "endprotect",
     "expand_vectornets", "noaccelerate",          "noexpand_vectornets", "noremove_gatenames",
     "noremove_netnames", "nosuppress_faults",     "nounconnected_drive", "protect",
     "remove_gatenames",  "remove_netnames",       "suppress_faults"});
constexpr auto idleLines = std::to_array<std::string_view>(
    {"begin_keywords", "default_decay_time", "default_trireg_strength", "line", "pragma", "uselib"});

bool isWord(const Token& token) {
    return token.kind == TokenKind::Identifier || token.kind >= firstWord;
}

} // namespace

Preprocessor::Preprocessor(const SourceFile& file, Surroundings& surroundings)
    : surroundings_(surroundings), settings_(surroundings.settings) {
    inputs_.push_back({Lexer(file, surroundings.names)});
}

void Preprocessor::read(std::span<Token> tokens) {
    for (Token& token : tokens) {
        try {
            token = problem_ ? Token{problem_->where} : next();
        } catch (const Problem& problem) {
            problem_ = problem;
            token = {problem.where, TokenKind::Invalid};
        }
    }
}

Token Preprocessor::next() {
    using enum TokenKind;
    for (;;) {
        const Token token = raw();
        if (token.kind == Directive) {
            obey(token);
            continue;
        }
        if (token.kind == EndOfFile && !conditions_.empty())
            throw Problem(conditions_.back().opened, messages::openCondition);
        if (!isActive()) continue;
        if (token.kind == Invalid) throw Problem(token.range, messages::invalidToken, textOf(token));
        if (token.kind == Module || token.kind == Macromodule || token.kind == Primitive)
            unitSettings_.push_back(settings_);
        if (token.kind == Table) mode_ = Lexer::Mode::Table;
        if (token.kind == Endtable) mode_ = Lexer::Mode::Plain;
        return token;
    }
}

Token Preprocessor::expanded() {
    Token token = raw();
    for (; token.kind == TokenKind::Directive; token = raw()) expand(token);
    return token;
}

Token Preprocessor::raw() {
    for (;; inputs_.pop_back()) {
        Input& input = inputs_.back();
        if (input.next < input.tokens.size()) return input.tokens[input.next++];
        if (!input.lexer) continue;
        const Token token = input.lexer->next(mode_);
        if (token.kind != TokenKind::EndOfFile || inputs_.size() == 1) return token;
    }
}

void Preprocessor::push(Input input, const Token& cause) {
    countExpansions(1, cause);
    if (inputs_.size() > deepestInput)
        throw Problem(cause.range, messages::endlessExpansion, fmt::format("more than {} levels deep", deepestInput));
    if (input.lexer && ++includes_ > mostIncludes)
        throw Problem(cause.range, messages::endlessExpansion, fmt::format("include over {} files", mostIncludes));
    inputs_.push_back(std::move(input));
}

void Preprocessor::countExpansions(std::size_t tokens, const Token& cause) {
    expansions_ += tokens;
    if (expansions_ > mostExpansions)
        throw Problem(cause.range, messages::endlessExpansion, fmt::format("make over {} tokens", mostExpansions));
}

std::vector<Token> Preprocessor::restOfLine() {
    std::vector<Token> tokens;
    if (std::optional<Lexer>& lexer = inputs_.back().lexer) {
        for (Token token; (token = lexer->next(Lexer::Mode::Line)).kind != TokenKind::EndOfFile;)
            tokens.push_back(token);
    }
    return tokens;
}

void Preprocessor::obey(const Token& directive) {
    const std::string_view name = textOf(directive);
    if (branch(directive)) return;
    if (!isActive()) {
        if (name == "define") restOfLine();
        return;
    }
    if (name == "define") return define(directive);
    if (name == "include") return include(directive);
    if (name == "timescale") return setTimescale(directive);
    if (name == "default_nettype") return setNetType();
    if (name == "protected") throw Problem(directive.range, messages::unsupported, "protected (encrypted) source text");
    if (name == "unconnected_drive") throw Problem(directive.range, messages::unsupported, "`unconnected_drive");
    if (surroundings_.macros.contains(directive.text)) return expand(directive);
    if (name == "undef")
        surroundings_.macros.erase(macroName(directive));
    else if (name == "resetall")
        settings_ = {};
    else if (std::ranges::count(idleLines, name) != 0)
        restOfLine();
    else if (std::ranges::count(idleDirectives, name) == 0)
        expand(directive);
}

bool Preprocessor::branch(const Token& directive) {
    const std::string_view name = textOf(directive);
    if (name == "ifdef" || name == "ifndef") {
        const bool holds = surroundings_.macros.contains(macroName(directive)) == (name == "ifdef");
        conditions_.push_back({directive.range, isActive() && holds, !isActive() || holds});
        return true;
    }
    if (name != "elsif" && name != "else" && name != "endif") return false;
    if (conditions_.empty() || (name != "endif" && conditions_.back().hasElse))
        throw Problem(directive.range, messages::strayBranch, name);
    if (name == "endif") {
        conditions_.pop_back();
        return true;
    }
    Condition& condition = conditions_.back();
    condition.hasElse = name == "else";
    const bool holds = condition.hasElse || surroundings_.macros.contains(macroName(directive));
    condition.isActive = holds && !condition.isSettled;
    condition.isSettled |= holds;
    return true;
}

Name Preprocessor::macroName(const Token& directive) {
    std::optional<Lexer>& lexer = inputs_.back().lexer;
    const Token name = lexer ? lexer->next(Lexer::Mode::Line) : raw();
    if (!isWord(name)) throw Problem(directive.range, messages::needsName, textOf(directive));
    return name.text;
}

void Preprocessor::define(const Token& directive) {
    if (!inputs_.back().lexer) throw Problem(directive.range, messages::unsupported, "a macro that defines a macro");
    const Name name = macroName(directive);
    Macro macro;
    if (inputs_.back().lexer->isAt('(')) macro.formals.emplace();
    macro.body = restOfLine();
    if (macro.formals) {
        const auto close = std::ranges::find(macro.body, TokenKind::RightParen, &Token::kind);
        if (close == macro.body.end()) throw Problem(directive.range, messages::badFormals);
        for (auto formal = macro.body.begin() + 1; formal < close; formal += 2) {
            if (!isWord(*formal) || (formal + 1 != close && formal[1].kind != TokenKind::Comma))
                throw Problem(formal->range, messages::badFormals);
            macro.formals->push_back(formal->text);
        }
        macro.body.erase(macro.body.begin(), close + 1);
    }
    surroundings_.macros[name] = std::move(macro);
}

std::vector<std::vector<Token>> Preprocessor::arguments(const Token& use) {
    using enum TokenKind;
    const auto lacks = [&](std::string_view what) {
        return Problem(use.range, messages::argumentCount, fmt::format("{} lacks {}", textOf(use), what));
    };
    if (raw().kind != LeftParen) throw lacks("its arguments");
    std::vector<std::vector<Token>> arguments(1);
    for (int depth = 0;;) {
        const Token token = raw();
        if (token.kind == EndOfFile) throw lacks("the ')' after its arguments");
        if (token.kind == RightParen && depth == 0) return arguments;
        if (token.kind == LeftParen || token.kind == LeftBracket || token.kind == LeftBrace) ++depth;
        if (token.kind == RightParen || token.kind == RightBracket || token.kind == RightBrace) --depth;
        if (token.kind == Comma && depth == 0)
            arguments.emplace_back();
        else
            arguments.back().push_back(token);
    }
}

void Preprocessor::expand(const Token& use) {
    const auto found = surroundings_.macros.find(use.text);
    if (found == surroundings_.macros.end()) {
        Problem problem(use.range, messages::unknownMacro, textOf(use));
        problem.isUnknownMacro = true;
        throw Problem(std::move(problem));
    }
    const Macro& macro = found->second;
    const std::vector<Name> formals = macro.formals.value_or(std::vector<Name>{});
    const auto actuals = macro.formals ? arguments(use) : std::vector<std::vector<Token>>{};
    if (actuals.size() != formals.size() && !(formals.empty() && actuals.size() == 1 && actuals.front().empty())) {
        throw Problem(
            use.range, messages::argumentCount,
            fmt::format("{} takes {} arguments, but has {} here", textOf(use), formals.size(), actuals.size()));
    }
    Input expansion;
    for (const Token& token : macro.body) {
        const auto formal = isWord(token) ? std::ranges::find(formals, token.text) : formals.end();
        countExpansions(formal == formals.end() ? 1 : actuals[formal - formals.begin()].size(), use);
        if (formal == formals.end())
            expansion.tokens.push_back({use.range, token.kind, token.text});
        else
            std::ranges::copy(actuals[formal - formals.begin()], std::back_inserter(expansion.tokens));
    }
    push(std::move(expansion), use);
}

void Preprocessor::include(const Token& directive) {
    namespace fs = std::filesystem;
    const Token name = expanded();
    if (name.kind != TokenKind::String) throw Problem(directive.range, messages::needsFileName);
    std::string wanted(textOf(name));
    std::ranges::replace(wanted, '\\', '/');
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    // Whatever a fuzzer's input names, it reaches only the working folder.
    wanted = fs::path(wanted).filename();
#endif
    std::vector<fs::path> folders{fs::path(surroundings_.sources.fileOf(name.range.begin).name()).parent_path(), {}};
    folders.insert(folders.end(), surroundings_.includeFolders.begin(), surroundings_.includeFolders.end());
    for (const fs::path& folder : folders) {
        const fs::path path = folder / wanted;
        std::error_code failure;
        if (!fs::is_regular_file(path, failure)) continue;
        if (fs::file_size(path, failure) == 0) return;
        const auto [file, isNew] = surroundings_.files.try_emplace(fs::canonical(path, failure).string());
        if (isNew) file->second = surroundings_.sources.load(path.string(), surroundings_.diagnostics);
        if (file->second != nullptr) push({Lexer(*file->second, surroundings_.names)}, directive);
        return;
    }
    throw Problem(name.range, messages::missingInclude, textOf(name));
}

std::uint64_t Preprocessor::timeOfScale(const Token& directive) {
    constexpr auto numbers = std::to_array<std::string_view>({"1", "10", "100"});
    constexpr auto units = std::to_array<std::string_view>({"fs", "ps", "ns", "us", "ms", "s"});
    const auto* const number = std::ranges::find(numbers, textOf(expanded()));
    const auto* const unit = std::ranges::find(units, textOf(expanded()));
    if (number == numbers.end() || unit == units.end()) throw Problem(directive.range, messages::badTimescale);
    std::uint64_t femtoseconds = 1;
    for (auto zeros = (number - numbers.begin()) + 3 * (unit - units.begin()); zeros > 0; --zeros) femtoseconds *= 10;
    return femtoseconds;
}

void Preprocessor::setTimescale(const Token& directive) {
    settings_.timeUnit = timeOfScale(directive);
    if (expanded().kind != TokenKind::Slash) throw Problem(directive.range, messages::badTimescale);
    settings_.timePrecision = timeOfScale(directive);
    if (settings_.timePrecision > settings_.timeUnit) throw Problem(directive.range, messages::badTimescale);
}

void Preprocessor::setNetType() {
    using enum TokenKind;
    const Token type = expanded();
    constexpr std::array types{Wire, Uwire, Tri, Tri0, Tri1, Wand, Triand, Wor, Trior, Trireg};
    if (std::ranges::count(types, type.kind) == 0 && textOf(type) != "none")
        throw Problem(type.range, messages::badNetType);
    settings_.netType = type.kind == Identifier ? EndOfFile : type.kind;
}

} // namespace vsim::frontend::verilog
