#include "partition/blocks.h"

#include "partition/orders.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace vsim::partition {
namespace {

// A vertex in the part that owns it, by its number, or a copy, by its index plus the number of vertices.
using Member = std::uint32_t;

class Members {
public:
    explicit Members(const Partition& partition)
        : vertices_(static_cast<Member>(partition.partOf.size())), partOf_(partition.partOf),
          firstCopy_(vertices_ + std::size_t{1}) {
        firstCopy_[0] = vertices_;
        for (const Copy& copy : partition.copies) {
            ++firstCopy_[copy.vertex + 1];
            partOf_.push_back(copy.part);
        }
        std::partial_sum(firstCopy_.begin(), firstCopy_.end(), firstCopy_.begin());
        sourceIn_.resize(partition.parts, absent);
    }

    [[nodiscard]] Member count() const { return static_cast<Member>(partOf_.size()); }
    [[nodiscard]] std::uint32_t partOf(Member member) const { return partOf_[member]; }

    void forEach(Vertex vertex, auto visit) const {
        visit(vertex);
        for (Member copy = firstCopy_[vertex]; copy < firstCopy_[vertex + 1]; ++copy) visit(copy);
    }

    // Calls `visit(source, reader)` wherever both run in one part.
    void forEachRead(const Graph::Net& net, auto visit) {
        forEach(net.source, [&](Member source) { sourceIn_[partOf_[source]] = source; });
        for (const Vertex vertex : net.readers) {
            forEach(vertex, [&](Member reader) {
                if (const Member source = sourceIn_[partOf_[reader]]; source != absent) visit(source, reader);
            });
        }
        forEach(net.source, [&](Member source) { sourceIn_[partOf_[source]] = absent; });
    }

private:
    static constexpr Member absent = ~Member{0};

    Member vertices_;
    std::vector<std::uint32_t> partOf_;
    std::vector<Member> firstCopy_;
    std::vector<Member> sourceIn_;
};

// Grows groups of members: first those that logic binds, then by the nets between them. A group goes by its leader.
class BlockFinder {
public:
    BlockFinder(const Graph& graph, const Partition& partition, const BlockRule& rule)
        : graph_(graph), rule_(rule), members_(partition), parents_(naturalOrder(members_.count())),
          sizes_(members_.count()), feedsState_(members_.count()), partSizes_(partition.parts) {
        constexpr std::uint64_t sizeOfProcess = 10;
        for (Vertex vertex = 0; vertex < graph.vertexCount(); ++vertex) {
            members_.forEach(vertex, [&](Member member) {
                sizes_[member] = graph.role(vertex) == Role::Fixed ? sizeOfProcess : 1;
                feedsState_[member] = graph.role(vertex) != Role::Logic;
                partSizes_[members_.partOf(member)] += sizes_[member];
            });
        }
    }

    void bindLogic() {
        constexpr std::size_t readersOfControl = 16;
        for (std::size_t index = 0; index < graph_.netCount(); ++index) {
            const Graph::Net net = graph_.net(index);
            if (graph_.role(net.source) != Role::Logic) continue;
            if (net.readers.size() >= readersOfControl && net.weight <= rule_.quietWeight)
                members_.forEach(net.source, [&](Member source) { feedsState_[leaderOf(source)] = true; });
            else
                members_.forEachRead(net, [&](Member source, Member reader) { join(source, reader); });
        }
    }

    // Small groups choose before large ones, so that a block is whole by the time that it looks beyond itself.
    void growGroups() {
        findTies();
        const std::uint64_t largest = std::ranges::max(partSizes_);
        for (std::uint64_t below = 2; below < largest && !ties_.empty(); below *= 2) {
            mergeParallelTies();
            for (auto first = ties_.begin(); first != ties_.end();) {
                const auto last = std::find_if(first, ties_.end(), [&](Tie tie) { return tie.from != first->from; });
                if (sizes_[leaderOf(first->from)] < below) joinClosest({first, last});
                first = last;
            }
        }
    }

    Blocks blocks(const Partition& partition) {
        std::vector<std::vector<Member>> leaders(partition.parts);
        for (Member member = 0; member < members_.count(); ++member)
            if (leaderOf(member) == member) leaders[members_.partOf(member)].push_back(member);
        Blocks blocks;
        std::vector<std::uint32_t> blockOf(members_.count());
        for (std::uint32_t part = 0; part < partition.parts; ++part) {
            const auto first = static_cast<std::uint32_t>(blocks.homeOf.size());
            blocks.homeOf.resize(first + deal(std::move(leaders[part]), first, blockOf), part);
        }
        blocks.partition = partition;
        blocks.partition.parts = static_cast<std::uint32_t>(blocks.homeOf.size());
        Member member = 0;
        for (std::uint32_t& block : blocks.partition.partOf) block = blockOf[leaderOf(member++)];
        for (Copy& copy : blocks.partition.copies) copy.part = blockOf[leaderOf(member++)];
        return blocks;
    }

private:
    struct Tie {
        Member from;
        Member to;
        float nets;
    };

    Member leaderOf(Member member) {
        while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
        return member;
    }

    void join(Member one, Member other) {
        one = leaderOf(one);
        other = leaderOf(other);
        if (one == other) return;
        if (sizes_[one] < sizes_[other]) std::swap(one, other);
        parents_[other] = one;
        sizes_[one] += sizes_[other];
        if (feedsState_[other]) feedsState_[one] = true;
    }

