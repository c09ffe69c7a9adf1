// The options of one command. This wraps CLI11, whose header is too slow to compile once for every command.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace vsim::cli {

class Terminal;

class Arguments {
public:
    // May throw, to say why the value is wrong. Actions run in the order of the command line.
    using Action = std::function<void(const std::string& value)>;

    Arguments(std::string usage, std::string summary) : usage_(std::move(usage)), summary_(std::move(summary)) {}

    // A command line for the top of --help.
    void example(std::string_view words, std::string_view purpose);

    // The heading in --help of the options that follow.
    void group(std::string heading) { group_ = std::move(heading); }

    // `names` is like "-o,--output". An option may be repeated.
    void option(std::string names, std::string value, std::string help, Action action);
    void operands(Action action) { operands_ = std::move(action); }

    // Also takes --help, --version and --quiet, the only options without a value. Throws Quit for a wrong call, and
    // after the first two.
    void parse(std::span<const std::string> words, Terminal& terminal) const;

private:
    struct Option {
        std::string group;
        std::string names;
        std::string value;
        std::string help;
        Action action;
    };

    [[nodiscard]] std::string help() const;

    std::string usage_;
    std::string summary_;
    std::string examples_;
    std::string group_ = "Options";
    std::vector<Option> options_;
    Action operands_;
};

// Whether a word that starts with a dash is an option whose value is the next word.
bool takesNextWord(std::string_view option);

// The rest are for actions, and throw if the text is not what they take.

std::uint64_t wholeNumber(const std::string& text, std::uint64_t least, std::uint64_t most);

// The position of `text` among `choices`, in any letter case.
std::size_t choice(const std::string& text, std::initializer_list<std::string_view> choices);

// NAME=VALUE.
std::pair<std::string, std::string> assignment(const std::string& text);

} // namespace vsim::cli
