#include "frontend/analysis/statements/concurrent.h"

#include "frontend/analysis/declarations/declarations.h"
#include "frontend/analysis/expressions/associations.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/statements/assignments.h"
#include "frontend/analysis/statements/failures.h"
#include "frontend/analysis/statements/selection.h"
#include "frontend/analysis/statements/sensitivity.h"
#include "frontend/analysis/statements/sequential.h"
#include "frontend/analysis/types/subtypes.h"
#include "frontend/analysis/units/bindings.h"

namespace vsim::frontend::analysis {
namespace {

using Written = syntax::StatementKind;

Concurrent* checkProcess(Checker& checker, const syntax::Process& written, const Label* label) {
    auto* process = checker.context.make<Process>();
    process->postponed = written.isPostponed;
    process->waitsAtEnd = written.isSensitiveToAll || !written.sensitivity.empty();
    process->sensitivity = checkSignalNames(checker, written.sensitivity);
    const OpenRegion open(checker, RegionKind::Process, label);
    const Override within(checker.process, process);
    process->region = open.region;
    declareLabels(checker, written.statements);
    checkDeclarations(checker, written.declarations);
    checker.mayWait = process->waitsAtEnd;
    process->statements = checkStatements(checker, written.statements);
    if (!checker.mayWait) checker.report(written.range.begin, messages::neverWaits);
    checkFailures(checker, process->statements);
    if (written.isSensitiveToAll)
        process->sensitivity = checker.context.copy(Sensitivity::ofAll(process->statements).signals());
    return process;
}

// 9.3 to 9.5.
Concurrent* checkEquivalentProcess(Checker& checker, const syntax::Statement& written) {
    auto* process = checker.context.make<Process>();
    process->postponed = written.isPostponed;
    process->waitsAtEnd = true;
    const Override within(checker.process, process);
    if (const auto* assignment = written.tryAs<syntax::SignalAssignment>()) {
        if (const Statement* statement = checkAssignment(checker, *assignment, true))
            process->statements = checker.context.listOf(statement);
    } else {
        const syntax::Statement* only = &written;
        process->statements = checkStatements(checker, {&only, 1});
    }
    checkFailures(checker, process->statements);
    Sensitivity sensitivity;
    if (written.is<syntax::Assertion>())
        sensitivity.addValue(process->statements[0]->as<Assertion>().condition);
    else
        sensitivity.addStatements(process->statements);
    process->sensitivity = checker.context.copy(sensitivity.signals());
    return process;
}

// An actual that has the name of its formal means the one outside the block.
void checkBlockMaps(Checker& checker, const syntax::Block& written, Block& block, Scope& outside) {
    const Declaration& label = *checker.region()->owner;
    const Override leaving(checker.scope, &outside);
    block.maps.generics = associate(checker, block.interface.generics, readArguments(checker, written.genericMap),
                                    label, written.label.range);
    InnerScope header(checker);
    for (const Object* generic : block.interface.generics) header->declared.add(generic->name, generic);
    if (block.guard) header->declared.add(block.guard->name, block.guard);
    block.maps.ports =
        associate(checker, block.interface.ports, readArguments(checker, written.portMap), label, written.label.range);
}

Concurrent* checkBlock(Checker& checker, const syntax::Block& written, const Label& label) {
    auto* block = checker.context.make<Block>();
    const Expr* guard = checkCondition(checker, written.guard);
    Scope* outside = checker.scope;
    const OpenRegion open(checker, RegionKind::Block, &label);
    block->interface = checkInterface(checker, written.generics, written.ports);
    if (guard) {
        Object* signal = declareObject(checker, {checker.context.names.intern("guard"), written.guard->range},
                                       ObjectClass::Signal, ObjectRole::Guard, checker.standard.boolean);
        signal->initial = guard;
        block->guard = signal;
    }
    checkBlockMaps(checker, written, *block, *outside);
    block->body = checkBody(checker, written.declarations, written.statements);
    return block;
}

// 9.7.
void requireStatic(Checker& checker, Staticness staticness, const syntax::Expression& written) {
    if (staticness == Staticness::None) checker.report(written.range, messages::notStatic);
}

Body checkGenerateBody(Checker& checker, const syntax::GenerateBody& written, const Label& label) {
    const OpenRegion open(checker, RegionKind::Generate, &label);
    return checkBody(checker, written.declarations, written.statements);
}

Concurrent* checkForGenerate(Checker& checker, const syntax::ForGenerate& written, const Label& label) {
    auto* generate = checker.context.make<Generate>();
    generate->range = checkDiscreteRange(checker, *written.discreteRange);
    requireStatic(checker, generate->range->staticness, *written.discreteRange);
    const Type* type = subtypeOf(checker, generate->range);
    const OpenRegion open(checker, RegionKind::Generate, &label);
    generate->parameter =
        declareObject(checker, written.parameter, ObjectClass::Constant, ObjectRole::GenerateParameter, type);
    generate->alternatives = checker.context.listOf(
        GenerateAlternative{.body = checkBody(checker, written.body.declarations, written.body.statements)});
    return generate;
}

Concurrent* checkIfGenerate(Checker& checker, const syntax::IfGenerate& written, const Label& label) {
    std::vector<GenerateAlternative> alternatives;
    for (const syntax::IfGenerateBranch& branch : written.branches) {
        const Expr* condition = checkCondition(checker, branch.condition);
        if (condition) requireStatic(checker, condition->staticness, *branch.condition);
        alternatives.push_back({branch.body.label.name, condition, {}, checkGenerateBody(checker, branch.body, label)});
    }
    auto* generate = checker.context.make<Generate>();
    generate->alternatives = checker.context.copy(alternatives);
    return generate;
}

Concurrent* checkCaseGenerate(Checker& checker, const syntax::CaseGenerate& written, const Label& label) {
    Selection selection(checker, *written.selector, false);
    requireStatic(checker, selection.selector()->staticness, *written.selector);
    std::vector<GenerateAlternative> alternatives;
    for (const syntax::CaseGenerateAlternative& each : written.alternatives)
        alternatives.push_back({each.body.label.name, nullptr,
                                selection.add(each.choices, &each == &written.alternatives.back()),
                                checkGenerateBody(checker, each.body, label)});
    auto* generate = checker.context.make<Generate>();
    generate->selector = selection.selector();
    generate->alternatives = checker.context.copy(alternatives);
    return generate;
}

// `label : name;` is a call or an instance, as the name says.
Concurrent* checkCallOrInstance(Checker& checker, const syntax::ProcedureCall& written, const Label* label) {
    if (!label || written.call->is<syntax::AppliedName>()) return checkEquivalentProcess(checker, written);
    const Declaration* named = checkNamed(checker, *written.call);
    if (!named) return nullptr;
    if (!named->is<Component>()) return checkEquivalentProcess(checker, written);
    if (written.isPostponed) checker.report(written.range, messages::postponedInstance);
    return checkInstance(checker, {.unitClass = syntax::UnitClass::Component, .unit = written.call}, *label);
}

// Null after some errors.
Concurrent* checkConcurrent(Checker& checker, const syntax::Statement& written, const Label* label) {
    switch (written.kind) {
    case Written::SignalAssignment:
    case Written::Assertion: return checkEquivalentProcess(checker, written);
    case Written::ProcedureCall: return checkCallOrInstance(checker, written.as<syntax::ProcedureCall>(), label);
    case Written::Process: return checkProcess(checker, written.as<syntax::Process>(), label);
    default: break;
    }
    // The rest always have a label, unless it clashed with another name.
    if (!label) return nullptr;
    switch (written.kind) {
    case Written::Block: return checkBlock(checker, written.as<syntax::Block>(), *label);
    case Written::Instance: return checkInstance(checker, written.as<syntax::Instance>().binding, *label);
    case Written::ForGenerate: return checkForGenerate(checker, written.as<syntax::ForGenerate>(), *label);
    case Written::IfGenerate: return checkIfGenerate(checker, written.as<syntax::IfGenerate>(), *label);
    default: return checkCaseGenerate(checker, written.as<syntax::CaseGenerate>(), *label);
    }
}

} // namespace

Body checkBody(Checker& checker, syntax::Declarations declarations, syntax::Statements statements) {
    declareLabels(checker, statements);
    checkDeclarations(checker, declarations);
    const auto checked = checker.context.makeArray<const Concurrent*>(statements.size());
    std::size_t count = 0;
    for (const syntax::Statement* written : statements) {
        if (checker.context.diagnostics.limitReached()) break;
        checker.clearScratch();
        Label* label = labelOf(checker, *written);
        Concurrent* statement = checkConcurrent(checker, *written, label);
        if (!statement) continue;
        if (checker.region()->kind == RegionKind::Entity && !statement->is<Process>())
            checker.report(written->range.begin, messages::entityStatement);
        statement->label = written->label.name;
        statement->location = written->range.begin;
        if (label) label->statement = statement;
        checked[count++] = statement;
    }
    return {checker.region(), checked.first(count)};
}

} // namespace vsim::frontend::analysis
