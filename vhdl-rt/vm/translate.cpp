// Chooses the steps for a function's instructions.
#include "vhdl-rt/ir/frame_layout.h"
#include "vhdl-rt/vm/routine.h"

#include <algorithm>
#include <limits>
#include <tuple>

namespace vsim::rt::vm {
namespace {

using ir::Op;
using ir::Value;

constexpr std::int64_t lowest = std::numeric_limits<std::int64_t>::min();
constexpr std::int64_t highest = std::numeric_limits<std::int64_t>::max();

Step within(Quick quick, std::uint32_t a, std::int64_t low, std::int64_t high) {
    return {.quick = quick, .a = a, .k = low, .span = static_cast<std::uint64_t>(high) - low};
}

// The opposite test. A range that wraps round is as good as any, and no test here is always true.
Step negated(Step test) {
    switch (test.quick) {
    case Quick::Equal: return {.quick = Quick::NotEqual, .a = test.a, .b = test.b};
    case Quick::NotEqual: return {.quick = Quick::Equal, .a = test.a, .b = test.b};
    case Quick::Less: return {.quick = Quick::LessEqual, .a = test.b, .b = test.a};
    case Quick::LessEqual: return {.quick = Quick::Less, .a = test.b, .b = test.a};
    default:
        test.k = static_cast<std::int64_t>(test.k + test.span + 1);
        test.span = ~test.span - 1;
        return test;
    }
}

Quick jumpFor(Quick test) {
    switch (test) {
    case Quick::Equal: return Quick::JumpIfEqual;
    case Quick::NotEqual: return Quick::JumpIfNotEqual;
    case Quick::Less: return Quick::JumpIfLess;
    case Quick::LessEqual: return Quick::JumpIfLessEqual;
    default: return Quick::JumpIfWithin;
    }
}

class Translator {
public:
    Translator(const ir::Function& function, std::span<const std::uint32_t> captured)
        : function_(function), flow_(function, captured) {
        ir::FrameLayout layout = ir::layOutFrame(function, flow_, captured);
        routine_.locations = std::move(layout.locations);
        scratch_ = layout.size;
        routine_.memoryOffset = sizeof(FrameHeader) + sizeof(std::int64_t) * (layout.size + scratchCount);
        routine_.frameBytes = (routine_.memoryOffset + function.memoryBytes + 7) & ~7;
        routine_.parameterCount = function.parameterCount;
        routine_.returnsMemory = function.returnsMemory();
    }

    Routine run() && {
        std::vector<std::uint32_t> stepOf(function_.code.size());
        for (index_ = 0; index_ < function_.code.size(); ++index_) {
            stepOf[index_] = static_cast<std::uint32_t>(routine_.steps.size());
            describe();
            translate();
        }
        // Where a process that has returned stays.
        origin_ = {.op = Op::Return, .place = function_.place};
        emit({.quick = Quick::Return});

        for (const std::uint32_t target : function_.labels) routine_.labels.push_back(stepOf[target]);
        for (Step& step : routine_.steps)
            if (step.quick >= Quick::Jump && step.quick <= Quick::JumpByTable) step.d = routine_.labels[step.d];
        for (std::uint32_t& target : routine_.jumpTables) target = routine_.labels[target];
        closeLoops();
        return std::move(routine_);
    }

private:
    static constexpr std::uint32_t scratchCount = 2;

    // The jump stays where it is, for whoever else comes to it.
    void closeLoops() {
        for (std::size_t at = 0; at + 1 < routine_.steps.size(); ++at) {
            Step& step = routine_.steps[at];
            const Step& next = routine_.steps[at + 1];
            if (step.quick == Quick::AddConstant && step.d == step.a && next.quick == Quick::Jump)
                step = {.quick = Quick::AddAndJump, .d = next.d, .a = step.a, .k = step.k};
        }
    }

