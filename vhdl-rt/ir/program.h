// The code of processes and subprograms: typed registers, labels, and memory that is addressed by the byte.
#pragma once

#include "vhdl-rt/design/ids.h"
#include "vhdl-rt/ir/value.h"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace vsim::rt::ir {

enum class FunctionId : std::uint32_t {};
enum class Label : std::uint32_t {};

// Operands are listed beside each operation. Those in capitals are constants.
// A slot indexes the nets that a process reads and a driver those that it drives, so instances share code.
enum class Op : std::uint8_t {
    Move, // a

    // Of integers or of reals, by the type of a. They fail on a result beyond 64 bits and on division by zero.
    Add,      // a b; a may be an address and b an integer
    Subtract, // a b
    Multiply, // a b
    Divide,   // a b
    Mod,      // a b; integers
    Rem,      // a b; integers
    Power,    // a b; b is an integer
    Negate,   // a
    Abs,      // a
    Min,      // a b
    Max,      // a b
    ToReal,   // a
    Round,    // a; to the nearest integer

    // They give 0 or 1.
    Equal,     // a b
    NotEqual,  // a b
    Less,      // a b
    LessEqual, // a b

    // Bit by bit, which suits boolean and bit.
    And, // a b
    Or,  // a b
    Xor, // a b

    Select, // condition a b
    Lookup, // TABLE a b; the byte at TABLE + a + 9b, for a and b below 9

    Length,      // left right ascending; of a range, and 0 for a null one
    Index,       // index left right ascending; its distance from left. Fails outside the range.
    CheckRange,  // value low high KIND; integers or reals
    CheckLength, // found expected
    Fail,        // text length

    Local,       // OFFSET; the address of that byte of the frame's memory
    Load,        // WIDTH address
    Store,       // WIDTH address value
    Copy,        // to from bytes; they may overlap
    Fill,        // WIDTH to count value
    Compare,     // WIDTH a countA b countB; -1, 0 or 1, in dictionary order of integers
    Map,         // TABLE to a b count; a Lookup for each byte of a and of b, which is null for a table of one operand
    Reduce,      // TABLE first from count; looks up the result so far with each byte in turn
    Reserve,     // bytes; a temporary, which lasts until a Release or the function's return
    Mark,        // the extent of the temporaries
    Release,     // mark
    New,         // bytes; an access value for zeroed memory
    Dereference, // access; the object's address. Fails on null and on an object that has been freed.
    Free,        // access

    Frame,      // the running function's frame, to pass to the subprograms that it declares
    LoadOuter,  // frame FUNCTION REGISTER
    StoreOuter, // frame FUNCTION REGISTER value

    Jump,       // LABEL
    Branch,     // condition THEN ELSE
    Switch,     // value OTHERS (LOW HIGH LABEL)...
    Call,       // FUNCTION arguments...
    CallNative, // NATIVE arguments...
    Return,     // results...; a process that returns waits for ever

    Now,
    Read,         // WIDTH slot
    ReadArray,    // WIDTH to slot count
    Event,        // slot count; whether any has one
    Active,       // slot count
    LastEvent,    // slot count; the time since the latest, or the greatest time
    LastDelta,    // slot count; the delta of that event
    LastActive,   // slot count
    LastValue,    // slot
    Driving,      // driver count; whether all are connected
    DrivingValue, // driver

    // `reject` is `after` for inertial delay and 0 for transport, and so for a waveform's later elements too.
    // They fail unless 0 <= reject <= after.
    Assign,      // driver value after reject
    AssignArray, // WIDTH driver count from after reject
    Disconnect,  // driver count after reject

    Wait,    // (slot count)...
    WaitFor, // timeout (slot count)...; gives whether the time ran out
    Report,  // severity text length ASSERTION
};

// What a failed CheckRange means.
enum class RangeCheck : std::uint8_t { Subtype, Overflow, Index };

struct Instruction {
    Op op = Op::Move;
    // The results go to this many registers, from `result` on.
    std::uint8_t resultCount = 0;
    std::uint32_t result = 0;
    std::uint32_t firstOperand = 0;
    std::uint32_t operandCount = 0;
    Place place;
};

// A process or a subprogram. Registers and memory keep their values across waits, and hold nothing until written.
struct Function {
    std::string name;
    Place place;
    // The arguments arrive in the first registers.
    std::uint32_t parameterCount = 0;
    std::vector<Type> registers;
    // If one is an address, the frame and its temporaries outlive the return, until the caller's next Release.
    std::vector<Type> results;
    std::uint32_t memoryBytes = 0;

    std::vector<Instruction> code;
    std::vector<Value> operands;
    // The instruction that each label stands before.
    std::vector<std::uint32_t> labels;

    [[nodiscard]] std::span<const Value> operandsOf(const Instruction& instruction) const {
        return {operands.data() + instruction.firstOperand, instruction.operandCount};
    }
    [[nodiscard]] std::uint32_t target(Value label) const { return labels[label.number()]; }
    [[nodiscard]] bool returnsMemory() const;
};

struct Native;

class Program {
public:
    // Names a function before it has code, so that it can be called, by itself too.
    FunctionId declare(std::vector<Type> results);
    void define(FunctionId id, Function function);
    FunctionId add(Function function);

    // The address of constant bytes. Equal bytes get the same address.
    Value constant(std::span<const std::uint8_t> bytes);
    Value constant(std::string_view text);

    // The operand by which CallNative names it.
    Value use(const Native& native);

    [[nodiscard]] const Function& function(FunctionId id) const { return functions_[indexOf(id)]; }
    [[nodiscard]] std::size_t functionCount() const { return functions_.size(); }
    [[nodiscard]] const Native& native(Value operand) const { return *natives_[operand.number()]; }
    [[nodiscard]] std::span<const std::uint8_t> constants() const { return constants_; }

    // The functions that `caller` can reach through calls, each once.
    [[nodiscard]] std::vector<FunctionId> callees(const Function& caller) const;

private:
    std::vector<Function> functions_;
    std::vector<const Native*> natives_;
    std::vector<std::uint8_t> constants_;
    std::unordered_multimap<std::size_t, std::uint32_t> offsetsByHash_;
};

} // namespace vsim::rt::ir
