#include "elaborate/lower/context.h"

#include "elaborate/lower/evaluator.h"
#include "frontend/analysis/compilation.h"
#include "frontend/text/source_manager.h"

namespace vsim::elaborate {
namespace {

std::uintptr_t stackPosition() {
    return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}

} // namespace

Context::Context(frontend::Compilation& compilation, frontend::NameTable& names, frontend::Diagnostics& diagnostics,
                 rt::Design& design, Surroundings& surroundings)
    : compilation(compilation), names(names), diagnostics(diagnostics), standard(compilation.standard()),
      design(design), surroundings(surroundings), environment(compilation.regionCount()), stackBase_(stackPosition()),
      evaluator_(std::make_unique<Evaluator>(*this)) {}

Context::~Context() = default;

void Context::unsupported(Location where, std::string_view construct) {
    fail(where, messages::unsupported, construct);
}

void Context::checkDepth(Location where) {
    if (stackPosition() + stackBytes < stackBase_) fail(where, messages::tooDeep);
}

rt::Place Context::placeOf(Location where) const {
    if (!where.valid()) return {};
    const frontend::Position position = diagnostics.sources().position(where);
    return {position.file, position.line, position.column};
}

Location Context::locationOf(rt::Place place) const {
    if (place.line == 0) return {};
    const frontend::SourceFile& file = diagnostics.sources().file(place.file);
    return file.range(file.line(place.line)).begin + (place.column - 1);
}

Frame* Context::frameOf(const ast::Region& region) {
    if (Frame* frame = environment.visible(region)) return frame;
    const Location user = evaluator_->statics({}).location();
    if (region.kind == ast::RegionKind::PackageBody)
        frameOf(*region.parent);
    else if (region.kind == ast::RegionKind::Package || region.kind == ast::RegionKind::Configuration)
        surroundings.elaborateUnit(static_cast<const ast::DesignUnit&>(*region.owner));
    evaluator_->statics(user);
    return environment.visible(region);
}

} // namespace vsim::elaborate
