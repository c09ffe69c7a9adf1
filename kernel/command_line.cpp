#include "kernel/command_line.h"

#include "kernel/core/parse_number.h"

#include <fmt/core.h>

#include <limits>

namespace vsim::kernel {
namespace {

Flag policyFlag(const std::string& name, PolicyKind kind, std::string& chosen) {
    std::string help;
    for (const PolicyHelp& policy : policyHelp(kind))
        help += fmt::format("{}{}: {}{}", help.empty() ? "" : "\n", policy.usage, policy.summary,
                            help.empty() ? " (default)" : "");
    return {name, "POLICY", help, [&chosen](const std::string& policy) { chosen = policy; }};
}

std::uint32_t parseCount(std::string_view text, std::uint32_t most) {
    return static_cast<std::uint32_t>(parseWholeNumber(text, 1, most));
}

} // namespace

std::vector<Flag> flagsOf(Options& options) {
    return {
        {"-j", "N|auto", "Worker threads of this process (auto: as many as pay)",
         [&](const std::string& count) {
             options.threadsAreGiven = count != "auto";
             options.threads = options.threadsAreGiven ? parseCount(count, 1024) : 1;
         }},
        {"--sync", "KIND", "auto, sequential, optimistic, conservative or rollback-check",
         [&](const std::string& name) { options.sync = parseSync(name); }},
        {"--machine", "N", "Run on a simulated machine of N processors",
         [&](const std::string& count) { options.machine = parseCount(count, 4096); }},
        {"--machine-seed", "S", "Give that machine jitter",
         [&](const std::string& seed) {
             options.machineSeed = parseWholeNumber(seed, 0, std::numeric_limits<std::uint64_t>::max());
         }},
        {"--machine-cost", "NAME=V,...", "Its costs: event, send, cancel, latency, checkpoint, migrate, gvt",
         [&](const std::string& list) { options.costs = parseMachineCosts(list); }},
        {"--machine-slow", "P=F,...", "Its processor P, counted from 0, takes F times as long",
         [&](const std::string& list) { options.slowProcessors = parseSlowProcessors(list); }},
        policyFlag("--scheduler", PolicyKind::Scheduler, options.scheduler),
        policyFlag("--checkpoint", PolicyKind::Checkpoint, options.checkpoint),
        policyFlag("--cancellation", PolicyKind::Cancellation, options.cancellation),
        policyFlag("--throttle", PolicyKind::Throttle, options.throttle),
        policyFlag("--balance", PolicyKind::Balance, options.balance),
        policyFlag("--flow", PolicyKind::Flow, options.flow),
        {"--memory-limit", "SIZE", "Cap on Time Warp's history, such as 64M (default: a share of the memory)",
         [&](const std::string& size) { options.memoryLimit = parseSize(size); }},
    };
}

std::uint64_t parseWholeNumber(std::string_view text, std::uint64_t least, std::uint64_t most) {
    const auto number = parseNumber<std::uint64_t>(text);
    if (!number || *number < least || *number > most)
        throw OptionError(fmt::format("'{}' is no whole number from {} to {}", text, least, most));
    return *number;
}

std::string helpOf(std::string_view name, std::string_view value, std::string_view help) {
    constexpr std::size_t indent = 28;
    std::string text = fmt::format("  {:<{}} ", fmt::format("{} {}", name, value), indent - 3);
    for (const char letter : help) text += letter == '\n' ? "\n" + std::string(indent, ' ') : std::string{letter};
    return text + '\n';
}

} // namespace vsim::kernel
