#include "frontend/netlist/isc_reader.h"

#include "frontend/diagnostics/diagnostics.h"
#include "frontend/netlist/bench_scanner.h"
#include "frontend/netlist/gate_kinds.h"
#include "frontend/netlist/messages.h"
#include "frontend/text/source_manager.h"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <unordered_map>

namespace vsim::frontend {
namespace {

namespace messages = netlist_messages;

std::optional<std::uint64_t> numberIn(std::string_view word) {
    std::uint64_t number = 0;
    const auto [end, error] = std::from_chars(word.begin(), word.end(), number);
    return error == std::errc{} && end == word.end() ? std::optional(number) : std::nullopt;
}

// The words of one line after another, without comments and blank lines.
class IscLines {
public:
    explicit IscLines(std::string_view text) : rest_(text) { advance(); }

    [[nodiscard]] bool atEnd() const { return words_.empty(); }
    [[nodiscard]] std::span<const std::string_view> words() const { return words_; }
    // Past the last word, an empty view at its end.
    [[nodiscard]] std::string_view word(std::size_t index) const {
        return index < words_.size() ? words_[index] : words_.back().substr(words_.back().size());
    }
    [[nodiscard]] bool holdsAddresses() const {
        return !atEnd() &&
               std::ranges::all_of(words_, [](std::string_view word) { return numberIn(word).has_value(); });
    }

    void advance() {
        words_.clear();
        while (words_.empty() && !rest_.empty()) {
            const std::size_t length =
                std::ranges::find_if(rest_, [](char c) { return c == '\n' || c == '\r'; }) - rest_.begin();
            split(rest_.substr(0, length));
            rest_.remove_prefix(std::min(length + 1, rest_.size()));
        }
    }

private:
    void split(std::string_view line) {
        while (!line.empty() && line.front() != '*' && line.front() != '#') {
            std::size_t length = 0;
            while (length < line.size() && blankLength(line.substr(length)) == 0) ++length;
            if (length > 0) words_.push_back(line.substr(0, length));
            line.remove_prefix(length > 0 ? length : blankLength(line));
        }
    }

    std::string_view rest_;
    std::vector<std::string_view> words_;
};

// An input, a gate, or a branch, which is one reader's name for the net of its stem.
struct IscNode {
    std::string_view address;
    std::string_view name;
    // Null for an input or a branch.
    const GateKind* gate = nullptr;
    // Empty but for a branch.
    std::string_view stem;
    std::string_view fanOut;
    std::vector<std::string_view> fanIn;
    Netlist::NetIndex net = 0;
    std::uint64_t readers = 0;
};

class IscReader {
public:
    IscReader(const SourceFile& file, Diagnostics& diagnostics)
        : file_(file), diagnostics_(diagnostics), errorsBefore_(diagnostics.errorCount()), lines_(file.text()) {}

    // Each pass runs only if those before it found no fault, of which its own would be echoes.
    std::optional<Netlist> read() && {
        netlist_.name = std::filesystem::path(file_.name()).stem().string();
        for (const auto pass : {&IscReader::readNodes, &IscReader::connect, &IscReader::checkReaders}) {
            (this->*pass)();
            if (diagnostics_.errorCount() > errorsBefore_) return std::nullopt;
        }
        if (!netlist_.outputs.empty()) return std::move(netlist_);
        diagnostics_.reportAt({.file = file_.name()}, messages::noOutputNodes);
        return std::nullopt;
    }

private:
    void readNodes() {
        while (!lines_.atEnd() && !diagnostics_.limitReached()) {
            IscNode node{lines_.word(0), lines_.word(1)};
            const std::string_view fanIn = lines_.word(4);
            const bool isSound = readNodeLine(node);
            lines_.advance();
            if (isSound && !node.gate) {
                add(std::move(node));
                continue;
            }
            for (; lines_.holdsAddresses(); lines_.advance())
                node.fanIn.insert(node.fanIn.end(), lines_.words().begin(), lines_.words().end());
            if (isSound && checkFanIn(node, fanIn)) add(std::move(node));
        }
    }

    // "address name type fan-out fan-in faults", or "address name from stem faults".
    bool readNodeLine(IscNode& node) {
        const std::string_view type = lines_.word(2);
        if (!numberIn(node.address)) return expected("the address of a node", node.address);
        if (lines_.holdsAddresses()) return expected("a node, since the one before has no fan-in", node.address);
        if (type.empty()) return expected("the type of the node", type);
        if (spells(type, "FROM")) {
            node.stem = lines_.word(3);
            if (node.stem.empty() || node.stem.starts_with('>')) return expected("the name of the stem", node.stem);
            return skipFaults(4);
        }
        node.gate = findGateKind(type);
        if (!node.gate && !spells(type, "INPT")) return fail(type, messages::unknownNodeType, type, gateNames());
        node.fanOut = lines_.word(3);
        if (!numberIn(node.fanOut)) return expected("the fan-out, a number", node.fanOut);
        const std::string_view fanIn = lines_.word(4);
        if (!numberIn(fanIn)) return expected("the fan-in, a number", fanIn);
        if (!node.gate && numberIn(fanIn) != 0) return fail(fanIn, messages::inputWithFanIn, fanIn);
        return skipFaults(5);
    }