    // The groups that read a net share it, so a bus to all blocks binds none of them much. Logic that only feeds
    // outputs gets no ties: it hears from many blocks, and would roll back any that it joined.
    void findTies() {
        std::vector<std::size_t> lastNet(members_.count(), graph_.netCount());
        for (std::size_t index = 0; index < graph_.netCount(); ++index) {
            const std::size_t first = ties_.size();
            members_.forEachRead(graph_.net(index), [&](Member source, Member reader) {
                const Member from = leaderOf(source);
                const Member to = leaderOf(reader);
                if (from != to && feedsState_[to] && std::exchange(lastNet[to], index) != index)
                    ties_.push_back({from, to, 0});
            });
            const std::size_t last = ties_.size();
            for (std::size_t each = first; each < last; ++each) {
                ties_[each].nets = 1 / static_cast<float>(last - first);
                ties_.push_back({ties_[each].to, ties_[each].from, ties_[each].nets});
            }
        }
    }

    // Leaves one tie from each group to each neighbour, with those of a group next to each other.
    void mergeParallelTies() {
        std::vector<std::uint32_t> froms;
        froms.reserve(ties_.size());
        for (const Tie& tie : ties_) froms.push_back(leaderOf(tie.from));
        std::vector<Tie> merged;
        latestTie_.resize(members_.count());
        for (const std::uint32_t index : orderByKey(froms)) {
            const Tie tie{froms[index], leaderOf(ties_[index].to), ties_[index].nets};
            if (tie.from == tie.to) continue;
            std::uint32_t& latest = latestTie_[tie.to];
            if (latest < merged.size() && merged[latest].from == tie.from && merged[latest].to == tie.to) {
                merged[latest].nets += tie.nets;
            } else {
                latest = static_cast<std::uint32_t>(merged.size());
                merged.push_back(tie);
            }
        }
        ties_ = std::move(merged);
    }

    // Within a block, the nets around a piece grow about as the root of its size. Far fewer than that are a seam.
    void joinClosest(std::span<const Tie> ties) {
        constexpr double gatesPerSquaredNet = 8;
        constexpr std::uint64_t crumb = 64;
        const Member group = leaderOf(ties.front().from);
        const auto room = rule_.largestShare * static_cast<double>(partSizes_[members_.partOf(group)]);
        const Tie* closest = nullptr;
        for (const Tie& tie : ties) {
            const std::uint64_t size = sizes_[leaderOf(tie.to)];
            // Even a block that is too large takes in its own fringe.
            const bool fits = static_cast<double>(sizes_[group] + size) <= room || sizes_[group] * crumb <= size;
            if (fits && (closest == nullptr || tie.nets > closest->nets)) closest = &tie;
        }
        if (closest == nullptr) return;
        const double bound = gatesPerSquaredNet * closest->nets * closest->nets;
        if (sizes_[group] < crumb || static_cast<double>(sizes_[group]) <= bound) join(group, closest->to);
    }

    // Numbers the blocks of one part from `first` on, and returns how many there are. Groups of the usual size are
    // dealt out in turn, which parts neighbours, as they tend to be busy together. The rest share a last block.
    std::uint32_t deal(std::vector<Member> groups, std::uint32_t first, std::vector<std::uint32_t>& blockOf) const {
        constexpr std::uint32_t mostDealt = 15;
        constexpr std::uint64_t smallness = 8;
        const auto sizeOf = [&](Member group) { return feedsState_[group] ? sizes_[group] : 0; };
        std::vector<std::uint64_t> sizes(groups.size());
        std::ranges::transform(groups, sizes.begin(), sizeOf);
        const std::uint64_t usual = usualSize(sizes);
        const auto rest =
            std::ranges::stable_partition(groups, [&](Member group) { return sizeOf(group) * smallness > usual; });
        std::uint32_t dealt = 0;
        for (const Member group : std::span(groups.begin(), rest.begin())) blockOf[group] = first + dealt++ % mostDealt;
        dealt = std::min(dealt, mostDealt);
        for (const Member group : rest) blockOf[group] = first + dealt;
        return std::max(dealt + (rest.empty() ? 0 : 1), 1U);
    }

    // The mean size of the group that a gate is in.
    static std::uint64_t usualSize(std::span<const std::uint64_t> sizes) {
        const std::uint64_t total = std::reduce(sizes.begin(), sizes.end());
        return total == 0 ? 0 : std::inner_product(sizes.begin(), sizes.end(), sizes.begin(), std::uint64_t{0}) / total;
    }

    const Graph& graph_;
    BlockRule rule_;
    Members members_;
    std::vector<Member> parents_;
    // These two are by leader.
    std::vector<std::uint64_t> sizes_;
    std::vector<bool> feedsState_;
    std::vector<std::uint64_t> partSizes_;
    std::vector<Tie> ties_;
    std::vector<std::uint32_t> latestTie_;
};

} // namespace

Blocks wholeParts(Partition partition) {
    Order homes = naturalOrder(partition.parts);
    return {std::move(partition), std::move(homes)};
}

Blocks naturalBlocks(const Graph& graph, const Partition& partition, const BlockRule& rule) {
    BlockFinder finder(graph, partition, rule);
    finder.bindLogic();
    finder.growGroups();
    return finder.blocks(partition);
}

} // namespace vsim::partition
