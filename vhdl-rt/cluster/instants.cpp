#include "vhdl-rt/cluster/instants.h"

#include "vhdl-rt/vm/short_copy.h"

namespace vsim::rt {

void Instants::add(Local net) {
    if (nets_.isWide(net))
        nextWides_.resize(std::max<std::size_t>(nextWides_.size(), net - nets_.firstWide() + 1));
    else
        nextLevels_.resize(std::max<std::size_t>(nextLevels_.size(), net + 1));
}

void Instants::assignLevels(Local first, std::span<const Level> levels) {
    const bool differs = !vm::sameBytes(levels.data(), nets_.levels() + first, levels.size());
    vm::copyBytes(&nextLevels_[first], levels.data(), levels.size());
    if (differs) open(first, levels.size());
}

void Instants::forEachChange(auto visit) const {
    for (const auto [first, count] : pending_) {
        for (Local net = first; net < first + count; ++net)
            if (next(net) != nets_.value(net)) visit(net);
    }
}

void Instants::announce(kernel::Timestamp time) {
    forEachChange([&](Local net) { outbox_.post(net, time, next(net)); });
}

void Instants::mature() {
    for (const auto [first, count] : pending_) {
        if (count == 1)
            nets_.set(first, next(first));
        else
            nets_.setLevels(first, {&nextLevels_[first], count});
    }
    pending_.clear();
}

std::vector<Local> Instants::changing() const {
    std::vector<Local> nets;
    forEachChange([&](Local net) { nets.push_back(net); });
    return nets;
}

void Instants::save(StateWriter& out) const {
    out.putSized(pending_);
    for (const auto [first, count] : pending_) {
        if (nets_.isWide(first))
            out.put(next(first));
        else
            out.putAll(std::span(&nextLevels_[first], count));
    }
}

void Instants::restore(StateReader& in) {
    in.getSized(pending_);
    for (const auto [first, count] : pending_) {
        if (nets_.isWide(first))
            nextWides_[first - nets_.firstWide()] = in.get<std::int64_t>();
        else
            std::memcpy(&nextLevels_[first], in.getBytes(count).data(), count);
    }
}

} // namespace vsim::rt
