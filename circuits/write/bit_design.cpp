#include "circuits/write/bit_design.h"

#include "circuits/write/formats.h"
#include "circuits/write/level_sets.h"
#include "vhdl-rt/design/builder.h"
#include "vhdl-rt/design/connectivity.h"
#include "vhdl-rt/design/logic.h"
#include "vhdl-rt/design/names.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <ranges>
#include <utility>

namespace vsim::circuits {
namespace {

// The type of each scalar of a type, left to right.
void appendScalarTypes(const rt::Design& design, const rt::Type& type, std::vector<const rt::Type*>& scalars) {
    if (type.kind == rt::Type::Kind::Record) {
        for (const rt::Type::Field& field : type.fields) appendScalarTypes(design, design.type(field.type), scalars);
    } else if (type.kind == rt::Type::Kind::Array) {
        std::vector<const rt::Type*> element;
        appendScalarTypes(design, design.type(type.element), element);
        for (std::uint32_t scalar = 0; scalar < type.scalars; ++scalar)
            scalars.push_back(element[scalar % element.size()]);
    } else {
        scalars.push_back(&type);
    }
}

// Null for a net that is no part of a signal, and no driver of one.
std::vector<const rt::Type*> typesOfNets(const rt::Design& design) {
    const rt::Hierarchy& hierarchy = design.hierarchy;
    std::vector<const rt::Type*> types(design.nets.size());
    std::map<rt::TypeId, std::vector<const rt::Type*>> ofType;
    for (const rt::Scope& scope : hierarchy.scopes) {
        for (const rt::Signal& signal : hierarchy.layouts[indexOf(scope.layout)].signals) {
            const auto [entry, isNew] = ofType.try_emplace(signal.type);
            if (isNew) appendScalarTypes(design, design.type(signal.type), entry->second);
            std::uint32_t position = scope.firstNet + signal.offset;
            for (const rt::Type* const type : entry->second) types[indexOf(hierarchy.nets[position++])] = type;
        }
    }
    for (const rt::Junction& junction : design.junctions | std::views::reverse)
        for (const rt::NetId source : junction.sources)
            if (!types[indexOf(source)]) types[indexOf(source)] = types[indexOf(junction.output)];
    return types;
}

rt::Operand appendNode(rt::Cell& cell, rt::Node node) {
    cell.nodes.push_back(std::move(node));
    return cell.inputCount + static_cast<rt::Operand>(cell.nodes.size()) - 1;
}

class BitDesigner {
public:
    explicit BitDesigner(const rt::Design& source) : source_(source), types_(typesOfNets(source)) {
        design_.fourValued = source.fourValued;
        design_.ports = source.ports;
        design_.hierarchy.types = source.hierarchy.types;
        design_.nets = source.nets;
        design_.gates = source.gates;
        design_.pins = source.pins;
        // They are all different, so each keeps its number.
        for (const rt::Table& table : source.tables) builder_.intern(table);
        for (const rt::Cell& cell : source.cells) builder_.intern(cell);
        for (const rt::Timing& timing : source.timings) builder_.intern(timing);

        std::vector<rt::NetId> all(source.nets.size());
        for (std::uint32_t net = 0; net < all.size(); ++net) all[net] = rt::NetId{net};
        for (rt::NetName& name : namesOf(source, all)) {
            result_.names.push_back(std::move(name.path));
            places_.push_back(name.place);
        }
        for (const rt::Type* const type : types_) result_.codings.push_back(type ? codingOf(*type) : Coding::StdLogic);
    }

    BitDesign run() && {
        if (!source_.processes.empty())
            throw NotSupported(source_.processes.front().place, "writing a process that runs as code, not as gates");
        if (source_.fourValued) dropVagueLevels();
        if (!source_.junctions.empty()) replaceJunctions();
        for (const rt::Gate& gate : std::exchange(design_.gates, {})) addInBits(gate);
        if (source_.fourValued && !source_.junctions.empty()) strengthenOutputs();
        return std::move(result_);
    }

private:
    [[noreturn]] void refuse(rt::NetId net, std::string_view reason) const {
        throw NotSupported(places_[indexOf(net)],
                           fmt::format("writing signal '{}', which {}", result_.names[indexOf(net)], reason));
    }

