// A ring of LPs that count aloud. The first argument picks what else happens; the rest are runMain()'s.
#include <mpi.h>
#include <vsim/model.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <string>
#include <thread>

namespace {

constexpr vsim::LpId ringSize = 4;

std::atomic<bool> memoryIsGone;

struct Count {
    std::uint64_t value;
};

struct Counter {
    using Events = vsim::Events<Count>;

    std::string_view mode;

    static void start(vsim::Context& context) {
        if (context.self() == 0) context.send(1, 1, Count{1});
    }

    void handle(vsim::Context& context, const Count& count) const {
        context.print(std::to_string(count.value) + " is the count\n");
        if (context.self() == ringSize - 1 && count.value > 1000) misbehave(context);
        context.send((context.self() + 1) % ringSize, 1, Count{count.value + 1});
    }

    void misbehave(vsim::Context& context) const {
        if (mode == "exit") std::exit(7);
        if (mode == "starve") memoryIsGone = true;
        if (mode == "fail") context.fail("tired of counting");
        while (mode == "hang") std::this_thread::yield();
    }
};

// Keeps a message of its own under way during the run, with the tag that is most likely to be mistaken.
int runInsideOwnMpi(const vsim::Model& model, int argc, char** argv) {
    MPI_Init(nullptr, nullptr);
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    int theirs = -1;
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Isend(&rank, 1, MPI_INT, 1 - rank, 0, MPI_COMM_WORLD, &request);
    const int status = vsim::runMain(model, argc, argv);
    MPI_Recv(&theirs, 1, MPI_INT, 1 - rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    MPI_Finalize();
    return theirs == 1 - rank ? status : 1;
}

} // namespace

// NOLINTBEGIN(cppcoreguidelines-no-malloc)
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    return memoryIsGone ? nullptr : std::malloc(size);
}

void* operator new(std::size_t size) {
    if (void* const memory = operator new(size, std::nothrow)) return memory;
    throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
    operator delete(memory);
}
// NOLINTEND(cppcoreguidelines-no-malloc)

int main(int argc, char** argv) {
    const std::string_view mode = argv[1];
    vsim::Model model;
    model.add(ringSize, [&](std::uint32_t) { return Counter{mode}; });
    model.setLookahead(1);
    model.setEnd(mode == "brief" || mode == "own-mpi" ? 100 : 1e9);
    return (mode == "own-mpi" ? runInsideOwnMpi(model, argc - 1, argv + 1) : vsim::runMain(model, argc - 1, argv + 1));
}
