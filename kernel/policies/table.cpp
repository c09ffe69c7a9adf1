// The one table of policies, which serves both the choice by name and the help.
#include "kernel/core/parse_number.h"
#include "kernel/policies/adaptive_window.h"
#include "kernel/policies/aggressive_cancellation.h"
#include "kernel/policies/bounded_sends.h"
#include "kernel/policies/cluster_balance.h"
#include "kernel/policies/dynamic_cancellation.h"
#include "kernel/policies/dynamic_interval.h"
#include "kernel/policies/fixed_interval.h"
#include "kernel/policies/fleischmann_interval.h"
#include "kernel/policies/gain_over_cost.h"
#include "kernel/policies/lazy_cancellation.h"
#include "kernel/policies/lin_interval.h"
#include "kernel/policies/lowest_timestamp_first.h"
#include "kernel/policies/moving_window.h"
#include "kernel/policies/no_balance.h"
#include "kernel/policies/no_throttle.h"
#include "kernel/policies/palaniswamy_interval.h"
#include "kernel/policies/random_moves.h"
#include "kernel/policies/round_robin.h"
#include "kernel/policies/slowest_apart.h"
#include "kernel/policies/utilization_balance.h"

#include <fmt/core.h>

#include <array>
#include <cctype>

namespace vsim::kernel {
namespace {

struct Row {
    PolicyKind kind;
    PolicyHelp help;
    void (*install)(Policies&, const PolicyArgument&);
};

template <typename Policy, auto member>
void install(Policies& policies, [[maybe_unused]] const PolicyArgument& argument) {
    if constexpr (std::is_default_constructible_v<Policy>)
        policies.*member = std::make_unique<Policy>();
    else
        policies.*member = std::make_unique<Policy>(argument);
}

template <typename Policy>
constexpr Row row(std::string_view usage, std::string_view summary) {
    if constexpr (std::is_base_of_v<Scheduler, Policy>)
        return {PolicyKind::Scheduler, {usage, summary}, install<Policy, &Policies::scheduler>};
    else if constexpr (std::is_base_of_v<Checkpointing, Policy>)
        return {PolicyKind::Checkpoint, {usage, summary}, install<Policy, &Policies::checkpointing>};
    else if constexpr (std::is_base_of_v<Cancellation, Policy>)
        return {PolicyKind::Cancellation, {usage, summary}, install<Policy, &Policies::cancellation>};
    else if constexpr (std::is_base_of_v<Balancer, Policy>)
        return {PolicyKind::Balance, {usage, summary}, install<Policy, &Policies::balancer>};
    else if constexpr (std::is_base_of_v<Flow, Policy>)
        return {PolicyKind::Flow, {usage, summary}, install<Policy, &Policies::flow>};
    else
        return {PolicyKind::Throttle, {usage, summary}, install<Policy, &Policies::throttle>};
}

// The usage of a policy that is chosen by a bare number.
constexpr std::string_view number = "N";

// The first of each kind is its default.
constexpr std::array table{
    row<LowestTimestampFirst>("ltsf", "lowest timestamp first"),
    row<RoundRobin>("round-robin", "one step of each LP in turn"),
    row<DynamicInterval>("dynamic", "by each LP's state size, work and rollback rate"),
    row<FixedInterval>(number, "every N steps"),
    row<LinInterval>("lin", "from sampled times, fixed early in the run"),
    row<PalaniswamyInterval>("palaniswamy", "from sampled times and recent rollbacks"),
    row<FleischmannInterval>("fleischmann", "walk towards the least time in saving and coasting"),
    row<DynamicCancellation>("dynamic", "each LP is lazy while it mostly sends the same again"),
    row<AggressiveCancellation>("aggressive", "send anti-messages at once on rollback"),
    row<LazyCancellation>("lazy", "cancel only what is not sent again"),
    row<AdaptiveWindow>("adaptive", "a window that is narrowed only while more then commits"),
    row<NoThrottle>("none", "run as far ahead as the memory limit allows"),
    row<MovingWindow>("window:T", "run nothing beyond GVT + T"),
    row<GainOverCost>("auto", "move LPs when the foreseen gain exceeds the measured cost"),
    row<NoBalance>("off", "leave every LP where it starts"),
    row<ClusterBalance>("cluster", "when throughput falls, even out the events processed"),
    row<UtilizationBalance>("utilization", "the same, with the share of time spent on work that commits"),
    row<SlowestApart>("slowest:T", "every T of GVT, give each worker one of the slowest LPs"),
    row<RandomMoves>("random[:N]", "for tests: move LPs at random, every N rounds of GVT (8)"),
    row<BoundedSends>("bounded[:N]", "stop running ahead at N unfinished sends (5)"),
};

// The argument, if `choice` has the form of `usage`.
std::optional<std::string_view> match(std::string_view usage, std::string_view choice) {
    if (choice.empty()) return choice;
    if (usage == number)
        return std::isdigit(static_cast<unsigned char>(choice[0])) ? std::optional(choice) : std::nullopt;
    if (const std::size_t bracket = usage.find('['); bracket != std::string_view::npos) {
        const std::string name(usage.substr(0, bracket));
        return match(choice == name ? name : name + ':', choice);
    }
    const std::size_t colon = usage.find(':');
    if (colon == std::string_view::npos) return choice == usage ? std::optional<std::string_view>("") : std::nullopt;
    return choice.starts_with(usage.substr(0, colon + 1)) ? std::optional(choice.substr(colon + 1)) : std::nullopt;
}

void choose(Policies& policies, PolicyKind kind, std::string_view noun, std::string_view choice,
            const TimeParser& parseTime) {
    std::string known;
    for (const Row& candidate : table) {
        if (candidate.kind != kind) continue;
        known += fmt::format("{}{}", known.empty() ? "" : ", ", candidate.help.usage);
        const auto argument = match(candidate.help.usage, choice);
        if (!argument) continue;
        try {
            candidate.install(policies, {*argument, !argument->empty() || choice.ends_with(':'), parseTime});
            return;
        } catch (const std::exception& error) {
            throw OptionError(fmt::format("bad {} '{}': {}", noun, choice, error.what()));
        }
    }
    throw OptionError(fmt::format("unknown {} '{}'; the choices are {}", noun, choice, known));
}

} // namespace

std::uint32_t PolicyArgument::asCount() const {
    const auto count = parseNumber<std::uint32_t>(text);
    if (!count || *count == 0) throw OptionError("expected a whole number from 1 to 4294967295");
    return *count;
}

Ticks PolicyArgument::asTime() const {
    if (parseTime) return parseTime(text);
    const auto ticks = parseNumber<Ticks>(text);
    if (!ticks) throw OptionError("expected a whole number of ticks");
    return *ticks;
}

Policies::Policies(const Options& options) {
    choose(*this, PolicyKind::Scheduler, "scheduler", options.scheduler, options.parseTime);
    choose(*this, PolicyKind::Checkpoint, "checkpoint interval", options.checkpoint, options.parseTime);
    choose(*this, PolicyKind::Cancellation, "cancellation", options.cancellation, options.parseTime);
    choose(*this, PolicyKind::Throttle, "throttle", options.throttle, options.parseTime);
    choose(*this, PolicyKind::Balance, "balancer", options.balance, options.parseTime);
    choose(*this, PolicyKind::Flow, "flow control", options.flow, options.parseTime);
}

std::vector<PolicyHelp> policyHelp(PolicyKind kind) {
    std::vector<PolicyHelp> help;
    for (const Row& candidate : table)
        if (candidate.kind == kind) help.push_back(candidate.help);
    return help;
}

} // namespace vsim::kernel
