// Writes a Function an operation at a time, and folds what is constant. Op says what each operation does.
#pragma once

#include "vhdl-rt/ir/program.h"

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace vsim::rt::ir {

class Builder {
public:
    struct Case {
        std::int64_t low = 0;
        std::int64_t high = 0;
        Label label{};
    };

    struct Slots {
        Value first;
        Value count = integer(1);
    };

    Builder(Program& program, std::string name, Place place, std::vector<Type> results = {});

    // Control that runs off the end returns, or fails if there are results.
    [[nodiscard]] Function finish();

    [[nodiscard]] Program& program() const { return *program_; }
    // Whether all so far has been folded.
    [[nodiscard]] bool empty() const { return function_.code.empty(); }
    // The place of the operations that follow.
    void at(Place place) { place_ = place; }

    // Parameters come before all other registers.
    Value parameter(Type type);
    // A register for set(). Reading it is no operation, so take a copy() of what a later set() must not change.
    // Folding may return an operand itself: add(v, 0) is v.
    Value variable(Type type);
    void set(Value variable, Value value);
    Value copy(Value value);

    // Any operation from Add to Xor.
    Value unary(Op op, Value a);
    Value binary(Op op, Value a, Value b);
    Value add(Value a, Value b) { return binary(Op::Add, a, b); }
    Value subtract(Value a, Value b) { return binary(Op::Subtract, a, b); }
    Value multiply(Value a, Value b) { return binary(Op::Multiply, a, b); }
    Value equal(Value a, Value b) { return binary(Op::Equal, a, b); }
    Value logicalNot(Value a) { return binary(Op::Xor, a, integer(1)); }
    Value select(Value condition, Value a, Value b);
    Value lookup(Value table, Value a, Value b = integer(0));

    Value length(Value left, Value right, Value ascending);
    Value index(Value index, Value left, Value right, Value ascending);
    void checkRange(Value value, Value low, Value high, RangeCheck kind = RangeCheck::Subtype);
    void checkLength(Value found, Value expected);
    void fail(std::string_view message);
    void fail(Value text, Value length) { effect(Op::Fail, {text, length}); }

    // The address of new bytes in the frame. It is an operation: use it only where control has passed through it.
    Value local(std::uint32_t bytes);
    Value load(Width width, Value from, Type type = Type::Integer);
    void store(Width width, Value to, Value value) { effect(Op::Store, {operand(width), to, value}); }
    void copyBytes(Value to, Value from, Value bytes) { effect(Op::Copy, {to, from, bytes}); }
    void fill(Width width, Value to, Value count, Value value) { effect(Op::Fill, {operand(width), to, count, value}); }
    Value compare(Width width, Value a, Value countA, Value b, Value countB);
    void map(Value table, Value to, Value a, Value b, Value count) { effect(Op::Map, {table, to, a, b, count}); }
    Value reduce(Value table, Value first, Value from, Value count);
    Value reserve(Value bytes) { return compute(Op::Reserve, Type::Address, {bytes}); }
    // Put these round a statement that reserves, or calls something that returns an address. They nest, and a
    // release() that is skipped by a jump or a return does no harm. Pairs with nothing to release cost nothing.
    Value mark() { return compute(Op::Mark, Type::Integer, {}); }
    void release(Value mark) { effect(Op::Release, {mark}); }
    Value allocate(Value bytes) { return compute(Op::New, Type::Address, {bytes}); }
    Value dereference(Value access) { return compute(Op::Dereference, Type::Address, {access}); }
    void deallocate(Value access) { effect(Op::Free, {access}); }

    // Up-level references. `outer` is any Value of `owner`, whose frame is processFrame or was passed down from its
    // frame(). Memory is reached by loading the register that holds its address.
    Value frame() { return compute(Op::Frame, Type::Address, {}); }
    Value loadOuter(Value frame, FunctionId owner, Value outer);
    void storeOuter(Value frame, FunctionId owner, Value outer, Value value);

    Label label();
    void bind(Label label);
    void jump(Label label) { effect(Op::Jump, {operand(label)}); }
    void branch(Value condition, Label then, Label otherwise);
    // They go on to the next operation if they do not jump.
    void jumpIf(Value condition, Label label);
    void jumpUnless(Value condition, Label label);
    void switchOn(Value value, std::span<const Case> cases, Label others);
    std::vector<Value> call(FunctionId function, std::span<const Value> arguments);
    std::vector<Value> call(const Native& native, std::span<const Value> arguments);
    void leave(std::span<const Value> results = {}) { emit(Op::Return, results); }

    Value now() { return compute(Op::Now, Type::Integer, {}); }
    // The width is Word for a wide net.
    Value read(Width width, Value slot, Type type = Type::Integer);
    void readArray(Width width, Value to, Slots slots);
    // Event, Active, LastEvent, LastDelta or LastActive of slots, or Driving of drivers.
    Value attribute(Op op, Slots slots) { return compute(op, Type::Integer, {slots.first, slots.count}); }
    Value lastValue(Value slot, Type type = Type::Integer) { return compute(Op::LastValue, type, {slot}); }
    Value drivingValue(Value driver, Type type = Type::Integer) { return compute(Op::DrivingValue, type, {driver}); }
    void assign(Value driver, Value value, Value after = integer(0), Value reject = integer(0));
    void assignArray(Width width, Slots drivers, Value from, Value after = integer(0), Value reject = integer(0));
    void disconnect(Slots drivers, Value after, Value reject);

    // `wait until` is a loop round one of these, which gives waitFor() the time that is left.
    void wait(std::span<const Slots> sensitivity);
    Value waitFor(std::span<const Slots> sensitivity, Value timeout);
    void report(Value severity, Value text, Value length, bool assertion);

private:
    template <class Enumeration>
    static Value operand(Enumeration value) {
        return integer(static_cast<std::int64_t>(value));
    }

    Instruction& emit(Op op, std::span<const Value> operands);
    void effect(Op op, std::initializer_list<Value> operands) { emit(op, operands); }
    Value compute(Op op, Type type, std::initializer_list<Value> operands);
    Value resultOf(Instruction& instruction, Type type);
    Value fold(Op op, Type type, std::initializer_list<Value> operands);
    Instruction& emitWait(Op op, std::span<const Value> first, std::span<const Slots> sensitivity);
    std::vector<Value> emitCall(Op op, Value callee, std::span<const Value> arguments, std::span<const Type> results);

    Program* program_;
    Function function_;
    Place place_;
};

} // namespace vsim::rt::ir
