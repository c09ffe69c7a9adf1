#include "circuits/write/level_sets.h"

#include "vhdl-rt/design/jagged.h"
#include "vhdl-rt/design/logic.h"

#include <deque>
#include <map>
#include <utility>

namespace vsim::circuits {
namespace {

// The numbers that digits can make, from the least significant, each with one of its levels.
std::vector<std::size_t> entriesOf(std::span<const rt::Machine::Digit> digits, std::span<const LevelSet> sets) {
    std::vector<std::size_t> entries{0};
    std::size_t stride = 1;
    for (const auto [operand, radix] : digits) {
        const std::vector<std::size_t> lower = std::exchange(entries, {});
        for (const rt::Level level : levelsIn(sets[operand]))
            if (level < radix)
                for (const std::size_t entry : lower) entries.push_back(entry + stride * level);
        stride *= radix;
    }
    return entries;
}

LevelSet levelsAssignedBy(const rt::Machine& machine, std::span<const LevelSet> operands) {
    std::size_t width = 1;
    for (const rt::Machine::Digit& digit : machine.digits) width *= digit.radix;
    const std::vector<std::size_t> columns = entriesOf(machine.digits, operands);
    LevelSet assigned = 0;
    std::vector<bool> reached(machine.moves.size() / width);
    for (std::vector<std::size_t> work{0}; !work.empty();) {
        const std::size_t state = work.back();
        work.pop_back();
        for (const std::size_t column : columns) {
            const rt::Machine::Move& move = machine.moves[state * width + column];
            if (move.delay != rt::Machine::noAssignment) assigned |= setOf({move.value});
            if (!reached[move.next]) work.push_back(move.next);
            reached[move.next] = true;
        }
    }
    return assigned;
}

LevelSet levelsAssignedBy(const rt::Design& design, const rt::Cell& cell, std::vector<LevelSet> operands) {
    for (const rt::Node& node : cell.nodes) {
        std::vector<rt::Machine::Digit> digits;
        digits.reserve(node.operands.size());
        for (const rt::Operand operand : node.operands) digits.push_back({operand});
        LevelSet results = 0;
        for (const std::size_t entry : entriesOf(digits, operands))
            results |= setOf({design.tables[indexOf(node.table)][entry]});
        operands.push_back(results);
    }
    return cell.kind == rt::Cell::Kind::Machine ? levelsAssignedBy(cell.machine, operands) : operands[cell.result];
}

// Gates are numbered first, and junctions after them.
class LevelSpreader {
public:
    explicit LevelSpreader(const BitDesign& bits) : design_(bits.design), driven_(design_.nets.size()) {
        using namespace rt::logic;
        for (const rt::Port& port : design_.ports) {
            for (const rt::NetId net : port.driven) {
                LevelSet& set = driven_[indexOf(net)];
                set = bits.codings[indexOf(net)] == Coding::StdLogic ? setOf({zero, one, x}) : setOf({0, 1});
                if (port.mode == rt::Mode::InOut) set |= setOf({z});
            }
        }
    }

    std::vector<LevelSet> run() && {
        const auto count = static_cast<std::uint32_t>(design_.gates.size() + design_.junctions.size());
        rt::Jagged<std::uint32_t>::Entries reads;
        std::deque<std::uint32_t> work;
        for (std::uint32_t element = 0; element < count; ++element) {
            for (const rt::NetId net : inputsOf(element)) reads.emplace_back(indexOf(net), element);
            work.push_back(element);
        }
        const rt::Jagged<std::uint32_t> readers(design_.nets.size(), reads);
        for (std::vector<bool> waits(count, true); !work.empty(); work.pop_front()) {
            waits[work.front()] = false;
            const std::uint32_t net = indexOf(outputOf(work.front()));
            const LevelSet grown = driven_[net] | evaluate(work.front());
            if (std::exchange(driven_[net], grown) == grown) continue;
            for (const std::uint32_t reader : readers[net]) {
                if (!waits[reader]) work.push_back(reader);
                waits[reader] = true;
            }
        }
        return std::move(driven_);
    }

private:
    [[nodiscard]] bool isGate(std::uint32_t element) const { return element < design_.gates.size(); }
    [[nodiscard]] const rt::Junction& junctionAt(std::uint32_t element) const {
        return design_.junctions[element - design_.gates.size()];
    }
    [[nodiscard]] std::span<const rt::NetId> inputsOf(std::uint32_t element) const {
        return isGate(element) ? design_.inputsOf(design_.gates[element]) : junctionAt(element).sources;
    }
    [[nodiscard]] rt::NetId outputOf(std::uint32_t element) const {
        return isGate(element) ? design_.gates[element].output : junctionAt(element).output;
    }

    LevelSet evaluate(std::uint32_t element) {
        std::vector<LevelSet> inputs;
        for (const rt::NetId net : inputsOf(element))
            inputs.push_back(driven_[indexOf(net)] |
                             setOf({static_cast<rt::Level>(design_.nets[indexOf(net)].initial)}));
        if (isGate(element)) {
            const rt::Gate& gate = design_.gates[element];
            const auto [known, isNew] = known_.try_emplace({gate.cell, inputs});
            if (isNew) known->second = levelsAssignedBy(design_, design_.cellOf(gate), inputs);
            return known->second;
        }
        LevelSet resolved = inputs.front();
        for (const LevelSet next : std::span(inputs).subspan(1))
            for (const rt::Level a : levelsIn(std::exchange(resolved, 0)))
                for (const rt::Level b : levelsIn(next)) resolved |= setOf({rt::logic::resolve(a, b)});
        return resolved;
    }

    const rt::Design& design_;
    std::vector<LevelSet> driven_;
    std::map<std::pair<rt::CellId, std::vector<LevelSet>>, LevelSet> known_;
};

} // namespace

std::vector<rt::Level> levelsIn(LevelSet set) {
    std::vector<rt::Level> levels;
    for (rt::Level level = 0; level < rt::levelCount; ++level)
        if ((set >> level & 1) != 0) levels.push_back(level);
    return levels;
}

std::vector<LevelSet> drivenLevels(const BitDesign& bits) {
    return LevelSpreader(bits).run();
}

} // namespace vsim::circuits
