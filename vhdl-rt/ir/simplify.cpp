#include "vhdl-rt/ir/simplify.h"

#include "vhdl-rt/ir/native.h"

#include <algorithm>
#include <unordered_map>

namespace vsim::rt::ir {
namespace {

bool isRegister(Value value, std::uint32_t number) {
    return !value.isConstant && value.number() == number;
}

class Simplifier {
public:
    Simplifier(const Program& program, Function& function, std::span<const std::uint32_t> captured)
        : program_(program), function_(function), captured_(captured), dropped_(function.code.size()) {}

    void run() {
        dropIdleMarks();
        threadJumps();
        sweep();
        dropUnread();
        forEach(&Simplifier::dropLooserCheck);
        forEach(&Simplifier::dropCheckOfModulus);
        forEach(&Simplifier::dropNegation);
        forEach(&Simplifier::dropMove);
    }

private:
    Value* operands(std::size_t index) { return function_.operands.data() + function_.code[index].firstOperand; }

    void forEach(void (Simplifier::*rule)(const Flow&, std::size_t)) {
        const Flow flow(function_, captured_);
        for (std::size_t index = 0; index + 1 < function_.code.size(); ++index)
            if (!dropped_[index]) (this->*rule)(flow, index);
        sweep();
    }

    void sweep() {
        std::vector<std::uint32_t> moved(function_.code.size());
        std::uint32_t kept = 0;
        for (std::size_t index = 0; index < moved.size(); ++index) {
            moved[index] = kept;
            if (!dropped_[index]) function_.code[kept++] = function_.code[index];
        }
        function_.code.resize(kept);
        dropped_.assign(kept, false);
        for (std::uint32_t& target : function_.labels) target = moved[target];
    }

    bool reserves(std::size_t index) {
        switch (function_.code[index].op) {
        case Op::Reserve: return true;
        case Op::Call: return program_.function(static_cast<FunctionId>(operands(index)[0].bits)).returnsMemory();
        case Op::CallNative: return std::ranges::count(program_.native(operands(index)[0]).results, Type::Address) != 0;
        default: return false;
        }
    }

    void dropIdleMarks() {
        struct Mark {
            std::size_t index = 0;
            std::size_t reservesBefore = 0;
        };
        std::unordered_map<std::uint32_t, Mark> marks;
        std::size_t reserveCount = 0;
        for (std::size_t index = 0; index < function_.code.size(); ++index) {
            const Instruction& instruction = function_.code[index];
            reserveCount += reserves(index);
            if (instruction.op == Op::Mark) marks[instruction.result] = {index, reserveCount};
            if (instruction.op != Op::Release) continue;
            const auto mark = marks.find(operands(index)[0].number());
            dropped_[index] = mark != marks.end() && mark->second.reservesBefore == reserveCount;
        }
        sweep();
        const Flow flow(function_, captured_);
        for (std::size_t index = 0; index < function_.code.size(); ++index)
            dropped_[index] = function_.code[index].op == Op::Mark && flow.isTemporary(function_.code[index].result, 0);
    }

    void threadJumps() {
        // Jumps may form a ring.
        constexpr int maxHops = 8;
        for (std::uint32_t& target : function_.labels)
            for (int hop = 0; hop < maxHops && function_.code[target].op == Op::Jump; ++hop)
                target = function_.target(operands(target)[0]);
    }

    // Such as the length of an array that is only indexed.
    void dropUnread() {
        const Flow flow(function_, captured_);
        for (std::size_t index = 0; index < function_.code.size(); ++index) {
            const Instruction& instruction = function_.code[index];
            const bool harmless =
                instruction.op == Op::Length || instruction.op == Op::Select || instruction.op == Op::Local;
            dropped_[index] = harmless && flow.isTemporary(instruction.result, 0);
        }
        sweep();
    }

