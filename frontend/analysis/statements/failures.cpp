#include "frontend/analysis/statements/failures.h"

#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/types/relations.h"

#include <algorithm>

namespace vsim::frontend::analysis {
namespace {

// The lowest and the highest index that an aggregate names, if analysis knows them all and there is no `others`.
std::optional<Bounds> namedBounds(const Aggregate& aggregate) {
    std::optional<Bounds> all;
    for (const Element& element : aggregate.elements) {
        for (const Choice& choice : element.choices) {
            std::optional<Bounds> own = choice.range ? choice.range->bounds() : std::nullopt;
            if (choice.value && choice.value->is<Literal>())
                own = Bounds{choice.value->as<Literal>().value, choice.value->as<Literal>().value};
            if (!own || own->empty()) return std::nullopt;
            all = Bounds{std::min(own->low(), all.value_or(*own).low()),
                         std::max(own->high(), all.value_or(*own).high())};
        }
    }
    return all;
}

bool isLiteral(const Expr* expr, bool value) {
    return expr && expr->is<Literal>() && (expr->as<Literal>().value != 0) == value;
}

class FailureFinder {
public:
    explicit FailureFinder(Checker& checker) : checker_(checker), context_(checker.context), work_(checker.scratch()) {}

    void statements(List<Statement> list, bool certain) {
        for (const Statement* each : list) {
            statement(*each, certain);
            if (each->is<Wait>() && !each->as<Wait>().timeout) certain = false;
        }
    }

    // `subtype` is what the value must belong to, if anything.
    void value(const Expr* root, const Type* subtype, bool certain) {
        certain_ = certain;
        add(root, subtype);
        while (!work_.empty()) {
            const Use use = work_.back();
            work_.pop_back();
            certain_ = use.certain;
            if (!use.subtype || checkFits(checker_, *use.value, use.subtype, severity())) parts(*use.value);
        }
    }

private:
    struct Use {
        const Expr* value;
        const Type* subtype;
        bool certain;
    };

    Severity severity() const { return certain_ && !context_.relaxed() ? Severity::Error : Severity::Warning; }

    template <class... Arguments>
    void report(Location where, const Message& message, const Arguments&... arguments) {
        checker_.report(where, {severity(), message.format}, arguments...);
    }

    void add(const Expr* expr, const Type* subtype = nullptr) {
        if (expr && !isWrong(expr)) work_.push_back({expr, subtype, certain_});
    }

    void statement(const Statement& each, bool certain) {
        if (const auto* variable = each.tryAs<VariableAssignment>()) {
            assignment(*variable->target, variable->value, certain);
        } else if (const auto* signal = each.tryAs<SignalAssignment>()) {
            for (const WaveformElement& element : signal->waveform) assignment(*signal->target, element.value, certain);
        } else if (const auto* assertion = each.tryAs<Assertion>()) {
            value(assertion->condition, nullptr, certain);
        } else if (const auto* call = each.tryAs<CallStatement>()) {
            value(call->call, nullptr, certain);
        } else if (const auto* exit = each.tryAs<Return>(); exit && checker_.subprogram) {
            value(exit->value, checker_.subprogram->result, certain);
        } else if (const auto* conditional = each.tryAs<If>()) {
            for (const Branch& branch : conditional->branches) {
                value(branch.condition, nullptr, certain && &branch == conditional->branches.data());
                if (!isLiteral(branch.condition, false)) statements(branch.statements, false);
                if (isLiteral(branch.condition, true)) break;
            }
        } else if (const auto* selection = each.tryAs<Case>(); selection && !selection->selector->is<Literal>()) {
            value(selection->selector, nullptr, certain);
            for (const Alternative& alternative : selection->alternatives) statements(alternative.statements, false);
        } else if (const auto* loop = each.tryAs<Loop>()) {
            const bool isEmpty = loop->range && loop->range->bounds() && loop->range->bounds()->empty();
            if (!isLiteral(loop->condition, false) && !isEmpty) statements(loop->statements, false);
        }
    }

    void assignment(const Expr& target, const Expr* source, bool certain) {
        if (!source || isWrong(source) || isWrong(&target)) return;
        value(source, target.type, certain);
        if (!target.is<Aggregate>()) return value(&target, nullptr, certain);
        if (!target.type->isArray()) return;
        certain_ = certain;
        const auto needed = lengthOf(target, 0);
        if (const auto length = lengthOf(*source, 0); needed && length && needed != length)
            report(source->location, messages::wrongLength, *length, *needed);
    }

    void parts(const Expr& expr) {
        switch (expr.kind) {
        case ExprKind::Indexed: indexes(expr.as<Indexed>()); break;
        case ExprKind::Slice: slice(expr.as<Slice>()); break;
        case ExprKind::Operation: return operation(expr.as<Operation>());
        case ExprKind::Conversion: return add(expr.as<Conversion>().operand, expr.type);
        case ExprKind::Qualified: return add(expr.as<Qualified>().operand, expr.type);
        case ExprKind::Allocator: return add(expr.as<Allocator>().initial);
        case ExprKind::Aggregate: return aggregate(expr.as<Aggregate>());
        case ExprKind::StringLiteral: return string(expr.as<StringLiteral>());
        case ExprKind::Attribute: return attribute(expr.as<Attribute>());
        case ExprKind::Call:
            for (const Association& each : expr.as<Call>().arguments)
                if (!each.part && !each.toFormal && !each.toActual) add(each.actual, each.formal->type);
            return;
        default: break;
        }
        add(prefixOf(expr));
    }

