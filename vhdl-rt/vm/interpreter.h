// The inside of a Vm. Its quick steps are in dispatch.cpp, the general path in operations.cpp, and frames and limits
// in interpreter.cpp.
#pragma once

#include "vhdl-rt/ir/native.h"
#include "vhdl-rt/vm/arena.h"
#include "vhdl-rt/vm/routine.h"
#include "vhdl-rt/vm/vm.h"

#include <array>
#include <memory>

namespace vsim::rt::vm {

class Interpreter final : public ir::NativeCall {
public:
    Interpreter(const ir::Program& program, Host& host, Bytes& arena) : program_(program), host_(host), arena_(arena) {}

    void setLimits(const Limits& limits) { limits_ = limits; }

    Bytes start(ir::FunctionId process, std::span<const std::int64_t> values);
    Outcome run(Bytes& state, const Wiring& wiring, bool timedOut, const Journals& journals);
    std::span<const SlotRange> sensitivity(const Bytes& state);
    Status call(ir::FunctionId function, std::span<const std::int64_t> values, std::span<const std::uint8_t> memory);
    Status call(const ir::Function& function, std::span<const std::int64_t> values);

    [[nodiscard]] std::span<const std::int64_t> returned() const { return returned_; }
    [[nodiscard]] const Fault& fault() const { return fault_; }
    // read(), between runs.
    std::span<const std::uint8_t> inspect(std::int64_t address, std::int64_t bytes);

    std::span<const std::uint8_t> read(std::int64_t address, std::int64_t bytes) override;
    std::span<std::uint8_t> write(std::int64_t address, std::int64_t bytes) override;
    std::int64_t reserve(std::int64_t bytes) override;
    std::int64_t allocate(std::int64_t bytes) override;
    std::int64_t dereference(std::int64_t access) override { return arena_.dereference(access); }
    void deallocate(std::int64_t access) override { arena_.free(access); }
    std::int64_t root() override { return arena_.root(); }
    void setRoot(std::int64_t address) override { arena_.setRoot(address); }
    [[nodiscard]] bool speculates() const override { return host_.speculates(); }
    rt::files::Store& files() override { return host_.files(); }
    void cause(const rt::files::Effect& effect) override;
    void finish(std::int64_t status) override;
    void report(ir::Severity severity, std::string_view message) override;
    void warn(std::string_view message) override;

private:
    // Thrown to end a run for a reason that is no error.
    struct Halt {
        Status status;
    };

    // The operands and results of the instruction that the general path has in hand.
    class Operands {
    public:
        Operands(const Routine& routine, const Origin& origin, const std::int64_t* registers)
            : values_(routine.operands.data() + origin.first), count_(origin.operandCount), registers_(registers) {}

        std::int64_t operator[](std::size_t i) const {
            return values_[i].isConstant ? values_[i].bits : registers_[values_[i].bits];
        }
        [[nodiscard]] std::size_t size() const { return count_; }
        [[nodiscard]] ir::Type type() const { return values_[0].type; }
        [[nodiscard]] ir::Width width() const { return static_cast<ir::Width>(values_[0].bits); }
        [[nodiscard]] std::uint32_t result(std::size_t i) const { return values_[count_ + i].number(); }

    private:
        const ir::Value* values_;
        std::size_t count_;
        const std::int64_t* registers_;
    };

    // What a taken jump or a call takes from the budget, on behalf of the straight code round it.
    static constexpr std::int64_t jumpCost = 8;

    // dispatch.cpp
    void dispatch();

    // operations.cpp
    // Carries out the step in hand, and moves on.
    void general();
    [[noreturn]] static void failOnAddress();
    [[noreturn]] static void failOnSignal();
    std::int64_t compute(ir::Op op, const Operands& x);
    std::int64_t onSignals(ir::Op op, const Operands& x);
    void callNative();
    void switchOn(const Operands& x);
    void fill(const Operands& x);
    std::int64_t compare(const Operands& x);
    void map(const Operands& x);
    std::int64_t reduce(const Operands& x);
    std::int64_t& outer(const Operands& x);
    void readNets(ir::Width width, std::uint8_t* to, SlotRange slots) const;
    void assignArray(const Operands& x);
    [[nodiscard]] SlotRange slots(std::int64_t first, std::int64_t count) const;
    [[nodiscard]] std::span<const std::uint32_t> drivers(std::int64_t first, std::int64_t count) const;
    std::string_view text(std::int64_t address, std::int64_t length);
    void report(ir::Severity severity, std::string_view message, bool assertion, bool fromPackage = false);

    // interpreter.cpp
    const Routine& prepare(ir::FunctionId id);
    template <class Begin>
    Status execute(Bytes& stack, const Wiring& wiring, Begin begin);
    void enter();
    // Whether there is a caller to go on with.
    bool leave();
    void suspend();
    std::uint32_t pushFrame(ir::FunctionId id, const Routine& callee, std::uint32_t depth);
    void resume(std::uint32_t frame);
    void keepJournals(const Journals& journals);
    void journalFrames();
    std::uint32_t push(std::int64_t bytes);
    void refuel();
    void mapSpaces();
    void describeFault(std::string message);

    const Routine& routine(ir::FunctionId id) {
        return indexOf(id) < routines_.size() && routines_[indexOf(id)] ? *routines_[indexOf(id)] : prepare(id);
    }
    void charge(std::int64_t cost) {
        fuel_ -= cost;
        if (fuel_ < 0) refuel();
    }
    [[nodiscard]] FrameHeader& header(std::uint32_t frame) const {
        return *reinterpret_cast<FrameHeader*>(stack_->data() + frame);
    }
    [[nodiscard]] std::int64_t* registers(std::uint32_t frame) const {
        return reinterpret_cast<std::int64_t*>(stack_->data() + frame + sizeof(FrameHeader));
    }
    [[nodiscard]] Journal* journalOf(ir::Space space) const { return journals_[static_cast<std::size_t>(space)]; }
    [[nodiscard]] Operands operands() const { return {*routine_, routine_->originOf(step_), registers(frame_)}; }

    const ir::Program& program_;
    Host& host_;
    Arena arena_;
    Limits limits_;
    std::vector<std::unique_ptr<Routine>> routines_;
    // Of the function that is in no program.
    Routine stray_;

    // By ir::Space. Nothing of the constants is writable, and a space with a journal only through write().
    std::array<std::uint8_t*, 4> bases_{};
    std::array<std::uint64_t, 4> readable_{};
    std::array<std::uint64_t, 4> writable_{};
    std::array<Journal*, 4> journals_{};

    // While code runs the stack may be longer than `top_`.
    Bytes* stack_ = nullptr;
    std::uint32_t top_ = 0;
    std::uint32_t frame_ = 0;
    const Routine* routine_ = nullptr;
    // The step in hand. dispatch() brings it up to date before anything that may throw.
    const Step* step_ = nullptr;
    const Wiring* wiring_ = nullptr;
    bool timedOut_ = false;
    Outcome outcome_;

    // The budget is dealt out as fuel, and the interrupt is looked at each time.
    std::int64_t fuel_ = 0;
    std::int64_t budget_ = 0;

    Bytes callStack_;
    std::vector<std::int64_t> returned_;
    std::vector<std::int64_t> nativeValues_;
    std::vector<SlotRange> sensitivity_;
    Fault fault_;
};

} // namespace vsim::rt::vm
