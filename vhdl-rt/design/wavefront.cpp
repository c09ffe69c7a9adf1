#include "vhdl-rt/design/wavefront.h"

#include "vhdl-rt/design/jagged.h"

namespace vsim::rt {

std::vector<Element> wavefrontOrder(const Design& design, std::span<const Source> sources) {
    const auto gates = static_cast<Element>(design.gates.size());
    std::vector<Element> order;
    order.reserve(gates);
    std::vector<bool> listed(gates);
    const auto list = [&](Element gate) {
        if (!listed[gate]) order.push_back(gate);
        listed[gate] = true;
    };

    Jagged<Element>::Entries reads;
    reads.reserve(design.pins.size());
    for (Element gate = 0; gate < gates; ++gate) {
        if (design.cellOf(design.gates[gate]).kind == Cell::Kind::FlipFlop) list(gate);
        for (const NetId net : design.inputsOf(design.gates[gate])) {
            const Source source = sources[indexOf(net)];
            if (source.kind == Source::Kind::Element && source.index < gates)
                reads.emplace_back(source.index, gate);
            else
                list(gate);
        }
    }
    const Jagged<Element> readers(gates, reads);
    std::size_t next = 0;
    for (Element unreached = 0; unreached < gates; ++unreached) {
        for (; next < order.size(); ++next)
            for (const Element reader : readers[order[next]]) list(reader);
        list(unreached);
    }
    return order;
}

} // namespace vsim::rt
