#include "kernel/world.h"

#include "kernel/process/descriptors.h"
#include "kernel/transport/network.h"

namespace vsim::kernel {

World::World() {
    reserveStandardStreams();
    network_ = connectRanks();
}

World::~World() = default;

std::uint32_t World::rank() const {
    return network_ ? network_->rank() : 0;
}

std::uint32_t World::ranks() const {
    return network_ ? network_->ranks() : 1;
}

World::Verdict World::agree(int status) {
    return network_ ? network_->agree(status) : Verdict{status, 0};
}

World::Verdict World::fail(int status, const std::function<void()>& explain) {
    const std::optional<Verdict> verdict = network_ ? network_->agreeSoon(status) : Verdict{status, 0};
    if (!verdict || verdict->rank == rank()) explain();
    if (!verdict) network_->abort(status);
    return verdict.value_or(Verdict{status, rank()});
}

void World::broadcast(std::vector<std::byte>& bytes, std::uint32_t from) {
    if (network_) network_->broadcast(bytes, from);
}

Network* World::network() const {
    return ranks() > 1 ? network_.get() : nullptr;
}

} // namespace vsim::kernel
