#include "circuits/generate/banks.h"

#include "circuits/generate/adder.h"

#include <fmt/format.h>

#include <stdexcept>

namespace vsim::circuits {
namespace {

class Banks {
public:
    explicit Banks(const Arguments& arguments)
        : banks_(arguments.at("banks")), active_(arguments.at("active")), words_(arguments.at("words")),
          width_(static_cast<std::uint32_t>(arguments.at("width"))), dwell_(arguments.at("dwell")) {}

    // What the banks share comes last, so that a walk from the first gate takes them one after another.
    rt::Design draw() && {
        for (std::size_t bank = 0; bank < banks_; ++bank) busy_.push_back(sketch_.zero(fmt::format("busy_{}", bank)));
        std::vector<Bus> columns(width_);
        for (std::size_t bank = 0; bank < banks_; ++bank) {
            const Bus last = drawBank(bank);
            for (std::uint32_t bit = 0; bit < width_; ++bit) columns[bit].push_back(last[bit]);
        }
        Bus result;
        for (std::uint32_t bit = 0; bit < width_; ++bit)
            result.push_back(sketch_.tree(rt::GateFunction::Xor, fmt::format("result_{}", bit), columns[bit]));
        sketch_.output("y", result);
        drawTurns(drawTimer());
        return std::move(sketch_).finish();
    }

private:
    // Returns the last word. The keys set all words going at once, and each unlike the others.
    Bus drawBank(std::size_t bank) {
        using enum rt::GateFunction;
        constexpr std::uint64_t goldenRatio = 0x9E37'79B9'7F4A'7C15;
        std::vector<Bus> words(words_);
        for (std::size_t word = 0; word < words_; ++word)
            for (std::uint32_t bit = 0; bit < width_; ++bit)
                words[word].push_back(sketch_.zero(fmt::format("q_{}_{}_{}", bank, word, bit)));
        for (std::size_t word = 0; word < words_; ++word) {
            const std::uint64_t key = (bank * words_ + word + 1) * goldenRatio >> (64 - width_);
            const std::string suffix = fmt::format("_{}_{}", bank, word);
            const Bus sum = addNumbers(sketch_, words[word], words[(word + words_ - 1) % words_], width_, suffix);
            for (std::uint32_t bit = 0; bit < width_; ++bit) {
                const std::string ending = fmt::format("{}_{}", suffix, bit);
                rt::NetId next = sum[(bit + width_ - 1) % width_];
                if (word == 0) {
                    const rt::NetId taken = sketch_.gate(And, "taken" + ending, {input_[bit], busy_[bank]});
                    next = sketch_.gate(Xor, "mixed" + ending, {next, taken});
                }
                if ((key >> bit & 1) != 0) next = sketch_.gate(Not, "keyed" + ending, {next});
                sketch_.flipFlop(words[word][bit], clock_, sketch_.gate(And, "next" + ending, {next, busy_[bank]}));
            }
        }
        return words.back();
    }

    // Counts from 0 to dwell - 1. Returns a net that is 1 while the count is 0.
    rt::NetId drawTimer() {
        using enum rt::GateFunction;
        const std::uint64_t last = dwell_ - 1;
        Bus count;
        Bus inverse;
        Bus matches;
        for (std::uint32_t bit = 0; bit == 0 || last >> bit != 0; ++bit) {
            count.push_back(sketch_.zero(fmt::format("count_{}", bit)));
            inverse.push_back(sketch_.gate(Not, fmt::format("inverse_{}", bit), {count[bit]}));
            matches.push_back((last >> bit & 1) != 0 ? count[bit] : inverse[bit]);
        }
        const rt::NetId goesOn = sketch_.gate(Not, "goes_on", {sketch_.tree(And, "is_last", matches)});
        rt::NetId carry = count[0];
        for (std::size_t bit = 0; bit < count.size(); ++bit) {
            const rt::NetId more =
                bit == 0 ? inverse[0] : sketch_.gate(Xor, fmt::format("more_{}", bit), {count[bit], carry});
            if (bit != 0 && bit + 1 < count.size())
                carry = sketch_.gate(And, fmt::format("ripple_{}", bit), {count[bit], carry});
            sketch_.flipFlop(count[bit], clock_, sketch_.gate(And, fmt::format("counted_{}", bit), {more, goesOn}));
        }
        return sketch_.tree(And, "is_first", inverse);
    }

    // Flip-flops start at 0, so it is the first clock that makes the first banks busy.
    void drawTurns(rt::NetId turns) {
        using enum rt::GateFunction;
        const rt::NetId started = sketch_.zero("started");
        const rt::NetId starts = sketch_.gate(Not, "starts", {started});
        sketch_.flipFlop(started, clock_, sketch_.gate(Or, "has_started", {started, turns}));
        const rt::NetId stays = sketch_.gate(Not, "stays", {turns});
        for (std::size_t bank = 0; bank < banks_; ++bank) {
            const auto named = [&](std::string_view stem) { return fmt::format("{}_{}", stem, bank); };
            Bus reasons{sketch_.gate(And, named("keeps"), {stays, busy_[bank]}),
                        sketch_.gate(And, named("inherits"), {turns, busy_[(bank + banks_ - active_) % banks_]})};
            if (bank < active_) reasons.push_back(starts);
            sketch_.flipFlop(busy_[bank], clock_, sketch_.tree(Or, named("chosen"), reasons));
        }
    }

    std::size_t banks_;
    std::size_t active_;
    std::size_t words_;
    std::uint32_t width_;
    std::uint64_t dwell_;
    Bus busy_;
    Sketch sketch_{"banks"};
    rt::NetId clock_ = sketch_.clock("clk");
    Bus input_ = sketch_.input("x", width_);
};

rt::Design makeBanks(const Arguments& arguments) {
    constexpr std::uint64_t mostFlipFlops = 1 << 20;
    const std::uint64_t banks = arguments.at("banks");
    if (const std::uint64_t active = arguments.at("active"); active > banks)
        throw std::invalid_argument(fmt::format("active must be at most banks, which is {}, not {}", banks, active));
    if (const std::uint64_t bits = banks * arguments.at("words") * arguments.at("width"); bits > mostFlipFlops) {
        throw std::invalid_argument(
            fmt::format("banks * words * width must be at most {}, not {}", mostFlipFlops, bits));
    }
    return Banks(arguments).draw();
}

} // namespace

Generator banksGenerator() {
    return {.name = "banks",
            .summary = "clocked banks that take turns to be busy, from about 7 * banks * words * width gates",
            .parameters = {{"banks", "the banks", 8, 2, 4096},
                           {"active", "the neighbouring banks that are busy at a time", 2, 1, 4096},
                           {"words", "the registers of a bank", 32, 2, 65'536},
                           {"width", "the bits of a register", 16, 2, 64},
                           {"dwell", "the cycles until the next banks take over", 2000, 1, 1'000'000'000}},
            .make = makeBanks};
}

} // namespace vsim::circuits
