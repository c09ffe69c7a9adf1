// Records the changes of the nets that go into the waves. A probe is one more reader, so an unwatched net pays nothing.
#pragma once

#include "kernel/application.h"
#include "vhdl-rt/cluster/nets.h"

namespace vsim::rt {

class Probes {
public:
    Probes(Blueprint& blueprint, const Nets& nets);

    [[nodiscard]] bool isUsed() const { return !probes_.empty(); }
    [[nodiscard]] bool owns(Reader trigger) const { return triggers_.contains(trigger); }
    void run(Reader trigger) { touched_.push_back(trigger - triggers_.first); }

    // When the window opens the cluster must take a step, to record every value.
    [[nodiscard]] kernel::Timestamp next(kernel::Timestamp now) const {
        return isUsed() && now < opening_ ? opening_ : kernel::Timestamp::never();
    }

    // Ends every step, so that there is no state to save.
    void record(kernel::Context& context);

private:
    struct Probe {
        Local net = 0;
        std::uint32_t tag = 0;
    };

    const Nets& nets_;
    std::uint64_t origin_;
    kernel::Timestamp opening_ = kernel::Timestamp::never();
    kernel::Ticks last_ = 0;
    std::vector<Probe> probes_;
    Triggers triggers_;
    std::vector<std::uint32_t> touched_;
    std::vector<std::byte> bytes_;
};

} // namespace vsim::rt