    rt::NetId addNetLike(rt::NetId model) {
        const std::uint32_t net = indexOf(model);
        result_.names.push_back(result_.names[net]);
        result_.codings.push_back(result_.codings[net]);
        types_.push_back(types_[net]);
        places_.push_back(places_[net]);
        return builder_.addNet({.initial = design_.nets[net].initial});
    }

    void addInstantGate(rt::TableId table, rt::NetId output, const std::vector<rt::NetId>& inputs) {
        rt::Cell cell{.inputCount = static_cast<std::uint32_t>(inputs.size())};
        rt::Node node{table, std::vector<rt::Operand>(inputs.size())};
        std::iota(node.operands.begin(), node.operands.end(), 0);
        cell.result = appendNode(cell, std::move(node));
        builder_.addGate(builder_.intern(cell), builder_.intern(rt::Timing(1)), output, inputs,
                         places_[indexOf(output)]);
    }

    rt::TableId identity() {
        return builder_.intern(rt::logic::tabulate([](rt::Level level) { return level; }));
    }

    // A design from Verilog has U and - for "0 or Z" and "1 or Z", which VHDL would take otherwise. They become X.
    // The U that a table only passes on is a clock's start value, and stays.
    void dropVagueLevels() {
        std::vector<rt::CellId> plain;
        plain.reserve(source_.cells.size());
        for (rt::Cell cell : source_.cells) {
            if (cell.kind != rt::Cell::Kind::Machine && cell.result >= cell.inputCount) {
                // Inner nodes may share the table, and need it as it is.
                rt::TableId& id = cell.nodes[cell.result - cell.inputCount].table;
                rt::Table table = source_.tables[indexOf(id)];
                for (std::size_t entry = 0; entry < table.size(); ++entry)
                    if (table[entry] == rt::logic::dontCare || (table[entry] == rt::logic::u && entry != 0))
                        table[entry] = rt::logic::x;
                id = builder_.intern(table);
            }
            plain.push_back(builder_.intern(cell));
        }
        for (rt::Gate& gate : design_.gates) gate.cell = plain[indexOf(gate.cell)];
    }

    // Such a design shows weak levels as strong ones.
    void strengthenOutputs() {
        const std::vector<LevelSet> levels = drivenLevels(result_);
        for (rt::Port& port : design_.ports) {
            for (rt::NetId& net : port.sampled) {
                if (port.mode != rt::Mode::Out || (levels[indexOf(net)] & weakLevels) == 0) continue;
                const rt::NetId weak = std::exchange(net, addNetLike(net));
                addInstantGate(builder_.intern(rt::logic::tabulate(rt::logic::toX01Z)), net, {weak});
            }
        }
    }

    void replaceJunctions() {
        drivers_ = sourcesOf(source_);
        readers_.resize(source_.nets.size());
        isDrivenByPort_.resize(source_.nets.size());
        for (const rt::NetId pin : source_.pins) ++readers_[indexOf(pin)];
        for (const rt::Junction& junction : source_.junctions)
            for (const rt::NetId net : junction.sources) ++readers_[indexOf(net)];
        for (const rt::Port& port : source_.ports) {
            for (const rt::NetId net : port.sampled) ++readers_[indexOf(net)];
            for (const rt::NetId net : port.driven) isDrivenByPort_[indexOf(net)] = port.mode == rt::Mode::InOut;
        }
        for (const rt::Junction& junction : source_.junctions) {
            if (junction.isImplicit()) refuse(junction.sources.front(), "is watched by an implicit signal");
            if (junction.isGuarded()) refuse(junction.output, "is guarded");
            if (junction.function) refuse(junction.output, "is converted, checked or resolved by code");
            if (junction.sources.empty()) continue;
            if (resolvesAsStdLogic(junction))
                addResolution(junction);
            else
                addChain(junction);
        }
        for (auto& [output, sources] : resolutions_)
            design_.junctions.push_back({.output = output, .sources = std::move(sources)});
    }

