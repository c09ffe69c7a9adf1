#include "tests/fuzz/rig.h"

#include "elaborate/netlist/elaborate_netlist.h"
#include "frontend/netlist/read_netlist.h"
#include "frontend/text/encoding.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>

namespace vsim::fuzz {

void require(bool holds, std::string_view claim) {
    if (holds) return;
    fmt::print(stderr, "finding: it is not true that {}\n", claim);
    std::abort();
}

Source::Source(const std::string& name, std::string_view bytes)
    : file(sources.add(name, frontend::decodeText(std::string(bytes)))) {}

bool Source::agrees(bool succeeded) const {
    require(succeeded != diagnostics.hasErrors(), "a phase fails exactly if it has reported an error");
    require(succeeded || !diagnostics.text().empty(), "a failure is explained");
    return succeeded;
}

std::optional<rt::Design> designOf(const Source& source, const std::optional<frontend::Netlist>& netlist) {
    if (!source.agrees(netlist.has_value())) return std::nullopt;
    return elaborate::elaborateNetlist(*netlist, source.sources);
}

rt::Design designOfBench(std::string_view text) {
    Source source("fixed.bench", text);
    return designOf(source, frontend::readNetlist(source.file, source.diagnostics)).value();
}

std::string pathTo(std::string_view bytes) {
    static const int file = memfd_create("input", MFD_CLOEXEC);
    require(ftruncate(file, 0) == 0 && pwrite(file, bytes.data(), bytes.size(), 0) == std::ssize(bytes),
            "a file can be made in memory");
    return fmt::format("/proc/self/fd/{}", file);
}

} // namespace vsim::fuzz
