#include "vhdl-rt/cluster/cluster.h"

#include "vhdl-rt/cluster/blueprint.h"

#include <algorithm>
#include <numeric>

namespace vsim::rt {

Cluster::Cluster(Blueprint& blueprint)
    : circuit_(blueprint.circuit()), id_(blueprint.cluster()),
      gateElements_(blueprint.gates().begin(), blueprint.gates().end()), nets_(blueprint), outbox_(blueprint),
      inbox_(blueprint), stimulus_(blueprint, nets_), waveforms_(nets_, calendar_, outbox_),
      junctions_(blueprint, nets_), gates_(blueprint, nets_, calendar_, outbox_), flipFlops_(blueprint, nets_, gates_),
      slowGates_(blueprint, nets_, gates_, waveforms_), probes_(blueprint, nets_),
      watchesSettling_(circuit_.harness != nullptr) {
    if (!blueprint.processes().empty())
        processes_ = std::make_unique<Processes>(blueprint, nets_, calendar_, waveforms_, outbox_);
    nets_.connect(blueprint);
    gates_.connect(blueprint);
}

kernel::Step Cluster::run(kernel::Context& context, std::span<const kernel::Message> messages) {
    const kernel::Timestamp now = context.now();
    const Calendar::BucketId due = calendar_.begin(now);
    if (now.delta > circuit_.stops.deltaLimit && now.delta != kernel::Timestamp::lastDelta) [[unlikely]] {
        stopAtDeltaLimit(context, due);
        return {};
    }

    nets_.beginStep();
    if (due != Calendar::noBucket) mature(due);
    if (processes_) processes_->mature();
    if (!messages.empty()) inbox_.deliver(messages, nets_);
    const bool stimulated = now == stimulus_.next();
    if (stimulated) stimulus_.drive(context);
    Course course = junctions_.settle(context);
    if (stimulated) stimulus_.sample(context);

    if (now == kernel::Timestamp{}) [[unlikely]]
        start();
    runReaders(nets_.touched());
    if (probes_.isUsed()) [[unlikely]]
        probes_.record(context);
    const std::uint32_t work = nets_.changes() + (processes_ ? processes_->work() : 0);
    if (processes_ && course == Course::GoesOn) course = processes_->run(context);
    if (watchesSettling_ && now == stimulus_.sampleFrom(now)) checkSettled(context);
    outbox_.flush(context);
    return {.wake = course == Course::GoesOn ? nextWake() : kernel::Timestamp::never(),
            .events = nets_.events(),
            .work = work,
            .abandoned = course == Course::Abandoned};
}

void Cluster::mature(Calendar::BucketId due) {
    if (!calendar_[due].gates.empty()) gates_.mature(due);
    waveforms_.mature(calendar_[due]);
    if (processes_) processes_->wakeOnTimeouts(calendar_[due]);
    calendar_.release(due);
}

void Cluster::start() {
    const std::size_t count = gates_.narrowCount() + slowGates_.triggers().count;
    std::vector<Reader> readers(count + sieveSlack);
    std::iota(readers.begin(), readers.begin() + gates_.narrowCount(), 0);
    std::iota(readers.begin() + gates_.narrowCount(), readers.end(), slowGates_.triggers().first);
    runReaders(std::span(readers).first(count));
    if (processes_) processes_->wakeAll();
}

void Cluster::runReaders(std::span<const Reader> readers) {
    for (const Reader trigger : gates_.evaluate(readers)) {
        if (slowGates_.triggers().contains(trigger))
            slowGates_.run(trigger);
        else if (probes_.owns(trigger))
            probes_.run(trigger);
        else if (flipFlops_.owns(trigger))
            flipFlops_.run(trigger);
        else if (processes_ && processes_->owns(trigger))
            processes_->wakeOnEvent(trigger);
    }
}

void Cluster::checkSettled(kernel::Context& context) {
    const auto switches = [&](const Calendar::Entry& entry) {
        const Bucket& bucket = calendar_[entry.bucket];
        return std::ranges::any_of(bucket.gates, [&](Local gate) { return gates_.isDue(gate, entry.bucket); }) ||
               std::ranges::any_of(bucket.waveforms, [&](Waveforms::Driver driver) {
                   return slowGates_.gateOf(driver) && waveforms_.isDue(driver, entry.time);
               });
    };
    if (!stimulus_.hasRowNow(context)) {
        watchesSettling_ = false;
    } else if (std::ranges::any_of(calendar_.pending(), switches)) {
        context.record(Origin{RecordKind::Unsettled, id_}.packed(), {});
        watchesSettling_ = false;
    }
}

// A cluster with something pending also wakes for a sample that it would otherwise sleep through.
kernel::Timestamp Cluster::nextWake() {
    if (processes_ && processes_->assignedNow()) return calendar_.now().after(0);
    const kernel::Timestamp wake =
        std::min({calendar_.next(), stimulus_.next(), junctions_.next(), probes_.next(calendar_.now())});
    if (!watchesSettling_ || calendar_.pending().empty()) return wake;
    return std::min(wake, stimulus_.sampleFrom(calendar_.now().after(0)));
}

void Cluster::stopAtDeltaLimit(kernel::Context& context, Calendar::BucketId due) {
    const auto firstProcess = static_cast<Element>(circuit_.design.gates.size());
    const auto name = [&](Element element) {
        const bool isCopy =
            element < firstProcess && circuit_.wiring.ownerOf(circuit_.design.gates[element].output) != id_;
        if (!isCopy) context.record(Origin{RecordKind::Looping, element}.packed(), {});
    };
    if (due != Calendar::noBucket) {
        for (const Local gate : calendar_[due].gates) {
            if (gates_.isDue(gate, due)) name(gateElements_[gate]);
        }
        for (const Waveforms::Driver driver : calendar_[due].waveforms) {
            if (!waveforms_.isDue(driver, context.now())) continue;
            const auto gate = slowGates_.gateOf(driver);
            name(gate ? gateElements_[*gate] : firstProcess + processes_->driverOwner(driver));
        }
        for (const std::uint32_t process : calendar_[due].timeouts) {
            if (const auto index = processes_->timesOut(process, context.now())) name(firstProcess + *index);
        }
        calendar_.release(due);
    }
    if (processes_) {
        for (const std::uint32_t index : processes_->changingNow()) name(firstProcess + index);
    }
    context.stop(Origin{RecordKind::DeltaLimit}.packed(), {});
}

} // namespace vsim::rt
