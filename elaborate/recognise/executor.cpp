// Control flow. Paths run in the order of their next instructions, so those that parted meet again at a label.
#include "elaborate/recognise/executor.h"

#include <algorithm>

namespace vsim::elaborate::symbolic {
namespace {

namespace ir = rt::ir;
using ir::Op;

constexpr std::uint32_t maxDepth = 64;
constexpr std::uint64_t instructionCost = 8;

bool transfers(Op op) {
    return op == Op::Jump || op == Op::Branch || op == Op::Switch || op == Op::Return || op == Op::Wait ||
           op == Op::Fail || op == Op::Report;
}

// Paths that have each chosen an alternative had better not be joined there: there may be more than a term has levels.
bool startsWithSwitch(const ir::Function& function, std::uint32_t index) {
    while (function.code[index].op == Op::Release) ++index;
    return function.code[index].op == Op::Switch;
}

} // namespace

Executor::Executor(const ir::Program& program, const ir::Function& process, Algebra& algebra, Forks& forks,
                   Signals& signals)
    : program_(program), algebra_(algebra), forks_(forks), signals_(signals), process_(program, process) {}

Path Executor::start(std::span<const std::int64_t> arguments) {
    std::vector<Symbol> symbols;
    for (const std::int64_t argument : arguments) symbols.push_back(Symbol::constant(argument));
    Path path;
    enter(process_, path, symbols);
    // No other frame may start where the process does, even if that one is empty.
    push(path, 1);
    signals_.beginRun(path, true);
    return run(process_, 0, 0, std::move(path));
}

Path Executor::resume(Path path) {
    signals_.beginRun(path, false);
    return run(process_, 0, wait_->index + 1, std::move(path));
}

Path Executor::run(const Code& code, std::uint32_t base, std::uint32_t from, Path path) {
    const Guard guard = path.guard;
    Frame frame{&code, base};
    frame.pending[from].push_back(std::move(path));
    while (!frame.pending.empty()) {
        auto next = frame.pending.extract(frame.pending.begin());
        if (next.mapped().size() > 1 && startsWithSwitch(code.function, next.key())) {
            for (Path& each : next.mapped()) follow(frame, next.key(), std::move(each));
            continue;
        }
        Path joined = forks_.join(std::move(next.mapped()));
        if (frame.pending.empty() && frame.finished.empty()) joined.guard = guard;
        follow(frame, next.key(), std::move(joined));
    }
    if (frame.finished.empty()) throw StaysCode{};
    Path result = forks_.join(std::move(frame.finished));
    result.guard = guard;
    return result;
}

void Executor::follow(Frame& frame, std::uint32_t index, Path path) {
    const auto& [function, flow, layout] = *frame.code;
    std::vector<Symbol> x;
    for (;; ++index) {
        const ir::Instruction& instruction = function.code[index];
        algebra_.effort().spend(instructionCost + instruction.operandCount);
        x.clear();
        for (const ir::Value operand : function.operandsOf(instruction))
            x.push_back(operand.isConstant ? Symbol::constant(operand.bits)
                                           : path.stack.get(frame.base + layout.locations[operand.number()]));
        if (transfers(instruction.op)) break;
        perform(frame, instruction, x, path);
        if (flow.isJoin(index + 1)) {
            path.stack.clear(frame.base + layout.lasting, frame.base + layout.size);
            return frame.pending[index + 1].push_back(std::move(path));
        }
    }
    path.stack.clear(frame.base + layout.lasting, frame.base + layout.size);
    transfer(frame, index, x, std::move(path));
}

void Executor::transfer(Frame& frame, std::uint32_t index, Operands x, Path path) {
    const ir::Function& function = frame.code->function;
    const auto target = [&](const Symbol& label) { return function.labels[label.bits]; };
    std::optional<Path> rest = std::move(path);
    const Symbol always = Symbol::constant(1);
    switch (const Op op = function.code[index].op) {
    case Op::Jump: return branch(frame, always, target(x[0]), rest);
    case Op::Branch: branch(frame, x[0], target(x[1]), rest); return branch(frame, always, target(x[2]), rest);
    case Op::Switch:
        for (std::size_t i = 2; i < x.size() && rest; i += 3) {
            const auto within = [](const std::int64_t* v) { return v[0] >= v[1] && v[0] <= v[2]; };
            branch(frame, algebra_.combine(op, std::array{x[0], x[i], x[i + 1]}, within).value, target(x[i + 2]), rest);
        }
        return branch(frame, always, target(x[1]), rest);
    case Op::Return:
    case Op::Wait:
        if (depth_ == 0) {
            stopAt(index, x);
        } else {
            if (op == Op::Wait) throw StaysCode{};
            rest->results.assign(x.begin(), x.end());
            rest->stack.clear(frame.base, frame.base + frame.code->layout.lasting);
            if (!function.returnsMemory()) rest->top = frame.base;
        }
        return frame.finished.push_back(std::move(*rest));
    default:
        if (forks_.isPossible(*rest, always)) throw StaysCode{};
    }
}

void Executor::branch(Frame& frame, const Symbol& condition, std::uint32_t target, std::optional<Path>& path) {
    if (!path || condition.is(0)) return;
    if (!condition.isConstant()) return frame.pending[target].push_back(forks_.split(*path, condition));
    frame.pending[target].push_back(std::move(*path));
    path.reset();
}

void Executor::stopAt(std::uint32_t index, Operands x) {
    Wait wait{index};
    for (const Symbol& operand : x) {
        if (!operand.isConstant()) throw StaysCode{};
        wait.sensitivity.push_back(operand.bits);
    }
    if (wait_ && wait != *wait_) throw StaysCode{};
    wait_ = std::move(wait);
}

void Executor::call(Path& path, Operands x) {
    const Code& callee = codeOf(x[0]);
    if (++depth_ > maxDepth) throw StaysCode{};
    const std::uint32_t base = enter(callee, path, x.subspan(1));
    path = run(callee, base, 0, std::move(path));
    --depth_;
}

std::uint32_t Executor::enter(const Code& code, Path& path, Operands arguments) {
    const std::uint32_t base = push(path, std::int64_t{code.layout.size} + code.function.memoryBytes);
    for (std::size_t i = 0; i < arguments.size(); ++i) path.stack.set(base + i, arguments[i]);
    return base;
}

const Executor::Code& Executor::codeOf(const Symbol& id) {
    const auto known = functions_.find(id.bits);
    if (known != functions_.end()) return known->second;
    const auto function = static_cast<ir::FunctionId>(id.bits);
    if (rt::indexOf(function) >= program_.functionCount() || program_.function(function).code.empty())
        throw StaysCode{};
    return functions_.try_emplace(id.bits, program_, program_.function(function)).first->second;
}

std::uint32_t Executor::push(Path& path, std::int64_t size) {
    const std::uint32_t base = path.top;
    // An object far larger than the process's nets is a memory, which no machine could hold.
    if (size > 4096 + 16 * signals_.count()) throw StaysCode{};
    // Each may come to hold a symbol, which is large.
    algebra_.effort().spend(4 * static_cast<std::uint64_t>(times(Symbol::constant(size))));
    path.top += size;
    path.stack.clear(base, path.top);
    return base;
}

} // namespace vsim::elaborate::symbolic
