#include "vhdl-rt/run/profile.h"

#include "vhdl-rt/cluster/blueprint.h"
#include "vhdl-rt/cluster/cluster.h"
#include "vhdl-rt/cluster/records.h"
#include "vhdl-rt/vectors/block.h"
#include "vhdl-rt/waves/changes.h"

#include <algorithm>

namespace vsim::rt {
namespace {

// Stands in for the kernel. With its budget every step is speculative, so none may wait for input or run for ever.
class TrialRun final : public kernel::Context {
public:
    TrialRun(const Design& design, const Trial& trial, kernel::Timestamp counted)
        : trial_(trial), counted_(counted), profile_{std::vector<std::uint32_t>(design.nets.size())} {
        StateWriter block(block_);
        block.put(BlockHeader{.rows = trial.rows});
        block.putAll(trial.inputs);
    }

    Profile run(Cluster& cluster) && {
        constexpr std::uint64_t workOfStep = 8;
        const kernel::Timestamp end =
            trial_.harness ? trial_.harness->schedule.start(trial_.rows) : kernel::Timestamp::never();
        for (std::uint64_t work = 0; now_ < end && work < trial_.mostWork && !stopped_;) {
            const kernel::Step step = cluster.run(*this, {});
            if (step.abandoned) break;
            work += step.work + workOfStep;
            if (now_ > counted_) ++profile_.steps;
            now_ = step.wake;
        }
        return std::move(profile_);
    }

private:
    void send(kernel::LpId /*to*/, kernel::Timestamp /*at*/, kernel::Bytes /*payload*/) override {}
    void stop(std::uint64_t /*origin*/, kernel::Bytes /*payload*/) override { stopped_ = true; }
    kernel::Bytes feed() override { return block_; }
    std::optional<std::uint64_t> budget() override { return trial_.mostWork; }

    void record(std::uint64_t origin, kernel::Bytes payload) override {
        if (now_ <= counted_) return;
        const RecordKind kind = Origin::unpack(origin).kind;
        if (kind == RecordKind::Sample) ++profile_.rows;
        if (kind == RecordKind::Waves)
            changes::forEach(payload, [&](NetId net, std::int64_t /*value*/) { ++profile_.changes[indexOf(net)]; });
    }

    const Trial& trial_;
    kernel::Timestamp counted_;
    Profile profile_;
    std::vector<std::byte> block_;
    bool stopped_ = false;
};

} // namespace

std::optional<Profile> profile(const Design& design, const Trial& trial) {
    if (std::ranges::any_of(design.processes, &Process::shares)) return {};
    constexpr std::uint32_t shareSettling = 8;
    const kernel::Timestamp counted =
        trial.harness ? trial.harness->schedule.start(trial.rows / shareSettling) : kernel::Timestamp{};
    const Watchlist everything{{.from = counted.tick}, std::vector<bool>(design.nets.size(), true)};
    const Circuit circuit(design, trial.harness, &everything, {std::vector<ClusterId>(elementCount(design)), {0}},
                          {.deltaLimit = kernel::Timestamp::lastDelta - 1});
    Blueprint blueprint(circuit, 0);
    Cluster cluster(blueprint);
    return TrialRun(design, trial, counted).run(cluster);
}

} // namespace vsim::rt
