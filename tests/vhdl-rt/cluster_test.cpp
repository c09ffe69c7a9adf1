#include "tests/vhdl-rt/bench.h"
#include "tests/vhdl-rt/reference_simulator.h"
#include "vhdl-rt/cluster/calendar.h"
#include "vhdl-rt/run/delta_graph.h"

#include <gmock/gmock.h>

#include <random>

namespace vsim::rt::testing {
namespace {

using ::testing::HasSubstr;

// Every kind of gate and of delay, with feedback, buses and derived clocks, and never settled when it is sampled.
class RandomDesign : public Bench {
public:
    explicit RandomDesign(std::uint32_t seed) : random_(seed) {
        nets_ = {input("clk"), input("a"), input("b"), input("c")};
        const auto inputs = static_cast<std::uint32_t>(nets_.size());
        for (std::uint32_t count = 5 + below(30); count != 0; --count) nets_.push_back(net(logic::zero + below(2)));
        for (std::uint32_t index = inputs; index < nets_.size(); ++index) {
            output(fmt::format("o{}", index), nets_[index]);
            if (below(6) != 0) {
                addGate(nets_[index], index);
                continue;
            }
            const std::vector<NetId> drivers{net(logic::z, true), net(logic::one, true)};
            for (const NetId driver : drivers) addGate(driver, index);
            design.junctions.push_back({nets_[index], drivers, builder.intern(logic::tabulate(logic::resolve))});
        }
    }

    std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(random_() % bound); }

    Placement scatter(std::uint32_t workers) {
        Placement placement;
        for (std::uint32_t count = 2 + below(12); count != 0; --count) placement.workerOf.push_back(below(workers));
        while (placement.clusterOf.size() < design.gates.size())
            placement.clusterOf.push_back(below(placement.workerOf.size()));
        for (Element gate = 0; gate < design.gates.size(); ++gate) {
            const ClusterId cluster = below(placement.workerOf.size());
            const bool elsewhere = placement.workerOf[cluster] != placement.workerOf[placement.clusterOf[gate]];
            if (elsewhere && below(2) == 0) placement.copies.emplace_back(gate, cluster);
        }
        return placement;
    }

private:
    // Only earlier nets may be read without delay, so that every time step ends.
    void addGate(NetId out, std::uint32_t earlier) {
        const bool feedback = below(3) == 0;
        const Timing timing = below(2) == 0 ? Timing{Delay::inertial(2)} : Timing{delay(feedback), delay(feedback)};
        const Cell cell = randomCell(static_cast<std::uint8_t>(timing.size()));
        std::vector<NetId> in(cell.inputCount);
        for (NetId& pin : in) pin = nets_[below(feedback ? nets_.size() : earlier)];
        if (cell.kind == Cell::Kind::FlipFlop && below(2) == 0) in.front() = nets_.front();
        gate(builder.intern(cell), timing, out, in);
    }

    Delay delay(bool positive) {
        const std::uint64_t after = below(7) + (positive ? 1 : 0);
        return {after, below(2) == 0 ? after : below(after + 1)};
    }

    Cell randomCell(std::uint8_t delays) {
        const std::uint32_t kind = below(6);
        const auto function = static_cast<GateFunction>(below(6));
        Cell cell =
            design.cells[indexOf(kind == 0 ? builder.flipFlopCell() : builder.gateCell(function, 1 + below(6)))];
        for (std::uint8_t& index : cell.delayOf) index = below(delays);
        if (kind == 1) {
            cell.kind = Cell::Kind::FlipFlop;
            cell.edges = logic::edgesWhere(logic::falls);
        } else if (kind == 2) {
            cell.kind = Cell::Kind::Machine;
            while (cell.sensitive.size() < cell.inputCount) cell.sensitive.push_back(below(4) != 0);
            cell.machine.digits = {{0}, {cell.result}};
            cell.machine.moves.resize(3 * levelCount * levelCount);
            for (Machine::Move& move : cell.machine.moves) {
                move.next = below(3);
                move.value = below(4) == 0 ? below(levelCount) : logic::zero + below(2);
                move.delay = below(4) == 0 ? Machine::noAssignment : below(delays);
            }
        }
        return cell;
    }

