#include "frontend/analysis/statements/selection.h"

#include "frontend/analysis/expressions/aggregates.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/expressions/fold.h"
#include "frontend/analysis/types/relations.h"

namespace vsim::frontend::analysis {
namespace {

const Expr* checkSelector(Checker& checker, const syntax::Expression& written, bool matching) {
    Context& context = checker.context;
    const Expr* selector = checkReadable(checker, resolveAlone(checker, *read(checker, written), &Type::isDiscrete));
    const Type* type = selector->type;
    if (type->isError()) return selector;
    if (matching && !isMatchable(context, type->isVector() ? type->element : type))
        return checker.fail(written.range, messages::matchingSelector, type);
    if (type == checker.standard.universalInteger)
        return makeConversion(context, selector->location, checker.standard.integer, selector);
    if (type->isDiscrete()) return selector;
    if (!isStringType(context, type)) return checker.fail(written.range, messages::selectorType, type);
    if (!context.has2008() && (!boundsOf(type, 0) || !boundsOf(type->element)))
        return checker.fail(written.range, messages::selectorBounds);
    return selector;
}

} // namespace

Selection::Selection(Checker& checker, const syntax::Expression& selector, bool matching)
    : checker_(checker), where_(selector.range), matching_(matching),
      selector_(checkSelector(checker, selector, matching)), coverage_(checker.context, selector_->type) {}

std::span<const Choice> Selection::add(syntax::Choices written, bool isLast) {
    const Type* type = selector_->type;
    if (type->isError()) return {};
    const auto choices = checkChoices(checker_, written, type, isLast);
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (staticnessOf(choices[i]) < (checker_.context.relaxed() ? Staticness::Global : Staticness::Local))
            checker_.report(written[i]->range, messages::notLocallyStatic);
        else if (choices[i].value && type->isScalar() && !choices[i].value->is<Literal>())
            checkFits(checker_, *choices[i].value, type->base);
        coverage_.add(choices[i]);
    }
    if (!isLast) return choices;
    if (type->isArray()) {
        coverage_.checkVectors(where_, matching_);
    } else if (!matching_) {
        // Only since VHDL-2008 does a function's result subtype limit what must be covered.
        const bool byBase =
            !boundsOf(type) || (selector_->is<Call>() && (!checker_.context.has2008() || choices[0].isOthers()));
        coverage_.checkScalars(where_, boundsOf(byBase ? type->base : type));
    }
    return choices;
}

} // namespace vsim::frontend::analysis
