#include "vhdl-rt/ir/signal_use.h"

#include <algorithm>

namespace vsim::rt::ir {
namespace {

void mark(std::vector<SignalUse>& uses, bool SignalUse::* use, Value first, Value count) {
    const bool known = first.isConstant && count.isConstant;
    const std::int64_t end = known ? std::min(first.bits + count.bits, std::ssize(uses)) : std::ssize(uses);
    for (std::int64_t slot = known ? std::max<std::int64_t>(first.bits, 0) : 0; slot < end; ++slot)
        uses[slot].*use = true;
}

bool testsEdge(const Function& function, const Instruction& instruction) {
    const auto x = function.operandsOf(instruction);
    if (x.size() != 2 || !x[0].isConstant || !x[1].is(1)) return false;
    if (instruction.op != Op::Wait) return instruction.op == Op::Event;
    const auto next = std::find_if(&instruction + 1, &function.code.back(),
                                   [](const Instruction& later) { return later.op != Op::Mark; });
    return next->op == Op::Read && function.operandsOf(*next)[1] == x[0];
}

void markAll(std::vector<SignalUse>& uses, const Function& function) {
    for (const Instruction& instruction : function.code) {
        const auto x = function.operandsOf(instruction);
        if (testsEdge(function, instruction)) mark(uses, &SignalUse::clock, x[0], x[1]);
        switch (instruction.op) {
        case Op::Event:
        case Op::LastEvent: mark(uses, &SignalUse::history, x[0], x[1]); break;
        case Op::LastValue: mark(uses, &SignalUse::history, x[0], integer(1)); break;
        case Op::Active:
        case Op::LastActive: mark(uses, &SignalUse::activity, x[0], x[1]); break;
        case Op::Wait:
        case Op::WaitFor:
            for (std::size_t i = x.size() % 2; i < x.size(); i += 2) mark(uses, &SignalUse::waited, x[i], x[i + 1]);
            break;
        default: break;
        }
    }
}

bool isWait(const Instruction& instruction) {
    return instruction.op == Op::Wait || instruction.op == Op::WaitFor;
}

// A process loops, so it never reaches its last return. Any other is a wait on nothing.
bool hasFixedSensitivity(const Program& program, const Function& process) {
    const auto calleeWaits = [&](FunctionId id) { return std::ranges::any_of(program.function(id).code, isWait); };
    if (std::ranges::count_if(process.code, isWait) != 1 ||
        std::ranges::count(process.code, Op::Return, &Instruction::op) > 1 ||
        std::ranges::any_of(program.callees(process), calleeWaits))
        return false;
    const auto x = process.operandsOf(*std::ranges::find_if(process.code, isWait));
    return std::ranges::all_of(x.subspan(x.size() % 2), &Value::isConstant);
}

} // namespace

std::vector<SignalUse> signalUse(const Program& program, FunctionId process, std::size_t slotCount) {
    std::vector<SignalUse> uses(slotCount);
    markAll(uses, program.function(process));
    for (const FunctionId callee : program.callees(program.function(process))) markAll(uses, program.function(callee));
    if (hasFixedSensitivity(program, program.function(process))) {
        for (SignalUse& use : uses) use.alwaysWaited = use.waited;
    }
    return uses;
}

bool assignsAtOnce(const Program& program, FunctionId process) {
    const auto mayDelay = [&](FunctionId id) {
        const Function& function = program.function(id);
        return std::ranges::any_of(function.code, [&](const Instruction& instruction) {
            if (instruction.op != Op::Assign && instruction.op != Op::AssignArray)
                return instruction.op == Op::Disconnect;
            return !function.operandsOf(instruction).last(2).front().is(0);
        });
    };
    return !mayDelay(process) && std::ranges::none_of(program.callees(program.function(process)), mayDelay);
}

} // namespace vsim::rt::ir
