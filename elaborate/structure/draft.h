// A template while it is elaborated. Every source gets a wire of its own at first; at the end a signal's only source
// takes the signal's wire, and several meet in a junction.
#pragma once

#include "elaborate/lower/context.h"
#include "elaborate/structure/template.h"

#include <map>

namespace vsim::elaborate {

// How a subtype turns its sources into one value.
struct Resolver {
    rt::TableId table{};
    std::optional<ir::FunctionId> function;
    // How many scalars it resolves together.
    std::uint32_t scalars = 1;
    bool keepsLoneSource = false;
};

class Draft {
public:
    struct Scalar {
        std::int64_t initial = 0;
        // Set in the first of the scalars that it resolves.
        const Resolver* resolver = nullptr;
        // The values of its type, if that is an enumeration of at most nine.
        std::uint8_t levels = 0;
        bool wide = false;
        bool isRead = false;
        // Whether it has a source that is meant as one, or an initial value that is written.
        bool isDriven = false;
        ast::SignalKind kind = ast::SignalKind::Plain;
        // Whether its type is std_ulogic.
        bool isLogic = false;
    };

    struct Source {
        std::int64_t initial = 0;
        Location location;
        bool isDriven = true;
        bool isRead = false;
        // Whether it needs a wide net even if the signal does not, as a driver that can be disconnected does.
        bool wide = false;
        // Whether it counts only if there is no other, as the port of an unbound component does.
        bool yields = false;
    };

    explicit Draft(Context& context) : context_(context) {}
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    // Ports come before all else. The caller then fills in the scalars.
    Run addPort(const ast::Object& port, const SubtypePtr& subtype);
    Run addSignal(frontend::Name name, Location location, const SubtypePtr& subtype);
    [[nodiscard]] Scalar& scalar(std::uint32_t index) { return scalars_[index]; }

    // Where a scalar of a port has its value from during elaboration: a signal further out, or else a constant.
    struct Actual {
        Draft* owner = nullptr;
        std::int64_t scalarOrValue = 0;
    };

    void setActual(std::uint32_t pin, const Actual& actual);
    [[nodiscard]] std::int64_t defaultValue(std::uint32_t scalar) const;

    // In femtoseconds, by scalar, for those that have a disconnection specification.
    std::map<std::uint32_t, std::int64_t>& disconnectionTimes() { return disconnectionTimes_; }

    // The wire that has the value of one scalar of a run. The run may belong to a draft further out.
    Wire read(const Run& run, std::uint32_t offset, bool isUsed = true);
    // The wire of a new source of that scalar.
    Wire drive(const Run& run, std::uint32_t offset, const Source& source);
    // Makes room for so many calls of drive() at once.
    void expectSources(std::size_t count);
    Wire addWire(const rt::Net& net);
    Wire constant(const rt::Net& net);

    // Its wires are those given out above, until finish() numbers them anew.
    Template& contents() { return contents_; }
    // `portWires` has a wire for each pin of the child's ports.
    void addChild(const Template& child, frontend::Name label, rt::ScopeId scope, std::span<const Wire> portWires,
                  Location location);

    Template finish();
    // After finish().
    [[nodiscard]] Wire finalWire(Wire wire) const { return final_[indexOf(wire)]; }

private:
    struct Signal {
        frontend::Name name{};
        ast::Mode mode = ast::Mode::None;
        Location location;
        SubtypePtr subtype;
        std::uint32_t first = 0;
    };

    struct SourceWire {
        std::uint32_t scalar = 0;
        Wire wire{};
        Location location;
        bool yields = false;
    };

    std::uint32_t addScalars(Value count, Location location);
    Wire import(const Template::Import& import);
    void dropYieldingSources();
    void sortSources();
    [[nodiscard]] std::span<const SourceWire> sourcesOf(std::uint32_t scalar) const;
    void connectSources(const Signal& signal);
    bool connectGroup(const Signal& signal, std::uint32_t offset, const Resolver* resolver);
    void warnIfUndriven(const Signal& signal);
    [[nodiscard]] std::string nameOf(const Signal& signal, std::uint32_t offset) const;
    void numberWires();
    void renumberContents();

    Context& context_;
    Template contents_;
    // By wire.
    std::vector<Scalar> scalars_;
    std::uint32_t portPins_ = 0;
    std::vector<std::optional<Actual>> actuals_;
    std::vector<Signal> signals_;
    std::vector<SourceWire> sources_;
    // The wire of each of contents_.imports.
    std::vector<Wire> importWires_;
    std::map<std::pair<Draft*, std::uint32_t>, Wire> importedReads_;
    std::map<std::pair<std::int64_t, bool>, Wire> constants_;
    std::map<std::uint32_t, std::int64_t> disconnectionTimes_;

    // While finishing: where each scalar's sources start, the wire that each wire gives way to, and the new numbers.
    std::vector<std::uint32_t> firstSource_;
    std::vector<Wire> standsFor_;
    std::vector<bool> hidden_;
    std::vector<Wire> final_;
};

} // namespace vsim::elaborate
