// What the user names to get a partition: `auto`, a method or a file.
#pragma once

#include "kernel/options.h"
#include "partition/partition.h"
#include "tools/vsim/commands.h"
#include "tools/vsim/options/arguments.h"

namespace vsim::cli {

struct PartitionChoice {
    // A method comes before a file of the same name. Throws Quit if there is neither.
    static PartitionChoice named(const std::string& name);

    [[nodiscard]] bool isAutomatic() const { return method == nullptr && !file; }
    [[nodiscard]] std::string name() const { return file.value_or(std::string(method ? method->name : "auto")); }

    friend bool operator==(const PartitionChoice&, const PartitionChoice&) = default;

    // At most one is set.
    const partition::Method* method = nullptr;
    std::optional<std::string> file;
};

void addPartitionOption(Arguments& arguments, const std::string& help, PartitionChoice& choice);
void addClusterSizeOption(Arguments& arguments, std::optional<std::uint32_t>& size);

// Makes a partition from the file at `path` agree with the workers. Where the user has left their number open the file
// sets it; else surplus parts share workers, or surplus workers idle, with a note.
partition::Partition fitToWorkers(partition::Partition partition, const std::string& path, kernel::Options& options,
                                  Call& call);

} // namespace vsim::cli
