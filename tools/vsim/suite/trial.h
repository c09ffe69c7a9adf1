// Runs one case in a child process, and judges it.
#pragma once

#include "tools/vsim/suite/case.h"
#include "tools/vsim/suite/comparison.h"
#include "tools/vsim/suite/messages.h"
#include "tools/vsim/system/text.h"

namespace vsim::cli::suite {

class Trial {
public:
    // The case must have a time limit.
    explicit Trial(const Case& tried);
    Trial(const Trial&) = delete;
    Trial& operator=(const Trial&) = delete;

    // Null if the case could not start.
    [[nodiscard]] Child* child() { return child_ ? &*child_ : nullptr; }
    [[nodiscard]] bool isOver() const { return !child_ || child_->ending(); }

    // Once it is over.
    Result judge();

private:
    template <class Action>
    void compare(Action action);
    [[nodiscard]] Result judgeEnding(const Child::Ending& ending) const;
    [[nodiscard]] Result judgeChecks() const;

    const Case& case_;
    std::optional<Comparison> comparison_;
    // What is wrong with the case's own files.
    std::optional<std::string> fault_;
    Messages messages_;
    LineSplitter outputLines_;
    LineSplitter messageLines_;
    std::string statistics_;
    std::optional<Child> child_;
};

} // namespace vsim::cli::suite
