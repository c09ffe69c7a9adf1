#include "frontend/syntax/parse.h"

#include "frontend/syntax/builder/tree_builder.h"
#include "frontend/syntax/messages.h"
#include "frontend/syntax/parser/recognize.h"

#include <algorithm>
#include <optional>

namespace vsim::frontend::syntax {
namespace {

struct Attempt {
    const DesignFile* tree = nullptr;
    Findings findings;
    std::vector<SyntaxError> errors;
};

class FileParser {
public:
    FileParser(const SourceFile& file, Standard standard, NameTable& names, Arena& arena)
        : file_(file), standard_(standard), names_(names), arena_(arena), words_(standard) {}

    // Older code may use as identifiers the words that later standards reserve. Where any standard will do, an error at
    // such a word is reason to try again without it. That counts only if it gets the parser past the next semicolon.
    Attempt parse() {
        Attempt best = attempt(words_);
        if (standard_ != Standard::Any || best.errors.empty()) return best;
        for (SyntaxError error = best.errors.front();;) {
            std::optional<Attempt> further = attemptWithout(error.found.kind, error);
            if (!further) further = attemptWithout(error.previous.kind, error);
            if (!further) return best;
            if (further->errors.empty()) return std::move(*further);
            error = further->errors.front();
            if (offsetOf(error) > file_.text().find(';', offsetOf(best.errors.front()))) best = std::move(*further);
        }
    }

private:
    Attempt attempt(const ReservedWords& words) {
        Attempt result;
        Lexer lexer(file_, standard_, words);
        TreeBuilder builder({file_, standard_, names_, arena_, result.findings});
        result.errors = recognize(lexer, builder, Path::Fast).errors;
        result.tree = builder.result();
        if (!result.errors.empty()) findUnclosed(result.errors.back(), words);
        return result;
    }

    // The parser keeps only the latest tokens, so an early one is read again.
    void findUnclosed(SyntaxError& error, const ReservedWords& words) const {
        if (!error.unclosedIndex) return;
        Lexer lexer(file_, standard_, words);
        for (std::uint32_t index = 0; index <= *error.unclosedIndex; ++index) lexer.read({&error.unclosed, 1});
    }

    // Succeeds if that gets the parser past `error`.
    std::optional<Attempt> attemptWithout(TokenKind word, const SyntaxError& error) {
        ReservedWords fewer = words_;
        if (!fewer.release(word)) return std::nullopt;
        Attempt result = attempt(fewer);
        if (!result.errors.empty() && offsetOf(result.errors.front()) <= offsetOf(error)) return std::nullopt;
        words_ = fewer;
        return result;
    }

    std::size_t offsetOf(const SyntaxError& error) const { return file_.offset(error.found.range.begin); }

    const SourceFile& file_;
    Standard standard_;
    NameTable& names_;
    Arena& arena_;
    ReservedWords words_;
};

// Names what the file is instead, if its very first token is wrong and shows that it is no source at all.
const Message* foreignFormat(const SyntaxError& error, const SourceFile& file) {
    if (error.previous.range.valid()) return nullptr;
    if (error.found.kind == TokenKind::Less) return &messages::webPage;
    const auto isControl = [](char byte) {
        return static_cast<unsigned char>(byte) < '\t' || (byte > '\r' && byte < '\x1A');
    };
    return std::ranges::any_of(file.text().substr(0, 1024), isControl) ? &messages::binaryFile : nullptr;
}

} // namespace

const DesignFile* parse(const SourceFile& file, Standard standard, NameTable& names, Arena& arena,
                        Diagnostics& diagnostics) {
    Attempt attempt = FileParser(file, standard, names, arena).parse();
    if (const Message* format = attempt.errors.empty() ? nullptr : foreignFormat(attempt.errors.front(), file)) {
        const Position position = file.position(attempt.errors.front().found.range.begin);
        diagnostics.reportAt({file.name(), position.line, position.column}, *format);
        return nullptr;
    }
    for (const SyntaxError& error : attempt.errors) explain(error, file, standard, attempt.findings);
    attempt.findings.reportTo(diagnostics);
    return attempt.findings.empty() ? attempt.tree : nullptr;
}

} // namespace vsim::frontend::syntax
