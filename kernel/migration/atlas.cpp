#include "kernel/migration/atlas.h"

#include <utility>

namespace vsim::kernel {

Atlas::Edition Atlas::revise(std::uint32_t plan, std::span<const Move> moves) {
    const std::scoped_lock lock(mutex_);
    if (plan == plan_) return edition_;
    auto during = std::make_shared<Placement>(*edition_.after);
    during->depart(moves);
    auto after = std::make_shared<Placement>(*during);
    after->arrive(moves);
    edition_ = {std::move(during), std::move(after)};
    plan_ = plan;
    return edition_;
}

void Atlas::deposit(LpId id, std::unique_ptr<Lp> lp) {
    if (!keepsLps_) return;
    const std::scoped_lock lock(mutex_);
    deposited_[id] = std::move(lp);
}

std::unique_ptr<Lp> Atlas::claim(LpId id) {
    {
        const std::scoped_lock lock(mutex_);
        if (auto found = deposited_.extract(id)) return std::move(found.mapped());
    }
    return application_.makeLp(id);
}

} // namespace vsim::kernel
