// The file that vsim train writes and --throttle neural:FILE reads, and how it reaches every rank.
#pragma once

#include "kernel/neural/perceptron.h"
#include "kernel/options.h"
#include "kernel/world.h"

namespace vsim::kernel::neural {

// It reads back exactly.
std::string weightsText(const Perceptron& network);

// Throws OptionError.
Perceptron readWeights(const std::string& path);

// The file that the throttle names, if any.
std::optional<std::string> weightsFileOf(const Options& options);

// On rank 0, reads that file into the options, unless they have it. Throws OptionError there. A run does this itself,
// so it is for those who would fail before they spend any work.
void loadWeights(Options& options, const World& world);

// Gives every rank the weights of rank 0, which must have loaded them.
void shareWeights(Options& options, World& world);

} // namespace vsim::kernel::neural
