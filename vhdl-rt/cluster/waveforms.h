// Drivers with the whole of VHDL's timing: any number of transactions, transport delay and rejection limits.
#pragma once

#include "vhdl-rt/cluster/calendar.h"
#include "vhdl-rt/cluster/mail.h"
#include "vhdl-rt/cluster/nets.h"

#include <map>

namespace vsim::rt {

class Waveforms {
public:
    using Driver = std::uint32_t;

    Waveforms(Nets& nets, Calendar& calendar, Outbox& outbox) : nets_(nets), calendar_(calendar), outbox_(outbox) {}

    // Drivers are numbered from 0 as they are added.
    Driver add(Local net, bool observed = false);
    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(netOf_.size()); }
    [[nodiscard]] Local netOf(Driver driver) const { return netOf_[driver]; }

    // The first element of a waveform. Later ones are assigned with no rejection.
    void assign(Driver driver, std::int64_t value, Delay delay) {
        if (observed_[driver] != 0) [[unlikely]]
            updateObserved(driver, value, delay);
        else if (first_[driver] != none || value != nets_.value(netOf_[driver]))
            update(driver, value, delay);
    }

    void assignLevels(std::span<const Driver> drivers, const Level* levels, Delay delay);

    void mature(const Bucket& due);

    // Whether the driver's next transaction is at this time.
    [[nodiscard]] bool isDue(Driver driver, kernel::Timestamp time) const {
        return first_[driver] != none && pool_[first_[driver]].time() == time;
    }

    // Both come after the calendar's own, and take time only for the transactions that are pending.
    void save(StateWriter& out) const;
    void restore(StateReader& in);

private:
    static constexpr std::uint32_t none = ~0U;

    // Unless the net is observed, only transactions that change the value are kept: the others can neither cause an
    // event nor prevent one.
    struct Transaction {
        std::int64_t value = 0;
        kernel::Ticks tick = 0;
        std::uint32_t delta = 0;
        std::uint32_t next = none;
        Driver driver = 0;

        [[nodiscard]] kernel::Timestamp time() const { return {tick, delta}; }
    };

    void update(Driver driver, std::int64_t value, Delay delay);
    void updateObserved(Driver driver, std::int64_t value, Delay delay);
    // The driver's last transaction before a time. It must have one.
    Transaction& lastBefore(Driver driver, kernel::Timestamp time);
    // Keeps a transaction free, so that append() moves no link.
    void reserve();
    void append(Driver driver, std::uint32_t& end, kernel::Timestamp time, std::int64_t value);
    void drop(Driver driver, std::uint32_t& link);
    void unlink(std::uint32_t& link);
    void forgetBookmark(std::uint32_t index);

    Nets& nets_;
    Calendar& calendar_;
    Outbox& outbox_;
    std::vector<Local> netOf_;
    std::vector<std::uint8_t> observed_;
    std::vector<std::uint32_t> affected_;

    // Each driver's transactions are a list in the pool, the earliest first.
    std::vector<std::uint32_t> first_;
    std::vector<Transaction> pool_;
    std::uint32_t free_ = none;
    // Where the last long walk through a driver's list ended, so that adding to its end takes no time.
    std::map<Driver, std::uint32_t> bookmarks_;
};

} // namespace vsim::rt
