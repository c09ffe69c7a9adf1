#include "frontend/analysis/expressions/aggregates.h"

#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/expressions/names.h"
#include "frontend/analysis/statements/coverage.h"
#include "frontend/analysis/types/relations.h"
#include "frontend/analysis/types/subtypes.h"

#include <algorithm>

namespace vsim::frontend::analysis {
namespace {

bool isOthers(syntax::Choices choices) {
    return choices.size() == 1 && choices[0]->is<syntax::Others>();
}

class AggregateChecker {
public:
    AggregateChecker(Checker& checker, const Type* type, AggregateUse use)
        : checker_(checker), context_(checker.context), type_(type), use_(use) {}

    const Expr* record(const syntax::Aggregate& written) {
        const auto elements = context_.makeArray<Element>(type_->fields.size());
        std::size_t positional = 0;
        for (const syntax::ElementAssociation& association : written.elements) {
            std::vector<const Field*> fields;
            if (association.choices.empty()) {
                if (positional == elements.size())
                    return checker_.fail(association.value->range, messages::tooManyFields, type_, elements.size());
                fields.push_back(type_->fields[positional++]);
            } else if (!chooseFields(association.choices, &association == &written.elements.back(), elements, fields)) {
                return context_.invalid();
            }
            for (const Field* field : fields) {
                if (elements[field->index].value)
                    return checker_.fail(association.value->range, messages::fieldRepeated, *field);
                if (!sameType(field->type, fields[0]->type))
                    return checker_.fail(association.value->range, messages::fieldsDiffer, *fields[0], *field);
                elements[field->index].value = element(*read(checker_, *association.value), field->type);
            }
        }
        for (const Field* field : type_->fields)
            if (!elements[field->index].value) return checker_.fail(written.range, messages::fieldMissing, *field);
        return finish(written, elements, 0);
    }

    const Expr* array(const syntax::Aggregate& written, std::uint16_t dimension) {
        const auto elements = context_.makeArray<Element>(written.elements.size());
        const bool positional = written.elements[0].choices.empty();
        for (std::size_t i = 0; i < elements.size(); ++i) {
            const syntax::ElementAssociation& association = written.elements[i];
            if (association.choices.empty() != positional && !isOthers(association.choices))
                return checker_.fail(association.value->range, messages::mixedElements);
            elements[i].choices =
                checkChoices(checker_, association.choices, type_->indexes[dimension], i + 1 == elements.size());
            elements[i].value = dimension + 1U < type_->indexes.size()
                                    ? row(*association.value, dimension + 1)
                                    : arrayElement(*association.value, elements[i].choices);
        }
        checkIndexes(written, elements, dimension);
        if (dimension + 1U < type_->indexes.size()) checkRows(elements, dimension + 1);
        return finish(written, elements, dimension);
    }

private:
    const Expr* element(const Term& term, const Type* type) {
        return use_ == AggregateUse::Target ? resolve(checker_, term, type) : checkValue(checker_, term, type);
    }

    const Expr* arrayElement(const syntax::Expression& written, std::span<const Choice> choices) {
        const Term& term = *read(checker_, written);
        const bool isSlice = context_.has2008() && type_->isVector() && !costAs(checker_, term, type_->element) &&
                             costAs(checker_, term, type_);
        if (!isSlice) return element(term, type_->element);
        if (!std::ranges::all_of(choices, &Choice::range))
            return checker_.fail(written.range, messages::sliceNeedsRange);
        if (choices.size() != 1 || term.kind != Term::Kind::Aggregate) return element(term, type_->base);
        return element(term,
                       constrainArray(context_, type_->base, context_.listOf(choices[0].range), checker_.region()));
    }

    const Expr* row(const syntax::Expression& written, std::uint16_t dimension) {
        if (const auto* parenthesized = written.tryAs<syntax::Parenthesized>())
            return row(*parenthesized->operand, dimension);
        if (const auto* aggregate = written.tryAs<syntax::Aggregate>()) return array(*aggregate, dimension);
        if (written.is<syntax::StringLiteral>() && dimension + 1U == type_->indexes.size())
            return checkString(checker_, written.as<syntax::StringLiteral>(), type_);
        return checker_.fail(written.range, messages::notARow, dimension + 1, type_);
    }

    bool chooseFields(syntax::Choices choices, bool isLast, std::span<const Element> given,
                      std::vector<const Field*>& fields) {
        if (isLast && isOthers(choices)) {
            std::ranges::copy_if(type_->fields, std::back_inserter(fields),
                                 [&](const Field* field) { return !given[field->index].value; });
            if (fields.empty()) checker_.report(choices[0]->range, messages::othersEmpty);
            return !fields.empty();
        }
        for (const syntax::Expression* choice : choices) {
            const auto* name = choice->tryAs<syntax::SimpleName>();
            if (!name) {
                checker_.report(choice->range, messages::notAField);
                return false;
            }
            const Field* field = findAmong(checker_, type_->fields, name->name);
            if (!field) {
                checker_.report(choice->range, messages::noSuchField, type_, name->name);
                suggestAmong(context_, type_->fields, {name->name, name->range});
                return false;
            }
            fields.push_back(field);
        }
        return true;
    }

