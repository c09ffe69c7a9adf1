#include "circuits/write/spelling.h"
#include "circuits/write/writers.h"
#include "vhdl-rt/design/logic.h"

#include <fmt/format.h>

#include <algorithm>

namespace vsim::circuits {
namespace {

constexpr std::string_view verilogReserved =
    "always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign default defparam "
    "design disable edge else end endcase endconfig endfunction endgenerate endmodule endprimitive endspecify endtable "
    "endtask event for force forever fork function generate genvar highz0 highz1 if ifnone incdir include initial "
    "inout input instance integer join large liblist library localparam macromodule medium module nand negedge nmos "
    "nor noshowcancelled not notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup "
    "pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1 "
    "scalared showcancelled signed small specify specparam strong0 strong1 supply0 supply1 table task time tran "
    "tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire vectored wait wand weak0 weak1 while wire "
    "wor xnor xor "
    // Icarus reserves these even in plain Verilog.
    "bool logic wone wreal";

constexpr Syntax verilogSyntax{.identifiers = {basicIdentifier, true, verilogReserved},
                               .element = "{}[{}]",
                               .buffer = "{} ^ 1'b0",
                               .zero = "1'b0",
                               .one = "1'b1",
                               .notOperator = "~",
                               .andOperator = " & ",
                               .orOperator = " | ",
                               .xorOperator = " ^ "};

std::string nanoseconds(std::uint64_t femtoseconds) {
    std::string text = fmt::format("{}.{:06}", femtoseconds / 1'000'000, femtoseconds % 1'000'000);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text;
}

std::string literalOf(rt::Level level) {
    return "1'b" + lowerCase(rt::logic::letters.substr(rt::logic::toX01Z(level), 1));
}

std::string delayText(std::uint64_t femtoseconds) {
    return femtoseconds == 0 ? "" : fmt::format("#{} ", nanoseconds(femtoseconds));
}

// The delays of a continuous assignment: to rise, to fall and to let go. It takes the shortest to reach X.
struct NetDelays {
    explicit NetDelays(const Schematic::Gate& gate) {
        const std::vector<rt::Delay> all = gate.delays();
        const auto shortest = [&](rt::Level value, std::uint64_t otherwise) {
            const std::vector<rt::Delay> delays = all.size() == 1 ? all : gate.delays(value);
            exact = exact && delays.size() <= 1 && (delays.empty() || delays.front().reject == delays.front().after);
            return delays.empty() ? otherwise : delays.front().after;
        };
        rise = shortest(rt::logic::one, all.empty() ? 0 : all.front().after);
        fall = shortest(rt::logic::zero, rise);
        off = (gate.levels & setOf({rt::logic::z})) == 0 ? std::min(rise, fall)
                                                         : shortest(rt::logic::z, std::min(rise, fall));
        const std::uint64_t least = std::min({rise, fall, off});
        const bool canBeUnknown = (gate.levels & setOf({rt::logic::u, rt::logic::x})) != 0;
        exact = (!canBeUnknown || shortest(rt::logic::x, least) == least) && exact;
    }

    [[nodiscard]] std::string text() const {
        if (off != std::min(rise, fall))
            return fmt::format("#({}, {}, {}) ", nanoseconds(rise), nanoseconds(fall), nanoseconds(off));
        return rise == fall ? delayText(rise) : fmt::format("#({}, {}) ", nanoseconds(rise), nanoseconds(fall));
    }

    std::uint64_t rise = 0;
    std::uint64_t fall = 0;
    std::uint64_t off = 0;
    bool exact = true;
};

// Whether the rules are those of an asynchronous set or reset, which `always` has a form for.
bool isOneControl(const Rules& rules) {
    if (rules.size() != 1 || rules.front().action != Rule::Action::Constant || rules.front().tests.size() != 1)
        return false;
    const Test& test = rules.front().tests.front();
    return test.formula.terms.empty() && test.value != rt::logic::z;
}

class VerilogWriter {
public:
    explicit VerilogWriter(const Schematic& schematic) : schematic_(schematic), names_(schematic, verilogSyntax) {}

