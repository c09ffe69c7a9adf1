#include "vhdl-rt/vectors/block.h"
#include "vhdl-rt/vectors/rows.h"

#include <random>

namespace vsim::rt {
namespace {

class RandomRows final : public Rows {
public:
    RandomRows(const Design& design, const Harness& harness, std::uint64_t count, std::uint64_t seed)
        : columns_(harness.inputs), alphabets_(design, columns_), count_(count), left_(count), random_(seed) {}

    [[nodiscard]] std::string name() const override { return "--random"; }

    bool next(std::byte* inputs, Expectation& /*expectation*/) override {
        if (left_ == 0) return false;
        --left_;
        for (std::size_t index = 0; index < columns_.all.size(); ++index)
            storeValue(inputs + columns_.all[index].offset, columns_.all[index].wide, draw(alphabets_[index]));
        return true;
    }

    [[nodiscard]] std::optional<double> shareRead() const override {
        return left_ == 0 ? 1 : static_cast<double>(count_ - left_) / static_cast<double>(count_);
    }

private:
    std::int64_t draw(const Alphabet& alphabet) {
        if (alphabet.levelOf('0') != Alphabet::noLevel && alphabet.levelOf('1') != Alphabet::noLevel)
            return alphabet.levelOf(static_cast<char>('0' + drawBit()));
        const auto low = static_cast<std::uint64_t>(alphabet.low());
        const std::uint64_t span = static_cast<std::uint64_t>(alphabet.high()) - low + 1;
        return static_cast<std::int64_t>(low + (span == 0 ? random_() : random_() % span));
    }

    std::uint64_t drawBit() {
        if (bitsDrawn_ % 64 == 0) bits_ = random_();
        return bits_ >> bitsDrawn_++ % 64 & 1;
    }

    const Columns& columns_;
    Alphabets alphabets_;
    std::uint64_t count_;
    std::uint64_t left_;
    // The standard fixes this engine's numbers, but not those of its distributions.
    std::mt19937_64 random_;
    std::uint64_t bits_ = 0;
    std::uint32_t bitsDrawn_ = 0;
};

} // namespace

std::unique_ptr<Rows> randomRows(const Design& design, const Harness& harness, std::uint64_t count,
                                 std::uint64_t seed) {
    return std::make_unique<RandomRows>(design, harness, count, seed);
}

} // namespace vsim::rt
