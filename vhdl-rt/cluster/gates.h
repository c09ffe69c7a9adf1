// The inner loop: gates whose driver never has more than one transaction that matters.
//
// Such a driver is a projected value and the bucket in which it is due. An assignment overwrites both, which is all
// that inertial delay needs: the older entry stays in its bucket, and is ignored there.
#pragma once

#include "vhdl-rt/cluster/calendar.h"
#include "vhdl-rt/cluster/cell_code.h"
#include "vhdl-rt/cluster/mail.h"
#include "vhdl-rt/cluster/nets.h"
#include "vhdl-rt/cluster/sieve.h"

namespace vsim::rt {

class Gates {
public:
    Gates(Blueprint& blueprint, Nets& nets, Calendar& calendar, Outbox& outbox);

    // Makes room for the triggers, once every part of the cluster has added its own.
    void connect(const Blueprint& blueprint);

    [[nodiscard]] Local narrowCount() const { return narrowCount_; }

    // Gives the gates in a bucket their new values.
    void mature(Calendar::BucketId due);

    // Evaluates and schedules the narrow gates among `readers`, and returns each trigger among them once.
    // Their array must have sieveSlack to spare.
    std::span<const Reader> evaluate(std::span<const Reader> readers);

    // Gates first .. first + data.size() take map[9 * d], where d is the level of their net in `data`.
    void latch(Local first, std::span<const Local> data, const Level* map, bool arePlain);

    // At most once for a gate in a step.
    void assign(Local gate, Level level) {
        if (std::exchange(projected_[gate], level) != level) schedule(gate);
    }

    [[nodiscard]] bool isDue(Local gate, Calendar::BucketId bucket) const {
        return due_[gate] == bucket && projected_[gate] != nets_.levels()[gate];
    }

    // Both come after the calendar's and the nets' own.
    void save(StateWriter& out) const;
    void restore(StateReader& in);

private:
    // A trigger has one too, whose table gives 1 where its projected value is 0. So it "changes" when it is first
    // touched, and the inner loop needs no branch to set it aside.
    struct Lookup {
        std::array<Local, maxArity> inputs{};
        std::uint32_t table = CellCode::constantOne;
    };

    using Lanes = std::array<Calendar::Lane, levelCount>;

    void schedulePlain(std::span<const Local> gates);
    void schedule(Local gate);
    void announce(Local gate, Calendar::BucketId bucket);

    Nets& nets_;
    Calendar& calendar_;
    Outbox& outbox_;
    const Level* tables_;
    Local plainCount_;
    Local narrowCount_;
    Local count_;
    Calendar::Lane plainLane_;

    // By reader.
    std::vector<Lookup> lookups_;
    std::vector<Level> projected_;

    // By gate.
    std::vector<Calendar::BucketId> due_;
    std::vector<std::uint32_t> lanesOf_;
    // What other clusters were last told to expect. Between steps it equals the projected value.
    std::vector<Level> announced_;

    std::vector<Lanes> lanes_;
    Sieve sieve_ = fastestSieve();
    std::vector<std::uint8_t> differences_;
    std::vector<Reader> changed_;
    std::vector<Reader> triggers_;
};

} // namespace vsim::rt
