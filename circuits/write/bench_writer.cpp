#include "circuits/write/identifiers.h"
#include "circuits/write/one_clock.h"
#include "circuits/write/writers.h"
#include "vhdl-rt/design/logic.h"

#include <fmt/format.h>

#include <algorithm>

namespace vsim::circuits {
namespace {

std::string benchName(std::string_view wish) {
    std::string name(wish.empty() ? "n" : wish);
    for (char& c : name) {
        if (c == '(')
            c = '[';
        else if (c == ')')
            c = ']';
        else if (c <= ' ' || c > '~' || c == ',' || c == '=' || c == '#')
            c = '_';
    }
    return name;
}

std::string keywordOf(rt::GateFunction function) {
    if (function == rt::GateFunction::Buffer) return "BUFF";
    std::string keyword(nameOf(function));
    for (char& c : keyword) c = static_cast<char>(c - 'a' + 'A');
    return keyword;
}

// The operand that a formula only copies or buffers, or else its result.
rt::Operand unbuffered(const Formula& formula) {
    const bool isBuffer = !formula.terms.empty() && formula.terms.back().function == rt::GateFunction::Buffer;
    return isBuffer ? formula.terms.back().operands.front() : formula.result;
}

class BenchWriter {
public:
    explicit BenchWriter(const Schematic& schematic)
        : schematic_(schematic), identifiers_({benchName}), circuit_(onOneClock(schematic)) {}

    Written run() && {
        std::vector<std::string_view> wishes;
        wishes.reserve(schematic_.nets.size());
        for (const Schematic::Net& net : schematic_.nets) wishes.push_back(net.name);
        names_ = identifiers_.claimAll(wishes);

        written_.text = fmt::format("# {}\n", benchName(schematic_.name));
        written_.caveats = circuit_.caveats;
        chooseStartValue();
        written_.text += '\n';
        printPorts(true);
        printPorts(false);
        printConstants();
        for (const OneClockCircuit::Gate& gate : circuit_.gates) printGate(gate);
        checkDelays();
        return std::move(written_);
    }

private:
    [[nodiscard]] const std::string& dataName(rt::NetId net, rt::Place reader) const {
        if (circuit_.carriesClock[indexOf(net)])
            throw NotSupported(reader, "a clock that is also used as data in .bench, where the clock has no name");
        return names_[indexOf(net)];
    }

    void printPorts(bool inputs) {
        const std::size_t before = written_.text.size();
        for (const Schematic::Port& port : schematic_.ports) {
            if ((port.mode == rt::Mode::In) != inputs) continue;
            for (const rt::NetId net : port.nets)
                if (!inputs || !circuit_.carriesClock[indexOf(net)])
                    written_.text += fmt::format("{}({})\n", inputs ? "INPUT" : "OUTPUT", dataName(net, port.place));
        }
        if (!inputs && written_.text.size() == before) throw NotSupported({}, "a design without outputs in .bench");
        written_.text += '\n';
    }

    // A net that is constantly X is left without a driver.
    void printConstants() {
        for (std::size_t index = 0; index < schematic_.nets.size(); ++index) {
            const Schematic::Net& net = schematic_.nets[index];
            const rt::Level value = rt::logic::toX01(net.initial);
            const bool isNeeded = net.port ? schematic_.ports[*net.port].mode == rt::Mode::Out : net.isRead;
            if (!net.driver && isNeeded && value != rt::logic::x) printConstant(names_[index], value == rt::logic::one);
        }
    }

    void printConstant(std::string_view name, bool value) {
        written_.text += fmt::format("{} = {}\n", name, value ? "vdd" : "gnd");
    }

    // Each term is a line, and all but the one that gives the output get nets of their own.
    void printGate(const OneClockCircuit::Gate& gate) {
        const Formula& formula = gate.formula;
        const std::string& output = names_[indexOf(gate.source->output)];
        // A DFF reads its input as a buffer does.
        const rt::Operand result = gate.isFlipFlop ? unbuffered(formula) : formula.result;
        std::vector<std::string> inner;
        const auto nameAt = [&](rt::Operand operand) -> std::string_view {
            return operand < formula.inputCount ? dataName(gate.inputs[operand], gate.source->place)
                                                : inner[operand - formula.inputCount];
        };
        for (rt::Operand operand = formula.inputCount; operand <= result; ++operand) {
            const auto& [function, reads] = formula.terms[operand - formula.inputCount];
            inner.push_back(operand == result && !gate.isFlipFlop ? output : identifiers_.claim(output));
            std::vector<std::string_view> inputs;
            inputs.reserve(reads.size());
            for (const rt::Operand read : reads) inputs.push_back(nameAt(read));
            if (inputs.empty())
                printConstant(inner.back(), function == rt::GateFunction::And);
            else
                written_.text +=
                    fmt::format("{} = {}({})\n", inner.back(), keywordOf(function), fmt::join(inputs, ", "));
        }
        if (gate.isFlipFlop || formula.terms.empty())
            written_.text +=
                fmt::format("{} = {}({})\n", output, gate.isFlipFlop ? flipFlopKeyword(gate) : "BUFF", nameAt(result));
    }

    [[nodiscard]] rt::Level startOf(const OneClockCircuit::Gate& gate) const {
        return rt::logic::toX01(schematic_.net(gate.source->output).initial);
    }

    // A plain DFF, which every tool reads, serves the flip-flops that start at X, or else all if they start alike.
    void chooseStartValue() {
        LevelSet starts = 0;
        rt::Place place;
        for (const OneClockCircuit::Gate& gate : circuit_.gates) {
            if (!gate.isFlipFlop) continue;
            starts |= setOf({startOf(gate)});
            if (place.line == 0 && startOf(gate) != rt::logic::zero) place = gate.source->place;
        }
        if ((starts & setOf({rt::logic::x})) != 0) plainStart_ = rt::logic::x;
        if (starts == setOf({rt::logic::one})) plainStart_ = rt::logic::one;
        if (plainStart_ == rt::logic::zero) return;
        const char letter = plainStart_ == rt::logic::one ? '1' : 'x';
        written_.text += fmt::format("# vsim: init {}\n", letter);
        written_.caveats.push_back(
            {place,
             fmt::format(
                 "a DFF has no start value; a comment in the file gives vsim --init {}, but other tools will not know",
                 letter)});
    }

    [[nodiscard]] std::string_view flipFlopKeyword(const OneClockCircuit::Gate& gate) const {
        return startOf(gate) == plainStart_ ? "DFF" : startOf(gate) == rt::logic::one ? "DFF1" : "DFF0";
    }

    void checkDelays() {
        const auto gate = std::ranges::find_if(schematic_.gates, [](const Schematic::Gate& each) {
            return each.delays() != std::vector{rt::Delay::inertial(1'000'000)};
        });
        if (gate != schematic_.gates.end())
            written_.caveats.push_back(
                {gate->place, "a .bench file has no delays; all its gates take the time of --gate-delay"});
    }

    const Schematic& schematic_;
    Identifiers identifiers_;
    OneClockCircuit circuit_;
    rt::Level plainStart_ = rt::logic::zero;
    std::vector<std::string> names_;
    Written written_;
};

} // namespace

Written writeBench(const Schematic& schematic) {
    return BenchWriter(schematic).run();
}

} // namespace vsim::circuits