    void describe() {
        const ir::Instruction& instruction = function_.code[index_];
        x_ = function_.operandsOf(instruction);
        origin_ = {instruction.op, instruction.resultCount, static_cast<std::uint32_t>(routine_.operands.size()),
                   instruction.operandCount, instruction.place};
        for (Value operand : x_) {
            if (!operand.isConstant) operand.bits = routine_.locations[operand.number()];
            routine_.operands.push_back(operand);
        }
        for (std::uint32_t i = 0; i < instruction.resultCount; ++i)
            routine_.operands.push_back({routine_.locations[instruction.result + i], ir::Type::Integer, false});
        result_ = instruction.resultCount == 0 ? 0 : routine_.locations[instruction.result];
    }

    // Makes the next instruction a part of this one's step.
    void absorbNext() {
        ++index_;
        describe();
    }

    void emit(const Step& step) {
        routine_.steps.push_back(step);
        routine_.origins.push_back(origin_);
    }

    // A register that holds the value. No step needs more constants in registers than there are scratch registers.
    std::uint32_t in(Value value) {
        if (!value.isConstant) return routine_.locations[value.number()];
        const std::uint32_t scratch = scratch_ + scratchUses_++ % scratchCount;
        emit({.quick = Quick::Constant, .d = scratch, .k = value.bits});
        return scratch;
    }

    Step withRegisters(Quick quick, Value a, Value b) { return {quick, result_, in(a), in(b)}; }
    Step withConstant(Quick quick, Value a, std::int64_t k) { return {quick, result_, in(a), 0, k}; }

    Step commutative(Quick ofRegisters, Quick ofConstant) {
        if (x_[0].isConstant) return withConstant(ofConstant, x_[1], x_[0].bits);
        return x_[1].isConstant ? withConstant(ofConstant, x_[0], x_[1].bits)
                                : withRegisters(ofRegisters, x_[0], x_[1]);
    }

    void translate() {
        const bool onReals = origin_.op > Op::Move && origin_.op <= Op::CheckRange && x_[0].type == ir::Type::Real;
        if (onReals) return emit({});
        switch (origin_.op) {
        case Op::Equal:
        case Op::NotEqual:
        case Op::Less:
        case Op::LessEqual: return comparison();
        case Op::Jump: return jump(x_[0]);
        case Op::Branch: return branch(negated(within(Quick::Within, in(x_[0]), 0, 0)));
        case Op::WaitFor: emit({.quick = Quick::Wait, .b = 1}); return emit({.quick = Quick::TimedOut, .d = result_});
        default: return emit(choose());
        }
    }

