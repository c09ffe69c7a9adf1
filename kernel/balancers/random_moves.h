// Moves LPs for no reason, to show that migration changes no result.
#pragma once

#include "kernel/policies/policies.h"

#include <random>

namespace vsim::kernel {

class RandomMoves final : public Balancer {
public:
    explicit RandomMoves(const PolicyArgument& rounds) : rounds_(rounds.given ? rounds.asCount() : usualRounds) {}

    bool wantsCensus(const Moment& moment) override {
        if (++waited_ < rounds_ || moment.gvt == lastGvt_) return false;
        waited_ = 0;
        lastGvt_ = moment.gvt;
        return true;
    }

    // Mostly a few, and now and then a great many.
    std::vector<Move> plan(const Census& census) override {
        const std::size_t wanted = 1 + random_() % (random_() % 16 == 0 ? census.lps.size() : 4);
        std::vector<Move> moves;
        for (std::uint32_t index = 0; index < census.lps.size(); ++index) {
            const LpLoad& lp = census.lps[index];
            if (random_() % census.lps.size() >= wanted || !lp.mayMigrate) continue;
            const std::size_t workers = census.workers.size();
            moves.push_back(
                {LpId{index}, static_cast<std::uint32_t>((lp.worker + 1 + random_() % (workers - 1)) % workers)});
        }
        return moves;
    }

private:
    static constexpr std::uint32_t usualRounds = 8;

    std::uint32_t rounds_;
    std::uint32_t waited_ = 0;
    Timestamp lastGvt_; // a run that only migrated would never end
    std::mt19937_64 random_;
};

} // namespace vsim::kernel
