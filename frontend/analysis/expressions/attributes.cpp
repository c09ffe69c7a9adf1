#include "frontend/analysis/expressions/attributes.h"

#include "frontend/analysis/expressions/calls.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/expressions/names.h"
#include "frontend/analysis/expressions/suffixes.h"
#include "frontend/analysis/types/relations.h"
#include "frontend/analysis/types/subtypes.h"
#include "frontend/analysis/units/libraries.h"

#include <algorithm>
#include <array>
#include <utility>

namespace vsim::frontend::analysis {
namespace {

using Kind = Term::Kind;
using enum AttributeKind;

// In the order of AttributeKind.
constexpr std::array<std::string_view, 27> attributeNames{
    "left",        "right",      "low",     "high",          "ascending", "length",       "image",
    "value",       "pos",        "val",     "succ",          "pred",      "leftof",       "rightof",
    "delayed",     "stable",     "quiet",   "transaction",   "event",     "active",       "last_event",
    "last_active", "last_value", "driving", "driving_value", "path_name", "instance_name"};
static_assert(attributeNames.size() == static_cast<std::size_t>(InstanceName) + 1);

constexpr std::array<std::string_view, 8> attributesSince93{
    "ascending", "image", "value", "driving", "driving_value", "simple_name", "path_name", "instance_name"};

class AttributeReader {
public:
    AttributeReader(Checker& checker, const syntax::AttributeName& written, const syntax::AppliedName* applied)
        : checker_(checker), context_(checker.context), standard_(checker.standard), written_(written),
          applied_(applied), whole_(applied ? static_cast<const syntax::Expression&>(*applied) : written),
          at_(written.range.begin), name_(context_.text(written.attribute.name)) {}

    Term* readAll() {
        Term* term = readName();
        return applied_ && !term->isWrong() ? applyArguments(checker_, *term, *applied_) : term;
    }

private:
    Term* readName() {
        const Override asPrefix(checker_.attributePrefix, written_.prefix);
        prefix_ = read(checker_, *written_.prefix);
        if (prefix_->isWrong()) return wrong();
        named_ = prefix_->declaration;
        if (written_.signature) named_ = pickBySignature(checker_, prefix_->overloads, *written_.signature);
        if (written_.signature && !named_) return wrong();
        if (!named_ && !prefix_->overloads.empty()) named_ = prefix_->overloads[0].declaration;
        if (!written_.signature && !context_.relaxed() && isOverloaded() && userAttributeValue())
            return wrongTerm(checker_, *written_.prefix, messages::overloadedPrefix, named_->name);

        if (const Object* value = userAttributeValue())
            return makeTerm(checker_, folded(context_, referTo(context_, *value, at_)), written_);
        if (context_.revision == Standard::Vhdl87 && std::ranges::count(attributesSince93, name_) != 0)
            return wrongTerm(checker_, written_, messages::attributeSince93, name_);
        if (name_ == "range" || name_ == "reverse_range") return readRange();
        if (name_ == "base" || (context_.has2008() && (name_ == "subtype" || name_ == "element"))) return readType();
        if (name_ == "simple_name") return makeTerm(checker_, simpleName(), written_);
        const auto* found = std::ranges::find(attributeNames, name_);
        if (found == attributeNames.end()) return reportUnknown();
        kind_ = static_cast<AttributeKind>(found - attributeNames.begin());
        return makeTerm(checker_,
                        kind_ <= Length         ? bound()
                        : kind_ <= RightOf      ? function()
                        : kind_ <= DrivingValue ? ofSignal()
                                                : pathName(),
                        whole_);
    }

    Term* wrong() { return makeTerm(checker_, Kind::Wrong, written_); }

    const Expr* failPrefix(std::string_view needed) {
        return checker_.fail(written_.prefix->range, messages::attributePrefix, name_, needed,
                             describe(checker_, *prefix_));
    }

    // The one argument, which the attribute then uses up. Null if there is none.
    const syntax::Expression* takeArgument() {
        const syntax::AppliedName* applied = std::exchange(applied_, nullptr);
        if (!applied) return nullptr;
        if (applied->arguments.size() != 1 || applied->arguments[0].formal)
            checker_.report(applied->range, messages::attributeArguments, name_);
        return applied->arguments[0].actual;
    }

    Attribute* make(const Type* type, const Expr* prefix, Staticness staticness) {
        auto* attribute = context_.makeExpr<Attribute>(at_, type, staticness);
        attribute->attribute = kind_;
        attribute->prefix = prefix;
        return attribute;
    }

    bool isOverloaded() const {
        return std::ranges::any_of(prefix_->overloads, [&](const Visible& each) {
            return each.declaration->is<Subprogram>() && !sameProfile(*each.declaration, *named_);
        });
    }

