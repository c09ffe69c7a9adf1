#include "frontend/netlist/read_netlist.h"

#include "frontend/diagnostics/diagnostics.h"
#include "frontend/netlist/bench_reader.h"
#include "frontend/netlist/bench_scanner.h"
#include "frontend/netlist/gate_kinds.h"
#include "frontend/netlist/isc_reader.h"
#include "frontend/netlist/messages.h"
#include "frontend/text/source_manager.h"

#include <algorithm>
#include <array>

namespace vsim::frontend {
namespace {

// Rests on the first line that is a comment in neither format.
BenchScanner firstStatement(std::string_view text) {
    BenchScanner scanner(text);
    for (scanner.skipLineEnds(); scanner.upcoming().starts_with('*'); scanner.skipLineEnds()) scanner.skipRestOfLine();
    return scanner;
}

// A line of .isc opens with two words, and one of .bench has a mark after its first. The first line that is one or
// the other decides, so that an error is told in the terms of the right format.
bool isIsc(BenchScanner scanner) {
    for (; !scanner.atEnd(); scanner.skipLineEnds()) {
        const std::string_view first = scanner.netName();
        if (scanner.accept('=') || first.ends_with(')') || scanner.accept('(')) return false;
        if (!first.empty() && first.front() >= '0' && first.front() <= '9' && !scanner.word().empty()) return true;
        scanner.skipRestOfLine();
    }
    return false;
}

bool holdsNulOutsideComments(std::string_view text) {
    for (std::size_t at = text.find('\0'); at != std::string_view::npos; at = text.find('\0', text.find('\n', at))) {
        const std::size_t mark = text.find_last_of("#*\n", at);
        if (mark == std::string_view::npos || text[mark] == '\n') return true;
    }
    return false;
}

} // namespace

// One error that says what the file is serves better than one for each of its lines.
std::optional<Netlist> readNetlist(const SourceFile& file, Diagnostics& diagnostics) {
    const BenchScanner scanner = firstStatement(file.text());
    const std::string_view first = scanner.upcoming();
    const auto opens = [&](std::string_view tag) { return spells(first.substr(0, tag.size()), tag); };
    if (scanner.atEnd())
        diagnostics.reportAt({.file = file.name()}, netlist_messages::noStatements);
    else if (std::ranges::any_of(std::array{"<!", "<?XML", "<HTML", "<HEAD", "<BODY", "<META"}, opens))
        diagnostics.report(file.range(first), netlist_messages::webPage);
    else if (holdsNulOutsideComments(file.text()))
        diagnostics.reportAt({.file = file.name()}, netlist_messages::notText);
    else
        return isIsc(scanner) ? readIsc(file, diagnostics) : readBench(file, diagnostics);
    return std::nullopt;
}

} // namespace vsim::frontend
