// Finds which levels each net can have, so that a gate is written only for the cases that it can meet.
#pragma once

#include "circuits/write/bit_design.h"

#include <initializer_list>

namespace vsim::circuits {

// A bit for each level.
using LevelSet = std::uint16_t;

constexpr LevelSet setOf(std::initializer_list<rt::Level> levels) {
    LevelSet set = 0;
    for (const rt::Level level : levels) set |= 1U << level;
    return set;
}

constexpr LevelSet weakLevels = setOf({rt::logic::w, rt::logic::l, rt::logic::h});
constexpr LevelSet strongLevels = setOf({rt::logic::zero, rt::logic::one});

std::vector<rt::Level> levelsIn(LevelSet set);

// By net, what its source can give it, if inputs are 0, 1 or X, and inout ports also Z. It may hold too much.
// A net can have its initial value besides.
std::vector<LevelSet> drivenLevels(const BitDesign& bits);

} // namespace vsim::circuits
