// A plan while a balancer draws it up: where the LPs would be, and what a further move would add in messages.
#pragma once

#include "kernel/policies/census.h"

#include <algorithm>

namespace vsim::kernel {

class Draft {
public:
    explicit Draft(const Census& census) : census_(census), candidates_(census.workers.size()) {
        workers_.reserve(census.lps.size());
        for (const LpLoad& lp : census.lps) {
            if (lp.mayMigrate) candidates_[lp.worker].push_back(static_cast<std::uint32_t>(workers_.size()));
            workers_.push_back(lp.worker);
        }
        for (const Talk& talk : census.traffic) {
            if (talk.from == talk.to) continue;
            talks_.push_back(talk);
            talks_.push_back({talk.to, talk.from, talk.messages});
        }
        std::ranges::stable_sort(talks_, {}, &Talk::from);
    }

    // Those of a worker's LPs at the census that may migrate. The balancer sorts them and strikes them off.
    std::vector<std::uint32_t>& candidates(std::uint32_t worker) { return candidates_[worker]; }

    // How many more messages would have crossed between workers. It may be negative.
    [[nodiscard]] double addedMessages(std::uint32_t lp, std::uint32_t to) const {
        double added = 0;
        for (const Talk& talk : std::ranges::equal_range(talks_, LpId{lp}, {}, &Talk::from)) {
            const std::uint32_t theirs = workers_[static_cast<std::uint32_t>(talk.to)];
            if (theirs == census_.lps[lp].worker) added += talk.messages;
            if (theirs == to) added -= talk.messages;
        }
        return added;
    }

    void move(std::uint32_t lp, std::uint32_t to) {
        workers_[lp] = to;
        moves_.push_back({LpId{lp}, to});
    }

    [[nodiscard]] const std::vector<Move>& moves() const { return moves_; }

private:
    const Census& census_;
    std::vector<std::uint32_t> workers_;
    std::vector<std::vector<std::uint32_t>> candidates_;
    std::vector<Talk> talks_; // in both directions
    std::vector<Move> moves_;
};

} // namespace vsim::kernel
