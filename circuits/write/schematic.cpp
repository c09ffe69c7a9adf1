#include "circuits/write/schematic.h"

#include "circuits/write/classify.h"
#include "vhdl-rt/design/connectivity.h"
#include "vhdl-rt/vectors/clocks.h"

#include <fmt/format.h>

#include <algorithm>

namespace vsim::circuits {
namespace {

class Draughtsman {
public:
    Draughtsman(const rt::Design& source, Language language)
        : schematic_{.name = source.hierarchy.layouts.front().unit,
                     .bits = std::make_unique<BitDesign>(bitDesignOf(source))},
          bits_(*schematic_.bits), design_(bits_.design), language_(language) {
        for (const rt::Clock& clock : rt::inferClocks(source)) schematic_.clocks.push_back(clock.net);
    }

    Schematic run() && {
        addNets();
        for (const rt::Port& port : design_.ports) addPort(port);
        driven_ = drivenLevels(bits_);
        for (const rt::Gate& gate : design_.gates) addGate(gate);
        for (const rt::Mode mode : {rt::Mode::In, rt::Mode::InOut, rt::Mode::Out})
            for (std::uint32_t port = 0; port < schematic_.ports.size(); ++port)
                if (schematic_.ports[port].mode == mode) claimNets(port);
        return std::move(schematic_);
    }

private:
    [[nodiscard]] rt::Level initialOf(rt::NetId net) const {
        return static_cast<rt::Level>(design_.nets[indexOf(net)].initial);
    }

    // The sources of a junction drive its net themselves.
    void addNets() {
        for (std::uint32_t net = 0; net < design_.nets.size(); ++net) {
            schematic_.nets.push_back({bits_.names[net], asStdLogic(initialOf(rt::NetId{net}), bits_.codings[net])});
            merged_.push_back(rt::NetId{net});
        }
        for (const rt::Junction& junction : design_.junctions) {
            schematic_.nets[indexOf(junction.output)].isShared = junction.sources.size() > 1;
            for (const rt::NetId source : junction.sources) merged_[indexOf(source)] = junction.output;
        }
    }

    void addPort(const rt::Port& source) {
        const rt::Type& type = design_.type(source.type);
        const bool isArray = type.kind == rt::Type::Kind::Array;
        if (codingOf(isArray ? design_.type(type.element) : type) == Coding::Other || type.scalars == 0) {
            throw NotSupported(
                source.place,
                fmt::format("writing port '{}', which is neither a bit nor a vector of bits", source.name));
        }
        // An inout port that nothing can drive from outside is an output.
        const rt::Mode mode = source.driven.empty() ? rt::Mode::Out : source.mode;
        Schematic::Port port{source.name, mode, isArray ? &type : nullptr, {}, source.place};
        for (const rt::NetId id : mode == rt::Mode::Out ? source.sampled : source.driven) {
            port.nets.push_back(merged_[indexOf(id)]);
            if (mode != rt::Mode::InOut) continue;
            Schematic::Net& net = schematic_.nets[indexOf(port.nets.back())];
            net.isShared = true;
            net.initial = rt::logic::z;
        }
        schematic_.ports.push_back(std::move(port));
    }

    void claimNets(std::uint32_t index) {
        const Schematic::Port& port = schematic_.ports[index];
        // VHDL lets an output be read only if it has one driver.
        const bool onlyShows =
            language_ == Language::Vhdl && port.mode == rt::Mode::Out &&
            std::ranges::any_of(port.nets, [&](rt::NetId net) { return schematic_.net(net).isShared; });
        for (std::uint32_t position = 0; position < port.nets.size(); ++position) {
            Schematic::Net& net = schematic_.nets[indexOf(port.nets[position])];
            if (net.port && port.mode == rt::Mode::InOut)
                throw NotSupported(port.place,
                                   fmt::format("writing inout port '{}', which is joined to another port", port.name));
            if (net.port || onlyShows) {
                net.isRead = true;
                continue;
            }
            net.port = index;
            net.position = position;
            net.name = port.array ? fmt::format("{}({})", port.name, port.indexAt(position)) : port.name;
        }
    }

