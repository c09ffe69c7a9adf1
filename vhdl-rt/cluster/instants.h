// Drivers that are only ever assigned without delay, and whose activity nobody observes. Such a driver has no waveform,
// only a value for the next delta, and a vector of them is compared and copied as a whole.
#pragma once

#include "vhdl-rt/cluster/mail.h"
#include "vhdl-rt/cluster/nets.h"

namespace vsim::rt {

class Instants {
public:
    Instants(Nets& nets, Outbox& outbox) : nets_(nets), outbox_(outbox) {}

    // Makes room for the driver of this net, and of all before it.
    void add(Local net);

    void assign(Local net, std::int64_t value) {
        if (nets_.isWide(net)) {
            nextWides_[net - nets_.firstWide()] = value;
        } else {
            nextLevels_[net] = static_cast<Level>(value);
            // A loop over a vector makes one stretch, and so does not branch on each value.
            if (!pending_.empty() && pending_.back().first + pending_.back().count == net) {
                ++pending_.back().count;
                return;
            }
        }
        if (value != nets_.value(net)) open(net, 1);
    }

    // For narrow nets that are neighbours.
    void assignLevels(Local first, std::span<const Level> levels);

    // If so, the cluster's next step is the next delta.
    [[nodiscard]] bool arePending() const { return !pending_.empty(); }

    // Tells other clusters of the changes, once the step has made its last assignment.
    void announce(kernel::Timestamp time);
    void mature();

    // The nets that mature() would change. One may come more than once.
    [[nodiscard]] std::vector<Local> changing() const;

    void save(StateWriter& out) const;
    void restore(StateReader& in);

private:
    // It holds a wide net only on its own.
    struct Stretch {
        Local first = 0;
        std::uint32_t count = 0;
    };

    [[nodiscard]] std::int64_t next(Local net) const {
        return nets_.isWide(net) ? nextWides_[net - nets_.firstWide()] : nextLevels_[net];
    }
    void open(Local first, std::size_t count) {
        Stretch& stretch = pending_.emplace_back();
        stretch.first = first;
        stretch.count = static_cast<std::uint32_t>(count);
    }
    void forEachChange(auto visit) const;

    Nets& nets_;
    Outbox& outbox_;
    // Stretches may overlap. The next values mean something only within them.
    std::vector<Stretch> pending_;
    std::vector<Level> nextLevels_;
    std::vector<std::int64_t> nextWides_;
};

} // namespace vsim::rt
