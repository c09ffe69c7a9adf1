// Reads a suite file, which is TOML. docs/regression.md describes its keys.
#pragma once

#include "tools/vsim/suite/case.h"

namespace vsim::cli::suite {

// Tells a suite from the TOML files of other tools: it is called suite.toml, or has a [[case]].
bool looksLikeSuite(const std::filesystem::path& file);

// Throws rt::InputError, at the place of the first fault.
std::vector<Case> readSuite(const std::filesystem::path& file);

} // namespace vsim::cli::suite
