#include "tools/vsim/options/netlist_output.h"

#include "tools/vsim/system/output_file.h"

#include <fmt/format.h>

namespace vsim::cli {
namespace {

std::string extensions() {
    std::vector<std::string_view> all;
    for (const circuits::Format& format : circuits::formats()) all.push_back(format.extension);
    return fmt::to_string(fmt::join(all, ", "));
}

} // namespace

void NetlistOutput::addOption(Arguments& arguments) {
    arguments.option("-o,--output", "OUT", "The file to write. Its ending picks the format: " + extensions(),
                     [this](const std::string& path) {
                         path_ = path;
                         format_ = circuits::formatOf(path);
                         if (!format_) throw usageError(fmt::format("'{}' ends in none of {}", path, extensions()));
                     });
}

void NetlistOutput::write(Call& call, std::span<const std::string> inputs,
                          const std::function<rt::Design()>& make) const {
    if (!format_) throw usageError("no output is given; name one with -o, ending in one of " + extensions());
    if (call.world.rank() != 0) return;
    call.files.addInputs(inputs);
    const OutputFile file(path_, call.files);
    const rt::Design design = make();
    call.files.addDesign(design);
    try {
        const circuits::Written written = circuits::write(design, *format_);
        for (const circuits::Caveat& caveat : written.caveats)
            call.terminal.warning(rt::Where::of(design, caveat.place), caveat.text);
        file.write(written.text);
    } catch (const circuits::NotSupported& refusal) {
        throw rt::InputError(design, refusal.place, fmt::format("not supported: {}", refusal.what()));
    }
}

} // namespace vsim::cli
