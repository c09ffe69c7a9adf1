// Standard output and standard error. Of several ranks only one speaks.
#pragma once

#include "frontend/diagnostics/message.h"
#include "kernel/process/spool.h"
#include "vhdl-rt/run/console.h"

#include <optional>
#include <string>

namespace vsim::cli {

class Terminal final : public rt::Console {
public:
    // One that does not speak drops results, and holds messages back.
    explicit Terminal(bool speaks);

    // These and log() throw std::system_error once text has been lost; see Spool::check().
    void print(std::string_view text) override;
    void flush();
    // After an interrupt all text waits for flush().
    void flushUnlessInterrupted();

    void log(std::string_view line) override;
    void note(const rt::Where& where, std::string_view text) override;
    void warning(const rt::Where& where, std::string_view text) override;
    void error(const rt::Where& where, std::string_view text) override;

    // For stderr, as it is.
    void tell(std::string_view text);
    void releaseHeldMessages();
    void dropHeldMessages() { held_.clear(); }

    // On stderr, and on stdout.
    [[nodiscard]] bool hasColour() const { return colour_; }
    [[nodiscard]] bool hasColourInResults() const { return colourInResults_; }

    void beQuiet() { quiet_ = true; }
    [[nodiscard]] bool isQuiet() const { return quiet_; }
    // Whether stderr is a terminal, and so may get what differs from run to run.
    [[nodiscard]] bool isWatched() const { return watched_; }

    // The status is a last line that is written over, and that makes way for all other text.
    [[nodiscard]] bool takesStatus() const { return speaks_ && !quiet_ && redraws_; }
    void showStatus(std::string_view line);
    void clearStatus();

private:
    void postHeldMessages();
    void diagnose(const rt::Where& where, frontend::Severity severity, std::string_view text);

    bool speaks_;
    bool watched_;
    bool redraws_;
    bool colour_;
    bool resultsWatched_;
    bool colourInResults_;
    bool quiet_ = false;
    // Results have left the cursor within a line.
    bool midLine_ = false;
    // Unknown until there is a status to show.
    std::optional<bool> sharedWithPipeline_;
    std::size_t statusWidth_ = 0;
    std::string held_;
    kernel::Spool spool_;
};

} // namespace vsim::cli
