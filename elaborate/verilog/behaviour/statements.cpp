// Statements and calls. Each branch runs by itself, and what the branches did is then joined by their conditions.
#include "elaborate/verilog/behaviour/interpreter.h"
#include "elaborate/verilog/behaviour/syntax.h"
#include "elaborate/verilog/logic/words.h"
#include "frontend/capacity.h"

namespace vsim::elaborate::verilog {

Interpreter::Run Interpreter::run(const Node& statement, const Node* awaited) {
    Run result;
    awaited_ = awaited;
    run_ = &result;
    execute(statement);
    run_ = nullptr;
    staticScopes_.clear();
    hasWaited_ = false;
    result.effects = std::exchange(branches_.front(), {});
    return result;
}

Interpreter::Effect Interpreter::effectOn(std::uint32_t bit) const {
    for (const Effects& effects : branches_ | std::views::reverse)
        if (const auto found = effects.find(bit); found != effects.end()) return found->second;
    return {bit < firstLocal ? Bit::net(bit) : unknown, unknown, never};
}

Interpreter::Effect Interpreter::merged(Bit condition, const Effect& taken, const Effect& otherwise) {
    const auto ifAssigned = [&](Bit a, Bit b) {
        return taken.when == never ? b : otherwise.when == never ? a : graph_.select(condition, a, b);
    };
    Effect effect{graph_.select(condition, taken.now, otherwise.now), ifAssigned(taken.next, otherwise.next),
                  graph_.select(condition, taken.when, otherwise.when)};
    std::ranges::transform(taken.delay, otherwise.delay, effect.delay.begin(), ifAssigned);
    return effect;
}

void Interpreter::execute(const Node& statement) {
    const Deeper deeper(*this, statement);
    std::vector<std::pair<Bit, const Node*>> branches;
    switch (statement.production) {
    case Production::Block: return executeBlock(statement);
    case Production::Assignment: return assign(statement);
    case Production::For:
    case Production::Loop: return executeLoop(statement);
    case Production::If:
        branches.emplace_back(truth(statement[0]), &statement[1]);
        if (statement.size == 3) branches.emplace_back(high, &statement[2]);
        return executeChoice(branches);
    case Production::Case:
        for (const Bit matched : matches(statement))
            branches.emplace_back(matched, &statement[2 + branches.size()].back());
        for (const Node& choice : statement.children().subspan(2))
            if (choice.size == 1) branches.emplace_back(high, &choice.back());
        return executeChoice(branches);
    case Production::Timed:
        if (&statement == awaited_) return execute(statement[1]);
        context_.refuse(statement[0], statement[0].is(Production::Delay) ? "a delay before a statement"
                                                                         : "an event control inside a process");
    default:
        if (statement[0].is(TokenKind::SystemName) && context_.text(statement[0]) == "$sdf_annotate") {
            context_.diagnostics.report(statement[0].range(), messages::annotationSkipped);
            return;
        }
        if (statement[0].is(TokenKind::SystemName))
            context_.refuse(statement[0], fmt::format("the system task {}", context_.text(statement[0])));
        context_.refuse(statement[0], fmt::format("'{}' as a statement", context_.text(statement[0])));
    }
}

void Interpreter::executeBlock(const Node& block) {
    Scope own{.parent = scope_};
    // The variables of a process are static, so each turn of a loop finds the same ones.
    const bool isStatic =
        calls_ == 0 && block.size != 0 && (block[0].is(TokenKind::Identifier) || block[0].is(Production::Declaration));
    Scope& scope = isStatic ? staticScopes_[&block] : own;
    const bool isNew = scope.symbols.empty();
    scope.parent = scope_;
    const Within within(*this, scope);
    for (const Node& child : block.children()) {
        if (child.is(Production::Declaration) && isNew) {
            declare(child, scope);
            startVariables(child);
        }
        if (!child.is(Production::Declaration) && !child.is(TokenKind::Identifier)) execute(child);
    }
}

// The first branch whose condition is 1 is taken.
void Interpreter::executeChoice(std::span<const std::pair<Bit, const Node*>> branches) {
    Outcomes outcomes;
    const bool hadWaited = hasWaited_;
    bool mayHaveWaited = hadWaited;
    for (const auto& [condition, statement] : branches) {
        if (condition.isConstant() && condition != high) continue;
        if (condition == high && outcomes.empty()) return execute(*statement);
        branches_.emplace_back();
        execute(*statement);
        outcomes.emplace_back(condition, std::move(branches_.back()));
        branches_.pop_back();
        mayHaveWaited |= std::exchange(hasWaited_, hadWaited);
        if (condition == high) break;
    }
    hasWaited_ = mayHaveWaited;
    constexpr std::size_t fewBranches = 64;
    if (outcomes.size() > fewBranches) joinRareBits(outcomes);
    joinOutcomes(outcomes);
}

// Takes out the bits that few of the branches assign, and joins them by conditions that exclude each other. Otherwise
// a decoder that writes one of n registers would take n * n terms.
void Interpreter::joinRareBits(Outcomes& outcomes) {
    std::map<std::uint32_t, std::size_t> assignments;
    for (const auto& outcome : outcomes)
        for (const auto& entry : outcome.second) ++assignments[entry.first];
    // Whether one of the first n conditions holds, and one of their last 2^k for the largest 2^k that divides n. As a
    // Fenwick tree this has little depth, which latches would have to make up for with buffers.
    Bits anyOfFirst{low};
    Bits anyOfLast{low};
    for (auto& [condition, effects] : outcomes) {
        Bit any = graph_.select(condition, high, low);
        const Bit isTaken = graph_.select(anyOfFirst.back(), low, any);
        const std::size_t count = anyOfFirst.size();
        for (std::size_t step = 1; (count & step) == 0; step *= 2)
            any = graph_.disjunction(anyOfLast[count - step], any);
        anyOfLast.push_back(any);
        anyOfFirst.push_back(graph_.disjunction(anyOfFirst[count & (count - 1)], any));
        std::erase_if(effects, [&](const auto& entry) {
            const auto& [bit, effect] = entry;
            if (4 * assignments[bit] > outcomes.size()) return false;
            const Effect joined = merged(isTaken, effect, effectOn(bit));
            branches_.back()[bit] = joined;
            return true;
        });
    }
}

void Interpreter::joinOutcomes(const Outcomes& outcomes) {
    Effects joined;
    for (const auto& [condition, effects] : outcomes | std::views::reverse) {
        for (const auto& entry : effects) joined.try_emplace(entry.first, effectOn(entry.first));
        for (auto& [bit, effect] : joined) {
            const auto found = effects.find(bit);
            effect = merged(condition, found == effects.end() ? effectOn(bit) : found->second, effect);
        }
    }
    for (const auto& [bit, effect] : joined) branches_.back()[bit] = effect;
}

bool Interpreter::holds(const Node& condition) {
    const Bit result = truth(condition);
    if (!result.isConstant()) context_.refuse(condition, "a loop whose number of turns is not constant");
    return result == high;
}

void Interpreter::countWith(const Node& assignment) {
    assign(assignment);
    if (run_ == nullptr || !assignment[0].is(TokenKind::Identifier)) return;
    const Symbol& counter = lookUp(assignment[0]);
    for (std::uint32_t bit = 0; bit < counter.width(); ++bit) run_->counters.insert(counter.first + bit);
}

void Interpreter::executeLoop(const Node& loop) {
    const auto turn = [&] {
        constexpr std::uint64_t mostTurns = frontend::capacity(300'000);
        if (++iterations_ > mostTurns) context_.fail(loop, messages::limit, mostTurns, "turns of loops in one module");
        execute(loop.back());
    };
    if (loop.is(Production::For)) {
        for (countWith(loop[0]); holds(loop[1]); assign(loop[2])) turn();
    } else if (loop[0].is(TokenKind::While)) {
        while (holds(loop[1])) turn();
    } else {
        if (!words::isConstant(value(loop[1]).bits))
            context_.refuse(loop[1], "a loop whose number of turns is not constant");
        for (std::int32_t left = integer(loop[1]); left > 0; --left) turn();
    }
}

// The effect of an assignment, but for its value.
Interpreter::Effect Interpreter::timingOf(const Node& assignment) {
    if (const Node* const control = assignment.find(Production::EventControl))
        context_.refuse(*control, "an event control inside an assignment");
    if (run_ == nullptr || calls_ != 0) return {.when = never};
    std::optional<std::uint64_t> delay;
    if (const Node* const given = assignment.find(Production::Delay)) {
        if (given->size != 1) context_.refuse(*given, "several delays in a procedural assignment");
        delay = times(*given).front();
    }
    const auto index = std::ranges::find(run_->delays, delay) - run_->delays.begin();
    if (index == rt::levelCount - 1) context_.refuse(assignment, "more than 8 different delays in one process");
    if (index == std::ssize(run_->delays)) run_->delays.push_back(delay);
    Effect effect{.when = high};
    for (std::size_t bit = 0; bit < effect.delay.size(); ++bit)
        effect.delay[bit] = (index >> bit & 1) != 0 ? high : low;
    return effect;
}

void Interpreter::assign(const Node& assignment) {
    if (assignment.size == 1) context_.refuse(assignment, "a call of a task");
    std::vector<Selection> parts;
    selectTargets(assignment[0], parts);
    std::size_t width = 0;
    for (const Selection& part : parts) {
        if (part.symbol == nullptr ||
            (part.symbol->kind != Symbol::Kind::Variable && part.symbol->kind != Symbol::Kind::Local))
            context_.fail(assignment[0], messages::needsVariable);
        if (calls_ != 0 && part.symbol->kind != Symbol::Kind::Local)
            context_.refuse(assignment[0], "a function that assigns a variable of its module");
        width += part.width;
    }
    constexpr std::uint64_t mostBits = frontend::capacity(100'000'000);
    assignedBits_ += width;
    if (assignedBits_ > mostBits) context_.fail(assignment, messages::limit, mostBits, "assigned bits in one module");
    const Bits value = assigned(assignment.back(), width);
    const Effect timing = timingOf(assignment);
    const bool blocks = !assignment[1].is(TokenKind::LessEqual);
    if (hasWaited_) context_.refuse(assignment, "a statement after a blocking assignment with a delay");
    hasWaited_ = blocks && assignment.find(Production::Delay) != nullptr;
    std::span<const Bit> rest = value;
    for (const Selection& part : parts) {
        for (const Selection::Choice& choice : part.choices) {
            for (std::size_t index = 0; index < part.width; ++index) {
                const auto offset = part.offset(choice, index);
                if (!offset) continue;
                const bool replaces = blocks && choice.condition == high;
                const Effect old = replaces ? Effect{} : effectOn(part.symbol->first + *offset);
                branches_.back()[part.symbol->first + *offset] = merged(
                    choice.condition, {blocks ? rest[index] : old.now, rest[index], timing.when, timing.delay}, old);
            }
        }
        rest = rest.subspan(part.width);
    }
}

// Inside a function its name is also that of its result.
const Node& Interpreter::functionOf(const Node& call, const Scope*& home) {
    for (home = scope_; home != nullptr; home = home->parent) {
        const auto found = home->symbols.find(call[0].text);
        if (found != home->symbols.end() && found->second.kind == Symbol::Kind::Function) return *found->second.syntax;
    }
    context_.fail(call[0], messages::notFunction, context_.text(call[0]));
}

Value Interpreter::call(const Node& call) {
    constexpr std::uint64_t mostCalls = frontend::capacity(1'000'000);
    if (calls_ != 0 && ++innerCalls_ > mostCalls)
        context_.fail(call, messages::limit, mostCalls, "calls from functions in one module");
    Scope scope;
    const Node& function = functionOf(call, scope.parent);
    const std::vector<const Node*> declarations = declarationsOf(function);
    const std::uint32_t firstOwn = nextLocal_;
    const Symbol* result = nullptr;
    {
        const Within within(*this, scope);
        ++calls_;
        Symbol& symbol = add(*function.find(TokenKind::Identifier), typeOf(function), scope);
        allocate(symbol, TokenKind::Reg);
        result = &symbol;
        for (const Node* declaration : declarations) declare(*declaration, scope);
        --calls_;
    }
    std::erase_if(scope.signals, [](const Symbol* symbol) { return symbol->mode != rt::Mode::In; });
    if (scope.signals.size() != call[1].size)
        context_.fail(call, messages::argumentCount, context_.text(call[0]), scope.signals.size(), call[1].size);
    for (std::size_t index = 0; index < scope.signals.size(); ++index) {
        std::uint32_t local = scope.signals[index]->first;
        for (const Bit bit : assigned(call[1][index], scope.signals[index]->width()))
            branches_.back()[local++] = {bit, bit, never};
    }

    const Within within(*this, scope);
    const Setting running(function_, &function);
    const Setting forgetting(innerIntegers_, nullptr);
    ++calls_;
    for (const Node* declaration : declarations) startVariables(*declaration);
    execute(function.back());
    --calls_;
    Value returned{.isSigned = result->isSigned};
    for (std::uint32_t bit = 0; bit < result->width(); ++bit) returned.bits.push_back(read(*result, bit));
    branches_.back().erase(branches_.back().lower_bound(firstOwn), branches_.back().end());
    nextLocal_ = firstOwn;
    return returned;
}

} // namespace vsim::elaborate::verilog
