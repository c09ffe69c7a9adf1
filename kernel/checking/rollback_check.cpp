#include "kernel/checking/rollback_check.h"

#include "kernel/core/stepper.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace vsim::kernel {
namespace {

using Outcome = RollbackCheck::Outcome;
using Output = Outcome::Output;

// Notes what a step sends and records. Only the first run's output goes on to the kernel.
class Witness final : public Context {
public:
    Witness(Context& kernel, Outcome& outcome, bool forwards)
        : kernel_(kernel), outcome_(outcome), forwards_(forwards) {
        now_ = kernel.now();
        outcome.messages.clear();
        outcome.records.clear();
    }

    void send(LpId to, Timestamp at, Bytes payload) override {
        if (forwards_) kernel_.send(to, at, payload);
        outcome_.messages.push_back({static_cast<std::uint32_t>(to), at, false, {payload.begin(), payload.end()}});
    }

    void record(std::uint64_t origin, Bytes payload) override {
        if (forwards_) kernel_.record(origin, payload);
        outcome_.records.push_back({origin, now_, false, {payload.begin(), payload.end()}});
    }

    void stop(std::uint64_t origin, Bytes payload) override {
        if (forwards_) kernel_.stop(origin, payload);
        outcome_.records.push_back({origin, now_, true, {payload.begin(), payload.end()}});
    }

    Bytes feed() override { return kernel_.feed(); }
    std::optional<std::uint64_t> budget() override { return kernel_.budget(); }

private:
    Context& kernel_;
    Outcome& outcome_;
    bool forwards_;
};

std::string timeText(Timestamp time) {
    return time == Timestamp::never() ? "never" : fmt::format("at tick {}, delta {}", time.tick, time.delta);
}

// The functions that follow say how two things differ, or nothing if they do not.

std::string bytesDifference(const std::vector<std::byte>& first, const std::vector<std::byte>& second) {
    if (first.size() != second.size()) return fmt::format("had {} bytes, then {}", first.size(), second.size());
    if (first.empty() || std::memcmp(first.data(), second.data(), first.size()) == 0) return {};
    return fmt::format("differed at byte {} of {}", std::ranges::mismatch(first, second).in1 - first.begin(),
                       first.size());
}

std::string outputDifference(const Output& first, const Output& second, std::string_view addressed) {
    if (first.address != second.address) return fmt::format("{} {}, then {}", addressed, first.address, second.address);
    if (first.time != second.time)
        return fmt::format("was due {}, then {}", timeText(first.time), timeText(second.time));
    if (first.stops != second.stops) return "stopped the run only once";
    return bytesDifference(first.payload, second.payload);
}

std::string outputsDifference(const std::vector<Output>& first, const std::vector<Output>& second,
                              std::string_view noun, std::string_view addressed) {
    if (first.size() != second.size())
        return fmt::format("the number of its {}s was {}, then {}", noun, first.size(), second.size());
    for (std::size_t i = 0; i < first.size(); ++i)
        if (const std::string how = outputDifference(first[i], second[i], addressed); !how.empty())
            return fmt::format("its {} {} {}", noun, i + 1, how);
    return {};
}

std::string outcomeDifference(const Outcome& first, const Outcome& second) {
    if (auto how = outputsDifference(first.messages, second.messages, "message", "went to LP"); !how.empty())
        return how;
    if (auto how = outputsDifference(first.records, second.records, "record", "had origin"); !how.empty()) return how;
    if (first.step.wake != second.step.wake)
        return fmt::format("it asked to wake {}, then {}", timeText(first.step.wake), timeText(second.step.wake));
    if (first.step.events != second.step.events)
        return fmt::format("the number of its events was {}, then {}", first.step.events, second.step.events);
    if (const std::string how = bytesDifference(first.state, second.state); !how.empty()) return "its state " + how;
    return {};
}

// Undoing a step shows what that step both reads and hides. What one step hides for a later one to read shows in a
// twin of the LP, which is given the saved state for some steps and misses the others.
class CheckedLp final : public Lp {
public:
    CheckedLp(const Application& application, LpId id, RollbackCheck::Scratch& scratch)
        : application_(application), id_(id), lp_(application.makeLp(id)), twin_(application.makeLp(id)),
          scratch_(scratch) {}

