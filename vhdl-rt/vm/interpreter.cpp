#include "vhdl-rt/vm/interpreter.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

namespace vsim::rt::vm {
namespace {

constexpr std::int64_t tankSize = 1 << 16;
constexpr std::size_t maxCallsShown = 16;

static_assert(ir::offsetOf(Vm::input) >= sizeof(FrameHeader));

FrameHeader headerIn(const Bytes& state, std::size_t frame) {
    FrameHeader header;
    std::memcpy(&header, state.data() + frame, sizeof header);
    return header;
}

} // namespace

const Routine& Interpreter::prepare(ir::FunctionId id) {
    if (id == FrameHeader::noFunction) return stray_;
    if (indexOf(id) >= program_.functionCount() || program_.function(id).code.empty())
        throw ir::Failure{"a subprogram is called before its body is elaborated"};
    routines_.resize(program_.functionCount());
    routines_[indexOf(id)] = std::make_unique<Routine>(translate(program_, program_.function(id)));
    return *routines_[indexOf(id)];
}

// The frame gets its memory in the first run, where a size beyond the limit can be a fault.
Bytes Interpreter::start(ir::FunctionId process, std::span<const std::int64_t> values) {
    const FrameHeader root{.function = process};
    Bytes state(sizeof root + values.size_bytes());
    std::memcpy(state.data(), &root, sizeof root);
    std::ranges::copy(values, reinterpret_cast<std::int64_t*>(state.data() + sizeof root));
    return state;
}

template <class Begin>
Status Interpreter::execute(Bytes& stack, const Wiring& wiring, Begin begin) {
    stack_ = &stack;
    top_ = static_cast<std::uint32_t>(stack.size());
    wiring_ = &wiring;
    fuel_ = std::min(limits_.budget, tankSize);
    budget_ = limits_.budget - fuel_;
    step_ = nullptr;
    outcome_ = {};
    mapSpaces();
    try {
        begin();
        dispatch();
    } catch (const ir::Failure& failure) {
        outcome_.status = Status::Faulted;
        describeFault(failure.message);
        fault_.isOfOutput = failure.isOfOutput;
    } catch (const ir::Premature&) {
        outcome_.status = Status::OutOfBudget;
        describeFault({});
    } catch (const Halt& halt) {
        outcome_.status = halt.status;
        describeFault({});
    }
    return outcome_.status;
}

Outcome Interpreter::run(Bytes& state, const Wiring& wiring, bool timedOut, const Journals& journals) {
    timedOut_ = timedOut;
    keepJournals(journals);
    execute(state, wiring, [&] {
        frame_ = 0;
        if (journals.state) journalFrames();
        if (header(0).resume == 0) {
            const std::int64_t bytes = routine(header(0).function).frameBytes;
            top_ = 0;
            push(bytes);
        }
        resume(header(0).link);
    });
    if (outcome_.status == Status::Suspended) {
        if (journals.state) journals.state->touch(state.data(), top_, state.size() - top_);
        state.resize(top_);
    }
    return outcome_;
}

void Interpreter::keepJournals(const Journals& journals) {
    journals_[static_cast<std::size_t>(ir::Space::Stack)] = journals.state;
    if (journals.arena == journalOf(ir::Space::Arena)) return;
    journals_[static_cast<std::size_t>(ir::Space::Arena)] = journals.arena;
    arena_.keepJournal(journals.arena);
}

// Headers and registers are written without a check, so those of every frame that a run starts with are kept at once.
void Interpreter::journalFrames() {
    for (std::uint32_t frame = header(0).link;; frame = header(frame).link) {
        journalOf(ir::Space::Stack)->touch(stack_->data(), frame, routine(header(frame).function).memoryOffset);
        if (frame == 0) return;
    }
}

std::span<const SlotRange> Interpreter::sensitivity(const Bytes& state) {
    sensitivity_.clear();
    const std::uint32_t frame = headerIn(state, 0).link;
    const FrameHeader waiting = headerIn(state, frame);
    if (waiting.resume == 0) return {};
    const Routine& code = routine(waiting.function);
    const Origin& wait = code.origins[waiting.resume - 1];
    if (wait.op != ir::Op::Wait && wait.op != ir::Op::WaitFor) return {};
    const auto* values = reinterpret_cast<const std::int64_t*>(state.data() + frame + sizeof(FrameHeader));
    const Operands x(code, wait, values);
    for (std::size_t i = x.size() % 2; i < x.size(); i += 2)
        sensitivity_.push_back({static_cast<std::uint32_t>(x[i]), static_cast<std::uint32_t>(x[i + 1])});
    return sensitivity_;
}

Status Interpreter::call(const ir::Function& function, std::span<const std::int64_t> values) {
    stray_ = translate(program_, function);
    const Status status = call(FrameHeader::noFunction, values, {});
    if (status != Status::Returned && fault_.place.line == 0) fault_.place = function.place;
    return status;
}

Status Interpreter::call(ir::FunctionId function, std::span<const std::int64_t> values,
                         std::span<const std::uint8_t> memory) {
    callStack_.assign((ir::offsetOf(Vm::input) + memory.size() + 7) & ~7U, 0);
    std::ranges::copy(memory, callStack_.begin() + ir::offsetOf(Vm::input));
    keepJournals({});
    return execute(callStack_, host_.wiringOfCall(), [&] {
        frame_ = 0;
        header(0) = {};
        const Routine& callee = routine(function);
        if (values.size() != callee.parameterCount) throw std::logic_error("a call has the wrong number of arguments");
        const std::uint32_t frame = pushFrame(function, callee, 0);
        std::ranges::copy(values, registers(frame));
        resume(frame);
    });
}

std::uint32_t Interpreter::pushFrame(ir::FunctionId id, const Routine& callee, std::uint32_t depth) {
    if (depth > limits_.callDepth)
        throw ir::Failure{fmt::format("subprogram calls are nested more than {} deep", limits_.callDepth)};
    const std::uint32_t frame = push(callee.frameBytes);
    header(frame) = {.function = id, .link = frame_, .depth = depth};
    return frame;
}

void Interpreter::resume(std::uint32_t frame) {
    frame_ = frame;
    routine_ = &routine(header(frame).function);
    step_ = routine_->steps.data() + header(frame).resume;
}

void Interpreter::enter() {
    const auto id = static_cast<ir::FunctionId>(step_->k);
    const Routine& callee = routine(id);
    const std::uint32_t frame = pushFrame(id, callee, header(frame_).depth + 1);
    const Operands x = operands();
    if (x.size() != callee.parameterCount + 1) throw std::logic_error("a call has the wrong number of arguments");
    std::int64_t* parameters = registers(frame);
    for (std::size_t i = 1; i < x.size(); ++i) parameters[i - 1] = x[i];
    header(frame_).resume = step_ + 1 - routine_->steps.data();
    frame_ = frame;
    routine_ = &callee;
    step_ = callee.steps.data();
}

bool Interpreter::leave() {
    const Operands x = operands();
    if (frame_ == 0) {
        header(0).resume = routine_->steps.size() - 1;
        header(0).link = 0;
        return false;
    }
    if (header(frame_).depth == 0) {
        returned_.resize(x.size());
        for (std::size_t i = 0; i < x.size(); ++i) returned_[i] = x[i];
        outcome_.status = Status::Returned;
        return false;
    }
    if (!routine_->returnsMemory) top_ = frame_;
    resume(header(frame_).link);
    const Origin& call = routine_->originOf(step_ - 1);
    if (x.size() != call.resultCount) throw std::logic_error("a return has the wrong number of results");
    std::int64_t* to = registers(frame_);
    const Operands results(*routine_, call, to);
    for (std::size_t i = 0; i < x.size(); ++i) to[results.result(i)] = x[i];
    return true;
}

void Interpreter::suspend() {
    if (stack_ == &callStack_) throw ir::Failure{"a wait statement is reached outside a process"};
    if (step_->b != 0) {
        outcome_.timeout = operands()[0];
        if (outcome_.timeout < 0) throw ir::Failure{"the timeout of a wait statement is negative"};
    }
    header(frame_).resume = step_ + 1 - routine_->steps.data();
    header(0).link = frame_;
}

std::uint32_t Interpreter::push(std::int64_t bytes) {
    if (bytes < 0 || bytes > std::int64_t{limits_.memoryBytes} - top_)
        throw ir::Failure{
            fmt::format("variables and temporaries take more than the limit of {} MB", limits_.memoryBytes >> 20)};
    charge(jumpCost + bytes / 8);
    const std::uint32_t start = top_;
    top_ += (bytes + 7) & ~7;
    if (Journal* journal = journalOf(ir::Space::Stack)) journal->touch(stack_->data(), start, top_ - start);
    if (top_ > stack_->size()) {
        // Most runs that grow the stack at all then do so once.
        constexpr std::size_t slack = 256;
        stack_->resize(top_ + slack);
        mapSpaces();
    }
    return start;
}

void Interpreter::refuel() {
    if (limits_.interrupt != nullptr && limits_.interrupt->load(std::memory_order_relaxed))
        throw Halt{Status::Interrupted};
    budget_ += fuel_;
    if (budget_ < 0) throw Halt{Status::OutOfBudget};
    fuel_ = std::min(budget_, tankSize);
    budget_ -= fuel_;
}

void Interpreter::mapSpaces() {
    const auto constants = program_.constants();
    Bytes& arena = arena_.bytes();
    bases_ = {nullptr, const_cast<std::uint8_t*>(constants.data()), stack_->data(), arena.data()};
    readable_ = {0, constants.size(), stack_->size(), arena.size()};
    writable_ = {0, 0, journalOf(ir::Space::Stack) ? 0 : stack_->size(),
                 journalOf(ir::Space::Arena) ? 0 : arena.size()};
}

void Interpreter::describeFault(std::string message) {
    fault_ = {.message = std::move(message)};
    if (step_ == nullptr) {
        if (indexOf(header(0).function) < program_.functionCount())
            fault_.place = program_.function(header(0).function).place;
        return;
    }
    fault_.place = routine_->originOf(step_).place;
    for (FrameHeader callee = header(frame_); callee.depth > 0 && fault_.calls.size() < maxCallsShown;) {
        const FrameHeader caller = header(callee.link);
        fault_.calls.push_back(
            {program_.function(callee.function).name, routine(caller.function).origins[caller.resume - 1].place});
        callee = caller;
    }
}

} // namespace vsim::rt::vm
