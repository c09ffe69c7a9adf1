// Describes types and signals in the Design's Hierarchy.
#pragma once

#include "elaborate/structure/draft.h"

namespace vsim::elaborate {

rt::Mode modeOf(ast::Mode mode);

class Naming {
public:
    explicit Naming(Context& context) : context_(context) {}

    // Of a static subtype.
    rt::TypeId typeOf(const Subtype& subtype);

    // Adds a scope with the signals of those frames to a draft.
    rt::ScopeId addScope(Draft& draft, rt::ScopeId parent, std::string name, frontend::Name unit,
                         std::span<const Frame* const> frames);

private:
    using Key = std::tuple<const ast::Type*, std::int64_t, std::int64_t, bool, std::vector<rt::TypeId>>;
    // Those met within one type, which may hold each many times.
    using Records = std::map<const Subtype*, rt::TypeId>;

    rt::TypeId typeOf(const Subtype& subtype, Records& records);
    rt::TypeId intern(const Subtype& subtype, const Extent& range, std::vector<rt::TypeId> parts);
    rt::LayoutId intern(const ast::Region& region, rt::Layout layout);

    Context& context_;
    std::map<Key, rt::TypeId> types_;
    // The iterations of a generate, and most templates of an entity, are laid out like the one before.
    std::unordered_map<const ast::Region*, rt::LayoutId> latestLayouts_;
};

} // namespace vsim::elaborate