    const Object* userAttributeValue() {
        const auto& values = checker_.libraries.attributeValues;
        const Declaration* named = named_;
        if (named && named->is<Object>() && named->as<Object>().role == ObjectRole::Alias)
            if (const auto* whole = named->as<Object>().initial->tryAs<ObjectRef>()) named = whole->object;
        const auto found = values.find({named, written_.attribute.name});
        return found == values.end() ? nullptr : found->second;
    }

    Term* reportUnknown() {
        VisibleSet found(checker_.scratch());
        lookUp(*checker_.scope, written_.attribute.name, found);
        if (!found.empty() && found[0].declaration->is<UserAttribute>())
            return wrongTerm(checker_, written_, messages::attributeUnspecified, name_,
                             named_ ? context_.describe(*named_) : describe(checker_, *prefix_));
        checker_.report(written_.attribute.range, messages::unknownAttribute, name_);
        NearestName nearest(name_);
        for (const std::string_view name : attributeNames) nearest.consider(name);
        suggest(context_, nearest, written_.attribute.range);
        return wrong();
    }

    // A TypeName, or a value with any access value dereferenced.
    const Expr* typeOrValue() {
        if (prefix_->kind == Kind::TypeMark) return typeName(context_, prefix_->type, at_);
        const Expr* value = resolveAlone(checker_, *prefix_);
        return isWrong(value) ? value : dereferenced(checker_, value);
    }

    // Counted from 0. Reports what is wrong with the prefix or the argument.
    std::optional<std::uint16_t> dimensionOf(const Expr* array) {
        if (isWrong(array)) return std::nullopt;
        if (!array->type->isArray() || (array->is<TypeName>() && array->type->isUnconstrained())) {
            failPrefix("an array or a constrained array subtype");
            return std::nullopt;
        }
        const syntax::Expression* argument = takeArgument();
        if (!argument) return 0;
        const Expr* number = resolveAlone(checker_, *read(checker_, *argument));
        const auto* literal = number->tryAs<Literal>();
        const auto count = std::ssize(array->type->indexes);
        if (literal && literal->type->kind == TypeKind::Integer && literal->value >= 1 && literal->value <= count)
            return literal->value - 1;
        if (!isWrong(number)) checker_.report(argument->range, messages::badDimension, count);
        return std::nullopt;
    }

    Term* readRange() {
        const Expr* array = typeOrValue();
        const bool isScalarType = array->is<TypeName>() && array->type->isScalar() && context_.has2008();
        const auto dimension = isScalarType ? 0 : dimensionOf(array);
        if (!dimension) return wrong();
        Term* term = makeTerm(checker_, Kind::Range, whole_);
        term->range = rangeOf(context_, array, *dimension, name_ != "range");
        return term;
    }

    Term* readType() {
        const Type* type = nullptr;
        if (name_ == "base") {
            if (prefix_->kind != Kind::TypeMark) return makeTerm(checker_, failPrefix("a type"), written_);
            if (!isPrefixOfAttribute_) return wrongTerm(checker_, written_, messages::baseAlone);
            type = prefix_->type->base;
        } else {
            const Expr* value = typeOrValue();
            if (isWrong(value)) return wrong();
            if (name_ == "element" && !value->type->isArray())
                return makeTerm(checker_, failPrefix("an array"), written_);
            type = name_ == "element" ? value->type->element : subtypeOf(checker_, value);
        }
        Term* term = makeTerm(checker_, Kind::TypeMark, written_);
        term->type = type;
        return term;
    }

    const Expr* simpleName() {
        if (!named_) return failPrefix("the name of a declaration");
        std::string_view text = context_.text(named_->name);
        if (text.starts_with('"')) text = text.substr(1, text.size() - 2);
        std::vector<std::uint32_t> positions;
        for (const char character : text) positions.push_back(static_cast<unsigned char>(character));
        auto* string = context_.makeExpr<StringLiteral>(at_, standard_.string, Staticness::Local);
        string->positions = context_.copy(positions);
        return string;
    }

    const Expr* pathName() {
        if (!named_) return failPrefix("the name of a declaration");
        Attribute* attribute = make(standard_.string, nullptr, Staticness::Global);
        attribute->named = named_;
        return attribute;
    }

    const Expr* bound() {
        const Expr* prefix = typeOrValue();
        const bool isScalarType =
            prefix->is<TypeName>() && prefix->type->isScalar() && (kind_ != Length || context_.has2008());
        const auto dimension = isScalarType ? 0 : dimensionOf(prefix);
        if (!dimension) return context_.invalid();
        const RangeExpr* range = rangeOf(context_, prefix, *dimension, false);
        const Type* type = kind_ == Length      ? standard_.universalInteger
                           : kind_ == Ascending ? standard_.boolean
                                                : range->type;
        if (range->of) {
            Attribute* attribute = make(type, prefix, range->staticness);
            attribute->dimension = *dimension;
            return attribute;
        }
        const bool ascending = range->direction == Direction::To;
        if (kind_ == Ascending) return context_.literal(at_, type, ascending ? 1 : 0);
        if (kind_ == Length)
            return range->bounds() ? context_.literal(at_, type, range->bounds()->length())
                                   : failPrefix("a discrete type");
        const Expr* end =
            kind_ == Left || (kind_ == Low && ascending) || (kind_ == High && !ascending) ? range->left : range->right;
        if (const auto* real = end->tryAs<RealLiteral>()) return context_.realLiteral(at_, type, real->value);
        return end->is<Literal>() ? context_.literal(at_, type, end->as<Literal>().value) : end;
    }

