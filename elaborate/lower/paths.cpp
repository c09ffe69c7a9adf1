#include "elaborate/lower/paths.h"

namespace vsim::elaborate {
namespace {

using ast::RegionKind;

class PathWriter {
public:
    PathWriter(Context& context, bool namesUnits) : context_(context), namesUnits_(namesUnits) {}

    std::string of(const ast::Declaration& named) {
        if (const auto* entity = named.tryAs<ast::Entity>()) return ofRegion(*entity->body.region) + ':';
        if (const auto* body = named.tryAs<ast::Architecture>()) return ofRegion(*body->body.region) + ':';
        if (!named.region) return ofUnit(named) + ':';
        const bool encloses = named.is<ast::Subprogram>() || named.kind == ast::DeclarationKind::Label;
        return ofRegion(*named.region) + ':' + nameOf(named) + (encloses ? ":" : "");
    }

private:
    [[nodiscard]] std::string nameOf(const ast::Declaration& named) const {
        return std::string(context_.text(named.name));
    }

    [[nodiscard]] std::string ofUnit(const ast::Declaration& unit) const {
        if (unit.kind == ast::DeclarationKind::Library) return ':' + nameOf(unit);
        return fmt::format(":{}:{}", context_.text(static_cast<const ast::DesignUnit&>(unit).library), nameOf(unit));
    }

    std::string ofRegion(const ast::Region& region) {
        switch (region.kind) {
        case RegionKind::Package:
        case RegionKind::PackageBody:
        case RegionKind::Configuration: return ofUnit(*region.owner);
        case RegionKind::Architecture: return ofRegion(*region.parent);
        case RegionKind::Entity:
        case RegionKind::Block:
        case RegionKind::Generate:
            if (const Frame* frame = context_.frameOf(region)) return ofFrame(*frame);
            break;
        default: break;
        }
        return (region.parent ? ofRegion(*region.parent) : "") + ':' + (region.owner ? nameOf(*region.owner) : "");
    }

    std::string ofFrame(const Frame& innermost) {
        ++context_.environment.instanceUses;
        std::string path;
        for (const Frame* frame = &innermost; frame; frame = frame->outer) path.insert(0, stepOf(*frame));
        return path;
    }

    // An entity that is bound to a component has no label of its own.
    [[nodiscard]] std::string stepOf(const Frame& frame) const {
        const ast::Region& region = *frame.region;
        std::string step = frame.label == frontend::Name::None ? "" : fmt::format(":{}", context_.text(frame.label));
        if (region.kind == RegionKind::Generate) return step + iterationOf(frame);
        if (region.kind != RegionKind::Entity) return step;
        if (!namesUnits_) return frame.outer ? step : ':' + nameOf(*region.owner);
        return fmt::format("{}{}{}({})", step, frame.outer ? '@' : ':', nameOf(*region.owner),
                           context_.text(frame.architecture));
    }

    [[nodiscard]] std::string iterationOf(const Frame& frame) const {
        const auto objects = frame.region->objects;
        if (objects.empty() || objects.front()->role != ast::ObjectRole::GenerateParameter) return {};
        const std::int64_t value = frame.objects.front().at.bits;
        const auto literals = objects.front()->type->base->literals;
        return fmt::format("({})", literals.empty() ? std::to_string(value) : nameOf(*literals[value]));
    }

    Context& context_;
    bool namesUnits_;
};

} // namespace

std::string pathOf(Context& context, const ast::Attribute& attribute) {
    return PathWriter(context, attribute.attribute == ast::AttributeKind::InstanceName).of(*attribute.named);
}

} // namespace vsim::elaborate
