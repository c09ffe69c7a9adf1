#include "kernel/options.h"

#include "kernel/core/parse_number.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

namespace vsim::kernel {
namespace {

template <typename Value>
using Named = std::pair<std::string_view, Value>;

constexpr auto syncs = std::to_array<Named<Sync>>({{"auto", Sync::Auto},
                                                   {"sequential", Sync::Sequential},
                                                   {"optimistic", Sync::Optimistic},
                                                   {"conservative", Sync::Conservative},
                                                   {"rollback-check", Sync::RollbackCheck}});

constexpr auto costs = std::to_array<Named<double MachineCosts::*>>({{"event", &MachineCosts::event},
                                                                     {"send", &MachineCosts::send},
                                                                     {"cancel", &MachineCosts::cancel},
                                                                     {"latency", &MachineCosts::latency},
                                                                     {"checkpoint", &MachineCosts::checkpoint},
                                                                     {"migrate", &MachineCosts::migrate},
                                                                     {"gvt", &MachineCosts::gvt}});

// Keeps the virtual clock finite.
constexpr double highestCost = 1e12;

auto lookUp(const auto& table, std::string_view noun, std::string_view wanted) {
    std::string known;
    for (const auto& [name, value] : table) {
        if (name == wanted) return value;
        known += fmt::format("{}{}", known.empty() ? "" : ", ", name);
    }
    throw OptionError(fmt::format("unknown {} '{}'; the choices are {}", noun, wanted, known));
}

std::string_view takeItem(std::string_view& list) {
    const std::string_view item = list.substr(0, list.find(','));
    list.remove_prefix(std::min(item.size() + 1, list.size()));
    return item;
}

void setCost(MachineCosts& machine, std::string_view item) {
    const std::size_t equals = item.find('=');
    const auto member = lookUp(costs, "machine cost", item.substr(0, equals));
    const auto value = parseNumber<double>(equals == std::string_view::npos ? "" : item.substr(equals + 1));
    if (!value || !(*value >= 0 && *value <= highestCost))
        throw OptionError(
            fmt::format("bad machine cost '{}': expected NAME=V with V from 0 to {:g}", item, highestCost));
    machine.*member = *value;
}

} // namespace

Sync parseSync(std::string_view name) {
    return lookUp(syncs, "kind of synchronisation", name);
}

std::string_view nameOf(Sync sync) {
    return std::ranges::find(syncs, sync, &Named<Sync>::second)->first;
}

std::uint64_t parseSize(std::string_view text) {
    constexpr std::string_view units = "KMGT";
    constexpr double tooLarge = 0x1p63;
    const std::size_t unit = text.empty()
                                 ? units.npos
                                 : units.find(static_cast<char>(std::toupper(static_cast<unsigned char>(text.back()))));
    const bool scaled = unit != units.npos;
    const double bytes = parseNumber<double>(text.substr(0, text.size() - (scaled ? 1 : 0))).value_or(0) *
                         static_cast<double>(scaled ? std::uint64_t{1} << (10 * (unit + 1)) : 1);
    if (!(bytes >= 1 && bytes < tooLarge))
        throw OptionError(
            fmt::format("bad size '{}': expected a positive number of bytes, or such as 512K, 64M or 2G", text));
    return static_cast<std::uint64_t>(bytes);
}

MachineCosts parseMachineCosts(std::string_view list) {
    MachineCosts machine;
    while (!list.empty()) setCost(machine, takeItem(list));
    return machine;
}

std::vector<SlowProcessor> parseSlowProcessors(std::string_view list) {
    constexpr double extreme = 1000;
    std::vector<SlowProcessor> processors;
    do {
        const std::string_view item = takeItem(list);
        const std::size_t equals = item.find('=');
        const auto index = parseNumber<std::uint32_t>(item.substr(0, equals));
        const auto factor = parseNumber<double>(equals == std::string_view::npos ? "" : item.substr(equals + 1));
        if (!index || !factor || !(*factor >= 1 / extreme && *factor <= extreme))
            throw OptionError(fmt::format("bad slow processor '{}': expected P=F, with a processor P counted from 0 "
                                          "and a factor F from {:g} to {:g}",
                                          item, 1 / extreme, extreme));
        if (std::ranges::count(processors, *index, &SlowProcessor::index) != 0)
            throw OptionError(fmt::format("processor {} is named twice", *index));
        processors.push_back({*index, *factor});
    } while (!list.empty());
    return processors;
}

} // namespace vsim::kernel
