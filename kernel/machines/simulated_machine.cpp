// Any number of processors on one thread. The one whose virtual clock is earliest polls its worker, and is then
// charged for what the worker did. Nothing depends on real time, so a run repeats exactly.
#include "kernel/core/stopwatch.h"
#include "kernel/machines/machines.h"
#include "kernel/transport/backlog.h"
#include "kernel/transport/ring.h"

#include <bit>
#include <cmath>
#include <deque>
#include <map>
#include <random>
#include <set>
#include <unordered_map>
#include <utility>

namespace vsim::kernel {
namespace {

constexpr double forever = std::numeric_limits<double>::infinity();
constexpr std::uint64_t mostFreePolls = 256;
// After so many, they are more than the first steps of a processor's LPs.
constexpr std::uint64_t endlessFreePolls = 64 * mostFreePolls;

struct Parcel {
    PacketHeader header;
    Buffer body;
    std::uint32_t sender;
    double sendersCost; // up to and including this send

    // How far GVT may go until the parcel has been received.
    [[nodiscard]] Timestamp floor() const {
        if (header.kind > PacketKind::Migrant) return Timestamp::never();
        Bytes bytes = body;
        return justBefore(takeFront<Address>(bytes).id.due());
    }
};

// From one processor to another. It has as much room as a ring between threads. What exceeds that travels all the
// same, but its send is unfinished until the receiver has caught up.
struct Channel {
    double lastArrival = 0;
    std::size_t bytes = 0; // sent and not received
    std::size_t unfinishedSends = 0;
    Backlog backlog;
};

double slownessOf(std::uint32_t processor, const Options& options) {
    const auto found = std::ranges::find(options.slowProcessors, processor, &SlowProcessor::index);
    return found == options.slowProcessors.end() ? 1 : found->factor;
}

// What a worker sends and contributes stays here until the machine knows when that happened.
struct Processor final : Link {
    Processor(std::uint32_t index, Application& application, const Options& options, Atlas& atlas)
        : index(index), costs(options.costs), slowness(slownessOf(index, options)),
          worker(index, application, options, atlas, *this) {}

    [[nodiscard]] Pace pace() const override { return {.perPoll = 1, .perRound = 0}; }

    // A step takes its time after the poll in which it runs.
    [[nodiscard]] double now() const override { return clock; }
    void wakeAt(double time) override { alarm = std::min(alarm, std::max(time, std::nextafter(clock, forever))); }

    void send(const PacketHeader& header, Bytes head, Bytes tail) override {
        Buffer body(head.size() + tail.size());
        std::ranges::copy(tail, std::ranges::copy(head, body.begin()).out);
        if (header.kind == PacketKind::Message || header.kind == PacketKind::NullMessage ||
            header.kind == PacketKind::Forecast)
            sendingCost += costs.send;
        if (header.kind == PacketKind::AntiMessage) sendingCost += costs.cancel;
        if (header.kind == PacketKind::Migrant) sendingCost += costs.migrate;
        if (header.kind == PacketKind::Token && outgoing.empty()) chargeBroadcast();
        outgoing.push_back({header, std::move(body), index, costSoFar()});
    }

    // Once for all its copies.
    void chargeBroadcast() {
        const std::uint64_t sent = worker.shop().counts.messagesSent;
        sendingCost += costs.send * static_cast<double>(1 + sent - std::exchange(messagesBroadcast, sent));
    }

    [[nodiscard]] double costSoFar() const {
        return sendingCost + costs.event * worker.shop().charge + Sampler::savingCost(costs, worker.shop().bytesSaved);
    }

    void flush() override {}
    [[nodiscard]] std::size_t unfinishedSends() const override { return unfinished; }

    std::optional<Packet> receive() override {
        if (incoming.empty() || incoming.begin()->first > clock) return std::nullopt;
        received.push_back(std::move(incoming.extract(incoming.begin()).mapped()));
        return Packet{received.back().header, received.back().body};
    }

    void contribute(const Report& report) override { contribution = report; }

    std::optional<Report> reduced() override {
        if (resultArrives > clock) return std::nullopt;
        resultArrives = forever;
        return result;
    }

    // After bytes have been added to a channel of this processor, or `arrived` at its other end.
    void update(Channel& channel, std::size_t arrived) {
        const auto excess = [&] { return channel.bytes - std::min(channel.bytes, Ring::capacity); };
        const std::size_t offered = excess();
        channel.bytes -= arrived;
        unfinished -= channel.unfinishedSends;
        channel.unfinishedSends = channel.backlog.update(offered, offered - excess());
        unfinished += channel.unfinishedSends;
    }

    // When the worker should next be polled.
    [[nodiscard]] double wake() const { return busy && !worker.done() ? clock : nextNews(); }

