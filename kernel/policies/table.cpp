// The one table of policies, which serves both the choice by name and the help.
#include "kernel/balancers/cluster_balance.h"
#include "kernel/balancers/gain_over_cost.h"
#include "kernel/balancers/no_balance.h"
#include "kernel/balancers/random_moves.h"
#include "kernel/balancers/slowest_apart.h"
#include "kernel/balancers/utilization_balance.h"
#include "kernel/core/parse_number.h"
#include "kernel/neural/neural_throttle.h"
#include "kernel/neural/tracer.h"
#include "kernel/policies/aggressive_cancellation.h"
#include "kernel/policies/bounded_sends.h"
#include "kernel/policies/dynamic_cancellation.h"
#include "kernel/policies/dynamic_interval.h"
#include "kernel/policies/fixed_interval.h"
#include "kernel/policies/fleischmann_interval.h"
#include "kernel/policies/lazy_cancellation.h"
#include "kernel/policies/lin_interval.h"
#include "kernel/policies/lowest_timestamp_first.h"
#include "kernel/policies/palaniswamy_interval.h"
#include "kernel/policies/round_robin.h"
#include "kernel/policies/warp_token.h"
#include "kernel/throttles/adaptive_window.h"
#include "kernel/throttles/arrival_forecast.h"
#include "kernel/throttles/blocking_window.h"
#include "kernel/throttles/bounded_time_warp.h"
#include "kernel/throttles/breathing_time_warp.h"
#include "kernel/throttles/channel_watch.h"
#include "kernel/throttles/elastic_time.h"
#include "kernel/throttles/expected_cost.h"
#include "kernel/throttles/memory_allowance.h"
#include "kernel/throttles/moving_window.h"
#include "kernel/throttles/no_throttle.h"
#include "kernel/throttles/penalty.h"
#include "kernel/throttles/resynchronisation.h"
#include "kernel/throttles/risk_free.h"
#include "kernel/throttles/time_buckets.h"

#include <fmt/core.h>

#include <array>
#include <cctype>
#include <cmath>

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
    row<BoundedTimeWarp>("bounded:T", "a bound at each multiple of T, which all must reach"),
    row<RiskFree>("risk-free", "messages to other workers wait until they are certain"),
    row<TimeBuckets>("buckets", "the same, in cycles up to the global event horizon"),
    row<BreathingTimeWarp>("breathing:N", "only the first N steps past GVT send at once"),
    row<Resynchronisation>("resync:T", "all roll back to GVT after T of the machine's time, on average"),
    row<Penalty>("penalty", "an LP that has rolled back gets fewer turns"),
    row<BlockingWindow>("blocking", "a pause that minimises time paused plus time undone"),
    row<ExpectedCost>("cost", "a pause from the chance and the cost of a rollback"),
    row<ChannelWatch>("channel", "wait for a channel that is likely to bring a straggler"),
    row<ArrivalForecast>("forecast", "forecast the next arrival, and block by chance past it"),
    row<ElasticTime>("elastic", "a pause in proportion to the lead over GVT"),
    row<MemoryAllowance>("memory[:SIZE]", "tune each worker's history, up to SIZE (64M), and cancel back"),
    row<neural::NeuralThrottle>("neural[:FILE]", "a perceptron foresees rollbacks; it learns, or has weights in FILE"),
    row<GainOverCost>("auto", "move LPs when the foreseen gain exceeds the measured cost"),
    row<NoBalance>("off", "leave every LP where it starts"),
    row<ClusterBalance>("cluster", "when throughput falls, even out the events processed"),
    row<UtilizationBalance>("utilization", "the same, with the share of time spent on work that commits"),
    row<SlowestApart>("slowest:T", "every T of GVT, give each worker one of the slowest LPs"),
    row<RandomMoves>("random[:N]", "for tests: move LPs at random, every N rounds of GVT (8)"),
    row<BoundedSends>("bounded[:N]", "stop running ahead at N unfinished sends (5)"),
    row<WarpToken>("token", "broadcast in turn, with dependency clocks for anti-messages"),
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
            const Options& options) {
    std::string known;
    for (const Row& candidate : table) {
        if (candidate.kind != kind) continue;
        known += fmt::format("{}{}", known.empty() ? "" : ", ", candidate.help.usage);
        const auto argument = match(candidate.help.usage, choice);
        if (!argument) continue;
        try {
            candidate.install(policies, {*argument, !argument->empty() || choice.ends_with(':'), options.parseTime,
                                         options.weights.get()});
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

double PolicyArgument::asDuration() const {
    constexpr auto units = std::to_array<std::pair<std::string_view, double>>(
        {{"ns", 1e-9}, {"us", 1e-6}, {"ms", 1e-3}, {"s", 1}, {"", secondsPerEffort}});
    const auto [suffix, seconds] = *std::ranges::find_if(units, [&](auto unit) { return text.ends_with(unit.first); });
    const double duration = parseNumber<double>(text.substr(0, text.size() - suffix.size())).value_or(0);
    if (!(duration > 0) || !std::isfinite(duration))
        throw OptionError("expected a time such as 200us or 5ms, or a number of the machine's units of 10 ns");
    return duration * (seconds / secondsPerEffort);
}

Policies::Policies(const Options& options) {
    choose(*this, PolicyKind::Scheduler, "scheduler", options.scheduler, options);
    choose(*this, PolicyKind::Checkpoint, "checkpoint interval", options.checkpoint, options);
    choose(*this, PolicyKind::Cancellation, "cancellation", options.cancellation, options);
    choose(*this, PolicyKind::Throttle, "throttle", options.throttle, options);
    choose(*this, PolicyKind::Balance, "balancer", options.balance, options);
    choose(*this, PolicyKind::Flow, "flow control", options.flow, options);
    if (options.examplesPerWorker != 0)
        throttle = std::make_unique<neural::Tracer>(std::move(throttle), options.examplesPerWorker);
}

std::vector<PolicyHelp> policyHelp(PolicyKind kind) {
    std::vector<PolicyHelp> help;
    for (const Row& candidate : table)
        if (candidate.kind == kind) help.push_back(candidate.help);
    return help;
}

} // namespace vsim::kernel
