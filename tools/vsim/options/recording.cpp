#include "tools/vsim/options/recording.h"

#include "tools/vsim/exit.h"

#include <filesystem>

namespace vsim::cli {

void Recording::addOptions(Arguments& arguments) {
    arguments.option("--record", "FILE", "Writes header, inputs and outputs: vectors that check later runs",
                     [this](const std::string& path) { path_ = path == "-" ? "/dev/stdout" : path; });
    arguments.option(
        "--format", "text|csv|none", "How outputs are printed (default: text)",
        [this](const std::string& name) { format_ = static_cast<rt::Format>(choice(name, {"text", "csv", "none"})); });
}

void Recording::prepare(FileUses& uses) {
    if (!path_) return;
    file_.emplace(*path_, uses);
    if (!file_->isStandardOutput()) return;
    if (format_.value_or(rt::Format::None) != rt::Format::None)
        throw usageError("--record and --format would both write to standard output; choose one");
    format_ = rt::Format::None;
}

rt::SampleOptions Recording::start(const rt::Design& design, const rt::Harness& harness) {
    if (file_) {
        const bool csv = rt::sameWord(std::filesystem::path(*path_).extension().string(), ".csv");
        OutputStream& stream = stream_.emplace(*file_);
        recorder_.emplace(design, harness, [&stream](std::string_view text) { stream.append(text); }, csv);
    }
    return {format_.value_or(rt::Format::Text), recorder_ ? &*recorder_ : nullptr};
}

void Recording::finish(bool whole, rt::Console& console) {
    if (!stream_) return;
    if (whole || !stream_->isDraft())
        stream_->commit();
    else if (kernel::pendingInterrupt() != SIGPIPE)
        console.note({}, "the run did not come to its end, so " + *path_ + " is not written");
}

} // namespace vsim::cli
