#include "elaborate/recognise/path.h"

#include "elaborate/recognise/cone.h"

#include <algorithm>
#include <ranges>

namespace vsim::elaborate::symbolic {

using rt::ir::Op;

Symbol Store::get(std::size_t index) const {
    const std::size_t page = index / pageSize;
    return page < pages_.size() && pages_[page] ? (*pages_[page])[index % pageSize] : Symbol{};
}

void Store::set(std::size_t index, const Symbol& symbol) {
    if (get(index) == symbol) return;
    if (index / pageSize >= pages_.size()) pages_.resize(index / pageSize + 1);
    std::shared_ptr<Page>& page = pages_[index / pageSize];
    if (page.use_count() != 1) page = page ? std::make_shared<Page>(*page) : std::make_shared<Page>();
    (*page)[index % pageSize] = symbol;
}

void Store::clear(std::size_t first, std::size_t end) {
    for (std::size_t index = first; index < end; ++index) set(index, {});
}

void Store::merge(Algebra& algebra, const Symbol& condition, const Store& other, std::size_t end) {
    for (std::size_t page = 0; page < other.pages_.size(); ++page) {
        if (!other.pages_[page] || (page < pages_.size() && pages_[page] == other.pages_[page])) continue;
        algebra.effort().spend(pageSize / 2);
        for (std::size_t index = page * pageSize; index < std::min(end, (page + 1) * pageSize); ++index)
            set(index, algebra.select(condition, get(index), other.get(index)));
    }
}

Guard Forks::decide(Guard parent, bool taken, const Symbol& condition) {
    const Guard once = decisions_[parent].leap;
    const Guard twice = decisions_[once].leap;
    const bool areEven = depthOf(parent) - depthOf(once) == depthOf(once) - depthOf(twice);
    decisions_.push_back({parent, areEven ? twice : parent, depthOf(parent) + 1, taken, condition});
    return static_cast<Guard>(decisions_.size() - 1);
}

Guard Forks::ancestor(Guard guard, std::uint32_t depth) const {
    while (depthOf(guard) > depth) {
        const Decision& decision = decisions_[guard];
        guard = depthOf(decision.leap) >= depth ? decision.leap : decision.parent;
    }
    return guard;
}

Guard Forks::common(Guard a, Guard b) const {
    a = ancestor(a, depthOf(b));
    b = ancestor(b, depthOf(a));
    while (a != b) {
        const auto step = decisions_[a].leap != decisions_[b].leap ? &Decision::leap : &Decision::parent;
        a = decisions_[a].*step;
        b = decisions_[b].*step;
    }
    return a;
}

Path Forks::split(Path& path, const Symbol& condition) {
    if (!condition.isKnown()) throw StaysCode{};
    algebra_.effort().spend(64 + depthOf(path.guard) + (path.stack.pageCount() + 2 * path.delays.pageCount()) / 2);
    Path part = path;
    path.guard = decide(part.guard, false, condition);
    part.guard = decide(part.guard, true, condition);
    return part;
}

// Those that parted last are merged first, so that a selection depends only on the decision between its two sides.
Path Forks::join(std::vector<Path> paths) {
    std::ranges::sort(paths, [this](const Path& a, const Path& b) {
        const std::uint32_t parting = depthOf(common(a.guard, b.guard)) + 1;
        return ancestor(a.guard, parting) < ancestor(b.guard, parting);
    });
    const auto commonDecisions = [this](const Path& a, const Path& b) { return depthOf(common(a.guard, b.guard)); };
    std::vector<Path> open;
    const auto mergeWhileCloser = [&](const Path* next) {
        while (open.size() > 1 && (next == nullptr || commonDecisions(open.end()[-2], open.back()) >=
                                                          commonDecisions(open.back(), *next))) {
            merge(open.end()[-2], std::move(open.back()));
            open.pop_back();
        }
    };
    for (Path& path : paths) {
        mergeWhileCloser(&path);
        open.push_back(std::move(path));
    }
    mergeWhileCloser(nullptr);
    return std::move(open.front());
}

void Forks::merge(Path& path, Path other) {
    if (depthOf(other.guard) < depthOf(path.guard)) std::swap(path, other);
    const Guard shared = common(path.guard, other.guard);
    const Symbol here = conjunction(path.guard, shared);
    const Symbol either = algebra_.binary(Op::Or, here, conjunction(other.guard, shared));
    path.guard = either.is(1) ? shared : decide(shared, true, either);

    path.top = std::max(path.top, other.top);
    path.stack.merge(algebra_, here, other.stack, other.top);
    path.values.merge(algebra_, here, other.values, SIZE_MAX);
    path.delays.merge(algebra_, here, other.delays, SIZE_MAX);
    for (std::size_t i = 0; i < std::min(path.results.size(), other.results.size()); ++i)
        path.results[i] = algebra_.select(here, path.results[i], other.results[i]);
}

Symbol Forks::conjunction(Guard guard, Guard after) {
    std::vector<const Decision*> row;
    for (; guard != after; guard = decisions_[guard].parent) row.push_back(&decisions_[guard]);
    Symbol all = Symbol::constant(1);
    for (const Decision* each : row | std::views::reverse)
        all = algebra_.binary(Op::And, all, each->taken ? each->condition : algebra_.negation(each->condition));
    return all;
}

bool Forks::isPossible(const Path& path, const Symbol& condition) {
    return !condition.is(0) && !settled(algebra_, algebra_.binary(Op::And, conjunction(path.guard), condition)).is(0);
}

} // namespace vsim::elaborate::symbolic
