// A function as the interpreter runs it.
#pragma once

#include "vhdl-rt/ir/program.h"

#include <cstdint>
#include <span>
#include <vector>

namespace vsim::rt::vm {

// Quick forms of the common cases. One that meets anything unusual leaves its instruction to the general path.
// In the comments a, b and d are registers, and "within" means k <= a <= k + span, modulo 2^64.
enum class Quick : std::uint32_t {
    General,
    Move,             // d = a
    Constant,         // d = k
    Add,              // d = a + b
    AddConstant,      // d = a + k
    Subtract,         // d = a - b
    SubtractFrom,     // d = k - a
    Multiply,         // d = a * b
    MultiplyConstant, // d = a * k
    DivideByPower,    // d = a / 2^k
    DivideConstant,   // d = a / k, where k > 0
    ModConstant,      // d = a mod k, where k > 0
    And,              // d = a & b
    AndConstant,      // d = a & k
    Or,               // d = a | b
    Xor,              // d = a ^ b
    XorConstant,      // d = a ^ k
    Equal,            // d = a == b
    NotEqual,         // d = a != b
    Less,             // d = a < b
    LessEqual,        // d = a <= b
    Select,           // d = a ? b : register k
    Within,           // d = whether a is within
    Check,            // a must be within
    IndexUp,          // d = a - k, and a must be within
    IndexDown,        // d = k + span - a, and a must be within
    Index,            // d = the index a, for a left bound b, a right bound in register k and a direction in span
    Lookup,           // d = constants[k + a + 9b]
    Lookup1,          // d = constants[k + a]
    Local,            // d = the frame's address + k
    LoadByte,         // d = memory[a + k]
    LoadWord,
    LoadByteIndexed, // d = memory[a + b]
    LoadWordIndexed,
    StoreByte, // memory[a + k] = d
    StoreWord,
    StoreByteIndexed, // memory[a + b] = d
    StoreWordIndexed,
    Copy,         // k bytes from address b to address a
    Reserve,      // d = the address of a bytes
    Mark,         // d = the top of the stack
    Release,      // down to a
    Dereference,  // d = the object of the access value a
    Native,       // with the instruction's own operands
    LoadProcess,  // d = register k of the process, whose function is b
    StoreProcess, // that register = a
    ReadLevel,    // d = slot k
    ReadWide,
    ReadLevelAt, // d = slot a
    ReadWideAt,
    ReadLevels,   // memory[a] = k slots from slot b + span, where b counts only if d is 1
    AssignLevels, // k drivers from b + span get memory[a] without delay, where b counts only if d is 1
    Edge,         // d = whether slot b has an event, and constants[k + its last value + 9 * its value]
    Event,        // d = whether slot k has one
    LastValue,    // d = that of slot k
    Assign,       // driver b gets a, after k, rejecting span. If d is 1, a is the value itself.
    AssignAt,     // the same for the driver in register b
    TimedOut,     // d = whether the wait before it ran out of time
    Jump,         // to step d
    AddAndJump,   // a += k, and on to step d
    JumpIfWithin,
    JumpIfEqual,
    JumpIfNotEqual,
    JumpIfLess,
    JumpIfLessEqual,
    JumpByTable, // to jumpTables[b + a - k] if a is within, and otherwise to d
    Call,        // of function k
    Return,
    Wait, // with a timeout, if b is 1
};

struct Step {
    Quick quick = Quick::General;
    std::uint32_t d = 0;
    std::uint32_t a = 0;
    std::uint32_t b = 0;
    std::int64_t k = 0;
    std::uint64_t span = 0;
};

// The instruction behind a step. Its operands, and after them its results, start at `first` in Routine::operands.
struct Origin {
    ir::Op op = ir::Op::Move;
    std::uint8_t resultCount = 0;
    std::uint32_t first = 0;
    std::uint32_t operandCount = 0;
    Place place;
};

// A frame is this header, then the registers, then the function's memory.
struct FrameHeader {
    // For a function that is in no program, and for the header before the memory that Vm::call is given.
    static constexpr auto noFunction = static_cast<ir::FunctionId>(~0U);

    ir::FunctionId function = noFunction;
    // The step to go on from, while it calls or waits.
    std::uint32_t resume = 0;
    // The caller's frame. A process has none, and keeps here the frame that waits.
    std::uint32_t link = 0;
    std::uint32_t depth = 0;
};

struct Routine {
    std::vector<Step> steps;
    // One for each step.
    std::vector<Origin> origins;
    // Registers are numbered as in the frame here.
    std::vector<ir::Value> operands;
    // The step of each label.
    std::vector<std::uint32_t> labels;
    std::vector<std::uint32_t> jumpTables;
    // Where each of the function's registers is in the frame. Parameters keep their numbers.
    std::vector<std::uint32_t> locations;
    std::uint32_t parameterCount = 0;
    // Where the function's memory starts in the frame, and where it ends.
    std::int64_t memoryOffset = 0;
    std::int64_t frameBytes = 0;
    bool returnsMemory = false;

    [[nodiscard]] const Origin& originOf(const Step* step) const { return origins[step - steps.data()]; }
};

// The result depends on nothing but the arguments, so a state means the same to every Vm.
Routine translate(const ir::Program& program, ir::Function function);

} // namespace vsim::rt::vm
