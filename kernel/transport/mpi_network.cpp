// The only file that knows MPI. Its errors are fatal: the launcher then ends every rank.
#include "kernel/transport/network.h"

#include <mpi.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <stdexcept>
#include <thread>

namespace vsim::kernel {
namespace {

// Below Open MPI's eager limit for shared memory, so that a send completes without the receiver's help.
constexpr std::size_t chunkSize = 4000;
// One send in so many waits for its receiver, or MPI would buffer without limit what that has not asked for.
constexpr std::uint64_t chunksPerHandshake = 256;
constexpr int streamTag = 0;
// An empty message from a rank that has failed, to those above it.
constexpr int failureTag = 1;
constexpr std::chrono::seconds patienceAfterFailure{2};

bool completed(MPI_Request& request, MPI_Status* status = MPI_STATUS_IGNORE) {
    int done = 0;
    MPI_Test(&request, &done, status);
    return done != 0;
}

bool holds(int (*query)(int*)) {
    int answer = 0;
    query(&answer);
    return answer != 0;
}

// Open MPI's own handler crashes when memory has run out, which is the likeliest cause.
void onMpiError(MPI_Comm* ranks, int* code, ...) { // NOLINT(modernize-avoid-variadic-functions): MPI's signature
    const bool lacksMemory = errno == ENOMEM;
    std::array<char, MPI_MAX_ERROR_STRING> text{};
    int length = 0;
    int rank = 0;
    MPI_Error_string(*code, text.data(), &length);
    MPI_Comm_rank(*ranks, &rank);
    abandonRanks(rank, lacksMemory ? "out of memory" : text.data());
}

// MPI promises no alignment for a type that it knows only as bytes.
void mergeReports(void* in, void* inOut, int* count, MPI_Datatype* /*type*/) {
    for (std::size_t offset = 0; offset < *count * sizeof(Report); offset += sizeof(Report)) {
        Report theirs;
        Report ours;
        std::memcpy(&theirs, static_cast<std::byte*>(in) + offset, sizeof theirs);
        std::memcpy(&ours, static_cast<std::byte*>(inOut) + offset, sizeof ours);
        ours.merge(theirs);
        std::memcpy(static_cast<std::byte*>(inOut) + offset, &ours, sizeof ours);
    }
}

class MpiNetwork final : public Network {
public:
    // A modeller's program may use MPI itself, so this has a communicator of its own, and ends only what it began.
    MpiNetwork() {
        // Else an oversubscribed Open MPI gives the core away in every poll, also those of a busy worker.
        setenv("OMPI_MCA_mpi_yield_when_idle", "0", 0);
        if (initialises_)
            MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &threadLevel_);
        else
            MPI_Query_thread(&threadLevel_);
        MPI_Comm_dup(MPI_COMM_WORLD, &all_);
        MPI_Errhandler handler = MPI_ERRHANDLER_NULL;
        MPI_Comm_create_errhandler(onMpiError, &handler);
        MPI_Comm_set_errhandler(all_, handler);
        MPI_Errhandler_free(&handler);
        MPI_Comm_rank(all_, &rank_);
        MPI_Comm_size(all_, &ranks_);
        MPI_Type_contiguous(sizeof(Report), MPI_BYTE, &reportType_);
        MPI_Type_commit(&reportType_);
        MPI_Op_create(mergeReports, 1, &merge_);
        sends_.resize(ranks_);
        sent_.resize(ranks_);
    }

    MpiNetwork(const MpiNetwork&) = delete;
    MpiNetwork& operator=(const MpiNetwork&) = delete;

    // A process that leaves in the middle of a run must not wait for the others. The launcher ends them.
    ~MpiNetwork() override {
        if (running_ || holds(MPI_Finalized)) return;
        MPI_Op_free(&merge_);
        MPI_Type_free(&reportType_);
        MPI_Comm_free(&all_);
        if (initialises_) MPI_Finalize();
    }

    [[nodiscard]] std::uint32_t rank() const override { return rank_; }
    [[nodiscard]] std::uint32_t ranks() const override { return ranks_; }
    [[nodiscard]] bool allowsThreads() const override { return threadLevel_ >= MPI_THREAD_FUNNELED; }

    World::Verdict agree(int status) override {
        awaitAllRanks();
        return exchangeStatuses(status);
    }

    std::optional<World::Verdict> agreeSoon(int status) override {
        for (int above = rank_ + 1; above < ranks_; ++above) {
            MPI_Request notice = MPI_REQUEST_NULL;
            MPI_Isend(nullptr, 0, MPI_BYTE, above, failureTag, all_, &notice);
            MPI_Request_free(&notice);
            ++sent_[above][failureTag];
        }
        const auto deadline = std::chrono::steady_clock::now() + patienceAfterFailure;
        if (!awaitAllRanks([&] { return std::chrono::steady_clock::now() < deadline || lowerRankHasFailed(); }))
            return std::nullopt;
        return exchangeStatuses(status);
    }

    void broadcast(std::vector<std::byte>& bytes, std::uint32_t from) override {
        constexpr std::uint64_t mostAtOnce = 1U << 30; // counts are ints
        const auto root = static_cast<int>(from);
        awaitAllRanks();
        std::uint64_t size = bytes.size();
        MPI_Bcast(&size, 1, MPI_UINT64_T, root, all_);
        bytes.resize(size);
        for (std::uint64_t done = 0; done < size; done += mostAtOnce)
            MPI_Bcast(&bytes[done], static_cast<int>(std::min(size - done, mostAtOnce)), MPI_BYTE, root, all_);
    }

