#include "elaborate/verilog/structure/template.h"

#include "elaborate/verilog/structure/module.h"
#include "frontend/capacity.h"

#include <algorithm>

namespace vsim::elaborate::verilog {

const Template& Templates::moduleOf(const Unit& unit, const std::vector<Override>& overrides, const Node& where) {
    constexpr std::size_t deepest = std::max<std::size_t>(frontend::capacity(250), 16);
    constexpr std::size_t mostTemplates = frontend::capacity(500'000);
    Key key{&unit, ""};
    for (const auto& [path, position, value, range] : overrides) {
        key.second += fmt::format(" {} {} {} {} ", path, position, value.isSigned,
                                  value.real ? fmt::format("{}", *value.real) : "");
        for (const Bit bit : value.bits) key.second += rt::logic::letters[bit.level()];
    }
    if (const auto known = modules_.find(key); known != modules_.end()) return known->second;
    if (underWay_.size() == deepest || std::ranges::count(underWay_, key) != 0)
        context_.fail(where, messages::endlessInstantiation, context_.text(unit.name()), deepest);
    if (modules_.size() == mostTemplates)
        context_.fail(where, messages::limit, mostTemplates, "modules with different parameters");
    underWay_.push_back(key);
    try {
        Template made = std::make_unique<Module>(*this, unit, overrides)->elaborate();
        underWay_.pop_back();
        return modules_.emplace(std::move(key), std::move(made)).first->second;
    } catch (const Failure&) {
        underWay_.pop_back();
        throw;
    }
}

Udp& Templates::udpOf(const Unit& unit) {
    return udps_.try_emplace(&unit, context_, cells_, unit).first->second;
}

rt::TypeId Templates::typeOf(std::span<const Bounds> dimensions) {
    rt::Builder& builder = context_.builder;
    rt::TypeId type = builder.stdLogicType();
    for (const Bounds& bounds : dimensions | std::views::reverse) {
        const auto [known, isNew] = arrayTypes_.try_emplace({bounds, type});
        if (isNew) {
            known->second = builder.addType(
                {.kind = rt::Type::Kind::Array,
                 .name = "vector",
                 .scalars = static_cast<std::uint32_t>(bounds.size()) * builder.design().type(type).scalars,
                 .left = bounds.left,
                 .right = bounds.right,
                 .ascending = bounds.ascends(),
                 .element = type});
        }
        type = known->second;
    }
    return type;
}

void Templates::noteSpecify(const Node& block) {
    if (!std::exchange(notedSpecify_, true)) context_.diagnostics.report(block[0].range(), messages::specifySkipped);
}

} // namespace vsim::elaborate::verilog