    Written run() && {
        const bool wholePicoseconds = std::ranges::all_of(schematic_.gates, [](const Schematic::Gate& gate) {
            return std::ranges::all_of(gate.delays(), [](rt::Delay delay) { return delay.after % 1000 == 0; });
        });
        text_ = fmt::format("`timescale 1ns / 1{}\n\nmodule {} (", wholePicoseconds ? "ps" : "fs", names_.unit());
        for (std::uint32_t port = 0; port < schematic_.ports.size(); ++port)
            text_ += fmt::format("{}\n  {}", port == 0 ? "" : ",", portDeclaration(port));
        text_ += ");\n";
        for (std::uint32_t net = 0; net < schematic_.nets.size(); ++net) declare(rt::NetId{net});
        text_ += '\n';
        for (const Schematic::Gate& gate : schematic_.gates)
            gate.behaviour->stores ? printRegister(gate) : printLogic(gate);
        for (std::uint32_t port = 0; port < schematic_.ports.size(); ++port) printCopies(port);
        text_ += "endmodule\n";
        return {std::move(text_), std::move(caveats_)};
    }

private:
    [[nodiscard]] std::string portDeclaration(std::uint32_t index) const {
        const Schematic::Port& port = schematic_.ports[index];
        const std::string range = port.array ? fmt::format("[{}:{}] ", port.array->left, port.array->right) : "";
        return fmt::format("{} {}{}",
                           port.mode == rt::Mode::In      ? "input"
                           : port.mode == rt::Mode::InOut ? "inout"
                                                          : "output",
                           range, names_.port(index));
    }

    // No other name has a '$'.
    [[nodiscard]] std::string nameBeside(rt::NetId id, std::string_view ending) const {
        const Schematic::Net& net = schematic_.net(id);
        return net.port ? fmt::format("{}${}{}", names_.port(*net.port), net.position, ending)
                        : fmt::format("{}$0{}", names_.net(id), ending);
    }

    // Ports are wires, and only a wire can take longer to rise than to fall.
    [[nodiscard]] bool drivesWire(const Schematic::Gate& gate) const {
        return schematic_.net(gate.output).port || gate.delays().size() > 1;
    }

    [[nodiscard]] std::string registerOf(const Schematic::Gate& gate) const {
        return drivesWire(gate) ? nameBeside(gate.output, "") : names_.net(gate.output);
    }

    void declare(rt::NetId id) {
        const Schematic::Net& net = schematic_.net(id);
        const bool stores = net.driver && net.driver->behaviour->stores;
        if (stores) text_ += fmt::format("  reg {} = {};\n", registerOf(*net.driver), literalOf(net.initial));
        if (net.isInternal() && (!stores || drivesWire(*net.driver)))
            text_ += fmt::format("  wire {};\n", names_.net(id));
        const bool isOutput = net.port && schematic_.ports[*net.port].mode == rt::Mode::Out;
        if (!net.driver && (net.isInternal() || isOutput)) assign(names_.net(id), literalOf(net.initial));
    }

    void warnOnce(const Schematic::Gate& gate, std::string_view text) {
        if (std::ranges::count(caveats_, text, &Caveat::text) == 0) caveats_.push_back({gate.place, std::string(text)});
    }

    std::string delaysOf(const Schematic::Gate& gate) {
        const NetDelays delays(gate);
        if (!delays.exact) warnOnce(gate, "Verilog's delays cannot express the timing of this gate exactly");
        return delays.text();
    }

    // For `if`, which takes X as false, it may be X. For `?:`, which does not, it is 0 or 1.
    [[nodiscard]] std::string conditionOf(const Schematic::Gate& gate, const Rule& rule, bool mayBeUnknown) const {
        std::vector<std::string> tests;
        for (const Test& test : rule.tests) {
            const std::string operand = names_.operand(gate, test.formula);
            if (mayBeUnknown && rt::logic::toX01(test.value) != rt::logic::x)
                tests.push_back(test.value == rt::logic::one ? operand : '!' + operand);
            else
                tests.push_back(fmt::format("{} === {}", operand, literalOf(test.value)));
        }
        return fmt::to_string(fmt::join(tests, " && "));
    }

    [[nodiscard]] std::string valueOf(const Schematic::Gate& gate, const Rule& rule) const {
        return rule.action == Rule::Action::Constant ? literalOf(rule.constant) : names_.expression(gate, rule.formula);
    }

    // The value of the first rule that applies, or 0.
    template <class Value>
    [[nodiscard]] std::string choiceOf(const Schematic::Gate& gate, const Rules& rules, Value value) const {
        std::string text;
        for (const Rule& rule : rules) {
            if (rule.tests.empty()) return text + value(rule);
            text += fmt::format("{} ? {} : ", conditionOf(gate, rule, false), value(rule));
        }
        return text + "1'b0";
    }

