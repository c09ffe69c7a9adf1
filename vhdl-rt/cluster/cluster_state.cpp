// A cluster's state as bytes: first the memories, which may be large, and then the rest.
#include "vhdl-rt/cluster/cluster.h"
#include "vhdl-rt/cluster/memories.h"

namespace vsim::rt {

void Cluster::forEachMemory(auto& cluster, auto visit) {
    Nets::forEachMemory(cluster.nets_, visit);
    if (cluster.processes_) cluster.processes_->forEachMemory(visit);
}

void Cluster::save(std::vector<std::byte>& bytes) const {
    StateWriter out(bytes);
    forEachMemory(*this, [&](const auto& memory, const vm::Journal& /*journal*/, auto... /*smallest*/) {
        memories::save(memory, out);
    });
    saveTheRest(out);
}

bool Cluster::checkpoint(std::vector<std::byte>& bytes) {
    StateWriter out(bytes);
    bool partial = false;
    forEachMemory(*this, [&](const auto& memory, vm::Journal& journal, auto... smallest) {
        memories::checkpoint(memory, journal, out, smallest...);
        partial = partial || journal.isOpen();
    });
    nets_.journalAhead();
    saveTheRest(out);
    return partial;
}

void Cluster::rewind(kernel::Bytes bytes) {
    StateReader in(bytes);
    forEachMemory(*this, [&](auto& memory, vm::Journal& journal, auto... /*smallest*/) {
        memories::restore(memory, journal, in, true);
    });
}

void Cluster::saveTheRest(StateWriter& out) const {
    calendar_.save(out);
    gates_.save(out);
    slowGates_.save(out);
    waveforms_.save(out);
    stimulus_.save(out);
    junctions_.save(out);
    if (processes_) processes_->save(out);
    out.put(watchesSettling_);
}

void Cluster::restore(kernel::Bytes bytes) {
    StateReader in(bytes);
    forEachMemory(*this, [&](auto& memory, vm::Journal& journal, auto... /*smallest*/) {
        memories::restore(memory, journal, in, false);
    });
    nets_.journalAhead();
    calendar_.restore(in);
    gates_.restore(in);
    flipFlops_.restore();
    slowGates_.restore(in);
    waveforms_.restore(in);
    stimulus_.restore(in);
    junctions_.restore(in);
    if (processes_) processes_->restore(in);
    watchesSettling_ = in.get<bool>();
}

} // namespace vsim::rt