    Step choose() {
        switch (origin_.op) {
        case Op::Move:
            return x_[0].isConstant ? Step{.quick = Quick::Constant, .d = result_, .k = x_[0].bits}
                                    : withConstant(Quick::Move, x_[0], 0);
        case Op::Add: return sum();
        case Op::Subtract: return difference();
        case Op::Negate: return withConstant(Quick::SubtractFrom, x_[0], 0);
        case Op::Multiply: return commutative(Quick::Multiply, Quick::MultiplyConstant);
        case Op::Divide:
        case Op::Mod: return division();
        case Op::And: return commutative(Quick::And, Quick::AndConstant);
        case Op::Or: return withRegisters(Quick::Or, x_[0], x_[1]);
        case Op::Xor: return commutative(Quick::Xor, Quick::XorConstant);
        case Op::Lookup: return lookup();
        case Op::Index: return index();
        case Op::CheckRange: return bounded(Quick::Check, x_[1], x_[2]);
        case Op::Local: return {.quick = Quick::Local, .d = result_, .k = routine_.memoryOffset + x_[0].bits};
        case Op::Load:
        case Op::Store: return access(x_[1], ir::integer(0));
        case Op::Switch: return jumpTable();
        case Op::Call: return {.quick = Quick::Call, .k = x_[0].bits};
        case Op::Return: return {.quick = Quick::Return};
        case Op::Wait: return {.quick = Quick::Wait};
        case Op::Copy:
            return x_[2].isConstant && x_[2].bits > 0 ? Step{Quick::Copy, 0, in(x_[0]), in(x_[1]), x_[2].bits} : Step{};
        case Op::Reserve: return withConstant(Quick::Reserve, x_[0], 0);
        case Op::Mark: return {.quick = Quick::Mark, .d = result_};
        case Op::Release: return withConstant(Quick::Release, x_[0], 0);
        case Op::Dereference: return withConstant(Quick::Dereference, x_[0], 0);
        case Op::Select:
            return x_[0].isConstant ? Step{} : Step{Quick::Select, result_, in(x_[0]), in(x_[1]), in(x_[2])};
        case Op::CallNative: return {.quick = Quick::Native};
        case Op::Read:
            if (!x_[1].isConstant) return withConstant(isByte() ? Quick::ReadLevelAt : Quick::ReadWideAt, x_[1], 0);
            return ofSlot(isByte() ? Quick::ReadLevel : Quick::ReadWide, x_[1]);
        case Op::ReadArray: return ofLevels(Quick::ReadLevels, x_[1], x_[2], x_[3]);
        case Op::AssignArray:
            return x_[4].is(0) && x_[5].is(0) ? ofLevels(Quick::AssignLevels, x_[3], x_[1], x_[2]) : Step{};
        case Op::Event: return x_[1].is(1) ? ofSlot(Quick::Event, x_[0]) : Step{};
        case Op::LastValue: return startsEdge() ? edge() : ofSlot(Quick::LastValue, x_[0]);
        case Op::LoadOuter:
        case Op::StoreOuter: return upLevel();
        case Op::Assign: return assignment();
        default: return {};
        }
    }

    [[nodiscard]] bool isByte() const { return x_[0].is(static_cast<int>(ir::Width::Byte)); }

    [[nodiscard]] Step ofSlot(Quick quick, Value slot) const {
        return slot.isConstant ? Step{.quick = quick, .d = result_, .k = slot.bits} : Step{};
    }

    Step ofLevels(Quick quick, Value address, Value first, Value count) {
        if (!isByte() || !count.isConstant || count.bits <= 0 || count.bits != count.number()) return {};
        if (first.isConstant) return {quick, 0, in(address), 0, count.bits, static_cast<std::uint64_t>(first.bits)};
        return {quick, 1, in(address), in(first), count.bits};
    }

    // Whether the next instructions are those of rising_edge or its kin, on one slot.
    [[nodiscard]] bool startsEdge() const {
        constexpr std::array ops{Op::LastValue, Op::Read, Op::Lookup, Op::Event, Op::And};
        if (!x_[0].isConstant || x_[0].bits != x_[0].number() || index_ + ops.size() > function_.code.size())
            return false;
        const auto code = std::span(function_.code).subspan(index_, ops.size());
        if (!std::ranges::equal(code, ops, {}, &ir::Instruction::op)) return false;
        for (std::size_t i = 1; i < ops.size(); ++i)
            if (flow_.isJoin(index_ + i) || !flow_.isTemporary(code[i - 1].result)) return false;
        const auto operand = [&](std::size_t of, std::size_t i) { return function_.operandsOf(code[of])[i]; };
        const auto takes = [&](std::size_t of, std::size_t i, std::size_t from) {
            return !operand(of, i).isConstant && operand(of, i).number() == code[from].result;
        };
        return operand(1, 0).is(static_cast<int>(ir::Width::Byte)) && operand(1, 1) == x_[0] && takes(2, 1, 0) &&
               takes(2, 2, 1) && operand(3, 0) == x_[0] && operand(3, 1).is(1) && takes(4, 0, 2) && takes(4, 1, 3);
    }

