#include "kernel/neural/trace_file.h"

#include "kernel/neural/number_file.h"

#include <fmt/format.h>

#include <algorithm>

namespace vsim::kernel::neural {
namespace {

constexpr NumberFile::Format traceFormat{.kind = "trace", .version = 1, .mostMebibytes = 64, .largest = 1};

} // namespace

std::string traceText(std::span<const Example> examples) {
    std::string text = traceFormat.heading() +
                       "\n# event source destination source-lead destination-lead rollbacks steps-undone undone\n";
    for (const Example& example : examples)
        text += fmt::format("{:.3f} {}\n", fmt::join(example.inputs, " "), example.undone != 0 ? 1 : 0);
    return text.append(NumberFile::lastLine);
}

std::vector<Example> readTrace(const std::string& path) {
    NumberFile file(path, traceFormat);
    std::vector<Example> examples;
    for (std::array<float, std::tuple_size_v<Inputs> + 1> row{}; file.read(row);) {
        Example example{.undone = row.back()};
        if (example.undone != 0 && example.undone != 1)
            file.fail("the last number says whether the step was undone, and must be 0 or 1");
        std::copy_n(row.begin(), example.inputs.size(), example.inputs.begin());
        examples.push_back(example);
    }
    return examples;
}

} // namespace vsim::kernel::neural
