// Which worker has each LP.
#pragma once

#include "kernel/application.h"

#include <vector>

namespace vsim::kernel {

struct Move {
    LpId lp;
    std::uint32_t to;
};

class Placement {
public:
    struct Place {
        std::uint32_t worker;
        std::uint32_t slot; // among the LPs of that worker
    };

    // The worker of an LP that is migrating, and the resident of a slot that one has left.
    static constexpr std::uint32_t underWay = ~std::uint32_t{0};
    static constexpr LpId vacancy{~std::uint32_t{0}};

    Placement(const Application& application, std::uint32_t workers);

    [[nodiscard]] std::uint32_t workers() const { return residents_.size(); }
    [[nodiscard]] std::uint32_t lps() const { return places_.size(); }
    [[nodiscard]] Place of(LpId lp) const { return places_[static_cast<std::uint32_t>(lp)]; }
    // By slot.
    [[nodiscard]] std::span<const LpId> residents(std::uint32_t worker) const { return residents_[worker]; }

    // The two halves of a migration. No LP that stays changes its slot.
    void depart(std::span<const Move> moves);
    void arrive(std::span<const Move> moves);

private:
    std::vector<Place> places_;
    std::vector<std::vector<LpId>> residents_;
};

} // namespace vsim::kernel
