#include "elaborate/structure/naming.h"

#include <ranges>

namespace vsim::elaborate {
namespace {

rt::Type::Kind kindOf(const ast::Type& type) {
    switch (type.kind) {
    case ast::TypeKind::Enumeration: return rt::Type::Kind::Enumeration;
    case ast::TypeKind::Physical: return rt::Type::Kind::Physical;
    case ast::TypeKind::Floating: return rt::Type::Kind::Real;
    case ast::TypeKind::Array: return rt::Type::Kind::Array;
    case ast::TypeKind::Record: return rt::Type::Kind::Record;
    default: return rt::Type::Kind::Integer;
    }
}

} // namespace

rt::Mode modeOf(ast::Mode mode) {
    switch (mode) {
    case ast::Mode::None: return rt::Mode::Internal;
    case ast::Mode::Out:
    case ast::Mode::Buffer: return rt::Mode::Out;
    case ast::Mode::Inout: return rt::Mode::InOut;
    default: return rt::Mode::In;
    }
}

rt::TypeId Naming::typeOf(const Subtype& subtype) {
    Records records;
    return typeOf(subtype, records);
}

rt::TypeId Naming::typeOf(const Subtype& subtype, Records& records) {
    if (subtype.element) {
        rt::TypeId type = typeOf(*subtype.element, records);
        for (const Dimension& dimension : subtype.dimensions | std::views::reverse)
            type = intern(subtype, dimension, {type});
        return type;
    }
    if (subtype.fields.empty()) return intern(subtype, subtype.range, {});
    if (const auto known = records.find(&subtype); known != records.end()) return known->second;
    std::vector<rt::TypeId> fields;
    fields.reserve(subtype.fields.size());
    for (const Subtype::Field& field : subtype.fields) fields.push_back(typeOf(*field.subtype, records));
    return records[&subtype] = intern(subtype, subtype.range, std::move(fields));
}

rt::TypeId Naming::intern(const Subtype& subtype, const Extent& range, std::vector<rt::TypeId> parts) {
    std::vector<rt::Type>& types = context_.design.hierarchy.types;
    // Each declaration has an anonymous subtype of its own.
    const ast::Type* named = subtype.type;
    while (named->parent && named->parent->name == named->name) named = named->parent;
    const auto [known, isNew] =
        types_.try_emplace({named, range.left.bits, range.right.bits, range.ascending.is(1), parts},
                           static_cast<rt::TypeId>(types.size()));
    if (!isNew) return known->second;

    rt::Type type{.kind = kindOf(*named),
                  .name = std::string(context_.text(named->name)),
                  .scalars = subtype.size.scalars.number(),
                  .left = range.left.bits,
                  .right = range.right.bits,
                  .ascending = range.ascending.is(1)};
    for (const ast::EnumerationLiteral* literal : named->base->literals)
        type.literals.emplace_back(context_.text(literal->name));
    if (subtype.element) {
        type.element = parts.front();
        type.scalars = static_cast<const Dimension&>(range).length.number() * types[indexOf(type.element)].scalars;
    }
    for (std::size_t i = 0; i < subtype.fields.size(); ++i)
        type.fields.push_back({std::string(context_.text(named->fields[i]->name)), parts[i]});
    types.push_back(std::move(type));
    return known->second;
}

rt::ScopeId Naming::addScope(Draft& draft, rt::ScopeId parent, std::string name, frontend::Name unit,
                             std::span<const Frame* const> frames) {
    std::vector<Wire>& nets = draft.contents().namedNets;
    const auto firstNet = static_cast<std::uint32_t>(nets.size());
    rt::Layout layout{.unit = std::string(context_.text(unit))};
    const Subtype* latest = nullptr;
    rt::TypeId type{};
    for (const Frame* frame : frames) {
        for (const ast::Object* object : frame->region->objects) {
            const Item& item = frame->objects[object->index];
            if (item.kind != Item::Kind::Signal || object->role == ast::ObjectRole::Alias) continue;
            if (std::exchange(latest, item.subtype.get()) != item.subtype.get()) type = typeOf(*item.subtype);
            layout.signals.push_back({std::string(context_.text(object->name)), type, modeOf(object->mode),
                                      static_cast<std::uint32_t>(nets.size() - firstNet),
                                      context_.placeOf(object->location)});
            for (std::uint32_t i = 0; i < item.run.count; ++i) nets.push_back(draft.read(item.run, i, false));
        }
    }
    std::vector<rt::Scope>& scopes = draft.contents().scopes;
    scopes.push_back({parent, intern(*frames.back()->region, std::move(layout)), firstNet, std::move(name)});
    return static_cast<rt::ScopeId>(scopes.size() - 1);
}

rt::LayoutId Naming::intern(const ast::Region& region, rt::Layout layout) {
    std::vector<rt::Layout>& layouts = context_.design.hierarchy.layouts;
    const auto [latest, isFirst] = latestLayouts_.try_emplace(&region);
    if (isFirst || !std::ranges::equal(layouts[indexOf(latest->second)].signals, layout.signals, {}, &rt::Signal::type,
                                       &rt::Signal::type)) {
        latest->second = static_cast<rt::LayoutId>(layouts.size());
        layouts.push_back(std::move(layout));
    }
    return latest->second;
}

} // namespace vsim::elaborate
