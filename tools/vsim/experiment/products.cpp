#include "tools/vsim/experiment/products.h"

#include "partition/graph_file.h"
#include "tools/vsim/placement/partition_file.h"

#include <fmt/core.h>

#include <filesystem>

namespace vsim::cli {

void Products::addOptions(Arguments& arguments) {
    const auto into = [](std::optional<std::string>& path) {
        return [&path](const std::string& text) { path = text == "-" ? "/dev/stdout" : text; };
    };
    arguments.option("--json", "FILE", "Write the table as JSON", into(jsonPath_));
    arguments.option("--html", "FILE", "Write it as a page with charts", into(htmlPath_));
    arguments.option("-o,--output", "FILE|DIR", "Write the partition for --partition; several go to DIR/METHOD.K.part",
                     into(partitionPath_));
    arguments.option("--graph", "FILE", "Write the graph in METIS's format; vectors weight it by activity",
                     into(graphPath_));
}

void Products::prepare(std::span<const Candidate> candidates, FileUses& uses) {
    const auto checked = [&](const std::string& path) {
        OutputFile file(path, uses);
        if (file.isStandardOutput() && std::exchange(onStandardOutput_, true))
            throw usageError("two options would both write to standard output");
        return file;
    };
    if (jsonPath_) json_ = checked(*jsonPath_);
    if (htmlPath_) html_ = checked(*htmlPath_);
    if (graphPath_) graph_ = checked(*graphPath_);
    for (const std::string& path : partitionPaths(candidates)) partitions_.push_back(checked(path));
}

// Makes their folder, if they need one.
std::vector<std::string> Products::partitionPaths(std::span<const Candidate> candidates) const {
    namespace fs = std::filesystem;
    if (!partitionPath_) return {};
    const fs::path folder = *partitionPath_;
    std::error_code failure;
    if (!fs::is_directory(folder, failure)) {
        if (folder.empty() || (candidates.size() == 1 && folder.has_filename())) return {folder};
        if (fs::exists(folder, failure))
            throw usageError(
                fmt::format("{} partitions need a folder, and {} is none", candidates.size(), *partitionPath_));
        fs::create_directories(folder, failure);
        if (failure) throw Quit(Exit::Broke, fmt::format("cannot make {}: {}", *partitionPath_, failure.message()));
    }
    std::vector<std::string> paths;
    for (const auto& [choice, parts] : candidates) {
        const std::string stem =
            choice.file ? fs::path(*choice.file).filename().string() : fmt::format("{}.{}", choice.name(), parts);
        paths.push_back(folder / (stem + ".part"));
    }
    return paths;
}

void Products::write(std::span<const Finding> findings, Planner& planner, bool profiled,
                     const std::string& command) const {
    if (json_) json_->write(findingsJson(findings));
    if (html_) html_->write(findingsHtml(findings, command));
    if (graph_) graph_->write(partition::metisGraphFile(planner.graph(profiled)));
    for (std::size_t index = 0; index < partitions_.size(); ++index)
        partitions_[index].write(partitionFileText(planner.design(), planner.graph(false), findings[index].partition));
}

} // namespace vsim::cli
