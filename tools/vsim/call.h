// One call of vsim, on one rank.
#pragma once

#include "kernel/process/signals.h"
#include "kernel/world.h"
#include "tools/vsim/exit.h"
#include "tools/vsim/system/file_uses.h"
#include "tools/vsim/system/terminal.h"

#include <optional>
#include <vector>

namespace vsim::cli {

class Call {
public:
    explicit Call(std::vector<std::string> words) : words(std::move(words)), terminal(world.rank() == 0) {}

    // Gives every rank the status of the first that has failed, and lets that one say why. Before ranks work together
    // they agree on Success, which meets the last agreement of a rank that has already given up.
    Exit agree(Exit status);

    // Both wait for all ranks, and throw Quit if one has given up. These throw kernel::OptionError if the ranks have
    // different options, or different texts behind `design`.
    void requireSameOptions(std::string_view operand = {});
    void requireSameDesign(const rt::Design& design);

    kernel::SignalHandlers signalHandlers;
    // Without the program's and the command's name.
    std::vector<std::string> words;
    kernel::World world;
    Terminal terminal;
    FileUses files;

private:
    void requireSame(std::string_view what, std::string_view text);
    void explainFailure();

    std::optional<Exit> failure_;
};

} // namespace vsim::cli