    [[nodiscard]] bool resolvesAsStdLogic(const rt::Junction& junction) const {
        const auto isStdLogic = [&](rt::NetId net) { return result_.codings[indexOf(net)] == Coding::StdLogic; };
        if (!isStdLogic(junction.output) || !std::ranges::all_of(junction.sources, isStdLogic)) return false;
        const rt::Table& table = source_.tables[indexOf(junction.table)];
        for (rt::Level a = rt::logic::x; a <= rt::logic::h; ++a) {
            for (rt::Level b = rt::logic::x; b <= rt::logic::h; ++b) {
                const bool agrees = junction.sources.size() == 1
                                        ? table[a] == a
                                        : table[a + rt::levelCount * b] == rt::logic::resolve(a, b);
                if (!agrees) return false;
            }
        }
        return true;
    }

    // A resolution that only feeds this one joins it. Any other source that cannot drive the net itself is copied.
    void addResolution(const rt::Junction& junction) {
        std::vector<rt::NetId> sources;
        for (const rt::NetId net : junction.sources) {
            const rt::Source driver = drivers_[indexOf(net)];
            const bool isPrivate = readers_[indexOf(net)] == 1;
            const bool isLogic = driver.kind == rt::Source::Kind::Element &&
                                 source_.cellOf(source_.gates[driver.index]).kind == rt::Cell::Kind::Combinational;
            if (const auto inner = resolutions_.find(net); isPrivate && inner != resolutions_.end()) {
                sources.insert(sources.end(), inner->second.begin(), inner->second.end());
                resolutions_.erase(inner);
            } else if (isDrivenByPort_[indexOf(net)] || (isPrivate && isLogic)) {
                sources.push_back(net);
            } else {
                sources.push_back(addNetLike(net));
                addInstantGate(identity(), sources.back(), {net});
            }
        }
        resolutions_.emplace(junction.output, std::move(sources));
    }

    // A gate for each step of the fold.
    void addChain(const rt::Junction& junction) {
        if (std::ranges::any_of(junction.sources, [&](rt::NetId net) { return isDrivenByPort_[indexOf(net)]; }))
            refuse(junction.output, "is an inout port that is no plain wire");
        rt::NetId folded = junction.sources.front();
        if (junction.sources.size() == 1) return addInstantGate(junction.table, junction.output, {folded});
        for (std::size_t index = 1; index < junction.sources.size(); ++index) {
            const rt::NetId next = index + 1 == junction.sources.size() ? junction.output : addNetLike(junction.output);
            addInstantGate(junction.table, next, {folded, junction.sources[index]});
            folded = next;
        }
    }

    // The net itself, or for an enumeration the bits of its position, from the least significant.
    std::vector<rt::NetId> bitsOf(rt::NetId net) {
        if (result_.codings[indexOf(net)] != Coding::Other) return {net};
        const std::size_t literals = types_[indexOf(net)]->literals.size();
        if (literals == 0 || literals > rt::levelCount) refuse(net, "is not made of bits");
        std::vector<rt::NetId>& bits = bits_[net];
        while (bits.empty() || std::size_t{1} << bits.size() < literals) {
            const rt::NetId bit = addNetLike(net);
            result_.names.back() += fmt::format("({})", bits.size());
            result_.codings.back() = Coding::Binary;
            design_.nets.back().initial = design_.nets.back().initial >> bits.size() & 1;
            bits.push_back(bit);
        }
        return bits;
    }

    // A gate for each bit of the output, which reads the bits of the inputs.
    void addInBits(const rt::Gate& gate) {
        const auto isEnumeration = [&](rt::NetId net) { return result_.codings[indexOf(net)] == Coding::Other; };
        if (!isEnumeration(gate.output) && std::ranges::none_of(design_.inputsOf(gate), isEnumeration))
            return design_.gates.push_back(gate);

        std::vector<rt::NetId> inputs;
        std::vector<std::vector<rt::Operand>> bitsOfInput;
        std::vector<std::size_t> literals;
        for (const rt::NetId net : design_.inputsOf(gate)) {
            bitsOfInput.emplace_back();
            literals.push_back(isEnumeration(net) ? types_[indexOf(net)]->literals.size() : 0);
            for (const rt::NetId bit : bitsOf(net)) {
                bitsOfInput.back().push_back(static_cast<rt::Operand>(inputs.size()));
                inputs.push_back(bit);
            }
        }
        const rt::Cell cell = readingBits(design_.cellOf(gate), bitsOfInput, literals, gate.place);
        const std::vector<rt::NetId> outputs = bitsOf(gate.output);
        for (std::uint32_t bit = 0; bit < outputs.size(); ++bit) {
            const rt::CellId id =
                builder_.intern(isEnumeration(gate.output) ? drivingBit(cell, bit, gate.place) : cell);
            builder_.addGate(id, gate.timing, outputs[bit], inputs, gate.place);
        }
    }

