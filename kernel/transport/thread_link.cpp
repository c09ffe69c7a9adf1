#include "kernel/transport/thread_link.h"

namespace vsim::kernel {
namespace {

constexpr Pace paceAlone{.perPoll = 1024, .perRound = 4096};
constexpr Pace paceAmongThreads{
    .perPoll = 96, .perRound = 4096, .perPollAmongManyLps = 1024, .perPollWithoutRollbacks = 2048};
constexpr Pace paceAmongRanks{
    .perPoll = 256, .perRound = 16384, .perPollAmongManyLps = 1024, .perPollWithoutRollbacks = 2048};
constexpr int mostChunksAtOnce = 64;

void post(PostedReport& posted, const Report& report, std::uint64_t reduction) {
    posted.report = report;
    posted.reduction.store(reduction, std::memory_order_release);
}

bool isPosted(const PostedReport& posted, std::uint64_t reduction) {
    return posted.reduction.load(std::memory_order_acquire) == reduction;
}

} // namespace

ThreadLink::ThreadLink(Switchboard& board, std::uint32_t thread)
    : board_(board), thread_(thread), firstWorker_(board.rank * board.threads),
      network_(thread == 0 ? board.network : nullptr), outgoing_(board.threads + (network_ ? network_->ranks() : 0)),
      incoming_(outgoing_.size()), backlogs_(outgoing_.size()) {
    unsent_.reserve(outgoing_.size());
}

Pace ThreadLink::pace() const {
    if (board_.network) return paceAmongRanks;
    return board_.threads > 1 ? paceAmongThreads : paceAlone;
}

std::uint32_t ThreadLink::peerTowards(std::uint32_t worker) const {
    if (worker - firstWorker_ < board_.threads) return worker - firstWorker_;
    return network_ ? board_.threads + worker / board_.threads : 0;
}

void ThreadLink::send(const PacketHeader& header, Bytes head, Bytes tail) {
    const std::uint32_t peer = peerTowards(header.worker);
    const bool wasEmpty = outgoing_[peer].bytes().empty();
    outgoing_[peer].put(header, head, tail);
    if (wasEmpty) unsent_.push_back(peer);
}

void ThreadLink::flush() {
    unfinishedSends_ = 0;
    std::erase_if(unsent_, [&](std::uint32_t peer) {
        Fifo<std::byte>& bytes = outgoing_[peer].bytes();
        const std::size_t offered = bytes.size();
        const std::size_t taken = write(peer, bytes);
        bytes.dropFront(taken);
        unfinishedSends_ += backlogs_[peer].update(offered, taken);
        return bytes.empty();
    });
}

std::size_t ThreadLink::write(std::uint32_t peer, Bytes bytes) {
    if (peer >= board_.threads) return network_->write(peer - board_.threads, bytes);
    const std::size_t written = board_.ring(thread_, peer).write(bytes);
    board_.seats[peer].doorbell.ring();
    return written;
}

std::optional<Packet> ThreadLink::receive() try {
    if (!fetched_) fetch();
    fetched_ = true;
    while (!unread_.empty()) {
        const std::optional<Packet> packet = incoming_[unread_.back()].take();
        if (!packet)
            unread_.pop_back();
        else if (packet->header.worker == firstWorker_ + thread_)
            return packet;
        else
            send(packet->header, packet->body, {});
    }
    fetched_ = false;
    return std::nullopt;
} catch (const std::bad_alloc&) {
    // The gateway has lost a piece of a stream, so the ranks could never agree to end.
    if (network_) abandonRanks(board_.rank, "out of memory");
    throw;
}

void ThreadLink::fetch() {
    // A congested gateway lets the rings fill, which holds their writers back. It always reads the network, and the
    // other threads always read their rings, so nothing waits in a circle.
    for (std::uint32_t peer = 0; peer < board_.threads && !(network_ && unfinishedSends_ != 0); ++peer) {
        Fifo<std::byte>& bytes = incoming_[peer].bytes();
        board_.ring(peer, thread_).read(bytes);
        if (!bytes.empty()) unread_.push_back(peer);
    }
    for (int chunks = 0; network_ && chunks < mostChunksAtOnce; ++chunks) {
        const auto chunk = network_->read();
        if (!chunk) break;
        unread_.push_back(board_.threads + chunk->rank);
        incoming_[unread_.back()].bytes().append(chunk->bytes);
    }
}

void ThreadLink::contribute(const Report& report) {
    post(board_.seats[thread_].contribution, report, ++reduction_);
    if (thread_ != 0) board_.seats[0].doorbell.ring();
    threadsMerged_ = 0;
    merged_ = {};
}

std::optional<Report> ThreadLink::reduced() {
    if (thread_ != 0) return isPosted(board_.result, reduction_) ? std::optional(board_.result.report) : std::nullopt;
    const std::optional<Report> result = reduceAtGateway();
    if (!result) return std::nullopt;
    post(board_.result, *result, reduction_);
    for (std::uint32_t thread = 1; thread < board_.threads; ++thread) board_.seats[thread].doorbell.ring();
    return result;
}

std::optional<Report> ThreadLink::reduceAtGateway() {
    while (threadsMerged_ < board_.threads) {
        const PostedReport& posted = board_.seats[threadsMerged_].contribution;
        if (!isPosted(posted, reduction_)) return std::nullopt;
        merged_.merge(posted.report);
        if (++threadsMerged_ == board_.threads && network_) network_->contribute(merged_);
    }
    return network_ ? network_->reduced() : merged_;
}

} // namespace vsim::kernel
