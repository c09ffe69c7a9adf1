#include "circuits/generate/mesh.h"

#include "circuits/generate/adder.h"

#include <fmt/format.h>

#include <stdexcept>

namespace vsim::circuits {
namespace {

class Mesh {
public:
    Mesh(std::size_t rows, std::size_t columns, std::uint32_t width)
        : rows_(rows), columns_(columns), width_(width), registers_(rows * columns) {}

    rt::Design draw() && {
        for (std::size_t tile = 0; tile < registers_.size(); ++tile)
            for (std::uint32_t bit = 0; bit < width_; ++bit)
                registers_[tile].push_back(
                    sketch_.zero(fmt::format("q_{}_{}_{}", tile / columns_, tile % columns_, bit)));
        for (std::size_t row = 0; row < rows_; ++row)
            for (std::size_t column = 0; column < columns_; ++column) drawTile(row, column);

        Bus result;
        for (std::uint32_t bit = 0; bit < width_; ++bit) {
            Bus lastRow;
            for (std::size_t column = 0; column < columns_; ++column) lastRow.push_back(at(rows_ - 1, column)[bit]);
            result.push_back(sketch_.tree(rt::GateFunction::Xor, fmt::format("result_{}", bit), lastRow));
        }
        sketch_.output("y", result);
        return std::move(sketch_).finish();
    }

private:
    [[nodiscard]] const Bus& at(std::size_t row, std::size_t column) const {
        return registers_[row % rows_ * columns_ + column % columns_];
    }

    // Its key sets a tile going in the first cycle, long before the input reaches it, and unlike its neighbours.
    void drawTile(std::size_t row, std::size_t column) {
        using enum rt::GateFunction;
        constexpr std::uint64_t goldenRatio = 0x9E37'79B9'7F4A'7C15;
        const std::uint64_t key = (row * columns_ + column + 1) * goldenRatio >> (64 - width_);
        const std::string suffix = fmt::format("_{}_{}", row, column);
        const Bus& own = at(row, column);
        const Bus& west = at(row, column + columns_ - 1);
        const Bus sum = addNumbers(sketch_, own, at(row + rows_ - 1, column), width_, suffix);
        for (std::uint32_t bit = 0; bit < width_; ++bit) {
            const std::string ending = fmt::format("{}_{}", suffix, bit);
            const rt::NetId side =
                column == 0 ? sketch_.gate(Xor, "side" + ending, {west[bit], input_[bit]}) : west[bit];
            const rt::NetId next = sketch_.gate((key >> bit & 1) != 0 ? Xnor : Xor, "next" + ending,
                                                {sum[(bit + width_ - 1) % width_], side});
            sketch_.flipFlop(own[bit], clock_, next);
        }
    }

    std::size_t rows_;
    std::size_t columns_;
    std::uint32_t width_;
    std::vector<Bus> registers_;
    Sketch sketch_{"mesh"};
    rt::NetId clock_ = sketch_.clock("clk");
    Bus input_ = sketch_.input("x", width_);
};

rt::Design makeMesh(const Arguments& arguments) {
    constexpr std::uint64_t mostFlipFlops = 1 << 20;
    const std::uint64_t rows = arguments.at("rows");
    const std::uint64_t columns = arguments.at("columns");
    const std::uint64_t width = arguments.at("width");
    if (rows * columns * width > mostFlipFlops) {
        throw std::invalid_argument(
            fmt::format("rows * columns * width must be at most {}, not {}", mostFlipFlops, rows * columns * width));
    }
    return Mesh(rows, columns, static_cast<std::uint32_t>(width)).draw();
}

} // namespace

Generator meshGenerator() {
    return {.name = "mesh",
            .summary = "a torus of clocked tiles, from about 7 * rows * columns * width gates",
            .parameters = {{"rows", "the tiles from north to south", 8, 1, 65'536},
                           {"columns", "the tiles from west to east", 8, 1, 65'536},
                           {"width", "the bits of a tile's register", 16, 2, 64}},
            .make = makeMesh};
}

} // namespace vsim::circuits
