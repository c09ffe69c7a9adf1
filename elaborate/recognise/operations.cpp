// What each operation does to symbols.
#include "elaborate/recognise/executor.h"
#include "vhdl-rt/ir/scalar.h"

#include <algorithm>

namespace vsim::elaborate::symbolic {
namespace {

namespace ir = rt::ir;
using ir::Op;

constexpr Symbol byteWidth = Symbol::constant(static_cast<int>(ir::Width::Byte));
constexpr std::size_t maxCases = 81;

// Whether an operand is an address, a slot, a count or the like, whose value must be known to carry the operation out.
bool mustBeConstant(Op op, std::size_t operand) {
    switch (op) {
    case Op::Lookup:
    case Op::Call: return operand == 0;
    case Op::Assign:
    case Op::Reduce: return operand != 1;
    case Op::Store: return operand != 2;
    case Op::Fill:
    case Op::StoreOuter: return operand != 3;
    default: return !ir::isScalar(op);
    }
}

std::int64_t stackAddress(std::int64_t index) {
    return ir::makeAddress(ir::Space::Stack, static_cast<std::uint32_t>(index));
}

std::size_t stackIndex(const Path& path, std::int64_t address, std::int64_t size) {
    if (ir::spaceOf(address) != ir::Space::Stack || ir::offsetOf(address) + size > path.top) throw StaysCode{};
    return ir::offsetOf(address);
}

} // namespace

void Executor::perform(const Frame& frame, const ir::Instruction& instruction, std::span<Symbol> x, Path& path) {
    const Op op = instruction.op;
    const auto setResult = [&](std::size_t i, const Symbol& value) {
        path.stack.set(frame.base + frame.code->layout.locations[instruction.result + i], value);
    };
    const auto isConstantAddress = [](std::int64_t address) { return ir::spaceOf(address) == ir::Space::Constants; };
    if (op == Op::Load && std::ranges::all_of(algebra_.values(x[1]), isConstantAddress)) {
        const auto entry = [&](const std::int64_t* v) { return constantAt(static_cast<ir::Width>(v[0]), v[1]); };
        return setResult(0, checked(algebra_.combine(op, x, entry), path));
    }

    for (std::size_t i = 0; i < x.size(); ++i) {
        if (x[i].isConstant() || !mustBeConstant(op, i)) continue;
        const Symbol open = x[i];
        const std::vector<std::int64_t> values = algebra_.values(open);
        if (values.size() > maxCases) throw StaysCode{};
        const Guard guard = path.guard;
        std::vector<Path> cases;
        for (const std::int64_t value : values) {
            x[i] = Symbol::constant(value);
            cases.push_back(value == values.back() ? path : forks_.split(path, algebra_.binary(Op::Equal, open, x[i])));
            perform(frame, instruction, x, cases.back());
        }
        x[i] = open;
        path = forks_.join(std::move(cases));
        path.guard = guard;
        return;
    }

    if (op == Op::Call) {
        call(path, x);
        for (std::size_t i = 0; i < instruction.resultCount; ++i) setResult(i, path.results[i]);
        return path.results.clear();
    }
    const Symbol result = ir::isScalar(op) ? scalar(op, frame.code->function.operandsOf(instruction)[0].type, x, path)
                                           : compute(frame, op, x, path);
    if (instruction.resultCount != 0) setResult(0, result);
}

Symbol Executor::scalar(Op op, ir::Type type, Operands x, const Path& path) {
    if (op == Op::Move) return x[0];
    if (!std::ranges::all_of(x, &Symbol::isConstant)) {
        if (type == ir::Type::Real) throw StaysCode{};
        return checked(algebra_.apply(op, x), path);
    }
    std::array<ir::Value, ir::maxScalarOperands> values;
    std::ranges::transform(x, values.begin(), [&](const Symbol& operand) { return ir::Value{operand.bits, type}; });
    const auto result = ir::tryConstant(op, std::span(values).first(x.size()));
    return checked({Symbol::constant(result.value_or(0)), Symbol::constant(result ? 0 : 1)}, path);
}

Symbol Executor::checked(const Algebra::Result& result, const Path& path) {
    if (forks_.isPossible(path, result.fails)) throw StaysCode{};
    return result.value;
}

Symbol Executor::compute(const Frame& frame, Op op, Operands x, Path& path) {
    switch (op) {
    case Op::Lookup: return lookUp(x[0], x[1], x[2], path);
    case Op::Local: return Symbol::constant(stackAddress(frame.base + frame.code->layout.size + x[0].bits));
    case Op::Reserve: return Symbol::constant(stackAddress(push(path, x[0].bits)));
    case Op::Mark: return Symbol::constant(path.top);
    case Op::Release: path.top = std::min<std::int64_t>(path.top, x[0].bits); return {};
    case Op::Frame: return Symbol::constant(stackAddress(frame.base));
    case Op::LoadOuter: return path.stack.get(outerRegister(x, path));
    case Op::StoreOuter: path.stack.set(outerRegister(x, path), x[3]); return {};
    default: return onMemory(op, x, path);
    }
}

Symbol Executor::onMemory(Op op, Operands x, Path& path) {
    const auto byteAt = [&](const Symbol& address, std::int64_t i) { return load(path, byteWidth, address.bits + i); };
    switch (op) {
    case Op::Load: return load(path, x[0], x[1].bits);
    case Op::Store: store(path, x[0], x[1].bits, x[2]); return {};
    case Op::Copy:
        for (std::int64_t n = 0, count = times(x[2]); n < count; ++n) {
            const std::int64_t i = x[0].bits < x[1].bits ? n : count - 1 - n;
            store(path, byteWidth, x[0].bits + i, byteAt(x[1], i));
        }
        return {};
    case Op::Fill:
        for (std::int64_t i = 0, count = times(x[2]); i < count; ++i)
            store(path, x[0], x[1].bits + i * x[0].bits, x[3]);
        return {};
    case Op::Compare: return compare(x, path);
    case Op::Map:
        for (std::int64_t i = 0, count = times(x[4]); i < count; ++i)
            store(path, byteWidth, x[1].bits + i,
                  lookUp(x[0], byteAt(x[2], i), x[3].is(0) ? x[3] : byteAt(x[3], i), path));
        return {};
    case Op::Reduce: {
        Symbol result = x[1];
        for (std::int64_t i = 0, count = times(x[3]); i < count; ++i)
            result = lookUp(x[0], result, byteAt(x[2], i), path);
        return result;
    }
    default: return onSignals(op, x, path);
    }
}

Symbol Executor::onSignals(Op op, Operands x, Path& path) {
    switch (op) {
    case Op::Read: return signals_.read(x[1].bits);
    case Op::ReadArray:
        for (std::int64_t i = 0, count = times(x[3]); i < count; ++i)
            store(path, x[0], x[1].bits + i * x[0].bits, signals_.read(x[2].bits + i));
        return {};
    case Op::Event: {
        Symbol any = Symbol::constant(0);
        for (std::int64_t i = 0, count = times(x[1]); i < count; ++i)
            any = algebra_.binary(Op::Or, any, signals_.event(x[0].bits + i));
        return any;
    }
    case Op::LastValue: return signals_.lastValue(x[0].bits);
    case Op::Assign: signals_.assign(path, x[0].bits, x[1], x[2].bits, x[3].bits); return {};
    case Op::AssignArray:
        for (std::int64_t i = 0, count = times(x[2]); i < count; ++i)
            signals_.assign(path, x[1].bits + i, load(path, x[0], x[3].bits + i * x[0].bits), x[4].bits, x[5].bits);
        return {};
    default:
        // Such as the text of an assertion that always holds.
        return checked({Symbol::opaque(), Symbol::constant(1)}, path);
    }
}

Symbol Executor::lookUp(const Symbol& table, const Symbol& a, const Symbol& b, const Path& path) {
    const auto entry = [&](const std::int64_t* v) -> std::optional<std::int64_t> {
        if (std::min(v[1], v[2]) < 0 || std::max(v[1], v[2]) >= rt::levelCount) return std::nullopt;
        return constantAt(ir::Width::Byte, v[0] + v[1] + rt::levelCount * v[2]);
    };
    return checked(algebra_.combine(Op::Lookup, std::array{table, a, b}, entry), path);
}

Symbol Executor::compare(Operands x, const Path& path) {
    const auto order = [](const std::int64_t* v) { return v[0] == v[1] ? v[2] : v[0] < v[1] ? -1 : 1; };
    const std::int64_t countA = times(x[2]);
    const std::int64_t countB = times(x[4]);
    Symbol result = Symbol::constant(order(std::array<std::int64_t, 3>{countA, countB, 0}.data()));
    for (std::int64_t i = std::min(countA, countB); i-- > 0;) {
        const std::int64_t offset = i * x[0].bits;
        const std::array operands{load(path, x[0], x[1].bits + offset), load(path, x[0], x[3].bits + offset), result};
        result = algebra_.combine(Op::Compare, operands, order).value;
    }
    return result;
}

Symbol Executor::load(const Path& path, const Symbol& width, std::int64_t address) const {
    if (const auto value = constantAt(static_cast<ir::Width>(width.bits), address)) return Symbol::constant(*value);
    const std::size_t index = stackIndex(path, address, width.bits);
    if (width == byteWidth) return path.stack.get(index);
    std::array<std::uint8_t, sizeof(std::int64_t)> bytes{};
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const Symbol byte = path.stack.get(index + i);
        if (!byte.isConstant()) return Symbol::opaque();
        bytes[i] = static_cast<std::uint8_t>(byte.bits);
    }
    return Symbol::constant(ir::loadScalar(ir::Width::Word, bytes.data()));
}

