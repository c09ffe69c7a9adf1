#include "vhdl-rt/cluster/memories.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace vsim::rt {
namespace {

struct JournalledMemory {
    void fill(std::size_t offset, std::size_t size, std::uint8_t value) {
        journal.touch(bytes.data(), offset, size);
        std::fill_n(bytes.data() + offset, size, value);
    }
    void resize(std::size_t size) {
        if (size < bytes.size()) journal.touch(bytes.data(), size, bytes.size() - size);
        bytes.resize(size);
    }
    std::vector<std::byte> checkpoint() {
        std::vector<std::byte> saved;
        StateWriter out(saved);
        memories::checkpoint(bytes, journal, out);
        return saved;
    }
    void restore(kernel::Bytes saved, bool rewinding) {
        StateReader in(saved);
        memories::restore(bytes, journal, in, rewinding);
        EXPECT_TRUE(in.rest().empty());
    }

    std::vector<std::uint8_t> bytes;
    vm::Journal journal;
};

TEST(Memories, ACheckpointOfALargeMemoryHoldsOnlyWhatChanged) {
    JournalledMemory memory;
    memory.resize(16 << 20);
    EXPECT_LT(memory.checkpoint().size(), 100);
    for (std::uint8_t value = 0; value < 100; ++value) memory.fill(5 << 20, 8, value);
    EXPECT_LT(memory.checkpoint().size(), 200);
}

TEST(Memories, RollbacksReachAnyCheckpointWhileTheSizeCrossesTheThreshold) {
    std::mt19937 random(1);
    JournalledMemory memory;
    std::vector<std::pair<std::vector<std::byte>, std::vector<std::uint8_t>>> history{{memory.checkpoint(), {}}};
    for (int round = 0; round < 20'000; ++round) {
        const std::size_t choice = random() % 20;
        if (choice == 0) {
            memory.resize(random() % (3 * memories::smallestJournalled));
        } else if (choice < 6) {
            history.emplace_back(memory.checkpoint(), memory.bytes);
        } else if (choice == 6) {
            for (auto count = random() % 8; count != 0 && history.size() > 1; --count, history.pop_back())
                memory.restore(history.back().first, true);
            memory.restore(history.back().first, false);
            ASSERT_EQ(memory.bytes, history.back().second) << "in round " << round;
        } else if (!memory.bytes.empty()) {
            const std::size_t offset = random() % memory.bytes.size();
            memory.fill(offset, std::min<std::size_t>(random() % 200, memory.bytes.size() - offset),
                        static_cast<std::uint8_t>(random()));
        }
    }
}

} // namespace
} // namespace vsim::rt