    Step edge() {
        const std::uint32_t slot = x_[0].number();
        while (origin_.op != Op::Lookup) absorbNext();
        const std::int64_t table = ir::offsetOf(x_[0].bits);
        while (origin_.op != Op::And) absorbNext();
        return {.quick = Quick::Edge, .d = result_, .b = slot, .k = table};
    }

    Step upLevel() {
        if (x_[0] != ir::processFrame) return {};
        if (origin_.op == Op::LoadOuter) return {Quick::LoadProcess, result_, 0, x_[1].number(), x_[2].bits};
        return {Quick::StoreProcess, 0, in(x_[3]), x_[1].number(), x_[2].bits};
    }

    Step sum() {
        if (!flow_.feedsNext(index_, Op::Load, 1) && !flow_.feedsNext(index_, Op::Store, 1))
            return commutative(Quick::Add, Quick::AddConstant);
        const Value base = x_[0];
        const Value offset = x_[1];
        absorbNext();
        return base.isConstant ? access(offset, base) : access(base, offset);
    }

    Step access(Value base, Value offset) {
        const bool stores = origin_.op == Op::Store;
        const auto pick = [&](Quick loadByte, Quick loadWord, Quick storeByte, Quick storeWord) {
            return stores ? (isByte() ? storeByte : storeWord) : (isByte() ? loadByte : loadWord);
        };
        Step step = offset.isConstant
                        ? withConstant(pick(Quick::LoadByte, Quick::LoadWord, Quick::StoreByte, Quick::StoreWord), base,
                                       offset.bits)
                        : withRegisters(pick(Quick::LoadByteIndexed, Quick::LoadWordIndexed, Quick::StoreByteIndexed,
                                             Quick::StoreWordIndexed),
                                        base, offset);
        if (stores) step.d = in(x_[2]);
        return step;
    }

    Step difference() {
        if (x_[0].isConstant) return withConstant(Quick::SubtractFrom, x_[1], x_[0].bits);
        if (x_[1].isConstant && x_[1].bits != lowest) return withConstant(Quick::AddConstant, x_[0], -x_[1].bits);
        return withRegisters(Quick::Subtract, x_[0], x_[1]);
    }

    Step division() {
        if (!x_[1].isConstant || x_[1].bits <= 0) return {};
        const auto divisor = static_cast<std::uint64_t>(x_[1].bits);
        if (!std::has_single_bit(divisor))
            return withConstant(origin_.op == Op::Mod ? Quick::ModConstant : Quick::DivideConstant, x_[0], x_[1].bits);
        return origin_.op == Op::Mod ? withConstant(Quick::AndConstant, x_[0], x_[1].bits - 1)
                                     : withConstant(Quick::DivideByPower, x_[0], std::countr_zero(divisor));
    }

    Step lookup() {
        const std::int64_t table = ir::offsetOf(x_[0].bits);
        if (x_[2].isConstant) return withConstant(Quick::Lookup1, x_[1], table + 9 * x_[2].bits);
        Step step = withRegisters(Quick::Lookup, x_[1], x_[2]);
        step.k = table;
        return step;
    }

    Step bounded(Quick quick, Value low, Value high) {
        if (!low.isConstant || !high.isConstant || low.bits > high.bits) return {};
        Step step = within(quick, in(x_[0]), low.bits, high.bits);
        step.d = result_;
        return step;
    }

    Step index() {
        if (x_[1].isConstant && x_[2].isConstant && x_[3].isConstant)
            return x_[3].bits != 0 ? bounded(Quick::IndexUp, x_[1], x_[2]) : bounded(Quick::IndexDown, x_[2], x_[1]);
        if (std::ranges::count_if(x_, &Value::isConstant) > scratchCount) return {};
        return {Quick::Index, result_, in(x_[0]), in(x_[1]), in(x_[2]), in(x_[3])};
    }

