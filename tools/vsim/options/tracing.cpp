#include "tools/vsim/options/tracing.h"

#include "kernel/neural/trace_file.h"
#include "kernel/run.h"
#include "tools/vsim/exit.h"

namespace vsim::cli {

void Tracing::addOption(Arguments& arguments) {
    arguments.option("--trace", "FILE", "Write each step and whether it was undone, for vsim train",
                     [this](const std::string& path) { path_ = path; });
}

void Tracing::prepare(FileUses& uses) {
    if (path_) file_.emplace(*path_, uses);
}

void Tracing::attach(kernel::Options& options, const kernel::World& world) const {
    // About 9 MB of text.
    constexpr std::uint32_t mostExamples = 200'000;
    if (!path_) return;
    if (kernel::syncOf(options, world) != kernel::Sync::Optimistic)
        throw usageError("--trace needs an optimistic run, such as one with -j 2 or --machine N");
    options.examplesPerWorker = mostExamples / kernel::workerCount(options, world);
}

void Tracing::write(const kernel::Statistics& run) const {
    if (file_) file_->write(kernel::neural::traceText(run.trace));
}

} // namespace vsim::cli
