// vsim generate: makes a circuit of a given kind and size.
#include "circuits/generate/generators.h"
#include "tools/vsim/commands.h"
#include "tools/vsim/options/netlist_output.h"

#include <fmt/core.h>

namespace vsim::cli {
namespace {

std::string describeKinds() {
    std::string text = "Makes a circuit of gates that take 1 ns each. The kinds, with their parameters:";
    for (const circuits::Generator& generator : circuits::generators()) {
        text += fmt::format("\n  {:<26}{}", generator.name, generator.summary);
        for (const circuits::Parameter& parameter : generator.parameters) {
            text += fmt::format("\n    {:<24}{}, from {} to {} (default: {})", parameter.name, parameter.summary,
                                parameter.least, parameter.most, parameter.standard);
        }
    }
    return text;
}

} // namespace

Exit generate(Call& call) {
    Arguments arguments("vsim generate KIND [-g NAME=VALUE]... -o OUT", describeKinds());
    arguments.example("vsim generate multiplier -o mul.bench", "at its default size");
    arguments.example("vsim generate multiplier -g width=64 -o mul.v", "larger, as Verilog");
    std::optional<std::string> kind;
    std::vector<circuits::Setting> settings;
    NetlistOutput output;
    arguments.option("-g", "NAME=VALUE", "Set a parameter",
                     [&](const std::string& text) { settings.push_back(assignment(text)); });
    output.addOption(arguments);
    arguments.operands([&](const std::string& word) {
        if (kind)
            throw usageError(
                fmt::format("'{}' comes after the kind '{}'; parameters follow -g, and the output -o", word, *kind));
        kind = word;
    });
    arguments.parse(call.words, call.terminal);
    if (!kind) throw usageError("no kind of circuit is given; vsim generate --help lists them");

    output.write(call, {}, [&] {
        try {
            return circuits::generate(*kind, settings);
        } catch (const std::invalid_argument& error) {
            throw usageError(error.what());
        }
    });
    return Exit::Success;
}

} // namespace vsim::cli
