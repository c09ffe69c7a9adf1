// The report that --html writes: one file, with no script, that fetches nothing.
#pragma once

#include "tools/vsim/report/charts.h"
#include "tools/vsim/report/figures.h"

namespace vsim::cli::report {

// One configuration.
struct Entry {
    std::string label;
    // Entries of one family differ only in their number of workers, and are joined by a line.
    std::string family;
    // Null if it did not run to its end.
    const Figures* figures = nullptr;
    std::optional<double> speedup;
    // Why it has no figures.
    std::string absence;
    // Its line of the table.
    std::vector<std::string> cells;
};

// Any of its texts may hold any bytes.
struct Page {
    std::string title;
    std::string command;
    std::vector<std::string> notes;
    std::vector<std::string> headings;
    // So many columns, from the left, hold names and not numbers.
    std::size_t namedColumns = 0;
    std::vector<Entry> entries;
    // Further bars for each entry, if any.
    Heading extra;
    std::vector<Panel> extraPanels;
};

std::string html(const Page& page);

// The page of a single run. `command` is what made it.
std::string htmlOfRun(const Figures& figures, const std::string& command, bool interrupted);

} // namespace vsim::cli::report
