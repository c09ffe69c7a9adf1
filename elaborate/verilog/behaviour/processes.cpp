#include "elaborate/verilog/behaviour/processes.h"

#include <numeric>

namespace vsim::elaborate::verilog {
namespace {

// Logic inside the cell sees its inputs at the very edge, as the process would. What is larger stands before it.
constexpr std::size_t mostInnerTerms = 48;
constexpr std::size_t mostTermsAtOnce = 1024;
constexpr std::size_t mostEdges = 4;
constexpr std::uint32_t valueCount = 4;

// A clock makes no edge when it leaves level 0, at which it can only start.
constexpr Level unset = 0;

constexpr bool isEdge(Level from, Level to, bool rises) {
    const Level start = levels::of(!rises);
    const Level end = levels::of(rises);
    const Level before = levels::toX01(from);
    const Level after = levels::toX01(to);
    return from != unset && before != after && (before == start || after == end);
}

constexpr Level clockDigit(Level a, Level, Level) {
    return a == unset ? unset : levels::toX01(a);
}

constexpr Level delayIndex(Level lowest, Level middle, Level highest) {
    return (lowest == levels::one ? 1 : 0) + (middle == levels::one ? 2 : 0) + (highest == levels::one ? 4 : 0);
}

// 0 for no assignment, as on a net that has no value yet, and else one more than the index of its delay.
constexpr Level whenDigit(Level when, Level index, Level) {
    return when == levels::one ? static_cast<Level>(std::min<int>(index + 1, rt::levelCount - 1)) : 0;
}

constexpr Level assignedOrKept(Level when, Level next, Level old) {
    return levels::toX01Z(when == levels::one ? next : old);
}

Bit delayIndexOf(Graph& graph, const Interpreter::Effect& effect) {
    return graph.apply(delayIndex, effect.delay[0], effect.delay[1], effect.delay[2]);
}

std::array<Bit, 5> partsOf(const Interpreter::Effect& effect) {
    return {effect.next, effect.when, effect.delay[0], effect.delay[1], effect.delay[2]};
}

// Whether an asynchronous control chooses between the results of logic, whose inputs may change together with it.
bool loadsFromLogic(const Graph& graph, const Bits& urgent) {
    return std::ranges::any_of(urgent, [&](Bit term) {
        const auto& [function, operands] = graph[term];
        const auto isPlainLogic = [&](Bit bit) { return bit.isTerm() && !std::ranges::binary_search(urgent, bit); };
        return function == levels::select && isPlainLogic(operands[1]) && isPlainLogic(operands[2]);
    });
}

// The statement itself, or the first of a block, if that waits for a delay.
const Node* leadingDelayOf(const Node& statement) {
    const Node* first = &statement;
    while (first->is(Production::Block) && first->size != 0) first = first->first;
    return first->is(Production::Timed) && (*first)[0].is(Production::Delay) ? first : nullptr;
}

} // namespace

void Processes::add(const Node& process) {
    if (process[0].is(TokenKind::Initial)) return initialise(process);
    const Node* statement = &process[1];
    while (statement->is(Production::Block) && statement->size == 1 && statement->back().is(Production::Timed))
        statement = &statement->back();
    const bool waits = statement->is(Production::Timed) && (*statement)[0].is(Production::EventControl);
    if (!waits && !process[0].is(TokenKind::AlwaysComb) && !process[0].is(TokenKind::AlwaysLatch))
        context_.refuse(process[0], "an always block that does not start with an event control");

    const bool hasEdges = waits && (*statement)[0].find(Production::Edge) != nullptr;
    const Node* const awaited = hasEdges ? leadingDelayOf(statement->back()) : nullptr;
    const Interpreter::Run run = interpreter_.run(waits ? statement->back() : *statement, awaited);
    Plan& plan = plans_.emplace_back(Plan{&process, context_.place(process)});
    if (waits) plan.triggers = triggersOf((*statement)[0], run);
    if (awaited != nullptr) delayTriggers(plan, (*awaited)[0]);
    for (const std::optional<std::uint64_t> delay : run.delays) {
        plan.timing.push_back(rt::Delay::inertial(delay.value_or(awaited != nullptr ? 0 : context_.gateDelay)));
        plan.isImplied.push_back(!delay);
    }
    for (const auto& [net, effect] : run.effects)
        if (effect.when != Interpreter::never && !run.counters.contains(net)) claim(net, effect);
}

// To wait after an edge is to see the edge later.
void Processes::delayTriggers(Plan& plan, const Node& delay) {
    const Delays delays = cells_.delay(interpreter_.times(delay).front());
    for (Trigger& trigger : plan.triggers) {
        const std::uint32_t late = body_.addNets(1, {.initial = unset});
        mapper_.addGate(
            {.cell = cells_.unary(clockDigit, delays), .delays = delays, .output = late, .place = plan.place},
            {trigger.bit});
        trigger.bit = Bit::net(late);
    }
}

// Blocks on the same edges, such as the write ports of a memory, may share a bit. The later one wins.
void Processes::claim(std::uint32_t net, const Interpreter::Effect& effect) {
    Plan& plan = plans_.back();
    const auto [entry, isNew] = owners_.try_emplace(net, &plan);
    Plan& owner = *entry->second;
    if (!isNew && !(plan.isClocked() && plan.triggers == owner.triggers && plan.timing == owner.timing))
        context_.refuse((*plan.syntax)[0],
                        "a reg that several always blocks assign, unless on the same edges and with the same delays");
    Interpreter::Effect& joined = owner.effects[net];
    joined = isNew ? effect : interpreter_.merged(effect.when, effect, joined);
    body_.nets[net].isAssigned = true;
}

void Processes::finish() {
    for (; !plans_.empty(); plans_.pop_front()) {
        findUrgent(plans_.front());
        for (const auto& [net, effect] : plans_.front().effects) addBit(plans_.front(), net, effect);
    }
}

void Processes::findUrgent(Plan& plan) {
    Bits nets = plan.controls();
    if (plan.isClocked() && nets.empty()) return;
    Bits roots;
    for (const auto& [net, effect] : plan.effects) {
        if (!plan.isClocked()) nets.push_back(Bit::net(net));
        std::ranges::copy(partsOf(effect), std::back_inserter(roots));
    }
    plan.urgent = graph_.dependents(roots, std::move(nets));
}

// These terms must lie inside the bit's cell, since a gate before it would give them a delta too late.
Bits Processes::urgentFor(const Plan& plan, std::uint32_t net, const Interpreter::Effect& effect) {
    if (plan.urgent.empty()) return {};
    return graph_.dependents(partsOf(effect), plan.isClocked() ? plan.controls() : Bits{Bit::net(net)}, &plan.urgent);
}

Bits Processes::Plan::controls() const {
    Bits bits;
    for (const Trigger& trigger : triggers)
        if (trigger.kind == Trigger::Kind::Control) bits.push_back(trigger.bit);
    return bits;
}

void Processes::initialise(const Node& process) {
    const Interpreter::Run run = interpreter_.run(process[1]);
    if (std::ranges::any_of(run.delays, [](auto delay) { return delay.value_or(0) != 0; }))
        context_.refuse(process[0], "a delay in an initial block");
    for (const auto& [net, effect] : run.effects) {
        if (!effect.next.isConstant() || !effect.when.isConstant())
            context_.refuse(process[0], "an initial block that reads nets or unassigned regs");
        if (effect.when != Interpreter::never) body_.nets[net].initial = effect.next.level();
    }
}

std::vector<Processes::Trigger> Processes::triggersOf(const Node& control, const Interpreter::Run& run) {
    std::vector<Trigger> triggers;
    if (control[0].is(TokenKind::Star)) return triggers;
    const bool hasEdges = control.find(Production::Edge) != nullptr;
    std::set<std::uint32_t> listed;
    for (const Node& event : control.children()) {
        if (event.is(TokenKind::Or)) continue;
        if (event.is(Production::Edge) != hasEdges)
            context_.refuse(control, "an event control with both edges and levels");
        for (const Bit bit : interpreter_.value(hasEdges ? event[1] : event).bits) {
            if (bit.isNet()) listed.insert(bit.index());
            triggers.push_back({mapper_.pin(bit, context_.place(event))});
            if (!hasEdges) continue;
            const bool isRead = bit.isNet() && run.reads.contains(bit.index());
            triggers.back().kind = isRead ? Trigger::Kind::Control : Trigger::Kind::Clock;
            triggers.back().rises = event[0].is(TokenKind::Posedge);
            break;
        }
    }
    if (hasEdges && triggers.size() > mostEdges)
        context_.refuse(control, fmt::format("more than {} edges in one event control", mostEdges));
    const auto isCovered = [&](std::uint32_t net) { return listed.contains(net) || run.effects.contains(net); };
    if (!hasEdges && std::ranges::all_of(run.reads, isCovered)) triggers.clear();
    return triggers;
}

void Processes::addBit(Plan& plan, std::uint32_t net, const Interpreter::Effect& effect) {
    const Bit chosen = delayIndexOf(graph_, effect);
    const bool isAlwaysAssigned = effect.when.isConstant() && chosen.isConstant();
    const std::size_t index = chosen.isConstant() ? chosen.level() : 0;
    const std::uint64_t delay = plan.timing[index].after;
    if (plan.triggers.empty() && isAlwaysAssigned) {
        const bool isMereCopy = plan.isImplied[index] && !effect.next.isTerm();
        return mapper_.drive(net, effect.next, isMereCopy ? mapper_.instant() : cells_.delay(delay), plan.place,
                             plan.urgent);
    }
    const bool hasOneClock = plan.triggers.size() == 1 && plan.isClocked() && !effect.next.isConstant();
    if (!hasOneClock || !chosen.isConstant()) return addMachine(plan, net, effect);
    const Bit value = isAlwaysAssigned ? graph_.copy(effect.next)
                                       : graph_.apply(assignedOrKept, effect.when, effect.next, Bit::net(net));
    addFlipFlop(plan, net, value, urgentFor(plan, net, effect), delay);
}

void Processes::addFlipFlop(const Plan& plan, std::uint32_t net, Bit value, const Bits& urgent, std::uint64_t delay) {
    const Trigger& clock = plan.triggers.front();
    Cone cone = mapper_.cut({&value, 1}, {clock.bit}, SIZE_MAX, mostInnerTerms);
    mapper_.enclose(cone, urgent);
    std::vector<rt::Operand> operands;
    rt::Cell cell = cells_.cellOf(graph_, cone, {&value, 1}, operands);
    cell.kind = rt::Cell::Kind::FlipFlop;
    cell.result = operands.front();
    cell.edges = clock.rises ? rt::logic::edgesWhere([](Level from, Level to) { return isEdge(from, to, true); })
                             : rt::logic::edgesWhere([](Level from, Level to) { return isEdge(from, to, false); });
    mapper_.addGate({.cell = context_.builder.intern(cell),
                     .delays = cells_.delay(delay),
                     .output = net,
                     .place = plan.place,
                     .role = Body::Role::FlipFlop},
                    cone.leaves);
}

// Its digits are the signals with an edge, the value, and when to assign it. Its state is what those signals were.
rt::Machine Processes::machineFor(const Plan& plan) {
    rt::Machine machine;
    std::uint32_t states = 1;
    for (const Trigger& trigger : plan.triggers) {
        if (trigger.kind == Trigger::Kind::Change) break;
        machine.digits.push_back({.radix = static_cast<std::uint8_t>(trigger.kind == Trigger::Kind::Clock ? 4 : 3)});
        states *= machine.digits.back().radix;
    }
    const auto fires = [&](std::uint32_t before, std::uint32_t after) {
        for (std::size_t index = 0; index < machine.digits.size(); ++index) {
            const std::uint32_t radix = machine.digits[index].radix;
            const auto levelIn = [&](std::uint32_t state) { return static_cast<Level>(state % radix + 4 - radix); };
            if (isEdge(levelIn(before), levelIn(after), plan.triggers[index].rises)) return true;
            before /= radix;
            after /= radix;
        }
        return machine.digits.empty();
    };
    const auto whens = static_cast<std::uint32_t>(plan.timing.size() + 1);
    for (std::uint32_t entry = 0; entry < states * valueCount * whens * states; ++entry) {
        const std::uint32_t seen = entry % states;
        const std::uint32_t when = entry / states / valueCount % whens;
        rt::Machine::Move& move = machine.moves.emplace_back(rt::Machine::Move{static_cast<std::uint8_t>(seen)});
        if (when == 0 || !fires(entry / states / valueCount / whens, seen)) continue;
        move.value = levels::ofDigit(entry / states % valueCount);
        move.delay = static_cast<std::uint8_t>(when - 1);
    }
    machine.digits.push_back({.radix = valueCount});
    machine.digits.push_back({.radix = static_cast<std::uint8_t>(whens)});
    return machine;
}

void Processes::addMachine(Plan& plan, std::uint32_t net, const Interpreter::Effect& effect) {
    Bits listed;
    Bits roots;
    for (const Trigger& trigger : plan.triggers) {
        if (std::ranges::count(listed, trigger.bit) == 0) listed.push_back(trigger.bit);
        if (plan.isClocked())
            roots.push_back(
                graph_.apply(trigger.kind == Trigger::Kind::Clock ? clockDigit : levels::trit, trigger.bit));
    }
    roots.push_back(graph_.apply(levels::quad, effect.next));
    roots.push_back(graph_.apply(whenDigit, effect.when, delayIndexOf(graph_, effect)));
    const bool hasPartialList = !listed.empty() && !plan.isClocked();
    const Bits urgent = urgentFor(plan, net, effect);
    const bool readsAllAtOnce = hasPartialList || (plan.isClocked() && loadsFromLogic(graph_, urgent));
    Cone cone = mapper_.cut(roots, listed, SIZE_MAX, readsAllAtOnce ? mostTermsAtOnce : mostInnerTerms);
    if (hasPartialList && std::ranges::any_of(cone.leaves, &Bit::isTerm))
        context_.refuse((*plan.syntax)[0],
                        "this much logic in an always block whose event control leaves out signals that it reads");
    mapper_.enclose(cone, urgent);

    std::vector<rt::Operand> operands;
    rt::Cell cell = cells_.cellOf(graph_, cone, roots, operands);
    cell.kind = rt::Cell::Kind::Machine;
    if (plan.machine.moves.empty()) plan.machine = machineFor(plan);
    cell.machine = plan.machine;
    for (std::size_t digit = 0; digit < roots.size(); ++digit) cell.machine.digits[digit].operand = operands[digit];
    cell.sensitive.assign(cell.inputCount, listed.empty());
    std::fill_n(cell.sensitive.begin(), listed.size(), true);
    for (const Trigger& trigger : plan.triggers)
        if (trigger.kind == Trigger::Kind::Clock && !effect.next.isConstant())
            cell.clocks.push_back(std::ranges::find(listed, trigger.bit) - listed.begin());
    const rt::CellId id = context_.builder.intern(cell);
    listed.push_back(roots.back());
    if (!plan.isClocked()) cells_.setGuards(id, mapper_.guardsOf(cone, listed, net, urgent));
    mapper_.addGate({.cell = id,
                     .delays = {context_.builder.intern(plan.timing)},
                     .output = net,
                     .place = plan.place,
                     .role = plan.isClocked() ? Body::Role::FlipFlop : Body::Role::Latch},
                    cone.leaves);
}

} // namespace vsim::elaborate::verilog
