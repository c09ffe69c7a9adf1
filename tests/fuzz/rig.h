// What the fuzzers share: a check, a source in memory, a file in memory, and a console that nobody reads.
#pragma once

#include "frontend/diagnostics/diagnostics.h"
#include "frontend/netlist/netlist.h"
#include "frontend/text/source_manager.h"
#include "vhdl-rt/run/console.h"

#include <optional>

namespace vsim::fuzz {

// Ends the process with a finding, unless the claim holds.
void require(bool holds, std::string_view claim);

struct Source {
    Source(const std::string& name, std::string_view bytes);

    // Passes on whether a phase succeeded, which it must have done exactly if it has shown no error.
    [[nodiscard]] bool agrees(bool succeeded) const;

    frontend::SourceManager sources;
    frontend::Diagnostics diagnostics{sources};
    const frontend::SourceFile& file;
};

// Nothing if the reader has refused the source.
std::optional<rt::Design> designOf(const Source& source, const std::optional<frontend::Netlist>& netlist);
rt::Design designOfBench(std::string_view text);

// For readers that take a path. It holds the bytes until the next call.
std::string pathTo(std::string_view bytes);

class Silence final : public rt::Console {
public:
    void print(std::string_view) override {}
    void log(std::string_view) override {}
    void note(const rt::Where&, std::string_view) override {}
    void warning(const rt::Where&, std::string_view) override {}
    void error(const rt::Where&, std::string_view) override {}
};

} // namespace vsim::fuzz
