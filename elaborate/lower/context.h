// What every part of one elaboration shares.
#pragma once

#include "elaborate/lower/environment.h"
#include "elaborate/messages.h"
#include "frontend/diagnostics/diagnostics.h"
#include "vhdl-rt/design/design.h"

#include <memory>
#include <string_view>

namespace vsim::frontend {
class Compilation;
}

namespace vsim::elaborate {

class Evaluator;

// Ends the elaboration, once the reason has been reported.
struct Abandoned {};

// What lowering has to ask of the elaboration of the hierarchy.
class Surroundings {
public:
    // Elaborates the package or configuration that a region belongs to. This waits until something in it is used.
    virtual void elaborateUnit(const ast::DesignUnit& unit) = 0;
    virtual Item implicitSignal(const ast::Attribute& attribute) = 0;
    // That of each scalar of a guarded signal, in femtoseconds.
    virtual std::vector<std::int64_t> disconnectionTimes(const Run& run) = 0;
    // What one scalar of a signal reads as during elaboration.
    virtual std::int64_t defaultValue(const Run& run, std::uint32_t offset) = 0;

protected:
    ~Surroundings() = default;
};

class Context {
public:
    Context(frontend::Compilation& compilation, frontend::NameTable& names, frontend::Diagnostics& diagnostics,
            rt::Design& design, Surroundings& surroundings);
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context();

    template <class... Arguments>
    [[noreturn]] void fail(Location where, const frontend::Message& message, const Arguments&... arguments) {
        diagnostics.report(where, message, arguments...);
        throw Abandoned{};
    }
    [[noreturn]] void unsupported(Location where, std::string_view construct);
    // Called by whatever recurses as deep as the sources say. Fails before the machine's stack is used up.
    void checkDepth(Location where);

    [[nodiscard]] rt::Place placeOf(Location where) const;
    [[nodiscard]] Location locationOf(rt::Place place) const;
    [[nodiscard]] std::string_view text(frontend::Name name) const { return names.text(name); }

    // The visible frame of a region, or null.
    Frame* frameOf(const ast::Region& region);
    Evaluator& evaluator() { return *evaluator_; }

    frontend::Compilation& compilation;
    frontend::NameTable& names;
    frontend::Diagnostics& diagnostics;
    const ast::StandardTypes& standard;
    rt::Design& design;
    Surroundings& surroundings;
    Environment environment;
    // How much stack may be in use at a call of checkDepth().
    std::size_t stackBytes = std::size_t{4} << 20;

private:
    std::uintptr_t stackBase_;
    std::unique_ptr<Evaluator> evaluator_;
};

} // namespace vsim::elaborate
