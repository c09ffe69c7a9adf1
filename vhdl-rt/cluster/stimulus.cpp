#include "vhdl-rt/cluster/stimulus.h"

#include "vhdl-rt/cluster/blueprint.h"
#include "vhdl-rt/cluster/records.h"
#include "vhdl-rt/vectors/block.h"

namespace vsim::rt {

Stimulus::Stimulus(const Blueprint& blueprint, Nets& nets)
    : nets_(nets), harness_(blueprint.circuit().harness), cluster_(blueprint.cluster()) {
    if (harness_ == nullptr) return;
    const Circuit& circuit = blueprint.circuit();
    for (const NetId net : blueprint.foreignNets()) {
        if (const auto column = circuit.inputColumns.find(net); column != circuit.inputColumns.end())
            (column->second->wide ? wideInputs_ : narrowInputs_)
                .push_back({blueprint.local(net), column->second->offset});
        if (const auto clock = circuit.clocks.find(net); clock != circuit.clocks.end())
            clocks_.push_back({blueprint.local(net), clock->second->low, clock->second->high});
    }
    for (const Pin& pin : narrowInputs_) nets.addInput(pin.net);
    for (const std::uint32_t index : circuit.wiring.sampledColumns(cluster_)) {
        const Column& column = harness_->outputs.all[index];
        outputs_.push_back({blueprint.local(column.net), static_cast<std::uint32_t>(sample_.size())});
        sample_.resize(sample_.size() + valueSize(column.wide));
    }
    nextSample_ = harness_->schedule.sample(0);
    if (takesPart(Phase::Apply) || takesPart(Phase::Sample) || takesPart(Phase::Rise)) {
        moveTo(0, Phase::Apply);
        if (!takesPart(phase_)) moveOn();
    }
}

// Cluster 0 notices the end of the vectors, and samples even if the design has no outputs.
bool Stimulus::takesPart(Phase phase) const {
    switch (phase) {
    case Phase::Apply: return cluster_ == 0 || !narrowInputs_.empty() || !wideInputs_.empty();
    case Phase::Sample: return cluster_ == 0 || !outputs_.empty();
    default: return !clocks_.empty();
    }
}

void Stimulus::moveTo(std::uint64_t row, Phase phase) {
    row_ = row;
    phase_ = phase;
    switch (phase) {
    case Phase::Apply: next_ = harness_->schedule.apply(row); break;
    case Phase::Sample: next_ = harness_->schedule.sample(row); break;
    case Phase::Rise: next_ = harness_->schedule.rise(row); break;
    case Phase::Fall: next_ = harness_->schedule.fall(row); break;
    }
}

void Stimulus::moveOn() {
    do {
        if (phase_ == Phase::Fall)
            moveTo(row_ + 1, Phase::Apply);
        else
            moveTo(row_, static_cast<Phase>(static_cast<int>(phase_) + 1));
    } while (!takesPart(phase_));
}

kernel::Timestamp Stimulus::advanceSample(kernel::Timestamp time) {
    const Schedule& schedule = harness_->schedule;
    const std::uint64_t row = time.tick / schedule.period;
    nextSample_ = row >= schedule.maxRows() ? kernel::Timestamp::never()
                                            : schedule.sample(time <= schedule.sample(row) ? row : row + 1);
    return nextSample_;
}

bool Stimulus::hasRowNow(kernel::Context& context) const {
    return BlockHeader::of(context.feed()).rows != 0;
}

void Stimulus::drive(kernel::Context& context) {
    const kernel::Bytes block = context.feed();
    const BlockHeader header = BlockHeader::of(block);
    if (header.rows == 0) {
        if (cluster_ == 0 && header.endsRun != 0) context.stop(Origin{RecordKind::EndOfVectors}.packed(), {});
        next_ = kernel::Timestamp::never();
    } else if (phase_ == Phase::Apply) {
        apply(block.data() + sizeof header + (row_ - header.firstRow) * harness_->inputs.rowBytes);
    } else if (phase_ != Phase::Sample) {
        for (const LocalClock& clock : clocks_) nets_.drive(clock.net, phase_ == Phase::Rise ? clock.high : clock.low);
    }
}

void Stimulus::apply(const std::byte* row) {
    for (const Pin& pin : wideInputs_) nets_.drive(pin.net, loadValue(row + pin.offset, true));
    if (nets_.observesActivity())
        for (const Pin& pin : narrowInputs_) nets_.activate(pin.net);
    Nets::Updater nets(nets_);
    for (const Pin pin : std::span(narrowInputs_)) nets.set(pin.net, std::to_integer<Level>(row[pin.offset]));
}

void Stimulus::sample(kernel::Context& context) {
    if (next_ == kernel::Timestamp::never()) return;
    if (phase_ == Phase::Sample) {
        for (const Pin& pin : outputs_)
            storeValue(sample_.data() + pin.offset, nets_.isWide(pin.net), nets_.value(pin.net));
        context.record(Origin{RecordKind::Sample, cluster_}.packed(), sample_);
    }
    moveOn();
}

void Stimulus::save(StateWriter& out) const {
    out.put(row_);
    out.put(phase_);
    out.put(next_);
    out.put(nextSample_);
}

void Stimulus::restore(StateReader& in) {
    row_ = in.get<std::uint64_t>();
    phase_ = in.get<Phase>();
    next_ = in.get<kernel::Timestamp>();
    nextSample_ = in.get<kernel::Timestamp>();
}

} // namespace vsim::rt
