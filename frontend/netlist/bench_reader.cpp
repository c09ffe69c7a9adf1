#include "frontend/netlist/bench_reader.h"

#include "frontend/diagnostics/diagnostics.h"
#include "frontend/netlist/bench_scanner.h"
#include "frontend/netlist/gate_kinds.h"
#include "frontend/netlist/messages.h"
#include "frontend/netlist/netlist_builder.h"
#include "frontend/text/source_manager.h"

#include <bit>
#include <charconv>
#include <utility>

namespace vsim::frontend {
namespace {

namespace messages = netlist_messages;
using Function = Netlist::Function;

// The bits of a number such as 0xd8, from the least significant up to the last 1.
std::optional<Netlist::TruthTable> parseTruthTable(std::string_view word) {
    if (spells(word.substr(0, 2), "0X")) word.remove_prefix(2);
    if (word.empty()) return std::nullopt;
    Netlist::TruthTable table;
    for (std::size_t position = word.size(); position-- > 0;) {
        unsigned digit = 0;
        if (std::from_chars(&word[position], &word[position] + 1, digit, 16).ec != std::errc{}) return std::nullopt;
        for (unsigned bit = 0; bit < 4; ++bit) table.push_back((digit >> bit & 1) != 0);
    }
    while (!table.empty() && !table.back()) table.pop_back();
    return table;
}

// The format has no start values, so `vsim convert` leaves a comment.
Netlist::Start proposedStart(std::string_view text) {
    constexpr std::string_view comment = "# vsim: init ";
    const std::size_t at = text.find(comment);
    const std::string_view value = at == std::string_view::npos ? "" : text.substr(at + comment.size(), 1);
    return value == "1"         ? Netlist::Start::One
           : spells(value, "X") ? Netlist::Start::Unknown
                                : Netlist::Start::Undeclared;
}

class BenchReader {
public:
    BenchReader(const SourceFile& file, Diagnostics& diagnostics)
        : file_(file), diagnostics_(diagnostics), scanner_(file.text()), builder_(file, diagnostics) {}

    std::optional<Netlist> read() && {
        const std::size_t errorsBefore = diagnostics_.errorCount();
        scanner_.skipLineEnds();
        for (; !scanner_.atEnd() && !diagnostics_.limitReached(); scanner_.skipLineEnds()) {
            if (statement()) endOfStatement();
            scanner_.skipRestOfLine();
        }
        if (diagnostics_.errorCount() > errorsBefore || !scanner_.atEnd()) return std::nullopt;

        Netlist netlist = std::move(builder_).finish();
        netlist.start = proposedStart(file_.text());
        if (!netlist.outputs.empty()) return netlist;
        diagnostics_.reportAt({.file = file_.name()}, messages::noOutputs);
        return std::nullopt;
    }

private:
    bool statement() {
        const BenchScanner start = scanner_;
        if (const std::string_view output = scanner_.netName(); !output.empty() && scanner_.accept('='))
            return gate(output);

        scanner_ = start;
        const std::string_view keyword = scanner_.word();
        const bool isInput = spells(keyword, "INPUT");
        if (!isInput && !spells(keyword, "OUTPUT")) {
            // A circuit that was once .isc may have kept its comments.
            if (keyword.starts_with('*')) return false;
            diagnostics_.report(file_.range(start.upcoming()), messages::notAStatement, quote(start.upcoming()));
            return false;
        }
        if (!netList(false)) return false;
        for (const std::string_view name : names_) isInput ? builder_.addInput(name) : builder_.addOutput(name);
        return true;
    }

