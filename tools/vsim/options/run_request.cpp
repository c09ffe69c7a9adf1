#include "tools/vsim/options/run_request.h"

#include "tools/vsim/options/vector_file.h"

#include <fmt/core.h>

namespace vsim::cli {
namespace {

constexpr std::uint64_t any = std::numeric_limits<std::uint64_t>::max();
constexpr std::uint64_t mostDeltas = 4'000'000'000;

rt::ir::Severity severity(const std::string& name) {
    return static_cast<rt::ir::Severity>(choice(name, {"note", "warning", "error", "failure"}));
}

void addRunOptions(Arguments& arguments, RunRequest& request) {
    arguments.option("--stop-time", "T", "Default: the end of the vectors, or when nothing is left to do",
                     [&](const std::string& time) {
                         request.kernel.stopTime = rt::parseTime(time);
                         request.simulation.endsWithVectors = false;
                     });
    arguments.option("--assert-level", "LEVEL", "The severity that stops the run (default: failure)",
                     [&](const std::string& name) { request.simulation.assertLevel = severity(name); });
    arguments.option("--fail-level", "LEVEL", "The severity that makes the exit status 1 (default: error)",
                     [&](const std::string& name) { request.simulation.failLevel = severity(name); });
    arguments.option("--ieee-warnings", "on|off|off-at-0", "Warnings of the built-in packages (default: off-at-0)",
                     [&](const std::string& name) {
                         request.simulation.ieeeWarnings =
                             static_cast<rt::IeeeWarnings>(choice(name, {"on", "off", "off-at-0"}));
                     });
    arguments.option("--delta-limit", "N", "Default: 10,000 more than the design's zero-delay depth",
                     [&](const std::string& count) {
                         request.simulation.deltaLimit = static_cast<std::uint32_t>(wholeNumber(count, 1, mostDeltas));
                     });
}

void addVectorOptions(Arguments& arguments, RunRequest& request) {
    arguments.group("Vectors");
    arguments.option("--period", "T", "The time that each vector takes (default: 1us)", [&](const std::string& time) {
        request.harness.schedule.period = rt::parseTime(time);
        if (request.harness.schedule.period < 4) throw usageError("a period must be at least 4fs");
    });
    arguments.option("--clock", "NAME|none", "A clock port, in place of those that are inferred",
                     [&](const std::string& name) {
                         if (!request.harness.clocks) request.harness.clocks.emplace();
                         if (name != "none") request.harness.clocks->push_back(name);
                     });
    arguments.option("--random", "N", "N random vectors instead of a file",
                     [&](const std::string& count) { request.random = wholeNumber(count, 0, any); });
    arguments.option("--seed", "S", "Their seed, and that of partitioning (default: 1)",
                     [&](const std::string& seed) { request.seed = wholeNumber(seed, 0, any); });
}

} // namespace

void RunRequest::addOptions(Arguments& arguments) {
    sources.addDesignOptions(arguments);
    addRunOptions(arguments, *this);
    addVectorOptions(arguments, *this);
    arguments.operands([this](const std::string& path) {
        if (Sources::isSource(path))
            sources.add(path);
        else if (const auto first = std::exchange(vectors, path))
            throw usageError(fmt::format(
                "both {} and {} would be the vectors; a source ends in .vhd, .vhdl, .vho, .v, .bench or .isc", *first,
                path));
    });
}

void RunRequest::check() const {
    if (vectors && random) throw usageError(fmt::format("--random and {} both give the vectors; choose one", *vectors));
}

std::vector<std::string> RunRequest::inputs() const {
    std::vector<std::string> paths = sources.paths();
    if (vectors) paths.push_back(*vectors);
    return paths;
}

std::unique_ptr<rt::Rows> RunRequest::openRows(Call& call, const rt::Design& design, rt::Harness& columns) const {
    if (vectors) return openVectors(call, design, columns, *vectors);
    return call.world.rank() == 0 ? rt::randomRows(design, columns, *random, seed) : nullptr;
}

} // namespace vsim::cli
