#include "tools/vsim/system/terminal.h"

#include "frontend/diagnostics/diagnostics.h"
#include "frontend/text/source_manager.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>

namespace vsim::cli {
namespace {

// Sources are not kept during a run, so a message reads its line again.
std::string sourceLine(const rt::Where& where) {
    std::error_code ignored;
    if (where.column == 0 || !std::filesystem::is_regular_file(where.file, ignored)) return {};
    frontend::SourceManager sources;
    frontend::Diagnostics silent(sources);
    const frontend::SourceFile* const file = sources.load(where.file, silent);
    if (file == nullptr || where.line > file->position(file->location(file->text().size())).line) return {};
    return std::string(file->line(static_cast<std::uint32_t>(where.line)));
}

std::string_view variable(const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? "" : value;
}

bool takesColour(int descriptor) {
    return isatty(descriptor) != 0 && variable("TERM") != "dumb" && variable("NO_COLOR").empty();
}

std::size_t terminalWidth() {
    constexpr std::size_t usual = 80;
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col != 0 ? size.ws_col : usual;
}

bool isInBackground() {
    const pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

// Whether results reach our terminal through other programs, as with `| tee`, at moments that we cannot know.
bool pipelineEndsOnTerminal() {
    namespace fs = std::filesystem;
    std::error_code error;
    if (!fs::is_fifo("/proc/self/fd/1", error)) return false;
    const fs::path terminal = fs::read_symlink("/proc/self/fd/2", error);
    for (const fs::directory_entry& process : fs::directory_iterator("/proc", error)) {
        const auto id = static_cast<pid_t>(std::strtol(process.path().filename().c_str(), nullptr, 10));
        if (id > 0 && getpgid(id) == getpgrp() && fs::is_fifo(process.path() / "fd/0", error) &&
            fs::read_symlink(process.path() / "fd/1", error) == terminal)
            return true;
    }
    return false;
}

} // namespace

Terminal::Terminal(bool speaks)
    : speaks_(speaks), watched_(isatty(STDERR_FILENO) != 0), redraws_(watched_ && variable("TERM") != "dumb"),
      colour_(takesColour(STDERR_FILENO)), resultsWatched_(isatty(STDOUT_FILENO) != 0),
      colourInResults_(takesColour(STDOUT_FILENO)) {}

void Terminal::print(std::string_view text) {
    if (resultsWatched_ && !text.empty()) {
        clearStatus();
        midLine_ = text.back() != '\n';
    }
    if (!speaks_) return;
    spool_.add(STDOUT_FILENO, text);
    if (resultsWatched_) spool_.sendUnlessInterrupted();
    spool_.check();
}

void Terminal::flush() {
    spool_.send();
    spool_.check();
}

void Terminal::flushUnlessInterrupted() {
    spool_.sendUnlessInterrupted();
    spool_.check();
}

void Terminal::log(std::string_view line) {
    tell(std::string(line) + '\n');
    spool_.check();
}

void Terminal::note(const rt::Where& where, std::string_view text) {
    diagnose(where, frontend::Severity::Note, text);
}

void Terminal::warning(const rt::Where& where, std::string_view text) {
    diagnose(where, frontend::Severity::Warning, text);
}

void Terminal::error(const rt::Where& where, std::string_view text) {
    diagnose(where, frontend::Severity::Error, text);
}

void Terminal::diagnose(const rt::Where& where, frontend::Severity severity, std::string_view text) {
    const std::string line = where.lineText.empty() ? sourceLine(where) : where.lineText;
    tell(frontend::render({where.file, where.line, where.column, line}, severity, text, colour_));
}

void Terminal::tell(std::string_view text) {
    held_ += text;
    if (speaks_) postHeldMessages();
}

void Terminal::releaseHeldMessages() {
    postHeldMessages();
    spool_.send();
}

void Terminal::postHeldMessages() {
    if (held_.empty()) return;
    clearStatus();
    spool_.add(STDERR_FILENO, held_);
    held_.clear();
    spool_.sendUnlessInterrupted();
}

void Terminal::showStatus(std::string_view line) {
    if (!takesStatus() || midLine_ || isInBackground()) return;
    if (!sharedWithPipeline_) sharedWithPipeline_ = pipelineEndsOnTerminal();
    if (*sharedWithPipeline_) return;
    // A line that wraps cannot be written over. The margin is for the ^C that the terminal may echo.
    constexpr std::size_t margin = 3;
    statusWidth_ = std::max(terminalWidth(), margin + 1) - 1;
    std::string text = '\r' + std::string(line);
    text.resize(statusWidth_ + 2 - margin, ' ');
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void Terminal::clearStatus() {
    if (statusWidth_ == 0) return;
    const std::string text = '\r' + std::string(std::min(statusWidth_, terminalWidth() - 1), ' ') + '\r';
    std::fwrite(text.data(), 1, text.size(), stderr);
    statusWidth_ = 0;
}

} // namespace vsim::cli
