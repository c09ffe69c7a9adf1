#include "vhdl-rt/waves/signal_filter.h"

#include <fnmatch.h>

#include <algorithm>

namespace vsim::rt {

SignalFilter::SignalFilter(std::span<const std::string> patterns) {
    for (const std::string& given : patterns) {
        std::string glob = given.substr(given.starts_with('/') ? 1 : 0);
        std::ranges::replace(glob, '/', '.');
        std::string literal;
        for (const char letter : glob) {
            if (letter == '[' || letter == '\\') literal += '\\';
            literal += letter;
        }
        Pattern& pattern =
            patterns_.emplace_back(Pattern{given, {glob}, given.find_first_of("./") != std::string::npos});
        if (literal != glob) pattern.readings.push_back(literal);
    }
}

bool SignalFilter::takes(const std::string& path, std::size_t belowTop, std::size_t ownName) {
    dotted_ = path;
    std::ranges::replace(dotted_, '/', '.');
    bool taken = takesAll();
    for (Pattern& pattern : patterns_) {
        const auto matchesFrom = [&](std::size_t start) {
            return std::ranges::any_of(pattern.readings, [&](const std::string& glob) {
                return fnmatch(glob.c_str(), dotted_.c_str() + start, FNM_CASEFOLD) == 0;
            });
        };
        // Were `s*` matched against whole paths, it would take all of a design called s27.
        if (matchesFrom(belowTop) || matchesFrom(pattern.isPath ? 0 : ownName)) taken = pattern.used = true;
    }
    return taken;
}

std::vector<std::string> SignalFilter::unused() const {
    std::vector<std::string> unused;
    for (const Pattern& pattern : patterns_)
        if (!pattern.used) unused.push_back(pattern.given);
    return unused;
}

} // namespace vsim::rt