    bool skipFaults(std::size_t first) {
        for (const std::string_view word : lines_.words().subspan(first))
            if (!word.starts_with('>')) return expected("a fault such as >sa0, or the end of the line", word);
        return true;
    }

    bool checkFanIn(const IscNode& node, std::string_view declared) {
        const std::size_t count = node.fanIn.size();
        if (numberIn(declared) != count) return fail(declared, messages::wrongFanIn, node.name, declared, count);
        const Message* const fault = node.gate->faultWith(count);
        return !fault || fail(declared, *fault, node.gate->name, count);
    }

    void add(IscNode node) {
        const auto [known, isNew] = byAddress_.try_emplace(numberIn(node.address).value_or(0), nodes_.size());
        if (!isNew) {
            diagnostics_.report(file_.range(node.address), messages::secondAddress, node.address)
                .note(file_.range(nodes_[known->second].address), messages::firstDriver);
        }
        if (node.stem.empty()) {
            byName_.emplace(node.name, nodes_.size());
            node.net = static_cast<Netlist::NetIndex>(netlist_.nets.size());
            netlist_.nets.push_back({node.name, file_.range(node.name).begin});
        }
        nodes_.push_back(std::move(node));
    }

    // The ports are in the order of their nodes.
    void connect() {
        IscNode* lastStem = nullptr;
        for (IscNode& node : nodes_) {
            if (node.stem.empty()) {
                lastStem = &node;
            } else if (IscNode* const stem = lastStem && lastStem->name == node.stem ? lastStem : called(node.stem)) {
                node.net = stem->net;
                ++stem->readers;
            }
        }
        for (const IscNode& node : nodes_) {
            if (!node.stem.empty()) continue;
            const Netlist::Port port{node.net, netlist_.nets[node.net].location};
            if (numberIn(node.fanOut) == 0) netlist_.outputs.push_back(port);
            if (node.gate)
                addGate(node);
            else
                netlist_.inputs.push_back(port);
        }
    }

    void addGate(const IscNode& node) {
        netlist_.gates.push_back({.function = node.gate->function,
                                  .start = node.gate->start,
                                  .output = node.net,
                                  .firstPin = static_cast<std::uint32_t>(netlist_.pins.size()),
                                  .inputCount = static_cast<std::uint32_t>(node.fanIn.size())});
        for (const std::string_view address : node.fanIn) {
            if (IscNode* const source = at(address)) {
                netlist_.pins.push_back(source->net);
                ++source->readers;
            } else {
                fail(address, messages::unknownAddress, address);
            }
        }
    }

    IscNode* at(std::string_view address) {
        const std::optional<std::uint64_t> number = numberIn(address);
        const auto found = number ? byAddress_.find(*number) : byAddress_.end();
        return found == byAddress_.end() ? nullptr : &nodes_[found->second];
    }

    // Some files give the address of a stem in place of its name.
    IscNode* called(std::string_view name) {
        const std::size_t count = byName_.count(name);
        if (count == 1) return &nodes_[byName_.find(name)->second];
        if (IscNode* const node = at(name); count == 0 && node && node->stem.empty()) return node;
        fail(name, count == 0 ? messages::unknownStem : messages::ambiguousStem, name);
        return nullptr;
    }

    void checkReaders() {
        for (const IscNode& node : nodes_) {
            if (node.stem.empty() && numberIn(node.fanOut) != node.readers)
                fail(node.fanOut, messages::wrongFanOut, node.name, node.fanOut, node.readers);
            if (!node.stem.empty() && node.readers == 0) fail(node.name, messages::unreadBranch, node.name);
        }
    }

    bool expected(std::string_view what, std::string_view found) {
        return fail(found, messages::expected, what, describeWord(found, false));
    }

    template <class... Arguments>
    bool fail(std::string_view where, const Message& message, const Arguments&... arguments) {
        diagnostics_.report(file_.range(where), message, arguments...);
        return false;
    }

    const SourceFile& file_;
    Diagnostics& diagnostics_;
    std::size_t errorsBefore_;
    IscLines lines_;
    std::vector<IscNode> nodes_;
    // Both index nodes_. Branches are not among the names.
    std::unordered_map<std::uint64_t, std::size_t> byAddress_;
    std::unordered_multimap<std::string_view, std::size_t> byName_;
    Netlist netlist_;
};

} // namespace

std::optional<Netlist> readIsc(const SourceFile& file, Diagnostics& diagnostics) {
    return IscReader(file, diagnostics).read();
}

} // namespace vsim::frontend
