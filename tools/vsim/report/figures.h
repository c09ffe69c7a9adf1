// What a report or a sweep needs of one run, read from its --stats. The size does not grow with the number of workers.
#pragma once

#include "kernel/statistics.h"

#include <string>

namespace vsim::cli::report {

using Grid = std::vector<std::vector<double>>;

struct Moment {
    double time = 0;
    double gvt = 0;
    std::optional<double> window;
    double efficiency = 1;
    // The mean of each band.
    std::vector<double> load;
};

struct Figures {
    // There are none if `json` is not what --stats writes.
    static std::optional<Figures> read(std::string_view json);

    // The share of the executed events that committed.
    [[nodiscard]] double efficiency() const;
    // Such as "3" or "4-7".
    [[nodiscard]] std::string bandName(std::size_t band) const;

    std::string sync;
    std::size_t workers = 0;
    // A model has no nets, and its own unit of time.
    bool isCircuit = false;
    double seconds = 0;
    std::optional<kernel::MachineStatistics> machine;
    std::uint64_t committed = 0;
    std::uint64_t executed = 0;
    std::uint64_t rollbacks = 0;
    std::uint64_t messages = 0;
    std::uint64_t antiMessages = 0;
    std::uint64_t migrations = 0;
    kernel::TimeSpent time;

    // Many workers are shown in bands of so many neighbours.
    std::size_t bandWidth = 1;
    std::vector<kernel::TimeSpent> timeByBand;
    // Messages, by the band of the sender and then of the receiver.
    Grid traffic;
    std::vector<Moment> series;
};

} // namespace vsim::cli::report
