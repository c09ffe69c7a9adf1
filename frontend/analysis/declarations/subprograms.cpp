// Subprogram declarations and bodies (IEEE 1076-1993, 2.1 to 2.3).
#include "frontend/analysis/declarations/declarations.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/statements/failures.h"
#include "frontend/analysis/statements/sequential.h"
#include "frontend/analysis/units/libraries.h"
#include "frontend/syntax/tree/conformance.h"

#include <algorithm>

namespace vsim::frontend::analysis {
namespace {

std::string_view withoutQuotes(std::string_view designator) {
    return designator.starts_with('"') ? designator.substr(1, designator.size() - 2) : designator;
}

// 2.3.1.
void checkOperator(Checker& checker, const Subprogram& subprogram, Range where) {
    const std::string_view designator = checker.context.text(subprogram.name);
    if (!designator.starts_with('"')) return;
    const auto isAmong = [&](std::initializer_list<std::string_view> symbols) {
        return std::ranges::count(symbols, withoutQuotes(designator)) != 0;
    };
    const bool onlyUnary = isAmong({"abs", "not", "??"});
    const bool alsoUnary =
        isAmong({"+", "-"}) || (checker.context.has2008() && isAmong({"and", "or", "nand", "nor", "xor", "xnor"}));
    const std::size_t count = subprogram.parameters.size();
    if (!subprogram.isFunction())
        checker.report(where, messages::operatorProcedure);
    else if (count == 1 ? !onlyUnary && !alsoUnary : count != 2 || onlyUnary)
        checker.report(where, messages::operandCount, designator,
                       onlyUnary   ? "one operand"
                       : alsoUnary ? "one or two operands"
                                   : "two operands");
}

std::string_view keyOf(Checker& checker, const Subprogram& subprogram) {
    Context& context = checker.context;
    const auto spelling = [&](const Type* type) {
        const std::string_view name = context.text(type->base->name);
        return name == "std_logic_vector" ? "std_ulogic_vector" : name;
    };
    std::string key = fmt::format("{}.{}(", context.text(checker.region()->owner->name),
                                  withoutQuotes(context.text(subprogram.name)));
    for (const Object* parameter : subprogram.parameters)
        key.append(parameter->index == 0 ? "" : ",").append(spelling(parameter->type));
    key += ')';
    if (subprogram.result) key.append(":").append(spelling(subprogram.result));
    return context.text(context.names.intern(key));
}

Subprogram* checkSpecification(Checker& checker, const syntax::Subprogram& written) {
    auto* subprogram = checker.makeNamed<Subprogram>(written.designator);
    subprogram->pure = !written.isImpure;
    const InnerScope parameters(checker);
    subprogram->parameters =
        checkInterfaceList(checker, written.parameters, ObjectRole::Parameter, written.returnType != nullptr);
    if (written.returnType) {
        subprogram->result = checkTypeMark(checker, *written.returnType);
        if (subprogram->result->kind == TypeKind::File || subprogram->result->methods)
            checker.report(written.returnType->range, messages::badResult);
        if (subprogram->result->kind == TypeKind::Incomplete)
            checker.report(written.returnType->range, messages::incompleteUse, subprogram->result);
    }
    checkOperator(checker, *subprogram, written.designator.range);
    if (checker.builtIn) subprogram->builtinKey = keyOf(checker, *subprogram);
    return subprogram;
}

// Where habits are allowed, a body may spell its parameters differently as long as they mean the same.
bool meansTheSame(const Subprogram& a, const Subprogram& b) {
    return std::ranges::equal(a.parameters, b.parameters, [](const Object* x, const Object* y) {
        return x->name == y->name && x->objectClass == y->objectClass && x->mode == y->mode &&
               x->type->isUnconstrained() == y->type->isUnconstrained();
    });
}

// The declaration that a body belongs to, if there is one.
Subprogram* findDeclaration(Checker& checker, const Subprogram& body, const syntax::Subprogram& written) {
    VisibleSet found;
    lookUpWithin(*checker.scope, body.name, found);
    for (const Visible& each : found) {
        const auto* earlier = each.declaration->tryAs<Subprogram>();
        if (!earlier || !sameProfile(*earlier, body) ||
            (checker.context.relaxed() && differInResolution(*earlier, body)))
            continue;
        const auto text = checker.libraries.awaited.extract(earlier);
        if (!text) continue;
        if (!conforms(text.mapped()->as<syntax::Subprogram>(), written) &&
            !(checker.context.relaxed() && meansTheSame(*earlier, body))) {
            checker.report(written.designator.range, messages::notConforming, *earlier).noteDeclaration(*earlier);
            edit(*earlier).parameters = body.parameters;
        }
        return &edit(*earlier);
    }
    return nullptr;
}

} // namespace

void checkSubprogram(Checker& checker, const syntax::Subprogram& written) {
    Subprogram* subprogram = checkSpecification(checker, written);
    if (Subprogram* earlier = written.hasBody ? findDeclaration(checker, *subprogram, written) : nullptr)
        subprogram = earlier;
    else
        checker.declare(written.designator, subprogram);
    if (written.hasBody)
        checker.open->addElaborated(subprogram);
    else if (!checker.builtIn)
        checker.libraries.awaited[subprogram] = &written;

    OpenRegion open(checker, RegionKind::Subprogram, subprogram);
    subprogram->body = open.region;
    for (const Object* parameter : subprogram->parameters) open.addObject(&edit(*parameter));
    if (!written.hasBody) return;
    for (const Object* parameter : subprogram->parameters) checker.scope->declared.add(parameter->name, parameter);
    const Override within(checker.subprogram, subprogram);
    subprogram->hasBody = true;
    declareLabels(checker, written.statements);
    checkDeclarations(checker, written.declarations);
    subprogram->statements = checkStatements(checker, written.statements);
    checkFailures(checker, subprogram->statements);
}

} // namespace vsim::frontend::analysis
