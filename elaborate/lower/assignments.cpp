#include "elaborate/lower/assignments.h"

#include "elaborate/lower/aggregates.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/names.h"
#include "elaborate/lower/signals.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"

namespace vsim::elaborate {
namespace {

// What stands left of an assignment: one name, or an aggregate of targets.
class Target {
public:
    Target(Lowering& code, const ast::Expr& target) : code_(code), aggregate_(target.tryAs<ast::Aggregate>()) {
        if (!aggregate_) {
            name_ = lowerName(code, target);
            return;
        }
        code.context.checkDepth(target.location);
        for (const ast::Element& element : aggregate_->elements) parts_.emplace_back(code, *element.value);
    }

    // The value as this target needs it. Assigning one part of an aggregate must not change what the others get.
    [[nodiscard]] Item evaluate(const ast::Expr& value) const {
        if (!aggregate_) return lowerValue(code_, value, name_.subtype);
        return snapshot(code_, lowerValue(code_, value, aggregate_->type->isArray() ? arraySubtype() : nullptr));
    }

    // Calls assign(name, value) with each name and its part of the value.
    template <class Assign>
    void distribute(Item value, const Assign& assign) const {
        if (!aggregate_) return assign(name_, std::move(value));
        if (aggregate_->type->isArray()) value = convert(code_, std::move(value), arraySubtype());
        distributeRow(value, ir::integer(0), assign);
    }

    template <class Visit>
    void forEachName(const Visit& visit) const {
        if (!aggregate_) visit(name_);
        for (const Target& part : parts_) part.forEachName(visit);
    }

private:
    // Whether its parts are the rows of the next dimension.
    [[nodiscard]] bool holdsRows() const { return aggregate_->dimension + 1U < aggregate_->type->indexes.size(); }

    // `row` counts the rows of this dimension that come before it.
    template <class Assign>
    void distributeRow(const Item& whole, Value row, const Assign& assign) const {
        if (!whole.subtype->element) {
            for (std::size_t i = 0; i < parts_.size(); ++i)
                parts_[i].distribute(valueOf(code_, fieldOf(code_, whole, i)), assign);
            return;
        }
        const Dimension& bounds = whole.subtype->dimensions[aggregate_->dimension];
        if (aggregate_->dimension > 0) code_.checkLength(ir::integer(std::ssize(parts_)), bounds.length);
        const Value start = code_.multiply(row, bounds.length);
        Value position;
        for (std::size_t i = 0; i < parts_.size(); ++i) {
            const Value first = code_.add(start, placePart(bounds, i, position));
            if (holdsRows()) {
                parts_[i].distributeRow(whole, first, assign);
            } else if (const SubtypePtr slice = sliceSubtype(i)) {
                code_.checkLength(code_.binary(ir::Op::Max, position, bounds.length), bounds.length);
                parts_[i].distribute(partOf(code_, whole, slice, scaled(code_, slice->element->size, first)), assign);
            } else {
                parts_[i].distribute(valueOf(code_, elementOf(code_, whole, first)), assign);
            }
        }
    }

    // Null unless the part stands for several elements.
    [[nodiscard]] SubtypePtr sliceSubtype(std::size_t part) const {
        if (!aggregate_->isSlice(aggregate_->elements[part])) return nullptr;
        return parts_[part].aggregate_ ? parts_[part].arraySubtype() : parts_[part].name_.subtype;
    }

    [[nodiscard]] static Value lengthOf(const SubtypePtr& slice) {
        return slice ? slice->dimensions.front().length : ir::integer(1);
    }

    // The index of a named part's first element, in an array of that direction.
    [[nodiscard]] std::optional<Value> indexOf(std::size_t part, Value ascending) const {
        const auto choices = aggregate_->elements[part].choices;
        if (choices.empty()) return std::nullopt;
        const Extent range = lowerChoice(code_, choices.front());
        code_.checkLength(lengthOf(sliceSubtype(part)), code_.length(range.left, range.right, range.ascending));
        return code_.select(ascending, lowOf(code_, range), highOf(code_, range));
    }

    // A positional part starts at `position`, which moves past it.
    [[nodiscard]] Value placePart(const Dimension& bounds, std::size_t part, Value& position) const {
        const std::optional<Value> index = indexOf(part, bounds.ascending);
        const Value first = index ? code_.index(*index, bounds.left, bounds.right, bounds.ascending) : position;
        position = code_.add(first, lengthOf(sliceSubtype(part)));
        return first;
    }

    [[nodiscard]] SubtypePtr arraySubtype() const {
        std::vector<Extent> extents{extent()};
        for (const Target* row = this; row->holdsRows();) {
            row = &row->parts_.front();
            extents.push_back(row->extent());
        }
        return constrain(code_, *subtypeOf(code_, *aggregate_->type->base), extents);
    }

    [[nodiscard]] Extent extent() const {
        Extent start = indexRange(code_, *aggregate_->type, aggregate_->dimension);
        for (const ast::Element& element : aggregate_->elements)
            if (!element.choices.empty() && element.choices.front().range)
                start.ascending = lowerChoice(code_, element.choices.front()).ascending;
        Value length;
        for (std::size_t i = 0; i < parts_.size(); ++i) {
            length = code_.add(length, lengthOf(sliceSubtype(i)));
            if (const std::optional<Value> index = indexOf(i, start.ascending)) {
                const ir::Op further = start.ascending.is(1) ? ir::Op::Min : ir::Op::Max;
                start.left = i == 0 ? *index : code_.binary(further, start.left, *index);
            }
        }
        return extentFrom(code_, start, length);
    }

    Lowering& code_;
    const ast::Aggregate* aggregate_;
    Item name_;
    std::vector<Target> parts_;
};

} // namespace

void lowerAssignment(Lowering& code, const ast::SignalAssignment& assignment) {
    const Target target(code, *assignment.target);
    if (assignment.disconnects) target.forEachName([&](const Item& signal) { disconnectAsSpecified(code, signal); });
    std::optional<Value> previous;
    for (const ast::WaveformElement& element : assignment.waveform) {
        Item value = element.value ? target.evaluate(*element.value) : Item{};
        const Value after = element.delay ? lowerScalar(code, *element.delay) : ir::integer(0);
        Value reject = ir::integer(0);
        if (previous)
            code.when(code.logicalNot(code.less(*previous, after)),
                      [&] { code.fail("the times of a waveform must ascend"); });
        else if (!assignment.transport)
            reject = assignment.reject ? lowerScalar(code, *assignment.reject) : after;
        if (!element.value)
            target.forEachName([&](const Item& signal) { disconnectSignal(code, signal, after, reject); });
        else
            target.distribute(std::move(value), [&](const Item& signal, Item part) {
                assignSignal(code, signal, std::move(part), after, reject);
            });
        previous = after;
    }
}

void lowerAssignment(Lowering& code, const ast::VariableAssignment& assignment) {
    const Target target(code, *assignment.target);
    target.distribute(target.evaluate(*assignment.value),
                      [&](const Item& variable, Item part) { store(code, variable, std::move(part)); });
}

} // namespace vsim::elaborate
