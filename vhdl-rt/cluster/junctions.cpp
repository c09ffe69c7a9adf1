#include "vhdl-rt/cluster/junctions.h"

#include "vhdl-rt/cluster/blueprint.h"
#include "vhdl-rt/design/activity.h"
#include "vhdl-rt/design/fold.h"

#include <algorithm>

namespace vsim::rt {

Junctions::Junctions(Blueprint& blueprint, Nets& nets) : design_(blueprint.design()), nets_(nets) {
    const Wiring& wiring = blueprint.circuit().wiring;
    for (const NetId net : blueprint.foreignNets()) {
        if (const Source source = wiring.sourceOf(net); source.kind == Source::Kind::Junction)
            locals_.push_back({source.index, blueprint.local(net), wiring.ownerOf(net) == blueprint.cluster()});
    }
    std::ranges::sort(locals_, {}, &LocalJunction::index);

    triggers_ = blueprint.addTriggers(locals_.size());
    Reader trigger = triggers_.first;
    for (LocalJunction& local : locals_) {
        const Junction& junction = design_.junctions[local.index];
        for (const NetId source : junction.sources) {
            local.sources.push_back(blueprint.local(source));
            if (followsActivity(design_, junction))
                blueprint.listenToActivity(source, trigger);
            else
                blueprint.listen(source, trigger);
        }
        ++trigger;
        if (!junction.function) continue;
        if (!runner_) runner_ = std::make_unique<SourceReader>(blueprint, nets);
        local.slots = runner_->addSlots(blueprint, junction);
    }
}

Course Junctions::settleTouched(kernel::Context& context) {
    if (runner_) runner_->begin(context);
    for (; next() == context.now(); deadlines_.erase(deadlines_.begin())) enqueue(deadlines_.begin()->second);
    Course course = Course::GoesOn;
    for (std::size_t scanned = 0;;) {
        for (const auto touched = nets_.touched(); scanned < touched.size(); ++scanned) {
            if (runner_) runner_->notice(touched[scanned]);
            if (!triggers_.contains(touched[scanned])) continue;
            const std::uint32_t index = touched[scanned] - triggers_.first;
            locals_[index].disturbed = true;
            enqueue(index);
        }
        if (queue_.empty()) return course;

        const std::uint32_t index = queue_.top();
        queue_.pop();
        LocalJunction& local = locals_[index];
        // The others settle even after a fault, so that every clustering counts the same events.
        if (design_.junctions[local.index].isImplicit())
            updateImplicit(index, context.now());
        else
            course = std::max(course, update(local));
        local.queued = local.disturbed = false;
    }
}

void Junctions::enqueue(std::uint32_t index) {
    if (!std::exchange(locals_[index].queued, true)) queue_.push(index);
}

// IEEE 1076-1993, 12.6.3.
void Junctions::updateImplicit(std::uint32_t index, kernel::Timestamp now) {
    LocalJunction& local = locals_[index];
    const Junction& junction = design_.junctions[local.index];
    if (junction.kind == Junction::Kind::Transaction) return nets_.drive(local.output, nets_.value(local.output) ^ 1);
    nets_.drive(local.output, local.disturbed ? 0 : 1);
    if (!local.disturbed) return;
    deadlines_.erase({local.deadline, index});
    local.deadline = now.after(junction.span);
    deadlines_.emplace(local.deadline, index);
}

Course Junctions::update(const LocalJunction& local) {
    const Junction& junction = design_.junctions[local.index];
    gatherArguments(local);
    if (junction.isGuarded()) std::erase(arguments_, disconnected);
    if (junction.kind == Junction::Kind::Register && arguments_.empty())
        nets_.activate(local.output);
    else if (junction.function)
        return call(local);
    else
        nets_.drive(local.output, fold(design_, junction, arguments_));
    return Course::GoesOn;
}

void Junctions::gatherArguments(const LocalJunction& local) {
    arguments_.resize(local.sources.size());
    std::ranges::transform(local.sources, arguments_.begin(), [&](Local source) { return nets_.value(source); });
}

Course Junctions::call(const LocalJunction& local) {
    const Junction& junction = design_.junctions[local.index];
    const std::array<std::int64_t, 3> arguments{vm::Vm::input, std::ssize(arguments_), junction.part};
    const std::span memory(reinterpret_cast<const std::uint8_t*>(arguments_.data()),
                           std::span(arguments_).size_bytes());

    runner_->read(local.slots);
    // Every part of a composite makes the same call, and the first speaks for all.
    runner_->speakAs({RecordKind::Junction, local.index}, local.owned && junction.part == 0);
    const Course course = runner_->courseAfter(runner_->vm().call(*junction.function, arguments, memory));
    if (course == Course::GoesOn) nets_.drive(local.output, runner_->vm().results().front());
    return course;
}

void Junctions::save(StateWriter& out) const {
    if (locals_.empty()) return;
    if (runner_) runner_->save(out);
    out.put(static_cast<std::uint32_t>(deadlines_.size()));
    for (const auto& [time, index] : deadlines_) {
        out.put(time);
        out.put(index);
    }
}

void Junctions::restore(StateReader& in) {
    if (locals_.empty()) return;
    if (runner_) runner_->restore(in);
    deadlines_.clear();
    for (auto count = in.get<std::uint32_t>(); count != 0; --count) {
        const auto time = in.get<kernel::Timestamp>();
        const auto index = in.get<std::uint32_t>();
        locals_[index].deadline = time;
        deadlines_.emplace(time, index);
    }
}

} // namespace vsim::rt
