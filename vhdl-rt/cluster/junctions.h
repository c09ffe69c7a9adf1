// Computes resolved, converted and implicit signals in the step in which their sources change, before any reader runs.
#pragma once

#include "vhdl-rt/cluster/nets.h"
#include "vhdl-rt/cluster/source_reader.h"

#include <queue>
#include <set>

namespace vsim::rt {

class Junctions {
public:
    Junctions(Blueprint& blueprint, Nets& nets);

    Course settle(kernel::Context& context) { return locals_.empty() ? Course::GoesOn : settleTouched(context); }

    // When a 'stable or a 'quiet next turns true.
    [[nodiscard]] kernel::Timestamp next() const {
        return deadlines_.empty() ? kernel::Timestamp::never() : deadlines_.begin()->first;
    }

    void save(StateWriter& out) const;
    void restore(StateReader& in);

private:
    struct LocalJunction {
        // Indexes Design::junctions.
        std::uint32_t index = 0;
        Local output = 0;
        bool owned = false;
        bool queued = false;
        // Whether a source has touched it in this step.
        bool disturbed = false;
        kernel::Timestamp deadline = kernel::Timestamp::never();
        std::vector<Local> sources;
        SourceReader::Slots slots;
    };

    Course settleTouched(kernel::Context& context);
    void enqueue(std::uint32_t index);
    void updateImplicit(std::uint32_t index, kernel::Timestamp now);
    Course update(const LocalJunction& local);
    void gatherArguments(const LocalJunction& local);
    Course call(const LocalJunction& junction);

    const Design& design_;
    Nets& nets_;
    Triggers triggers_;
    // In the design's order, so each comes after those that it reads.
    std::vector<LocalJunction> locals_;
    std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> queue_;
    // Each with an index into locals_.
    std::set<std::pair<kernel::Timestamp, std::uint32_t>> deadlines_;

    // Only where a junction has a function. These are pure, so its arena is no part of the state.
    std::unique_ptr<SourceReader> runner_;
    std::vector<std::int64_t> arguments_;
};

} // namespace vsim::rt
