#include "frontend/verilog/library.h"

#include "frontend/verilog/messages.h"
#include "frontend/verilog/parse.h"

#include <filesystem>

namespace vsim::frontend::verilog {
namespace {

bool hasOnlyDirectives(const SourceFile* file, NameTable& names) {
    using enum TokenKind;
    for (Lexer lexer(*file, names);;) {
        const TokenKind kind = lexer.next(Lexer::Mode::Plain).kind;
        if (kind == EndOfFile) return true;
        if (kind == Module || kind == Macromodule || kind == Primitive) return false;
    }
}

} // namespace

// Sources come in any order. So those with nothing but directives are read first, and one that uses an unknown macro
// waits for the rest. Macros outlive their source; a timescale does only if the source has no module.
Library::Library(std::vector<const SourceFile*> files, const PreprocessorOptions& options, SourceManager& sources,
                 Diagnostics& diagnostics)
    : sources_(sources), diagnostics_(diagnostics), names_(makeNameTable()) {
    Surroundings surroundings{sources, names_, diagnostics, options.includeFolders};
    for (const SourceFile* file : files) {
        std::error_code failure;
        const std::filesystem::path path = std::filesystem::canonical(file->name(), failure);
        if (!failure) surroundings.files.emplace(path.string(), file);
    }
    std::ranges::stable_partition(files, [&](const SourceFile* file) { return hasOnlyDirectives(file, names_); });
    for (const auto& [name, text] : options.macros)
        files.insert(files.begin(), &sources.add("-D " + name, fmt::format("`define {} {}", name, text)));
    std::reverse(files.begin(), files.begin() + std::ssize(options.macros));

    for (bool mayWait = true; !files.empty();) {
        std::vector<const SourceFile*> waiting;
        for (const SourceFile* file : files) {
            auto macros = surroundings.macros;
            const Parse result = parse(*file, surroundings, arena_);
            if (result.problem && result.problem->isUnknownMacro && mayWait) {
                surroundings.macros = std::move(macros);
                waiting.push_back(file);
            } else if (result.problem) {
                diagnostics.report(result.problem->where, {result.problem->severity, "{}"}, result.problem->text);
            } else if (result.units.empty()) {
                surroundings.settings = result.settings;
            }
            for (const Unit& unit : result.units) add(unit);
        }
        mayWait = waiting.size() < files.size();
        files = std::move(waiting);
    }
}

void Library::add(const Unit& unit) {
    const auto [known, isNew] = indexOf_.try_emplace(unit.name().text, units_.size());
    if (isNew) return units_.push_back(unit);
    // A file may be both included and named.
    const Node& other = units_[known->second].name();
    if (other.begin == unit.name().begin) return;
    diagnostics_.report(unit.name().range(), messages::redefined, text(other))
        .note(other.range(), messages::definedHere);
}

const Unit* Library::find(Name name) const {
    const auto found = indexOf_.find(name);
    return found == indexOf_.end() ? nullptr : &units_[found->second];
}

const Node* Library::expression(const std::string& text, const std::string& origin) {
    Surroundings surroundings{sources_, names_, diagnostics_};
    const SourceFile& file = sources_.add(origin, fmt::format("module m; parameter p = (\n{}\n); endmodule", text));
    const Parse result = parse(file, surroundings, arena_);
    if (result.units.size() != 1 || result.units.front().syntax->size != 2) return nullptr;
    const Node& declaration = result.units.front().syntax->back();
    return declaration.size == 2 ? &declaration.back().back() : nullptr;
}

} // namespace vsim::frontend::verilog
