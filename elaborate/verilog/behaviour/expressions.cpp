// Expressions, with the widths and signs of IEEE 1364-2005, 5.4 and 5.5.
#include "elaborate/verilog/behaviour/interpreter.h"
#include "elaborate/verilog/behaviour/literals.h"
#include "elaborate/verilog/logic/words.h"

#include <bit>
#include <ranges>

namespace vsim::elaborate::verilog {
namespace {

bool compares(TokenKind symbol) {
    return symbol >= TokenKind::Equal && symbol <= TokenKind::GreaterEqual;
}

bool isLogical(TokenKind symbol) {
    return symbol == TokenKind::LogicalAnd || symbol == TokenKind::LogicalOr;
}

// Whether the right operand has no say in the width.
bool scales(TokenKind symbol) {
    return symbol == TokenKind::Power || (symbol >= TokenKind::ShiftLeft && symbol <= TokenKind::SignedShiftRight);
}

bool keepsWidth(TokenKind unary) {
    return unary == TokenKind::Plus || unary == TokenKind::Minus || unary == TokenKind::Tilde;
}

Bit compare(Graph& graph, TokenKind symbol, const Bits& a, const Bits& b, bool isSigned) {
    switch (symbol) {
    case TokenKind::Equal: return words::equal(graph, a, b);
    case TokenKind::NotEqual: return graph.negation(words::equal(graph, a, b));
    case TokenKind::Identical: return words::match(graph, levels::same, a, b);
    case TokenKind::NotIdentical: return graph.negation(words::match(graph, levels::same, a, b));
    case TokenKind::Less: return words::less(graph, a, b, isSigned);
    case TokenKind::Greater: return words::less(graph, b, a, isSigned);
    case TokenKind::LessEqual: return graph.negation(words::less(graph, b, a, isSigned));
    default: return graph.negation(words::less(graph, a, b, isSigned));
    }
}

Bit bitwise(Graph& graph, TokenKind symbol, Bit a, Bit b) {
    if (symbol == TokenKind::Ampersand || symbol == TokenKind::LogicalAnd) return graph.conjunction(a, b);
    if (symbol == TokenKind::Bar || symbol == TokenKind::LogicalOr) return graph.disjunction(a, b);
    return symbol == TokenKind::Caret ? graph.difference(a, b) : graph.negation(graph.difference(a, b));
}

Bit reduction(Graph& graph, TokenKind symbol, const Bits& a) {
    switch (symbol) {
    case TokenKind::Ampersand: return graph.buffer(words::all(graph, a));
    case TokenKind::TildeAmpersand: return graph.negation(words::all(graph, a));
    case TokenKind::Bar: return graph.buffer(words::any(graph, a));
    case TokenKind::Bang:
    case TokenKind::TildeBar: return graph.negation(words::any(graph, a));
    case TokenKind::Caret: return graph.buffer(words::parity(graph, a));
    default: return graph.negation(words::parity(graph, a));
    }
}

} // namespace

Interpreter::Deeper::Deeper(Interpreter& interpreter, const Node& where) : depth_(interpreter.depth_) {
    constexpr unsigned deepest = 2000;
    if (depth_ == deepest) interpreter.context_.fail(where, messages::limit, deepest, "nested operations and calls");
    ++depth_;
}

void Interpreter::spend(const Node& where, std::uint64_t bits) {
    constexpr std::uint64_t most = frontend::capacity(1'000'000'000);
    spent_ += bits;
    if (spent_ > most) context_.fail(where, messages::limit, most, "steps on bits in one module");
}

Interpreter::Shape Interpreter::shapeOf(const Node& expression) {
    const Deeper deeper(*this, expression);
    Shape shape;
    switch (expression.production) {
    case Production::MinTypMax: return shapeOf(expression[1]);
    case Production::Binary: return shapeOfBinary(expression);
    case Production::Unary: return keepsWidth(expression[0].token) ? shapeOf(expression[1]) : Shape{1};
    case Production::Reference: return shapeOfReference(expression);
    case Production::Conditional:
        shape = shapeOf(expression.back());
        for (std::size_t index = 1; index < expression.size; index += 2) shape = shape.with(shapeOf(expression[index]));
        return shape;
    case Production::Concatenation:
        if (expression.back().is(Production::Repeated)) {
            const auto count = static_cast<std::size_t>(std::max(integer(expression[0]), 0));
            // Any width past the limit is as good as another, and this one cannot overflow.
            return {std::min<std::size_t>(count * shapeOf(expression[1][0]).width, widestValue + 1)};
        }
        for (const Node& part : expression.children()) shape.width += shapeOf(part).width;
        return shape;
    case Production::SystemCall:
        if (const auto name = context_.text(expression[0]); expression.size == 2 && name.ends_with("signed"))
            return {shapeOf(expression[1][0]).width, name == "$signed"};
        return {integerWidth, true};
    default:
        if (expression.is(TokenKind::Identifier)) return shapeOfReference(expression);
        const Value literal = literalValue(context_, expression);
        return {literal.bits.size(), literal.isSigned};
    }
}

Interpreter::Shape Interpreter::shapeOfBinary(const Node& chain) {
    const TokenKind symbol = chain[1].token;
    if (compares(symbol) || isLogical(symbol)) return {1};
    Shape shape = shapeOf(chain[0]);
    for (std::size_t index = 2; index < chain.size && !scales(symbol); index += 2)
        shape = shape.with(shapeOf(chain[index]));
    return shape;
}

Value Interpreter::value(const Node& expression) {
    if (expression.is(TokenKind::Identifier) || expression.is(Production::Reference)) return primary(expression);
    const Shape shape = shapeOf(expression);
    if (shape.width == 0) context_.fail(expression, messages::emptyValue);
    return {evaluate(expression, shape), shape.isSigned};
}

Bits Interpreter::assigned(const Node& expression, std::size_t width) {
    Shape shape = shapeOf(expression);
    shape.width = std::max(shape.width, width);
    return words::resized(evaluate(expression, shape), width, false);
}

Bit Interpreter::truth(const Node& expression) {
    return words::any(graph_, value(expression).bits);
}

Bits Interpreter::evaluate(const Node& expression, Shape shape) {
    const Deeper deeper(*this, expression);
    if (shape.width > widestValue) context_.fail(expression, messages::limit, widestValue, "bits");
    spend(expression, shape.width);
    switch (expression.production) {
    case Production::MinTypMax: return evaluate(expression[1], shape);
    case Production::Unary: return unary(expression, shape);
    case Production::Binary: return binary(expression, shape);
    case Production::Conditional: return conditional(expression, shape);
    default: break;
    }
    Value operand = primary(expression);
    if (operand.real) context_.refuse(expression, "a real number outside a delay or a parameter");
    if (operand.bits.empty()) context_.fail(expression, messages::emptyValue);
    // A number without a size that starts with x or z fills any width with it.
    const bool fills = expression.is(TokenKind::Based) && operand.bits.back() != high;
    return words::resized(std::move(operand.bits), shape.width, shape.isSigned || fills);
}

Value Interpreter::primary(const Node& expression) {
    if (expression.is(Production::Reference) && expression[1].is(Production::Arguments)) return call(expression);
    if (expression.is(TokenKind::Identifier) || expression.is(Production::Reference)) return read(expression);
    if (expression.is(Production::Concatenation)) return {concatenation(expression)};
    if (expression.is(Production::SystemCall)) return systemCall(expression);
    return literalValue(context_, expression);
}

Bits Interpreter::unary(const Node& expression, Shape shape) {
    const TokenKind symbol = expression[0].token;
    if (!keepsWidth(symbol))
        return words::resized({reduction(graph_, symbol, value(expression[1]).bits)}, shape.width, false);
    Bits operand = evaluate(expression[1], shape);
    if (symbol == TokenKind::Minus) return words::subtract(graph_, Bits(shape.width, low), operand);
    if (symbol == TokenKind::Tilde)
        for (Bit& bit : operand) bit = graph_.negation(bit);
    return operand;
}

Bits Interpreter::binary(const Node& chain, Shape shape) {
    const TokenKind symbol = chain[1].token;
    if (compares(symbol)) return words::resized({comparison(chain)}, shape.width, false);
    if (isLogical(symbol)) {
        Bit result = truth(chain[0]);
        for (std::size_t index = 2; index < chain.size; index += 2)
            result = bitwise(graph_, symbol, result, truth(chain[index]));
        return words::resized({result}, shape.width, false);
    }
    Bits result = evaluate(chain[0], shape);
    for (std::size_t index = 1; index < chain.size; index += 2)
        result = combine(chain[index], std::move(result), chain[index + 1], shape);
    return result;
}

Bits Interpreter::combine(const Node& symbol, Bits left, const Node& right, Shape shape) {
    using enum TokenKind;
    constexpr std::size_t widestProduct = 2048;
    const bool isQuadratic = symbol.is(Star) || symbol.is(Slash) || symbol.is(Percent) || symbol.is(Power);
    if (isQuadratic && shape.width > widestProduct)
        context_.fail(symbol, messages::limit, widestProduct, "bits for this operator");
    const Value operand = scales(symbol.token) ? value(right) : Value{evaluate(right, shape)};
    const Bits& bits = operand.bits;
    // Numbers are multiplied a word at a time.
    if (isQuadratic) spend(symbol, shape.width * std::max(shape.width, bits.size()) / (symbol.is(Star) ? 32 : 1));
    const Bit sign = shape.isSigned ? left.back() : low;
    switch (symbol.token) {
    case Plus: return words::add(graph_, left, bits);
    case Minus: return words::subtract(graph_, left, bits);
    case Star: return words::multiply(graph_, left, bits);
    case Slash: return words::divide(graph_, left, bits, shape.isSigned, words::Part::Quotient);
    case Percent: return words::divide(graph_, left, bits, shape.isSigned, words::Part::Remainder);
    case Power: return words::power(graph_, left, shape.isSigned, bits, operand.isSigned);
    case ShiftLeft:
    case SignedShiftLeft: return words::shift(graph_, std::move(left), bits, 1, low);
    case ShiftRight: return words::shift(graph_, std::move(left), bits, -1, low);
    case SignedShiftRight: return words::shift(graph_, std::move(left), bits, -1, sign);
    default:
        std::ranges::transform(left, bits, left.begin(),
                               [&](Bit a, Bit b) { return bitwise(graph_, symbol.token, a, b); });
        return left;
    }
}

Bit Interpreter::comparison(const Node& chain) {
    Bit result;
    for (std::size_t index = 1; index < chain.size; index += 2) {
        const Shape shape = (index == 1 ? shapeOf(chain[0]) : Shape{1}).with(shapeOf(chain[index + 1]));
        const Bits left = index == 1 ? evaluate(chain[0], shape) : words::resized({result}, shape.width, false);
        result = compare(graph_, chain[index].token, left, evaluate(chain[index + 1], shape), shape.isSigned);
    }
    return result;
}

// What a constant condition rules out is not evaluated, so that a function may call itself.
Bits Interpreter::conditional(const Node& chain, Shape shape) {
    std::vector<std::pair<Bit, Bits>> branches;
    std::size_t last = chain.size - 1;
    for (std::size_t index = 0; index < last; index += 2) {
        const Bit condition = truth(chain[index]);
        if (condition == high)
            last = index + 1;
        else if (condition != low)
            branches.emplace_back(condition, evaluate(chain[index + 1], shape));
    }
    Bits result = evaluate(chain[last], shape);
    for (const auto& branch : branches | std::views::reverse) {
        std::ranges::transform(branch.second, result, result.begin(),
                               [&](Bit a, Bit b) { return graph_.blend(branch.first, a, b); });
    }
    return result;
}

Bits Interpreter::concatenation(const Node& expression) {
    Bits bits;
    if (expression.back().is(Production::Repeated)) {
        const std::int32_t count = integer(expression[0]);
        if (count < 0) context_.fail(expression[0], messages::negative);
        if (count == 0) return bits;
        const Bits part = value(expression[1][0]).bits;
        for (std::int32_t copy = 0; copy < count; ++copy) bits.insert(bits.end(), part.begin(), part.end());
        return bits;
    }
    for (std::size_t index = expression.size; index-- > 0;) {
        const Shape shape = shapeOf(expression[index]);
        if (shape.width != 0) std::ranges::copy(evaluate(expression[index], shape), std::back_inserter(bits));
    }
    return bits;
}

Value Interpreter::systemCall(const Node& call) {
    const std::string_view name = context_.text(call[0]);
    if (name != "$signed" && name != "$unsigned" && name != "$clog2")
        context_.refuse(call, fmt::format("the system function {}", name));
    const std::size_t count = call.size == 2 ? call[1].size : 0;
    if (count != 1) context_.fail(call, messages::argumentCount, name, 1, count);
    if (name != "$clog2") return {value(call[1][0]).bits, name == "$signed"};
    const Bits bits = value(call[1][0]).bits;
    if (!words::isConstant(bits)) context_.refuse(call, "$clog2 of a value that is not constant");
    const auto argument = static_cast<std::uint64_t>(words::toInteger(bits, false).value_or(-1));
    if (argument == ~std::uint64_t{0}) return {Bits(integerWidth, unknown), true};
    return {words::ofInteger(argument == 0 ? 0 : std::bit_width(argument - 1), integerWidth), true};
}

Bits Interpreter::matches(const Node& statement) {
    const Operator compare = statement[0].is(TokenKind::Casez)   ? levels::sameOrZ
                             : statement[0].is(TokenKind::Casex) ? levels::sameOrX
                                                                 : levels::same;
    const auto choices = statement.children().subspan(2);
    const auto labelsOf = [](const Node& choice) { return choice.children().first(choice.size - 1); };
    Shape shape = shapeOf(statement[1]);
    for (const Node& choice : choices)
        for (const Node& label : labelsOf(choice)) shape = shape.with(shapeOf(label));
    const Bits selector = evaluate(statement[1], shape);
    Bits result;
    for (const Node& choice : choices) {
        Bit& matched = result.emplace_back(low);
        for (const Node& label : labelsOf(choice))
            matched = graph_.disjunction(matched, words::match(graph_, compare, selector, evaluate(label, shape)));
    }
    return result;
}

} // namespace vsim::elaborate::verilog
