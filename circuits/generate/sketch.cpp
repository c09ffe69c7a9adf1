#include "circuits/generate/sketch.h"

namespace vsim::circuits {

Sketch::Sketch(const std::string& name) : timing_(builder_.intern(rt::Timing{rt::Delay::inertial(1'000'000)})) {
    builder_.addTop(name);
}

Bus Sketch::input(const std::string& name, std::uint32_t width) {
    Bus bits(width);
    for (rt::NetId& bit : bits) bit = builder_.addNet({.initial = rt::logic::u});
    addPort(name, rt::Mode::In, bits);
    return bits;
}

rt::NetId Sketch::clock(const std::string& name) {
    const rt::NetId net = builder_.addNet({.initial = rt::logic::u});
    builder_.addSignal(name, builder_.stdLogicType(), rt::Mode::In, {&net, 1});
    design_.ports.push_back({.name = name, .type = builder_.stdLogicType(), .driven = {net}});
    return net;
}

void Sketch::output(const std::string& name, const Bus& bits) {
    addPort(name, rt::Mode::Out, bits);
}

rt::NetId Sketch::gate(rt::GateFunction function, std::string name, std::initializer_list<rt::NetId> inputs) {
    const rt::NetId output = addNet(std::move(name), rt::logic::u);
    builder_.addGate(builder_.gateCell(function, static_cast<std::uint32_t>(inputs.size())), timing_, output, inputs);
    return output;
}

rt::NetId Sketch::tree(rt::GateFunction function, const std::string& name, Bus bits) {
    for (std::size_t next = 0; next + 1 < bits.size(); next += 2) {
        const bool isRoot = next + 2 == bits.size();
        bits.push_back(
            gate(function, isRoot ? name : name + "_t" + std::to_string(next / 2), {bits[next], bits[next + 1]}));
    }
    return bits.back();
}

void Sketch::flipFlop(rt::NetId output, rt::NetId clock, rt::NetId data) {
    builder_.addGate(builder_.flipFlopCell(), timing_, output, Bus{clock, data});
}

rt::NetId Sketch::zero(std::string name) {
    return addNet(std::move(name), rt::logic::zero);
}

rt::NetId Sketch::addNet(std::string name, rt::Level initial) {
    const rt::NetId net = builder_.addNet({.initial = initial});
    builder_.addSignal(std::move(name), builder_.stdLogicType(), rt::Mode::Internal, {&net, 1});
    return net;
}

void Sketch::addPort(const std::string& name, rt::Mode mode, const Bus& bits) {
    const auto width = static_cast<std::uint32_t>(bits.size());
    const rt::TypeId type = builder_.addType({.kind = rt::Type::Kind::Array,
                                              .name = "std_logic_vector",
                                              .scalars = width,
                                              .left = width - 1,
                                              .ascending = false,
                                              .element = builder_.stdLogicType()});
    const Bus leftToRight(bits.rbegin(), bits.rend());
    builder_.addSignal(name, type, mode, leftToRight);
    rt::Port port{.name = name, .type = type, .mode = mode};
    (mode == rt::Mode::In ? port.driven : port.sampled) = leftToRight;
    design_.ports.push_back(std::move(port));
}

} // namespace vsim::circuits
