// Runs the functions of junctions. That of a guard reads its sources as a process reads signals, and may ask their
// past.
#pragma once

#include "vhdl-rt/cluster/nets.h"
#include "vhdl-rt/cluster/runner.h"
#include "vhdl-rt/cluster/watches.h"

namespace vsim::rt {

class SourceReader final : public Runner {
public:
    struct Slots {
        std::uint32_t first = 0;
        std::uint32_t count = 0;
        // Where their histories start, if they have any.
        std::uint32_t firstPast = 0;
    };

    // Nothing else may add triggers between this and the last addSlots().
    SourceReader(const Blueprint& blueprint, const Nets& nets);
    Slots addSlots(Blueprint& blueprint, const Junction& junction);

    void begin(kernel::Context& context);
    // Notes a transaction, if the trigger is one of its own.
    void notice(Reader trigger);
    // Chooses the slots of the next call.
    void read(const Slots& slots) { current_ = slots; }

    void save(StateWriter& out) const { out.putAll(pasts_); }
    void restore(StateReader& in) { in.getAll(pasts_); }

private:
    struct Past {
        Watches::History event;
        Watches::History transaction;
    };

    [[nodiscard]] vm::Wiring wiringOfCall() const override;
    [[nodiscard]] bool event(std::uint32_t slot) const override { return past(slot).event.isAt(now_); }
    [[nodiscard]] bool active(std::uint32_t slot) const override { return past(slot).transaction.isAt(now_); }
    [[nodiscard]] std::int64_t lastValue(std::uint32_t slot) const override { return past(slot).event.lastValue; }
    [[nodiscard]] std::int64_t lastEvent(std::uint32_t slot) const override { return past(slot).event.timeUntil(now_); }
    [[nodiscard]] std::uint64_t lastDelta(std::uint32_t slot) const override { return past(slot).event.delta; }
    [[nodiscard]] std::int64_t lastActive(std::uint32_t slot) const override {
        return past(slot).transaction.timeUntil(now_);
    }

    [[nodiscard]] const Past& past(std::uint32_t slot) const { return pasts_[current_.firstPast + slot]; }

    const Nets& nets_;
    std::vector<std::uint32_t> slots_;
    // One trigger, net and past for each source of a junction whose timing shows.
    Triggers triggers_;
    std::vector<Local> watched_;
    std::vector<Past> pasts_;
    Slots current_;
    kernel::Timestamp now_;
};

} // namespace vsim::rt
