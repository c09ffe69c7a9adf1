// Expressions that must be constant: parameters, bounds and delays. Only these may be real.
#include "elaborate/verilog/behaviour/interpreter.h"
#include "elaborate/verilog/behaviour/literals.h"
#include "elaborate/verilog/logic/words.h"

#include <charconv>
#include <cmath>
#include <utility>

namespace vsim::elaborate::verilog {

bool Interpreter::isReal(const Node& expression) {
    const auto anyIsReal = [&](std::size_t first, std::size_t step) {
        for (std::size_t index = first; index < expression.size; index += step)
            if (isReal(expression[index])) return true;
        return false;
    };
    switch (expression.production) {
    case Production::MinTypMax: return isReal(expression[1]);
    case Production::Conditional: return anyIsReal(1, 2) || isReal(expression.back());
    case Production::Unary:
        return (expression[0].is(TokenKind::Plus) || expression[0].is(TokenKind::Minus)) && isReal(expression[1]);
    case Production::Binary:
        return expression[1].token >= TokenKind::Plus && expression[1].token <= TokenKind::Power && anyIsReal(0, 2);
    default:
        if (!expression.is(TokenKind::Identifier)) return expression.is(TokenKind::Fraction);
        const Symbol& symbol = lookUp(expression);
        return symbol.constant && symbol.constant->real;
    }
}

double Interpreter::real(const Node& expression) {
    if (!isReal(expression)) {
        const Value whole = constant(expression);
        const auto number = words::toInteger(whole.bits, whole.isSigned);
        if (!number) context_.fail(expression, messages::notKnown);
        return static_cast<double>(*number);
    }
    if (expression.is(Production::None)) return *primary(expression).real;
    if (expression.is(Production::MinTypMax)) return real(expression[1]);
    if (expression.is(Production::Unary)) return real(expression[1]) * (expression[0].is(TokenKind::Minus) ? -1 : 1);
    if (expression.is(Production::Conditional)) {
        for (std::size_t index = 0; index + 1 < expression.size; index += 2)
            if (real(expression[index]) != 0) return real(expression[index + 1]);
        return real(expression.back());
    }
    double result = real(expression[0]);
    for (std::size_t index = 1; index < expression.size; index += 2) {
        const double operand = real(expression[index + 1]);
        switch (expression[index].token) {
        case TokenKind::Plus: result += operand; break;
        case TokenKind::Minus: result -= operand; break;
        case TokenKind::Star: result *= operand; break;
        case TokenKind::Slash: result /= operand; break;
        case TokenKind::Percent: result = std::fmod(result, operand); break;
        default: result = std::pow(result, operand);
        }
    }
    return result;
}

Value Interpreter::constant(const Node& expression) {
    if (isReal(expression)) return realValue(real(expression));
    Value result = value(expression);
    if (!words::isConstant(result.bits)) context_.fail(expression, messages::notConstant);
    return result;
}

std::int32_t Interpreter::integer(const Node& expression) {
    if (expression.is(TokenKind::Number)) {
        const std::string_view digits = context_.text(expression);
        const char* const end = digits.data() + digits.size();
        std::int32_t number = 0;
        const auto [stop, error] = std::from_chars(std::to_address(digits.begin()), end, number);
        if (error == std::errc() && stop == end) return number;
    }
    if (innerIntegers_ == nullptr) {
        std::map<const Node*, std::int32_t> integers;
        const Setting keeping(innerIntegers_, &integers);
        return evaluateInteger(expression);
    }
    if (const auto known = innerIntegers_->find(&expression); known != innerIntegers_->end()) return known->second;
    return (*innerIntegers_)[&expression] = evaluateInteger(expression);
}

std::int32_t Interpreter::evaluateInteger(const Node& expression) {
    const Value result = constant(expression);
    // Bounds such as [WIDTH - 1:0] mean -1 even where an unsigned parameter makes them wrap.
    const auto number = words::toInteger(result.bits, result.isSigned || result.bits.size() == integerWidth);
    if (!number || !std::in_range<std::int32_t>(*number)) context_.fail(expression, messages::notKnown);
    return static_cast<std::int32_t>(*number);
}

Bounds Interpreter::bounds(const Node& range) {
    const Bounds result{integer(range[0]), integer(range[1])};
    if (result.size() > widestValue) context_.fail(range, messages::limit, widestValue, "elements");
    return result;
}

std::vector<std::uint64_t> Interpreter::times(const Node& delay) {
    constexpr double longest = 1e18;
    if (delay.size > 3 || delay.find(Production::Connection) != nullptr) context_.fail(delay, messages::badDelay);
    const auto [unit, precision, netType] = unit_.settings;
    const std::uint64_t stepsInUnit = unit / precision;
    std::vector<std::uint64_t> result;
    for (const Node& time : delay.children()) {
        if (!isReal(time) && !words::isConstant(value(time).bits))
            context_.refuse(time, "a delay that is not constant");
        const double units = real(time);
        if (units < 0) context_.fail(time, messages::negative);
        if (!(units * static_cast<double>(unit) <= longest)) context_.fail(time, messages::limit, 1000, "seconds");
        result.push_back(static_cast<std::uint64_t>(std::llround(units * static_cast<double>(stepsInUnit))) *
                         precision);
    }
    return result;
}

} // namespace vsim::elaborate::verilog
