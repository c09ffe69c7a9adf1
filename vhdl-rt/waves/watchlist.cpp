#include "vhdl-rt/waves/watchlist.h"

#include "vhdl-rt/run/errors.h"
#include "vhdl-rt/waves/outline.h"

#include <fmt/core.h>

namespace vsim::rt {
namespace {

class NetMarker final : public OutlineVisitor {
public:
    explicit NetMarker(std::vector<bool>& marks) : marks_(marks) {}

    void leaf(std::string_view /*name*/, const Type& /*type*/, std::span<const NetId> nets) override {
        for (const NetId net : nets) marks_[indexOf(net)] = true;
    }

private:
    std::vector<bool>& marks_;
};

} // namespace

Watchlist watchSignals(const Design& design, const WaveOptions& options) {
    Watchlist watchlist{options, std::vector<bool>(design.nets.size())};
    SignalFilter filter(options.patterns);
    NetMarker marker(watchlist.watches);
    walkOutline(design, filter, marker);
    if (const std::vector<std::string> unused = filter.unused(); !unused.empty())
        throw InputError(fmt::format("--wave-signals: no signal matches '{}'; a pattern is a name, such as 'data*', or "
                                     "a path, such as '{}.*'",
                                     unused.front(), design.hierarchy.scopes.front().name));
    return watchlist;
}

} // namespace vsim::rt