    Step assignment() {
        const auto [driver, after, reject] = std::tie(x_[0], x_[2], x_[3]);
        if (!after.isConstant || !reject.isConstant || reject.bits < 0 || reject.bits > after.bits) return {};
        const auto limit = static_cast<std::uint64_t>(reject.bits);
        const bool immediate = x_[1].isConstant && x_[1].bits == x_[1].number();
        Step step{Quick::Assign, immediate, immediate ? x_[1].number() : in(x_[1]), driver.number(), after.bits, limit};
        if (!driver.isConstant || driver.bits != driver.number()) {
            step.quick = Quick::AssignAt;
            step.b = in(driver);
        }
        return step;
    }

    Step test() {
        const Op op = origin_.op;
        const bool constantLeft = x_[0].isConstant;
        const Value constant = x_[constantLeft ? 0 : 1];
        if (!constant.isConstant || constant.bits == lowest || constant.bits == highest) {
            if (op == Op::Less || op == Op::LessEqual)
                return withRegisters(op == Op::Less ? Quick::Less : Quick::LessEqual, x_[0], x_[1]);
            return withRegisters(op == Op::Equal ? Quick::Equal : Quick::NotEqual, x_[0], x_[1]);
        }
        const std::uint32_t a = in(x_[constantLeft ? 1 : 0]);
        const Step same = within(Quick::Within, a, constant.bits, constant.bits);
        if (op == Op::Equal || op == Op::NotEqual) return op == Op::Equal ? same : negated(same);
        const int strict = op == Op::Less ? 1 : 0;
        return constantLeft ? within(Quick::Within, a, constant.bits + strict, highest)
                            : within(Quick::Within, a, lowest, constant.bits - strict);
    }

    void comparison() {
        Step step = test();
        step.d = result_;
        if (!flow_.feedsNext(index_, Op::Branch, 0)) return emit(step);
        absorbNext();
        branch(step);
    }

    [[nodiscard]] bool isNext(Value label) const { return function_.target(label) == index_ + 1; }

    void jump(Value label) {
        if (!isNext(label)) emit({.quick = Quick::Jump, .d = label.number()});
    }

    void branch(Step test) {
        Value then = x_[1];
        Value otherwise = x_[2];
        if (isNext(then)) {
            test = negated(test);
            std::swap(then, otherwise);
        }
        test.quick = jumpFor(test.quick);
        test.d = then.number();
        emit(test);
        jump(otherwise);
    }

    Step jumpTable() {
        std::int64_t low = highest;
        std::int64_t high = lowest;
        for (std::size_t i = 2; i < x_.size(); i += 3) {
            low = std::min(low, x_[i].bits);
            high = std::max(high, x_[i + 1].bits);
        }
        if (low > high || static_cast<std::uint64_t>(high) - low > 256 + 4 * x_.size()) return {};
        Step step = within(Quick::JumpByTable, in(x_[0]), low, high);
        auto& tables = routine_.jumpTables;
        step.b = static_cast<std::uint32_t>(tables.size());
        step.d = x_[1].number();
        tables.resize(tables.size() + step.span + 1, step.d);
        for (std::size_t i = 2; i < x_.size(); i += 3)
            std::fill_n(&tables[step.b + (x_[i].bits - low)], x_[i + 1].bits - x_[i].bits + 1, x_[i + 2].number());
        return step;
    }

    const ir::Function& function_;
    ir::Flow flow_;
    Routine routine_;
    std::uint32_t scratch_ = 0;
    std::uint32_t scratchUses_ = 0;

    // The instruction in hand.
    std::size_t index_ = 0;
    Origin origin_;
    std::span<const Value> x_;
    std::uint32_t result_ = 0;
};

} // namespace

Routine translate(const ir::Program& program, ir::Function function) {
    const std::vector<std::uint32_t> captured = ir::capturedRegisters(program, function);
    ir::simplify(program, function, captured);
    return Translator(function, captured).run();
}

} // namespace vsim::rt::vm
