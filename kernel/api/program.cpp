// run() and runMain(): a model in a program of its own.
#include "kernel/api/execution.h"
#include "kernel/command_line.h"
#include "kernel/neural/weights_file.h"
#include "kernel/process/signals.h"
#include "kernel/process/spool.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <iterator>
#include <limits>
#include <sstream>
#include <system_error>

namespace vsim::detail {
namespace {

// MPI can be started only once in a process, however many runs there are.
kernel::World& worldOfProcess() {
    static kernel::World world;
    return world;
}

void checkOutput(bool written) {
    if (!written) throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

void printToStandardOutput(std::string_view text) {
    checkOutput(std::fwrite(text.data(), 1, text.size(), stdout) == text.size());
}

// Takes `--name value`, `--name=value` and `-j2`.
void setFlags(std::span<const kernel::Flag> flags, std::span<const std::string> words) {
    for (auto word = words.begin(); word != words.end(); ++word) {
        const bool isLong = word->starts_with("--");
        const std::string name = word->substr(0, isLong ? word->find('=') : 2);
        const auto flag = std::ranges::find(flags, name, &kernel::Flag::name);
        if (flag == flags.end()) throw kernel::OptionError(fmt::format("unknown option '{}'", *word));
        const bool attached = name != *word;
        if (!attached && ++word == words.end()) throw kernel::OptionError(fmt::format("{} needs a value", name));
        try {
            flag->set(attached ? word->substr(name.size() + (isLong ? 1 : 0)) : *word);
        } catch (const kernel::OptionError& error) {
            throw kernel::OptionError(fmt::format("{}: {}", name, error.what()));
        }
    }
}

// The state of runMain(), whose exit statuses are those of vsim.
class Program {
public:
    Program(const Model& model, std::span<const char* const> argv)
        : model_(model), name_(argv.empty() ? "model" : argv.front()),
          words_(argv.begin() + (argv.empty() ? 0 : 1), argv.end()) {}

    int run() {
        if (const int status = together(wrongCall, &Program::prepare); status != 0 || !execution_) return status;
        if (const int status = together(broke, &Program::execute); status != 0) return status;
        const int signal = kernel::pendingInterrupt();
        return world_.agree(signal == 0 ? 0 : kernel::signalled + signal).status;
    }

private:
    static constexpr int wrongCall = 2;
    static constexpr int broke = 3;

    // If the phase fails on any rank, all get its status, and one says why.
    int together(int failure, void (Program::*phase)()) {
        try {
            (this->*phase)();
            flush();
        } catch (const kernel::Aborted&) {
            return world_.agree(0).status; // which is rank 0's
        } catch (const kernel::OptionError& error) {
            return fail(wrongCall, error.what());
        } catch (const std::bad_alloc&) {
            return fail(broke, "out of memory");
        } catch (const std::system_error& error) {
            return fail(broke, error.what());
        } catch (const std::exception& error) {
            return fail(failure, error.what());
        }
        return world_.agree(0).status;
    }

    int fail(int status, std::string_view why) {
        const auto explain = [&] {
            const std::string where = world_.rank() == 0 ? "" : fmt::format(" (on rank {})", world_.rank());
            spool_.add(STDERR_FILENO, fmt::format("{}: error: {}{}\n", name_, why, where));
            spool_.send();
        };
        return world_.fail(status, explain).status;
    }

    void print(std::string_view text) {
        spool_.add(STDOUT_FILENO, text);
        if (isWatched_) spool_.sendUnlessInterrupted();
        spool_.check();
    }

    // The program may print through stdio too, before the run and in its report.
    void flush() {
        spool_.send();
        spool_.check();
        checkOutput(std::fflush(stdout) == 0 || kernel::pendingInterrupt() != 0);
    }

    void prepare() {
        std::uint64_t seed = Options().seed;
        std::vector<kernel::Flag> flags = kernel::flagsOf(options_);
        flags.insert(flags.begin(),
                     {"--seed", "S", "The seed of the random streams (default: 1)", [&](const std::string& text) {
                          seed = kernel::parseWholeNumber(text, 0, std::numeric_limits<std::uint64_t>::max());
                      }});
        if (std::ranges::count(words_, "--help") + std::ranges::count(words_, "-h") != 0) return printHelp(flags);
        setFlags(flags, words_);
        kernel::neural::loadWeights(options_, world_);
        options_.interrupt = &kernel::pendingInterrupt();
        execution_.emplace(model_, seed, options_, world_, [this](std::string_view text) { print(text); });
    }

    void printHelp(std::span<const kernel::Flag> flags) const {
        if (world_.rank() != 0) return;
        printToStandardOutput(fmt::format("Usage: {} [OPTIONS]\n\nOnly the seed changes the output.\n", name_));
        for (const kernel::Flag& flag : flags) printToStandardOutput(kernel::helpOf(flag.name, flag.value, flag.help));
    }

    void execute() {
        const kernel::DeferredInterrupts deferred;
        execution_->run();
        flush();
        const std::string results = execution_->results().text();
        flush();
        print(results);
    }

    const Model& model_;
    std::string name_;
    std::vector<std::string> words_;
    kernel::World& world_ = worldOfProcess();
    kernel::SignalHandlers signalHandlers_;
    kernel::Spool spool_;
    bool isWatched_ = isatty(STDOUT_FILENO) != 0;
    kernel::Options options_;
    std::optional<Execution> execution_;
};

} // namespace
} // namespace vsim::detail

namespace vsim {

Results run(const Model& model, const Options& options) try {
    std::istringstream line(options.kernel);
    const std::vector<std::string> words(std::istream_iterator<std::string>(line), {});
    kernel::Options chosen;
    detail::setFlags(kernel::flagsOf(chosen), words);
    detail::Execution execution(model, options.seed, chosen, detail::worldOfProcess(),
                                options.print ? options.print : detail::printToStandardOutput);
    try {
        execution.run();
    } catch (const std::logic_error& error) {
        // A rule that only the kernel can check, such as that a step repeats after a rollback.
        throw ModelError(error.what());
    }
    return execution.results();
} catch (const kernel::OptionError& error) {
    throw std::invalid_argument(error.what());
} catch (const kernel::Aborted& error) {
    throw ModelError(error.what());
}

int runMain(const Model& model, int argc, const char* const* argv) {
    return detail::Program(model, {argv, static_cast<std::size_t>(argc)}).run();
}

} // namespace vsim
