#include "elaborate/lower/aggregates.h"

#include "elaborate/lower/expressions.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"
#include "vhdl-rt/ir/scalar.h"

#include <algorithm>

namespace vsim::elaborate {
namespace {

SubtypePtr applicableSubtype(Lowering& code, const ast::Expr& expr, const SubtypePtr& context) {
    return context && context->type->base == expr.type->base ? context : subtypeOf(code, *expr.type);
}

// The applicable index constraint, or else the index subtype.
Extent startOf(Lowering& code, const Subtype& array, std::size_t dimension) {
    if (array.isUnconstrained()) return indexRange(code, *array.type, dimension);
    return array.dimensions[dimension];
}

// The bounds of a value that takes them from its index subtype, which must have room for it. That of a constrained
// array type has no name, and by habit sets no limit.
Extent extentWithinIndex(Lowering& code, const ast::Type& array, std::size_t dimension, Value length) {
    constexpr std::int64_t beyondAnyArray = std::int64_t{1} << 30;
    const Extent range = indexRange(code, array, dimension);
    const Extent extent = extentFrom(code, range, length);
    const ast::Type& index = *array.base->indexes[dimension];
    const bool isAnonymous = index.parent && index.parent->name == index.name;
    const bool isRoomy =
        range.isStatic() && highOf(code, range).bits / 2 - lowOf(code, range).bits / 2 >= beyondAnyArray / 2;
    if (!isAnonymous && !isRoomy) checkWithin(code, extent, range, ir::RangeCheck::Index);
    return extent;
}

Value stringAddress(Lowering& code, const ast::StringLiteral& literal, const Subtype& element) {
    const auto width = static_cast<std::size_t>(*element.width);
    std::vector<std::uint8_t> bytes(literal.positions.size() * width);
    for (std::size_t i = 0; i < literal.positions.size(); ++i) {
        ir::storeScalar(*element.width, &bytes[i * width], literal.positions[i]);
        if (element.type != element.type->base)
            code.checkRange(ir::integer(literal.positions[i]), element.low, element.high);
    }
    code.settle();
    return code.program().constant(bytes);
}

bool hasOthers(const ast::Aggregate& aggregate) {
    const auto choices = aggregate.elements.back().choices;
    return !choices.empty() && choices.back().isOthers();
}

// Whether evaluating it once for many elements could differ from evaluating it for each.
bool mayDiffer(const ast::Expr& whole) {
    std::vector<const ast::Expr*> pending{&whole};
    while (!pending.empty()) {
        const ast::Expr* expr = pending.back();
        pending.pop_back();
        if (!expr) continue;
        if (expr->is<ast::Allocator>()) return true;
        if (const auto* call = expr->tryAs<ast::Call>()) {
            if (!call->callee->pure || call->receiver || expr->type->kind == ast::TypeKind::Access) return true;
            for (const ast::Association& argument : call->arguments) pending.push_back(argument.actual);
        } else if (const auto* aggregate = expr->tryAs<ast::Aggregate>()) {
            for (const ast::Element& element : aggregate->elements) pending.push_back(element.value);
        } else if (const auto* operation = expr->tryAs<ast::Operation>()) {
            pending.insert(pending.end(), {operation->left, operation->right});
        } else if (const auto* conversion = expr->tryAs<ast::Conversion>()) {
            pending.push_back(conversion->operand);
        } else if (const auto* qualified = expr->tryAs<ast::Qualified>()) {
            pending.push_back(qualified->operand);
        } else if (const auto* attribute = expr->tryAs<ast::Attribute>()) {
            pending.push_back(attribute->argument);
        } else if (const auto* indexed = expr->tryAs<ast::Indexed>()) {
            pending.insert(pending.end(), indexed->indexes.begin(), indexed->indexes.end());
        }
        pending.push_back(ast::prefixOf(*expr));
    }
    return false;
}

class ArrayAggregate {
public:
    ArrayAggregate(Lowering& code, SubtypePtr applicable) : code_(code), applicable_(std::move(applicable)) {}

    Item lower(const ast::Aggregate& aggregate) {
        joinPositional(aggregate);
        std::vector<Extent> extents;
        for (const ast::Expr* row = &aggregate; extents.size() < aggregate.type->indexes.size();) {
            extents.push_back(extentOf(*row, extents.size()));
            if (const auto* inner = row->tryAs<ast::Aggregate>()) row = inner->elements.front().value;
        }
        SubtypePtr subtype = constrain(code_, *applicable_, extents);
        array_ = Item::memory(subtype, code_.temporary(subtype->size.bytes));
        fillRow(aggregate, 0, ir::integer(0));
        return array_;
    }

private:
    void joinPositional(const ast::Aggregate& aggregate) {
        const auto elements = aggregate.elements.first(aggregate.elements.size() - (hasOthers(aggregate) ? 1 : 0));
        const auto isSlice = [&](const ast::Element& each) { return each.choices.empty() && aggregate.isSlice(each); };
        if (std::ranges::none_of(elements, isSlice)) return;
        std::vector<Item> pieces;
        pieces.reserve(elements.size());
        for (const ast::Element& each : elements)
            pieces.push_back(lowerValue(code_, *each.value, isSlice(each) ? nullptr : applicable_->element));
        joined_ = concatenate(code_, *aggregate.type, pieces);
    }

