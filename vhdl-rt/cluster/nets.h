// The values of a cluster's nets, and the readers that this step's changes have touched.
#pragma once

#include "vhdl-rt/cluster/local.h"
#include "vhdl-rt/cluster/memories.h"
#include "vhdl-rt/cluster/sieve.h"
#include "vhdl-rt/design/cell.h"
#include "vhdl-rt/vm/journal.h"

#include <cstring>
#include <vector>

namespace vsim::rt {

class Blueprint;

class Nets {
    // Neighbours that have the same readers, as the bits of a vector do, share one list.
    struct Fanout {
        static constexpr std::uint32_t countedBit = 1U << 31;

        std::uint32_t first = 0;
        // The number of readers, and countedBit if this cluster is the one that counts the net's changes as events.
        std::uint32_t word = 0;

        [[nodiscard]] std::uint32_t count() const { return word & ~countedBit; }
        [[nodiscard]] std::uint32_t counted() const { return word / countedBit; }
    };

    // The first few readers are copied whether or not the net has them, because a loop's exit would be mispredicted.
    static constexpr std::uint32_t fewReaders = 4;
    static constexpr std::uint32_t stride = 8;
    static_assert(stride >= sieveSlack, "touched() goes through the sieve");

public:
    // Changes narrow nets in a loop. It holds copies of what it needs, since a store to a byte could alias any of them.
    // It keeps no journal, so it is only for the outputs of gates and for what addInput() has named.
    class Updater {
    public:
        explicit Updater(Nets& nets)
            : nets_(nets), levels_(nets.levels_.data()), fanouts_(nets.fanouts_.data()), readers_(nets.readers_.data()),
              touched_(nets.touched_.data() + nets.touchedCount_) {}

        ~Updater() {
            nets_.touchedCount_ = static_cast<std::uint32_t>(touched_ - nets_.touched_.data());
            nets_.events_ += events_;
            nets_.changes_ += changes_;
        }

        Updater(const Updater&) = delete;
        Updater& operator=(const Updater&) = delete;

        [[nodiscard]] Level level(Local net) const { return levels_[net]; }

        // A net may change once in a step.
        void set(Local net, Level level) {
            const std::uint32_t changed = levels_[net] != level ? 1 : 0;
            levels_[net] = level;
            touch(net, changed);
        }

        // For a level that is known to differ.
        void change(Local net, Level level) {
            levels_[net] = level;
            touch(net, 1);
        }

        void touch(Local net, std::uint32_t changed) {
            const Fanout fanout = fanouts_[net];
            const std::uint32_t count = fanout.count() & (0 - changed);
            std::memcpy(touched_, readers_ + fanout.first, fewReaders * sizeof(Reader));
            if (count > fewReaders) [[unlikely]] {
                for (std::uint32_t done = fewReaders; done < count; done += stride)
                    std::memcpy(touched_ + done, readers_ + fanout.first + done, stride * sizeof(Reader));
            }
            touched_ += count;
            events_ += fanout.counted() & changed;
            changes_ += changed;
        }

    private:
        Nets& nets_;
        Level* levels_;
        const Fanout* fanouts_;
        const Reader* readers_;
        Reader* touched_;
        std::uint32_t events_ = 0;
        std::uint32_t changes_ = 0;
    };

    explicit Nets(const Blueprint& blueprint);

    void addInput(Local net) { inputs_.push_back(net); }

    // Learns who reads what, once every part of the cluster has said so.
    void connect(const Blueprint& blueprint);

    [[nodiscard]] bool isWide(Local net) const { return net >= levels_.size(); }
    [[nodiscard]] const Level* levels() const { return levels_.data(); }
    [[nodiscard]] std::span<const std::int64_t> wides() const { return wides_; }
    [[nodiscard]] Local firstWide() const { return static_cast<Local>(levels_.size()); }

    [[nodiscard]] std::int64_t value(Local net) const { return isWide(net) ? wides_[net - firstWide()] : levels_[net]; }

    void set(Local net, std::int64_t value) {
        if (this->value(net) == value) return;
        setQuietly(net, value);
        Updater(*this).touch(net, 1);
    }

    // For narrow nets that are neighbours.
    void setLevels(Local first, std::span<const Level> levels);

    [[nodiscard]] bool observesActivity() const { return firstActivity_ != 0; }

    // Touches those who listen to a net's activity. A net may be active once in a step.
    void activate(Local net) {
        if (observesActivity()) [[unlikely]]
            Updater(*this).touch(firstActivity_ + net, 1);
    }

    // Applies a transaction.
    void drive(Local net, std::int64_t value) {
        set(net, value);
        activate(net);
    }

    // For start values, which are no events.
    void setQuietly(Local net, std::int64_t value) {
        if (isWide(net)) {
            wideJournal_.touch(wides_.data(), (net - firstWide()) * sizeof value, sizeof value);
            wides_[net - firstWide()] = value;
        } else {
            levelJournal_.touch(levels_.data(), net, 1);
            levels_[net] = static_cast<Level>(value);
        }
    }

    void beginStep() { touchedCount_ = events_ = changes_ = 0; }

    // A reader appears at most once for each of its nets that has changed.
    [[nodiscard]] std::span<const Reader> touched() const { return {touched_.data(), touchedCount_}; }
    [[nodiscard]] std::uint32_t events() const { return events_; }
    [[nodiscard]] std::uint32_t changes() const { return changes_; }

    // Visits the values, which are all the state, with their journals and the least size for which one pays.
    static void forEachMemory(auto& nets, auto visit) {
        visit(nets.levels_, nets.levelJournal_, memories::smallestJournalled + 4 * std::size_t{nets.gateCount_});
        visit(nets.wides_, nets.wideJournal_);
    }
    // Must follow whenever the journal starts afresh: it keeps all that an Updater may change.
    void journalAhead();

private:
    std::vector<Level> levels_;
    std::vector<std::int64_t> wides_;
    vm::Journal levelJournal_;
    vm::Journal wideJournal_;
    Local gateCount_;
    std::vector<Local> inputs_;
    std::vector<Fanout> fanouts_;
    std::vector<Reader> readers_;
    std::vector<Reader> touched_;
    // Where the fanouts of activity start, or 0 if there are none.
    std::uint32_t firstActivity_ = 0;
    std::uint32_t touchedCount_ = 0;
    std::uint32_t events_ = 0;
    std::uint32_t changes_ = 0;
};

} // namespace vsim::rt
