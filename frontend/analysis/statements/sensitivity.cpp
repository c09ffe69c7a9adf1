#include "frontend/analysis/statements/sensitivity.h"

#include "frontend/analysis/checker.h"

#include <algorithm>

namespace vsim::frontend::analysis {
namespace {

// Whether a static expression of a subprogram, or null, plainly has a value outside any call.
bool isKnownOutside(const Expr* expr) {
    if (!expr || expr->is<Literal>()) return true;
    if (const auto* operation = expr->tryAs<Operation>())
        return isKnownOutside(operation->left) && isKnownOutside(operation->right);
    if (const auto* conversion = expr->tryAs<Conversion>())
        return expr->type == expr->type->base && isKnownOutside(conversion->operand);
    return expr->is<ObjectRef>() && !isWithinSubprogram(objectOf(*expr)->region);
}

bool isSuffixKnownOutside(const Expr& name) {
    if (const auto* indexed = name.tryAs<Indexed>()) return std::ranges::all_of(indexed->indexes, isKnownOutside);
    const RangeExpr* range = name.is<Slice>() ? name.as<Slice>().range : nullptr;
    return !range || (isKnownOutside(range->left) && isKnownOutside(range->right) && isKnownOutside(range->of));
}

// A process finds its signals before it calls anything, so it cannot use the constants of a subprogram for that.
const Expr& prefixKnownOutside(const Expr& name) {
    const Expr* longest = &name;
    for (const Expr* part = &name; prefixOf(*part); part = prefixOf(*part))
        if (!isSuffixKnownOutside(*part)) longest = prefixOf(*part);
    return *longest;
}

} // namespace

Sensitivity Sensitivity::ofAll(List<Statement> statements) {
    Sensitivity all;
    all.isOfAll_ = true;
    all.addStatements(statements);
    all.isInCallee_ = true;
    while (!all.toFollow_.empty()) {
        const Subprogram* callee = all.toFollow_.back();
        all.toFollow_.pop_back();
        all.addStatements(callee->statements);
    }
    return all;
}

void Sensitivity::addSignal(const Expr& name) {
    const Expr& prefix = isInCallee_ ? prefixKnownOutside(longestStaticPrefix(name)) : longestStaticPrefix(name);
    const Object* object = objectOf(prefix);
    if (isInCallee_ && object && object->region && object->region->kind == RegionKind::Subprogram) {
        // An alias stands for what it names, and a parameter for its actual, which the call has added.
        if (object->role == ObjectRole::Alias) addSignal(*object->initial);
        return;
    }
    // Repeats are harmless, so only the latest few are searched.
    constexpr std::ptrdiff_t searched = 16;
    const auto sameObject = [&](const Expr* seen) { return seen->is<ObjectRef>() && objectOf(*seen) == object; };
    if (std::none_of(signals_.end() - std::min(searched, std::ssize(signals_)), signals_.end(), sameObject))
        signals_.push_back(&prefix);
}

void Sensitivity::addSuffixes(const Expr& name) {
    for (const Expr* part = &name; part; part = prefixOf(*part)) {
        if (const auto* slice = part->tryAs<Slice>()) addRange(slice->range);
        if (const auto* indexed = part->tryAs<Indexed>())
            for (const Expr* index : indexed->indexes) addValue(index);
    }
}

void Sensitivity::addTarget(const Expr& target) {
    if (const auto* aggregate = target.tryAs<Aggregate>())
        for (const Element& element : aggregate->elements) addTarget(*element.value);
    else
        addSuffixes(target);
}

void Sensitivity::addRange(const RangeExpr* range) {
    if (!range) return;
    addValue(range->left);
    addValue(range->right);
}

void Sensitivity::addCall(const Call& call) {
    for (const Association& argument : call.arguments) {
        if (!argument.actual) continue;
        if (argument.formal->mode == Mode::Out)
            addTarget(*argument.actual);
        else
            addValue(argument.actual);
    }
    if (isOfAll_ && called_.insert(call.callee).second) toFollow_.push_back(call.callee);
}

void Sensitivity::addValue(const Expr* expr) {
    if (!expr || expr->staticness != Staticness::None) return;
    if (isSignalName(*expr)) {
        addSignal(*expr);
        return addSuffixes(*expr);
    }
    if (prefixOf(*expr)) {
        addValue(&rootOf(*expr));
        return addSuffixes(*expr);
    }
    switch (expr->kind) {
    case ExprKind::Dereference: return addValue(expr->as<Dereference>().prefix);
    case ExprKind::Conversion: return addValue(expr->as<Conversion>().operand);
    case ExprKind::Qualified: return addValue(expr->as<Qualified>().operand);
    case ExprKind::Allocator: return addValue(expr->as<Allocator>().initial);
    case ExprKind::Call: return addCall(expr->as<Call>());
    case ExprKind::Operation: addValue(expr->as<Operation>().left); return addValue(expr->as<Operation>().right);
    case ExprKind::Attribute: addValue(expr->as<Attribute>().prefix); return addValue(expr->as<Attribute>().argument);
    case ExprKind::Aggregate:
        for (const Element& element : expr->as<Aggregate>().elements) {
            for (const Choice& choice : element.choices) {
                addValue(choice.value);
                addRange(choice.range);
            }
            addValue(element.value);
        }
        return;
    default: return;
    }
}

void Sensitivity::addStatements(List<Statement> statements) {
    for (const Statement* statement : statements) addStatement(*statement);
}

void Sensitivity::addStatement(const Statement& statement) {
    if (const auto* signal = statement.tryAs<SignalAssignment>()) {
        for (const WaveformElement& element : signal->waveform) {
            addValue(element.value);
            if (isOfAll_) addValue(element.delay);
        }
        if (isOfAll_) addValue(signal->reject);
        addTarget(*signal->target);
    } else if (const auto* variable = statement.tryAs<VariableAssignment>()) {
        addValue(variable->value);
        addTarget(*variable->target);
    } else if (const auto* assertion = statement.tryAs<Assertion>()) {
        for (const Expr* part : {assertion->condition, assertion->message, assertion->severity}) addValue(part);
    } else if (const auto* call = statement.tryAs<CallStatement>()) {
        addCall(*call->call);
    } else if (const auto* conditional = statement.tryAs<If>()) {
        for (const Branch& branch : conditional->branches) {
            addValue(branch.condition);
            addStatements(branch.statements);
        }
    } else if (const auto* selection = statement.tryAs<Case>()) {
        addValue(selection->selector);
        for (const Alternative& alternative : selection->alternatives) addStatements(alternative.statements);
    } else if (const auto* loop = statement.tryAs<Loop>()) {
        addValue(loop->condition);
        addRange(loop->range);
        addStatements(loop->statements);
    } else if (const auto* jump = statement.tryAs<Jump>()) {
        addValue(jump->condition);
    } else if (const auto* exit = statement.tryAs<Return>()) {
        addValue(exit->value);
    }
}

bool readsSignals(const Expr& expr) {
    Sensitivity sensitivity;
    sensitivity.addValue(&expr);
    return !sensitivity.signals().empty();
}

} // namespace vsim::frontend::analysis
