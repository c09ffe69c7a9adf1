// What the workers of one process share about where the LPs are.
#pragma once

#include "kernel/timewarp/placement.h"

#include <memory>
#include <mutex>
#include <unordered_map>

namespace vsim::kernel {

// Workers adopt a plan at different moments, so a placement is never changed. Each plan makes new ones, once.
class Atlas {
public:
    struct Edition {
        std::shared_ptr<const Placement> during; // while the plan's LPs are under way
        std::shared_ptr<const Placement> after;
    };

    // If it `keepsLps`, an LP that migrates within the process, or comes back to it, need not be made again.
    Atlas(const Application& application, std::uint32_t workers, bool keepsLps)
        : application_(application), keepsLps_(keepsLps), workers_(workers),
          edition_{nullptr, std::make_shared<Placement>(application, workers)} {}

    [[nodiscard]] std::uint32_t workers() const { return workers_; }

    // Once the latest plan has been carried out.
    std::shared_ptr<const Placement> latest() {
        const std::scoped_lock lock(mutex_);
        return edition_.after;
    }

    // Plans count from 1, and none is made before every worker has carried out the one before.
    Edition revise(std::uint32_t plan, std::span<const Move> moves);

    void deposit(LpId id, std::unique_ptr<Lp> lp);
    // In any state.
    std::unique_ptr<Lp> claim(LpId id);

private:
    const Application& application_;
    bool keepsLps_;
    std::uint32_t workers_;
    std::mutex mutex_;
    std::uint32_t plan_ = 0;
    Edition edition_;
    std::unordered_map<LpId, std::unique_ptr<Lp>> deposited_;
};

} // namespace vsim::kernel
