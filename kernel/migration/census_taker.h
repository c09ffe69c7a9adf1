// Turns the answers of all workers into a census. Only worker 0 has one.
#pragma once

#include "kernel/migration/survey.h"
#include "kernel/options.h"

namespace vsim::kernel {

class CensusTaker {
public:
    CensusTaker(const Application& application, std::uint32_t workers, const Options& options);

    [[nodiscard]] bool isOpen() const { return open_; }
    [[nodiscard]] bool isComplete() const { return open_ && answers_ == workers_.size(); }

    // Returns the time up to which the workers are to count their backlog.
    Timestamp open(const Moment& moment);
    void add(const Answer& answer);
    Census& close();

private:
    void measureMoves();

    std::optional<MachineCosts> costs_;
    Census census_;
    bool open_ = false;
    std::size_t answers_ = 0;
    // As last read.
    std::vector<WorkerReading> workers_;
    std::vector<LpReading> lps_;
    Removals removals_;
    std::optional<double> timePerBulk_;
};

} // namespace vsim::kernel