    [[nodiscard]] Value positionalCount(std::span<const ast::Element> elements) const {
        return joined_ ? joined_->subtype->dimensions.front().length : ir::integer(std::ssize(elements));
    }

    Extent extentOf(const ast::Expr& row, std::size_t dimension) {
        Extent start = startOf(code_, *applicable_, dimension);
        const auto positional = [&](Value length) {
            return applicable_->isUnconstrained() ? extentWithinIndex(code_, *applicable_->type, dimension, length)
                                                  : extentFrom(code_, start, length);
        };
        if (const auto* string = row.tryAs<ast::StringLiteral>())
            return positional(ir::integer(std::ssize(string->positions)));
        const auto& aggregate = row.as<ast::Aggregate>();
        if (hasOthers(aggregate)) {
            if (applicable_->isUnconstrained()) code_.context.fail(row.location, messages::othersWithoutBounds);
            return start;
        }
        if (aggregate.elements.front().choices.empty()) return positional(positionalCount(aggregate.elements));

        std::optional<Extent> hull;
        for (const ast::Element& element : aggregate.elements) {
            for (const ast::Choice& choice : element.choices) {
                const Extent range = lowerChoice(code_, choice);
                if (applicable_->isUnconstrained() && aggregate.isSlice(element)) start.ascending = range.ascending;
                const Extent next{lowOf(code_, range), highOf(code_, range)};
                hull = !hull ? next
                             : Extent{code_.binary(ir::Op::Min, hull->left, next.left),
                                      code_.binary(ir::Op::Max, hull->right, next.right)};
            }
        }
        checkWithin(code_, *hull, indexRange(code_, *applicable_->type, dimension), ir::RangeCheck::Index);
        return {code_.select(start.ascending, hull->left, hull->right),
                code_.select(start.ascending, hull->right, hull->left), start.ascending};
    }

    // `first` counts the rows of this dimension that come before it.
    void fillRow(const ast::Expr& row, std::size_t dimension, Value first) {
        const Dimension& bounds = array_.subtype->dimensions[dimension];
        const Value start = code_.multiply(first, bounds.length);
        if (const auto* string = row.tryAs<ast::StringLiteral>()) {
            const Subtype& element = *array_.subtype->element;
            code_.checkLength(ir::integer(std::ssize(string->positions)), bounds.length);
            const Value to = elementOf(code_, array_, start).at;
            const Value from = stringAddress(code_, *string, element);
            return code_.copyBytes(to, from, code_.multiply(bounds.length, element.size.bytes));
        }
        const auto& aggregate = row.as<ast::Aggregate>();
        auto elements = aggregate.elements;
        const bool others = hasOthers(aggregate);
        if (others) {
            fill(*elements.back().value, dimension, start, bounds.length);
            elements = elements.first(elements.size() - 1);
        }
        if (!elements.empty() && elements.front().choices.empty()) {
            const Value count = positionalCount(elements);
            code_.checkLength(count, others ? code_.binary(ir::Op::Min, count, bounds.length) : bounds.length);
            if (joined_) return code_.copyBytes(array_.at, joined_->at, joined_->subtype->size.bytes);
            for (std::int64_t i = 0; i < count.bits; ++i)
                fill(*elements[i].value, dimension, code_.add(start, ir::integer(i)), ir::integer(1));
            return;
        }
        // A sole choice has given the bounds, and must not be evaluated again.
        if (!others && dimension == 0 && elements.size() == 1 && elements.front().choices.size() == 1 &&
            !aggregate.isSlice(elements.front())) {
            return code_.when(code_.less(ir::integer(0), bounds.length),
                              [&] { fill(*elements.front().value, dimension, start, bounds.length); });
        }
        if (!others && dimension > 0) {
            const Extent own = extentOf(row, dimension);
            code_.checkLength(code_.length(own.left, own.right, own.ascending), bounds.length);
        }
        for (const ast::Element& element : elements)
            for (const ast::Choice& choice : element.choices)
                fillChoice(*element.value, aggregate.isSlice(element), choice, dimension, start);
    }

    void fillChoice(const ast::Expr& value, bool isSlice, const ast::Choice& choice, std::size_t dimension,
                    Value start) {
        const Dimension& bounds = array_.subtype->dimensions[dimension];
        const Extent range = lowerChoice(code_, choice);
        const Value count = choice.value ? ir::integer(1) : code_.length(range.left, range.right, range.ascending);
        code_.when(code_.less(ir::integer(0), count), [&] {
            Value position = code_.index(range.left, bounds.left, bounds.right, bounds.ascending);
            if (choice.range) {
                const Value other = code_.index(range.right, bounds.left, bounds.right, bounds.ascending);
                position = code_.binary(ir::Op::Min, position, other);
            }
            if (isSlice)
                fillSlice(value, range, position);
            else
                fill(value, dimension, code_.add(start, position), count);
        });
    }

