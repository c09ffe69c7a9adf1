#include "kernel/sequential.h"

#include "kernel/core/limits.h"
#include "kernel/core/stopwatch.h"
#include "kernel/core/timeline.h"
#include "kernel/process/signals.h"

namespace vsim::kernel {
namespace {

class SequentialKernel {
public:
    SequentialKernel(Application& application, const Options& options)
        : application_(application), limits_(options), timeline_(application.lpCount(), pool_),
          stepper_(application, feed_, pool_), records_(application, pool_) {
        for (std::uint32_t id = 0; id < application.lpCount(); ++id)
            timeline_.load(id, LpId{id}, application.makeLp(LpId{id}));
    }

    [[nodiscard]] const Counts& counts() const { return counts_; }
    [[nodiscard]] double charge() const { return charge_; }
    [[nodiscard]] Ticks reached() const { return reached_; }

    Ending run() {
        try {
            const Ending ending = runSteps();
            if (ending != Ending::Interrupted && application_.finishes()) finish();
            return ending;
        } catch (const StepGivenUp&) {
            if (!limits_.interrupted()) throw;
            return Ending::Interrupted;
        } catch (const Interrupted&) {
            return Ending::Interrupted;
        }
    }

private:
    Ending runSteps() {
        constexpr std::uint32_t stepsPerTelling = 32;
        std::uint32_t steps = 0;
        for (Timestamp now = timeline_.next();;) {
            if (now >= limits_.horizon()) return Limits::endingAt(now);
            reached_ = now.tick;
            if (limits_.interrupted()) return Ending::Interrupted;
            if (++steps % stepsPerTelling == 0) limits_.tellProgress(now);
            while (now >= feed_.end()) {
                feed_.discardBefore(now);
                feed_.add(application_.nextFeedBlock());
            }
            now = runTimestamp(now);
            if (records_.empty()) continue;
            records_.commitBefore(now);
            if (records_.closed()) return Ending::Stopped;
        }
    }

    void finish() {
        for (std::uint32_t id = 0; id < application_.lpCount(); ++id) {
            const HeldRecord report = stepper_.finalReport(timeline_.lp(id), LpId{id});
            application_.finish(LpId{id}, report.payload.bytes());
            report.payload.release(pool_);
        }
    }

    // Returns the next timestamp.
    Timestamp runTimestamp(Timestamp now) {
        std::uint64_t events = 0;
        Timestamp next = now;
        for (; next == now; next = timeline_.next()) events += runStep(now);
        counts_.eventsCommitted += events;
        counts_.eventsExecuted += events;
        return next;
    }

    std::uint32_t runStep(Timestamp now) {
        const Step step = timeline_.runStep(now, stepper_);
        for (const auto& [address, payload] : stepper_.messages())
            timeline_.deliver(static_cast<std::uint32_t>(address.receiver), address.id, payload);
        for (const HeldRecord& record : stepper_.records()) records_.add(record);
        counts_.worthCommitted += step.worth();
        charge_ += step.charge();
        return step.events;
    }

    Application& application_;
    Limits limits_;
    BufferPool pool_;
    Feed feed_;
    Timeline timeline_;
    Stepper stepper_;
    RecordQueue records_;
    Counts counts_;
    double charge_ = 0;
    Ticks reached_ = 0;
};

} // namespace

Statistics runSequentially(Application& application, const Options& options) {
    SequentialKernel kernel(application, options);
    const Stopwatch stopwatch;
    const Ending ending = kernel.run();
    Statistics statistics{.ending = ending,
                          .reached = kernel.reached(),
                          .total = kernel.counts(),
                          .seconds = stopwatch.seconds(),
                          .workers = {{0, kernel.counts()}}};
    if (options.machine) {
        const double makespan = options.costs.event * kernel.charge();
        statistics.machine = {*options.machine, makespan,
                              makespan > 0 ? kernel.counts().worthCommitted / kernel.charge() : 0};
    }
    statistics.workers.front().time.committed = statistics.machine ? statistics.machine->makespan : statistics.seconds;
    return statistics;
}

} // namespace vsim::kernel
