// One worker's part in carrying out a plan of migration, while all LPs that stay run on.
#pragma once

#include "kernel/migration/atlas.h"
#include "kernel/migration/survey.h"
#include "kernel/timewarp/lp_set.h"

namespace vsim::kernel {

// A worker that adopts a plan packs the LPs that leave it, and holds back all mail for any LP of the plan. Once a
// round of GVT has ended that every worker joined after that, nothing is in transit to an old address or from one.
// Each LP then travels with the mail that came for it late. When all that a worker expects have come, it delivers
// that mail, and then what it held back. So between any two LPs, order is kept.
class Mover {
public:
    Mover(std::uint32_t worker, Atlas& atlas, std::shared_ptr<const Placement> placement, LpSet& lps, Workshop& shop,
          Gvt& gvt)
        : worker_(worker), atlas_(atlas), lps_(lps), shop_(shop), gvt_(gvt), edition_{nullptr, std::move(placement)} {}

    [[nodiscard]] bool isMoving() const { return edition_.during != nullptr; }
    [[nodiscard]] std::uint32_t plansAdopted() const { return plans_; }
    // Once the plan has been carried out.
    [[nodiscard]] const Placement& placement() const { return *edition_.after; }
    // How far GVT may go.
    [[nodiscard]] Timestamp floor() const { return std::min(floor_, lps_.waitingRoom().floor()); }
    [[nodiscard]] const Removals& removals() const { return removals_; }

    void adopt(std::span<const Move> moves);
    void roundEnded(const Report& all);
    void receiveMigrant(Bytes body);

    // Completes the plan here, if that can be done.
    void settle();

private:
    // Follows the address in a migrant's packet.
    struct Ticket {
        Timestamp feedEnd; // its history may reach up to here
        std::uint64_t letters;
    };

    void ship();
    void admit(Bytes migrant, std::vector<std::pair<Ticket, Bytes>>& mail);

    std::uint32_t worker_;
    Atlas& atlas_;
    LpSet& lps_;
    Workshop& shop_;
    Gvt& gvt_;
    Atlas::Edition edition_;
    std::uint32_t plans_ = 0;
    bool shipped_ = true;
    std::vector<LpSet::Emigrant> emigrants_;
    std::vector<Buffer> immigrants_;
    std::size_t expected_ = 0;
    Timestamp floor_ = Timestamp::never(); // of emigrants and immigrants
    Timestamp feedNeeded_;
    Removals removals_;
};

} // namespace vsim::kernel
