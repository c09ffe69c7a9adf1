// Picks the command, and turns whatever ends it into a message and an exit status.
#include "kernel/run.h"
#include "tools/vsim/commands.h"
#include "tools/vsim/options/arguments.h"
#include "tools/vsim/system/resources.h"

#include <algorithm>
#include <array>
#include <new>

namespace vsim::cli {
namespace {

struct Command {
    std::string_view name;
    Exit (*run)(Call&);
    // After an interrupt: whether it has a part of its work to show, and exits. The others die by the signal.
    bool windsUp = false;
};

constexpr Command simulation{"", simulate, true};
constexpr std::array commands{
    Command{"check", check},          Command{"convert", convert}, Command{"generate", generate},
    Command{"model", model, true},    Command{"test", test, true}, Command{"partition", comparePartitions},
    Command{"sweep", runSweep, true}, Command{"train", train},
};

std::vector<std::string>::iterator firstOperand(std::vector<std::string>& words) {
    auto word = words.begin();
    for (; word != words.end() && word->starts_with('-') && *word != "-"; ++word)
        if (takesNextWord(*word) && word + 1 != words.end()) ++word;
    return word;
}

Command takeCommand(std::vector<std::string>& words) {
    const auto word = firstOperand(words);
    if (word == words.end()) return simulation;
    const auto* const command = std::ranges::find(commands, *word, &Command::name);
    if (command == commands.end()) return simulation;
    words.erase(word);
    return *command;
}

template <class Work>
Exit guarded(Terminal& terminal, Work work) {
    const auto fail = [&](Exit status, std::string_view text, const rt::Where& where = {}) {
        if (!text.empty()) terminal.error(where, text);
        return status;
    };
    try {
        return work();
    } catch (const Quit& quit) {
        return fail(quit.status(), quit.what());
    } catch (const rt::InputError& error) {
        return fail(Exit::InputWrong, error.what(), error.where());
    } catch (const kernel::OptionError& error) {
        return fail(Exit::InputWrong, error.what());
    } catch (const kernel::Interrupted&) {
        return stoppedBy(kernel::pendingInterrupt());
    } catch (const kernel::Aborted&) {
        return Exit::Success; // rank 0 gives the status
    } catch (const std::bad_alloc&) {
        return fail(Exit::Broke, "out of memory");
    } catch (const std::exception& error) {
        return fail(Exit::Broke, error.what());
    }
}

Exit unlessInterrupted(Exit status) {
    const int signal = kernel::pendingInterrupt();
    return signal == 0 ? status : stoppedBy(signal);
}

Exit run(Call& call) {
    const Command command = takeCommand(call.words);
    const Exit status = guarded(call.terminal, [&] { return unlessInterrupted(command.run(call)); });
    if (const int signal = kernel::pendingInterrupt(); signal != 0 && !command.windsUp) kernel::dieBy(signal);
    if (status == Exit::Broke) return call.agree(status);
    return call.agree(guarded(call.terminal, [&] {
        call.terminal.flush();
        return unlessInterrupted(status);
    }));
}

} // namespace

bool isCommand(std::string_view word) {
    return std::ranges::count(commands, word, &Command::name) != 0;
}

} // namespace vsim::cli

// NOLINTNEXTLINE(bugprone-exception-escape): only from reporting that memory has run out.
int main(int argc, char** argv) {
    return static_cast<int>(vsim::cli::withResources([&] {
        vsim::cli::Call call({argv + 1, argv + argc});
        return vsim::cli::run(call);
    }));
}
