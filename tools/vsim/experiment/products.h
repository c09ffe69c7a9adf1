// The files that `vsim partition` writes: the figures, the graph and the partitions.
#pragma once

#include "tools/vsim/experiment/findings.h"
#include "tools/vsim/placement/planner.h"
#include "tools/vsim/system/output_file.h"

namespace vsim::cli {

// A line of the table to be. A file has its own number of parts.
struct Candidate {
    PartitionChoice choice;
    std::uint32_t parts = 0;
};

class Products {
public:
    void addOptions(Arguments& arguments);

    [[nodiscard]] bool isGraphAlone() const { return graphPath_ && !jsonPath_ && !htmlPath_ && !partitionPath_; }

    // Before any work is spent. Throws like OutputFile.
    void prepare(std::span<const Candidate> candidates, FileUses& uses);
    // Whether one of the files takes the table's place.
    [[nodiscard]] bool takeStandardOutput() const { return onStandardOutput_; }

    // There is a finding for each candidate.
    void write(std::span<const Finding> findings, Planner& planner, bool profiled, const std::string& command) const;

private:
    [[nodiscard]] std::vector<std::string> partitionPaths(std::span<const Candidate> candidates) const;

    std::optional<std::string> jsonPath_;
    std::optional<std::string> htmlPath_;
    std::optional<std::string> graphPath_;
    std::optional<std::string> partitionPath_;
    std::optional<OutputFile> json_;
    std::optional<OutputFile> html_;
    std::optional<OutputFile> graph_;
    std::vector<OutputFile> partitions_;
    bool onStandardOutput_ = false;
};

} // namespace vsim::cli
