#include "tools/vsim/sweep/axis.h"

#include "tools/vsim/exit.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::cli::sweep {
namespace {

std::vector<std::string> valuesIn(std::string_view list) {
    std::vector<std::string> values(1);
    for (; !list.empty(); list.remove_prefix(1)) {
        if (list.front() == ',') {
            values.emplace_back();
            continue;
        }
        if (list.starts_with("\\,") || list.starts_with("\\\\")) list.remove_prefix(1);
        values.back() += list.front();
    }
    return values;
}

// As in g=width=8,16 and g=width=8,width=16.
void takeKeyFromValues(Axis& axis) {
    const std::size_t equals = axis.values.front().find('=');
    if (equals == 0 || equals == std::string::npos)
        throw usageError(fmt::format("{0} needs a name, as in {0}:NAME=A,B", axis.name()));
    axis.key = axis.values.front().substr(0, equals);
    for (std::string& value : axis.values)
        if (value.starts_with(axis.key + '=')) value.erase(0, equals + 1);
}

} // namespace

Axis Axis::parse(std::string_view text) {
    const std::size_t equals = text.find('=');
    std::string_view head = text.substr(0, equals);
    while (head.starts_with('-')) head.remove_prefix(1);
    const std::string_view option = head.substr(0, head.find_first_of(": "));
    if (equals == std::string_view::npos || option.empty() || option.size() + 1 == head.size())
        throw usageError(fmt::format("'{}' is not OPTION=A,B,... or OPTION:NAME=A,B,...", text));

    Axis axis{.option = (option.size() == 1 ? "-" : "--") + std::string(option),
              .key = std::string(head.substr(std::min(option.size() + 1, head.size()))),
              .values = valuesIn(text.substr(equals + 1))};
    if (axis.key.empty() && (option == "g" || option == "D")) takeKeyFromValues(axis);
    for (const std::string& value : axis.values) {
        if (value.empty()) throw usageError(fmt::format("'{}' has an empty value", text));
        if (std::ranges::count(axis.values, value) > 1)
            throw usageError(fmt::format("'{}' has the value '{}' twice", text, value));
    }
    return axis;
}

std::string Axis::name() const {
    return option.substr(option.find_first_not_of('-')) + (key.empty() ? "" : ':' + key);
}

} // namespace vsim::cli::sweep