    std::mt19937 random_;
    std::vector<NetId> nets_;
};

TEST(Clusters, AgreeWithThePlainSimulationCycleHoweverTheyAreCutAndRolledBack) {
    std::uint64_t rollbacks = 0;
    for (std::uint32_t seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(seed);
        RandomDesign bench(seed);
        const Harness harness = makeHarness(bench.design, {{4 + bench.below(20)}, {{"clk"}}});
        const auto rows = [&] { return randomRows(bench.design, harness, 40, seed); };
        const ReferenceSimulator reference(bench.design, harness, *rows());

        const Result whole = bench.run(harness, *rows(), bench.oneCluster());
        ASSERT_EQ(whole.out, reference.out);
        ASSERT_EQ(whole.counts.eventsCommitted, reference.events);

        const Result cut =
            bench.run(harness, *rows(), bench.scatter(3),
                      {.machine = 3, .machineSeed = seed, .checkpoint = std::to_string(1 + bench.below(9))});
        ASSERT_EQ(cut.out, whole.out);
        ASSERT_EQ(cut.err, whole.err);
        ASSERT_EQ(cut.counts.eventsCommitted, reference.events);
        rollbacks += cut.counts.rollbacks;
    }
    EXPECT_GT(rollbacks, 1000);
}

Result runInverter(kernel::Ticks delay, kernel::Ticks period) {
    Bench bench;
    const NetId out = bench.net();
    bench.gate(bench.builder.gateCell(GateFunction::Not, 1), {Delay::inertial(delay)}, out, {bench.input("a")});
    bench.output("y", out);
    const Harness harness = makeHarness(bench.design, {{period}});
    return bench.run(harness, *randomRows(bench.design, harness, 10, 1), bench.oneCluster());
}

TEST(Clusters, WarnOnceIfGatesStillSwitchAtASample) {
    EXPECT_EQ(runInverter(50, 100).err, "");
    EXPECT_THAT(runInverter(51, 100).err,
                ::testing::StartsWith("0:0: warning: gates are still switching when the outputs are sampled, first at "
                                      "50fs; try a longer --period than 100fs\n0:0: note: outputs are X"));
}

// A ring of three zero-delay gates that oscillates while `enable` is 1, behind a latch that is a loop but settles.
struct Ring : Bench {
    Ring() {
        const NetId enable = input("enable");
        const NetId held = net(logic::zero);
        const std::array<NetId, 3> ring{net(logic::one), net(logic::zero), net(logic::one)};
        gate(builder.gateCell(GateFunction::Or, 2), {{}}, held, {enable, held});
        gate(builder.gateCell(GateFunction::Nand, 2), {{}}, ring[0], {held, ring[2]});
        gate(builder.gateCell(GateFunction::Not, 1), {{}}, ring[1], {ring[0]});
        gate(builder.gateCell(GateFunction::Not, 1), {{}}, ring[2], {ring[1]});
        design.nets[indexOf(enable)].initial = logic::zero;
        output("y", ring[2]);
    }
};

TEST(DeltaLimit, NamesTheLoopThatOscillatesWhereverItIsCut) {
    const Ring ring;
    const Harness harness = makeHarness(ring.design, {});
    const Result whole = ring.run(harness, *randomRows(ring.design, harness, 20, 1), ring.oneCluster());
    EXPECT_EQ(whole.verdict, Verdict::Broke);
    EXPECT_THAT(whole.err, HasSubstr("delta limit of 10004"));
    EXPECT_THAT(whole.err, ::testing::ContainsRegex("n[234] -> n[234] -> n[234] -> n[234]\n"));

    const Result cut =
        ring.run(harness, *randomRows(ring.design, harness, 20, 1), {{0, 1, 2, 3}, {0, 1, 0, 1}}, {.machine = 2});
    EXPECT_EQ(cut.out, whole.out);
    EXPECT_EQ(cut.err, whole.err);
}

TEST(DeltaLimit, GrowsWithAChainTooDeepForRecursion) {
    constexpr std::uint32_t length = 200'000;
    Bench bench;
    NetId last = bench.input("a");
    for (std::uint32_t count = 0; count < length; ++count) {
        const NetId next = bench.net(logic::u, true);
        bench.gate(bench.builder.gateCell(GateFunction::Not, 1), {{}}, next, {std::exchange(last, next)});
    }
    std::ranges::reverse(bench.design.gates);
    EXPECT_EQ(DeltaGraph(bench.design).depth(), length);
}

TEST(Calendar, KeepsABucketOnlyWhileATimeoutIsLeftInIt) {
    Calendar calendar;
    const kernel::Timestamp time{100, 0};
    calendar[calendar.at(time)].timeouts = {1, 2};
    calendar.cancelTimeout(time, 1);
    EXPECT_THAT(calendar[calendar.at(time)].timeouts, ::testing::ElementsAre(2));
    calendar.cancelTimeout(time, 2);
    EXPECT_TRUE(calendar.pending().empty());
}

} // namespace
} // namespace vsim::rt::testing
