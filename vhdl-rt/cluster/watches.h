// The nets whose events matter to processes: who may be waiting on each, and what it did last.
#pragma once

#include "vhdl-rt/cluster/nets.h"
#include "vhdl-rt/design/jagged.h"

#include <limits>
#include <optional>

namespace vsim::rt {

class Watches {
public:
    struct Waiter {
        // Indexes Blueprint::processes().
        std::uint32_t process = 0;
        std::uint32_t slot = 0;
    };

    struct History {
        static constexpr kernel::Ticks never = std::numeric_limits<kernel::Ticks>::max();

        std::int64_t value = 0;
        std::int64_t lastValue = 0;
        kernel::Ticks tick = never;
        std::uint64_t delta = 0;

        [[nodiscard]] bool isAt(kernel::Timestamp now) const { return tick == now.tick && delta == now.delta; }
        [[nodiscard]] std::int64_t timeUntil(kernel::Timestamp now) const {
            return tick == never ? std::numeric_limits<std::int64_t>::max()
                                 : static_cast<std::int64_t>(now.tick - tick);
        }
    };

    Watches(Blueprint& blueprint, const Nets& nets);

    [[nodiscard]] bool owns(Reader trigger) const { return sure_.contains(trigger) || triggers_.contains(trigger); }

    // Each process has one trigger for all the nets that it is sensitive to whenever it waits.
    [[nodiscard]] std::optional<std::uint32_t> surelyWakes(Reader trigger) const {
        return sure_.contains(trigger) ? std::optional(trigger - sure_.first) : std::nullopt;
    }

    // For any other trigger: notes an event, and returns those whom it may wake.
    std::span<const Waiter> notice(Reader trigger, kernel::Timestamp now) {
        const std::uint32_t index = trigger - triggers_.first;
        if (const Watch& watch = watches_[index]; watch.history != none) {
            History& history = histories_[watch.history];
            history = {nets_.value(watch.net), history.value, now.tick, now.delta};
        }
        return waiters_[index];
    }

    // Only for a slot whose history its process may read.
    [[nodiscard]] const History& history(std::uint32_t process, std::uint32_t slot) const {
        return histories_[historyOf_[process][slot]];
    }

    // The same of its transactions.
    [[nodiscard]] const History& activity(std::uint32_t process, std::uint32_t slot) const {
        return histories_[activityOf_[process][slot]];
    }

    void save(StateWriter& out) const { out.putAll(histories_); }
    void restore(StateReader& in) { in.getAll(histories_); }

private:
    static constexpr std::uint32_t none = ~0U;

    struct Watch {
        Local net = 0;
        std::uint32_t history = none;
    };

    const Nets& nets_;
    Triggers sure_;
    Triggers triggers_;
    std::vector<Watch> watches_;
    Jagged<Waiter> waiters_;
    // By process, and then by slot up to the last that has one.
    std::vector<std::vector<std::uint32_t>> historyOf_;
    std::vector<std::vector<std::uint32_t>> activityOf_;
    std::vector<History> histories_;
};

} // namespace vsim::rt
