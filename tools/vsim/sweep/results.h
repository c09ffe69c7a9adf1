// The outcomes of a sweep as a table, and as JSON, CSV and HTML. There is an outcome for each configuration.
#pragma once

#include "tools/vsim/sweep/outcome.h"
#include "tools/vsim/sweep/plan.h"

namespace vsim::cli::sweep {

// Its lines can be printed one by one, as the runs end.
class Table {
public:
    explicit Table(const Plan& plan);

    [[nodiscard]] std::string heading() const;
    [[nodiscard]] std::string line(std::size_t index, const Outcome& outcome) const;

private:
    [[nodiscard]] std::string aligned(std::span<const std::string> cells) const;

    const Plan& plan_;
    std::vector<std::size_t> widths_;
};

struct Results {
    [[nodiscard]] std::string json() const;
    [[nodiscard]] std::string csv() const;
    [[nodiscard]] std::string html() const;

    std::string command;
    const Plan& plan;
    std::span<const Outcome> outcomes;
};

} // namespace vsim::cli::sweep
