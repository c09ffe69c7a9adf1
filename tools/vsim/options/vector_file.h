// Opens the vectors on rank 0, and gives every rank the columns that their header names.
#pragma once

#include "tools/vsim/commands.h"
#include "vhdl-rt/vectors/rows.h"

namespace vsim::cli {

// Every rank must call it. Only rank 0 gets rows.
std::unique_ptr<rt::Rows> openVectors(Call& call, const rt::Design& design, rt::Harness& harness,
                                      const std::string& path);

} // namespace vsim::cli
