// The interpreter's general path, which can carry out any instruction but those that change the frame.
#include "vhdl-rt/files/effect.h"
#include "vhdl-rt/ir/scalar.h"
#include "vhdl-rt/vm/interpreter.h"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace vsim::rt::vm {
namespace {

using ir::Op;
using ir::Width;

bool fits(std::int64_t first, std::int64_t count, std::uint64_t size) {
    return static_cast<std::uint64_t>(first) <= size && static_cast<std::uint64_t>(count) <= size - first;
}

// A count that is too large gives a size that no space has.
std::int64_t bytesOf(Width width, std::int64_t count) {
    return std::clamp<std::int64_t>(count, -1, std::int64_t{1} << 40) * static_cast<int>(width);
}

// Memory that an alias kept after its deallocation may hold anything.
Level lookUp(const std::uint8_t* table, Level a, Level b) {
    constexpr Level last = levelCount - 1;
    return table[std::min(a, last) + levelCount * std::min(b, last)];
}

Delay delayOf(std::int64_t after, std::int64_t reject) {
    if (after < 0) throw ir::Failure{"the delay of a signal assignment is negative"};
    if (reject < 0) throw ir::Failure{"the pulse rejection limit is negative"};
    if (reject > after) throw ir::Failure{"the pulse rejection limit is longer than the delay"};
    return {static_cast<std::uint64_t>(after), static_cast<std::uint64_t>(reject)};
}

} // namespace

void Interpreter::failOnSignal() {
    throw ir::Failure{"a signal is used where it has no value, as it has none during elaboration"};
}

void Interpreter::failOnAddress() {
    throw ir::Failure{"an object is used that does not exist at this point"};
}

std::span<const std::uint8_t> Interpreter::read(std::int64_t address, std::int64_t bytes) {
    if (bytes == 0) return {};
    const auto space = static_cast<std::size_t>(ir::spaceOf(address));
    if (!fits(ir::offsetOf(address), bytes, readable_[space])) failOnAddress();
    // The next jump or call finds out whether this was too much.
    fuel_ -= bytes / 8;
    return {bases_[space] + ir::offsetOf(address), static_cast<std::size_t>(bytes)};
}

std::span<std::uint8_t> Interpreter::write(std::int64_t address, std::int64_t bytes) {
    if (bytes == 0) return {};
    const auto space = static_cast<std::size_t>(ir::spaceOf(address));
    if (!fits(ir::offsetOf(address), bytes, writable_[space])) {
        if (!journals_[space] || !fits(ir::offsetOf(address), bytes, readable_[space])) failOnAddress();
        journals_[space]->touch(bases_[space], ir::offsetOf(address), bytes);
    }
    fuel_ -= bytes / 8;
    return {bases_[space] + ir::offsetOf(address), static_cast<std::size_t>(bytes)};
}

std::span<const std::uint8_t> Interpreter::inspect(std::int64_t address, std::int64_t bytes) {
    stack_ = &callStack_;
    mapSpaces();
    return read(address, bytes);
}

std::int64_t Interpreter::reserve(std::int64_t bytes) {
    return ir::makeAddress(ir::Space::Stack, push(bytes));
}

void Interpreter::report(ir::Severity severity, std::string_view message) {
    report(severity, message, true);
}

void Interpreter::warn(std::string_view message) {
    report(ir::Severity::Warning, message, true, true);
}

void Interpreter::report(ir::Severity severity, std::string_view message, bool assertion, bool fromPackage) {
    // The host keeps the text until it is committed.
    charge(std::ssize(message) + 64);
    if (!host_.report({severity, assertion, message, routine_->originOf(step_).place, fromPackage}))
        throw Halt{Status::Stopped};
}

void Interpreter::cause(const rt::files::Effect& effect) {
    charge(std::ssize(effect.bytes) + 64);
    host_.cause(effect);
}

void Interpreter::finish(std::int64_t status) {
    host_.finish(status, routine_->originOf(step_).place);
    throw Halt{Status::Stopped};
}