    // MPI_Finalize requires that every send has met its receive, and the next run must not find this one's bytes.
    void settle() override {
        awaitAllRanks();
        ByTag due{};
        MPI_Reduce_scatter_block(sent_.data(), due.data(), std::tuple_size_v<ByTag>, MPI_UINT64_T, MPI_SUM, all_);
        while (received_[streamTag] < due[streamTag]) read();
        for (; received_[failureTag] < due[failureTag]; ++received_[failureTag])
            MPI_Recv(nullptr, 0, MPI_BYTE, MPI_ANY_SOURCE, failureTag, all_, MPI_STATUS_IGNORE);
        if (receive_.request != MPI_REQUEST_NULL) MPI_Cancel(&receive_.request);
        MPI_Wait(&receive_.request, MPI_STATUS_IGNORE);
        for (Transfer& send : sends_) MPI_Wait(&send.request, MPI_STATUS_IGNORE);
        running_ = false;
    }

    void abort(int status) override { MPI_Abort(MPI_COMM_WORLD, status); }

    std::size_t write(std::uint32_t rank, Bytes bytes) override {
        Transfer& send = sends_[rank];
        std::size_t taken = 0;
        while (taken < bytes.size() && completed(send.request)) {
            const std::size_t count = std::min(bytes.size() - taken, chunkSize);
            std::memcpy(send.bytes.data(), &bytes[taken], count);
            const auto start = ++sent_[rank][streamTag] % chunksPerHandshake == 0 ? MPI_Issend : MPI_Isend;
            start(send.bytes.data(), static_cast<int>(count), MPI_BYTE, static_cast<int>(rank), streamTag, all_,
                  &send.request);
            taken += count;
        }
        return taken;
    }

    std::optional<Chunk> read() override {
        running_ = true;
        if (receive_.request == MPI_REQUEST_NULL)
            MPI_Irecv(receive_.bytes.data(), chunkSize, MPI_BYTE, MPI_ANY_SOURCE, streamTag, all_, &receive_.request);
        MPI_Status status;
        if (!completed(receive_.request, &status)) return std::nullopt;
        ++received_[streamTag];
        int count = 0;
        MPI_Get_count(&status, MPI_BYTE, &count);
        return Chunk{static_cast<std::uint32_t>(status.MPI_SOURCE), Bytes(receive_.bytes).first(count)};
    }

    void contribute(const Report& report) override {
        report_ = report;
        MPI_Iallreduce(MPI_IN_PLACE, &report_, 1, reportType_, merge_, all_, &reduction_);
    }

    std::optional<Report> reduced() override { return completed(reduction_) ? std::optional(report_) : std::nullopt; }

private:
    struct Transfer {
        MPI_Request request = MPI_REQUEST_NULL;
        std::array<std::byte, chunkSize> bytes{};
    };

    using ByTag = std::array<std::uint64_t, 2>;

    // Ranks reach a collective call far apart, as when one partitions alone. MPI's own wait would spin meanwhile.
    bool awaitAllRanks(const std::function<bool()>& waitsOn = [] { return true; }) {
        if (threadLevel_ < MPI_THREAD_SERIALIZED && !holds(MPI_Is_thread_main))
            throw std::logic_error("under mpirun, every run must be started by the thread that initialised MPI");
        MPI_Request barrier = MPI_REQUEST_NULL;
        MPI_Ibarrier(all_, &barrier);
        while (!completed(barrier)) {
            if (!waitsOn()) return false;
            std::this_thread::sleep_for(std::chrono::microseconds(50));
        }
        return true;
    }

    World::Verdict exchangeStatuses(int status) {
        // MPI_MINLOC keeps the pair whose first half is least.
        std::array<int, 2> pair{status == 0 ? ranks_ : rank_, status};
        MPI_Allreduce(MPI_IN_PLACE, pair.data(), 1, MPI_2INT, MPI_MINLOC, all_);
        if (pair[1] != 0) settle();
        return {pair[1], static_cast<std::uint32_t>(pair[0] % ranks_)};
    }

    [[nodiscard]] bool lowerRankHasFailed() const {
        int found = 0;
        MPI_Iprobe(MPI_ANY_SOURCE, failureTag, all_, &found, MPI_STATUS_IGNORE);
        return found != 0;
    }

    bool initialises_ = !holds(MPI_Initialized);
    int threadLevel_ = MPI_THREAD_SINGLE;
    MPI_Comm all_ = MPI_COMM_NULL;
    bool running_ = false;
    int rank_ = 0;
    int ranks_ = 1;
    std::vector<Transfer> sends_; // one under way to each rank; what waits behind it leaves as a batch
    Transfer receive_;
    std::vector<ByTag> sent_; // messages, by rank
    ByTag received_{};
    MPI_Datatype reportType_ = MPI_DATATYPE_NULL;
    MPI_Op merge_ = MPI_OP_NULL;
    MPI_Request reduction_ = MPI_REQUEST_NULL;
    Report report_;
};

} // namespace

void abandonRanks(std::uint32_t rank, const char* why) {
    std::fprintf(stderr, "%s: error: %s (on rank %u)\n", program_invocation_short_name, why, rank);
    std::_Exit(3);
}

std::unique_ptr<Network> connectRanks() {
    if (!std::getenv("OMPI_COMM_WORLD_SIZE") && !std::getenv("PMIX_RANK")) return nullptr;
    return std::make_unique<MpiNetwork>();
}

} // namespace vsim::kernel
