#include "vhdl-rt/cluster/slow_gates.h"

#include "vhdl-rt/cluster/blueprint.h"

#include <algorithm>
#include <ranges>

namespace vsim::rt {

SlowGates::SlowGates(Blueprint& blueprint, const Nets& nets, Gates& gates, Waveforms& waveforms)
    : design_(blueprint.design()), code_(blueprint.circuit().code), nets_(nets), gates_(gates), waveforms_(waveforms),
      triggers_(blueprint.addTriggers(blueprint.end(Tier::General) - blueprint.end(Tier::Banked))),
      first_(blueprint.end(Tier::Banked)), firstGeneral_(blueprint.end(Tier::Slow)),
      drivers_(blueprint.end(Tier::General) - firstGeneral_) {
    for (std::uint32_t index = 0; index < triggers_.count; ++index) {
        const Gate& gate = blueprint.gate(first_ + index);
        const Cell& cell = design_.cellOf(gate);
        const auto inputs = design_.inputsOf(gate);
        slow_.push_back({&gate, &cell, static_cast<std::uint32_t>(pins_.size())});
        for (std::uint32_t input = 0; input < inputs.size(); ++input) {
            pins_.push_back(blueprint.local(inputs[input]));
            if (cell.isSensitive(input)) blueprint.listen(inputs[input], triggers_.first + index);
        }
        states_.push_back(cell.kind == Cell::Kind::FlipFlop ? nets.levels()[blueprint.local(inputs[0])] : 0);
        operands_.resize(std::max<std::size_t>(operands_.size(), code_.scratchSize(gate.cell)));
        if (first_ + index >= firstGeneral_) waveforms.add(first_ + index);
    }
}

void SlowGates::run(Reader trigger) {
    const std::uint32_t index = trigger - triggers_.first;
    const Slow& slow = slow_[index];
    const Cell& cell = *slow.cell;
    const Level* const levels = nets_.levels();
    const std::span<const Local> pins(pins_.data() + slow.firstPin, cell.inputCount);
    std::uint8_t& state = states_[index];
    if (cell.kind == Cell::Kind::FlipFlop && !cell.isEdge(std::exchange(state, levels[pins[0]]), levels[pins[0]]))
        return;

    Level* const operands = operands_.data();
    std::ranges::transform(pins, operands, [levels](Local net) { return levels[net]; });
    code_.evaluate(slow.gate->cell, operands);
    if (cell.kind != Cell::Kind::Machine) {
        assign(index, operands[cell.result], cell.delayOf[operands[cell.result]]);
        return;
    }

    std::size_t entry = state;
    for (const Machine::Digit& digit : std::views::reverse(cell.machine.digits))
        entry = entry * digit.radix + operands[digit.operand];
    const Machine::Move move = cell.machine.moves[entry];
    state = move.next;
    if (move.delay != Machine::noAssignment) assign(index, move.value, move.delay);
}

void SlowGates::assign(std::uint32_t index, Level level, std::uint8_t delay) {
    const Local gate = first_ + index;
    if (gate < firstGeneral_)
        gates_.assign(gate, level);
    else
        waveforms_.assign(gate - firstGeneral_, level, design_.timingOf(*slow_[index].gate)[delay]);
}

} // namespace vsim::rt
