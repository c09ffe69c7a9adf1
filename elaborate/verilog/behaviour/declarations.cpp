// Enters nets, variables, parameters and functions into a scope.
#include "elaborate/verilog/behaviour/interpreter.h"
#include "elaborate/verilog/behaviour/literals.h"
#include "elaborate/verilog/behaviour/syntax.h"
#include "elaborate/verilog/logic/words.h"
#include "frontend/capacity.h"

namespace vsim::elaborate::verilog {
namespace {

rt::Mode modeOf(const Node& declaration) {
    if (declaration[0].is(TokenKind::Input)) return rt::Mode::In;
    if (declaration[0].is(TokenKind::Output)) return rt::Mode::Out;
    return declaration[0].is(TokenKind::Inout) ? rt::Mode::InOut : rt::Mode::Internal;
}

// The type of net, Reg for any variable, or nothing if the declaration gives only a direction.
std::optional<TokenKind> netTypeOf(const Node& declaration) {
    using enum TokenKind;
    const Node& word = declaration[modeOf(declaration) == rt::Mode::Internal ? 0 : 1];
    if (word.token < frontend::verilog::firstWord || word.is(Signed)) return {};
    if (word.is(Integer) || word.is(Time)) return Reg;
    return word.is(Tri) || word.is(Uwire) ? Wire : word.token;
}

bool hasRealType(const Node& declaration) {
    return declaration.find(TokenKind::Real) != nullptr || declaration.find(TokenKind::Realtime) != nullptr;
}

bool isTarget(const Node& target, Name name) {
    if (target.is(Production::Concatenation))
        return std::ranges::any_of(target.children(), [&](const Node& part) { return isTarget(part, name); });
    return (target.size == 0 ? target : target[0]).text == name;
}

bool assigns(const Node& statement, Name name) {
    if (statement.is(Production::Assignment)) return isTarget(statement[0], name);
    return std::ranges::any_of(statement.children(), [&](const Node& child) { return assigns(child, name); });
}

} // namespace

// Of a declaration, or of the result of a function.
Symbol Interpreter::typeOf(const Node& declaration) {
    const Deeper deeper(*this, declaration);
    Symbol symbol;
    for (const Node& child : declaration.children()) {
        if (child.is(TokenKind::Identifier) || child.is(Production::Declarator)) break;
        if (child.is(TokenKind::Real) || child.is(TokenKind::Realtime)) context_.refuse(child, "a real variable");
        symbol.isSigned |= child.is(TokenKind::Signed) || child.is(TokenKind::Integer);
        if (child.is(Production::Bounds))
            symbol.bounds = bounds(child);
        else if (child.is(TokenKind::Integer) || child.is(TokenKind::Time))
            symbol.bounds.left = child.is(TokenKind::Time) ? 63 : 31;
        else
            continue;
        symbol.isVector = true;
    }
    return symbol;
}

Symbol& Interpreter::add(const Node& name, Symbol symbol, Scope& scope) {
    if (symbol.syntax == nullptr) symbol.syntax = &name;
    const auto [entry, isNew] = scope.symbols.try_emplace(name.text, std::move(symbol));
    if (isNew) return entry->second;
    context_.diagnostics.report(name.range(), messages::redeclared, context_.text(name))
        .note(entry->second.syntax->range(), messages::declaredHere);
    throw Failure();
}

void Interpreter::allocate(Symbol& symbol, TokenKind type) {
    constexpr std::size_t mostBits = frontend::capacity(100'000'000);
    if (body_.nets.size() + (nextLocal_ - firstLocal) > mostBits)
        context_.fail(*symbol.syntax, messages::limit, mostBits, "nets");
    if (calls_ == 0) {
        symbol.kind = type == TokenKind::Reg ? Symbol::Kind::Variable : Symbol::Kind::Net;
        symbol.first = body_.addNets(symbol.bitCount(), {type});
    } else {
        symbol.kind = Symbol::Kind::Local;
        symbol.first = std::exchange(nextLocal_, nextLocal_ + symbol.bitCount());
    }
}

void Interpreter::startVariables(const Node& declaration) {
    if (declaresParameters(declaration)) return;
    for (const Node& declarator : declaratorsOf(declaration))
        if (valueOf(declarator) != nullptr) start(*scope_->find(nameOf(declarator).text), declarator);
}

// IEEE 1800-2017, 6.21: a variable takes its declared value once, unless its function is automatic.
void Interpreter::start(const Symbol& variable, const Node& declarator) {
    const Node& name = nameOf(declarator);
    const Node& value = *valueOf(declarator);
    if (!variable.dimensions.empty()) context_.fail(declarator, messages::needsIndex, context_.text(name));
    const bool isStatic = calls_ == 0 || function_->find(TokenKind::Automatic) == nullptr;
    // A static value comes before all statements, and sees nothing of what they have done.
    auto branches = isStatic ? std::exchange(branches_, std::vector<Effects>(1)) : std::vector<Effects>();
    const Bits bits = assigned(value, variable.width());
    if (isStatic) branches_ = std::move(branches);
    if (isStatic && !words::isConstant(bits)) context_.refuse(value, "a start value that is not constant");
    const Bit isLeftOver = calls_ != 0 && isStatic && assigns(*function_, name.text) ? high : never;
    for (std::uint32_t bit = 0; bit < bits.size(); ++bit) {
        if (calls_ == 0)
            body_.nets[variable.first + bit].initial = bits[bit].level();
        else
            branches_.back()[variable.first + bit] = {bits[bit], bits[bit], isLeftOver};
    }
}

// Joins the two declarations of a port, of its direction and of its type. Either may come first.
void Interpreter::complete(Symbol& port, const Symbol& symbol, TokenKind type) {
    if (port.bounds != symbol.bounds && port.isVector && symbol.isVector)
        context_.fail(*symbol.syntax, messages::otherBounds, context_.text(*symbol.syntax));
    if (!symbol.dimensions.empty()) context_.refuse(*symbol.syntax, "an array as a port");
    const bool widens = symbol.isVector && !port.isVector;
    if (symbol.lacksType) {
        port.mode = symbol.mode;
        if (calls_ == 0) type = body_.nets[port.first].type;
    }
    port.lacksType = false;
    port.isSigned |= symbol.isSigned;
    if (widens) {
        port.isVector = true;
        port.bounds = symbol.bounds;
        allocate(port, type);
    } else if (calls_ == 0) {
        port.kind = type == TokenKind::Reg ? Symbol::Kind::Variable : Symbol::Kind::Net;
        std::fill_n(body_.nets.begin() + port.first, port.bitCount(), Body::Net{type});
    }
}

void Interpreter::declare(const Node& declaration, Scope& scope) {
    // A function may call itself from its declarations.
    const Deeper deeper(*this, declaration);
    const bool isGenvar = declaration[0].is(TokenKind::Genvar);
    if (isGenvar || (calls_ != 0 && modeOf(declaration) != rt::Mode::Internal)) {
        for (const Node& declarator : declaratorsOf(declaration))
            if (const Node* const value = valueOf(declarator))
                context_.fail(*value, messages::misplacedValue, context_.text(nameOf(declarator)));
    }
    if (isGenvar) return;
    if (declaration[0].is(TokenKind::Event)) context_.refuse(declaration, "a named event");
    if (declaresParameters(declaration)) {
        for (const Node& declarator : declaratorsOf(declaration))
            declareParameter(declaration, declarator, nullptr, scope);
        return;
    }
    const Symbol common = typeOf(declaration);
    const std::optional<TokenKind> type = netTypeOf(declaration);
    const TokenKind byDefault =
        unit_.settings.netType == TokenKind::EndOfFile ? TokenKind::Wire : unit_.settings.netType;
    for (const Node& declarator : declaratorsOf(declaration)) {
        const Node& name = nameOf(declarator);
        Symbol symbol{.syntax = &name,
                      .mode = modeOf(declaration),
                      .isSigned = common.isSigned,
                      .isVector = common.isVector,
                      .lacksType = !type,
                      .bounds = common.bounds};
        for (const Node& dimension : declarator.children()) {
            if (!dimension.is(Production::Bounds)) continue;
            const Bounds words = bounds(dimension);
            if (words.size() * symbol.bitCount() > largestArray)
                context_.fail(declarator, messages::limit, largestArray, "bits");
            symbol.dimensions.push_back(words);
        }
        const auto known = scope.symbols.find(name.text);
        Symbol* entry = known == scope.symbols.end() ? nullptr : &known->second;
        const bool isPort = symbol.mode != rt::Mode::Internal;
        if (entry != nullptr && entry->kind < Symbol::Kind::Constant &&
            (isPort ? entry->mode == rt::Mode::Internal : entry->lacksType)) {
            symbol.lacksType = isPort;
            complete(*entry, symbol, type.value_or(byDefault));
        } else {
            entry = &add(name, std::move(symbol), scope);
            allocate(*entry, type.value_or(byDefault));
            scope.signals.push_back(entry);
        }
        if (entry->mode == rt::Mode::Internal) continue;
        if (!entry->dimensions.empty()) context_.refuse(name, "an array as a port");
        if (entry->kind == Symbol::Kind::Variable && entry->mode != rt::Mode::Out)
            context_.fail(name, messages::variableInput, context_.text(name));
    }
}

void Interpreter::declareImplicit(const Node& name, Scope& scope) {
    if (name.is(Production::Concatenation))
        for (const Node& part : name.children()) declareImplicit(part, scope);
    if (!name.is(TokenKind::Identifier) || unit_.settings.netType == TokenKind::EndOfFile ||
        scope.find(name.text) != nullptr)
        return;
    Symbol& symbol = add(name, {}, scope);
    allocate(symbol, unit_.settings.netType);
    scope.signals.push_back(&symbol);
}

// IEEE 1364-2005, 12.2.
void Interpreter::declareParameter(const Node& declaration, const Node& declarator, const Value* given, Scope& scope) {
    const Node& name = nameOf(declarator);
    const Node* const declared = valueOf(declarator);
    if (declared == nullptr) context_.fail(name, messages::needsValue, context_.text(name));
    if (declarator.size > 2) context_.refuse(declarator, "an array of parameters");
    Value value = given != nullptr ? *given : constant(*declared);
    if (hasRealType(declaration)) {
        const auto whole = static_cast<double>(words::toInteger(value.bits, value.isSigned).value_or(0));
        return declareConstant(name, realValue(value.real.value_or(whole)), scope);
    }
    const Symbol type = typeOf(declaration);
    if (type.isVector) {
        const bool isAssigned = given == nullptr && !value.real;
        value = {isAssigned ? assigned(*declared, type.width())
                            : words::resized(value.bits, type.width(), value.isSigned)};
    }
    value.isSigned |= type.isSigned;
    declareConstant(name, std::move(value), scope);
    if (type.isVector) scope.symbols.at(name.text).bounds = type.bounds;
}

void Interpreter::declareConstant(const Node& name, Value value, Scope& scope) {
    // These bits stay in memory, so they count for more.
    spend(name, 8 * value.bits.size());
    Symbol symbol{.kind = Symbol::Kind::Constant,
                  .isSigned = value.isSigned,
                  .bounds = {static_cast<std::int32_t>(value.bits.size() - 1), 0}};
    symbol.constant = std::make_unique<const Value>(std::move(value));
    add(name, std::move(symbol), scope);
}

void Interpreter::declareFunction(const Node& function, Scope& scope) {
    add(*function.find(TokenKind::Identifier), {.syntax = &function, .kind = Symbol::Kind::Function}, scope);
}

} // namespace vsim::elaborate::verilog
