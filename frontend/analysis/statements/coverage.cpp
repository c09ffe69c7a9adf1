#include "frontend/analysis/statements/coverage.h"

#include "frontend/analysis/expressions/fold.h"
#include "frontend/analysis/types/relations.h"

#include <algorithm>
#include <cmath>

namespace vsim::frontend::analysis {

void Coverage::add(const Choice& choice) {
    if (choice.isOthers()) {
        hasOthers_ = true;
    } else if (choice.range) {
        const auto bounds = choice.range->bounds();
        allKnown_ = allKnown_ && bounds;
        if (bounds && !bounds->empty()) spans_.push_back({bounds->low(), bounds->high(), choice.range->location});
    } else if (const auto* literal = choice.value->tryAs<Literal>()) {
        spans_.push_back({literal->value, literal->value, literal->location});
    } else if (auto elements = type_->isArray() ? foldVector(*choice.value) : std::nullopt) {
        words_.push_back({std::move(*elements), choice.value->location});
    } else {
        allKnown_ = false;
    }
}

void Coverage::checkScalars(Range where, std::optional<Bounds> required) {
    const auto reportGap = [&](std::int64_t low, std::int64_t high) {
        if (!claimsAll()) return;
        context_.report(where, messages::choiceMissing,
                        low == high ? context_.image(type_, low) : context_.image(type_, Bounds{low, high}));
        allKnown_ = false;
    };
    std::ranges::stable_sort(spans_, {}, &Span::low);
    const Span* previous = nullptr;
    for (const Span& span : spans_) {
        if (required && !(required->contains(span.low) && required->contains(span.high))) {
            context_.report(span.location, messages::choiceOutside,
                            context_.image(type_, required->contains(span.low) ? span.high : span.low),
                            context_.image(type_, *required));
            return;
        }
        if (previous && span.low <= previous->high) {
            context_
                .report(std::max(span.location, previous->location), messages::choiceRepeated,
                        context_.image(type_, span.low))
                .note(std::min(span.location, previous->location), messages::otherChoice);
            return;
        }
        if (previous && span.low - 1 > previous->high) reportGap(previous->high + 1, span.low - 1);
        if (!previous && required && span.low > required->low()) reportGap(required->low(), span.low - 1);
        previous = &span;
    }
    if (!required || required->empty()) return;
    if (!previous)
        reportGap(required->low(), required->high());
    else if (previous->high < required->high())
        reportGap(previous->high + 1, required->high());
}

void Coverage::checkOverlaps() {
    if (type_->element->base != context_.standard.stdUlogic) return;
    // What each std_ulogic matches, as a set of '0' and '1'. 'L' and 'H' are as good as those, and '-' is both.
    static constexpr std::array matches{0, 0, 1, 2, 0, 0, 1, 2, 3};
    const auto meet = [](std::int64_t a, std::int64_t b) { return (matches[a] & matches[b]) != 0; };
    std::ranges::stable_sort(words_, {}, &Word::location);
    for (auto word = words_.begin(); word != words_.end(); ++word) {
        const auto earlier = std::find_if(words_.begin(), word, [&](const Word& each) {
            return std::ranges::equal(each.elements, word->elements, meet);
        });
        if (earlier == word) continue;
        const Severity severity = context_.relaxed() ? Severity::Warning : Severity::Error;
        context_.report(word->location, {severity, messages::patternsOverlap.format})
            .note(earlier->location, messages::otherChoice);
    }
}

void Coverage::checkVectors(Range where, bool patterns) {
    if (words_.empty()) return;
    const auto bounds = boundsOf(type_, 0);
    const std::int64_t length = bounds ? bounds->length() : std::ssize(words_[0].elements);
    for (const Word& word : words_) {
        if (std::ssize(word.elements) == length) continue;
        context_.report(word.location, messages::choiceLength, word.elements.size(), length);
        return;
    }
    std::ranges::stable_sort(words_, {}, &Word::elements);
    if (const auto twin = std::ranges::adjacent_find(words_, {}, &Word::elements); twin != words_.end()) {
        context_.report(twin[1].location, messages::choiceRepeated, "this value")
            .note(twin->location, messages::otherChoice);
        return;
    }
    if (patterns) checkOverlaps();
    const auto element = boundsOf(type_->element);
    if (patterns || !claimsAll() || !element) return;
    if (static_cast<double>(words_.size()) < std::pow(static_cast<double>(element->length()), length))
        context_.report(where, messages::choicesIncomplete, type_);
}

} // namespace vsim::frontend::analysis
