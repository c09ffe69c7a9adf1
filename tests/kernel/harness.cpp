#include "tests/kernel/harness.h"

#include "kernel/sequential.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <random>

namespace vsim::kernel::test {
namespace {

class ScriptedLp final : public Lp {
public:
    ScriptedLp(LpId id, const Script::Behaviour& behaviour)
        : id_(static_cast<std::uint32_t>(id)), behaviour_(behaviour) {}

    Step run(Context& context, std::span<const Message> messages) override {
        return behaviour_({id_, state_, context, messages, context.now()});
    }

    void save(std::vector<std::byte>& out) const override {
        const Bytes bytes = std::as_bytes(std::span(state_));
        out.insert(out.end(), bytes.begin(), bytes.end());
    }

    void restore(Bytes state) override {
        state_.resize(state.size() / sizeof(std::uint64_t));
        if (!state.empty()) std::memcpy(state_.data(), state.data(), state.size());
    }

    void finish(std::vector<std::byte>& out) const override { save(out); }

private:
    std::uint32_t id_;
    const Script::Behaviour& behaviour_;
    Script::State state_;
};

template <typename Value>
Value pick(std::mt19937_64& random, std::initializer_list<Value> values) {
    return values.begin()[random() % values.size()];
}

std::uint64_t mix(std::uint64_t& hash, std::uint64_t value = 0) {
    hash = (hash + value + 0x9E3779B97F4A7C15) * 0xBF58476D1CE4E5B9;
    hash ^= hash >> 29;
    return hash >> 8;
}

struct Tangle {
    Tangle(std::uint64_t tangleSeed, Crowd crowd) : seed(tangleSeed) {
        std::mt19937_64 random(seed);
        lps = pick(random, {1U, 2U, 3U, 5U, 12U, 40U});
        length = 100 + 2000 / lps;
        deltasOnly = random() % 4 == 0;
        largestPayload = pick(random, {1U, 13U, 300U, 100'000U});
        largestState = pick(random, {1U, 8U, 600U});
        if (crowd == Crowd::Thousands) {
            lps = 3100;
            length = 16;
            largestPayload = std::min(largestPayload, 300U);
            largestState = std::min(largestState, 8U);
        }
        feedBlock = pick(random, {0U, 1U, 7U, 60U});
        stopFrom = random() % 3 == 0 ? random() % length : length;
        habitual = random() % 2 == 0;
        finishes = random() % 2 == 0;
        if (!deltasOnly && random() % 3 != 0) {
            const std::uint64_t least = random() % 4 == 0 ? 0 : 1;
            while (lookaheads.size() < lps) lookaheads.push_back((least + random() % 3) * 1'000'000);
        }
        if (random() % 2 == 0) drawTopology(random);
    }

    void drawTopology(std::mt19937_64& random) {
        topology.resize(lps);
        for (std::vector<LpId>& receivers : topology) {
            for (std::uint64_t count = 1 + random() % 3; count > 0; --count)
                receivers.push_back(static_cast<LpId>(random() % lps));
            std::ranges::sort(receivers);
        }
    }

    [[nodiscard]] Timestamp at(std::uint64_t position) const {
        if (position >= length) return Timestamp::never();
        return deltasOnly ? Timestamp{0, static_cast<std::uint32_t>(position)}
                          : Timestamp{position / 2 * 1'000'000, static_cast<std::uint32_t>(position % 2)};
    }

    [[nodiscard]] std::uint64_t positionOf(Timestamp time) const { return time.tick / 1'000'000 * 2 + time.delta; }

    void absorb(const Script::Turn& turn, std::uint64_t& hash) const {
        for (const Message& message : turn.messages) {
            EXPECT_EQ(reinterpret_cast<std::uintptr_t>(message.payload.data()) % 8, 0U);
            mix(hash, static_cast<std::uint32_t>(message.sender));
            mix(hash, std::hash<std::string>()(textOf(message.payload)));
        }
        mix(hash, std::hash<std::string>()(textOf(turn.context.feed())));
        mix(hash, turn.state[hash % turn.state.size()]);
    }

    void send(const Script::Turn& turn, std::uint64_t& hash, bool altered) const {
        const std::uint32_t largest = mix(hash) % 64 == 0 ? largestPayload : std::min(largestPayload, 40U);
        std::string payload(mix(hash) % largest, static_cast<char>(hash));
        if (!payload.empty()) payload.back() = static_cast<char>(mix(hash) + (altered ? 1 : 0));
        const LpId receiver = topology.empty() ? static_cast<LpId>(mix(hash) % lps)
                                               : topology[turn.lp][mix(hash) % topology[turn.lp].size()];
        const std::uint64_t ahead =
            lookaheads.empty() || receiver == LpId{turn.lp} ? 0 : positionOf({lookaheads[turn.lp], 0});
        turn.context.send(receiver, at(positionOf(turn.now) + std::max(ahead, 1 + mix(hash) % 6)), bytesOf(payload));
    }

    Step operator()(const Script::Turn& turn) const {
        if (turn.state.empty()) turn.state = {seed + turn.lp};
        std::uint64_t hash = turn.state[0];
        absorb(turn, hash);
        turn.state.resize(1 + mix(hash) % largestState, hash);
        std::uint64_t plan = habitual && mix(hash) % 16 != 0 ? turn.lp * length + positionOf(turn.now) : mix(hash);
        for (std::uint64_t count = mix(plan) % 7 / 3; count > 0; --count) send(turn, plan, mix(hash) % 32 == 0);
        for (std::uint64_t count = mix(hash) % 3; count > 0; --count)
            turn.context.record(mix(hash) % 3 * lps + turn.lp, bytesOf(std::to_string(hash >> hash % 64)));
        if (positionOf(turn.now) >= stopFrom && mix(hash) % 8 == 0) turn.context.stop(lps + turn.lp, bytesOf("stop"));

        const std::uint64_t instructions = mix(hash) % 50 == 0 ? std::uint64_t{1} << mix(hash) % 32 : 0;
        const auto events = static_cast<std::uint32_t>(mix(hash) % 40);
        const std::uint64_t pause = mix(plan) % 30 == 0 ? 80 : 1 + mix(plan) % 8;
        turn.state[0] = hash;
        return {.wake = at(positionOf(turn.now) + pause),
                .events = events,
                .work = events + 1,
                .abandoned = instructions > turn.context.budget().value_or(instructions)};
    }

    std::uint64_t seed;
    std::uint32_t lps;
    std::uint64_t length;
    bool deltasOnly;
    std::uint32_t largestPayload;
    std::uint32_t largestState;
    std::uint32_t feedBlock;
    std::uint64_t stopFrom;
    bool finishes;
    std::vector<Ticks> lookaheads;
    std::vector<std::vector<LpId>> topology;
    bool habitual; // what an LP sends and when it wakes seldom depend on what it has seen, so lazy cancellation hits
};

} // namespace

std::unique_ptr<Lp> Script::makeLp(LpId lp) const {
    if (onMake) onMake(static_cast<std::uint32_t>(lp));
    return std::make_unique<ScriptedLp>(lp, behaviour_);
}

Ticks Script::lookahead(LpId lp) const {
    return lookaheads.empty() ? 0 : lookaheads[static_cast<std::uint32_t>(lp)];
}

std::optional<std::span<const LpId>> Script::receivers(LpId lp) const {
    if (topology.empty()) return std::nullopt;
    return topology[static_cast<std::uint32_t>(lp)];
}

void Script::finish(LpId lp, Bytes report) {
    EXPECT_EQ(static_cast<std::uint32_t>(lp), finalStates.size());
    State& state = finalStates.emplace_back(report.size() / sizeof(std::uint64_t));
    std::ranges::copy(report, std::as_writable_bytes(std::span(state)).begin());
}

void Script::commit(const Record& record) {
    if (onCommit) onCommit(record);
    committed.push_back(
        fmt::format("{}.{} {} {}", record.time.tick, record.time.delta, record.origin, textOf(record.payload)));
}

Script makeTangle(std::uint64_t seed, Crowd crowd) {
    const Tangle tangle(seed, crowd);
    Script script(tangle.lps, tangle);
    script.lookaheads = tangle.lookaheads;
    script.topology = tangle.topology;
    script.reportsStates = tangle.finishes;
    script.stops = tangle.stopFrom < tangle.length;
    if (tangle.feedBlock == 0) return script;
    script.feed = [tangle](std::uint64_t index) {
        return FeedBlock{tangle.at((index + 1) * tangle.feedBlock),
                         std::vector(index % 50, static_cast<std::byte>(index))};
    };
    return script;
}

std::uint64_t draws(std::uint64_t usual) {
    const char* asked = std::getenv("VSIM_DRAWS");
    return asked ? std::stoull(asked) : usual;
}

Options drawOptions(std::uint64_t seed) {
    std::mt19937_64 random(~seed);
    Options options{.sync = Sync::Optimistic};
    options.checkpoint = pick(random, {"dynamic", "1", "3", "50", "lin", "palaniswamy", "fleischmann"});
    options.scheduler = pick(random, {"ltsf", "ltsf", "round-robin"});
    options.cancellation = pick(random, {"dynamic", "aggressive", "lazy"});
    options.flow = pick(random, {"bounded", "bounded:1", "token"});
    if (random() % 3 == 0) options.memoryLimit = pick(random, {1U, 20'000U, 300'000U, 4'000'000U});
    options.throttle = pick(random, {"adaptive", "adaptive", "none", "window:0", "window:5000000"});
    if (random() % 2 == 0)
        options.throttle = pick(random, {"bounded:1", "bounded:3000000", "risk-free", "buckets", "breathing:1",
                                         "breathing:20", "resync:300", "resync:50us", "penalty", "blocking", "cost",
                                         "channel", "forecast", "elastic", "memory", "memory:1K", "neural", "neural"});
    if (random() % 5 == 0) options.stopTime = random() % 80 * 1'000'000;
    options.balance =
        pick(random, {"auto", "off", "cluster", "utilization", "slowest:2000000", "random:1", "random:1", "random"});
    options.costs.migrate = pick(random, {0.0, 30.0, 1000.0});
    return options;
}

Statistics expectSameAsSequential(std::uint64_t seed, const Options& options, Crowd crowd) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    Script actual = makeTangle(seed, crowd);
    Statistics statistics = run(actual, options, world());
    Script expected = makeTangle(seed, crowd);
    const Statistics reference = runSequentially(expected, options);
    EXPECT_EQ(statistics.ending, reference.ending);
    if (world().rank() != 0) return statistics;
    EXPECT_TRUE(actual.committed == expected.committed);
    EXPECT_TRUE(actual.finalStates == expected.finalStates);
    EXPECT_EQ(statistics.total.eventsCommitted, reference.total.eventsCommitted);
    return statistics;
}

} // namespace vsim::kernel::test
