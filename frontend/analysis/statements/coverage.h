// Checks that choices name each value once (IEEE 1076-1993: 7.3.2.2 and 8.8).
#pragma once

#include "frontend/analysis/context.h"

#include <vector>

namespace vsim::frontend::analysis {

// Collects the choices of one case statement or aggregate.
class Coverage {
public:
    // `type` is discrete, or a vector of a discrete type.
    Coverage(Context& context, const Type* type) : context_(context), type_(type) {}

    void add(const Choice& choice);
    // Reports a value that is chosen twice or lies outside `required`, and unless there is `others` one that is left
    // out. Without `required`, the values must leave no gap.
    void checkScalars(Range where, std::optional<Bounds> required);
    // The same for vectors. Patterns of `case?` may leave gaps unnoticed.
    void checkVectors(Range where, bool patterns);

private:
    struct Span {
        std::int64_t low;
        std::int64_t high;
        Location location;
    };
    struct Word {
        std::vector<std::int64_t> elements;
        Location location;
    };

    void checkOverlaps();
    bool claimsAll() const { return !hasOthers_ && allKnown_; }

    Context& context_;
    const Type* type_;
    std::vector<Span> spans_;
    std::vector<Word> words_;
    bool hasOthers_ = false;
    bool allKnown_ = true;
};

} // namespace vsim::frontend::analysis
