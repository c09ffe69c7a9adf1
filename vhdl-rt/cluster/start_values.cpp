#include "vhdl-rt/cluster/start_values.h"

#include "vhdl-rt/design/fold.h"
#include "vhdl-rt/vm/vm.h"

#include <algorithm>
#include <numeric>

namespace vsim::rt {
namespace {

// Calls the function of a junction before the first cycle, when no source has had an event.
class FirstCall final : public vm::Host {
public:
    FirstCall(const Design& design, std::span<const std::int64_t> sources)
        : arena_(design.arena), vm_(design.program, *this, arena_), words_(sources),
          levels_(sources.begin(), sources.end()), slots_(sources.size()) {
        std::iota(slots_.begin(), slots_.end(), 0);
    }

    // Nothing if it fails, as it will again in the run.
    std::optional<std::int64_t> resultOf(const Junction& junction) {
        const std::array<std::int64_t, 3> arguments{vm::Vm::input, std::ssize(words_), junction.part};
        const std::span memory(reinterpret_cast<const std::uint8_t*>(words_.data()), words_.size_bytes());
        vm_.setLimits({.budget = budget});
        if (vm_.call(*junction.function, arguments, memory) != vm::Status::Returned) return std::nullopt;
        return vm_.results().front();
    }

    bool report(const vm::Report& /*report*/) override { return true; }
    [[nodiscard]] vm::Wiring wiringOfCall() const override { return {slots_, {}, levels_, words_}; }
    [[nodiscard]] bool event(std::uint32_t /*slot*/) const override { return false; }
    [[nodiscard]] bool active(std::uint32_t /*slot*/) const override { return false; }
    [[nodiscard]] std::int64_t lastValue(std::uint32_t slot) const override { return words_[slot]; }
    [[nodiscard]] std::int64_t lastEvent(std::uint32_t /*slot*/) const override { return never; }
    [[nodiscard]] std::int64_t lastActive(std::uint32_t /*slot*/) const override { return never; }

private:
    static constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();
    // Nothing could interrupt a function that never returns.
    static constexpr std::int64_t budget = 1'000'000'000;

    vm::Bytes arena_;
    vm::Vm vm_;
    std::span<const std::int64_t> words_;
    std::vector<std::uint8_t> levels_;
    std::vector<std::uint32_t> slots_;
};

class Starter {
public:
    explicit Starter(const Design& design) : design_(design) {}

    // Junctions are in the order of their flow, but a delayed copy may stand anywhere in it.
    StartValues run(std::span<const Clock> clocks) && {
        for (const Clock& clock : clocks) set(clock.net, clock.low);
        do {
            hasChanged_ = false;
            for (const Junction& junction : design_.junctions) settle(junction);
            for (const auto& [of, copy] : design_.echoes) set(copy, valueOf(of));
        } while (hasChanged_);
        return std::move(values_);
    }

private:
    [[nodiscard]] std::int64_t valueOf(NetId net) const {
        const auto found = values_.find(net);
        return found == values_.end() ? design_.nets[indexOf(net)].initial : found->second;
    }

    void set(NetId net, std::int64_t value) {
        if (valueOf(net) == value) return;
        values_[net] = value;
        hasChanged_ = true;
    }

    void settle(const Junction& junction) {
        if (junction.isImplicit() || junction.kind == Junction::Kind::Check || junction.sources.empty()) return;
        const auto differs = [&](NetId net) { return values_.contains(net); };
        if (junction.function && std::ranges::none_of(junction.sources, differs)) return;
        std::vector<std::int64_t> sources(junction.sources.size());
        std::ranges::transform(junction.sources, sources.begin(), [&](NetId net) { return valueOf(net); });
        if (!junction.function)
            set(junction.output, fold(design_, junction, sources));
        else if (const auto value = FirstCall(design_, sources).resultOf(junction))
            set(junction.output, *value);
    }

    const Design& design_;
    StartValues values_;
    bool hasChanged_ = false;
};

} // namespace

StartValues startValuesOf(const Design& design, std::span<const Clock> clocks) {
    return Starter(design).run(clocks);
}

} // namespace vsim::rt