    bool gate(std::string_view output) {
        const std::string_view name = scanner_.word();
        if (name.empty()) return expected("a gate");
        if (spells(name, "LUT")) return lookUpTable(output);
        if (spells(name, "MUX")) return multiplexer(name, output);
        if (spells(name, "DFFRSE")) return flipFlopWithControls(name, output);
        const GateKind* const kind = findGateKind(name);
        if (!kind) {
            diagnostics_.report(file_.range(name), messages::unknownGate, name, gateNames() + ", DFFRSE, MUX, LUT");
            return false;
        }
        names_.clear();
        if ((kind->inputs != 0 || scanner_.upcoming() == "(") && !netList(true)) return false;
        if (const Message* const fault = kind->faultWith(names_.size())) {
            diagnostics_.report(file_.range(name), *fault, kind->name, names_.size());
            return false;
        }
        builder_.addGate({kind->function, kind->start}, output, names_);
        return true;
    }

    bool lookUpTable(std::string_view output) {
        const std::string_view digits = scanner_.upcoming();
        const std::optional<Netlist::TruthTable> table = parseTruthTable(digits);
        if (!table) return expected("a truth table in hexadecimal, such as 0x8");
        scanner_.word();
        if (!netList(true)) return false;
        if (!table->empty() && std::cmp_greater(std::bit_width(table->size() - 1), names_.size())) {
            diagnostics_.report(file_.range(digits), messages::tableTooLong, table->size(), names_.size(),
                                std::size_t{1} << names_.size());
            return false;
        }
        if (names_.empty())
            builder_.addGate({table->empty() ? Function::Zero : Function::One}, output, {});
        else
            builder_.addLookUp(*table, output, names_);
        return true;
    }

    bool multiplexer(std::string_view keyword, std::string_view output) {
        if (!inputList(keyword, 3)) return false;
        if (!std::exchange(hasMultiplexer_, true))
            diagnostics_.report(file_.range(keyword), messages::multiplexerOrder);
        builder_.addLookUp({false, false, false, true, true, false, true, true}, output, names_);
        return true;
    }

    // ABC writes every flip-flop so, with all four controls at gnd, and gives them no meaning.
    bool flipFlopWithControls(std::string_view keyword, std::string_view output) {
        if (!inputList(keyword, 5)) return false;
        for (const std::string_view control : std::span(names_).subspan(1)) {
            if (spells(control, "GND")) continue;
            diagnostics_.report(file_.range(control), messages::flipFlopControl);
            return false;
        }
        builder_.addGate({Function::FlipFlop}, output, std::span(names_).first(1));
        return true;
    }

    bool inputList(std::string_view keyword, std::size_t count) {
        if (!netList(true)) return false;
        if (names_.size() != count)
            diagnostics_.report(file_.range(keyword), messages::needsSeveralInputs, keyword, count, names_.size());
        return names_.size() == count;
    }

    // Reads "(a, b, c)" into names_. A long list may go on in the next line after a comma.
    bool netList(bool mayBeEmpty) {
        names_.clear();
        if (!scanner_.accept('(')) return expected("'('");
        if (mayBeEmpty && scanner_.accept(')')) return true;
        for (;;) {
            names_.push_back(scanner_.netName());
            if (names_.back().empty()) return expected("the name of a net");
            if (!scanner_.accept(',')) return scanner_.accept(')') || expected("',' or ')'");
            scanner_.skipLineEnds();
        }
    }

    void endOfStatement() {
        scanner_.accept(';');
        if (!scanner_.atLineEnd()) expected("the end of the line");
    }

    bool expected(std::string_view what) {
        diagnostics_.report(file_.range(scanner_.upcoming()), messages::expected, what, quote(scanner_.upcoming()));
        return false;
    }

    [[nodiscard]] std::string quote(std::string_view found) const { return describeWord(found, scanner_.atEnd()); }

    const SourceFile& file_;
    Diagnostics& diagnostics_;
    BenchScanner scanner_;
    NetlistBuilder builder_;
    std::vector<std::string_view> names_;
    bool hasMultiplexer_ = false;
};

} // namespace

std::optional<Netlist> readBench(const SourceFile& file, Diagnostics& diagnostics) {
    return BenchReader(file, diagnostics).read();
}

} // namespace vsim::frontend