void Executor::store(Path& path, const Symbol& width, std::int64_t address, const Symbol& value) {
    const std::size_t index = stackIndex(path, address, width.bits);
    if (width == byteWidth) return path.stack.set(index, value);
    std::array<std::uint8_t, sizeof(std::int64_t)> bytes{};
    ir::storeScalar(ir::Width::Word, bytes.data(), value.bits);
    for (std::size_t i = 0; i < bytes.size(); ++i)
        path.stack.set(index + i, value.isConstant() ? Symbol::constant(bytes[i]) : Symbol::opaque());
}

std::size_t Executor::outerRegister(Operands x, const Path& path) {
    const std::size_t base = stackIndex(path, x[0].bits, 0);
    const ir::FrameLayout& layout = base == 0 ? process_.layout : codeOf(x[1]).layout;
    if (x[2].bits >= std::ssize(layout.locations) || layout.locations[x[2].bits] >= layout.lasting) throw StaysCode{};
    return base + layout.locations[x[2].bits];
}

std::optional<std::int64_t> Executor::constantAt(ir::Width width, std::int64_t address) const {
    const auto constants = program_.constants();
    if (ir::spaceOf(address) != ir::Space::Constants ||
        ir::offsetOf(address) + static_cast<std::size_t>(width) > constants.size())
        return std::nullopt;
    return ir::loadScalar(width, &constants[ir::offsetOf(address)]);
}

std::int64_t Executor::times(const Symbol& count) {
    algebra_.effort().spend(count.bits);
    return count.bits;
}

} // namespace vsim::elaborate::symbolic
