#include "frontend/analysis/statements/sequential.h"

#include "frontend/analysis/declarations/declarations.h"
#include "frontend/analysis/expressions/calls.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/statements/assignments.h"
#include "frontend/analysis/statements/selection.h"
#include "frontend/analysis/statements/sensitivity.h"
#include "frontend/analysis/types/subtypes.h"

namespace vsim::frontend::analysis {
namespace {

using Written = syntax::StatementKind;

// Positions in severity_level.
constexpr std::int64_t severityNote = 0;
constexpr std::int64_t severityError = 2;

// 8.1.
void checkMayWait(Checker& checker, Location where) {
    for (const Region* region = checker.region(); region->kind == RegionKind::Subprogram; region = region->parent)
        if (region->owner->as<Subprogram>().isFunction()) checker.report(where, messages::waitInFunction);
    if (checker.subprogram)
        checker.subprogram->waits = true;
    else if (checker.process->waitsAtEnd)
        checker.report(where, messages::waitWithSensitivity);
}

const Statement* checkWait(Checker& checker, const syntax::Wait& written) {
    checkMayWait(checker, written.range.begin);
    checker.mayWait = true;
    auto* wait = checker.context.makeAt<Wait>(written.range.begin);
    wait->sensitivity = checkSignalNames(checker, written.sensitivity);
    wait->condition = checkCondition(checker, written.condition);
    wait->timeout = checkValue(checker, written.timeout, checker.standard.time);
    if (wait->timeout && wait->timeout->is<Literal>() && wait->timeout->as<Literal>().value < 0)
        checker.report(written.timeout->range, messages::negativeTime);
    if (written.sensitivity.empty()) {
        Sensitivity sensitivity;
        sensitivity.addValue(wait->condition);
        wait->sensitivity = checker.context.copy(sensitivity.signals());
    }
    return wait;
}

template <class AssertionOrReport>
const Statement* checkAssertion(Checker& checker, const AssertionOrReport& written,
                                const syntax::Expression* condition) {
    const Type* level = checker.standard.severityLevel;
    auto* assertion = checker.context.makeAt<Assertion>(written.range.begin);
    assertion->condition = checkCondition(checker, condition);
    assertion->message = checkValue(checker, written.message, checker.standard.string);
    assertion->severity = written.severity ? checkValue(checker, written.severity, level)
                                           : checker.context.literal(written.range.begin, level,
                                                                     condition ? severityError : severityNote);
    return assertion;
}

const Statement* checkCall(Checker& checker, const syntax::ProcedureCall& written) {
    checker.mayWait = true;
    auto* statement = checker.context.makeAt<CallStatement>(written.range.begin);
    statement->call = checkProcedureCall(checker, *read(checker, *written.call));
    return statement->call ? statement : nullptr;
}

const Statement* checkIf(Checker& checker, const syntax::If& written) {
    const auto branches = checker.context.makeArray<Branch>(written.branches.size());
    for (std::size_t i = 0; i < branches.size(); ++i)
        branches[i] = {checkCondition(checker, written.branches[i].condition),
                       checkStatements(checker, written.branches[i].statements)};
    auto* statement = checker.context.makeAt<If>(written.range.begin);
    statement->branches = branches;
    return statement;
}

const Statement* checkLoop(Checker& checker, const syntax::Loop& written) {
    auto* loop = checker.context.makeAt<Loop>(written.range.begin);
    const Label* label = labelOf(checker, written);
    InnerScope scope(checker);
    scope->owner = label;
    loop->condition = checkCondition(checker, written.condition);
    if (written.discreteRange) {
        loop->range = checkDiscreteRange(checker, *written.discreteRange);
        loop->parameter = declareObject(checker, written.parameter, ObjectClass::Constant, ObjectRole::LoopParameter,
                                        subtypeOf(checker, loop->range));
    }
    if (checker.context.has2008()) declareLabels(checker, written.statements);
    const EnclosingLoop enclosing{loop, written.label.name, checker.loop};
    const Override within(checker.loop, &enclosing);
    loop->statements = checkStatements(checker, written.statements);
    return loop;
}

const Statement* checkJump(Checker& checker, const syntax::LoopControl& written) {
    const EnclosingLoop* target = checker.loop;
    while (target && written.loop && target->label != written.loop.name) target = target->outer;
    if (!target && written.loop)
        checker.report(written.loop.range, messages::noSuchLoop, written.loop.name);
    else if (!target)
        checker.report(written.range.begin, messages::outsideLoop);
    auto* jump = checker.context.makeAt<Jump>(written.range.begin);
    jump->exits = written.is<syntax::Exit>();
    jump->loop = target ? target->loop : nullptr;
    jump->condition = checkCondition(checker, written.condition);
    return jump;
}

// 8.12.
const Statement* checkReturn(Checker& checker, const syntax::Return& written) {
    const Subprogram* subprogram = checker.subprogram;
    auto* statement = checker.context.makeAt<Return>(written.range.begin);
    if (!subprogram)
        checker.report(written.range.begin, messages::returnOutsideSubprogram);
    else if (subprogram->isFunction() != (written.value != nullptr))
        checker.report(written.range, messages::returnValue, *subprogram, written.value ? "no" : "a");
    else
        statement->value = checkValue(checker, written.value, subprogram->result);
    return statement;
}

// Null if it does nothing.
const Statement* checkStatement(Checker& checker, const syntax::Statement& written) {
    switch (written.kind) {
    case Written::SignalAssignment:
    case Written::VariableAssignment:
        return checkAssignment(checker, static_cast<const syntax::Assignment&>(written), false);
    case Written::ProcedureCall: return checkCall(checker, written.as<syntax::ProcedureCall>());
    case Written::Assertion:
        return checkAssertion(checker, written.as<syntax::Assertion>(), written.as<syntax::Assertion>().condition);
    case Written::Report: return checkAssertion(checker, written.as<syntax::Report>(), nullptr);
    case Written::Wait: return checkWait(checker, written.as<syntax::Wait>());
    case Written::If: return checkIf(checker, written.as<syntax::If>());
    case Written::Case:
        return checkCase(
            checker, written.as<syntax::Case>(), written.as<syntax::Case>().alternatives,
            [&](const syntax::CaseAlternative& each) { return checkStatements(checker, each.statements); });
    case Written::Loop: return checkLoop(checker, written.as<syntax::Loop>());
    case Written::Next:
    case Written::Exit: return checkJump(checker, static_cast<const syntax::LoopControl&>(written));
    case Written::Return: return checkReturn(checker, written.as<syntax::Return>());
    default: return nullptr;
    }
}

} // namespace

void declareLabels(Checker& checker, syntax::Statements written) {
    for (const syntax::Statement* statement : written) {
        if (statement->label) {
            auto* label = checker.makeNamed<Label>(statement->label);
            label->written = statement;
            checker.declare(statement->label, label);
        }
        if (const auto* conditional = statement->tryAs<syntax::If>())
            for (const syntax::IfBranch& branch : conditional->branches) declareLabels(checker, branch.statements);
        if (const auto* selection = statement->tryAs<syntax::Case>())
            for (const syntax::CaseAlternative& each : selection->alternatives) declareLabels(checker, each.statements);
        // Since VHDL-2008 a loop declares the labels within it.
        if (statement->is<syntax::Loop>() && !checker.context.has2008())
            declareLabels(checker, statement->as<syntax::Loop>().statements);
    }
}

Label* labelOf(Checker& checker, const syntax::Statement& written) {
    if (!written.label) return nullptr;
    for (const Scope* scope = checker.scope; scope; scope = scope->parent) {
        const auto* entry = scope->declared.find(written.label.name);
        const auto* label = entry ? entry->declaration->tryAs<Label>() : nullptr;
        if (label && label->written == &written) return &edit(*label);
    }
    return nullptr;
}

List<Statement> checkStatements(Checker& checker, syntax::Statements written) {
    const auto statements = checker.context.makeArray<const Statement*>(written.size());
    std::size_t count = 0;
    for (const syntax::Statement* each : written) {
        checker.clearScratch();
        if (const Statement* statement = checkStatement(checker, *each)) statements[count++] = statement;
    }
    return statements.first(count);
}

} // namespace vsim::frontend::analysis