    void findEchoes(const rt::Gate& gate, CellUse& use) const {
        const std::span<const rt::NetId> inputs = design_.inputsOf(gate);
        for (std::size_t input = 0; input < inputs.size(); ++input) {
            const rt::Source source = sources_[indexOf(inputs[input])];
            if (source.kind != rt::Source::Kind::Element || !design_.fourValued) continue;
            const rt::Gate& driver = design_.gates[source.index];
            const rt::Cell& cell = design_.cellOf(driver);
            if (cell.inputCount != 1 || cell.nodes.size() != 1 || design_.timingOf(driver) != rt::Timing(1) ||
                design_.tables[indexOf(cell.nodes.front().table)] != rt::logic::tabulate(rt::logic::toUX01))
                continue;
            const auto echoed =
                static_cast<std::size_t>(std::ranges::find(inputs, design_.inputsOf(driver).front()) - inputs.begin());
            if (echoed < input) use.inputs[input].echoOf = echoed;
        }
    }

    const Translation& translationOf(const rt::Gate& gate) {
        CellUse use{
            .cell = gate.cell, .output = bits_.codings[indexOf(gate.output)], .initial = initialOf(gate.output)};
        for (const rt::NetId net : design_.inputsOf(gate))
            use.inputs.push_back(
                {bits_.codings[indexOf(net)], static_cast<LevelSet>(driven_[indexOf(net)] | setOf({initialOf(net)}))});
        if (design_.cellOf(gate).kind == rt::Cell::Kind::Machine) findEchoes(gate, use);
        const Translation*& known = translations_[use];
        if (known) return *known;
        known = &schematic_.translations.emplace_back(classify(design_, use, language_, gate.place));
        if (!known->caveat.empty() && std::ranges::count(schematic_.caveats, known->caveat, &Caveat::text) == 0)
            schematic_.caveats.push_back({gate.place, std::string(known->caveat)});
        return *known;
    }

    void addGate(const rt::Gate& source) {
        const Translation& translation = translationOf(source);
        const std::span<const rt::NetId> inputs = design_.inputsOf(source);
        const rt::NetId output = merged_[indexOf(source.output)];
        std::vector<rt::NetId>& pins = schematic_.pins.emplace_back(inputs.begin(), inputs.end());
        for (const rt::NetId input : inputs) schematic_.nets[indexOf(input)].isRead = true;
        pins.resize(translation.drivers.back().output + 1, output);
        for (const Behaviour& driver : std::span(translation.drivers).subspan(1)) {
            pins[driver.output] = static_cast<rt::NetId>(schematic_.nets.size());
            schematic_.nets.push_back({.name = schematic_.net(output).name + (driver.stores ? "_state" : "_term"),
                                       .initial = rt::logic::x,
                                       .isRead = true});
        }
        const bool isBinary = bits_.codings[indexOf(source.output)] == Coding::Binary;
        for (const Behaviour& driver : translation.drivers) {
            Schematic::Gate& gate = schematic_.gates.emplace_back(Schematic::Gate{
                &driver, pins[driver.output], pins, nullptr, setOf({rt::logic::zero, rt::logic::one}), source.place});
            if (gate.output == output) gate.timing = &design_.timingOf(source);
            if (gate.output == output && !isBinary) gate.levels = driven_[indexOf(source.output)];
            Schematic::Net& net = schematic_.nets[indexOf(gate.output)];
            net.driver = &gate;
            net.initial = driver.start.value_or(net.initial);
            if (driver.reads(inputs.size())) schematic_.nets[indexOf(output)].isRead = true;
        }
    }

    Schematic schematic_;
    const BitDesign& bits_;
    const rt::Design& design_;
    Language language_;
    // These three are by net of the design.
    std::vector<rt::Source> sources_ = rt::sourcesOf(design_);
    std::vector<rt::NetId> merged_;
    std::vector<LevelSet> driven_;
    std::map<CellUse, const Translation*> translations_;
};

} // namespace

std::vector<rt::Delay> Schematic::Gate::delays(std::optional<rt::Level> value) const {
    std::vector<rt::Delay> found;
    for (const Rules* const rules : {&behaviour->rules, &behaviour->clocked}) {
        for (const Rule& rule : *rules) {
            for (const rt::Level each : timedValues) {
                const bool gives = rule.action == Rule::Action::Formula ||
                                   (rule.action == Rule::Action::Constant && rt::logic::toX01Z(rule.constant) == each);
                if (gives && each == value.value_or(each)) found.push_back(delay(rule, each));
            }
        }
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

Schematic schematicOf(const rt::Design& design, Language language) {
    return Draughtsman(design, language).run();
}

} // namespace vsim::circuits
