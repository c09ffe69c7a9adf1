#include "partition/regroup.h"

#include <algorithm>

namespace vsim::partition {
namespace {

void renumberParts(Partition& partition, std::span<const std::uint32_t> numbers) {
    for (std::uint32_t& part : partition.partOf) part = numbers[part];
    std::vector<Copy>& copies = partition.copies;
    for (Copy& copy : copies) copy.part = numbers[copy.part];
    std::erase_if(copies, [&](const Copy& copy) { return copy.part == partition.partOf[copy.vertex]; });
    copies.erase(std::ranges::unique(copies).begin(), copies.end());
}

} // namespace

Partition withoutEmptyParts(Partition partition) {
    std::vector<bool> owns(partition.parts);
    for (const std::uint32_t part : partition.partOf) owns[part] = true;
    std::erase_if(partition.copies, [&](const Copy& copy) { return !owns[copy.part]; });
    std::vector<std::uint32_t> numbers(partition.parts);
    std::uint32_t kept = 0;
    for (std::uint32_t part = 0; part < partition.parts; ++part)
        if (owns[part]) numbers[part] = kept++;
    renumberParts(partition, numbers);
    partition.parts = std::max(kept, 1U);
    return partition;
}

Partition folded(Partition partition, std::uint32_t parts) {
    if (partition.parts <= parts) return partition;
    std::vector<std::uint32_t> numbers(partition.parts);
    for (std::uint32_t part = 0; part < partition.parts; ++part)
        numbers[part] = static_cast<std::uint32_t>(std::uint64_t{part} * parts / partition.parts);
    renumberParts(partition, numbers);
    partition.parts = parts;
    return partition;
}

} // namespace vsim::partition
