#include "elaborate/verilog/stamp.h"

namespace vsim::elaborate::verilog {
namespace {

class Stamper {
public:
    explicit Stamper(rt::Hierarchy& hierarchy) : hierarchy_(hierarchy) {}

    Body run(const Template& top) && {
        enter(top, std::vector(top.body.nets.size(), Template::open), top.layout.unit);
        while (!path_.empty()) {
            Visit& visit = path_.back();
            if (visit.next == visit.module->instances.size()) {
                path_.pop_back();
                continue;
            }
            const Template::Instance& instance = visit.module->instances[visit.next++];
            enter(*instance.module, bind(instance, visit), instance.name);
        }
        return std::move(flat_);
    }

private:
    struct Visit {
        const Template* module = nullptr;
        // For each net of the module, that of the whole.
        std::vector<std::uint32_t> nets;
        rt::ScopeId scope{};
        std::size_t next = 0;
    };

    // A port is the very net that it is connected to.
    std::vector<std::uint32_t> bind(const Template::Instance& instance, const Visit& parent) {
        std::vector nets(instance.module->body.nets.size(), Template::open);
        std::uint32_t next = instance.firstBinding;
        for (const Template::Port& port : instance.module->ports) {
            for (const std::uint32_t inner : port.nets) {
                const std::uint32_t outer = parent.module->bindings[next++];
                if (outer == Template::open) continue;
                if (nets[inner] != Template::open) flat_.shorts.emplace_back(nets[inner], parent.nets[outer]);
                nets[inner] = parent.nets[outer];
            }
        }
        return nets;
    }

    void enter(const Template& module, std::vector<std::uint32_t> nets, const std::string& name) {
        for (std::size_t index = 0; index < nets.size(); ++index) {
            const Body::Net& net = module.body.nets[index];
            if (nets[index] == Template::open)
                nets[index] = flat_.addNets(1, net);
            else if (flat_.nets[nets[index]].type == TokenKind::Wire)
                flat_.nets[nets[index]].type = net.type;
        }
        copy(module.body, nets);

        const auto [layout, isNew] = layouts_.try_emplace(&module, static_cast<rt::LayoutId>(layouts_.size()));
        if (isNew) hierarchy_.layouts.push_back(module.layout);
        const auto scope = static_cast<rt::ScopeId>(hierarchy_.scopes.size());
        hierarchy_.scopes.push_back({path_.empty() ? scope : path_.back().scope, layout->second,
                                     static_cast<std::uint32_t>(hierarchy_.nets.size()), name});
        for (const std::uint32_t net : module.signalNets) hierarchy_.nets.push_back(rt::NetId{nets[net]});
        path_.push_back({&module, std::move(nets), scope});
    }

    void copy(const Body& body, const std::vector<std::uint32_t>& nets) {
        const auto outer = [&](Bit bit) { return bit.isNet() ? Bit::net(nets[bit.index()]) : bit; };
        for (Body::Gate gate : body.gates) {
            gate.output = nets[gate.output];
            gate.firstPin += flat_.pins.size();
            flat_.gates.push_back(gate);
        }
        std::ranges::transform(body.pins, std::back_inserter(flat_.pins), outer);
        for (const auto& [target, source, place] : body.copies)
            flat_.copies.push_back({nets[target], outer(source), place});
        for (const auto& [a, b] : body.shorts) flat_.shorts.emplace_back(nets[a], nets[b]);
        for (const auto& [net, delays, place] : body.netDelays) flat_.netDelays.push_back({nets[net], delays, place});
    }

    rt::Hierarchy& hierarchy_;
    Body flat_;
    std::vector<Visit> path_;
    std::unordered_map<const Template*, rt::LayoutId> layouts_;
};

} // namespace

Body stamp(const Template& top, rt::Hierarchy& hierarchy) {
    return Stamper(hierarchy).run(top);
}

} // namespace vsim::elaborate::verilog