    // 7.3.2.2.
    void checkIndexes(const syntax::Aggregate& written, std::span<const Element> elements, std::uint16_t dimension) {
        const bool hasOthers = isOthers(written.elements.back().choices);
        if (hasOthers && type_->isUnconstrained())
            checker_.report(written.elements.back().choices[0]->range, messages::othersUnbounded);
        Coverage coverage(context_, type_->indexes[dimension]);
        for (const Element& each : elements) {
            for (const Choice& choice : each.choices) {
                coverage.add(choice);
                const bool isAlone = elements.size() == 1 && each.choices.size() == 1;
                if (!isAlone && choice.range && choice.range->bounds() && choice.range->bounds()->empty() &&
                    !context_.relaxed())
                    checker_.report(choice.range->location, messages::nullChoiceNotAlone);
                if (!isAlone && staticnessOf(choice) < (context_.relaxed() ? Staticness::Global : Staticness::Local))
                    checker_.report(choice.value ? choice.value->location : choice.range->location,
                                    messages::choiceNotAlone);
            }
        }
        coverage.checkScalars(written.range, hasOthers ? boundsOf(type_, dimension) : std::nullopt);
    }

    void checkRows(std::span<const Element> rows, std::size_t dimension) {
        constexpr std::int64_t unknown = -1;
        const auto bounds = boundsOf(type_, dimension);
        std::int64_t needed = bounds ? bounds->length() : unknown;
        for (const Element& each : rows) {
            const std::int64_t length = lengthOf(*each.value, dimension).value_or(needed);
            if (needed == unknown) needed = length;
            if (length != needed) checker_.report(each.value->location, messages::wrongLength, length, needed);
        }
    }

    const Expr* finish(const syntax::Aggregate& written, std::span<const Element> elements, std::uint16_t dimension) {
        // An aggregate is locally static only since VHDL-2008.
        const Staticness most = context_.has2008() ? Staticness::Local : Staticness::Global;
        auto* aggregate = context_.makeExpr<Aggregate>(written.range.begin, type_, std::min(type_->staticness, most));
        for (const Element& each : elements) {
            if (isWrong(each.value)) return each.value;
            aggregate->staticness = std::min(aggregate->staticness, each.value->staticness);
            for (const Choice& choice : each.choices)
                aggregate->staticness = std::min(aggregate->staticness, staticnessOf(choice));
        }
        aggregate->elements = elements;
        aggregate->dimension = dimension;
        return aggregate;
    }

    Checker& checker_;
    Context& context_;
    const Type* type_;
    AggregateUse use_;
};

} // namespace

const Expr* checkString(Checker& checker, const syntax::StringLiteral& written, const Type* type) {
    Context& context = checker.context;
    const auto literals = type->element->literals;
    const auto positions = context.makeArray<std::uint32_t>(written.value.size());
    // 7.3.1: before VHDL-2008 each character must be visible.
    std::array<bool, 256> seen{};
    for (std::size_t i = 0; i < positions.size(); ++i) {
        const char character = written.value[i];
        positions[i] = static_cast<unsigned char>(character);
        if (type->element->base == checker.standard.character) continue;
        const auto found = std::ranges::find_if(literals, [&](const EnumerationLiteral* literal) {
            const std::string_view text = context.text(literal->name);
            return text[0] == '\'' && text[1] == character;
        });
        if (found == literals.end())
            return checker.fail(written.range, messages::notALiteralOf, character, type->element);
        positions[i] = (*found)->position;
        if (context.has2008() || std::exchange(seen[static_cast<unsigned char>(character)], true)) continue;
        VisibleSet visible(checker.scratch());
        lookUp(*checker.scope, (*found)->name, visible);
        if (std::ranges::count(visible, *found, &Visible::declaration) == 0)
            return checker.fail(written.range, messages::literalNotVisible, character, type->element);
    }
    auto* string = context.makeExpr<StringLiteral>(written.range.begin, type, type->staticness);
    string->positions = positions;
    return string;
}

const Expr* checkAggregate(Checker& checker, const syntax::Aggregate& written, const Type* type, AggregateUse use) {
    AggregateChecker aggregate(checker, type, use);
    return type->isArray() ? aggregate.array(written, 0) : aggregate.record(written);
}

std::span<const Choice> checkChoices(Checker& checker, syntax::Choices written, const Type* type, bool isLast) {
    const auto choices = checker.context.makeArray<Choice>(written.size());
    if (isLast && isOthers(written)) return choices;
    for (std::size_t i = 0; i < choices.size(); ++i) {
        const Term& term = *read(checker, *written[i]);
        if (term.isRange())
            choices[i].range = checkDiscreteRange(checker, term, type);
        else
            choices[i].value = checkValue(checker, term, type->base);
    }
    return choices;
}

Staticness staticnessOf(const Choice& choice) {
    return choice.value ? choice.value->staticness : choice.range ? choice.range->staticness : Staticness::Local;
}

} // namespace vsim::frontend::analysis
