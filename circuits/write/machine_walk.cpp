#include "circuits/write/machine_walk.h"

#include "vhdl-rt/design/logic.h"

#include <algorithm>
#include <set>
#include <utility>

namespace vsim::circuits {

MachineWalk::MachineWalk(const CellLogic& logic, Survey survey) : cell_(logic.cell()), survey_(std::move(survey)) {
    for (const rt::Machine::Digit& digit : cell_.machine.digits) width_ *= digit.radix;
    const std::vector<Survey::Variable>& variables = survey_.variables;
    for (std::size_t index = 0; index < variables.size(); ++index) {
        if (variables[index].operand >= cell_.inputCount || wakes(index)) continue;
        const auto echoed = std::ranges::find(variables, logic.use().inputs[variables[index].operand].echoOf,
                                              [](const Survey::Variable& each) { return std::optional(each.operand); });
        if (echoed != variables.end() && wakes(echoed - variables.begin()))
            echoes_.emplace(index, echoed - variables.begin());
    }
}

bool MachineWalk::wakes(std::size_t variable) const {
    const rt::Operand operand = survey_.variables[variable].operand;
    return operand < cell_.inputCount && cell_.sensitive[operand];
}

MachineWalk::Step MachineWalk::step(const Situation& from, std::size_t combination) const {
    std::size_t seen = combination;
    for (const auto& [echo, of] : echoes_)
        seen = with(seen, echo, rt::logic::toX01(survey_.variables[of].in(from.combination).shown)).value_or(seen);
    return {{from.state, from.held, combination}, cell_.machine.moves[from.state * width_ + survey_.outcomes[seen]]};
}

std::optional<std::size_t> MachineWalk::with(std::size_t combination, std::size_t variable, rt::Level shown) const {
    const Survey::Variable& changed = survey_.variables[variable];
    const auto sample = std::ranges::find(changed.samples, shown, &Sample::shown);
    if (sample == changed.samples.end()) return std::nullopt;
    return changed.with(combination, sample - changed.samples.begin());
}

std::vector<std::size_t> MachineWalk::samplesOf(std::size_t variable, bool known) const {
    if (echoes_.contains(variable)) return {0};
    const std::vector<Sample>& all = survey_.variables[variable].samples;
    const bool sifts = known && std::ranges::any_of(all, &Sample::isKnown);
    std::vector<std::size_t> samples;
    for (std::size_t index = 0; index < all.size(); ++index)
        if (!sifts || all[index].isKnown()) samples.push_back(index);
    return samples;
}

std::size_t MachineWalk::quietest(std::span<const Trigger> triggers) const {
    std::vector<std::size_t> combinations{0};
    for (std::size_t variable = 0; variable < survey_.variables.size(); ++variable) {
        const std::vector<std::size_t> lower = std::exchange(combinations, {});
        for (const std::size_t sample : samplesOf(variable, true))
            for (const std::size_t rest : lower)
                combinations.push_back(rest + sample * survey_.variables[variable].stride);
    }
    // The most states that remain apart, the most that assign nothing, and the fewest that end in one.
    std::tuple<std::size_t, std::size_t, std::ptrdiff_t, std::size_t> best;
    for (std::size_t combination : combinations) {
        for (const Trigger& trigger : triggers)
            combination = with(combination, trigger.variable, trigger.rises ? rt::logic::zero : rt::logic::one)
                              .value_or(combination);
        std::map<std::uint8_t, std::ptrdiff_t> arrivals;
        std::ptrdiff_t most = 0;
        std::size_t holds = 0;
        for (std::size_t state = 0; state < stateCount(); ++state) {
            const Step taken = step({static_cast<std::uint8_t>(state), 0, combination}, combination);
            most = std::max(most, ++arrivals[taken.move.next]);
            holds += taken.assigns() ? 0 : 1;
        }
        best = std::max(best, {arrivals.size(), holds, -most, combination});
    }
    return std::get<3>(best);
}

bool MachineWalk::walk(const Situation& start, const std::vector<bool>& known, bool together,
                       const std::function<bool(const Step&)>& visit) const {
    // A situation leaves out the variables that can change unnoticed, since each step may find them any way.
    std::vector<std::size_t> waking;
    std::vector<std::size_t> unnoticed{0};
    Situation first = start;
    for (std::size_t variable = 0; variable < survey_.variables.size(); ++variable) {
        if (wakes(variable) && !together) {
            waking.push_back(variable);
            continue;
        }
        first.combination = survey_.variables[variable].with(first.combination, 0);
        const std::vector<std::size_t> lower = std::exchange(unnoticed, {});
        for (const std::size_t sample : samplesOf(variable, known[variable]))
            for (const std::size_t rest : lower)
                unnoticed.push_back(rest + sample * survey_.variables[variable].stride);
    }
    std::vector<Situation> work{first};
    std::set<std::tuple<std::uint8_t, rt::Level, std::size_t>> seen;
    const auto take = [&](const Situation& from, std::size_t noticed, std::optional<Trigger> edge) {
        return std::ranges::all_of(unnoticed, [&](std::size_t rest) {
            Step taken = step(from, noticed + rest);
            taken.edge = edge;
            const Situation next = taken.after();
            if (seen.emplace(next.state, next.held, noticed).second) work.push_back({next.state, next.held, noticed});
            return visit(taken);
        });
    };
    const bool wakesOtherwise = waking.empty() || std::ranges::count(cell_.sensitive, true) > std::ssize(waking);
    while (!work.empty()) {
        const Situation from = work.back();
        work.pop_back();
        if (wakesOtherwise && !take(from, from.combination, std::nullopt)) return false;
        for (const std::size_t index : waking) {
            const Survey::Variable& variable = survey_.variables[index];
            for (const std::size_t sample : samplesOf(index, known[index])) {
                if (sample == variable.indexIn(from.combination)) continue;
                const rt::Level before = variable.in(from.combination).shown;
                const rt::Level now = variable.samples[sample].shown;
                std::optional<Trigger> edge;
                if (rt::logic::rises(before, now) || rt::logic::falls(before, now))
                    edge = {index, rt::logic::rises(before, now)};
                if (!take(from, variable.with(from.combination, sample), edge)) return false;
            }
        }
    }
    return true;
}

} // namespace vsim::circuits