    void fillSlice(const ast::Expr& value, const Extent& range, Value position) {
        const SubtypePtr subtype = constrain(code_, *array_.subtype, {&range, 1});
        const Item slice = partOf(code_, array_, subtype, scaled(code_, subtype->element->size, position));
        store(code_, slice, lowerValue(code_, value, subtype));
    }

    void fill(const ast::Expr& value, std::size_t dimension, Value first, Value count) {
        const SubtypePtr& element = array_.subtype->element;
        if (dimension + 1 < array_.subtype->dimensions.size())
            return code_.repeat(count, [&](Value i) { fillRow(value, dimension + 1, code_.add(first, i)); });

        const auto put = [&](Value i, Item item) {
            store(code_, elementOf(code_, array_, code_.add(first, i)), std::move(item));
        };
        if (mayDiffer(value)) return code_.repeat(count, [&](Value i) { put(i, lowerValue(code_, value, element)); });
        const Item item = lowerAs(code_, value, element);
        if (element->isComposite() || count.is(1)) return code_.repeat(count, [&](Value i) { put(i, item); });
        code_.fill(*element->width, elementOf(code_, array_, first).at, count, item.at);
    }

    Lowering& code_;
    SubtypePtr applicable_;
    Item array_;
    // The positional elements, if there are slices among them.
    std::optional<Item> joined_;
};

} // namespace

Item lowerString(Lowering& code, const ast::StringLiteral& literal, const SubtypePtr& context) {
    const SubtypePtr applicable = applicableSubtype(code, literal, context);
    const Value address = stringAddress(code, literal, *applicable->element);
    const Value length = ir::integer(std::ssize(literal.positions));
    if (!applicable->isUnconstrained() && applicable->dimensions.front().length == length)
        return Item::memory(applicable, address);
    const Extent extent = extentWithinIndex(code, *literal.type, 0, length);
    return Item::memory(constrain(code, *applicable, {&extent, 1}), address);
}

Item lowerAggregate(Lowering& code, const ast::Aggregate& aggregate, const SubtypePtr& context) {
    SubtypePtr subtype = applicableSubtype(code, aggregate, context);
    if (subtype->element) return ArrayAggregate(code, std::move(subtype)).lower(aggregate);
    Item record = Item::memory(subtype, code.temporary(subtype->size.bytes));
    for (std::size_t i = 0; i < aggregate.elements.size(); ++i) {
        const Item field = fieldOf(code, record, i);
        store(code, field, lowerValue(code, *aggregate.elements[i].value, field.subtype));
    }
    return record;
}

Item concatenate(Lowering& code, const ast::Type& type, std::span<const Item> pieces) {
    const SubtypePtr array = subtypeOf(code, type.isUnconstrained() ? type : *type.base);
    const auto isArray = [&](const Item& piece) { return piece.subtype->type->base == type.base; };
    const auto lengthOf = [&](const Item& piece) {
        return isArray(piece) ? piece.subtype->dimensions.front().length : ir::integer(1);
    };
    const auto mayBeNull = [&](const Item& piece) { return !lengthOf(piece).isConstant || lengthOf(piece).is(0); };
    Value length;
    for (const Item& piece : pieces) length = code.add(length, lengthOf(piece));
    // The result of null operands alone is the last of them.
    if (length.is(0)) return pieces.back();

    Extent extent = extentWithinIndex(code, type, 0, length);
    if (std::ranges::all_of(pieces, mayBeNull)) {
        const Value isEmpty = code.equal(length, ir::integer(0));
        const Dimension& last = pieces.back().subtype->dimensions.front();
        extent = {code.select(isEmpty, last.left, extent.left), code.select(isEmpty, last.right, extent.right),
                  code.select(isEmpty, last.ascending, extent.ascending)};
    }
    const SubtypePtr subtype = constrain(code, *array, {&extent, 1});
    Item result = Item::memory(subtype, code.temporary(subtype->size.bytes));
    Value position;
    for (const Item& piece : pieces) {
        const Item place = elementOf(code, result, position);
        if (isArray(piece))
            code.copyBytes(place.at, piece.at, piece.subtype->size.bytes);
        else
            store(code, place, piece);
        if (&piece != &pieces.back()) position = code.add(position, lengthOf(piece));
    }
    return result;
}

Extent lowerChoice(Lowering& code, const ast::Choice& choice) {
    if (choice.range) return lowerRange(code, *choice.range);
    const Value value = code.copy(lowerScalar(code, *choice.value));
    return {value, value};
}

} // namespace vsim::elaborate
