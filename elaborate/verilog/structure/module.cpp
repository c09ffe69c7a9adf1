#include "elaborate/verilog/structure/module.h"

#include "elaborate/verilog/behaviour/literals.h"
#include "elaborate/verilog/logic/words.h"
#include "frontend/capacity.h"

namespace vsim::elaborate::verilog {
namespace {

// A parameter, by its name or else by its position.
using Target = std::pair<std::string_view, std::size_t>;

Target targetOf(const Override& given) {
    return {given.path, given.path.empty() ? given.position : 0};
}

} // namespace

Module::Module(Templates& templates, const Unit& unit, std::vector<Override> overrides)
    : templates_(templates), context_(templates.context()), unit_(unit), overrides_(std::move(overrides)),
      mapper_(graph_, templates.cells(), body_), interpreter_(context_, unit, graph_, body_),
      processes_(context_, interpreter_, graph_, templates.cells(), mapper_, body_),
      gateDelays_(templates.cells().delay(context_.gateDelay)) {}

Template Module::elaborate() {
    constexpr std::uint64_t largest = frontend::capacity(100'000'000);
    const Interpreter::Within within(interpreter_, scopes_.front());
    try {
        declareParameters();
        if (const Node* const ports = unit_.syntax->find(Production::Ports);
            ports != nullptr && (*ports)[0].is(Production::Declaration))
            declareItems(ports->children(), scopes_.front());
        declareItems(unit_.syntax->children(), scopes_.front());
        for (const auto& [item, scope] : items_) declareImplicitly(*item, *scope);
        addPorts();
        for (const auto& [item, scope] : items_) addItem(*item, *scope);
        processes_.finish();
    } catch (const Graph::Overflow&) {
        context_.fail(unit_.name(), messages::limit, Graph::mostTerms, "operators on bits in one module");
    }
    if (!defparams_.empty()) {
        context_.diagnostics.report(defparams_.begin()->second.where, messages::unknownInstance,
                                    defparams_.begin()->first);
        throw Failure();
    }
    finishVariables();
    addLayout();
    result_.size = 1 + body_.nets.size() + body_.gates.size();
    for (const Template::Instance& instance : result_.instances) result_.size += instance.module->size;
    if (result_.size > largest) context_.fail(unit_.name(), messages::limit, largest, "nets, gates and instances");
    return std::move(result_);
}

// Of several values for one parameter the last counts.
void Module::declareParameters() {
    Scope& scope = scopes_.front();
    for (const Node& item : unit_.syntax->children())
        if (item.is(Production::Function)) interpreter_.declareFunction(item, scope);
    // The last override of a parameter wins, so each is kept with its index.
    std::map<Target, std::size_t> unused;
    for (std::size_t index = 0; index < overrides_.size(); ++index) unused[targetOf(overrides_[index])] = index;
    std::size_t position = 0;
    for (const Node* declaration : declarationsOf(*unit_.syntax)) {
        if (!declaresParameters(*declaration)) continue;
        for (const Node& declarator : declaratorsOf(*declaration)) {
            std::optional<std::size_t> given;
            if ((*declaration)[0].is(TokenKind::Parameter)) {
                for (const Target& target : {Target{"", position++}, Target{context_.text(nameOf(declarator)), 0}})
                    if (const auto found = unused.extract(target)) given = std::max(given.value_or(0), found.mapped());
            }
            interpreter_.declareParameter(*declaration, declarator, given ? &overrides_[*given].value : nullptr, scope);
        }
    }
    for (const Override& each : overrides_) {
        if (!unused.contains(targetOf(each))) continue;
        if (each.path.find('.') != std::string::npos) {
            defparams_.emplace(each.path, each);
            continue;
        }
        const std::string which =
            each.path.empty() ? fmt::format("number {}", each.position + 1) : "'" + each.path + "'";
        context_.diagnostics.report(each.where, messages::unknownParameter, context_.text(unit_.name()), which);
        throw Failure();
    }
}

void Module::declareItems(std::span<const Node> items, Scope& scope) {
    const Interpreter::Within within(interpreter_, scope);
    // Those that stand directly in the module are declared already.
    const bool isOutermost = items.data() == unit_.syntax->first;
    for (const Node& item : items) {
        if (isOutermost && (item.is(Production::Function) || declaresParameters(item))) continue;
        switch (item.production) {
        case Production::Declaration:
            interpreter_.declare(item, scope);
            if (!declaresParameters(item)) items_.emplace_back(&item, &scope);
            break;
        case Production::Function: interpreter_.declareFunction(item, scope); break;
        case Production::Defparam:
            for (const Node& assignment : item.children()) addDefparam(assignment, scope);
            break;
        case Production::Region: declareItems(item.children(), scope); break;
        case Production::Block:
        case Production::If:
        case Production::Case:
        case Production::For:
            if (item.size != 0) ++constructs_[&scope];
            generate(item, scope);
            break;
        default: items_.emplace_back(&item, &scope);
        }
    }
}

// The specparams of a specify block too, as far as their names are free.
void Module::declareImplicitly(const Node& item, Scope& scope) {
    for (const Node& part : item.children()) {
        if (item.is(Production::Specify) && part.is(Production::Declarator) && part.size == 2 &&
            scope.find(part[0].text) == nullptr)
            interpreter_.declareConstant(part[0], interpreter_.constant(part[1]), scope);

        if (item.is(Production::Continuous) && part.is(Production::Assignment))
            interpreter_.declareImplicit(part[0], scope);
        if (part.is(Production::Instance)) {
            for (const Node& entry : part.back().children())
                if (const Node* const actual = expressionOf(entry)) interpreter_.declareImplicit(*actual, scope);
        }
    }
}

void Module::addPorts() {
    for (const Node& entry : entriesOf(unit_.syntax->find(Production::Ports))) {
        if (entry.is(Production::Declaration)) {
            for (const Node& declarator : declaratorsOf(entry)) addPort(&nameOf(declarator), &nameOf(declarator));
        } else {
            addPort(isNamed(entry)                    ? &entry[0]
                    : entry.is(TokenKind::Identifier) ? &entry
                                                      : nullptr,
                    expressionOf(entry));
        }
    }
    std::vector<bool> isListed(body_.nets.size());
    for (const Template::Port& port : result_.ports)
        for (const std::uint32_t net : port.nets) isListed[net] = true;
    for (const Symbol* symbol : scopes_.front().signals) {
        const auto first = isListed.begin() + symbol->first;
        if (symbol->mode != rt::Mode::Internal && std::count(first, first + symbol->width(), true) == 0)
            context_.fail(*symbol->syntax, messages::notInPortList, context_.text(*symbol->syntax));
    }
}

void Module::addPort(const Node* name, const Node* expression) {
    if (name != nullptr) result_.portNamed.emplace(name->text, result_.ports.size());
    Template::Port& port = result_.ports.emplace_back();
    if (name != nullptr) port.name = context_.text(*name);
    if (expression == nullptr) return;
    const Node* first = expression;
    while (first->size != 0) first = first->first;
    if (!first->is(TokenKind::Identifier)) context_.fail(*expression, messages::badPort);
    const Symbol* const symbol = scopes_.front().find(first->text);
    if (symbol == nullptr || symbol->mode == rt::Mode::Internal)
        context_.fail(*first, messages::noDirection, context_.text(*first));

    const Value value = interpreter_.value(*expression);
    if (!std::ranges::all_of(value.bits, &Bit::isNet)) context_.fail(*expression, messages::badPort);
    std::ranges::transform(value.bits, std::back_inserter(port.nets), &Bit::index);
    const bool isWhole = first == expression;
    const Bounds bounds = isWhole ? symbol->bounds : Bounds{static_cast<std::int32_t>(port.nets.size() - 1), 0};
    port.type = templates_.typeOf({&bounds, (isWhole ? symbol->isVector : port.nets.size() > 1) ? 1U : 0U});
    port.mode = symbol->mode;
    port.isSigned = value.isSigned;
    port.place = context_.place(*symbol->syntax);
}

void Module::addItem(const Node& item, const Scope& scope) {
    const Interpreter::Within within(interpreter_, scope);
    switch (item.production) {
    case Production::Declaration: return addDeclaredValues(item, scope);
    case Production::Instantiation: return instantiate(item, scope);
    case Production::Process: return processes_.add(item);
    case Production::Specify: return addDelayedNets(item);
    case Production::Continuous:
        for (const Node& part : item.children())
            if (part.is(Production::Assignment)) addAssignment(part[0], part[1], item);
        return;
    default: return;
    }
}

Delays Module::delaysOf(const Node& item) {
    const Node* const delay = item.find(Production::Delay);
    return delay == nullptr ? gateDelays_ : templates_.cells().delays(interpreter_.times(*delay));
}

void Module::addDeclaredValues(const Node& declaration, const Scope& scope) {
    // What comes before the names, so that a long list is not searched again for each of them.
    Node head = declaration;
    head.size = static_cast<std::uint32_t>(&*declaratorsOf(declaration).begin() - declaration.first);
    const bool isDelayed = head.find(Production::Delay) != nullptr;
    for (const Node& declarator : declaratorsOf(declaration)) {
        const Node* const value = valueOf(declarator);
        if (value == nullptr && !isDelayed) continue;
        const Symbol* const symbol = scope.find(nameOf(declarator).text);
        if (symbol == nullptr) context_.fail(declarator, messages::needsVariable);
        if (value == nullptr) {
            const Delays delays = delaysOf(head);
            for (std::uint32_t bit = 0; bit < symbol->bitCount(); ++bit)
                body_.netDelays.push_back({symbol->first + bit, delays, context_.place(declarator)});
        } else if (symbol->kind == Symbol::Kind::Net) {
            addAssignment(nameOf(declarator), *value, head);
        } else {
            if (!symbol->dimensions.empty())
                context_.fail(declarator, messages::needsIndex, context_.text(nameOf(declarator)));
            const Bits bits = interpreter_.assigned(*value, symbol->width());
            if (!words::isConstant(bits)) context_.fail(*value, messages::notConstant);
            for (std::uint32_t bit = 0; bit < bits.size(); ++bit)
                body_.nets[symbol->first + bit].initial = bits[bit].level();
        }
    }
}

// One that only repeats a net or a constant is no gate, so it takes no time unless it says so.
void Module::addAssignment(const Node& target, const Node& value, const Node& item) {
    Node head = item;
    head.size = item.is(Production::Continuous) ? std::min(item.size, 3U) : item.size;
    const Bits nets = interpreter_.drivenNets(target);
    const Bits bits = interpreter_.assigned(value, nets.size());
    const Strength strength = Strength::of(head.find(Production::Strength));
    const Bits feedback = graph_.dependents(bits, nets);
    const Delays delays = delaysOf(head);
    const bool givesDelay = head.find(Production::Delay) != nullptr;
    const rt::Place place = context_.place(target);
    for (std::size_t bit = 0; bit < nets.size(); ++bit) {
        if (!nets[bit].isNet()) continue;
        mapper_.drive(nets[bit].index(), strength.apply(graph_, bits[bit]),
                      givesDelay || bits[bit].isTerm() ? delays : mapper_.instant(), place, feedback);
    }
}

// The last two arguments of $setuphold and $recrem are nets that follow the first two.
void Module::addDelayedNets(const Node& specify) {
    constexpr std::size_t firstDelayed = 8;
    templates_.noteSpecify(specify);
    std::set<Bit> driven;
    for (const Node& check : specify.children()) {
        if (!check.is(Production::TimingCheck)) continue;
        for (std::size_t index = firstDelayed; index < std::min<std::size_t>(check.size, firstDelayed + 2); ++index) {
            const Node& event = check[index - firstDelayed + 1];
            if (check[index].size == 0 || event.size == 0) continue;
            interpreter_.declareImplicit(check[index][0], scopes_.front());
            const Bits nets = interpreter_.drivenNets(check[index][0]);
            const Bits bits = interpreter_.assigned(event[event[0].is(Production::EdgeControl) ? 1 : 0], nets.size());
            for (std::size_t bit = 0; bit < nets.size(); ++bit)
                if (nets[bit].isNet() && driven.insert(nets[bit]).second)
                    mapper_.drive(nets[bit].index(), bits[bit], mapper_.instant(), context_.place(check));
        }
    }
}

void Module::finishVariables() {
    for (Body::Gate& gate : body_.gates) {
        if (gate.udp != nullptr) continue;
        const bool isLogic = gate.role == Body::Role::Logic || gate.role == Body::Role::Loop;
        gate.initial = body_.nets[gate.output].initial.value_or(isLogic ? levels::x : context_.init);
    }
    for (std::uint32_t index = 0; index < body_.nets.size(); ++index) {
        Body::Net& net = body_.nets[index];
        if (net.type == TokenKind::Reg && !net.isAssigned)
            body_.copies.push_back({index, Bit::constant(net.initial.value_or(levels::x))});
        if (net.type == TokenKind::Reg || net.type == TokenKind::Tri || net.type == TokenKind::Uwire)
            net.type = TokenKind::Wire;
    }
}

void Module::addLayout() {
    result_.layout.unit = context_.text(unit_.name());
    for (const Scope& scope : scopes_) {
        for (const Symbol* symbol : scope.signals) {
            std::vector<Bounds> dimensions = symbol->dimensions;
            if (symbol->isVector) dimensions.push_back(symbol->bounds);
            result_.layout.signals.push_back(
                {scope.prefix + std::string(context_.text(*symbol->syntax)), templates_.typeOf(dimensions),
                 symbol->mode, static_cast<std::uint32_t>(result_.signalNets.size()), context_.place(*symbol->syntax)});
            for (std::uint32_t bit = symbol->bitCount(); bit-- > 0;) result_.signalNets.push_back(symbol->first + bit);
        }
    }
}

} // namespace vsim::elaborate::verilog
