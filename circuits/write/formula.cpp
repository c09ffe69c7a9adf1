#include "circuits/write/formula.h"

#include "vhdl-rt/design/logic.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace vsim::circuits {
namespace {

using enum rt::GateFunction;

// The rows of a truth table whose bits under `mask` are `value`.
struct Cube {
    std::uint32_t mask = 0;
    std::uint32_t value = 0;
};

bool implies(Cube cube, std::uint32_t truth, std::uint32_t rows) {
    for (std::uint32_t row = 0; row < rows; ++row)
        if ((row & cube.mask) == cube.value && (truth >> row & 1) == 0) return false;
    return true;
}

std::vector<Cube> primeImplicants(std::uint32_t truth, std::uint32_t rows) {
    std::vector<Cube> primes;
    for (std::uint32_t mask = 0; mask < rows; ++mask) {
        for (std::uint32_t value = 0; value < rows; ++value) {
            const auto covers = [&](Cube prime) {
                return (prime.mask & ~mask) == 0 && (value & prime.mask) == prime.value;
            };
            if ((value & ~mask) == 0 && implies({mask, value}, truth, rows) && std::ranges::none_of(primes, covers))
                primes.push_back({mask, value});
        }
    }
    return primes;
}

std::vector<rt::Operand> select(std::span<const rt::Operand> operands, std::uint32_t mask) {
    std::vector<rt::Operand> selected;
    for (std::size_t index = 0; index < operands.size(); ++index)
        if ((mask >> index & 1) != 0) selected.push_back(operands[index]);
    return selected;
}

// True in the rows of the cube or, if `negated`, in all others.
rt::Operand addProduct(Formula& formula, Cube cube, std::span<const rt::Operand> operands, bool negated) {
    std::vector<rt::Operand> factors = select(operands, cube.value);
    const std::vector<rt::Operand> complemented = select(operands, cube.mask & ~cube.value);
    if (factors.empty() && complemented.size() > 1) return formula.add(negated ? Or : Nor, complemented);
    for (const rt::Operand operand : complemented) factors.push_back(formula.add(Not, {operand}));
    if (factors.size() == 1 && !negated) return factors.front();
    return formula.add(negated ? Nand : And, factors);
}

std::uint32_t parityOf(std::uint32_t mask, std::uint32_t rows) {
    std::uint32_t truth = 0;
    for (std::uint32_t row = 0; row < rows; ++row) truth |= (std::popcount(row & mask) & 1U) << row;
    return truth;
}

rt::GateFunction inverse(rt::GateFunction function) {
    constexpr std::array inverses{Nand, And, Nor, Or, Xnor, Xor, Not, Buffer};
    return inverses[rt::indexOf(function)];
}

// How many readers each operand has among the terms that the result depends on.
std::vector<std::uint32_t> countUses(const Formula& formula) {
    std::vector<std::uint32_t> uses(formula.inputCount + formula.terms.size());
    uses[formula.result] = 1;
    for (std::size_t term = formula.terms.size(); term-- > 0;)
        if (uses[formula.inputCount + term] > 0)
            for (const rt::Operand operand : formula.terms[term].operands) ++uses[operand];
    return uses;
}

void dropUnused(Formula& formula) {
    const std::vector<std::uint32_t> uses = countUses(formula);
    std::vector<Formula::Term> terms = std::exchange(formula.terms, {});
    std::vector<rt::Operand> renamed(uses.size());
    for (rt::Operand operand = 0; operand < uses.size(); ++operand) {
        if (operand < formula.inputCount) {
            renamed[operand] = operand;
        } else if (uses[operand] > 0) {
            Formula::Term& term = terms[operand - formula.inputCount];
            for (rt::Operand& read : term.operands) read = renamed[read];
            renamed[operand] = formula.add(term.function, std::move(term.operands));
        }
    }
    formula.result = renamed[formula.result];
}

} // namespace

rt::Operand Formula::add(rt::GateFunction function, std::vector<rt::Operand> operands) {
    terms.push_back({function, std::move(operands)});
    return inputCount + static_cast<rt::Operand>(terms.size()) - 1;
}

