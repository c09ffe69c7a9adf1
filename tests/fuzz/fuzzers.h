// What each fuzzer does with one input. It returns whether its reader accepted the input.
#pragma once

#include "tests/fuzz/mutator.h"

#include <string_view>

namespace vsim::fuzz {

bool tryVhdl(std::string_view input);
bool tryVerilog(std::string_view input);
bool tryBench(std::string_view input);
bool tryIsc(std::string_view input);
bool tryVectors(std::string_view input);
bool tryPartition(std::string_view input);
bool tryWeights(std::string_view input);
bool tryTrace(std::string_view input);

const Dialect& vhdlDialect();
const Dialect& verilogDialect();

} // namespace vsim::fuzz
