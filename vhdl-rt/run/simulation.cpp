#include "vhdl-rt/run/simulation.h"

#include "vhdl-rt/cluster/blueprint.h"
#include "vhdl-rt/cluster/cluster.h"
#include "vhdl-rt/design/names.h"
#include "vhdl-rt/run/delta_graph.h"
#include "vhdl-rt/run/time.h"

#include <fmt/core.h>

namespace vsim::rt {
namespace {

Stops stopsOf(const Design& design, const SimulationOptions& options) {
    constexpr std::uint32_t margin = 10'000;
    return {.deltaLimit = options.deltaLimit ? *options.deltaLimit : margin + DeltaGraph(design).depth(),
            .assertLevel = options.assertLevel,
            .interrupt = options.interrupt,
            .ieeeWarnings = options.ieeeWarnings};
}

} // namespace

Simulation::Simulation(const Design& design, Vectors vectors, const Placement& placement,
                       const SimulationOptions& options, Console& console)
    : circuit_(design, vectors.harness, options.watchlist, placement, stopsOf(design, options)),
      workerOf_(placement.workerOf), failLevel_(options.failLevel), writesFiles_(options.writesFiles),
      console_(console), writer_(options.guardOfWrites) {
    if (options.waves) waves_.emplace(design, options.watchlist->options, options.waves);
    if (vectors.rows == nullptr) return;
    samples_.emplace(design, *vectors.harness, circuit_.wiring, vectors.rows->name(), console, options.samples);
    feeder_.emplace(*vectors.harness, *vectors.rows, *samples_, options.endsWithVectors);
}

std::uint32_t Simulation::workerOf(kernel::LpId lp, std::uint32_t /*workers*/) const {
    return workerOf_[indexOf(lp)];
}

std::unique_ptr<kernel::Lp> Simulation::makeLp(kernel::LpId lp) const {
    Blueprint blueprint(circuit_, indexOf(lp));
    return std::make_unique<Cluster>(blueprint);
}

// Files and standard input are rank 0's.
bool Simulation::mayMigrate(kernel::LpId lp) const {
    const Design& design = circuit_.design;
    return std::ranges::none_of(circuit_.wiring.members(indexOf(lp)), [&](Element element) {
        return element >= design.gates.size() && design.processes[element - design.gates.size()].shares;
    });
}

kernel::FeedBlock Simulation::nextFeedBlock() {
    applyEarlyEffects();
    return feeder_ ? feeder_->next() : Application::nextFeedBlock();
}

void Simulation::commit(const kernel::Record& record) {
    const Origin origin = Origin::unpack(record.origin);
    lastRecord_ = record.time.tick;
    switch (origin.kind) {
    case RecordKind::Sample: samples_->take(origin.index, record.payload); break;
    case RecordKind::Unsettled: warnUnsettled(record.time.tick); break;
    case RecordKind::Waves: waves_->take(record.time.tick, record.payload); break;
    case RecordKind::Junction:
    case RecordKind::Process: show(record); break;
    case RecordKind::Looping: looping_.push_back(origin.index); break;
    case RecordKind::DeltaLimit: explainDeltaLimit(record.time.tick); break;
    case RecordKind::EndOfVectors:
        if (const auto& bad = feeder_->badRow()) {
            console_.error(bad->where(), bad->what());
            worsen(Verdict::InputWrong);
        }
    }
}

void Simulation::show(const kernel::Record& record) {
    constexpr std::array<std::string_view, 4> severities{"note", "warning", "error", "failure"};
    StateReader in(record.payload);
    const auto notice = in.get<Notice>();
    const std::string_view text(reinterpret_cast<const char*>(in.rest().data()), in.rest().size());
    if (notice.kind == Notice::Kind::Effect) return apply(text);
    const std::string time = formatTime(record.time.tick);

    if (notice.kind == Notice::Kind::Finish) {
        const bool failed = notice.severity == ir::Severity::Failure;
        console_.log(fmt::format("{}:@{}: simulation finished{}{}", describe(circuit_.design, notice.place), time,
                                 failed ? " with status " : "", failed ? text : ""));
        if (failed) worsen(Verdict::DesignWrong);
        return;
    }
    if (notice.kind == Notice::Kind::Fault || notice.kind == Notice::Kind::FaultOfOutput) {
        keepsFiles_ = keepsFiles_ && notice.kind == Notice::Kind::Fault;
        const std::size_t calls = text.find('\n');
        console_.error(Where::of(circuit_.design, notice.place), fmt::format("at {}: {}", time, text.substr(0, calls)));
        if (calls != std::string_view::npos) console_.log(text.substr(calls + 1));
        worsen(Verdict::Broke);
        return;
    }
    console_.log(fmt::format("{}:@{}:({} {}): {}", describe(circuit_.design, notice.place), time,
                             notice.kind == Notice::Kind::Report ? "report" : "assertion",
                             severities[static_cast<std::size_t>(notice.severity)], text));
    if (notice.severity >= failLevel_) worsen(Verdict::DesignWrong);
}

void Simulation::apply(std::string_view packedEffect) {
    const auto effect = files::Effect::unpack(packedEffect);
    if (effect.action == files::Action::Print)
        console_.print(effect.bytes);
    else if (writesFiles_)
        writer_.apply(effect);
    else
        console_.print(packedEffect);
}

void Simulation::applyEarlyEffects() {
    if (std::exchange(appliedEarlyEffects_, true)) return;
    for (const std::string& effect : circuit_.design.fileStore->earlyEffects) apply(effect);
}

void Simulation::warnUnsettled(kernel::Ticks time) {
    if (std::exchange(warnedUnsettled_, true)) return;
    console_.warning({}, fmt::format("gates are still switching when the outputs are sampled, first at {}; "
                                     "try a longer --period than {}",
                                     formatTime(time), formatTime(circuit_.harness->schedule.period)));
}

void Simulation::explainDeltaLimit(kernel::Ticks time) {
    constexpr std::size_t mostShown = 20;
    const Design& design = circuit_.design;
    const std::string what = fmt::format("at {}: the delta limit of {} is passed (see --delta-limit)", formatTime(time),
                                         circuit_.stops.deltaLimit);
    worsen(Verdict::Broke);

    const std::vector<DeltaGraph::Link> loop = DeltaGraph(design).loopThrough(looping_);
    if (loop.empty()) {
        const Where where = looping_.empty() ? Where{} : Where::of(design, placeOf(design, looping_.front()));
        console_.error(where, what + (looping_.empty() ? "" : "; this is still active"));
        return;
    }
    std::vector<NetId> nets;
    for (const DeltaGraph::Link& link : std::span(loop).first(std::min(loop.size(), mostShown)))
        nets.push_back(link.net);
    const std::vector<NetName> names = namesOf(design, nets);
    std::string round;
    for (const NetName& name : names) round += name.path + " -> ";
    round += loop.size() > mostShown ? fmt::format("{} more", loop.size() - mostShown) : names.front().path;
    console_.error(Where::of(design, placeOf(design, loop.front().element)),
                   fmt::format("{}; a zero-delay loop does not settle: {}", what, round));
    for (std::size_t index = 1; index < names.size(); ++index)
        console_.note(Where::of(design, placeOf(design, loop[index].element)), names[index].path + " is driven here");
}

Tally Simulation::tally() const {
    return feeder_ ? feeder_->tally() : Tally{};
}

Verdict Simulation::judge(std::optional<kernel::Ticks> brokenOffAt) {
    if (waves_ && brokenOffAt)
        waves_->breakOff(*brokenOffAt);
    else if (waves_ && !waves_->finish(lastRecord_) && circuit_.watchlist->options.from != 0)
        console_.warning({}, "the run ended before --wave-from, so the waves are empty");
    writer_.closeAll();
    if (keepsFiles_) writer_.keep();
    if (samples_) samples_->sumUp();
    if (tally().wrongRows != 0) worsen(Verdict::DesignWrong);
    return verdict_;
}

} // namespace vsim::rt