rt::Operand Formula::addFunction(std::uint32_t truth, std::span<const rt::Operand> operands) {
    const std::uint32_t rows = 1U << operands.size();
    const std::uint32_t falsehood = ~truth & ((1U << rows) - 1);
    const std::vector<Cube> primes = primeImplicants(truth, rows);
    if (primes.empty()) return add(Or, {});
    if (primes.size() == 1) return addProduct(*this, primes.front(), operands, false);
    if (const std::vector<Cube> zeros = primeImplicants(falsehood, rows); zeros.size() == 1)
        return addProduct(*this, zeros.front(), operands, true);

    const std::uint32_t support = primes.front().mask;
    if (const std::uint32_t parity = parityOf(support, rows); parity == truth || parity == falsehood)
        return add(parity == truth ? Xor : Xnor, select(operands, support));

    std::vector<rt::Operand> products;
    products.reserve(primes.size());
    for (const Cube prime : primes) products.push_back(addProduct(*this, prime, operands, false));
    return add(Or, products);
}

rt::Operand Formula::addWideFunction(const std::vector<bool>& truth, std::span<const rt::Operand> operands) {
    if (operands.size() <= rt::maxArity) {
        std::uint32_t packed = 0;
        for (std::size_t row = 0; row < truth.size(); ++row) packed |= (truth[row] ? 1U : 0U) << row;
        return addFunction(packed, operands);
    }
    const auto middle = truth.begin() + std::ssize(truth) / 2;
    const std::span rest = operands.first(operands.size() - 1);
    const rt::Operand low = addWideFunction({truth.begin(), middle}, rest);
    if (std::equal(truth.begin(), middle, middle)) return low;
    const rt::Operand high = addWideFunction({middle, truth.end()}, rest);
    return add(Or, {add(And, {operands.back(), high}), add(And, {add(Not, {operands.back()}), low})});
}

rt::Operand Formula::addFormula(const Formula& other) {
    const auto first = static_cast<rt::Operand>(inputCount + terms.size());
    const auto moved = [&](rt::Operand operand) {
        return operand < other.inputCount ? operand : operand - other.inputCount + first;
    };
    for (Term term : other.terms) {
        std::ranges::transform(term.operands, term.operands.begin(), moved);
        terms.push_back(std::move(term));
    }
    return moved(other.result);
}

bool Formula::reads(rt::Operand input) const {
    return result == input ||
           std::ranges::any_of(terms, [&](const Term& term) { return std::ranges::count(term.operands, input) > 0; });
}

void Formula::evaluate(std::span<rt::Level> values, std::size_t firstTerm) const {
    for (std::size_t index = firstTerm; index < terms.size(); ++index) {
        const rt::GateFunction plain = uninverted(terms[index].function);
        const auto join = plain == And ? rt::logic::andOf : plain == Or ? rt::logic::orOf : rt::logic::xorOf;
        rt::Level value = plain == And ? rt::logic::one : rt::logic::zero;
        for (const rt::Operand operand : terms[index].operands) value = join(value, values[operand]);
        values[inputCount + index] = plain == terms[index].function ? value : rt::logic::notOf(value);
    }
}

void Formula::simplify() {
    dropUnused(*this);
    const std::vector<std::uint32_t> uses = countUses(*this);
    const auto privateTerm = [&](rt::Operand operand) {
        return operand >= inputCount && uses[operand] == 1 ? &terms[operand - inputCount] : nullptr;
    };
    for (Term& term : terms) {
        if (term.function == Not || term.function == Buffer) {
            Term* const inner = privateTerm(term.operands.front());
            if (inner && !inner->operands.empty())
                term = {term.function == Not ? inverse(inner->function) : inner->function, std::move(inner->operands)};
            continue;
        }
        std::vector<rt::Operand> merged;
        for (const rt::Operand operand : term.operands) {
            Term* const inner = privateTerm(operand);
            if (!inner || inner->function != uninverted(term.function) || inner->operands.empty())
                merged.push_back(operand);
            else if (merged.empty())
                merged = std::move(inner->operands);
            else
                merged.insert(merged.end(), inner->operands.begin(), inner->operands.end());
        }
        term.operands = std::move(merged);
    }
    dropUnused(*this);
}

rt::GateFunction uninverted(rt::GateFunction function) {
    return rt::inverts(function) ? inverse(function) : function;
}

std::string_view nameOf(rt::GateFunction function) {
    constexpr std::array names{"and", "nand", "or", "nor", "xor", "xnor", "buf", "not"};
    return names[rt::indexOf(function)];
}

} // namespace vsim::circuits