    void checkIndex(Location where, std::int64_t index, const Type* type, std::optional<Bounds> bounds) {
        if (bounds && !bounds->contains(index))
            report(where, messages::indexOutside, context_.image(type, index), context_.image(type, *bounds));
    }

    void checkIndexes(Location where, Bounds indexes, const Type* type, std::optional<Bounds> bounds) {
        if (bounds && !indexes.empty())
            checkIndex(where, bounds->contains(indexes.left) ? indexes.right : indexes.left, type, bounds);
    }

    void indexes(const Indexed& name) {
        for (std::size_t i = 0; i < name.indexes.size(); ++i) {
            if (const auto* index = name.indexes[i]->tryAs<Literal>())
                checkIndex(index->location, index->value, index->type, boundsOf(name.prefix->type, i));
            else
                add(name.indexes[i]);
        }
    }

    void slice(const Slice& name) {
        if (const auto bounds = name.range->bounds())
            checkIndexes(name.range->location, *bounds, name.range->type, boundsOf(name.prefix->type, 0));
    }

    void operation(const Operation& expr) {
        if (failsToEvaluate(expr)) return report(expr.location, messages::cannotEvaluate);
        const bool isLogical = expr.op >= Predefined::And && expr.op <= Predefined::Xnor;
        if (isLogical && expr.left->type->isArray() && expr.right->type->isArray()) {
            const auto left = lengthOf(*expr.left, 0);
            if (const auto right = lengthOf(*expr.right, 0); left && right && left != right)
                report(expr.right->location, messages::wrongLength, *right, *left);
        }
        add(expr.left);
        // The left operand may settle the result.
        if (isLogical && expr.type->isScalar()) certain_ = false;
        add(expr.right);
    }

    // Such an attribute of a literal is always folded, unless it fails.
    void attribute(const Attribute& expr) {
        const bool isStep = expr.attribute >= AttributeKind::Val && expr.attribute <= AttributeKind::RightOf;
        if (isStep && expr.argument->is<Literal>() && expr.type == expr.prefix->type)
            report(expr.location, messages::noSuchValue, expr.type);
        add(expr.argument);
    }

    // 7.3.2.2: positional elements take their indexes from the context, or else from the index subtype.
    void checkRoom(const Expr& array, std::size_t dimension, std::int64_t count) {
        const auto bounds =
            array.type->isUnconstrained() ? boundsOf(array.type->indexes[dimension]) : boundsOf(array.type, dimension);
        if (bounds && count > bounds->length()) report(array.location, messages::noRoom, count, bounds->length());
    }

    void string(const StringLiteral& expr) {
        checkRoom(expr, expr.type->indexes.size() - 1, std::ssize(expr.positions));
        const Type* element = expr.type->element;
        const auto bounds = boundsOf(element);
        if (!bounds) return;
        const auto stray =
            std::ranges::find_if(expr.positions, [&](std::uint32_t each) { return !bounds->contains(each); });
        if (stray != expr.positions.end())
            report(expr.location, messages::valueOutside, context_.image(element, *stray),
                   context_.image(element, *bounds));
    }

    void aggregate(const Aggregate& expr) {
        const Type* type = expr.type;
        if (!type->isArray()) {
            for (const Field* field : type->fields) add(expr.elements[field->index].value, field->type);
            return;
        }
        const bool holdsRows = expr.dimension + 1U < type->indexes.size();
        const auto whole = boundsOf(type, expr.dimension);
        const auto named = namedBounds(expr);
        std::int64_t positional = 0;
        for (const Element& element : expr.elements) {
            if (element.choices.empty() && !expr.isSlice(element)) ++positional;
            // The value of a choice that may be null is perhaps never evaluated.
            const Override chosen(certain_, certain_ && (element.choices.empty() || named));
            add(element.value, holdsRows || expr.isSlice(element) ? nullptr : type->element);
        }
        checkRoom(expr, expr.dimension, positional);
        if (!named) return;
        const Type* index = type->indexes[expr.dimension];
        if (whole && named->length() != whole->length())
            report(expr.location, messages::wrongLength, named->length(), whole->length());
        else if (!context_.relaxed())
            checkIndexes(expr.location, *named, index, boundsOf(index));
    }

    Checker& checker_;
    Context& context_;
    // Whether nothing can keep the value in hand from being evaluated.
    bool certain_ = false;
    std::pmr::vector<Use> work_;
};

} // namespace

bool isWithinGenerate(const Checker& checker) {
    const Region* region = checker.region();
    while (region && region->kind != RegionKind::Generate) region = region->parent;
    return region != nullptr;
}

Severity severityInDeclaration(const Checker& checker) {
    const bool mayBeUnused = checker.subprogram || isWithinGenerate(checker);
    return mayBeUnused && checker.context.relaxed() ? Severity::Warning : Severity::Error;
}

void checkFailures(Checker& checker, List<Statement> statements) {
    if (!isWithinGenerate(checker)) FailureFinder(checker).statements(statements, checker.subprogram == nullptr);
}

void checkFailures(Checker& checker, const Expr& value) {
    if (!isWithinGenerate(checker)) FailureFinder(checker).value(&value, nullptr, true);
}

} // namespace vsim::frontend::analysis
