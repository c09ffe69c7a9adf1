// The processes of a cluster that run as code: when each resumes, and what it sees of nets and drivers.
#pragma once

#include "vhdl-rt/cluster/instants.h"
#include "vhdl-rt/cluster/runner.h"
#include "vhdl-rt/cluster/watches.h"
#include "vhdl-rt/cluster/waveforms.h"

namespace vsim::rt {

class Processes final : private Runner {
public:
    Processes(Blueprint& blueprint, Nets& nets, Calendar& calendar, Waveforms& waveforms, Outbox& outbox);

    // Applies what the step before has assigned to instant drivers.
    void mature() {
        if (instants_.arePending()) instants_.mature();
    }
    [[nodiscard]] bool assignedNow() const { return instants_.arePending(); }

    // These three choose who runs in this step.
    void wakeAll();
    void wakeOnTimeouts(const Bucket& due);
    void wakeOnEvent(Reader trigger) {
        if (const auto process = watches_.surelyWakes(trigger))
            wakeForEvent(*process);
        else
            notice(trigger);
    }

    [[nodiscard]] bool owns(Reader trigger) const { return watches_.owns(trigger); }

    // About what the processes that are to run will take, in the unit of Step::work.
    [[nodiscard]] std::uint32_t work() const { return 5 * static_cast<std::uint32_t>(ready_.size()); }

    Course run(kernel::Context& context) { return ready_.empty() ? Course::GoesOn : runReady(context); }

    // Indices into Design::processes.
    [[nodiscard]] std::uint32_t driverOwner(Waveforms::Driver driver) const;
    [[nodiscard]] std::vector<std::uint32_t> changingNow() const;
    [[nodiscard]] std::optional<std::uint32_t> timesOut(std::uint32_t process, kernel::Timestamp now) const;

    // Visits the arena and each process's variables, with their journals. The next two are for the rest of the state.
    void forEachMemory(auto visit) {
        visit(arena(), arenaJournal_);
        for (Instance& instance : instances_) visit(instance.state, instance.journal);
    }
    void save(StateWriter& out) const;
    void restore(StateReader& in);

private:
    enum class Wake : std::uint8_t { None, Event, Timeout };

    struct Instance {
        // Indexes Design::processes.
        std::uint32_t index = 0;
        bool postponed = false;
        // If so its drivers are in Instants and go by their nets, and otherwise they are in Waveforms.
        bool instant = false;
        std::vector<std::uint32_t> slots;
        std::vector<std::uint8_t> straight;
        std::vector<std::uint32_t> drivers;
        vm::Wiring wiring;

        vm::Bytes state;
        vm::Journal journal;
        kernel::Timestamp timeout = kernel::Timestamp::never();
        // Between steps, only a postponed process has been woken.
        Wake wake = Wake::None;
    };

    void connect(Instance& instance, const Blueprint& blueprint);
    void notice(Reader trigger);
    void wakeForEvent(std::uint32_t process) {
        if (instances_[process].wake == Wake::None) wake(process, Wake::Event);
    }
    void wake(std::uint32_t process, Wake reason);
    [[nodiscard]] Local netOf(std::uint32_t driver) const { return runsInstant_ ? driver : waveforms_.netOf(driver); }
    Course runReady(kernel::Context& context);
    Course resume(std::uint32_t process);

    [[nodiscard]] bool event(std::uint32_t slot) const override;
    [[nodiscard]] std::int64_t lastValue(std::uint32_t slot) const override;
    [[nodiscard]] std::int64_t lastEvent(std::uint32_t slot) const override;
    [[nodiscard]] std::uint64_t lastDelta(std::uint32_t slot) const override;
    [[nodiscard]] bool active(std::uint32_t slot) const override;
    [[nodiscard]] std::int64_t lastActive(std::uint32_t slot) const override;
    void assign(std::uint32_t driver, std::int64_t value, Delay delay) override;
    void assignLevels(std::span<const std::uint32_t> drivers, const std::uint8_t* values, Delay delay) override;
    void disconnect(std::uint32_t driver, Delay delay) override;
    [[nodiscard]] bool driving(std::uint32_t driver) const override;
    [[nodiscard]] std::int64_t drivingValue(std::uint32_t driver) const override;

    const Nets& nets_;
    Calendar& calendar_;
    Waveforms& waveforms_;
    const Outbox& outbox_;
    Instants instants_;
    Watches watches_;
    vm::Journal arenaJournal_;
    std::vector<Instance> instances_;
    std::vector<std::uint32_t> ready_;
    std::uint32_t running_ = 0;
    bool runsInstant_ = false;
};

} // namespace vsim::rt