    [[nodiscard]] double nextNews() const {
        if (worker.done()) return forever;
        return std::max(clock, std::min({alarm, resultArrives, incoming.empty() ? forever : incoming.begin()->first}));
    }

    std::uint32_t index;
    const MachineCosts& costs;
    double slowness;
    double clock = 0;
    double sendingCost = 0;
    std::uint64_t messagesBroadcast = 0;
    double charged = 0; // before jitter
    double worked = 0;  // the time that those charges took
    bool busy = true;
    std::uint64_t freePolls = 0; // in a row, that kept it busy and took no time
    bool awaitsGvt = false;
    std::vector<Parcel> outgoing;
    std::multimap<double, Parcel> incoming; // by time of arrival; equal times keep their order
    std::vector<Parcel> received;
    std::unordered_map<std::uint32_t, Channel> channels; // by receiver
    std::size_t unfinished = 0;
    std::optional<Report> contribution;
    Report result;
    double resultArrives = forever;
    double alarm = forever;
    Worker worker;
};

// GVT as one who sees the whole machine at once knows it. A step counts until its processor has been charged for it.
class ExactGvt {
public:
    explicit ExactGvt(std::uint32_t processors) : floors_(processors) {}

    [[nodiscard]] Timestamp value() const { return value_; }

    // Returns whether GVT has risen.
    bool beforePoll(std::uint32_t index, Timestamp floor) {
        floors_.set(index, floor);
        floor_ = floor;
        const Timestamp least =
            std::min(floors_.first().time, inTransit_.empty() ? Timestamp::never() : *inTransit_.begin());
        return least > std::exchange(value_, std::max(value_, least));
    }

    void afterPoll(std::uint32_t index, Processor& processor) {
        floor_ = std::min(floor_, processor.worker.floor());
        for (const Parcel& parcel : processor.received) {
            inTransit_.erase(inTransit_.find(parcel.floor()));
            floor_ = std::min(floor_, parcel.floor());
        }
        floors_.set(index, floor_);
        for (const Parcel& parcel : processor.outgoing) inTransit_.insert(parcel.floor());
    }

private:
    Agenda floors_;
    std::multiset<Timestamp> inTransit_;
    Timestamp floor_; // of the processor being polled
    Timestamp value_;
};

class SimulatedMachine {
public:
    SimulatedMachine(Application& application, const Options& options)
        : costs_(options.costs), atlas_(application, *options.machine, false), wakes_(*options.machine) {
        if (options.machineSeed) random_.emplace(*options.machineSeed);
        for (std::uint32_t index = 0; index < *options.machine; ++index)
            processors_.emplace_back(index, application, options, atlas_).worker.load();
        if (costs_.gvt == 0 && options.sync != Sync::Conservative && !processors_.front().worker.passesToken())
            exact_.emplace(*options.machine);
    }

    Statistics run() {
        const Stopwatch stopwatch;
        for (std::size_t running = processors_.size(); running > 0;) {
            const auto [wake, index] = wakes_.first();
            const auto now = std::bit_cast<double>(wake.tick);
            if (now == forever) throw std::logic_error("every processor of the simulated machine waits for another");
            poll(index, now);
            running -= processors_[index].worker.done() ? 1 : 0;
        }
        Statistics statistics = gatherStatistics();
        statistics.seconds = stopwatch.seconds();
        return statistics;
    }

private:
    void poll(std::uint32_t index, double now) {
        Processor& processor = processors_[index];
        processor.clock = now;
        processor.alarm = forever;
        if (exact_) tellGvt(index, now);
        processor.busy = processor.worker.poll();
        if (exact_) exact_->afterPoll(index, processor);
        acknowledge(index, now);
        dispatch(processor);
        charge(processor, processor.costSoFar());
        if (const auto report = std::exchange(processor.contribution, std::nullopt)) reduce(*report, processor.clock);
        processor.freePolls = processor.busy && processor.clock == now ? processor.freePolls + 1 : 0;
        if (processor.freePolls != 0 && processor.freePolls % mostFreePolls == 0) letOthersCatchUp(processor);
        if (exact_ && !processor.busy && !std::exchange(processor.awaitsGvt, true)) awaitingGvt_.push_back(index);
        schedule(index);
    }

    // Steps that cost nothing would otherwise run on for ever, while no time passes for anyone else. Nor does it pass
    // if several such processors wait only for each other.
    void letOthersCatchUp(Processor& processor) {
        double next = forever;
        for (const Processor& each : processors_) {
            const bool waits = &each == &processor || each.freePolls >= endlessFreePolls;
            next = std::min(next, waits ? each.nextNews() : each.wake());
        }
        processor.clock = std::nextafter(next == forever ? processor.clock : std::max(processor.clock, next), forever);
    }

