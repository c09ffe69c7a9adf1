// What the names of a module, a generate block or a function stand for.
#pragma once

#include "elaborate/verilog/context.h"
#include "elaborate/verilog/logic/graph.h"

#include <unordered_map>

namespace vsim::elaborate::verilog {

struct Value {
    Bits bits;
    bool isSigned = false;
    // A real constant, whose bits are its rounded value.
    std::optional<double> real;
};

struct Bounds {
    std::int32_t left = 0;
    std::int32_t right = 0;

    std::int64_t size() const { return std::abs(std::int64_t{left} - right) + 1; }
    bool ascends() const { return left < right; }
    // Counted from the right. It lies outside the size if the index does.
    std::int64_t position(std::int64_t index) const { return ascends() ? right - index : index - right; }
    std::int64_t index(std::int64_t position) const { return ascends() ? right - position : right + position; }

    friend auto operator<=>(const Bounds&, const Bounds&) = default;
};

struct Symbol {
    // A local is a variable of a function, and has no net.
    enum class Kind : std::uint8_t { Net, Variable, Local, Constant, Function };

    // The identifier that declares it, or the whole of a function.
    const Node* syntax = nullptr;
    Kind kind = Kind::Net;
    rt::Mode mode = rt::Mode::Internal;
    bool isSigned = false;
    bool isVector = false;
    // Whether only a port's direction has been declared so far.
    bool lacksType = false;
    Bounds bounds;
    std::vector<Bounds> dimensions;
    // Its bits are numbered from here, the rightmost of the rightmost word first.
    std::uint32_t first = 0;
    std::unique_ptr<const Value> constant;

    std::uint32_t width() const { return static_cast<std::uint32_t>(bounds.size()); }
    std::uint32_t bitCount() const {
        std::uint32_t count = width();
        for (const Bounds& dimension : dimensions) count *= dimension.size();
        return count;
    }
};

struct Scope {
    const Scope* parent = nullptr;
    // What goes before the names in a generate block, such as "stage[3].".
    std::string prefix;
    std::unordered_map<Name, Symbol> symbols;
    // Its nets and variables, in the order of their declarations.
    std::vector<const Symbol*> signals;

    const Symbol* find(Name name) const {
        for (const Scope* scope = this; scope != nullptr; scope = scope->parent)
            if (const auto found = scope->symbols.find(name); found != scope->symbols.end()) return &found->second;
        return nullptr;
    }
};

} // namespace vsim::elaborate::verilog
