// One way through a process's code, and how ways that part come together again.
#pragma once

#include "elaborate/recognise/algebra.h"

#include <memory>

namespace vsim::elaborate::symbolic {

// Symbols by index, undefined until set. Copies share their pages until they write to them.
class Store {
public:
    [[nodiscard]] Symbol get(std::size_t index) const;
    void set(std::size_t index, const Symbol& symbol);
    void clear(std::size_t first, std::size_t end);

    // Takes the other's symbols where the condition is false.
    void merge(Algebra& algebra, const Symbol& condition, const Store& other, std::size_t end);

    [[nodiscard]] std::size_t pageCount() const { return pages_.size(); }

private:
    static constexpr std::size_t pageSize = 64;
    using Page = std::array<Symbol, pageSize>;

    std::vector<std::shared_ptr<Page>> pages_;
};

// The last of a row of decisions, by its index in Forks. 0 is the empty row.
using Guard = std::uint32_t;

struct Path {
    // What must hold for the process to come this way.
    Guard guard = 0;
    // A symbol for each register and for each byte of memory, up to `top`.
    Store stack;
    std::uint32_t top = 0;
    // For each driver, the value that it is assigned and the index of the delay.
    Store values;
    Store delays;
    std::vector<Symbol> results;
};

class Forks {
public:
    explicit Forks(Algebra& algebra) : algebra_(algebra) {}

    // Returns the part of the path where the condition holds, and leaves it the rest.
    Path split(Path& path, const Symbol& condition);
    Path join(std::vector<Path> paths);
    // False only if the path is surely never taken with the condition true.
    bool isPossible(const Path& path, const Symbol& condition);

private:
    // Paths share their earlier decisions, so these form a tree.
    struct Decision {
        Guard parent = 0;
        // An ancestor, chosen so that any other is reached in logarithmic time.
        Guard leap = 0;
        std::uint32_t depth = 0;
        bool taken = false;
        Symbol condition;
    };

    Guard decide(Guard parent, bool taken, const Symbol& condition);
    [[nodiscard]] std::uint32_t depthOf(Guard guard) const { return decisions_[guard].depth; }
    [[nodiscard]] Guard ancestor(Guard guard, std::uint32_t depth) const;
    // The decisions that both start with.
    [[nodiscard]] Guard common(Guard a, Guard b) const;
    void merge(Path& path, Path other);
    // Of the decisions of `guard` that follow those of `after`.
    Symbol conjunction(Guard guard, Guard after = 0);

    Algebra& algebra_;
    std::vector<Decision> decisions_{1};
};

} // namespace vsim::elaborate::symbolic
