// Fuzzes the reader of the traces that the neural throttle is trained on.
#include "kernel/neural/trace_file.h"
#include "kernel/options.h"
#include "tests/fuzz/fuzzers.h"
#include "tests/fuzz/rig.h"

namespace vsim::fuzz {

bool tryTrace(std::string_view input) {
    using namespace kernel::neural;
    std::vector<Example> examples;
    try {
        examples = readTrace(pathTo(input));
    } catch (const kernel::OptionError&) {
        return false;
    }
    require(readTrace(pathTo(traceText(examples))).size() == examples.size(), "a trace reads back");
    return true;
}

} // namespace vsim::fuzz