    // Puts a node that joins the bits of each input before the cell's own.
    rt::Cell readingBits(const rt::Cell& old, const std::vector<std::vector<rt::Operand>>& bitsOfInput,
                         std::span<const std::size_t> literals, rt::Place place) {
        rt::Cell cell = old;
        cell.inputCount = bitsOfInput.empty() ? 0 : bitsOfInput.back().back() + 1;
        cell.nodes.clear();
        cell.sensitive.clear();
        std::vector<rt::Operand> renamed;
        for (rt::Operand input = 0; input < old.inputCount; ++input) {
            const std::vector<rt::Operand>& bits = bitsOfInput[input];
            renamed.push_back(bits.size() == 1 ? bits.front()
                                               : appendNode(cell, {joiner(bits.size(), literals[input]), bits}));
            cell.sensitive.insert(cell.sensitive.end(), bits.size(), old.isSensitive(input));
        }
        for (rt::Node node : old.nodes) {
            for (rt::Operand& operand : node.operands) operand = renamed[operand];
            renamed.push_back(appendNode(cell, std::move(node)));
        }
        if (old.kind == rt::Cell::Kind::FlipFlop && renamed.front() != 0)
            throw NotSupported(place, "writing a flip-flop whose clock is not a bit");
        if (old.kind != rt::Cell::Kind::Machine) cell.result = renamed[old.result];
        for (rt::Machine::Digit& digit : cell.machine.digits) digit.operand = renamed[digit.operand];
        for (rt::Operand& clock : cell.clocks) clock = renamed[clock];
        return cell;
    }

    // Bits that are the position of no literal give the first.
    rt::TableId joiner(std::size_t width, std::size_t literals) {
        rt::Table table{0};
        for (std::size_t bit = 0; bit < width; ++bit) {
            const rt::Table lower = std::exchange(table, {});
            for (rt::Level level = 0; level < rt::levelCount; ++level)
                for (const rt::Level rest : lower) table.push_back(rest | (level & 1) << bit);
        }
        std::ranges::replace_if(table, [&](rt::Level level) { return level >= literals; }, 0);
        return builder_.intern(table);
    }

    rt::Cell drivingBit(rt::Cell cell, std::uint32_t bit, rt::Place place) {
        if (std::ranges::max(cell.delayOf) > 0)
            throw NotSupported(place, "writing an enumeration whose values have different delays");
        for (rt::Machine::Move& move : cell.machine.moves) move.value = move.value >> bit & 1;
        rt::Table table;
        for (rt::Level level = 0; level < rt::levelCount; ++level) table.push_back(level >> bit & 1);
        if (cell.kind != rt::Cell::Kind::Machine)
            cell.result = appendNode(cell, {builder_.intern(table), {cell.result}});
        return cell;
    }

    const rt::Design& source_;
    BitDesign result_;
    rt::Design& design_ = result_.design;
    rt::Builder builder_{design_};
    // These five are by net.
    std::vector<rt::Place> places_;
    std::vector<const rt::Type*> types_;
    std::vector<rt::Source> drivers_;
    std::vector<std::uint32_t> readers_;
    std::vector<bool> isDrivenByPort_;
    std::map<rt::NetId, std::vector<rt::NetId>> resolutions_;
    std::map<rt::NetId, std::vector<rt::NetId>> bits_;
};

} // namespace

Coding codingOf(const rt::Type& type) {
    if (type.kind != rt::Type::Kind::Enumeration) return Coding::Other;
    if (type.literals.size() == 2) return Coding::Binary;
    const auto isQuoted = [](const std::string& literal, char letter) {
        return literal == std::string{'\'', letter, '\''};
    };
    return std::ranges::equal(type.literals, rt::logic::letters, isQuoted) ? Coding::StdLogic : Coding::Other;
}

BitDesign bitDesignOf(const rt::Design& design) {
    return BitDesigner(design).run();
}

} // namespace vsim::circuits
