#include "circuits/write/spelling.h"
#include "circuits/write/writers.h"
#include "vhdl-rt/design/logic.h"

#include <fmt/format.h>

#include <algorithm>

namespace vsim::circuits {
namespace {

constexpr std::string_view vhdlReserved =
    "abs access after alias all and architecture array assert assume assume_guarantee attribute begin block body "
    "buffer bus case component configuration constant context cover default disconnect downto else elsif end entity "
    "exit fairness file for force function generate generic group guarded if impure in inertial inherit inout is label "
    "library linkage literal loop map mod nand new next nor not null of on open or others out package parameter port "
    "postponed procedure process property protected pure range record register reject release rem report restrict "
    "restrict_guarantee return rol ror select sequence severity shared signal sla sll sra srl strong subtype then to "
    "transport type unaffected units until use variable vmode vprop vunit wait when while with xnor xor "
    // A signal of one of these names would hide what the text needs.
    "ieee std work netlist std_logic std_logic_vector rising_edge falling_edge to_ux01 fs ps ns";

constexpr Syntax vhdlSyntax{.identifiers = {basicIdentifier, false, vhdlReserved},
                            .element = "{}({})",
                            .buffer = "to_ux01({})",
                            .zero = "'0'",
                            .one = "'1'",
                            .notOperator = "not ",
                            .andOperator = " and ",
                            .orOperator = " or ",
                            .xorOperator = " xor "};

std::string timeOf(std::uint64_t femtoseconds) {
    if (femtoseconds % 1'000'000 == 0) return fmt::format("{} ns", femtoseconds / 1'000'000);
    return femtoseconds % 1000 == 0 ? fmt::format("{} ps", femtoseconds / 1000) : fmt::format("{} fs", femtoseconds);
}

std::string assignment(std::string_view target, std::string_view value, rt::Delay delay) {
    if (delay.after == 0) return fmt::format("{} <= {};", target, value);
    const std::string mechanism = delay.reject == delay.after ? ""
                                  : delay.reject == 0 ? "transport "
                                                      : fmt::format("reject {} inertial ", timeOf(delay.reject));
    return fmt::format("{} <= {}{} after {};", target, mechanism, value, timeOf(delay.after));
}

std::string characterOf(rt::Level level) {
    return {'\'', rt::logic::letters[level], '\''};
}

class VhdlWriter {
public:
    explicit VhdlWriter(const Schematic& schematic) : schematic_(schematic), names_(schematic, vhdlSyntax) {}

    Written run() && {
        print("library ieee;\nuse ieee.std_logic_1164.all;\n\nentity {} is\n", names_.unit());
        for (std::uint32_t port = 0; port < schematic_.ports.size(); ++port)
            print("{}    {}", port == 0 ? "  port (\n" : ";\n", portDeclaration(port));
        print("{}end entity;\n\narchitecture netlist of {} is\n", schematic_.ports.empty() ? "" : ");\n",
              names_.unit());
        for (std::uint32_t index = 0; index < schematic_.nets.size(); ++index) {
            const rt::NetId net{index};
            if (schematic_.net(net).isInternal())
                print("  signal {} : std_logic{};\n", names_.net(net), startValue({&net, 1}, false));
        }
        print("begin\n");
        for (const Schematic::Gate& gate : schematic_.gates) printGate(gate);
        for (std::uint32_t port = 0; port < schematic_.ports.size(); ++port) printCopies(port);
        print("end architecture;\n");
        return {std::move(text_)};
    }

private:
    template <class... Arguments>
    void print(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
        text_ += fmt::format(format, std::forward<Arguments>(arguments)...);
    }

    [[nodiscard]] std::string startValue(std::span<const rt::NetId> nets, bool isArray) const {
        std::string letters;
        for (const rt::NetId net : nets) letters += rt::logic::letters[schematic_.net(net).initial];
        if (letters.find_first_not_of('U') == std::string::npos) return {};
        return fmt::format(" := {0}{1}{0}", isArray ? '"' : '\'', letters);
    }

    // An output that is read inside is a buffer port, since a copy of it would cost a delta.
    [[nodiscard]] std::string portDeclaration(std::uint32_t index) const {
        const Schematic::Port& port = schematic_.ports[index];
        const bool isRead = std::ranges::any_of(
            port.nets, [&](rt::NetId net) { return schematic_.net(net).port == index && schematic_.net(net).isRead; });
        std::string type = "std_logic";
        if (const rt::Type* const array = port.array) {
            // The indices of a std_logic_vector are natural.
            if (std::min(array->left, array->right) < 0)
                throw NotSupported(port.place,
                                   fmt::format("writing port '{}', which has a negative index, as VHDL", port.name));
            type += fmt::format("_vector({} {} {})", array->left, array->ascending ? "to" : "downto", array->right);
        }
        const std::string_view mode = port.mode == rt::Mode::In      ? "in"
                                      : port.mode == rt::Mode::InOut ? "inout"
                                      : isRead                       ? "buffer"
                                                                     : "out";
        return fmt::format("{} : {} {}{}", names_.port(index), mode, type,
                           startValue(port.nets, port.array != nullptr));
    }

    [[nodiscard]] std::string conditionOf(const Schematic::Gate& gate, const Rule& rule) const {
        std::vector<std::string> tests;
        tests.reserve(rule.tests.size());
        for (const Test& test : rule.tests) tests.push_back(equality(gate, test.formula, test.value));
        return fmt::to_string(fmt::join(tests, " and "));
    }

    // An expression of literals alone would have no one type.
    [[nodiscard]] std::string equality(const Schematic::Gate& gate, const Formula& formula, rt::Level value) const {
        const bool hasLiteral =
            std::ranges::any_of(formula.terms, [](const Formula::Term& term) { return term.operands.empty(); });
        return fmt::format("{}{} = {}", hasLiteral ? "std_logic'" : "", names_.operand(gate, formula),
                           characterOf(value));
    }

