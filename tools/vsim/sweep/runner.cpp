#include "tools/vsim/sweep/runner.h"

#include "tools/vsim/system/progress.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace vsim::cli::sweep {
namespace {

[[noreturn]] void passOnRefusal(const Sample& sample, const std::string& label, Terminal& terminal) {
    for (const std::string& line : sample.messages) terminal.log(printable(line));
    throw usageError(printable(label) + " is refused, so the sweep ends");
}

bool isRefusal(const Sample& sample) {
    return sample.ending.cause == Child::Ending::Cause::Exited &&
           sample.ending.number == static_cast<int>(Exit::InputWrong);
}

class Runner {
public:
    Runner(const Plan& plan, const Pacing& pacing, Terminal& terminal)
        : plan_(plan), pacing_(pacing), terminal_(terminal), isTimed_(plan.configurations.size()),
          outcomes_(plan.configurations.size()), references_(plan.baselines) {
        for (std::size_t index = plan.baselines; index < isTimed_.size(); ++index)
            if (const Configuration& each = plan.configurations[index]; !each.isSimulated)
                isTimed_[index] = isTimed_[each.baseline] = true;
        for (std::size_t index = 0; index < isTimed_.size(); ++index) runs_ += repeatsOf(index);
    }

    std::vector<Outcome> run(const std::atomic<int>& interrupt,
                             const std::function<void(std::size_t, const Outcome&)>& tell) && {
        Progress progress(terminal_);
        while (judged_ < outcomes_.size() && (interrupt == 0 || !running_.empty())) {
            while (interrupt == 0 && mayStartAnother()) start(started_++);
            attend(interrupt);
            for (; judged_ < started_ && isFinished(judged_); ++judged_) tell(judged_, conclude(judged_));
            if (progress.isDue())
                progress.show(static_cast<double>(runsDone_) / static_cast<double>(runs_),
                              fmt::format("{} of {}", runsDone_, counted(runs_, "run")));
        }
        return std::move(outcomes_);
    }

private:
    [[nodiscard]] std::size_t repeatsOf(std::size_t index) const {
        return pacing_.repeats.value_or(isTimed_[index] ? 3 : 1);
    }

    [[nodiscard]] bool mayStartAnother() const {
        if (started_ == outcomes_.size() || running_.size() == pacing_.jobs) return false;
        return running_.empty() || (!isTimed_[started_] && !isTimed_[running_.begin()->first]);
    }

    [[nodiscard]] bool isFinished(std::size_t index) const {
        const auto samples = samples_.find(index);
        return samples != samples_.end() &&
               (samples->second.size() == repeatsOf(index) || !isComplete(samples->second.back()));
    }

    void start(std::size_t index) {
        running_.try_emplace(index, plan_.configurations[index].line.command(), pacing_.timeLimit);
    }

    void attend(const std::atomic<int>& interrupt) {
        std::vector<Child*> children;
        children.reserve(running_.size());
        for (auto& [index, attempt] : running_) children.push_back(&attempt.child());
        if (interrupt != 0) std::ranges::for_each(children, &Child::stop);
        Child::attend(children);

        std::vector<std::size_t> ended;
        for (auto& [index, attempt] : running_)
            if (attempt.child().ending()) ended.push_back(index);
        for (const std::size_t index : ended) {
            const auto node = running_.extract(index);
            if (interrupt != 0) continue;
            samples_[index].push_back(node.mapped().finish());
            ++runsDone_;
            if (isFinished(index))
                runsDone_ += repeatsOf(index) - samples_[index].size();
            else
                start(index);
        }
    }

    const Outcome& conclude(std::size_t index) {
        const std::vector<Sample> samples = std::move(samples_.extract(index).mapped());
        if (plan_.isBaseline(index) && isRefusal(samples.back()))
            passOnRefusal(samples.back(), plan_.label(index), terminal_);
        const std::size_t baseline = plan_.configurations[index].baseline;
        Outcome& outcome = outcomes_[index] = judge(samples, references_[baseline], plan_.label(index));
        if (outcome.figures && outcome.figures->machine)
            outcome.speedup = outcome.figures->machine->speedup;
        else if (outcome.seconds > 0.0 && outcomes_[baseline].seconds)
            outcome.speedup = *outcomes_[baseline].seconds / *outcome.seconds;
        // All the others must say the same, so the design's own complaint is shown once.
        if (plan_.isBaseline(index) && outcome.status > 0)
            for (const std::string& line : samples.back().messages) terminal_.log(printable(line));
        return outcome;
    }

    const Plan& plan_;
    const Pacing& pacing_;
    Terminal& terminal_;
    // Whether real time is measured, so that nothing may run beside it.
    std::vector<bool> isTimed_;
    std::vector<Outcome> outcomes_;
    // By baseline.
    std::vector<std::optional<Reference>> references_;
    std::map<std::size_t, Attempt> running_;
    std::map<std::size_t, std::vector<Sample>> samples_;
    std::size_t started_ = 0;
    std::size_t judged_ = 0;
    std::size_t runs_ = 0;
    std::size_t runsDone_ = 0;
};

} // namespace

void tryLoading(const Plan& plan, const Pacing& pacing, const std::atomic<int>& interrupt, Terminal& terminal) {
    // The first is about to run anyway.
    for (std::size_t index = 1; index < plan.baselines && interrupt == 0; ++index) {
        RunLine line = plan.configurations[index].line;
        if (line.isModel()) return;
        line.set("--stop-time", "", "0fs");
        Attempt attempt(line.command(), pacing.timeLimit);
        while (!attempt.child().ending()) {
            if (interrupt != 0) attempt.child().stop();
            Child::attend(std::array{&attempt.child()});
        }
        if (const Sample sample = attempt.finish(); isRefusal(sample))
            passOnRefusal(sample, plan.label(index), terminal);
    }
}

std::vector<Outcome> runAll(const Plan& plan, const Pacing& pacing, const std::atomic<int>& interrupt,
                            Terminal& terminal, const std::function<void(std::size_t, const Outcome&)>& tell) {
    return Runner(plan, pacing, terminal).run(interrupt, tell);
}

} // namespace vsim::cli::sweep
