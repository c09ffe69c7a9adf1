// Finds values during elaboration: by folding where that is enough, and otherwise by running their code.
#pragma once

#include "elaborate/lower/lowering.h"
#include "vhdl-rt/vm/held_output.h"
#include "vhdl-rt/vm/vm.h"

#include <functional>

namespace vsim::elaborate {

class Evaluator final : private rt::vm::Host {
public:
    using Computation = std::function<Item(Lowering&)>;

    struct HeldReport {
        ir::Severity severity = ir::Severity::Note;
        bool assertion = false;
        std::string message;
        Location location;
    };

    explicit Evaluator(Context& context);

    // For lowering what has to be static, such as a subtype or the actual of a port. Failed checks are reported at
    // the last place that was given.
    Lowering& statics(Location where);

    // The constant of that type which the computation's code gives. Whatever goes wrong is an error.
    Item evaluate(const ast::Type& type, Location where, const Computation& computation);
    // Gives nothing if the code would fail, report, take long or give a large value. That is left to the simulation.
    std::optional<Item> tryEvaluate(const ast::Type& type, Location where, const Computation& computation);

    // The same two ways to call a Junction::function.
    std::int64_t evaluate(ir::FunctionId function, std::span<const std::int64_t> sources, std::uint32_t part);
    std::optional<std::int64_t> tryEvaluate(ir::FunctionId function, std::int64_t source);

    // Reports why code that could not be folded fails.
    [[noreturn]] void explainFailure(const ir::Function& function, Location where);

    // What evaluations have reported short of a failure, for the simulation to begin with.
    [[nodiscard]] std::span<const HeldReport> heldReports() const { return heldReports_; }

private:
    enum class Need : std::uint8_t { Optional, Required };
    static constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

    bool report(const rt::vm::Report& report) override;
    [[nodiscard]] std::int64_t now() const override;
    rt::files::Store& files() override;
    void cause(const rt::files::Effect& effect) override;
    // Signals hold the values that were last given to showSignals(), and have no past.
    [[nodiscard]] rt::vm::Wiring wiringOfCall() const override { return {slots_, {}, levels_, words_}; }
    [[nodiscard]] bool event(std::uint32_t) const override { return false; }
    [[nodiscard]] bool active(std::uint32_t) const override { return false; }
    [[nodiscard]] std::int64_t lastValue(std::uint32_t slot) const override { return words_[slot]; }
    [[nodiscard]] std::int64_t lastEvent(std::uint32_t) const override { return never; }
    [[nodiscard]] std::int64_t lastActive(std::uint32_t) const override { return never; }

    void showSignals(std::span<const std::int64_t> values);
    void showDefaults(const RunTable& signals);

    std::optional<Item> run(const ast::Type& type, Location where, const Computation& computation, Need need);
    std::optional<Item> collect(const Item& item, Location where);
    std::optional<std::int64_t> call(ir::FunctionId function, std::span<const std::int64_t> sources, std::uint32_t part,
                                     Need need);
    void prepare(Need need);
    bool succeeded(rt::vm::Status status, Location where);

    Context& context_;
    Footprint noSignals_;
    Lowering statics_;
    rt::vm::Vm vm_;
    Need need_ = Need::Required;
    std::vector<HeldReport> heldReports_;
    rt::vm::HeldOutput heldOutput_;
    std::vector<std::uint32_t> slots_;
    std::vector<std::uint8_t> levels_;
    std::vector<std::int64_t> words_;
};

} // namespace vsim::elaborate
