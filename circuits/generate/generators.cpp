#include "circuits/generate/generators.h"

#include "circuits/generate/adder.h"
#include "circuits/generate/banks.h"
#include "circuits/generate/ecc.h"
#include "circuits/generate/mesh.h"
#include "circuits/generate/multiplier.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <stdexcept>

namespace vsim::circuits {
namespace {

// `what` says what the entries are, in the singular.
template <class Entry>
const Entry& lookUp(const std::vector<Entry>& entries, std::string_view name, std::string_view what) {
    const auto sameLetter = [](unsigned char given, char known) { return std::tolower(given) == known; };
    std::vector<std::string_view> names;
    for (const Entry& entry : entries) {
        if (std::ranges::equal(name, entry.name, sameLetter)) return entry;
        names.push_back(entry.name);
    }
    throw std::invalid_argument(fmt::format("'{}' is no {}; choose from: {}", name, what, fmt::join(names, ", ")));
}

std::uint64_t valueOf(const Parameter& parameter, std::string_view text) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    if (error != std::errc{} || end != text.end() || value < parameter.least || value > parameter.most) {
        throw std::invalid_argument(fmt::format("{} must be a whole number from {} to {}, not '{}'", parameter.name,
                                                parameter.least, parameter.most, text));
    }
    return value;
}

} // namespace

std::vector<Generator> generators() {
    return {multiplierGenerator(), adderGenerator(), eccGenerator(), meshGenerator(), banksGenerator()};
}

rt::Design generate(std::string_view kind, std::span<const Setting> settings) {
    const std::vector<Generator> all = generators();
    const Generator& generator = lookUp(all, kind, "kind of circuit");
    Arguments arguments;
    for (const Parameter& parameter : generator.parameters) arguments[parameter.name] = parameter.standard;
    for (const auto& [name, value] : settings) {
        const Parameter& parameter = lookUp(generator.parameters, name, fmt::format("parameter of {}", generator.name));
        arguments[parameter.name] = valueOf(parameter, value);
    }
    return generator.make(arguments);
}

} // namespace vsim::circuits
