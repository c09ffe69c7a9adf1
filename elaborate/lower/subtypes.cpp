#include "elaborate/lower/subtypes.h"

#include "elaborate/lower/evaluator.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/names.h"

#include <algorithm>

namespace vsim::elaborate {
namespace {

constexpr std::size_t byteValues = 256;

Subtype leaf(const ast::Type& type) {
    const bool small = type.kind == ast::TypeKind::Enumeration && type.base->literals.size() <= byteValues;
    const ir::Width width = small ? ir::Width::Byte : ir::Width::Word;
    return {.type = &type, .width = width, .size = {ir::integer(static_cast<int>(width)), ir::integer(1)}};
}

// A bound that comes from counting elements may pass the end of an enumeration, whose values index tables. That of
// a null array indexes nothing.
void checkLiteral(Lowering& code, const Extent& extent, Value length, const ast::Type& index) {
    if (index.kind != ast::TypeKind::Enumeration) return;
    const Value bound = code.select(code.equal(length, ir::integer(0)), ir::integer(0), extent.right);
    code.checkRange(bound, ir::integer(0), ir::integer(std::ssize(index.base->literals) - 1), ir::RangeCheck::Index);
}

// Evaluates the subtypes that one is made of. With a frame, it keeps them there.
class SubtypeBuilder {
public:
    SubtypeBuilder(Lowering& code, Frame* declaring) : code_(code), declaring_(declaring) {}

    SubtypePtr find(const ast::Type& type) {
        Context& context = code_.context;
        if (type.staticness == ast::Staticness::Local) {
            auto& known = context.environment.locallyStaticSubtypes;
            if (const auto found = known.find(&type); found != known.end()) return found->second;
            Lowering& statics = context.evaluator().statics({});
            const Location user = statics.location();
            statics.locate(type.location);
            SubtypePtr subtype = SubtypeBuilder(statics, nullptr).build(type);
            statics.locate(user);
            return known[&type] = std::move(subtype);
        }
        Frame* frame = type.region ? context.frameOf(*type.region) : nullptr;
        if (frame)
            if (const auto found = frame->subtypes.find(&type); found != frame->subtypes.end())
                return reach(code_, frame->home, found->second);
        SubtypePtr subtype = build(type);
        if (frame && frame == declaring_) frame->subtypes.emplace(&type, subtype);
        return subtype;
    }

private:
    SubtypePtr build(const ast::Type& type) {
        code_.context.checkDepth(type.location);
        if (type.isScalar()) return scalar(type);
        if (type.isArray()) return array(type);
        if (type.kind == ast::TypeKind::Record) return record(type);
        return std::make_shared<Subtype>(leaf(type));
    }

    SubtypePtr scalar(const ast::Type& type) {
        const bool inherits = type.parent && type.parent->range == type.range;
        const Extent range = inherits ? find(*type.parent)->range : lowerRange(code_, *type.range);
        if (type.parent && !inherits) checkWithin(code_, range, find(*type.parent)->range, ir::RangeCheck::Subtype);
        return scalarSubtype(code_, type, range);
    }

    SubtypePtr array(const ast::Type& type) {
        Subtype array{.type = &type, .element = find(*type.element)};
        array.width = array.element->width;
        array.isStatic = array.element->isStatic;
        if (array.element->isUnconstrained()) code_.context.unsupported(type.location, "unconstrained elements");
        if (type.constraints.empty()) return std::make_shared<Subtype>(std::move(array));

        std::vector<Extent> extents;
        if (type.parent && type.parent->constraints.data() == type.constraints.data()) {
            const SubtypePtr parent = find(*type.parent);
            extents.assign(parent->dimensions.begin(), parent->dimensions.end());
        }
        for (std::size_t i = extents.size(); i < type.constraints.size(); ++i) {
            extents.push_back(lowerRange(code_, *type.constraints[i]));
            checkWithin(code_, extents.back(), find(*type.indexes[i])->range, ir::RangeCheck::Index);
        }
        return constrain(code_, array, extents);
    }

    SubtypePtr record(const ast::Type& type) {
        Subtype record{.type = &type};
        for (const ast::Field* field : type.fields) {
            SubtypePtr subtype = find(*field->type);
            if (subtype->isUnconstrained()) code_.context.unsupported(field->location, "unconstrained elements");
            record.width = record.fields.empty() || record.width == subtype->width ? subtype->width : std::nullopt;
            record.isStatic = record.isStatic && subtype->isStatic;
            const Size offset = record.size;
            record.size = {code_.add(offset.bytes, subtype->size.bytes),
                           code_.add(offset.scalars, subtype->size.scalars)};
            record.fields.push_back({std::move(subtype), offset});
        }
        code_.settle();
        return std::make_shared<Subtype>(std::move(record));
    }

