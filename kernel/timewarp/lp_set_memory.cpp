// How a worker's LPs keep to its share of the memory limit.
#include "kernel/timewarp/lp_set.h"

#include <ranges>

namespace vsim::kernel {

void LpSet::audit() {
    if (shop_.memory.tight()) {
        takeBackFrom(Timestamp::never(), std::views::iota(std::size_t{0}, lps_.size()));
        for (OptimisticLp& lp : lps_) lp.shed(shop_);
    }
    std::size_t spare = shop_.pool.spareBytes() + shop_.antiMessages.spareBytes() + shop_.certainRecords.spareBytes();
    for (const OptimisticLp& lp : lps_) spare += lp.spareBytes();
    if (!shop_.memory.audit(spare)) return;
    for (OptimisticLp& lp : lps_) lp.trim();
    shop_.pool.trim();
    shop_.antiMessages.trim();
    shop_.certainRecords.trim();
}

// Steps before the next one commit as soon as the other workers let them. Those after it cannot, and while they fill
// the memory, every step must wait for a round of GVT. So if they are most, the later half of them is undone.
void LpSet::takeBackSteps() {
    const Progress& progress = shop_.progress;
    const Timestamp next = agenda_.first().time;
    if (next >= progress.frontier || progress.stepsExecuted() < nextTakeBack_) return;
    nextTakeBack_ = progress.stepsExecuted() + progress.stepsUncommitted / 8 + 1;

    std::vector<Timestamp> times;
    for (const std::uint32_t slot : unsettled_) lps_[slot].listStepsAfter(next, times);
    if (2 * times.size() <= progress.stepsUncommitted) return;
    const auto middle = times.begin() + std::ssize(times) / 2;
    std::ranges::nth_element(times, middle);
    const std::uint64_t undoneBefore = progress.stepsUndone;
    takeBackFrom(*middle, unsettled_);
    shop_.counts.stepsTakenBack += progress.stepsUndone - undoneBefore;
}

void LpSet::takeBackToGvt() {
    if (shop_.progress.gvt == Timestamp::never()) return;
    const std::uint64_t undoneBefore = shop_.progress.stepsUndone;
    takeBackFrom(shop_.progress.gvt.after(0), std::views::iota(std::size_t{0}, lps_.size()));
    shop_.counts.stepsTakenBack += shop_.progress.stepsUndone - undoneBefore;
}

void LpSet::takeBackFrom(Timestamp time, const auto& slots) {
    for (const auto slot : slots) {
        if (lps_[slot].isVacant()) continue;
        lps_[slot].takeBack(time, shop_);
        agenda_.set(slot, lps_[slot].next());
    }
    sendAntiMessages();
}

} // namespace vsim::kernel
