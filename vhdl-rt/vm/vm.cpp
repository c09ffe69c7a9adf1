#include "vhdl-rt/vm/vm.h"

#include "vhdl-rt/vm/interpreter.h"

#include <algorithm>

namespace vsim::rt::vm {

Vm::Vm(const ir::Program& program, Host& host, Bytes& arena)
    : interpreter_(std::make_unique<Interpreter>(program, host, arena)) {}

Vm::~Vm() = default;

void Vm::setLimits(const Limits& limits) {
    interpreter_->setLimits(limits);
}

Bytes Vm::start(ir::FunctionId process, std::span<const std::int64_t> arguments) {
    return interpreter_->start(process, arguments);
}

Outcome Vm::run(Bytes& state, const Wiring& wiring, bool timedOut, const Journals& journals) {
    return interpreter_->run(state, wiring, timedOut, journals);
}

std::span<const SlotRange> Vm::sensitivity(const Bytes& state) {
    return interpreter_->sensitivity(state);
}

bool Vm::waitsOn(const Bytes& state, std::uint32_t slot) {
    return std::ranges::any_of(sensitivity(state), [&](SlotRange range) { return slot - range.first < range.count; });
}

Status Vm::call(ir::FunctionId function, std::span<const std::int64_t> arguments,
                std::span<const std::uint8_t> memory) {
    return interpreter_->call(function, arguments, memory);
}

Status Vm::call(const ir::Function& function, std::span<const std::int64_t> arguments) {
    return interpreter_->call(function, arguments);
}

std::span<const std::int64_t> Vm::results() const {
    return interpreter_->returned();
}

std::span<const std::uint8_t> Vm::read(std::int64_t address, std::int64_t bytes) const {
    return interpreter_->inspect(address, bytes);
}

const Fault& Vm::fault() const {
    return interpreter_->fault();
}

} // namespace vsim::rt::vm
