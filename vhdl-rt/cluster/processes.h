// The processes of a cluster that run as code: when each resumes, and what it sees of nets and drivers.
#pragma once

#include "vhdl-rt/cluster/runner.h"
#include "vhdl-rt/cluster/watches.h"
#include "vhdl-rt/cluster/waveforms.h"

namespace vsim::rt {

class Processes final : private Runner {
public:
    Processes(Blueprint& blueprint, const Nets& nets, Calendar& calendar, Waveforms& waveforms);

    // These three choose who runs in this step.
    void wakeAll();
    void wakeOnTimeouts(const Bucket& due);
    void wakeOnEvent(Reader trigger);

    [[nodiscard]] bool owns(Reader trigger) const { return watches_.owns(trigger); }

    // About what the processes that are to run will take, in the unit of Step::work.
    [[nodiscard]] std::uint32_t work() const { return 5 * static_cast<std::uint32_t>(ready_.size()); }

    Course run(kernel::Context& context) { return ready_.empty() ? Course::GoesOn : runReady(context); }

    // Indices into Design::processes.
    [[nodiscard]] std::uint32_t driverOwner(Waveforms::Driver driver) const;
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
        std::vector<std::uint32_t> slots;
        std::vector<Waveforms::Driver> drivers;

        vm::Bytes state;
        vm::Journal journal;
        kernel::Timestamp timeout = kernel::Timestamp::never();
        // Between steps, only a postponed process has been woken.
        Wake wake = Wake::None;
    };

    void wake(std::uint32_t process, Wake reason);
    Course runReady(kernel::Context& context);
    Course resume(std::uint32_t process);

    [[nodiscard]] bool event(std::uint32_t slot) const override;
    [[nodiscard]] std::int64_t lastValue(std::uint32_t slot) const override;
    [[nodiscard]] std::int64_t lastEvent(std::uint32_t slot) const override;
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
    Watches watches_;
    vm::Journal arenaJournal_;
    std::vector<Instance> instances_;
    std::vector<std::uint32_t> ready_;
    std::uint32_t running_ = 0;
};

} // namespace vsim::rt