std::string_view Interpreter::text(std::int64_t address, std::int64_t length) {
    const auto bytes = read(address, length);
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

void Interpreter::general() {
    const Origin& origin = routine_->originOf(step_);
    const Operands x(*routine_, origin, registers(frame_));
    if (origin.op == Op::Switch) return switchOn(x);
    const std::int64_t result = compute(origin.op, x);
    if (origin.resultCount != 0) registers(frame_)[x.result(0)] = result;
    ++step_;
}

std::int64_t Interpreter::compute(Op op, const Operands& x) {
    switch (op) {
    case Op::Select: return x[0] != 0 ? x[1] : x[2];
    case Op::Length: return ir::rangeLength(x[0], x[1], x[2] != 0);
    // Its quick step takes every index that is there.
    case Op::Lookup: failOnAddress();
    case Op::Fail: throw ir::Failure{std::string(text(x[0], x[1]))};
    case Op::Copy:
        if (x[2] != 0) std::memmove(write(x[0], x[2]).data(), read(x[1], x[2]).data(), x[2]);
        return 0;
    case Op::Fill: fill(x); return 0;
    case Op::Compare: return compare(x);
    case Op::Map: map(x); return 0;
    case Op::Reduce: return reduce(x);
    case Op::New: return allocate(x[0]);
    case Op::Free: arena_.free(x[0]); return 0;
    case Op::Frame: return ir::makeAddress(ir::Space::Stack, frame_);
    case Op::LoadOuter: return outer(x);
    case Op::StoreOuter: return outer(x) = x[3];
    case Op::Report: report(static_cast<ir::Severity>(x[0] & 3), text(x[1], x[2]), x[3] != 0); return 0;
    default: break;
    }
    if (!ir::isScalar(op)) return onSignals(op, x);
    std::array<std::int64_t, ir::maxScalarOperands> values{};
    for (std::size_t i = 0; i < x.size(); ++i) values[i] = x[i];
    return ir::apply(op, x.type(), values.data());
}

std::int64_t Interpreter::onSignals(Op op, const Operands& x) {
    const auto least = [&](auto of) {
        const SlotRange range = slots(x[0], x[1]);
        std::int64_t result = std::numeric_limits<std::int64_t>::max();
        for (std::uint32_t i = 0; i < range.count; ++i) result = std::min(result, (host_.*of)(range.first + i));
        return result;
    };
    const auto deltaOfLatest = [&] {
        const SlotRange range = slots(x[0], x[1]);
        const std::int64_t since = least(&Host::lastEvent);
        std::uint64_t delta = 0;
        for (std::uint32_t slot = range.first; slot < range.first + range.count; ++slot)
            if (host_.lastEvent(slot) == since) delta = std::max(delta, host_.lastDelta(slot));
        return static_cast<std::int64_t>(delta);
    };
    const auto any = [&](auto has) {
        const SlotRange range = slots(x[0], x[1]);
        for (std::uint32_t i = 0; i < range.count; ++i)
            if ((host_.*has)(range.first + i)) return true;
        return false;
    };
    switch (op) {
    case Op::Now: return host_.now();
    case Op::Read: {
        std::array<std::uint8_t, sizeof(std::int64_t)> bytes{};
        readNets(x.width(), bytes.data(), slots(x[1], 1));
        return ir::loadScalar(x.width(), bytes.data());
    }
    case Op::ReadArray: readNets(x.width(), write(x[1], bytesOf(x.width(), x[3])).data(), slots(x[2], x[3])); return 0;
    case Op::Event: return any(&Host::event);
    case Op::Active: return any(&Host::active);
    case Op::LastEvent: return least(&Host::lastEvent);
    case Op::LastDelta: return deltaOfLatest();
    case Op::LastActive: return least(&Host::lastActive);
    case Op::LastValue: return host_.lastValue(slots(x[0], 1).first);
    case Op::Driving: return std::ranges::all_of(drivers(x[0], x[1]), [&](auto each) { return host_.driving(each); });
    case Op::DrivingValue: return host_.drivingValue(drivers(x[0], 1)[0]);
    case Op::Assign: host_.assign(drivers(x[0], 1)[0], x[1], delayOf(x[2], x[3])); return 0;
    case Op::AssignArray: assignArray(x); return 0;
    case Op::Disconnect:
        for (const std::uint32_t driver : drivers(x[0], x[1])) host_.disconnect(driver, delayOf(x[2], x[3]));
        return 0;
    default: throw std::logic_error("the operation has only a quick step");
    }
}

void Interpreter::callNative() {
    const Operands x = operands();
    const ir::Native& native = program_.native(ir::integer(x[0]));
    const std::size_t count = x.size() - 1;
    const std::size_t resultCount = native.results.size();
    if (nativeValues_.size() < count + resultCount) nativeValues_.resize(count + resultCount);
    std::int64_t* const values = nativeValues_.data();
    for (std::size_t i = 0; i < count; ++i) values[i] = x[i + 1];
    arguments = {values, count};
    results = {values + count, resultCount};
    native.body(*this);
    std::int64_t* const to = registers(frame_);
    for (std::size_t i = 0; i < resultCount; ++i) to[x.result(i)] = values[count + i];
}

void Interpreter::switchOn(const Operands& x) {
    charge(jumpCost);
    const std::int64_t value = x[0];
    std::size_t choice = 2;
    while (choice < x.size() && (value < x[choice] || value > x[choice + 1])) choice += 3;
    step_ = routine_->steps.data() + routine_->labels[x[choice < x.size() ? choice + 2 : 1]];
}

void Interpreter::fill(const Operands& x) {
    const auto to = write(x[1], bytesOf(x.width(), x[2]));
    const std::int64_t value = x[3];
    if (x.width() == Width::Byte)
        std::ranges::fill(to, static_cast<std::uint8_t>(value));
    else
        for (std::size_t at = 0; at < to.size(); at += sizeof value) ir::storeScalar(Width::Word, &to[at], value);
}

std::int64_t Interpreter::compare(const Operands& x) {
    const Width width = x.width();
    const auto a = read(x[1], bytesOf(width, x[2]));
    const auto b = read(x[3], bytesOf(width, x[4]));
    const auto [inA, inB] = std::ranges::mismatch(a, b);
    if (inA == a.end() || inB == b.end()) return (inA != a.end()) - (inB != b.end());
    const std::size_t element = (inA - a.begin()) & -static_cast<std::size_t>(width);
    return ir::loadScalar(width, &a[element]) < ir::loadScalar(width, &b[element]) ? -1 : 1;
}

void Interpreter::map(const Operands& x) {
    const bool binary = x[3] != 0;
    const std::uint8_t* table = read(x[0], binary ? levelCount * levelCount : levelCount).data();
    const auto to = write(x[1], x[4]);
    const auto a = read(x[2], x[4]);
    if (binary)
        std::ranges::transform(a, read(x[3], x[4]), to.begin(),
                               [table](Level l, Level r) { return lookUp(table, l, r); });
    else
        std::ranges::transform(a, to.begin(), [table](Level level) { return lookUp(table, level, 0); });
}

std::int64_t Interpreter::reduce(const Operands& x) {
    const std::uint8_t* table = read(x[0], levelCount * levelCount).data();
    auto result = static_cast<Level>(x[1]);
    for (const Level level : read(x[2], x[3])) result = lookUp(table, result, level);
    return result;
}

std::int64_t Interpreter::allocate(std::int64_t bytes) {
    const auto size = static_cast<std::uint32_t>(std::min<std::uint64_t>(bytes, ~0U));
    if (size <= limits_.memoryBytes) charge(jumpCost + size / 8);
    const std::int64_t access = arena_.allocate(size, limits_.memoryBytes);
    mapSpaces();
    return access;
}

std::int64_t& Interpreter::outer(const Operands& x) {
    const std::uint32_t frame = ir::offsetOf(x[0]);
    const auto owner = static_cast<ir::FunctionId>(x[1]);
    if (frame > frame_ || frame % 8 != 0 || header(frame).function != owner) failOnAddress();
    const Routine& code = routine(owner);
    const std::uint32_t location = code.locations[x[2]];
    if (location >= code.frameBytes / 8 || frame + code.frameBytes > top_) failOnAddress();
    return registers(frame)[location];
}

void Interpreter::readNets(Width width, std::uint8_t* to, SlotRange slots) const {
    const auto gather = [&](auto values) {
        for (const std::uint32_t net : wiring_->slots.subspan(slots.first, slots.count)) {
            if (net >= values.size()) failOnSignal();
            std::memcpy(to, &values[net], sizeof values[net]);
            to += sizeof values[net];
        }
    };
    width == Width::Byte ? gather(wiring_->levels) : gather(wiring_->wides);
}

void Interpreter::assignArray(const Operands& x) {
    const auto targets = drivers(x[1], x[2]);
    const std::uint8_t* from = read(x[3], bytesOf(x.width(), x[2])).data();
    const Delay delay = delayOf(x[4], x[5]);
    if (x.width() == Width::Byte) return host_.assignLevels(targets, from, delay);
    for (std::size_t i = 0; i < targets.size(); ++i)
        host_.assign(targets[i], ir::loadScalar(Width::Word, from + i * sizeof(std::int64_t)), delay);
}

SlotRange Interpreter::slots(std::int64_t first, std::int64_t count) const {
    if (count == 0) return {};
    if (!fits(first, count, wiring_->slots.size())) failOnSignal();
    return {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(count)};
}

std::span<const std::uint32_t> Interpreter::drivers(std::int64_t first, std::int64_t count) const {
    if (count == 0) return {};
    if (!fits(first, count, wiring_->drivers.size())) failOnSignal();
    return wiring_->drivers.subspan(first, count);
}

} // namespace vsim::rt::vm