    void printLogic(const Schematic::Gate& gate) {
        const std::string& target = names_.net(gate.output);
        const bool isWeak = (gate.levels & weakLevels) != 0 && schematic_.net(gate.output).isShared;
        if (isWeak && (gate.levels == setOf({rt::logic::h}) || gate.levels == setOf({rt::logic::l}))) {
            text_ += fmt::format("  pull{} ({});\n", gate.levels == setOf({rt::logic::h}) ? "up" : "down", target);
            return;
        }
        if (isWeak && (gate.levels & strongLevels) != 0)
            warnOnce(gate, "this drives weak and strong levels, but is written to drive strong ones");
        const std::string_view strength = isWeak && (gate.levels & strongLevels) == 0 ? "(pull0, pull1) " : "";
        const Rules& rules = gate.behaviour->rules;
        const std::vector<Formula::Term>& terms = rules.front().formula.terms;
        if (!gate.behaviour->isOneFormula() || terms.size() != 1 || terms.front().operands.empty()) {
            text_ += fmt::format("  assign {}{}{} = {};\n", strength, delaysOf(gate), target,
                                 choiceOf(gate, rules, [&](const Rule& rule) { return valueOf(gate, rule); }));
            return;
        }
        std::vector<std::string_view> pins{target};
        for (const rt::Operand input : terms.front().operands) pins.push_back(names_.net(gate.inputs[input]));
        text_ += fmt::format("  {} {}{}({});\n", nameOf(terms.front().function), strength, delaysOf(gate),
                             fmt::join(pins, ", "));
    }

    [[nodiscard]] std::string storing(const Schematic::Gate& gate, std::string_view value) const {
        const std::vector<rt::Delay> delays = gate.delays();
        return fmt::format("{} <= {}{};", registerOf(gate), delayText(delays.size() == 1 ? delays.front().after : 0),
                           value);
    }

    [[nodiscard]] std::string statementOf(const Schematic::Gate& gate, const Rules& rules) const {
        std::vector<std::string> branches;
        for (const Rule& rule : rules) {
            const std::string action = rule.action == Rule::Action::Hold ? ";" : storing(gate, valueOf(gate, rule));
            branches.push_back(rule.tests.empty() ? action
                                                  : fmt::format("if ({}) {}", conditionOf(gate, rule, true), action));
        }
        return branches.empty() ? ";" : fmt::to_string(fmt::join(branches, " else "));
    }

    // `always` sees only the edges of asynchronous controls. So any but a lone one become two wires, which rise when
    // the value must become 0 and 1. Returns the branches for them.
    std::string addControls(const Schematic::Gate& gate, std::vector<std::string>& events) {
        const Rules& rules = gate.behaviour->rules;
        if (isOneControl(rules)) {
            const Test& test = rules.front().tests.front();
            events.push_back(fmt::format("{}edge {}", test.value == rt::logic::one ? "pos" : "neg",
                                         names_.expression(gate, test.formula)));
            return statementOf(gate, rules) + " else ";
        }
        std::string branches;
        for (const rt::Level level : {rt::logic::zero, rt::logic::one}) {
            const auto forces = [&](const Rule& rule) -> std::string {
                if (rule.action == Rule::Action::Formula)
                    return fmt::format("{} === {}", names_.operand(gate, rule.formula), literalOf(level));
                return rule.action == Rule::Action::Constant && rule.constant == level ? "1'b1" : "1'b0";
            };
            if (std::ranges::all_of(rules, [&](const Rule& rule) { return forces(rule) == "1'b0"; })) continue;
            const std::string wire = nameBeside(gate.output, level == rt::logic::one ? "set" : "reset");
            text_ += fmt::format("  wire {} = {};\n", wire, choiceOf(gate, rules, forces));
            events.push_back("posedge " + wire);
            branches += fmt::format("if ({}) {} else ", wire, storing(gate, literalOf(level)));
        }
        return branches;
    }

    void printRegister(const Schematic::Gate& gate) {
        const Behaviour& behaviour = *gate.behaviour;
        std::vector<std::string> events;
        std::string statement;
        if (behaviour.edges.empty()) {
            for (const std::string_view name : names_.wakes(gate)) events.emplace_back(name);
            statement = statementOf(gate, behaviour.rules);
        } else {
            for (const Edge& edge : behaviour.edges)
                events.push_back(
                    fmt::format("{}edge {}", edge.rises ? "pos" : "neg", names_.net(gate.inputs[edge.input])));
            statement = addControls(gate, events) + statementOf(gate, behaviour.clocked);
        }
        if (!events.empty() && statement != ";")
            text_ += fmt::format("  always @({}) {}\n", fmt::join(events, " or "), statement);
        if (drivesWire(gate))
            assign((gate.delays().size() > 1 ? delaysOf(gate) : "") + names_.net(gate.output), registerOf(gate));
    }

    void printCopies(std::uint32_t port) {
        const std::span<const rt::NetId> nets = schematic_.ports[port].nets;
        for (std::uint32_t position = 0; position < nets.size(); ++position)
            if (!schematic_.owns(port, position)) assign(names_.bit(port, position), names_.net(nets[position]));
    }

    void assign(std::string_view target, std::string_view value) {
        text_ += fmt::format("  assign {} = {};\n", target, value);
    }

    const Schematic& schematic_;
    Spelling names_;
    std::string text_;
    std::vector<Caveat> caveats_;
};

} // namespace

Written writeVerilog(const Schematic& schematic) {
    return VerilogWriter(schematic).run();
}

} // namespace vsim::circuits
