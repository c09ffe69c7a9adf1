#include "elaborate/lower/names.h"

#include "elaborate/lower/declarations.h"
#include "elaborate/lower/evaluator.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"

namespace vsim::elaborate {
namespace {

constexpr std::int64_t wordBytes = static_cast<std::int64_t>(ir::Width::Word);

// A constant of a package's body may be needed ahead of its turn: by a function that the package's declarations call,
// or by the body of another package, if the two use each other.
void hastenConstant(Context& context, Frame& frame, const ast::Object& object) {
    if (frame.region->kind != ast::RegionKind::PackageBody || object.objectClass != ast::ObjectClass::Constant ||
        frame.objects[object.index].kind != Item::Kind::None)
        return;
    const Location user = context.evaluator().statics({}).location();
    lowerDeclaration(context.evaluator().statics(object.location), frame, object);
    context.evaluator().statics(user);
}

Item lookUp(Lowering& code, const ast::Object& declared, Location use) {
    Context& context = code.context;
    const ast::Object& object = declared.completion ? *declared.completion : declared;
    Frame* frame = context.frameOf(*object.region);
    if (frame && (!declared.completion || context.frameOf(*declared.region)->isDeclared))
        hastenConstant(context, *frame, object);
    if (!frame || frame->objects[object.index].kind == Item::Kind::None)
        context.fail(use, messages::notYetElaborated, context.text(object.name));

    Item item = frame->objects[object.index];
    if (frame->home && frame->home != &code) {
        item.subtype = reach(code, frame->home, item.subtype);
        if (item.kind != Item::Kind::Register) item.at = code.reach(frame->home, item.at);
        item.driver = code.reach(frame->home, item.driver);
    }
    if (item.liesIn(ir::Space::Arena)) {
        code.footprint.sharesVariables = true;
        ++code.footprint.uses;
    }
    return item;
}

Item index(Lowering& code, const Item& array, const ast::Indexed& name) {
    Value position;
    for (std::size_t i = 0; i < name.indexes.size(); ++i) {
        const Dimension& dimension = array.subtype->dimensions[i];
        const Value index = lowerScalar(code, *name.indexes[i]);
        const Value distance = code.index(index, dimension.left, dimension.right, dimension.ascending);
        position = i == 0 ? distance : code.add(code.multiply(position, dimension.length), distance);
        code.settle();
    }
    return elementOf(code, array, position);
}

Item slice(Lowering& code, const Item& array, const ast::Slice& name) {
    const Dimension& whole = array.subtype->dimensions.front();
    const Extent extent = lowerRange(code, *name.range);
    code.when(code.binary(ir::Op::NotEqual, extent.ascending, whole.ascending),
              [&] { code.fail("the direction of the slice is not that of its array"); });
    checkWithin(code, extent, whole, ir::RangeCheck::Index);
    SubtypePtr subtype = constrain(code, *array.subtype, {&extent, 1});

    const Value distance = code.unary(ir::Op::Abs, code.subtract(extent.left, whole.left));
    const Value position = code.select(isNull(code, extent), ir::integer(0), distance);
    return partOf(code, array, std::move(subtype), scaled(code, array.subtype->element->size, position));
}

Item select(Lowering& code, const Item& prefix, const ast::Expr& name) {
    if (const auto* indexed = name.tryAs<ast::Indexed>()) return index(code, prefix, *indexed);
    if (const auto* sliced = name.tryAs<ast::Slice>()) return slice(code, prefix, *sliced);
    return fieldOf(code, prefix, name.as<ast::Selected>().field->index);
}

std::int64_t boundsWords(const ast::Type& access) {
    const ast::Type& designated = *access.base->element;
    return designated.isUnconstrained() ? 3 * std::ssize(designated.indexes) : 0;
}

Item dereference(Lowering& code, const ast::Dereference& name) {
    const ast::Type& access = *name.prefix->type;
    const Value object = code.dereference(lowerScalar(code, *name.prefix));
    SubtypePtr subtype = subtypeOf(code, *access.base->element);
    const std::int64_t words = boundsWords(access);
    if (words == 0) return Item::memory(std::move(subtype), object);

    std::vector<Value> passed{code.add(object, ir::integer(words * wordBytes))};
    for (std::int64_t i = 0; i < words; ++i)
        passed.push_back(code.load(ir::Width::Word, code.add(object, ir::integer(i * wordBytes))));
    std::span<const Value> values = passed;
    return takePassed(code, values, std::move(subtype), Passing::WithBounds);
}

} // namespace

Item lowerName(Lowering& code, const ast::Expr& name) {
    if (const auto* reference = name.tryAs<ast::ObjectRef>()) return lookUp(code, *reference->object, name.location);
    code.context.checkDepth(name.location);
    if (const auto* designated = name.tryAs<ast::Dereference>()) return dereference(code, *designated);
    if (const ast::Expr* prefix = ast::prefixOf(name)) return select(code, lowerName(code, *prefix), name);
    if (const auto* attribute = name.tryAs<ast::Attribute>(); attribute && isImplicitSignal(attribute->attribute))
        return code.context.surroundings.implicitSignal(*attribute);
    return lowerValue(code, name);
}

Item lowerPart(Lowering& code, Item root, const ast::Expr& name) {
    const ast::Expr* prefix = ast::prefixOf(name);
    if (!prefix) return root;
    return select(code, lowerPart(code, std::move(root), *prefix), name);
}

Extent extentOfPrefix(Lowering& code, const ast::Expr& prefix, std::size_t dimension) {
    const SubtypePtr subtype =
        prefix.is<ast::TypeName>() ? subtypeOf(code, *prefix.type) : lowerName(code, prefix).subtype;
    return subtype->element ? subtype->dimensions[dimension] : subtype->range;
}

Item lowerAllocator(Lowering& code, const ast::Allocator& allocator) {
    SubtypePtr subtype = subtypeOf(code, *allocator.subtype);
    Item initial;
    if (allocator.initial) {
        initial = lowerAs(code, *allocator.initial, subtype);
        subtype = initial.subtype;
    }
    const std::int64_t words = boundsWords(*allocator.type);
    const Value access = code.allocate(code.add(subtype->size.bytes, ir::integer(words * wordBytes)));
    const Value start = code.dereference(access);
    Item object = Item::memory(subtype, code.add(start, ir::integer(words * wordBytes)));

    std::vector<Value> passed;
    appendPassedValues(passed, object, Passing::WithBounds);
    for (std::int64_t i = 0; i < words; ++i)
        code.store(ir::Width::Word, code.add(start, ir::integer(i * wordBytes)), passed[i + 1]);
    if (words == 0) {
        const SubtypePtr designated = subtypeOf(code, *allocator.type->element);
        if (designated->element) object = convert(code, object, designated);
        if (designated->type->isScalar() && allocator.initial) object.subtype = designated;
    }

    if (allocator.initial)
        store(code, object, std::move(initial));
    else
        storeDefault(code, object);
    return Item::scalar(subtypeOf(code, *allocator.type), access);
}

} // namespace vsim::elaborate
