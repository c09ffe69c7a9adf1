#include "tools/vsim/options/arguments.h"

#include "kernel/command_line.h"
#include "tools/vsim/exit.h"
#include "tools/vsim/system/terminal.h"
#include "vhdl-rt/vectors/alphabet.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/format.h>

#include <array>
#include <map>

namespace vsim::cli {

void Arguments::example(std::string_view words, std::string_view purpose) {
    examples_ += fmt::format("  {:<44}  {}\n", words, purpose);
}

void Arguments::option(std::string names, std::string value, std::string help, Action action) {
    options_.push_back({group_, std::move(names), std::move(value), std::move(help), std::move(action)});
}

void Arguments::parse(std::span<const std::string> words, Terminal& terminal) const {
    CLI::App app;
    std::map<const CLI::Option*, const Action*> actions;
    const auto add = [&](const std::string& names, const Action& action) {
        CLI::Option* const added = app.add_option(names)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
        actions[added] = &action;
        return added;
    };
    for (const Option& each : options_) add(each.names, each.action)->type_name(each.value);
    add("operands", operands_)->expected(0, -1)->allow_extra_args();
    const CLI::Option* const quiet = app.add_flag("-q,--quiet")->disable_flag_override();
    app.set_version_flag("--version", "vsim " VSIM_VERSION "\n");

    try {
        app.parse(std::vector(words.rbegin(), words.rend()));
    } catch (const CLI::CallForHelp&) {
        terminal.print(help());
        throw Quit(Exit::Success);
    } catch (const CLI::CallForVersion& version) {
        terminal.print(version.what());
        throw Quit(Exit::Success);
    } catch (const CLI::ExtrasError&) {
        throw usageError(fmt::format("unknown option '{}'; --help lists the options", app.remaining().front()));
    } catch (const CLI::Error& error) {
        throw usageError(error.what());
    }

    std::map<const CLI::Option*, std::size_t> taken;
    for (const CLI::Option* given : app.parse_order()) {
        if (given == quiet) {
            terminal.beQuiet();
            continue;
        }
        try {
            (*actions.at(given))(given->results().at(taken[given]++));
        } catch (const std::runtime_error& error) {
            throw usageError(given->get_positional() ? error.what() : given->get_name() + ": " + error.what());
        }
    }
}

std::string Arguments::help() const {
    std::string text = fmt::format("Usage: {}\n\nExamples:\n{}\n{}\n", usage_, examples_, summary_);
    std::string_view group;
    for (const Option& each : options_) {
        if (std::exchange(group, each.group) != each.group) text += fmt::format("\n{}:\n", group);
        text += kernel::helpOf(each.names, each.value, each.help);
    }
    return text + "\nMessages:\n" + kernel::helpOf("-q,--quiet", "", "No progress bar, and no closing summary") +
           kernel::helpOf("-h,--help", "", "Print this text") + kernel::helpOf("--version", "", "Print the version");
}

bool takesNextWord(std::string_view option) {
    const bool attached = option.starts_with("--") ? option.find('=') != std::string_view::npos : option.size() > 2;
    constexpr std::array flags{"--help", "-h", "--quiet", "-q", "--version"};
    return !attached && std::ranges::count(flags, option) == 0;
}

std::uint64_t wholeNumber(const std::string& text, std::uint64_t least, std::uint64_t most) {
    return kernel::parseWholeNumber(text, least, most);
}

std::size_t choice(const std::string& text, std::initializer_list<std::string_view> choices) {
    const auto* const found =
        std::ranges::find_if(choices, [&](std::string_view each) { return rt::sameWord(each, text); });
    if (found == choices.end()) throw usageError(fmt::format("'{}' is none of {}", text, fmt::join(choices, ", ")));
    return static_cast<std::size_t>(found - choices.begin());
}

std::pair<std::string, std::string> assignment(const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == 0 || equals == std::string::npos) throw usageError(fmt::format("'{}' is not NAME=VALUE", text));
    return {text.substr(0, equals), text.substr(equals + 1)};
}

} // namespace vsim::cli