    Lowering& code_;
    Frame* declaring_;
};

} // namespace

SubtypePtr subtypeOf(Lowering& code, const ast::Type& type) {
    return SubtypeBuilder(code, nullptr).find(type);
}

SubtypePtr declareSubtype(Lowering& code, Frame& frame, const ast::Type& type) {
    return SubtypeBuilder(code, &frame).find(type);
}

SubtypePtr reach(Lowering& code, Lowering* home, const SubtypePtr& subtype) {
    if (subtype->isStatic || home == &code) return subtype;
    Subtype copy = *subtype;
    const auto load = [&](auto&... values) { ((values = code.reach(home, values)), ...); };
    load(copy.size.bytes, copy.size.scalars, copy.range.left, copy.range.right, copy.range.ascending, copy.low,
         copy.high);
    for (Dimension& dimension : copy.dimensions)
        load(dimension.left, dimension.right, dimension.ascending, dimension.length);
    if (copy.element) copy.element = reach(code, home, copy.element);
    for (Subtype::Field& field : copy.fields) {
        field.subtype = reach(code, home, field.subtype);
        load(field.offset.bytes, field.offset.scalars);
    }
    return std::make_shared<Subtype>(std::move(copy));
}

SubtypePtr constrain(Lowering& code, const Subtype& array, std::span<const Extent> extents) {
    Subtype result{.type = array.type, .width = array.width, .element = array.element};
    for (const Extent& extent : extents) {
        const Value length = code.length(extent.left, extent.right, extent.ascending);
        checkLiteral(code, extent, length, *array.type->indexes[result.dimensions.size()]);
        result.dimensions.push_back({extent, length});
    }
    result.size = scaled(code, array.element->size, elementCount(code, result));
    result.isStatic =
        array.element->isStatic && result.size.bytes.isConstant && std::ranges::all_of(extents, &Extent::isStatic);
    code.settle();
    return std::make_shared<Subtype>(std::move(result));
}

SubtypePtr scalarSubtype(Lowering& code, const ast::Type& type, const Extent& range) {
    Subtype subtype = leaf(type);
    subtype.isStatic = range.isStatic();
    subtype.range = range;
    subtype.low = lowOf(code, range);
    subtype.high = highOf(code, range);
    return std::make_shared<Subtype>(std::move(subtype));
}

Extent indexRange(Lowering& code, const ast::Type& array, std::size_t dimension) {
    return subtypeOf(code, *array.base->indexes[dimension])->range;
}

Extent lowerRange(Lowering& code, const ast::RangeExpr& range) {
    if (!range.of) {
        const Value left = code.copy(lowerScalar(code, *range.left));
        const Value right = code.copy(lowerScalar(code, *range.right));
        return {left, right, ir::integer(range.direction == ast::Direction::To)};
    }
    // Only the evaluator can follow an access value.
    const bool evaluated =
        code.purpose == Lowering::Purpose::Elaboration && ast::rootOf(*range.of).is<ast::Dereference>();
    const Extent extent = evaluated ? Extent(lowerValue(code, *range.of).subtype->dimensions[range.dimension])
                                    : extentOfPrefix(code, *range.of, range.dimension);
    return range.reverse ? Extent{extent.right, extent.left, code.logicalNot(extent.ascending)} : extent;
}

Extent extentFrom(Lowering& code, const Extent& start, Value length) {
    const Value step = code.select(start.ascending, ir::integer(1), ir::integer(-1));
    const Value distance = code.multiply(code.subtract(length, ir::integer(1)), step);
    return {start.left, code.add(start.left, distance), start.ascending};
}

Value lowOf(Lowering& code, const Extent& extent) {
    return code.select(extent.ascending, extent.left, extent.right);
}

Value highOf(Lowering& code, const Extent& extent) {
    return code.select(extent.ascending, extent.right, extent.left);
}

Value isNull(Lowering& code, const Extent& extent) {
    const Value low = lowOf(code, extent);
    return code.less(highOf(code, extent), low);
}

void checkWithin(Lowering& code, const Extent& inner, const Extent& outer, ir::RangeCheck kind) {
    code.when(code.logicalNot(isNull(code, inner)), [&] {
        const Value low = lowOf(code, outer);
        const Value high = highOf(code, outer);
        code.checkRange(inner.left, low, high, kind);
        code.checkRange(inner.right, low, high, kind);
    });
    code.settle();
}

Size scaled(Lowering& code, const Size& size, Value count) {
    return {code.multiply(count, size.bytes), code.multiply(count, size.scalars)};
}

Value elementCount(Lowering& code, const Subtype& array, std::size_t firstDimension) {
    Value count = ir::integer(1);
    for (std::size_t i = firstDimension; i < array.dimensions.size(); ++i)
        count = code.multiply(count, array.dimensions[i].length);
    return count;
}

} // namespace vsim::elaborate
