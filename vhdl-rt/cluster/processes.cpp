#include "vhdl-rt/cluster/processes.h"

#include "vhdl-rt/cluster/blueprint.h"
#include "vhdl-rt/ir/native.h"

#include <algorithm>

namespace vsim::rt {

Processes::Processes(Blueprint& blueprint, Nets& nets, Calendar& calendar, Waveforms& waveforms, Outbox& outbox)
    : Runner(blueprint.circuit()), nets_(nets), calendar_(calendar), waveforms_(waveforms), outbox_(outbox),
      instants_(nets, outbox), watches_(blueprint, nets) {
    const Design& design = blueprint.design();
    const auto isObserved = [&](NetId net) { return design.nets[indexOf(net)].observed; };
    instances_.reserve(blueprint.processes().size());
    for (const std::uint32_t index : blueprint.processes()) {
        const Process& process = design.processes[index];
        const bool instant = !process.postponed && blueprint.circuit().uses.assignsAtOnce(process) &&
                             std::ranges::none_of(process.drivers, isObserved);
        Instance& instance =
            instances_.emplace_back(Instance{.index = index, .postponed = process.postponed, .instant = instant});
        connect(instance, blueprint);
        instance.state = vm().start(process.code, process.arguments);
    }
}

void Processes::connect(Instance& instance, const Blueprint& blueprint) {
    const Process& process = blueprint.design().processes[instance.index];
    instance.slots.reserve(process.slots.size());
    for (const NetId net : process.slots) instance.slots.push_back(blueprint.local(net));
    instance.straight.resize(instance.slots.size());
    for (std::size_t slot = instance.slots.size(); slot-- > 0;) {
        const std::size_t after = slot + 1 < instance.slots.size() ? instance.straight[slot + 1] : 0;
        std::uint32_t& net = instance.slots[slot];
        if (nets_.isWide(net))
            net -= nets_.firstWide();
        else
            instance.straight[slot] =
                after != 0 && instance.slots[slot + 1] == net + 1 ? std::min<std::size_t>(after + 1, 255) : 1;
    }

    instance.drivers.reserve(process.drivers.size());
    for (const NetId net : process.drivers) {
        const Local local = blueprint.local(net);
        if (instance.instant) instants_.add(local);
        instance.drivers.push_back(
            instance.instant ? local : waveforms_.add(local, blueprint.design().nets[indexOf(net)].observed));
    }
    instance.wiring = {
        instance.slots, instance.drivers, {nets_.levels(), nets_.firstWide()}, nets_.wides(), instance.straight};
}

// Postponed processes too run once at the start.
void Processes::wakeAll() {
    for (std::uint32_t process = 0; process < instances_.size(); ++process) ready_.push_back(process);
}

void Processes::wakeOnTimeouts(const Bucket& due) {
    const bool endOfTimeStep = due.time.delta == kernel::Timestamp::lastDelta;
    // Waking a postponed process adds to the calendar, which may move the bucket but not its list.
    const kernel::Timestamp now = due.time;
    for (const std::uint32_t process : std::span(due.timeouts)) {
        if (endOfTimeStep)
            ready_.push_back(process);
        else if (instances_[process].timeout == now)
            wake(process, Wake::Timeout);
    }
}

void Processes::notice(Reader trigger) {
    for (const auto [process, slot] : watches_.notice(trigger, calendar_.now())) {
        const Instance& instance = instances_[process];
        if (instance.wake == Wake::None && vm().waitsOn(instance.state, slot)) wake(process, Wake::Event);
    }
}

void Processes::wake(std::uint32_t process, Wake reason) {
    Instance& instance = instances_[process];
    if (std::exchange(instance.wake, reason) != Wake::None) return;
    if (instance.postponed)
        calendar_[calendar_.at({calendar_.now().tick, kernel::Timestamp::lastDelta})].timeouts.push_back(process);
    else
        ready_.push_back(process);
}

Course Processes::runReady(kernel::Context& context) {
    beginStep(context);
    if (!std::ranges::is_sorted(ready_)) std::ranges::sort(ready_);
    Course course = Course::GoesOn;
    for (auto process = ready_.begin(); process != ready_.end() && course == Course::GoesOn; ++process)
        course = resume(*process);
    ready_.clear();
    if (outbox_.isUsed()) instants_.announce(calendar_.now().after(0));
    return course;
}

Course Processes::resume(std::uint32_t process) {
    Instance& instance = instances_[process];
    running_ = process;
    speakAs({RecordKind::Process, instance.index});
    runsInstant_ = instance.instant;
    const vm::Outcome outcome =
        vm().run(instance.state, instance.wiring, std::exchange(instance.wake, Wake::None) == Wake::Timeout,
                 {instance.journal.ifOpen(), arenaJournal_.ifOpen()});
    if (outcome.status == vm::Status::Suspended && outcome.timeout == vm::Outcome::noTimeout &&
        instance.timeout == kernel::Timestamp::never())
        return Course::GoesOn;

    const kernel::Timestamp timeout = outcome.timeout == vm::Outcome::noTimeout
                                          ? kernel::Timestamp::never()
                                          : calendar_.now().after(static_cast<kernel::Ticks>(outcome.timeout));
    if (const kernel::Timestamp old = std::exchange(instance.timeout, timeout); old != timeout) {
        if (old > calendar_.now() && old != kernel::Timestamp::never()) calendar_.cancelTimeout(old, process);
        if (timeout != kernel::Timestamp::never()) calendar_[calendar_.at(timeout)].timeouts.push_back(process);
    }
    return courseAfter(outcome.status);
}

std::uint32_t Processes::driverOwner(Waveforms::Driver driver) const {
    return std::ranges::find_if(instances_,
                                [driver](const Instance& instance) {
                                    return !instance.instant && !instance.drivers.empty() &&
                                           driver <= instance.drivers.back();
                                })
        ->index;
}

std::vector<std::uint32_t> Processes::changingNow() const {
    std::vector<Local> nets = instants_.changing();
    std::ranges::sort(nets);
    const auto changes = [&](Local net) { return std::ranges::binary_search(nets, net); };
    std::vector<std::uint32_t> indices;
    for (const Instance& instance : instances_) {
        if (instance.instant && std::ranges::any_of(instance.drivers, changes)) indices.push_back(instance.index);
    }
    return indices;
}

std::optional<std::uint32_t> Processes::timesOut(std::uint32_t process, kernel::Timestamp now) const {
    if (instances_[process].timeout != now) return {};
    return instances_[process].index;
}

bool Processes::event(std::uint32_t slot) const {
    return watches_.history(running_, slot).isAt(calendar_.now());
}

std::int64_t Processes::lastValue(std::uint32_t slot) const {
    return watches_.history(running_, slot).lastValue;
}

std::int64_t Processes::lastEvent(std::uint32_t slot) const {
    return watches_.history(running_, slot).timeUntil(calendar_.now());
}

std::uint64_t Processes::lastDelta(std::uint32_t slot) const {
    return watches_.history(running_, slot).delta;
}

bool Processes::active(std::uint32_t slot) const {
    return watches_.activity(running_, slot).isAt(calendar_.now());
}

std::int64_t Processes::lastActive(std::uint32_t slot) const {
    return watches_.activity(running_, slot).timeUntil(calendar_.now());
}

void Processes::assign(std::uint32_t driver, std::int64_t value, Delay delay) {
    if (runsInstant_)
        instants_.assign(driver, value);
    else
        waveforms_.assign(driver, value, delay);
}

void Processes::assignLevels(std::span<const std::uint32_t> drivers, const std::uint8_t* values, Delay delay) {
    if (!runsInstant_) return waveforms_.assignLevels(drivers, values, delay);
    // A process's narrow drivers are numbered in order. Those of a guarded signal are wide.
    if (!drivers.empty() && !nets_.isWide(drivers.back()) && drivers.back() - drivers.front() == drivers.size() - 1)
        instants_.assignLevels(drivers.front(), {values, drivers.size()});
    else
        Host::assignLevels(drivers, values, delay);
}

void Processes::disconnect(std::uint32_t driver, Delay delay) {
    waveforms_.assign(driver, disconnected, delay);
}

bool Processes::driving(std::uint32_t driver) const {
    return nets_.value(netOf(driver)) != disconnected;
}

std::int64_t Processes::drivingValue(std::uint32_t driver) const {
    if (!driving(driver)) throw ir::Failure{"'driving_value is read of a driver that is disconnected"};
    return nets_.value(netOf(driver));
}

void Processes::save(StateWriter& out) const {
    watches_.save(out);
    instants_.save(out);
    for (const Instance& instance : instances_) {
        out.put(instance.timeout);
        out.put(instance.wake);
    }
}

void Processes::restore(StateReader& in) {
    ready_.clear();
    watches_.restore(in);
    instants_.restore(in);
    for (Instance& instance : instances_) {
        instance.timeout = in.get<kernel::Timestamp>();
        instance.wake = in.get<Wake>();
    }
}

} // namespace vsim::rt