    void dropLooserCheck(const Flow& /*flow*/, std::size_t index) {
        if (function_.code[index].op != Op::CheckRange || function_.code[index + 1].op != Op::CheckRange) return;
        const Value* first = operands(index);
        const Value* second = operands(index + 1);
        dropped_[index] = first[0] == second[0] && first[0].type == Type::Integer && first[1].isConstant &&
                          first[2].isConstant && second[1].isConstant && second[2].isConstant &&
                          first[1].bits <= second[1].bits && second[2].bits <= first[2].bits;
    }

    void dropCheckOfModulus(const Flow& flow, std::size_t index) {
        const auto& code = function_.code;
        if (code[index].op != Op::Mod || code[index + 1].op != Op::CheckRange || flow.isJoin(index + 1)) return;
        const Value modulus = operands(index)[1];
        const Value* check = operands(index + 1);
        dropped_[index + 1] = isRegister(check[0], code[index].result) && modulus.isConstant && modulus.bits > 0 &&
                              check[1].isConstant && check[1].bits <= 0 && check[2].isConstant &&
                              check[2].bits >= modulus.bits - 1;
    }

    void dropNegation(const Flow& flow, std::size_t index) {
        if (function_.code[index].op != Op::Xor || !operands(index)[1].is(1) || !flow.feedsNext(index, Op::Branch, 0))
            return;
        Value* branch = operands(index + 1);
        branch[0] = operands(index)[0];
        std::swap(branch[1], branch[2]);
        dropped_[index] = true;
    }

    // A failed check ends the run, so the variable may be written before its new value is checked.
    void dropMove(const Flow& flow, std::size_t index) {
        auto& code = function_.code;
        if (code[index].resultCount != 1) return;
        const std::uint32_t temporary = code[index].result;
        const auto reads = [&](std::size_t at, Op op) {
            return code[at].op == op && !flow.isJoin(at) && isRegister(operands(at)[0], temporary);
        };
        std::size_t move = index + 1;
        while (reads(move, Op::CheckRange) && operands(move)[1].isConstant && operands(move)[2].isConstant) ++move;
        if (!reads(move, Op::Move) || !flow.isTemporary(temporary, move - index)) return;
        code[index].result = code[move].result;
        for (std::size_t check = index + 1; check < move; ++check) operands(check)[0].bits = code[move].result;
        dropped_[move] = true;
    }

    const Program& program_;
    Function& function_;
    std::span<const std::uint32_t> captured_;
    std::vector<bool> dropped_;
};

} // namespace

std::vector<std::uint32_t> capturedRegisters(const Program& program, const Function& owner) {
    std::vector<std::uint32_t> captured;
    for (const FunctionId id : program.callees(owner)) {
        const Function& callee = program.function(id);
        for (const Instruction& instruction : callee.code) {
            if (instruction.op != Op::LoadOuter && instruction.op != Op::StoreOuter) continue;
            const std::uint32_t number = callee.operandsOf(instruction)[2].number();
            if (number < owner.registers.size()) captured.push_back(number);
        }
    }
    return captured;
}

Flow::Flow(const Function& function, std::span<const std::uint32_t> captured)
    : function_(function), joins_(function.code.size()), reads_(function.registers.size()),
      writes_(function.registers.size()) {
    for (const std::uint32_t target : function.labels) joins_[target] = true;
    std::fill_n(writes_.begin(), function.parameterCount, 1);
    for (const std::uint32_t number : captured) writes_[number] += 2;
    for (const Instruction& instruction : function.code) {
        for (const Value operand : function.operandsOf(instruction))
            if (!operand.isConstant) ++reads_[operand.number()];
        for (std::uint32_t i = 0; i < instruction.resultCount; ++i) ++writes_[instruction.result + i];
    }
}

bool Flow::feedsNext(std::size_t index, Op next, std::size_t operand) const {
    const auto& code = function_.code;
    return index + 1 < code.size() && code[index + 1].op == next && !isJoin(index + 1) &&
           isTemporary(code[index].result) &&
           isRegister(function_.operandsOf(code[index + 1])[operand], code[index].result);
}

void simplify(const Program& program, Function& function, std::span<const std::uint32_t> captured) {
    Simplifier(program, function, captured).run();
}

} // namespace vsim::rt::ir
