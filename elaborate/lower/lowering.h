// One function of the IR while it is written: a process, a subprogram, or an expression to evaluate.
#pragma once

#include "elaborate/lower/context.h"
#include "elaborate/lower/footprint.h"
#include "vhdl-rt/ir/builder.h"

namespace vsim::elaborate {

class Lowering : public ir::Builder {
public:
    enum class Purpose : std::uint8_t {
        // Code to keep. Static expressions in it are evaluated at once where that succeeds.
        Code,
        // Code that the evaluator runs once.
        Evaluation,
        // No code at all: every value is evaluated at once, and a check that fails is an error.
        Elaboration,
    };

    // Where the code of an enclosing subprogram has its frame.
    struct Link {
        const Lowering* home = nullptr;
        Value frame;
    };

    Lowering(Context& context, Footprint& footprint, Purpose purpose, Location where, std::string name = {},
             std::vector<ir::Type> results = {});

    // The place of the operations that follow.
    void locate(Location where);
    [[nodiscard]] Location location() const { return location_; }
    // In elaboration, reports a check that has failed. What it should have computed must not be used before this.
    void settle();
    [[noreturn]] void unsupported(std::string_view construct) { context.unsupported(location_, construct); }

    // Declares the function, if that has not been done.
    ir::FunctionId id();
    Value frameOf(Lowering& home);
    // A value of this function or of one that encloses it.
    Value reach(Lowering* home, Value value);

    // Memory that lasts for the rest of the statement.
    Value temporary(Value bytes);
    Value less(Value a, Value b) { return binary(ir::Op::Less, a, b); }

    // Writes a loop round body(i), for i from 0 up to but without `count`.
    template <class Body>
    void repeat(Value count, const Body& body) {
        if (count.is(0)) return;
        if (count.is(1)) return body(ir::integer(0));
        const Value i = variable(ir::Type::Integer);
        const ir::Label top = label();
        const ir::Label done = label();
        set(i, ir::integer(0));
        bind(top);
        jumpUnless(less(i, count), done);
        body(i);
        set(i, add(i, ir::integer(1)));
        jump(top);
        bind(done);
    }

    // Writes code that runs body() only if the condition holds.
    template <class Body>
    void when(Value condition, const Body& body) {
        if (condition.is(0)) return;
        if (condition.isConstant) return body();
        const ir::Label done = label();
        jumpUnless(condition, done);
        body();
        bind(done);
    }

    // Frees the temporaries that body() takes.
    template <class Body>
    void releasing(const Body& body) {
        const Value before = mark();
        body();
        release(before);
    }

    Context& context;
    Footprint& footprint;
    const Purpose purpose;
    // Null in a process.
    const ast::Subprogram* subprogram = nullptr;
    std::optional<ir::FunctionId> declared;
    std::vector<Link> links;
    // A guard must follow 'stable and 'quiet as signals, where a process only needs their values.
    bool isGuard = false;

private:
    Location location_;
};

} // namespace vsim::elaborate