    void tellGvt(std::uint32_t index, double now) {
        Worker& worker = processors_[index].worker;
        if (exact_->beforePoll(index, worker.floor())) {
            for (const std::uint32_t idle : awaitingGvt_) {
                processors_[idle].awaitsGvt = false;
                rouse(idle, now);
            }
            awaitingGvt_.clear();
        }
        worker.learnGvt(exact_->value());
    }

    void rouse(std::uint32_t index, double now) {
        Processor& processor = processors_[index];
        if (processor.worker.done()) return;
        processor.clock = std::max(processor.clock, now);
        processor.busy = true;
        schedule(index);
    }

    void charge(Processor& processor, double costSoFar) {
        const double time = processor.slowness * jittered(costSoFar - std::exchange(processor.charged, costSoFar));
        processor.clock += time;
        processor.worked += time;
    }

    // From half to one and a half times the cost. The standard's distributions differ between libraries.
    double jittered(double cost) {
        return random_ ? cost * (0.5 + static_cast<double>((*random_)() >> 11) * 0x1p-53) : cost;
    }

    // Each parcel leaves once it has been paid for, so an anti-message does not wait for the step that follows it.
    void dispatch(Processor& sender) {
        for (Parcel& parcel : sender.outgoing) {
            charge(sender, parcel.sendersCost);
            const std::uint32_t receiver = parcel.header.worker;
            Channel& channel = sender.channels[receiver];
            channel.lastArrival = std::max(channel.lastArrival, sender.clock + jittered(costs_.latency));
            channel.bytes += parcel.body.size();
            lastArrival_ = std::max(lastArrival_, channel.lastArrival);
            processors_[receiver].incoming.emplace(channel.lastArrival, std::move(parcel));
            schedule(receiver);
        }
        for (const Parcel& parcel : sender.outgoing) sender.update(sender.channels[parcel.header.worker], 0);
        sender.outgoing.clear();
    }

    // Makes room in the channels from which a processor has received.
    void acknowledge(std::uint32_t index, double now) {
        for (const Parcel& parcel : processors_[index].received) {
            Processor& sender = processors_[parcel.sender];
            const std::size_t unfinished = sender.unfinished;
            sender.update(sender.channels[index], parcel.body.size());
            if (sender.unfinished < unfinished) rouse(parcel.sender, now);
        }
        processors_[index].received.clear();
    }

    void reduce(const Report& report, double now) {
        merged_.merge(report);
        lastContribution_ = std::max(lastContribution_, now);
        if (++contributions_ < processors_.size()) return;
        // A round is one reduction if nothing is in transit. Else it waits for that first, and then reduces again.
        for (std::uint32_t index = 0; index < processors_.size(); ++index) {
            processors_[index].result = merged_;
            processors_[index].resultArrives =
                merged_.inTransit == 0 ? lastContribution_ + jittered(costs_.gvt)
                                       : std::max(lastContribution_, lastArrival_) + jittered(costs_.latency);
            schedule(index);
        }
        merged_ = {};
        contributions_ = 0;
    }

    // Numbers that are not negative sort as their bits do.
    void schedule(std::uint32_t index) { wakes_.set(index, {std::bit_cast<Ticks>(processors_[index].wake()), 0}); }

    [[nodiscard]] Statistics gatherStatistics() const {
        std::vector<const Worker*> workers;
        double makespan = 0;
        for (const Processor& processor : processors_) {
            workers.push_back(&processor.worker);
            makespan = std::max(makespan, processor.clock);
        }
        Statistics statistics = conclude(workers, 1);
        // The machine knows better than a worker's timesheet when a processor was busy.
        for (const Processor& processor : processors_) {
            WorkerStatistics& worker = statistics.workers[processor.index];
            const double perLoad = processor.charged > 0 ? processor.worked / processor.charged : 0;
            worker.time = TimeSpent::of(worker.counts, perLoad, processor.worked, makespan);
        }
        const double useful = costs_.event * statistics.total.worthCommitted;
        statistics.machine = {atlas_.workers(), makespan, makespan > 0 ? useful / makespan : 0};
        return statistics;
    }

    MachineCosts costs_;
    Atlas atlas_;
    std::deque<Processor> processors_;
    Agenda wakes_;
    std::optional<std::mt19937_64> random_;
    std::optional<ExactGvt> exact_;
    std::vector<std::uint32_t> awaitingGvt_;
    Report merged_;
    std::size_t contributions_ = 0;
    double lastContribution_ = 0;
    double lastArrival_ = 0;
};

} // namespace

Statistics runOnSimulatedMachine(Application& application, const Options& options) {
    const Options limited = withMemoryLimit(options);
    return SimulatedMachine(application, limited).run();
}

} // namespace vsim::kernel