    [[nodiscard]] std::string valueOf(const Schematic::Gate& gate, const Rule& rule) const {
        return rule.action == Rule::Action::Constant ? characterOf(rule.constant)
                                                     : names_.expression(gate, rule.formula);
    }

    // A sequential statement.
    [[nodiscard]] std::string actionOf(const Schematic::Gate& gate, const Rule& rule) const {
        if (rule.action == Rule::Action::Hold) return "null;";
        const std::string& target = names_.net(gate.output);
        const rt::Delay otherwise =
            gate.delay(rule, rule.action == Rule::Action::Constant ? rule.constant : rt::logic::x);
        std::string choices;
        for (const rt::Level value : timedValues) {
            if (rule.action == Rule::Action::Constant || gate.delay(rule, value) == otherwise) continue;
            choices +=
                fmt::format("{}if {} then {} ", choices.empty() ? "" : "els", equality(gate, rule.formula, value),
                            assignment(target, characterOf(value), gate.delay(rule, value)));
        }
        const std::string last = assignment(target, valueOf(gate, rule), otherwise);
        return choices.empty() ? last : fmt::format("{}else {} end if;", choices, last);
    }

    // Where the rules hold the value, `otherwise` is done, if there is such a statement.
    [[nodiscard]] std::string statementOf(const Schematic::Gate& gate, const Rules& rules,
                                          const std::string& otherwise = {}) const {
        std::string text;
        for (const Rule& rule : rules) {
            const std::string action =
                rule.action == Rule::Action::Hold && !otherwise.empty() ? otherwise : actionOf(gate, rule);
            if (rule.tests.empty()) return text.empty() ? action : fmt::format("{}else {} end if;", text, action);
            text += fmt::format("{}if {} then {} ", text.empty() ? "" : "els", conditionOf(gate, rule), action);
        }
        if (otherwise.empty()) return text.empty() ? "null;" : text + "end if;";
        return text + (text.empty() ? "" : "els") + otherwise;
    }

    // The edge of a set or reset is found with a variable, since 'event would make a clock of it.
    std::string edgeOf(const Schematic::Gate& gate, const Edge& edge, std::string& variables, std::string& updates) {
        const std::string& name = names_.net(gate.inputs[edge.input]);
        const char to = edge.rises ? '1' : '0';
        const char from = edge.rises ? '0' : '1';
        if (edge.isClock && !edge.fromUnknown)
            return fmt::format("{}_edge({})", edge.rises ? "rising" : "falling", name);
        std::string changed = name + "'event";
        std::string last = name + "'last_value";
        if (!edge.isClock) {
            last = names_.claim(name + "_was");
            changed = fmt::format("{} /= {}", name, last);
            variables +=
                fmt::format("variable {} : std_logic{}; ", last, startValue(gate.inputs.subspan(edge.input, 1), false));
            updates += fmt::format(" {} := {};", last, name);
        }
        if (!edge.fromUnknown) return fmt::format("({} = '{}' and {} = '{}')", last, from, name, to);
        if (!edge.toUnknown) return fmt::format("({} and {} = '{}')", changed, name, to);
        // As in Verilog, where U comes before a clock's first value.
        return fmt::format("({0} and {1} /= 'U' and ({2} = '{3}' or {1} = '{4}'))", changed, last, name, to, from);
    }

    void printProcess(const Schematic::Gate& gate) {
        const Behaviour& behaviour = *gate.behaviour;
        std::string variables;
        std::string updates;
        std::vector<std::string> edges;
        edges.reserve(behaviour.edges.size());
        for (const Edge& edge : behaviour.edges) edges.push_back(edgeOf(gate, edge, variables, updates));
        const std::string clocked = edges.empty() ? ""
                                                  : fmt::format("if {} then {} end if;", fmt::join(edges, " or "),
                                                                statementOf(gate, behaviour.clocked));
        const std::string statement = statementOf(gate, behaviour.rules, clocked);
        if (const std::vector<std::string_view> wakes = names_.wakes(gate); wakes.empty())
            print("  process begin {} wait; end process;\n", statement);
        else if (!behaviour.runsAtStart)
            print("  process begin wait on {}; {} end process;\n", fmt::join(wakes, ", "), statement);
        else
            print("  process ({}) {}begin {}{} end process;\n", fmt::join(wakes, ", "), variables, statement, updates);
    }

    void printGate(const Schematic::Gate& gate) {
        const std::vector<rt::Delay> delays = gate.delays();
        if (gate.behaviour->stores || delays.size() != 1) return printProcess(gate);
        const Rules& rules = gate.behaviour->rules;
        const std::string after = delays.front().after == 0 ? "" : " after " + timeOf(delays.front().after);
        std::string choices;
        for (const Rule& rule : std::span(rules).first(rules.size() - 1))
            choices += fmt::format("{}{} when {} else ", valueOf(gate, rule), after, conditionOf(gate, rule));
        print("  {}\n", assignment(names_.net(gate.output), choices + valueOf(gate, rules.back()), delays.front()));
    }

    void printCopies(std::uint32_t port) {
        const std::span<const rt::NetId> nets = schematic_.ports[port].nets;
        for (std::uint32_t position = 0; position < nets.size(); ++position)
            if (!schematic_.owns(port, position))
                print("  {}\n", assignment(names_.bit(port, position), names_.net(nets[position]), {}));
    }

    const Schematic& schematic_;
    Spelling names_;
    std::string text_;
};

} // namespace

Written writeVhdl(const Schematic& schematic) {
    return VhdlWriter(schematic).run();
}

} // namespace vsim::circuits
