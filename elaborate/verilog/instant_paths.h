// Measures paths through gates without delay, each of which takes a delta, and lengthens them with buffers.
#pragma once

#include "elaborate/verilog/logic/body.h"

namespace vsim::elaborate::verilog {

class InstantPaths {
public:
    // What lies behind a net, as far as its sources: ports, and gates with a delay or a state.
    struct Past {
        // The most gates on a path to the net.
        std::uint32_t depth = 0;
        // The same within one statement. It is 0 unless the net lies inside of one.
        std::uint32_t innerDepth = 0;
        // Whether it is itself the output of a latch.
        bool isLatch = false;
        bool hasInnerNets = false;
        bool carriesClock = false;
        // Whether among the sources is a port that is a clock; a flip-flop or a bit of a wider port.
        bool hasClockPort = false;
        bool hasDataSource = false;

        // Then its edges come together with changes of data.
        bool isMadeFromData() const { return hasDataSource && !hasClockPort; }
    };

    InstantPaths(rt::Builder& builder, std::span<const Body::Role> roles);

    // Marks the net, and those that it only repeats or inverts. All marks come before the first question.
    void markClock(rt::NetId net);
    const Past& pastOf(rt::NetId start);

    // Plans buffers before a pin, which is an index of Design::pins. Of several plans for a pin the last counts.
    void delay(std::uint32_t pin, std::uint32_t deltas);
    // Plans them so that all paths to the net are equally long. Adds the gates among its sources to `sources`, unless
    // an earlier call has met them.
    void even(rt::NetId start, std::vector<std::uint32_t>& sources);

    // The buffers planned so far will start at U and pass it on, so that a clock's first value is no edge behind them
    // either. Later ones, and the inner nets between them, start as if the sources had always had their start values.
    void keepForClocks();
    // Both are about the plans that have not been kept for clocks.
    std::uint64_t plannedBuffers() const { return planned_; }
    void dropPlans();

    void addBuffers() &&;

private:
    static constexpr std::uint32_t none = ~0U;

    struct Net {
        Past past;
        std::uint32_t driver = none;
        bool isInstant = false;
        bool isEntered = false;
        bool isMeasured = false;
        bool isEven = false;
    };

    struct Chain {
        std::uint32_t length = 0;
        // Pins, with the number of buffers before each.
        std::vector<std::pair<std::uint32_t, std::uint32_t>> taps;
    };

    Net& at(rt::NetId net) { return nets_[indexOf(net)]; }
    std::span<const rt::NetId> inputsBehind(rt::NetId net);
    void measure(rt::NetId net);
    void addChain(rt::NetId net, const Chain& chain, Level initial);

    rt::Builder& builder_;
    rt::Design& design_;
    std::vector<Net> nets_;
    std::map<rt::NetId, Chain> clockChains_;
    std::map<rt::NetId, Chain> chains_;
    std::uint64_t planned_ = 0;
    // Those that the plans in `chains_` have evened.
    std::vector<rt::NetId> innerNets_;
};

} // namespace vsim::elaborate::verilog
