#include "kernel/timewarp/placement.h"

#include <fmt/core.h>

#include <stdexcept>

namespace vsim::kernel {

Placement::Placement(const Application& application, std::uint32_t workers)
    : places_(application.lpCount()), residents_(workers) {
    for (std::uint32_t lp = 0; lp < places_.size(); ++lp) {
        const std::uint32_t worker = application.workerOf(LpId{lp}, workers);
        if (worker >= workers)
            throw std::logic_error(fmt::format("LP {} is placed on worker {}, but there are {}", lp, worker, workers));
        places_[lp] = {worker, static_cast<std::uint32_t>(residents_[worker].size())};
        residents_[worker].push_back(LpId{lp});
    }
}

void Placement::depart(std::span<const Move> moves) {
    for (const Move& move : moves) {
        Place& place = places_[static_cast<std::uint32_t>(move.lp)];
        residents_[place.worker][place.slot] = vacancy;
        place.worker = underWay;
    }
}

void Placement::arrive(std::span<const Move> moves) {
    std::vector<std::uint32_t> searched(workers());
    for (const Move& move : moves) {
        std::vector<LpId>& residents = residents_[move.to];
        std::uint32_t& slot = searched[move.to];
        while (slot < residents.size() && residents[slot] != vacancy) ++slot;
        if (slot == residents.size()) residents.emplace_back();
        residents[slot] = move.lp;
        places_[static_cast<std::uint32_t>(move.lp)] = {move.to, slot};
    }
}

} // namespace vsim::kernel
