// Runs the functions of junctions. That of a guard reads its sources as a process reads signals, and may ask their
// past.
#pragma once

#include "vhdl-rt/cluster/nets.h"
#include "vhdl-rt/cluster/runner.h"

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
        std::int64_t value = 0;
        std::int64_t lastValue = 0;
        kernel::Timestamp event = kernel::Timestamp::never();
        kernel::Timestamp transaction = kernel::Timestamp::never();
    };

    [[nodiscard]] vm::Wiring wiringOfCall() const override;
    [[nodiscard]] bool event(std::uint32_t slot) const override { return past(slot).event == now_; }
    [[nodiscard]] bool active(std::uint32_t slot) const override { return past(slot).transaction == now_; }
    [[nodiscard]] std::int64_t lastValue(std::uint32_t slot) const override { return past(slot).lastValue; }
    [[nodiscard]] std::int64_t lastEvent(std::uint32_t slot) const override { return since(past(slot).event); }
    [[nodiscard]] std::int64_t lastActive(std::uint32_t slot) const override { return since(past(slot).transaction); }

    [[nodiscard]] const Past& past(std::uint32_t slot) const { return pasts_[current_.firstPast + slot]; }
    [[nodiscard]] std::int64_t since(kernel::Timestamp then) const;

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
