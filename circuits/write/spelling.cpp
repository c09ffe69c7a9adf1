#include "circuits/write/spelling.h"

#include <fmt/format.h>

#include <algorithm>

namespace vsim::circuits {

Spelling::Spelling(const Schematic& schematic, const Syntax& syntax)
    : schematic_(schematic), syntax_(syntax), identifiers_(syntax.identifiers) {
    std::vector<std::string_view> wishes;
    wishes.reserve(schematic.ports.size() + schematic.nets.size());
    for (const Schematic::Port& port : schematic.ports) wishes.push_back(port.name);
    for (const Schematic::Net& net : schematic.nets)
        if (net.isInternal()) wishes.push_back(net.name);
    std::vector<std::string> names = identifiers_.claimAll(wishes);
    unit_ = identifiers_.claim(schematic.name);

    auto next = names.begin() + std::ssize(schematic.ports);
    ports_.assign(names.begin(), next);
    for (const Schematic::Net& net : schematic.nets)
        nets_.push_back(net.port ? bit(*net.port, net.position) : net.isInternal() ? std::move(*next++) : "");
}

std::string Spelling::bit(std::uint32_t port, std::uint32_t position) const {
    const Schematic::Port& whole = schematic_.ports[port];
    return whole.array ? fmt::format(fmt::runtime(syntax_.element), ports_[port], whole.indexAt(position))
                       : ports_[port];
}

std::string Spelling::expression(const Schematic::Gate& gate, const Formula& formula) const {
    std::vector<std::string> texts;
    texts.reserve(formula.terms.size());
    for (const auto& [function, reads] : formula.terms) {
        std::vector<std::string> operands;
        operands.reserve(reads.size());
        for (const rt::Operand read : reads)
            operands.push_back(read < formula.inputCount ? net(gate.inputs[read])
                                                         : '(' + texts[read - formula.inputCount] + ')');
        texts.push_back(term(function, operands));
    }
    return formula.terms.empty() ? net(gate.inputs[formula.result]) : texts[formula.result - formula.inputCount];
}

std::string Spelling::operand(const Schematic::Gate& gate, const Formula& formula) const {
    return formula.terms.empty() ? expression(gate, formula) : '(' + expression(gate, formula) + ')';
}

std::vector<std::string_view> Spelling::wakes(const Schematic::Gate& gate) const {
    std::vector<std::string_view> names;
    for (const rt::Operand input : gate.behaviour->wakes) {
        const std::string_view name = net(gate.inputs[input]);
        if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
    return names;
}

std::string Spelling::term(rt::GateFunction function, const std::vector<std::string>& operands) const {
    using enum rt::GateFunction;
    if (operands.empty()) return std::string(function == And ? syntax_.one : syntax_.zero);
    if (function == Buffer) return fmt::format(fmt::runtime(syntax_.buffer), operands.front());
    if (function == Not) return fmt::format("{}{}", syntax_.notOperator, operands.front());

    const rt::GateFunction plain = uninverted(function);
    const std::string_view joint = plain == And  ? syntax_.andOperator
                                   : plain == Or ? syntax_.orOperator
                                                 : syntax_.xorOperator;
    const std::string chain = fmt::to_string(fmt::join(operands, joint));
    return plain == function ? chain : fmt::format("{}({})", syntax_.notOperator, chain);
}

} // namespace vsim::circuits
