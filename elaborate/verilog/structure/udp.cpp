#include "elaborate/verilog/structure/udp.h"

#include "elaborate/verilog/behaviour/literals.h"
#include "elaborate/verilog/behaviour/syntax.h"

#include <numeric>

namespace vsim::elaborate::verilog {
namespace {

constexpr std::uint32_t mostUdpInputs = 12;
constexpr std::uint32_t mostLiveInputs = 7;

constexpr std::uint32_t powerOf(std::uint32_t base, std::size_t exponent) {
    return exponent == 0 ? 1 : base * powerOf(base, exponent - 1);
}

constexpr std::uint16_t edgesBetween(std::uint16_t from, std::uint16_t to) {
    return ((from & 1) != 0 ? to : 0) | ((from & 2) != 0 ? to << 3 : 0) | ((from & 4) != 0 ? to << 6 : 0);
}

} // namespace

Udp::Udp(const Context& context, Cells& cells, const Unit& unit)
    : context_(context), cells_(cells), syntax_(*unit.syntax) {
    isForced_ = context.init != levels::x;
    initial_ = levels::trit(context.init);
    readPorts();
    for (const Node& item : syntax_.children()) {
        if (item.is(Production::Row)) rows_.push_back(readRow(item));
        if (!item.is(Production::Process)) continue;
        const Node& statement = item[1].is(Production::Block) && item[1].size == 1 ? item[1][0] : item[1];
        if (!item[0].is(TokenKind::Initial) || !statement.is(Production::Assignment))
            context_.fail(item, messages::badInitial);
        readInitial(statement.back());
    }
    hasEdges_ = std::ranges::any_of(rows_, [](const Row& row) { return row.edge.has_value(); });
    isClock_ = findClocks();
}

void Udp::readPorts() {
    const Node& ports = *syntax_.find(Production::Ports);
    const Node& first = ports[0].is(Production::Declaration) ? nameOf(*declaratorsOf(ports[0]).begin()) : ports[0];
    std::uint32_t outputs = 0;
    const Node* initial = nullptr;
    for (const Node* declaration : declarationsOf(syntax_)) {
        isSequential_ |= declaration->find(TokenKind::Reg) != nullptr;
        for (const Node& declarator : declaratorsOf(*declaration)) {
            const bool isInput = (*declaration)[0].is(TokenKind::Input);
            if (isInput == (nameOf(declarator).text == first.text)) context_.fail(declarator, messages::badPrimitive);
            inputCount_ += isInput ? 1 : 0;
            outputs += (*declaration)[0].is(TokenKind::Output) ? 1 : 0;
            if (valueOf(declarator) != nullptr) initial = valueOf(declarator);
        }
    }
    const bool isListed = ports[0].is(Production::Declaration) || ports.size == inputCount_ + 1;
    if (outputs != 1 || inputCount_ == 0 || !isListed) context_.fail(ports, messages::badPrimitive);
    if (inputCount_ > mostUdpInputs)
        context_.refuse(ports, fmt::format("a primitive with more than {} inputs", mostUdpInputs));
    if (initial != nullptr) readInitial(*initial);
}

void Udp::readInitial(const Node& value) {
    const bool isNumber = value.is(TokenKind::Number) || value.is(TokenKind::Based) || value.is(Production::Sized);
    if (!isSequential_ || !isNumber) context_.fail(value, messages::badInitial);
    initial_ = levels::trit(literalValue(context_, value).bits.front().level());
    isForced_ = false;
}

std::uint16_t Udp::levelsOf(const Node& symbol) const {
    switch (symbol.is(TokenKind::TableSymbol) ? context_.text(symbol).front() : '(') {
    case 'x':
    case 'X': return 1;
    case '0': return 2;
    case '1': return 4;
    case 'b':
    case 'B': return 6;
    case '?': return 7;
    default: context_.fail(symbol, messages::badSymbol);
    }
}

std::optional<std::uint16_t> Udp::edgesOf(const Node& entry) const {
    if (entry.is(Production::Transition)) return edgesBetween(levelsOf(entry[0]), levelsOf(entry[1]));
    switch (std::tolower(context_.text(entry).front())) {
    case 'r': return edgesBetween(2, 4);
    case 'f': return edgesBetween(4, 2);
    case 'p': return edgesBetween(2, 5) | edgesBetween(1, 4);
    case 'n': return edgesBetween(4, 3) | edgesBetween(1, 2);
    case '*': return edgesBetween(7, 7);
    default: return {};
    }
}

Udp::Row Udp::readRow(const Node& row) const {
    if (row.size != (isSequential_ ? 3 : 2) || row[0].size != inputCount_ || row[1].size != 1 || row.back().size != 1)
        context_.fail(row, messages::badRow, inputCount_, isSequential_ ? ", the state" : "");
    Row result;
    for (const Node& entry : row[0].children()) {
        const auto edges = edgesOf(entry);
        if (edges && (result.edge || !isSequential_)) context_.fail(entry, messages::badSymbol);
        if (edges) result.edge = result.inputs.size();
        result.inputs.push_back(edges ? *edges : levelsOf(entry));
    }
    if (isSequential_) result.state = levelsOf(row[1][0]);
    const Node& output = row.back()[0];
    if (isSequential_ && context_.text(output) == "-") return result;
    if (levelsOf(output) > 4) context_.fail(output, messages::badSymbol);
    result.output = levelsOf(output) / 2;
    return result;
}

std::optional<Udp::Trit> Udp::lookUp(const Trits& inputs, Trit state, std::optional<std::uint32_t> changed,
                                     Trit from) const {
    // Where rows disagree, a known output goes before x.
    std::optional<Trit> result;
    for (const Row& row : rows_) {
        bool fits = row.edge == changed && (row.state >> state & 1) != 0;
        for (std::uint32_t input = 0; fits && input < inputCount_; ++input)
            fits = (row.inputs[input] >> (inputs[input] + (input == changed ? 3 * from : 0)) & 1) != 0;
        if (fits) result = row.output.value_or(state);
        if (result > 0) break;
    }
    return result;
}

Udp::Trit Udp::afterChange(const Trits& inputs, Trit state, std::uint32_t changed, Trit from) const {
    std::optional<Trit> result = lookUp(inputs, state);
    if (!result) result = lookUp(inputs, state, changed, from);
    return result.value_or(0) == 0 && isForced_ && from == 0 ? state : result.value_or(0);
}

// Whether the clock's change to its value in `inputs` toggles the state, or stores an input which then may change
// freely.
bool Udp::storesOnEdge(Trits inputs, std::uint32_t clock) const {
    const auto outcome = [&](std::uint32_t changed) {
        const auto from = static_cast<Trit>(3 - inputs[changed]);
        return std::pair(afterChange(inputs, 1, changed, from), afterChange(inputs, 2, changed, from));
    };
    constexpr std::pair<Trit, Trit> toggles{2, 1};
    constexpr std::pair<Trit, Trit> keeps{1, 2};
    const auto stored = outcome(clock);
    if (stored == toggles) return true;
    if (stored.first != stored.second || stored.first == 0) return false;
    for (std::uint32_t data = 0; data < inputCount_; ++data) {
        if (data == clock || outcome(data) != keeps) continue;
        inputs[data] = 3 - inputs[data];
        const auto other = static_cast<Trit>(3 - stored.first);
        if (outcome(clock) == std::pair(other, other) && outcome(data) == keeps) return true;
        inputs[data] = 3 - inputs[data];
    }
    return false;
}

std::vector<bool> Udp::findClocks() const {
    std::vector<bool> isClock(inputCount_);
    Trits inputs(inputCount_);
    for (std::uint32_t pattern = 0; hasEdges_ && pattern < 1U << inputCount_; ++pattern) {
        for (std::uint32_t input = 0; input < inputCount_; ++input) inputs[input] = 1 + (pattern >> input & 1);
        for (std::uint32_t input = 0; input < inputCount_; ++input)
            isClock[input] = isClock[input] || storesOnEdge(inputs, input);
    }
    return isClock;
}

// Whether some change of the input stores a value, which then stays when it changes back.
bool Udp::isGuard(std::uint32_t guard) const {
    Trits inputs(inputCount_);
    const auto outcome = [&] {
        const auto from = static_cast<Trit>(3 - inputs[guard]);
        return std::pair(afterChange(inputs, 1, guard, from), afterChange(inputs, 2, guard, from));
    };
    for (std::uint32_t pattern = 0; pattern < 1U << inputCount_; ++pattern) {
        for (std::uint32_t input = 0; input < inputCount_; ++input) inputs[input] = 1 + (pattern >> input & 1);
        if (const auto stored = outcome(); stored.first != stored.second || stored.first == 0) continue;
        inputs[guard] = 3 - inputs[guard];
        if (outcome() == std::pair<Trit, Trit>(1, 2)) return true;
    }
    return false;
}

rt::Cell Udp::cellOver(std::uint32_t inputCount, rt::Machine machine) const {
    rt::Cell cell{.kind = rt::Cell::Kind::Machine, .inputCount = inputCount, .machine = std::move(machine)};
    for (rt::Operand input = 0; input < inputCount; ++input) {
        cell.nodes.push_back({cells_.tableOf(levels::trit, 1), {input}});
        cell.machine.digits.push_back({inputCount + input, 3});
    }
    cell.sensitive.assign(inputCount, true);
    return cell;
}

rt::CellId Udp::combinationalCell(Delays delays) {
    std::optional<rt::CellId>& known = combinational_[delays.vary ? 1 : 0];
    if (known) return *known;
    // One that is too wide for a table of levels becomes a machine with one state.
    const bool isNarrow = inputCount_ <= rt::maxArity;
    const std::uint32_t radix = isNarrow ? rt::levelCount : 3;
    rt::Table table;
    Trits inputs(inputCount_);
    for (std::uint32_t entry = 0; entry < powerOf(radix, inputCount_); ++entry) {
        for (std::uint32_t input = 0, rest = entry; input < inputCount_; ++input, rest /= radix)
            inputs[input] = isNarrow ? levels::trit(rest % radix) : rest % radix;
        table.push_back(levels::ofDigit(lookUp(inputs, 0).value_or(0)));
    }
    if (!isNarrow) {
        rt::Machine machine;
        for (const Level level : table) machine.moves.push_back({0, level, delays.of(level)});
        return *(known = context_.builder.intern(cellOver(inputCount_, std::move(machine))));
    }
    rt::Cell cell{.inputCount = inputCount_,
                  .nodes = {{context_.builder.intern(table), std::vector<rt::Operand>(inputCount_)}},
                  .result = inputCount_};
    std::iota(cell.nodes.front().operands.begin(), cell.nodes.front().operands.end(), 0);
    for (Level level = 0; level < rt::levelCount; ++level) cell.delayOf[level] = delays.of(level);
    return *(known = context_.builder.intern(cell));
}

// A move's digits are the live inputs, the late copies, the remembered inputs and the output. The output counts from
// the start value, so that the machine starts in state 0. Inputs that change together count one by one, clocks last.
rt::Machine Udp::machineOver(const std::vector<std::uint32_t>& live, Trits inputs, Delays delays) const {
    const std::uint32_t patterns = powerOf(3, live.size());
    const std::uint32_t histories = powerOf(3, std::min(live.size(), remembered));
    const bool hasKnownConstant = std::ranges::count(inputs, 0) != inputCount_;
    const auto set = [&](std::uint32_t pattern) {
        for (const std::uint32_t input : live) inputs[input] = std::exchange(pattern, pattern / 3) % 3;
    };
    std::vector<std::optional<Trit>> steps(patterns * live.size() * 9);
    const auto next = [&](std::uint32_t before, std::uint32_t after, Trit state) {
        if (before == after) set(after);
        if (before == after && hasKnownConstant)
            return lookUp(inputs, state).value_or(0) != 0 ? *lookUp(inputs, state) : state;
        for (std::uint32_t index = live.size(), weight = patterns / 3, now = before; index-- > 0; weight /= 3) {
            const Trit from = before / weight % 3;
            const Trit to = after / weight % 3;
            if (from == to) continue;
            now = now - from * weight + to * weight;
            // A table of levels alone sees all changes at once.
            if (!hasEdges_ && now != after) continue;
            std::optional<Trit>& step = steps[((now * live.size() + index) * 3 + from) * 3 + state];
            if (!step) {
                set(now);
                step = afterChange(inputs, state, live[index], from);
            }
            state = *step;
        }
        return state;
    };
    rt::Machine machine;
    for (std::uint32_t entry = 0; entry < patterns * patterns * 3; ++entry) {
        const std::uint32_t after = entry % patterns;
        const std::uint32_t past = entry / patterns % patterns;
        const std::uint32_t copies = patterns / histories;
        const Trit output =
            next(past / copies + past % copies * histories, after, (entry / patterns / patterns + initial_) % 3);
        const Level level = levels::ofDigit(output);
        machine.moves.push_back({static_cast<std::uint8_t>(after % histories + (output + 3 - initial_) % 3 * histories),
                                 level, delays.of(level)});
    }
    return machine;
}

const Udp::Variant& Udp::sequentialCell(std::span<const Bit> inputs, Delays delays) {
    Bits pattern(inputs.begin(), inputs.end());
    std::ranges::replace_if(pattern, &Bit::isNet, Bit::net(0));
    const auto [known, isNew] = variants_.try_emplace({pattern, delays.vary});
    Variant& variant = known->second;
    if (!isNew) return variant;

    Trits constants(inputCount_);
    for (std::uint32_t input = 0; input < inputCount_; ++input) {
        if (pattern[input].isNet())
            variant.inputs.push_back(input);
        else
            constants[input] = levels::trit(pattern[input].level());
    }
    const std::size_t count = variant.inputs.size();
    if (count > mostLiveInputs)
        context_.refuse(syntax_[0], fmt::format("a sequential primitive with more than {} inputs that are not constant",
                                                mostLiveInputs));
    std::ranges::stable_partition(variant.inputs, [&](std::uint32_t input) { return isClock_[input]; });
    rt::Cell cell =
        cellOver(count + std::max(count, remembered) - remembered, machineOver(variant.inputs, constants, delays));
    std::fill(cell.sensitive.begin() + static_cast<std::ptrdiff_t>(count), cell.sensitive.end(), false);
    for (rt::Operand input = 0; input < count && isClock_[variant.inputs[input]]; ++input) cell.clocks.push_back(input);
    variant.cell = context_.builder.intern(cell);
    std::vector<rt::Operand> guards;
    for (auto input = static_cast<rt::Operand>(cell.clocks.size()); input < count; ++input)
        if (isGuard(variant.inputs[input])) guards.push_back(input);
    cells_.setGuards(variant.cell, std::move(guards));
    return variant;
}

} // namespace vsim::elaborate::verilog
