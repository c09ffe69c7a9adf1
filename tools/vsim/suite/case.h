// A regression case, and what came of it.
#pragma once

#include "tools/vsim/system/child.h"

#include <filesystem>

namespace vsim::cli::suite {

struct Case {
    // The folder or the suite file that it comes from.
    std::string group;
    std::string name;
    // As it is shown: the two together.
    std::string title;

    // It runs here, and its paths start here.
    std::filesystem::path folder;
    // None for vectors whose source was not found.
    std::vector<std::string> sources;
    std::optional<std::string> vectors;
    std::vector<std::string> options;

    // The file that holds what it must print.
    std::optional<std::string> expected;
    // The texts of reports that it must make, in this order.
    std::vector<std::string> reports;
    std::optional<Seconds> timeLimit;
};

// Why a file is of no use to a case, if so.
std::optional<std::string> whyUnreadable(const std::filesystem::path& file);

// Why a word may not be among a case's options, if so.
std::optional<std::string> whyNoOption(std::string_view word);

// Failures come in the order in which they decide the exit status.
enum class Status : std::uint8_t { Passed, Failed, BadInput, Unchecked, Broke, OutOfTime, NotRun };

struct Result {
    Status status = Status::NotRun;
    // In one line.
    std::string reason = "interrupted";
    std::vector<std::string> details;
    // How to run it by hand.
    std::string command;
    Seconds took{};
};

} // namespace vsim::cli::suite
