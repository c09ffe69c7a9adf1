// Toy applications for the kernel's tests, and ways to run them.
#pragma once

#include "kernel/run.h"

#include <functional>
#include <string>
#include <vector>

namespace vsim::kernel::test {

// MPI can be initialised only once in a process.
inline World& world() {
    static World instance;
    return instance;
}

inline Bytes bytesOf(std::string_view text) {
    return std::as_bytes(std::span(text));
}

inline std::string textOf(Bytes bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

// An application made of one function. An LP's state is a list of words, empty at first.
class Script : public Application {
public:
    using State = std::vector<std::uint64_t>;

    struct Turn {
        std::uint32_t lp;
        State& state;
        Context& context;
        std::span<const Message> messages;
        Timestamp now;
    };

    using Behaviour = std::function<Step(const Turn&)>;

    Script(std::uint32_t lps, Behaviour behaviour) : lps_(lps), behaviour_(std::move(behaviour)) {}

    [[nodiscard]] std::uint32_t lpCount() const override { return lps_; }
    [[nodiscard]] std::uint32_t workerOf(LpId lp, std::uint32_t workers) const override {
        return static_cast<std::uint32_t>(lp) % workers;
    }
    [[nodiscard]] std::unique_ptr<Lp> makeLp(LpId lp) const override;
    [[nodiscard]] Ticks lookahead(LpId lp) const override;
    [[nodiscard]] std::optional<std::span<const LpId>> receivers(LpId lp) const override;
    [[nodiscard]] bool finishes() const override { return reportsStates; }
    [[nodiscard]] bool mayStop() const override { return stops; }
    [[nodiscard]] bool isClocked() const override { return clocked; }
    FeedBlock nextFeedBlock() override { return feed ? feed(blocksFetched++) : Application::nextFeedBlock(); }
    void commit(const Record& record) override;
    void finish(LpId lp, Bytes report) override;

    // By LP, or empty.
    std::vector<Ticks> lookaheads;
    std::vector<std::vector<LpId>> topology;
    bool reportsStates = false;
    bool stops = true;
    bool clocked = false;

    std::function<void(std::uint32_t lp)> onMake;
    std::function<void(const Record&)> onCommit;
    std::function<FeedBlock(std::uint64_t index)> feed;

    std::uint64_t blocksFetched = 0;
    std::vector<std::string> committed; // as "TICK.DELTA ORIGIN TEXT"
    std::vector<State> finalStates;

private:
    std::uint32_t lps_;
    Behaviour behaviour_;
};

// Up to forty LPs, or thousands for a short time.
enum class Crowd { Few, Thousands };

// LPs that hash all they see and send at random, so that any slip of the kernel changes what they record. The seed
// also draws the shape: the number of LPs, time or deltas alone, the sizes of payloads and states, a feed, a stop,
// lookahead, a topology, final reports.
Script makeTangle(std::uint64_t seed, Crowd crowd = Crowd::Few);

// How many seeds a property test tries. VSIM_DRAWS asks for a longer search.
std::uint64_t draws(std::uint64_t usual);

// Policies drawn at random.
Options drawOptions(std::uint64_t seed);

// Runs the tangle sequentially and with `options`, and expects the same of both.
Statistics expectSameAsSequential(std::uint64_t seed, const Options& options, Crowd crowd = Crowd::Few);

} // namespace vsim::kernel::test
