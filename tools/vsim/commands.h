// vsim's commands. Each is a file, and a line in main.cpp.
#pragma once

#include "tools/vsim/call.h"

#include <span>
#include <vector>

namespace vsim::cli {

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