    Step run(Context& context, std::span<const Message> messages) override {
        now_ = context.now();
        scratch_.checkpoint.clear();
        const bool partial = lp_->checkpoint(scratch_.checkpoint);
        whole_ = !partial || scratch_.random() % (1 + wholeBytes_ / bytesComparedPerStep) == 0;
        if (partial && whole_) {
            saveInto(scratch_.before, *lp_);
            wholeBytes_ = scratch_.before.size();
        }
        const Buffer& before = partial ? scratch_.before : scratch_.checkpoint;
        const bool ran = runOnce(*lp_, Witness(context, scratch_.first, true), messages, scratch_.first) &&
                         runAgain(*lp_, scratch_.checkpoint, context, messages, "after a rollback") &&
                         (!whole_ || scratch_.random() % 3 != 0 ||
                          runAgain(*twin_, before, context, messages, "from its saved state"));
        return ran ? scratch_.first.step : Step{.abandoned = true};
    }

    void save(std::vector<std::byte>& out) const override { lp_->save(out); }
    void restore(Bytes state) override { lp_->restore(state); }

    void finish(std::vector<std::byte>& out) const override {
        std::vector<std::byte> report;
        std::vector<std::byte> twinReport;
        lp_->finish(report);
        saveInto(scratch_.before, *lp_);
        twin_->restore(scratch_.before);
        twin_->finish(twinReport);
        if (report != twinReport) reject("did not repeat its final report from its saved state");
        out.insert(out.end(), report.begin(), report.end());
    }

private:
    // A state that checkpoints leave out is compared in some steps only, so that it costs this much on average.
    static constexpr std::size_t bytesComparedPerStep = 16 << 10;

    static void saveInto(std::vector<std::byte>& state, const Lp& lp) {
        state.clear();
        lp.save(state);
    }

    // These two return whether the step ran to its end.
    bool runOnce(Lp& lp, Witness&& witness, std::span<const Message> messages, Outcome& outcome) const {
        outcome.step = lp.run(witness, messages);
        outcome.state.clear();
        if (whole_ && !outcome.step.abandoned) lp.save(outcome.state);
        return !outcome.step.abandoned;
    }

    bool runAgain(Lp& lp, Bytes before, Context& context, std::span<const Message> messages, std::string_view when) {
        std::string how;
        try {
            lp.restore(before);
            if (!runOnce(lp, Witness(context, scratch_.second, false), messages, scratch_.second)) return false;
            how = outcomeDifference(scratch_.first, scratch_.second);
        } catch (const std::exception& error) {
            how = fmt::format("only the second run failed, with '{}'", error.what());
        }
        if (!how.empty()) reject(fmt::format("did not repeat its step {}: {}", when, how));
        return true;
    }

    [[noreturn]] void reject(std::string_view what) const {
        throw std::logic_error(fmt::format("rollback check: {} {}; does it use something that is not saved?",
                                           describeStep(application_, id_, now_), what));
    }

    const Application& application_;
    LpId id_;
    Timestamp now_;
    // Whether this step's states are compared, and how large they were when they last were.
    bool whole_ = true;
    std::size_t wholeBytes_ = 0;
    std::unique_ptr<Lp> lp_;
    std::unique_ptr<Lp> twin_;
    RollbackCheck::Scratch& scratch_;
};

} // namespace

std::unique_ptr<Lp> RollbackCheck::makeLp(LpId lp) const {
    return std::make_unique<CheckedLp>(checked_, lp, scratch_);
}

} // namespace vsim::kernel
