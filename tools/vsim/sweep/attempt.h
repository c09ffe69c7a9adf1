// One run of a sweep as a child process, and what is kept of it.
#pragma once

#include "tools/vsim/report/figures.h"
#include "tools/vsim/suite/messages.h"
#include "tools/vsim/system/child.h"
#include "tools/vsim/system/digest.h"
#include "tools/vsim/system/text.h"

namespace vsim::cli::sweep {

// What no kernel option may change.
struct Output {
    Digest results;
    Digest reports;
    int status = 0;

    // Such as "stdout and reports". Empty if there is none.
    [[nodiscard]] std::string differenceFrom(const Output& other) const;
};

struct Sample {
    Child::Ending ending;
    Output output;
    std::optional<report::Figures> figures;
    // The lines of stderr that would explain a failure.
    std::vector<std::string> messages;
};

class Attempt {
public:
    Attempt(std::vector<std::string> command, Seconds timeLimit);

    Child& child() { return child_; }
    // Once the child has ended.
    Sample finish();

private:
    Child::Launch launchOf(std::vector<std::string> command, Seconds timeLimit);
    void hear(std::string_view line);

    Output output_;
    std::string statistics_;
    suite::Messages messages_{{}};
    LineSplitter lines_;
    Child child_;
};

} // namespace vsim::cli::sweep
