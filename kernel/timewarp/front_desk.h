// What worker 0 does for all: it hands out the feed, commits records, and gathers the results.
#pragma once

#include "kernel/timewarp/gvt.h"
#include "kernel/timewarp/logbook.h"
#include "kernel/timewarp/workshop.h"

#include <exception>
#include <optional>
#include <string>
#include <vector>

namespace vsim::kernel {

// What a worker has to say at the end of a run.
struct Summary {
    Counts counts;
    std::vector<LogEntry> log;
    std::vector<Traffic> traffic;
    std::string failure; // empty if there was none
    std::vector<neural::Example> trace;
};

class FrontDesk {
public:
    FrontDesk(Application& application, std::uint32_t workers, Workshop& shop, Gvt& gvt)
        : application_(application), shop_(shop), gvt_(gvt), records_(application, shop.pool), summaries_(workers) {}

    // Sees to it that every worker gets the block that serves GVT, and one more to run ahead into.
    void serveFeed();

    RecordQueue& records() { return records_; }

    // By worker.
    std::vector<Summary>& summaries() { return summaries_; }

private:
    void fetchBlock();

    Application& application_;
    Workshop& shop_;
    Gvt& gvt_;
    RecordQueue records_;
    std::vector<Summary> summaries_;
    Timestamp lastBlockStart_;
    Timestamp lastBlockEnd_;
    std::exception_ptr feedFailure_;
};

} // namespace vsim::kernel
