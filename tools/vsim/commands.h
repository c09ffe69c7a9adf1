// vsim's commands. Each is a file, and a line in main.cpp.
#pragma once

#include "kernel/world.h"
#include "tools/vsim/exit.h"
#include "tools/vsim/terminal.h"

#include <optional>
#include <span>
#include <vector>

namespace vsim::cli {

// One call of vsim, on one rank.
class Call {
public:
    explicit Call(std::vector<std::string> words) : words(std::move(words)), terminal(world.rank() == 0) {}

    // Gives every rank the status of the first that has failed, and lets that one say why. Before ranks work together
    // they agree on Success, which meets the last agreement of a rank that has already given up.
    Exit agree(Exit status) {
        if (failure_) return *failure_;
        const kernel::World::Verdict verdict = world.agree(static_cast<int>(status));
        if (verdict.status == 0) return Exit::Success;
        if (verdict.rank == world.rank()) terminal.releaseHeldMessages();
        failure_ = static_cast<Exit>(verdict.status);
        return *failure_;
    }

    // Without the program's and the command's name.
    std::vector<std::string> words;
    kernel::World world;
    Terminal terminal;

private:
    std::optional<Exit> failure_;
};

Exit simulate(Call& call);
Exit check(Call& call);
Exit convert(Call& call);
Exit generate(Call& call);
Exit comparePartitions(Call& call);
Exit model(Call& call);
Exit test(Call& call);
Exit train(Call& call);
Exit runSweep(Call& call);

bool isCommand(std::string_view word);

// What the words of a run say, for a command that starts such runs.
struct RunOutline {
    bool isSimulated = false;
    std::vector<std::string> inputs;
};

// Both throw for a wrong call, as the run would. A model's parameters are checked only if it is built.
RunOutline outlineSimulation(std::span<const std::string> words, Call& call);
RunOutline outlineModel(std::span<const std::string> words, bool builds, Call& call);

} // namespace vsim::cli
