// Runs code inside a step: within the step's budget, and with its reports and faults turned into records.
#pragma once

#include "kernel/application.h"
#include "vhdl-rt/cluster/circuit.h"
#include "vhdl-rt/cluster/records.h"
#include "vhdl-rt/vm/held_output.h"
#include "vhdl-rt/vm/vm.h"

namespace vsim::rt {

// Whether a step can go on.
enum class Course : std::uint8_t { GoesOn, Stopped, Abandoned };

class Runner : public vm::Host {
public:
    explicit Runner(const Circuit& circuit);

    void beginStep(kernel::Context& context);

    // Who is about to run. A copy that is not `visible` leaves reports and faults to the cluster that owns it.
    void speakAs(Origin origin, bool visible = true) {
        origin_ = origin;
        visible_ = visible;
        output_ = {};
    }

    Course courseAfter(vm::Status status);

    [[nodiscard]] vm::Vm& vm() { return vm_; }
    [[nodiscard]] vm::Bytes& arena() { return arena_; }

    bool report(const vm::Report& report) override;
    [[nodiscard]] std::int64_t now() const override { return static_cast<std::int64_t>(context_->now().tick); }
    [[nodiscard]] bool speculates() const override { return budget_ != vm::Limits::noBudget; }
    rt::files::Store& files() override { return *circuit_.design.fileStore; }
    void cause(const rt::files::Effect& effect) override;
    void finish(std::int64_t status, Place place) override;

private:
    void record(const Notice& notice, std::string_view text);

    const Circuit& circuit_;
    vm::Bytes arena_;
    vm::Vm vm_;
    kernel::Context* context_ = nullptr;
    // What the Vm was last given.
    std::int64_t budget_ = -1;
    Origin origin_;
    bool visible_ = true;
    vm::HeldOutput output_;
    std::vector<std::byte> payload_;
};

} // namespace vsim::rt
