#include "vhdl-rt/ir/signal_use.h"

#include <algorithm>
#include <utility>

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
        case Op::LastDelta:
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

// Finds the instructions that can run while no signal has an event.
class IdleCode {
public:
    explicit IdleCode(const Function& function)
        : function_(function), runs_(function.code.size() + 1), mayBeTrue_(function.registers.size()) {
        std::fill_n(mayBeTrue_.begin(), function.parameterCount, true);
        runs_[0] = true;
        while (std::exchange(changed_, false))
            for (std::size_t at = 0; at < function.code.size(); ++at)
                if (runs_[at]) follow(at);
    }

    [[nodiscard]] bool runs(std::size_t at) const { return runs_[at]; }

private:
    void set(std::vector<bool>& flags, std::size_t index) {
        changed_ = changed_ || !flags[index];
        flags[index] = true;
    }

    [[nodiscard]] bool mayBeTrue(Value value) const {
        return value.isConstant ? value.bits != 0 : mayBeTrue_[value.number()];
    }

    [[nodiscard]] bool mayGiveTrue(const Instruction& instruction) const {
        const auto x = function_.operandsOf(instruction);
        switch (instruction.op) {
        case Op::Event: return false;
        case Op::Move: return mayBeTrue(x[0]);
        case Op::And: return mayBeTrue(x[0]) && mayBeTrue(x[1]);
        case Op::Or: return mayBeTrue(x[0]) || mayBeTrue(x[1]);
        case Op::Select: return (mayBeTrue(x[0]) && mayBeTrue(x[1])) || mayBeTrue(x[2]);
        default: return true;
        }
    }

    void follow(std::size_t at) {
        const Instruction& instruction = function_.code[at];
        const auto x = function_.operandsOf(instruction);
        if (mayGiveTrue(instruction))
            for (std::size_t i = 0; i < instruction.resultCount; ++i) set(mayBeTrue_, instruction.result + i);
        switch (instruction.op) {
        case Op::Return: break;
        case Op::Jump: set(runs_, function_.target(x[0])); break;
        case Op::Branch:
            if (mayBeTrue(x[0])) set(runs_, function_.target(x[1]));
            set(runs_, function_.target(x[2]));
            break;
        case Op::Switch:
            for (std::size_t i = 1; i < x.size(); i += 3) set(runs_, function_.target(x[i]));
            break;
        default:
            if (instruction.op != Op::Wait || !testsEdge(function_, instruction)) set(runs_, at + 1);
        }
    }

    const Function& function_;
    std::vector<bool> runs_;
    // By register.
    std::vector<bool> mayBeTrue_;
    bool changed_ = true;
};

void markAssigned(std::vector<bool>& drivers, const Function& function, const Instruction& instruction,
                  const std::vector<bool>& unknown) {
    if (instruction.op != Op::Assign && instruction.op != Op::AssignArray) return;
    const auto x = function.operandsOf(instruction);
    const Value first = instruction.op == Op::Assign ? x[0] : x[1];
    const Value count = instruction.op == Op::Assign ? integer(1) : x[2];
    const bool known = first.isConstant && count.isConstant;
    const std::int64_t end = known ? std::min(first.bits + count.bits, std::ssize(drivers)) : std::ssize(drivers);
    for (std::int64_t driver = known ? std::max<std::int64_t>(first.bits, 0) : 0; driver < end; ++driver)
        if (known || unknown[driver]) drivers[driver] = true;
}

} // namespace

std::vector<bool> clockedDrivers(const Program& program, const Function& process, const std::vector<bool>& indexed) {
    std::vector<bool> clocked(indexed.size());
    if (std::ranges::none_of(process.code, [&](const Instruction& each) { return testsEdge(process, each); }))
        return clocked;
    const std::vector<bool> all(indexed.size(), true);
    const auto markWhole = [&](FunctionId id) {
        const Function& callee = program.function(id);
        for (const Instruction& instruction : callee.code) markAssigned(clocked, callee, instruction, all);
    };
    const IdleCode idle(process);
    for (std::size_t at = 0; at < process.code.size(); ++at) {
        if (idle.runs(at)) continue;
        markAssigned(clocked, process, process.code[at], indexed);
        if (process.code[at].op != Op::Call) continue;
        const FunctionId callee{process.operandsOf(process.code[at]).front().number()};
        markWhole(callee);
        std::ranges::for_each(program.callees(program.function(callee)), markWhole);
    }
    return clocked;
}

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
