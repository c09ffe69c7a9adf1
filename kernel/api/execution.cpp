#include "kernel/api/execution.h"

#include "kernel/core/parse_number.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::detail {

kernel::TimeParser timeParserOf(const Clock& clock) {
    return [clock](std::string_view text) {
        const auto time = kernel::parseNumber<Time>(text);
        if (!time || !(*time >= 0))
            throw kernel::OptionError(fmt::format("'{}' is no model time, which is a number such as 0.5", text));
        return clock.ticks(*time);
    };
}

Execution::Execution(const Model& model, std::uint64_t seed, kernel::Options options, kernel::World& world, Print print)
    : outcome_{.blueprint = Blueprint::of(model)}, blueprint_(*outcome_.blueprint), seed_(seed),
      options_(std::move(options)), world_(world), print_(std::move(print)) {
    if (blueprint_.size == 0) throw std::invalid_argument("the model has no LPs");
    if (blueprint_.end) options_.stopTime = *blueprint_.end - 1;
    options_.parseTime = timeParserOf(blueprint_.clock);
    kernel::validate(options_, world_);
    gatherPromises();
    place();
}

void Execution::gatherPromises() {
    const bool alike = blueprint_.links.empty() && blueprint_.ownLookaheads.empty();
    promises_.assign(alike ? 1 : blueprint_.size, {.lookahead = blueprint_.lookahead});
    for (const auto& [lp, lookahead] : blueprint_.ownLookaheads) {
        blueprint_.checkLp("a lookahead", lp);
        promises_[lp].lookahead = lookahead;
    }
    if (blueprint_.links.empty()) return;

    std::vector<std::pair<LpId, LpId>> links;
    for (const Blueprint::Link& link : blueprint_.links) {
        blueprint_.checkLp("a link", std::max(link.from, link.to));
        if (link.from != link.to) links.emplace_back(link.from, link.to);
    }
    std::ranges::sort(links);
    links.erase(std::unique(links.begin(), links.end()), links.end());
    for (const auto& [from, to] : links) receivers_.push_back(kernel::LpId{to});
    std::size_t next = 0;
    for (LpId lp = 0; lp < blueprint_.size; ++lp) {
        const std::size_t first = next;
        while (next < links.size() && links[next].first == lp) ++next;
        promises_[lp].receivers = std::span(receivers_).subspan(first, next - first);
    }
}

void Execution::place() {
    if (!blueprint_.placement) return;
    const std::uint32_t workers = kernel::workerCount(options_, world_);
    for (LpId lp = 0; lp < blueprint_.size; ++lp) {
        workers_.push_back(blueprint_.placement(lp, workers));
        if (workers_.back() >= workers)
            throw std::invalid_argument(fmt::format("the placement puts LP {} on worker {}, but there are only {}", lp,
                                                    workers_.back(), workers));
    }
}

kernel::Statistics Execution::run() {
    const std::string_view placement(reinterpret_cast<const char*>(workers_.data()), std::span(workers_).size_bytes());
    kernel::requireSame(world_, "seeds", std::to_string(seed_));
    kernel::requireSame(world_, "placements of the LPs", placement);
    kernel::Statistics statistics = kernel::run(*this, options_, world_);
    outcome_.complete = world_.rank() == 0 && statistics.ending != kernel::Ending::Interrupted;
    outcome_.events = statistics.total.eventsCommitted;
    if (blueprint_.end && statistics.ending != kernel::Ending::Stopped) outcome_.lastTick = *blueprint_.end;
    return statistics;
}

Results Execution::results() {
    Results results = Outcome::publish(std::move(outcome_));
    if (results.complete() && blueprint_.report) blueprint_.report(results);
    return results;
}

std::uint32_t Execution::workerOf(kernel::LpId lp, std::uint32_t workers) const {
    const auto id = static_cast<LpId>(lp);
    return workers_.empty() ? static_cast<std::uint32_t>(std::uint64_t{id} * workers / blueprint_.size) : workers_[id];
}

std::unique_ptr<kernel::Lp> Execution::makeLp(kernel::LpId lp) const {
    return std::make_unique<Runner>(blueprint_, promiseOf(lp), static_cast<LpId>(lp), seed_);
}

std::string Execution::describeStep(kernel::LpId lp, kernel::Timestamp now) const {
    const auto id = static_cast<LpId>(lp);
    return fmt::format("LP {} ({}) at time {}", id, nameOf(*blueprint_.kindOf(id).type),
                       blueprint_.clock.time(now.tick));
}

void Execution::commit(const kernel::Record& record) {
    const std::string_view payload(reinterpret_cast<const char*>(record.payload.data()), record.payload.size());
    const auto kind = static_cast<RecordKind>(payload.front());
    if (kind == RecordKind::Print) print_(payload.substr(1));
    if (kind == RecordKind::Failure)
        throw ModelError(fmt::format("{}: {}", describeStep(static_cast<kernel::LpId>(record.origin), record.time),
                                     payload.substr(1)));
}

} // namespace vsim::detail
