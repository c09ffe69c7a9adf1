// Gates and processes that are one LP to the kernel. A step applies the changes that are due, runs what they touch,
// and schedules.
#pragma once

#include "vhdl-rt/cluster/flip_flops.h"
#include "vhdl-rt/cluster/junctions.h"
#include "vhdl-rt/cluster/probes.h"
#include "vhdl-rt/cluster/processes.h"
#include "vhdl-rt/cluster/slow_gates.h"
#include "vhdl-rt/cluster/stimulus.h"

namespace vsim::rt {

class Cluster final : public kernel::Lp {
public:
    explicit Cluster(Blueprint& blueprint);

    kernel::Step run(kernel::Context& context, std::span<const kernel::Message> messages) override;

    // These are in cluster_state.cpp.
    void save(std::vector<std::byte>& bytes) const override;
    void restore(kernel::Bytes bytes) override;
    bool checkpoint(std::vector<std::byte>& bytes) override;
    void rewind(kernel::Bytes bytes) override;

private:
    static void forEachMemory(auto& cluster, auto visit);
    void saveTheRest(StateWriter& out) const;

    void mature(Calendar::BucketId due);
    void start();
    void runReaders(std::span<const Reader> readers);
    void checkSettled(kernel::Context& context);
    [[nodiscard]] kernel::Timestamp nextWake();
    void stopAtDeltaLimit(kernel::Context& context, Calendar::BucketId due);

    const Circuit& circuit_;
    ClusterId id_;
    // By Local.
    std::vector<Element> gateElements_;

    Nets nets_;
    Calendar calendar_;
    Outbox outbox_;
    Inbox inbox_;
    Stimulus stimulus_;
    Waveforms waveforms_;
    Junctions junctions_;
    Gates gates_;
    FlipFlops flipFlops_;
    SlowGates slowGates_;
    Probes probes_;
    std::unique_ptr<Processes> processes_;

    bool watchesSettling_;
};

} // namespace vsim::rt
