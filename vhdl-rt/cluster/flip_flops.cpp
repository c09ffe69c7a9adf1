#include "vhdl-rt/cluster/flip_flops.h"

#include "vhdl-rt/cluster/blueprint.h"

namespace vsim::rt {

FlipFlops::FlipFlops(Blueprint& blueprint, const Nets& nets, Gates& gates) : nets_(nets), gates_(gates) {
    const CellCode& code = blueprint.circuit().code;
    triggers_.first = blueprint.readerCount();
    for (Local local = blueprint.end(Tier::Narrow); local < blueprint.end(Tier::Banked); ++local) {
        const Gate& gate = blueprint.gate(local);
        const Cell* const cell = &blueprint.design().cellOf(gate);
        const auto inputs = blueprint.design().inputsOf(gate);
        const Local clock = blueprint.local(inputs[0]);
        const bool isPlain = blueprint.hasPlainTiming(gate);
        if (banks_.empty() || banks_.back().clock != clock || banks_.back().cell != cell ||
            banks_.back().arePlain != isPlain) {
            const Level* const table = code.tables() + *code.flatTable(gate.cell);
            banks_.push_back({.clock = clock, .arePlain = isPlain, .first = local, .cell = cell, .table = table});
            blueprint.listen(inputs[0], blueprint.addTriggers(1).first);
            ++triggers_.count;
        }
        banks_.back().data.push_back(blueprint.local(inputs[1]));
    }
    restore();
}

void FlipFlops::run(Reader trigger) {
    Bank& bank = banks_[trigger - triggers_.first];
    const Level clock = nets_.levels()[bank.clock];
    if (bank.cell->isEdge(std::exchange(bank.seen, clock), clock))
        gates_.latch(bank.first, bank.data, bank.table + clock, bank.arePlain);
}

void FlipFlops::restore() {
    for (Bank& bank : banks_) bank.seen = nets_.levels()[bank.clock];
}

} // namespace vsim::rt
