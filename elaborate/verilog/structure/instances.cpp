// Instances of modules and of primitives, alone and in arrays.
#include "elaborate/verilog/logic/words.h"
#include "elaborate/verilog/structure/module.h"

namespace vsim::elaborate::verilog {

void Module::instantiate(const Node& statement, const Scope& scope) {
    using enum TokenKind;
    Family family{.type = &statement[0]};
    const Node& type = statement[0];
    if (type.is(Identifier)) {
        family.unit = context_.library.find(type.text);
        if (family.unit == nullptr) {
            const std::string_view name = context_.text(type);
            context_.fail(type, name.starts_with('$') ? messages::unknownYosysCell : messages::unknownUnit, name);
        }
    }
    if (type.is(Tranif0) || type.is(Tranif1) || type.is(Rtran) || type.is(Rtranif0) || type.is(Rtranif1))
        context_.refuse(type, fmt::format("the two-way switch '{}'", context_.text(type)));
    const bool isModule = family.unit != nullptr && !family.unit->isPrimitive();
    const Node* const strength = statement.find(Production::Strength);
    const bool pulls = type.is(Pullup) || type.is(Pulldown);
    family.strength = pulls && strength == nullptr ? Strength{levels::l, levels::h} : Strength::of(strength);
    if (family.unit != nullptr && family.strength != Strength{})
        context_.refuse(*strength, "a strength on a user-defined primitive");
    if (isModule)
        family.parameters = parametersOf(statement);
    else
        family.delays = delaysOf(statement);
    for (const Node& instance : statement.children()) {
        if (!instance.is(Production::Instance)) continue;
        if (isModule)
            addModules(family, instance, scope);
        else
            addPrimitives(family, instance);
    }
}

std::vector<Override> Module::parametersOf(const Node& statement) {
    std::vector<Override> parameters;
    std::size_t position = 0;
    for (const Node& entry : entriesOf(statement.find(Production::Delay))) {
        if (const Node* const value = expressionOf(entry))
            parameters.push_back({std::string(isNamed(entry) ? context_.text(entry[0]) : ""), position,
                                  interpreter_.constant(*value), entry.range()});
        ++position;
    }
    return parameters;
}

std::uint32_t Module::netOrSpare(Bit bit) {
    return bit.isNet() ? bit.index() : body_.addNets(1, {});
}

void Module::addModules(const Family& family, const Node& instance, const Scope& scope) {
    const std::string name = scope.prefix + (instance.size > 1 ? std::string(context_.text(instance[0]))
                                                               : fmt::format("{}${}", context_.text(*family.type),
                                                                             result_.instances.size()));
    const bool isArray = instance.size == 3;
    const Bounds bounds = isArray ? interpreter_.bounds(instance[1]) : Bounds{};
    const auto count = static_cast<std::size_t>(bounds.size());
    std::vector<Bits> connections;
    const Template* previous = nullptr;
    for (std::size_t position = count; position-- > 0;) {
        std::string ownName =
            isArray ? fmt::format("{}[{}]", name, bounds.index(static_cast<std::int64_t>(position))) : name;
        std::vector<Override> overrides = family.parameters;
        const std::string prefix = defparams_.empty() ? "" : ownName + '.';
        for (auto next = defparams_.lower_bound(prefix); next != defparams_.end() && next->first.starts_with(prefix);
             next = defparams_.erase(next))
            overrides.emplace_back(next->second).path = next->first.substr(prefix.size());
        const Template& module = templates_.moduleOf(*family.unit, overrides, *family.type);
        if (std::exchange(previous, &module) != &module) {
            connections.clear();
            for (const Node* actual : actualsOf(module, instance, *family.type))
                connections.push_back(actual == nullptr ? Bits{}
                                                        : connect(module.ports[connections.size()], *actual, count));
        }
        result_.instances.push_back({&module, std::move(ownName), static_cast<std::uint32_t>(result_.bindings.size())});
        for (std::size_t port = 0; port < module.ports.size(); ++port) {
            const Bits& nets = connections[port];
            const std::size_t width = module.ports[port].nets.size();
            for (std::size_t bit = 0; bit < width; ++bit) {
                const Bit net = nets.empty() ? floating : nets[(position * width + bit) % nets.size()];
                result_.bindings.push_back(net.isNet() ? net.index() : Template::open);
            }
        }
    }
}

// By port; null for one that is left open.
std::vector<const Node*> Module::actualsOf(const Template& module, const Node& instance, const Node& type) {
    std::span<const Node> entries = entriesOf(&instance.back());
    const bool byName = !entries.empty() && isNamed(entries.front());
    std::vector<const Node*> actuals(module.ports.size());
    if (!byName && entries.size() > actuals.size())
        context_.fail(instance.back(), messages::tooManyPorts, context_.text(type), actuals.size(), entries.size());
    for (const Node& entry : entries) {
        if (entry.is(Production::Connection) && entry.size == 0) continue;
        if (isNamed(entry) != byName) context_.fail(entry, messages::mixedConnections);
        auto port = static_cast<std::size_t>(&entry - entries.data());
        if (byName) {
            const auto found = module.portNamed.find(entry[0].text);
            if (found == module.portNamed.end())
                context_.fail(entry[0], messages::unknownPort, context_.text(type), context_.text(entry[0]));
            port = found->second;
            if (actuals[port] != nullptr) context_.fail(entry[0], messages::connectedTwice, context_.text(entry[0]));
        }
        if (!module.ports[port].nets.empty()) actuals[port] = expressionOf(entry);
    }
    return actuals;
}

// The nets of a port for `count` instances: one set for all, or a set for each. What is no net is left open.
Bits Module::connect(const Template::Port& port, const Node& actual, std::size_t count) {
    const std::size_t width = port.nets.size();
    const bool isInput = port.mode == rt::Mode::In;
    Bits bits = port.mode == rt::Mode::Out ? interpreter_.drivenNets(actual) : interpreter_.value(actual).bits;
    const auto place = [&] { return context_.place(actual); };
    if (bits.size() != width && bits.size() != width * count) {
        const bool isUnsized = actual.is(TokenKind::Number) || actual.is(TokenKind::Based);
        if (count > 1 && !isUnsized) context_.fail(actual, messages::arrayWidth, bits.size(), count, width);
        if (!isUnsized) context_.diagnostics.report(actual.range(), messages::portWidth, port.name, width, bits.size());
        for (std::size_t bit = width; bit < bits.size() && port.mode == rt::Mode::Out; ++bit)
            mapper_.drive(netOrSpare(bits[bit]), port.isSigned ? bits[width - 1] : low, mapper_.instant(), place());
        if (isInput) bits = interpreter_.assigned(actual, width);
        bits.resize(width, floating);
    }
    for (Bit& bit : bits) {
        if (bit.isNet() || (bit == floating && !isInput)) continue;
        const std::uint32_t net = body_.addNets(1, {});
        mapper_.drive(net, bit, mapper_.instant(), place());
        bit = Bit::net(net);
    }
    return bits;
}

// One bit for all of `count` instances, or one for each.
Bits Module::terminal(const Node& entry, bool isOutput, std::size_t count) {
    if (isNamed(entry)) context_.fail(entry, messages::badTerminal);
    if (entry.is(Production::Connection)) return {floating};
    Bits bits = isOutput ? interpreter_.drivenNets(entry) : interpreter_.value(entry).bits;
    if (bits.size() == 1 || bits.size() == count) return bits;
    if (count == 1 && !isOutput &&
        (words::isConstant(bits) || entry.is(Production::Binary) || entry.is(Production::Conditional)))
        return {bits.front()};
    if (entry.is(TokenKind::Number) || entry.is(TokenKind::Based)) return {bits.front()};
    if (count == 1) context_.fail(entry, messages::terminalWidth, bits.size());
    context_.fail(entry, messages::arrayWidth, bits.size(), count, 1);
}

void Module::addPrimitives(const Family& family, const Node& instance) {
    const Node& type = *family.type;
    const auto entries = entriesOf(&instance.back());
    const Terminals wanted =
        family.unit != nullptr ? Terminals{templates_.udpOf(*family.unit).inputCount() + 1} : terminalsOf(type.token);
    if (entries.size() < wanted.least || (entries.size() > wanted.least && !wanted.allowsMore))
        context_.fail(instance.back(), messages::terminalCount, context_.text(type),
                      fmt::format("{}{}", wanted.allowsMore ? "at least " : "", wanted.least), entries.size());
    const bool onlyDrives = type.is(TokenKind::Pullup) || type.is(TokenKind::Pulldown) || type.is(TokenKind::Tran);
    const std::size_t outputs = onlyDrives ? entries.size() : wanted.hasOneInput ? entries.size() - 1 : 1;
    const auto count = static_cast<std::size_t>(instance.size == 3 ? interpreter_.bounds(instance[1]).size() : 1);

    Bits pins(count * entries.size());
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const Bits bits = terminal(entries[index], index < outputs, count);
        for (std::size_t position = 0; position < count; ++position)
            pins[position * entries.size() + index] = bits[position % bits.size()];
    }
    const rt::Place place = context_.place(instance);
    for (std::size_t position = count; position-- > 0;) {
        const auto own = std::span(pins).subspan(position * entries.size(), entries.size());
        for (Bit& input : own.subspan(outputs)) input = mapper_.pin(input, place);
        addPrimitive(family, own.first(outputs), own.subspan(outputs), place);
    }
}

void Module::addPrimitive(const Family& family, std::span<const Bit> outputs, std::span<const Bit> inputs,
                          rt::Place place) {
    const TokenKind type = family.type->token;
    if (type == TokenKind::Tran) {
        if (outputs[0].isNet() && outputs[1].isNet()) body_.shorts.emplace_back(outputs[0].index(), outputs[1].index());
        return;
    }
    if (inputs.empty()) {
        const Level level = type == TokenKind::Pullup ? family.strength.high : family.strength.low;
        for (const Bit output : outputs) body_.copies.push_back({netOrSpare(output), Bit::constant(level), place});
        return;
    }
    Body::Gate gate{.delays = family.delays, .place = place};
    if (family.unit == nullptr) {
        gate.cell = templates_.primitives().cell(type, inputs.size(), family.strength, family.delays);
    } else if (Udp& udp = templates_.udpOf(*family.unit); udp.isSequential()) {
        gate.udp = &udp;
        gate.role = Body::Role::Primitive;
        gate.initial = udp.initial();
    } else {
        gate.cell = udp.combinationalCell(family.delays);
    }
    for (const Bit output : outputs) {
        gate.output = netOrSpare(output);
        body_.addGate(gate, inputs);
    }
}

} // namespace vsim::elaborate::verilog
