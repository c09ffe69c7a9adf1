#include "tools/vsim/system/child.h"

#include "kernel/process/control_groups.h"
#include "tools/vsim/exit.h"

#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <utility>

namespace vsim::cli {
namespace {

int orCannotStart(int result) {
    if (result < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
    return result;
}

// In processors. Version 2 has both numbers in one file, where "max" is no quota; version 1 writes that as -1.
std::optional<double> processorQuota(const std::filesystem::path& group) {
    double quota = 0;
    double period = 0;
    const bool found =
        std::ifstream(group / "cpu.max") >> quota >> period ||
        (std::ifstream(group / "cpu.cfs_quota_us") >> quota && std::ifstream(group / "cpu.cfs_period_us") >> period);
    return found && quota > 0 && period > 0 ? std::optional(quota / period) : std::nullopt;
}

// Without the variables by which a child would take itself for a rank of the launcher that started its parent.
std::vector<char*> childEnvironment() {
    std::vector<char*> kept;
    for (char** each = environ; *each != nullptr; ++each) {
        const std::string_view variable = *each;
        if (!variable.starts_with("OMPI_COMM_WORLD_") && !variable.starts_with("PMIX_")) kept.push_back(*each);
    }
    kept.push_back(nullptr);
    return kept;
}

// Runs between fork and exec, where nothing may allocate. The streams are all above 3.
[[noreturn]] void becomeVsim(pid_t parent, const std::array<int, 3>& streams, const std::string& folder,
                             char* const* arguments, char* const* environment) {
    bool ready = prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent;
    for (int index = 0; index < 3; ++index) ready = ready && dup2(streams[index], index + 1) >= 0;
    close(STDIN_FILENO);
    ready = ready && open("/dev/null", O_RDONLY) == STDIN_FILENO && (folder.empty() || chdir(folder.c_str()) == 0);
    if (ready) execve("/proc/self/exe", arguments, environment);
    constexpr std::string_view complaint = "vsim: error: cannot start vsim in this folder\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, complaint.data(), complaint.size());
    _exit(static_cast<int>(Exit::Broke));
}

} // namespace

Seconds parseTimeLimit(const std::string& text) {
    constexpr std::array<std::pair<std::string_view, double>, 6> units{
        {{"", 1}, {"ms", 0.001}, {"s", 1}, {"sec", 1}, {"min", 60}, {"hr", 3600}}};
    double number = 0;
    std::string_view rest = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
    if (rest.starts_with(' ')) rest.remove_prefix(1);
    const auto* const unit = std::ranges::find_if(units, [&](const auto& each) { return each.first == rest; });
    if (unit == units.end() || !std::isfinite(number) || number <= 0)
        throw usageError("'" + text + "' is no time limit; write a positive time on the clock, such as 30s or 2min");
    return Seconds(number * unit->second);
}

std::size_t usableProcessors() {
    cpu_set_t mask;
    double count = sched_getaffinity(0, sizeof mask, &mask) == 0 ? CPU_COUNT(&mask) : sysconf(_SC_NPROCESSORS_ONLN);
    for (const std::filesystem::path& group : kernel::controlGroups("cpu"))
        count = std::min(count, processorQuota(group).value_or(count));
    return static_cast<std::size_t>(std::max(1.0, std::ceil(count)));
}

Child::Child(Launch launch) : launch_(std::move(launch)) {
    constexpr int firstSpare = 4;
    std::array<kernel::Descriptor, 3> farEnds;
    for (std::size_t index = 0; index < streams_.size(); ++index) {
        std::array<int, 2> ends{};
        orCannotStart(pipe2(ends.data(), O_CLOEXEC));
        streams_[index] = kernel::Descriptor(ends[0]);
        const kernel::Descriptor farEnd(ends[1]);
        farEnds[index] = kernel::Descriptor(orCannotStart(fcntl(farEnd.number(), F_DUPFD_CLOEXEC, firstSpare)));
    }
    std::string name = "vsim";
    std::vector<char*> arguments{name.data()};
    for (std::string& argument : launch_.arguments) arguments.push_back(argument.data());
    arguments.push_back(nullptr);
    const std::vector<char*> environment = childEnvironment();

    // If whoever started us ignores this signal, exit statuses are thrown away.
    std::signal(SIGCHLD, SIG_DFL);
    const pid_t parent = getpid();
    id_ = orCannotStart(fork());
    if (id_ == 0)
        becomeVsim(parent, {farEnds[0].number(), farEnds[1].number(), farEnds[2].number()}, launch_.folder,
                   arguments.data(), environment.data());
}

Child::~Child() {
    if (ending_) return;
    kill(id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
}

void Child::attend(std::span<Child* const> children) {
    int milliseconds = 50;
    std::vector<pollfd> watched;
    for (const Child* child : children) {
        for (const kernel::Descriptor& stream : child->streams_) watched.push_back({stream.number(), POLLIN, 0});
        // It has closed its streams, so its exit is a moment away.
        if (child->isSilent()) milliseconds = 1;
    }
    poll(watched.data(), watched.size(), milliseconds);
    const pollfd* next = watched.data();
    for (Child* child : children) {
        for (std::size_t stream = 0; stream < child->streams_.size(); ++stream)
            if (next++->revents != 0) child->listen(stream);
        child->supervise();
    }
}

void Child::stop() {
    if (ending_ || askedToEnd_) return;
    askedToEnd_ = Clock::now();
    kill(id_, SIGTERM);
}

void Child::listen(std::size_t stream) {
    std::array<char, 1 << 16> bytes;
    const ssize_t got = read(streams_[stream].number(), bytes.data(), bytes.size());
    if (got == 0 || (got < 0 && errno != EINTR)) streams_[stream].close();
    if (got <= 0) return;
    const std::string_view heard(bytes.data(), static_cast<std::size_t>(got));
    if (launch_.listeners[stream]) launch_.listeners[stream](heard);
    if (stream + 1 != STDERR_FILENO) return;
    constexpr std::size_t longestError = 1 << 13;
    lastWords_.erase(0, lastWords_.size() - std::min(lastWords_.size(), longestError));
    lastWords_ += heard;
}

void Child::supervise() {
    constexpr Seconds grace{0.5};
    if (ending_) return;
    const Clock::time_point now = Clock::now();
    // While we are suspended, or wait for a pager, the child cannot get on, and that time is not held against it.
    spent_ += std::min<Seconds>(now - std::exchange(lastSeen_, now), std::chrono::seconds(1));
    if (int status = 0; isSilent() && waitpid(id_, &status, WNOHANG) == id_) {
        using enum Ending::Cause;
        ending_ = WIFEXITED(status) ? Ending{Exited, WEXITSTATUS(status)} : Ending{Killed, WTERMSIG(status)};
        if (outOfTime_) ending_->cause = OutOfTime;
        ending_->took = spent_;
        if (ending_->cause == Exited && Exit{ending_->number} == Exit::ClashesWithParent)
            throw usageError(launch_.title + ": " + lastError());
    } else if (askedToEnd_) {
        if (now - *askedToEnd_ > grace) kill(id_, SIGKILL);
    } else if (spent_ > launch_.timeLimit) {
        outOfTime_ = true;
        stop();
    }
}

bool Child::isSilent() const {
    return std::ranges::all_of(streams_, [](const kernel::Descriptor& stream) { return !stream.isOpen(); });
}

std::string Child::lastError() const {
    constexpr std::string_view mark = "error: ";
    const std::size_t found = lastWords_.rfind(mark);
    const std::size_t start = found == std::string::npos ? 0 : found + mark.size();
    return lastWords_.substr(start, lastWords_.find('\n', start) - start);
}

} // namespace vsim::cli
