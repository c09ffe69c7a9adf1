#include "tools/vsim/sweep/run_line.h"

#include "kernel/command_line.h"
#include "tools/vsim/commands.h"
#include "tools/vsim/options/arguments.h"
#include "vhdl-rt/vectors/alphabet.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

namespace vsim::cli::sweep {

bool isKernelOption(std::string_view option) {
    kernel::Options unused;
    return option == "--partition" || option == "--cluster-size" ||
           std::ranges::count(kernel::flagsOf(unused), option, &kernel::Flag::name) != 0;
}

RunLine::RunLine(std::span<const std::string> words) {
    bool onlyOperands = false;
    for (std::size_t index = 0; index < words.size(); ++index) {
        const std::string& word = words[index];
        if (onlyOperands || !word.starts_with('-') || word == "-") {
            items_.push_back({"", onlyOperands && word.size() > 1 && word.starts_with('-') ? "./" + word : word});
        } else if (word == "--") {
            onlyOperands = true;
        } else if (takesNextWord(word)) {
            if (++index == words.size()) throw usageError(word + " needs a value");
            items_.push_back({word, words[index]});
        } else if (const std::size_t equals = word.find('='); word.starts_with("--") && equals != std::string::npos) {
            items_.push_back({word.substr(0, equals), word.substr(equals + 1)});
        } else if (!word.starts_with("--") && word.size() > 2) {
            items_.push_back({word.substr(0, 2), word.substr(2)});
        } else {
            items_.push_back({"", word});
        }
    }
    const auto first = std::ranges::find_if(
        items_, [](const Item& item) { return item.option.empty() && !item.value.starts_with('-'); });
    if (first == items_.end()) return;
    isModel_ = first->value == "model";
    if (isModel_)
        items_.erase(first);
    else if (isCommand(first->value) || first->value == "vsim")
        throw usageError(fmt::format("after -- come the sources of a circuit, or model NAME, not '{}'", first->value));
}

bool RunLine::has(std::string_view option) const {
    return std::ranges::count(items_, option, &Item::option) != 0;
}

// Verilog tells letter cases apart, and VHDL does not.
bool RunLine::isSameKey(const std::string& option, std::string_view one, std::string_view other) const {
    const auto isVerilog = [](const Item& item) {
        return item.option.empty() && (item.value.ends_with(".v") || item.value.ends_with(".V"));
    };
    return option == "-g" && std::ranges::none_of(items_, isVerilog) ? rt::sameWord(one, other) : one == other;
}

void RunLine::set(const std::string& option, const std::string& key, const std::string& value) {
    const bool isList = option == "--machine-cost" || option == "--machine-slow";
    const std::string whole = key.empty() ? value : key + '=' + value;
    std::string others;
    std::vector<Item> kept;
    for (const Item& item : items_) {
        const auto hasKey = [&](std::string_view text) {
            return isSameKey(option, text.substr(0, text.find('=')), key);
        };
        if (item.option != option || (!key.empty() && !isList && !hasKey(item.value))) {
            kept.push_back(item);
        } else if (!key.empty() && isList) {
            others.clear();
            for (const auto part : std::views::split(item.value, ','))
                if (const std::string text(part.begin(), part.end()); !hasKey(text)) others += text + ',';
        }
    }
    kept.push_back({option, others + whole});
    items_ = std::move(kept);
}

RunLine RunLine::sequential() const {
    RunLine line = *this;
    std::erase_if(line.items_, [](const Item& item) { return isKernelOption(item.option); });
    line.items_.push_back({"--sync", "sequential"});
    return line;
}

std::vector<std::string> RunLine::words() const {
    std::vector<std::string> words;
    for (const Item& item : items_) {
        if (!item.option.empty()) words.push_back(item.option);
        words.push_back(item.value);
    }
    return words;
}

std::vector<std::string> RunLine::command() const {
    std::vector<std::string> command = words();
    if (isModel_) command.insert(command.begin(), "model");
    return command;
}

} // namespace vsim::cli::sweep
