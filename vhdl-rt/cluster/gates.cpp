#include "vhdl-rt/cluster/gates.h"

#include "vhdl-rt/cluster/blueprint.h"

#include <algorithm>

namespace vsim::rt {

Gates::Gates(Blueprint& blueprint, Nets& nets, Calendar& calendar, Outbox& outbox)
    : nets_(nets), calendar_(calendar), outbox_(outbox), tables_(blueprint.circuit().code.tables()),
      plainCount_(blueprint.end(Tier::Plain)), narrowCount_(blueprint.end(Tier::Narrow)),
      count_(blueprint.end(Tier::Slow)), plainLane_(calendar.lane(blueprint.plainDelay())),
      projected_(nets.levels(), nets.levels() + count_), due_(count_, Calendar::noBucket), lanesOf_(count_) {
    const CellCode& code = blueprint.circuit().code;
    if (outbox.isUsed()) announced_ = projected_;

    lookups_.reserve(count_);
    for (Local local = 0; local < narrowCount_; ++local) {
        const Gate& gate = blueprint.gate(local);
        Lookup& lookup = lookups_.emplace_back(Lookup{.table = *code.flatTable(gate.cell)});
        lookup.inputs.fill(blueprint.zero());
        auto pin = lookup.inputs.begin();
        for (const NetId input : blueprint.design().inputsOf(gate)) {
            *pin++ = blueprint.local(input);
            blueprint.listen(input, local);
        }
    }

    std::map<std::pair<CellId, TimingId>, std::uint32_t> known;
    for (Local local = plainCount_; local < count_; ++local) {
        const Gate& gate = blueprint.gate(local);
        const auto [lanes, added] = known.try_emplace({gate.cell, gate.timing}, lanes_.size());
        if (added) {
            std::ranges::transform(*code.delaysByValue(gate), lanes_.emplace_back().begin(),
                                   [&](kernel::Ticks delay) { return calendar.lane(delay); });
        }
        lanesOf_[local] = lanes->second;
    }
}

void Gates::connect(const Blueprint& blueprint) {
    Lookup trigger;
    trigger.inputs.fill(blueprint.zero());
    lookups_.resize(blueprint.readerCount(), trigger);
    projected_.resize(blueprint.readerCount());
    differences_.resize(std::max<std::size_t>(blueprint.listeners().size(), blueprint.readerCount()) + sieveSlack);
    changed_.resize(blueprint.readerCount() + sieveSlack);
    triggers_.resize(blueprint.readerCount() + sieveSlack);
}

void Gates::mature(Calendar::BucketId due) {
    const Level* const projected = projected_.data();
    const Calendar::BucketId* const dueIn = due_.data();
    Nets::Updater nets(nets_);
    for (const Local gate : std::span(calendar_[due].gates)) {
        const Level next = projected[gate];
        if (dueIn[gate] == due && next != nets.level(gate)) [[likely]]
            nets.change(gate, next);
    }
}

std::span<const Reader> Gates::evaluate(std::span<const Reader> readers) {
    const Level* const levels = nets_.levels();
    const Level* const tables = tables_;
    const Lookup* const lookups = lookups_.data();
    Level* const projected = projected_.data();

    // A gate that is touched twice is evaluated twice, which costs less than finding that out.
    std::uint8_t* const differences = differences_.data();
    const Reader* const ahead = readers.data() + sieveSlack;
    for (std::size_t index = 0; index < readers.size(); ++index) {
        __builtin_prefetch(lookups + ahead[index]);
        const Reader reader = readers[index];
        const auto& [in, table] = lookups[reader];
        const Level level = tables[table + entryOf(levels[in[0]], levels[in[1]], levels[in[2]], levels[in[3]])];
        differences[index] = std::exchange(projected[reader], level) ^ level;
    }

    Reader* const others = triggers_.data();
    const auto [plainCount, otherCount] = sieve_(readers, differences_.data(), plainCount_, changed_.data(), others);
    if (plainCount != 0) schedulePlain({changed_.data(), plainCount});

    std::size_t triggerCount = 0;
    for (const Reader reader : std::span(others, otherCount)) {
        if (reader < count_) {
            schedule(reader);
        } else {
            projected[reader] = 0;
            others[triggerCount++] = reader;
        }
    }
    return {others, triggerCount};
}

void Gates::latch(Local first, std::span<const Local> data, const Level* map, bool arePlain) {
    const Level* const levels = nets_.levels();
    Level* const projected = projected_.data();
    Local* const changed = changed_.data();
    std::size_t changedCount = 0;
    Local gate = first;
    for (const Local net : data) {
        const Level level = map[levelCount * levels[net]];
        changed[changedCount] = gate;
        changedCount += projected[gate] != level ? 1 : 0;
        projected[gate++] = level;
    }
    if (arePlain && changedCount != 0) return schedulePlain({changed, changedCount});
    for (const Local each : std::span(changed, changedCount)) schedule(each);
}

void Gates::schedulePlain(std::span<const Local> gates) {
    const Calendar::BucketId bucket = calendar_.after(plainLane_);
    std::vector<Local>& entries = calendar_[bucket].gates;
    entries.insert(entries.end(), gates.begin(), gates.end());
    for (const Local gate : gates) due_[gate] = bucket;
}

[[gnu::flatten]] void Gates::schedule(Local gate) {
    const Calendar::BucketId bucket = calendar_.after(lanes_[lanesOf_[gate]][projected_[gate]]);
    if (outbox_.exports(gate)) announce(gate, bucket);
    due_[gate] = bucket;
    calendar_[bucket].gates.push_back(gate);
}

[[gnu::noinline]] void Gates::announce(Local gate, Calendar::BucketId bucket) {
    const Level now = nets_.levels()[gate];
    const Level next = projected_[gate];
    if (std::exchange(announced_[gate], next) != now) outbox_.withdraw(gate, calendar_[due_[gate]].time);
    if (next != now) outbox_.post(gate, calendar_[bucket].time, next);
}

// A gate without a transaction that is due projects its own value, so only the entries need saving.
void Gates::save(StateWriter& out) const {
    constexpr Level overwritten = levelCount;
    for (const Calendar::Entry& entry : calendar_.pending()) {
        const std::vector<Local>& gates = calendar_[entry.bucket].gates;
        std::byte* next = out.extend(gates.size());
        for (const Local gate : gates) *next++ = std::byte{due_[gate] == entry.bucket ? projected_[gate] : overwritten};
    }
}

void Gates::restore(StateReader& in) {
    std::copy_n(nets_.levels(), count_, projected_.begin());
    for (const Calendar::Entry& entry : calendar_.pending()) {
        for (const Local gate : calendar_[entry.bucket].gates) {
            const auto level = in.get<Level>();
            if (level < levelCount) {
                projected_[gate] = level;
                due_[gate] = entry.bucket;
            } else if (due_[gate] == entry.bucket) {
                due_[gate] = Calendar::noBucket;
            }
        }
    }
    std::copy_n(projected_.begin(), announced_.size(), announced_.begin());
}

} // namespace vsim::rt
