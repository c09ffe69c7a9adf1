#include "vhdl-rt/cluster/processes.h"

#include "vhdl-rt/cluster/blueprint.h"
#include "vhdl-rt/ir/native.h"

#include <algorithm>

namespace vsim::rt {

Processes::Processes(Blueprint& blueprint, const Nets& nets, Calendar& calendar, Waveforms& waveforms)
    : Runner(blueprint.circuit()), nets_(nets), calendar_(calendar), waveforms_(waveforms), watches_(blueprint, nets) {
    for (const std::uint32_t index : blueprint.processes()) {
        const Process& process = blueprint.design().processes[index];
        Instance& instance = instances_.emplace_back(Instance{.index = index, .postponed = process.postponed});
        for (const NetId net : process.slots) {
            const Local local = blueprint.local(net);
            instance.slots.push_back(nets.isWide(local) ? local - nets.firstWide() : local);
        }
        for (const NetId net : process.drivers)
            instance.drivers.push_back(
                waveforms.add(blueprint.local(net), blueprint.design().nets[indexOf(net)].observed));
        instance.state = vm().start(process.code, process.arguments);
    }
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

void Processes::wakeOnEvent(Reader trigger) {
    for (const auto [process, slot, always] : watches_.notice(trigger, calendar_.now())) {
        const Instance& instance = instances_[process];
        if (instance.wake == Wake::None && (always || vm().waitsOn(instance.state, slot))) wake(process, Wake::Event);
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
    std::ranges::sort(ready_);
    Course course = Course::GoesOn;
    for (auto process = ready_.begin(); process != ready_.end() && course == Course::GoesOn; ++process)
        course = resume(*process);
    ready_.clear();
    return course;
}

Course Processes::resume(std::uint32_t process) {
    Instance& instance = instances_[process];
    running_ = process;
    speakAs({RecordKind::Process, instance.index});
    const vm::Wiring wiring{instance.slots, instance.drivers, {nets_.levels(), nets_.firstWide()}, nets_.wides()};
    const vm::Outcome outcome =
        vm().run(instance.state, wiring, std::exchange(instance.wake, Wake::None) == Wake::Timeout,
                 {instance.journal.ifOpen(), arenaJournal_.ifOpen()});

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
                                    return !instance.drivers.empty() && driver <= instance.drivers.back();
                                })
        ->index;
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

bool Processes::active(std::uint32_t slot) const {
    return watches_.activity(running_, slot).isAt(calendar_.now());
}

std::int64_t Processes::lastActive(std::uint32_t slot) const {
    return watches_.activity(running_, slot).timeUntil(calendar_.now());
}

void Processes::assign(std::uint32_t driver, std::int64_t value, Delay delay) {
    waveforms_.assign(driver, value, delay);
}

void Processes::assignLevels(std::span<const std::uint32_t> drivers, const std::uint8_t* values, Delay delay) {
    waveforms_.assignLevels(drivers, values, delay);
}

void Processes::disconnect(std::uint32_t driver, Delay delay) {
    waveforms_.assign(driver, disconnected, delay);
}

bool Processes::driving(std::uint32_t driver) const {
    return nets_.value(waveforms_.netOf(driver)) != disconnected;
}

std::int64_t Processes::drivingValue(std::uint32_t driver) const {
    if (!driving(driver)) throw ir::Failure{"'driving_value is read of a driver that is disconnected"};
    return nets_.value(waveforms_.netOf(driver));
}

void Processes::save(StateWriter& out) const {
    watches_.save(out);
    for (const Instance& instance : instances_) {
        out.put(instance.timeout);
        out.put(instance.wake);
    }
}

void Processes::restore(StateReader& in) {
    ready_.clear();
    watches_.restore(in);
    for (Instance& instance : instances_) {
        instance.timeout = in.get<kernel::Timestamp>();
        instance.wake = in.get<Wake>();
    }
}

} // namespace vsim::rt
