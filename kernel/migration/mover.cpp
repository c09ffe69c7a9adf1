#include "kernel/migration/mover.h"

#include "kernel/transport/packing.h"

namespace vsim::kernel {

void Mover::adopt(std::span<const Move> moves) {
    const double start = shop_.timesheet.now();
    const Atlas::Edition before = std::exchange(edition_, atlas_.revise(++plans_, moves));
    shipped_ = false;
    expected_ = std::ranges::count(moves, worker_, &Move::to);
    emigrants_ = lps_.depart(moves, *edition_.during);
    std::ranges::sort(emigrants_, {}, &LpSet::Emigrant::id);
    for (LpSet::Emigrant& emigrant : emigrants_) {
        floor_ = std::min(floor_, emigrant.floor);
        atlas_.deposit(emigrant.id, std::move(emigrant.lp));
    }
    removals_.time += shop_.timesheet.now() - start;
}

void Mover::roundEnded(const Report& all) {
    if (!shipped_ && all.plans == plans_) ship();
}

void Mover::ship() {
    shipped_ = true;
    std::vector<std::uint64_t> letters(emigrants_.size());
    lps_.waitingRoom().release([&](PacketKind kind, const Address& address, Bytes payload) {
        const auto emigrant = std::ranges::lower_bound(emigrants_, address.receiver, {}, &LpSet::Emigrant::id);
        if (emigrant == emigrants_.end() || emigrant->id != address.receiver)
            return lps_.waitingRoom().hold(kind, address, payload);
        ++letters[emigrant - emigrants_.begin()];
        emigrant->floor = std::min(emigrant->floor, justBefore(address.id.due()));
        putValue(emigrant->luggage, kind);
        putValue(emigrant->luggage, address);
        putBytes(emigrant->luggage, payload);
    });
    for (std::size_t index = 0; const LpSet::Emigrant& emigrant : emigrants_) {
        Buffer head;
        putValue(head, Address{{.dueTick = emigrant.floor.tick, .dueDelta = emigrant.floor.delta}, emigrant.id});
        putValue(head, Ticket{shop_.feed.end(), letters[index++]});
        gvt_.send(placement().of(emigrant.id).worker, PacketKind::Migrant, head, emigrant.luggage, emigrant.floor);
        ++shop_.counts.migrations;
    }
    emigrants_.clear();
    floor_ = Timestamp::never();
    for (Bytes migrant : immigrants_) floor_ = std::min(floor_, takeFront<Address>(migrant).id.due());
}

void Mover::receiveMigrant(Bytes body) {
    immigrants_.emplace_back(body.begin(), body.end());
    floor_ = std::min(floor_, takeFront<Address>(body).id.due());
    feedNeeded_ = std::max(feedNeeded_, takeFront<Ticket>(body).feedEnd);
}

void Mover::settle() {
    if (!isMoving() || !shipped_ || immigrants_.size() < expected_ || shop_.feed.end() < feedNeeded_) return;
    const double start = shop_.timesheet.now();
    lps_.moveTo(placement());
    std::vector<std::pair<Ticket, Bytes>> mail;
    for (const Bytes migrant : immigrants_) admit(migrant, mail);
    removals_.time += shop_.timesheet.now() - start;

    for (auto [ticket, letters] : mail) {
        for (; ticket.letters > 0; --ticket.letters) {
            const auto kind = takeFront<PacketKind>(letters);
            const auto address = takeFront<Address>(letters);
            lps_.redeliver(kind, address, takeBytes(letters));
        }
    }
    lps_.waitingRoom().release(
        [&](PacketKind kind, const Address& address, Bytes payload) { lps_.redeliver(kind, address, payload); });
    lps_.finishArrival();
    immigrants_.clear();
    floor_ = Timestamp::never();
    edition_.during.reset();
}

void Mover::admit(Bytes migrant, std::vector<std::pair<Ticket, Bytes>>& mail) {
    const LpId id = takeFront<Address>(migrant).receiver;
    const auto ticket = takeFront<Ticket>(migrant);
    lps_.admit(id, atlas_.claim(id), migrant);
    mail.emplace_back(ticket, migrant);
    removals_.bulk += Removals::bulkOf(lps_.lp(placement().of(id).slot).profile().stateBytes);
}

} // namespace vsim::kernel