    const Expr* functionArgument(const syntax::Expression& written, const Type* type) {
        if (kind_ != Val) return checkValue(checker_, &written, kind_ == Value ? standard_.string : type->base);
        const Expr* position =
            checkReadable(checker_, resolveAlone(checker_, *read(checker_, written), &Type::isAbstract));
        if (isWrong(position) || position->type->kind == TypeKind::Integer) return position;
        return checker_.fail(written.range, messages::notAnInteger, position->type);
    }

    std::optional<std::int64_t> foldFunction(const Type* type, std::int64_t value) const {
        const auto bounds = boundsOf(type);
        if (!bounds || kind_ == Image || !bounds->contains(value)) return std::nullopt;
        if (kind_ == Pos || kind_ == Val) return value;
        const bool up = kind_ == Succ || (kind_ != Pred && (kind_ == RightOf) == (bounds->direction == Direction::To));
        if (value == (up ? bounds->high() : bounds->low())) return std::nullopt;
        return up ? value + 1 : value - 1;
    }

    const Expr* function() {
        const Type* type = prefix_->kind == Kind::TypeMark ? prefix_->type : nullptr;
        if (!type || !type->isScalar()) return failPrefix("a scalar type");
        if (kind_ >= Pos && type->kind == TypeKind::Floating) return failPrefix("a discrete or physical type");
        const syntax::Expression* written = takeArgument();
        if (!written) return checker_.fail(written_.range, messages::attributeArguments, name_);
        const Expr* argument = functionArgument(*written, type);
        if (isWrong(argument)) return argument;
        const Type* result = kind_ == Image ? standard_.string : kind_ == Pos ? standard_.universalInteger : type->base;
        if (const auto* literal = argument->tryAs<Literal>())
            if (const auto value = foldFunction(kind_ == Pos ? type->base : type, literal->value))
                return context_.literal(at_, result, *value);
        Attribute* attribute =
            make(result, typeName(context_, type, at_), std::min(type->staticness, argument->staticness));
        attribute->argument = argument;
        return attribute;
    }

    const Type* typeOfSignalAttribute(const Type* signal) const {
        switch (kind_) {
        case Delayed:
        case LastValue:
        case DrivingValue: return signal;
        case Transaction: return standard_.bit;
        case LastEvent:
        case LastActive: return standard_.time;
        default: return standard_.boolean;
        }
    }

    const Expr* ofSignal() {
        const Expr* signal = prefix_->built();
        if (!signal || !isSignalName(*signal)) return failPrefix("a signal");
        const Object* object = underlyingObject(*signal);
        if (kind_ < Driving)
            checkReadable(checker_, signal);
        else if (!checker_.process && !checker_.subprogram)
            return checker_.fail(written_.range, messages::drivingOutsideProcess, name_);
        else if (!checkUpdatable(checker_, *signal, ObjectClass::Signal, written_.prefix->range))
            return context_.invalid();
        if (!isStaticName(*signal) && (isImplicitSignal(kind_) || !context_.relaxed()))
            return checker_.fail(written_.prefix->range, messages::nameNotStatic);
        // 2.1.1.2.
        if (isImplicitSignal(kind_) && object && object->role == ObjectRole::Parameter)
            return checker_.fail(written_.range, messages::implicitSignalOfParameter, name_);
        Attribute* attribute = make(typeOfSignalAttribute(signal->type), signal, Staticness::None);
        if (const syntax::Expression* delay = kind_ <= Quiet ? takeArgument() : nullptr)
            attribute->argument = checkStaticTime(checker_, *delay);
        return attribute;
    }

    Checker& checker_;
    Context& context_;
    const StandardTypes& standard_;
    const syntax::AttributeName& written_;
    const syntax::AppliedName* applied_;
    const syntax::Expression& whole_;
    const Location at_;
    const std::string_view name_;
    const bool isPrefixOfAttribute_ = checker_.attributePrefix == &written_;
    const Term* prefix_ = nullptr;
    const Declaration* named_ = nullptr;
    AttributeKind kind_{};
};

} // namespace

Term* readAttribute(Checker& checker, const syntax::AttributeName& written, const syntax::AppliedName* applied) {
    return AttributeReader(checker, written, applied).readAll();
}

} // namespace vsim::frontend::analysis
