#include "tools/vsim/options/vector_file.h"

#include "tools/vsim/system/text_file.h"
#include "vhdl-rt/vectors/header.h"

#include <fmt/format.h>

namespace vsim::cli {

std::unique_ptr<rt::Rows> openVectors(Call& call, const rt::Design& design, rt::Harness& harness,
                                      const std::string& path) {
    std::unique_ptr<rt::Rows> rows;
    if (call.world.rank() == 0) rows = rt::readRows(design, harness, openText(path), call.terminal);
    if (const Exit status = call.agree(Exit::Success); status != Exit::Success) throw Quit(status);

    const auto own = std::as_bytes(std::span(harness.header));
    std::vector<std::byte> header(own.begin(), own.end());
    call.world.broadcast(header);
    if (!rows && !header.empty())
        rt::PortNames(design).apply(std::string_view(reinterpret_cast<const char*>(header.data()), header.size()),
                                    harness);

    if (rows && !harness.leftOut.empty()) {
        constexpr std::size_t mostShown = 8;
        const auto shown = std::span(harness.leftOut).first(std::min(harness.leftOut.size(), mostShown));
        call.terminal.note({rows->name()},
                           fmt::format("inputs that the header leaves out keep their defaults: {}{}",
                                       fmt::join(shown, ", "), shown.size() < harness.leftOut.size() ? ", ..." : ""));
    }
    return rows;
}

} // namespace vsim::cli
