#include "kernel/timewarp/worker.h"

#include "kernel/conservative/conservative_engine.h"
#include "kernel/migration/balanced_engine.h"
#include "kernel/process/signals.h"
#include "kernel/token/token_engine.h"

#include <string>

namespace vsim::kernel {
namespace {

struct SummaryHead {
    std::uint32_t worker;
    Counts counts;
};

// Never empty for a failure.
std::string describe(const std::exception_ptr& failure) {
    constexpr const char* unknown = "a worker failed without giving a cause";
    if (!failure) return {};
    try {
        std::rethrow_exception(failure);
    } catch (const std::bad_alloc&) {
        return "out of memory";
    } catch (const std::exception& error) {
        return *error.what() != '\0' ? error.what() : unknown;
    } catch (...) {
        return unknown;
    }
}

std::unique_ptr<TokenRing> ringFor(std::uint32_t index, std::uint32_t workers, Sync sync, const Flow& flow,
                                   Link& link) {
    if (!flow.passesToken() || sync == Sync::Conservative || workers == 1) return nullptr;
    return std::make_unique<TokenRing>(index, workers, link);
}

} // namespace

Worker::Worker(std::uint32_t index, Application& application, const Options& options, Atlas& atlas, Link& link)
    : index_(index), application_(application), limits_(options), link_(link), pace_(link.pace()),
      shop_(application, options, link),
      ring_(ringFor(index, atlas.workers(), options.sync, *shop_.policies.flow, link)), gvt_(ring_ ? *ring_ : link),
      atlas_(atlas), stride_(pace_.perPollAmong(atlas.latest()->residents(index).size()),
                             options.sync == Sync::Conservative ? 0 : pace_.perPollWithoutRollbacks) {
    const Placement& placement = *atlas.latest();
    if (options.sync == Sync::Conservative)
        lps_ = std::make_unique<ConservativeEngine>(index, placement, limits_, shop_, gvt_);
    else if (ring_)
        lps_ = std::make_unique<TokenEngine>(index, placement, limits_, shop_, gvt_);
    else if (placement.workers() > 1 && shop_.policies.balancer->mayPlan(placement))
        lps_ = std::make_unique<BalancedEngine>(index, application, options, atlas, limits_, shop_, gvt_);
    else
        lps_ = std::make_unique<LpSet>(index, placement, limits_, shop_, gvt_);
    if (index == 0) desk_ = std::make_unique<FrontDesk>(application, placement.workers(), shop_, gvt_);
}

void Worker::load() {
    try {
        lps_->load(application_);
    } catch (...) {
        halt();
    }
}

bool Worker::poll() {
    try {
        return pollUnguarded();
    } catch (const StepGivenUp&) {
        if (!limits_.interrupted()) halt();
    } catch (const Interrupted&) {
        halted_ = true;
    } catch (const std::bad_alloc&) {
        if (sinceOutOfMemory_) throw;
        sinceOutOfMemory_.emplace();
        halt();
    } catch (...) {
        halt();
    }
    halted_ = true;
    return true;
}

void Worker::halt() {
    halted_ = true;
    if (!failure_) failure_ = std::current_exception();
}

bool Worker::pollUnguarded() {
    // Where memory ran out a packet may have been lost, and then no round of GVT ever ends.
    constexpr double secondsToWindDown = 1;
    if (sinceOutOfMemory_ && sinceOutOfMemory_->seconds() > secondsToWindDown) throw std::bad_alloc();
    if (limits_.interrupted()) halted_ = true;
    bool active = receivePackets();
    if (const std::optional<Report> all = gvt_.outcome()) {
        endRound(*all);
        if (done()) return true;
        active = true;
    }
    if (phase_ == Phase::Closing) sendSummary();

    const bool congested = this->congested();
    shop_.timesheet.beforeSteps();
    const Effort effort = running() ? lps_->runSteps(stride_.effort(), !congested) : 0;
    shop_.timesheet.afterSteps(effort != 0);
    stride_.observe(effort, shop_.counts.rollbacks);
    sinceRound_ += effort;
    if (running() && collected_ < shop_.progress.gvt && (effort == 0 || lps_->collectionIsCheap())) {
        collectFossils();
        active = true;
    }
    // Before reporting, so that the first reduction has a chance of finding nothing in transit.
    link_.flush();
    const bool reported = takePartInGvt(effort == 0);
    return active || reported || effort != 0 || (congested && !this->congested());
}

bool Worker::congested() const {
    const std::size_t unfinished = link_.unfinishedSends();
    return unfinished != 0 && !shop_.policies.flow->mayRunAhead(unfinished);
}

Timestamp Worker::floor() {
    return running() ? std::min(lps_->next(), lps_->earliestStop()) : shop_.progress.gvt;
}

void Worker::learnGvt(Timestamp gvt) {
    if (phase_ != Phase::Running) return;
    shop_.progress.gvt = std::max(shop_.progress.gvt, gvt);
    if (gvt < limits_.horizon()) reached_ = shop_.progress.gvt;
}

bool Worker::receivePackets() {
    bool received = false;
    while (const std::optional<Packet> packet = gvt_.receive()) {
        receive(*packet);
        received = true;
    }
    return received;
}

void Worker::receive(const Packet& packet) {
    Bytes body = packet.body;
    switch (packet.header.kind) {
    case PacketKind::FeedBlock: {
        const auto end = takeFront<Timestamp>(body);
        shop_.feed.add({end, {body.begin(), body.end()}});
        break;
    }
    case PacketKind::Record: {
        const auto id = takeFront<RecordId>(body);
        desk_->records().add({id, Payload(body, shop_.pool)});
        break;
    }
    case PacketKind::Summary: {
        const auto head = takeFront<SummaryHead>(body);
        std::vector<LogEntry> log = takeList<LogEntry>(body);
        std::vector<Traffic> traffic = takeList<Traffic>(body);
        std::vector<neural::Example> trace = takeList<neural::Example>(body);
        desk_->summaries()[head.worker] = {head.counts,
                                           std::move(log),
                                           std::move(traffic),
                                           {reinterpret_cast<const char*>(body.data()), body.size()},
                                           std::move(trace)};
        break;
    }
    default:
        if (running()) lps_->receive(packet);
    }
}

// The phase changes first, since what follows may throw.
void Worker::endRound(const Report& all) {
    ++gvtRounds_;
    sinceRound_ = 0;
    if (phase_ == Phase::Draining) {
        phase_ = Phase::Done;
    } else {
        const std::optional<Ending> ending = endingOf(all);
        // No step after a stop may commit, so GVT goes no further than just past it, and that only to end the run.
        learnGvt(ending == Ending::Stopped ? all.stop.after(0) : std::min(all.stop, all.gvt()));
        if (!ending) {
            if (logbook_.entryIsDue()) logbook_.add(logEntry());
            if (running()) lps_->roundEnded(all);
        } else {
            phase_ = Phase::Closing;
            ending_ = *ending;
            collectFossils();
            if (ending_ != Ending::Interrupted && application_.finishes()) releaseFinalReports();
        }
    }
    if (!desk_) return;
    desk_->records().commitBefore(all.released);
    limits_.tellProgress(all.released);
    if (running() && shop_.progress.gvt < limits_.horizon()) desk_->serveFeed();
    const auto succeeded = [](const Summary& summary) { return summary.failure.empty(); };
    if (done() && !failure_ && std::ranges::all_of(desk_->summaries(), succeeded)) desk_->records().finish();
}

std::optional<Ending> Worker::endingOf(const Report& all) const {
    // An LP that is under way may have steps to commit, and has its final report to give.
    if (all.migrating) return all.halted ? std::optional(Ending::Interrupted) : std::nullopt;
    if (all.stop < all.gvt()) return Ending::Stopped;
    if (all.halted) return Ending::Interrupted;
    // While anything is under way, it is open whether steps remain beyond the horizon.
    if (all.next >= limits_.horizon() && all.sent == Timestamp::never()) return Limits::endingAt(all.next);
    return std::nullopt;
}

void Worker::collectFossils() {
    lps_->collectFossils(!running());
    for (; !shop_.certainRecords.empty(); shop_.certainRecords.dropFront()) release(shop_.certainRecords.front());
    collected_ = shop_.progress.gvt;
}

void Worker::release(const HeldRecord& record) {
    if (desk_) {
        desk_->records().add(record);
    } else {
        gvt_.send(0, PacketKind::Record, bytesOf(record.id), record.payload.bytes());
        record.payload.release(shop_.pool);
    }
}

void Worker::releaseFinalReports() {
    const std::span residents = atlas_.latest()->residents(index_);
    for (std::uint32_t slot = 0; slot < residents.size(); ++slot)
        if (residents[slot] != Placement::vacancy)
            release(shop_.stepper.finalReport(lps_->committedLp(slot), residents[slot]));
}

LogEntry Worker::logEntry() const {
    const double now = shop_.timesheet.now();
    return {.gvt = reached_,
            .window = shop_.policies.throttle->window(),
            .now = now,
            .idle = shop_.timesheet.idle(now),
            .eventsCommitted = shop_.counts.eventsCommitted,
            .eventsRolledBack = shop_.counts.eventsRolledBack,
            .migrations = shop_.counts.migrations};
}

void Worker::sendSummary() {
    phase_ = Phase::Draining;
    if (ring_) ring_->close();
    Counts& counts = shop_.counts;
    counts.eventsRolledBack = counts.eventsExecuted - counts.eventsCommitted;
    counts.stepsExecuted = shop_.progress.stepsExecuted();
    const std::string failure = describe(failure_);
    std::vector<LogEntry> log = logbook_.close(logEntry());
    std::vector<neural::Example> trace = shop_.policies.throttle->takeTrace(shop_.progress);
    if (desk_) {
        desk_->summaries()[0] = {counts, std::move(log), gvt_.postage().traffic(), failure, std::move(trace)};
        return;
    }
    Buffer head;
    putValue(head, SummaryHead{index_, counts});
    putList(head, log);
    putList(head, gvt_.postage().traffic());
    putList(head, trace);
    gvt_.send(0, PacketKind::Summary, head, std::as_bytes(std::span(failure)));
}

bool Worker::takePartInGvt(bool idle) {
    constexpr Effort leastStridesPerRound = 4;
    const bool isDue = sinceRound_ >= std::max(pace_.perRound, leastStridesPerRound * stride_.effort());
    // The token waits for no round to be due, since everybody's messages wait for the token.
    const bool mayJoin = !gvt_.inRound() && (!ring_ || ring_->holdsToken());
    if (mayJoin && (idle || ((isDue || ring_) && !lps_->defersGvt()) || lps_->wantsGvt())) {
        gvt_.join(collected_);
        lps_->joinedRound();
    }
    if (!gvt_.owesReport()) return false;
    Report own = running() ? Report{.next = lps_->next(), .stop = lps_->earliestStop()}
                           : Report{.next = shop_.progress.gvt, .halted = true};
    lps_->reporting(own);
    gvt_.report(own);
    return true;
}

} // namespace vsim::kernel
