#include "frontend/analysis/statements/assignments.h"

#include "frontend/analysis/expressions/aggregates.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/expressions/names.h"
#include "frontend/analysis/statements/selection.h"
#include "frontend/analysis/types/subtypes.h"

#include <set>

namespace vsim::frontend::analysis {
namespace {

// The indexes and fields that lead from an object to a part of it, if they are known.
std::optional<std::vector<std::int64_t>> pathOf(const Expr& name) {
    std::vector<std::int64_t> path;
    for (const Expr* part = &name; !part->is<ObjectRef>(); part = prefixOf(*part)) {
        if (const auto* selected = part->tryAs<Selected>()) {
            path.push_back(selected->field->index);
            continue;
        }
        if (!part->is<Indexed>()) return std::nullopt;
        for (const Expr* index : part->as<Indexed>().indexes) {
            if (!index->is<Literal>()) return std::nullopt;
            path.push_back(index->as<Literal>().value);
        }
    }
    return path;
}

class AssignmentChecker {
public:
    AssignmentChecker(Checker& checker, const syntax::Assignment& written, bool isConcurrent)
        : checker_(checker), context_(checker.context), written_(written),
          signal_(written.tryAs<syntax::SignalAssignment>()), isConcurrent_(isConcurrent) {}

    const Statement* check() {
        checkTarget();
        const Statement* statement = written_.selector            ? selected()
                                     : written_.arms[0].condition ? conditional()
                                                                  : arm(written_.arms[0]);
        if (signal_ && signal_->isGuarded) return guarded(statement);
        if (isConcurrent_ && guardedTargets_ != 0) checker_.report(written_.target->range, messages::guardedTarget);
        return statement;
    }

private:
    List<Statement> only(const Statement* statement) {
        return statement ? context_.listOf(statement) : List<Statement>();
    }

    // 8.4: the type of an aggregate comes from the value.
    const Expr* aggregateTarget(const syntax::Aggregate& written) {
        if (const syntax::Choices last = written.elements.back().choices;
            !last.empty() && last[0]->is<syntax::Others>())
            return checker_.fail(last[0]->range, messages::targetChoice);
        for (const syntax::AssignmentArm& each : written_.arms) {
            if (each.waveform.empty()) continue;
            const Type* type =
                resolveAlone(checker_, *read(checker_, *each.waveform[0].value), &Type::isComposite)->type;
            if (type->isError()) return context_.invalid();
            if (!type->isComposite()) return checker_.fail(written.range, messages::aggregateTargetScalar, type);
            return checkAggregate(checker_, written, type->base, AggregateUse::Target);
        }
        return checker_.fail(written.range, messages::typeUnknown, "an aggregate");
    }

    bool isNamedAgain(const Expr& target) {
        const auto path = pathOf(target);
        return path && !named_.emplace(objectOf(target), *path).second;
    }

    void checkNames(const Expr& target, bool inAggregate) {
        const Range where = inAggregate ? target.location : written_.target->range;
        if (const auto* aggregate = target.tryAs<Aggregate>()) {
            for (const Element& element : aggregate->elements) {
                if (element.choices.size() > 1 ||
                    (!element.choices.empty() && !element.choices[0].value && !aggregate->isSlice(element)))
                    checker_.report(where, messages::targetChoice);
                checkNames(*element.value, true);
            }
            return;
        }
        if (const Object* object = objectOf(target);
            object && object->objectClass == (signal_ ? ObjectClass::Variable : ObjectClass::Signal)) {
            checker_.report(where, messages::wrongAssignment, *object, signal_ ? ":=" : "<=", signal_ ? "<=" : ":=")
                .noteDeclaration(*object);
            return;
        }
        if (!checkUpdatable(checker_, target, signal_ ? ObjectClass::Signal : ObjectClass::Variable, where)) return;
        if (inAggregate && !isStaticName(target, context_.relaxed() ? Staticness::Global : Staticness::Local))
            checker_.report(where, messages::targetNotStatic);
        if (inAggregate && isNamedAgain(target)) checker_.report(where, messages::targetNamedTwice);
        if (target.type->methods) checker_.report(where, messages::protectedAssigned);
        if (!signal_) return;
        checkMayDrive(checker_, target, where);
        const Object& object = *underlyingObject(target);
        // The actual of a parameter may be either.
        if (object.role != ObjectRole::Parameter)
            ++(object.signalKind == SignalKind::Plain ? plainTargets_ : guardedTargets_);
    }

    void checkTarget() {
        if (const auto* aggregate = written_.target->tryAs<syntax::Aggregate>()) {
            target_ = aggregateTarget(*aggregate);
        } else if (written_.target->is<syntax::Parenthesized>()) {
            target_ = checker_.fail(written_.target->range, messages::targetInParentheses);
        } else {
            target_ = unfolded(checker_, *read(checker_, *written_.target));
        }
        checkNames(*target_, false);
    }

    const Expr* value(const syntax::Expression& written) {
        const Term& term = *read(checker_, written);
        const bool needsBounds = term.kind == Term::Kind::Aggregate && !target_->is<Aggregate>();
        return checkValue(checker_, term, needsBounds ? subtypeOf(checker_, target_) : target_->type);
    }

