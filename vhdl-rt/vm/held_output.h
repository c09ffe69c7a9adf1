// Bounds the reports and writes that code makes without waiting, since all stay in memory until it does.
#pragma once

#include "vhdl-rt/ir/native.h"

namespace vsim::rt::vm {

class HeldOutput {
public:
    void add(std::size_t textBytes) {
        constexpr std::size_t upkeep = 100;
        constexpr std::size_t limit = std::size_t{1} << 30;
        bytes_ += upkeep + textBytes;
        if (bytes_ > limit) throw ir::Failure{"reports and writes without a wait take more than the limit of 1024 MB"};
    }

private:
    std::size_t bytes_ = 0;
};

} // namespace vsim::rt::vm
