#include "vhdl-rt/cluster/mail.h"

#include "vhdl-rt/cluster/blueprint.h"
#include "vhdl-rt/cluster/nets.h"

#include <bit>

namespace vsim::rt {

Outbox::Outbox(const Blueprint& blueprint) : firstWide_(blueprint.firstWide()) {
    const Wiring& wiring = blueprint.circuit().wiring;
    std::unordered_map<ClusterId, std::uint32_t> peerOf;
    Jagged<Route>::Entries routes;
    const auto addRoutes = [&](NetId net) {
        for (const Wiring::Destination& destination : wiring.destinations(net)) {
            if (destination.sender != blueprint.cluster()) continue;
            const auto [peer, added] = peerOf.try_emplace(destination.cluster, peers_.size());
            if (added) peers_.push_back({kernel::LpId{destination.cluster}});
            routes.emplace_back(blueprint.local(net), Route{peer->second, destination.import});
        }
    };
    for (const Element element : wiring.members(blueprint.cluster()))
        std::ranges::for_each(outputsOf(blueprint.design(), element), addRoutes);
    if (isUsed()) routes_ = {blueprint.netCount(), routes};
}

std::vector<Posting>& Outbox::postingsFor(std::uint32_t peer, kernel::Timestamp time) {
    std::uint32_t& last = peers_[peer].lastEnvelope;
    for (std::uint32_t index = last; index != none; index = envelopes_[index].previous) {
        if (envelopes_[index].time == time) return envelopes_[index].postings;
    }
    if (open_ == envelopes_.size()) envelopes_.emplace_back();
    Envelope& envelope = envelopes_[open_];
    envelope.time = time;
    envelope.peer = peer;
    envelope.previous = std::exchange(last, open_++);
    return envelope.postings;
}

void Outbox::post(Local net, kernel::Timestamp time, std::int64_t value) {
    for (const Route& route : routes_[net]) {
        std::vector<Posting>& postings = postingsFor(route.peer, time);
        if (net < firstWide_) {
            postings.push_back({route.import, Posting::Kind::Narrow, static_cast<std::uint16_t>(value)});
        } else {
            postings.push_back({route.import, Posting::Kind::Wide});
            postings.push_back(std::bit_cast<Posting>(value));
        }
    }
}

void Outbox::withdraw(Local net, kernel::Timestamp time) {
    for (const Route& route : routes_[net])
        postingsFor(route.peer, time).push_back({route.import, Posting::Kind::Withdrawn});
}

void Outbox::send(kernel::Context& context) {
    for (Envelope& envelope : std::span(envelopes_).first(open_)) {
        if (envelope.time != kernel::Timestamp::never())
            context.send(peers_[envelope.peer].lp, envelope.time, std::as_bytes(std::span(envelope.postings)));
        envelope.postings.clear();
        peers_[envelope.peer].lastEnvelope = none;
    }
    open_ = 0;
}

Inbox::Inbox(const Blueprint& blueprint) {
    for (const NetId net : blueprint.foreignNets()) imports_.push_back({.net = blueprint.local(net)});
}

void Inbox::deliver(std::span<const kernel::Message> messages, Nets& nets) {
    for (const kernel::Message& message : messages) {
        for (StateReader in(message.payload); !in.rest().empty();) {
            const auto posting = in.get<Posting>();
            Import& import = imports_[posting.import];
            import.arrives = posting.kind != Posting::Kind::Withdrawn;
            import.value = posting.kind == Posting::Kind::Wide ? in.get<std::int64_t>() : posting.level;
            mentioned_.push_back(posting.import);
        }
    }
    for (const std::uint32_t index : mentioned_) {
        Import& import = imports_[index];
        if (std::exchange(import.arrives, false)) nets.drive(import.net, import.value);
    }
    mentioned_.clear();
}

} // namespace vsim::rt