    WaveformElement element(const syntax::WaveformElement& written) {
        const Expr* delay = checkValue(checker_, written.after, checker_.standard.time);
        if (!written.value->is<syntax::NullLiteral>()) return {value(*written.value), delay};
        if (isConcurrent_)
            checker_.report(written.value->range, messages::concurrentNull);
        else if (plainTargets_ != 0)
            checker_.report(written.value->range, messages::nullUnguarded);
        return {nullptr, delay};
    }

    // 8.4.1.
    void checkDelays(const SignalAssignment& assignment) {
        std::optional<std::int64_t> previous;
        for (const WaveformElement& each : assignment.waveform) {
            if (each.delay && !each.delay->is<Literal>()) continue;
            const std::int64_t delay = each.delay ? each.delay->as<Literal>().value : 0;
            const Location where = each.delay ? each.delay->location : assignment.location;
            if (delay < 0)
                checker_.report(where, messages::negativeTime);
            else if (previous && delay <= *previous)
                checker_.report(where, messages::delaysDescend);
            previous = delay;
        }
    }

    const Statement* arm(const syntax::AssignmentArm& written) {
        if (written.waveform.empty()) return nullptr;
        const Location at = written_.target->range.begin;
        if (!signal_) {
            auto* assignment = context_.makeAt<VariableAssignment>(at);
            assignment->target = target_;
            assignment->value = value(*written.waveform[0].value);
            return assignment;
        }
        auto* assignment = context_.makeAt<SignalAssignment>(at);
        assignment->target = target_;
        assignment->transport = signal_->isTransport;
        assignment->reject = checkValue(checker_, signal_->reject, checker_.standard.time);
        const auto waveform = context_.makeArray<WaveformElement>(written.waveform.size());
        for (std::size_t i = 0; i < waveform.size(); ++i) waveform[i] = element(written.waveform[i]);
        assignment->waveform = waveform;
        checkDelays(*assignment);
        return assignment;
    }

    const Statement* choose(std::span<const Branch> branches) {
        auto* statement = context_.makeAt<If>(written_.range.begin);
        statement->branches = branches;
        return statement;
    }

    const Statement* conditional() {
        const auto branches = context_.makeArray<Branch>(written_.arms.size());
        for (std::size_t i = 0; i < branches.size(); ++i) {
            branches[i].statements = only(arm(written_.arms[i]));
            branches[i].condition = checkCondition(checker_, written_.arms[i].condition);
        }
        return choose(branches);
    }

    const Statement* selected() {
        return checkCase(checker_, written_, written_.arms,
                         [&](const syntax::AssignmentArm& each) { return only(arm(each)); });
    }

    // 9.5.
    const Statement* guarded(const Statement* statement) {
        const Range where = written_.target->range;
        VisibleSet found(checker_.scratch());
        lookUp(*checker_.scope, context_.names.intern("guard"), found);
        const auto* guard = found.size() == 1 ? found[0].declaration->tryAs<Object>() : nullptr;
        if (!isConcurrent_ || !guard || guard->objectClass != ObjectClass::Signal ||
            guard->type->base != checker_.standard.boolean) {
            checker_.report(where, messages::noGuard);
            return statement;
        }
        if (guardedTargets_ != 0 && plainTargets_ != 0) checker_.report(where, messages::mixedTargets);
        const auto branches = context_.makeArray<Branch>(guardedTargets_ != 0 ? 2 : 1);
        branches[0] = {referTo(context_, *guard, where.begin), only(statement)};
        if (guardedTargets_ != 0) {
            auto* disconnection = context_.makeAt<SignalAssignment>(where.begin);
            disconnection->target = target_;
            disconnection->disconnects = true;
            branches[1].statements = only(disconnection);
        }
        return choose(branches);
    }

    Checker& checker_;
    Context& context_;
    const syntax::Assignment& written_;
    // Null in a variable assignment.
    const syntax::SignalAssignment* signal_;
    bool isConcurrent_;
    const Expr* target_ = nullptr;
    std::set<std::pair<const Object*, std::vector<std::int64_t>>> named_;
    std::size_t guardedTargets_ = 0;
    std::size_t plainTargets_ = 0;
};

} // namespace

const Statement* checkAssignment(Checker& checker, const syntax::Assignment& written, bool isConcurrent) {
    return AssignmentChecker(checker, written, isConcurrent).check();
}

void checkMayDrive(Checker& checker, const Expr& signal, Range where) {
    const Object& object = *underlyingObject(signal);
    if (object.role == ObjectRole::Parameter) return;
    const Region* region = checker.region();
    while (region->kind == RegionKind::Process || region->kind == RegionKind::Subprogram) region = region->parent;
    // 8.4 and 1.1.3.
    if (checker.subprogram && !checker.process)
        checker.report(where, messages::driverOutsideProcess, object);
    else if (region->kind == RegionKind::Entity)
        checker.report(where, messages::entityNotPassive);
}

} // namespace vsim::frontend::analysis
