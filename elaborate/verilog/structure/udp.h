// A user-defined primitive: its table, and the cells that run it.
#pragma once

#include "elaborate/verilog/context.h"
#include "elaborate/verilog/logic/body.h"

namespace vsim::elaborate::verilog {

class Udp {
public:
    Udp(const Context& context, Cells& cells, const Unit& unit);

    std::uint32_t inputCount() const { return inputCount_; }
    bool isSequential() const { return isSequential_; }
    Level initial() const { return levels::ofDigit(initial_); }

    rt::CellId combinationalCell(Delays delays);

    // A machine can remember four inputs. So it reads only those that are not constant, and then, of each past the
    // fourth, a copy that is one delta late.
    struct Variant {
        rt::CellId cell{};
        std::vector<std::uint32_t> inputs;
    };
    static constexpr std::size_t remembered = 4;

    const Variant& sequentialCell(std::span<const Bit> inputs, Delays delays);

private:
    // x, 0 and 1 are 0, 1 and 2.
    using Trit = std::uint8_t;
    using Trits = std::vector<Trit>;

    struct Row {
        // Bit t is set if the input may be t. For the one with the edge, bit 3 * from + to.
        std::vector<std::uint16_t> inputs;
        std::optional<std::uint32_t> edge;
        std::uint16_t state = 7;
        // Nothing if the output stays.
        std::optional<Trit> output;
    };

    void readPorts();
    void readInitial(const Node& value);
    Row readRow(const Node& row) const;
    std::uint16_t levelsOf(const Node& symbol) const;
    std::optional<std::uint16_t> edgesOf(const Node& entry) const;

    // By the first row that fits: one without an edge, or else one for the input that has changed from `from`.
    std::optional<Trit> lookUp(const Trits& inputs, Trit state, std::optional<std::uint32_t> changed = {},
                               Trit from = 0) const;
    Trit afterChange(const Trits& inputs, Trit state, std::uint32_t changed, Trit from) const;
    bool storesOnEdge(Trits inputs, std::uint32_t clock) const;
    std::vector<bool> findClocks() const;
    bool isGuard(std::uint32_t guard) const;
    rt::Machine machineOver(const std::vector<std::uint32_t>& live, Trits inputs, Delays delays) const;
    rt::Cell cellOver(std::uint32_t inputCount, rt::Machine machine) const;

    const Context& context_;
    Cells& cells_;
    const Node& syntax_;
    std::uint32_t inputCount_ = 0;
    bool isSequential_ = false;
    bool hasEdges_ = false;
    Trit initial_ = 0;
    // Whether the start value comes from the command line, and must outlast the inputs' way from x to their values.
    bool isForced_ = false;
    std::vector<Row> rows_;
    std::vector<bool> isClock_;
    std::array<std::optional<rt::CellId>, 2> combinational_;
    std::map<std::pair<Bits, bool>, Variant> variants_;
};

} // namespace vsim::elaborate::verilog
