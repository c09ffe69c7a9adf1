// The program `fuzzers --NAME ...`. With libFuzzer it takes that one's arguments; without, it replays the files given.
#include "tests/fuzz/fuzzers.h"
#include "tests/fuzz/rig.h"

#include <sys/time.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <fstream>
#include <sstream>

namespace vsim::fuzz {
namespace {

struct Fuzzer {
    std::string_view flag;
    bool (*tryInput)(std::string_view);
    // Without one, inputs are mutated as bytes.
    const Dialect& (*dialect)() = nullptr;
};

constexpr std::array fuzzers{
    Fuzzer{"--vhdl", tryVhdl, vhdlDialect},
    Fuzzer{"--verilog", tryVerilog, verilogDialect},
    Fuzzer{"--bench", tryBench},
    Fuzzer{"--isc", tryIsc},
    Fuzzer{"--vectors", tryVectors},
    Fuzzer{"--partition", tryPartition},
    Fuzzer{"--weights", tryWeights},
    Fuzzer{"--trace", tryTrace},
};

const Fuzzer& choose(int argc, char** argv) {
    const auto* const found = std::ranges::find_first_of(fuzzers, std::span(argv, argc), {}, &Fuzzer::flag);
    require(found != fuzzers.end(), "an argument names a fuzzer, as --vhdl does");
    return *found;
}

} // namespace
} // namespace vsim::fuzz

using namespace vsim::fuzz;

#ifdef VSIM_LIBFUZZER

namespace {

// libFuzzer's calls carry no state.
const Fuzzer* chosen = nullptr;

// libFuzzer's own limit is on the wall clock, by which a busy machine looks like a hang. 0 lifts it.
void limitCpu(long seconds) {
    const itimerval timer{.it_value = {.tv_sec = seconds}};
    setitimer(ITIMER_PROF, &timer, nullptr);
}

std::size_t deliver(const std::string& text, char* out, std::size_t room) {
    return text.size() <= room ? text.copy(out, room) : 0;
}

} // namespace

extern "C" {

std::size_t LLVMFuzzerMutate(char* data, std::size_t size, std::size_t room);

int LLVMFuzzerInitialize(int* argc, char*** argv) {
    chosen = &choose(*argc, *argv);
    std::signal(SIGPROF, [](int) { require(false, "an input takes a bounded time"); });
    return 0;
}

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    limitCpu(20);
    chosen->tryInput({reinterpret_cast<const char*>(data), size});
    limitCpu(0);
    return 0;
}

std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t room, unsigned seed) {
    if (chosen->dialect == nullptr || seed % 16 == 0) return LLVMFuzzerMutate(data, size, room);
    return deliver(mutate(chosen->dialect(), {data, size}, seed), data, room);
}

// libFuzzer would make every second input so, but fewer of these are valid. On 0 it draws again.
std::size_t LLVMFuzzerCustomCrossOver(const char* text, std::size_t size, const char* donor, std::size_t donorSize,
                                      char* out, std::size_t room, unsigned seed) {
    if (chosen->dialect == nullptr || seed % 3 != 0) return 0;
    return deliver(crossOver(chosen->dialect(), {text, size}, {donor, donorSize}, seed), out, room);
}

} // extern "C"

#else

// Fails if all files are refused, since such seeds lead nowhere.
int main(int argc, char** argv) {
    const Fuzzer& fuzzer = choose(argc, argv);
    int accepted = 0;
    for (const std::string_view path : std::span(argv, argc).subspan(1)) {
        if (path == fuzzer.flag) continue;
        fmt::print(stderr, "Running: {}\n", path);
        std::ifstream file(std::string(path), std::ios::binary);
        require(file.is_open(), "the file can be read");
        accepted += fuzzer.tryInput((std::ostringstream() << file.rdbuf()).str()) ? 1 : 0;
    }
    require(accepted != 0, "the reader accepts some seed");
}

#endif
