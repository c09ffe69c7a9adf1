// The modules and primitives of all Verilog sources.
#pragma once

#include "frontend/verilog/tree.h"

#include <unordered_map>
#include <vector>

namespace vsim::frontend {
class Diagnostics;
class SourceFile;
class SourceManager;
} // namespace vsim::frontend

namespace vsim::frontend::verilog {

struct PreprocessorOptions {
    std::vector<std::string> includeFolders;
    // Names and their text.
    std::vector<std::pair<std::string, std::string>> macros;
};

class Library {
public:
    // Reads the files, and reports the first error of each.
    Library(std::vector<const SourceFile*> files, const PreprocessorOptions& options, SourceManager& sources,
            Diagnostics& diagnostics);

    const std::vector<Unit>& units() const { return units_; }
    // Null if there is none.
    const Unit* find(Name name) const;

    NameTable& names() { return names_; }
    std::string_view text(const Node& token) const { return names_.text(token.text); }

    // Parses text from the command line, which messages call `origin`. Gives null if it is no expression.
    const Node* expression(const std::string& text, const std::string& origin);

private:
    void add(const Unit& unit);

    SourceManager& sources_;
    Diagnostics& diagnostics_;
    NameTable names_;
    Arena arena_;
    std::vector<Unit> units_;
    std::unordered_map<Name, std::size_t> indexOf_;
};

} // namespace vsim::frontend::verilog
