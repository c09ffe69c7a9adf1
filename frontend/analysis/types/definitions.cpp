#include "frontend/analysis/types/definitions.h"

#include "frontend/analysis/declarations/declarations.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/types/implicit.h"
#include "frontend/analysis/types/relations.h"
#include "frontend/analysis/types/subtypes.h"
#include "frontend/analysis/units/libraries.h"

#include <algorithm>
#include <array>
#include <limits>

namespace vsim::frontend::analysis {
namespace {

using Written = syntax::DeclarationKind;

constexpr Bounds bounds32{std::numeric_limits<std::int32_t>::min(), std::numeric_limits<std::int32_t>::max()};
constexpr Bounds bounds64{std::numeric_limits<std::int64_t>::min(), std::numeric_limits<std::int64_t>::max()};

struct StandardName {
    std::string_view name;
    const Type* StandardTypes::* member;
};

constexpr std::array<StandardName, 11> standardNames{{
    {"boolean", &StandardTypes::boolean},
    {"bit", &StandardTypes::bit},
    {"character", &StandardTypes::character},
    {"severity_level", &StandardTypes::severityLevel},
    {"integer", &StandardTypes::integer},
    {"real", &StandardTypes::real},
    {"time", &StandardTypes::time},
    {"string", &StandardTypes::string},
    {"bit_vector", &StandardTypes::bitVector},
    {"file_open_kind", &StandardTypes::fileOpenKind},
    {"file_open_status", &StandardTypes::fileOpenStatus},
}};

Type* makeBaseType(Checker& checker, TypeKind kind, Name name, Location location) {
    Type* type =
        checker.context.make(Type{.kind = kind, .name = name, .location = location, .region = checker.region()});
    type->base = type;
    return type;
}

const RangeExpr* widestRealRange(Context& context, const Type* type) {
    constexpr double largest = std::numeric_limits<double>::max();
    return makeRange(context, context.realLiteral(type->location, type, -largest), Direction::To,
                     context.realLiteral(type->location, type, largest));
}

// Fills in one type. Others may already point at it: it may have been incomplete, or set aside as a standard type.
class Definer {
public:
    Definer(Checker& checker, const syntax::TypeDeclaration& written)
        : checker_(checker), context_(checker.context), written_(written) {}

    void define() {
        findOrMakeType();
        const bool hidesItsName = written_.kind != Written::ProtectedType;
        const Override hiding(checker_.beingDeclared, {&written_.name, hidesItsName ? 1U : 0U});
        switch (written_.kind) {
        case Written::IncompleteType: return;
        case Written::EnumerationType: enumeration(written_.as<syntax::EnumerationType>()); break;
        case Written::RangeType: numeric(*written_.as<syntax::RangeType>().bounds, false); break;
        case Written::PhysicalType: physical(written_.as<syntax::PhysicalType>()); break;
        case Written::ArrayType: array(written_.as<syntax::ArrayType>()); break;
        case Written::RecordType: record(written_.as<syntax::RecordType>()); break;
        case Written::AccessType: access(written_.as<syntax::AccessType>()); break;
        case Written::FileType: file(written_.as<syntax::FileType>()); break;
        default: protectedType(written_.as<syntax::ProtectedType>()); break;
        }
        if (type_->kind == TypeKind::Incomplete) type_->kind = TypeKind::Error;
        if (type_->isError()) return;
        checker_.open->addElaborated(declaration_);
        declareImplicitOperations(context_, *checker_.scope, type_);
    }

private:
    void findOrMakeType() {
        const auto* entry = checker_.scope->declared.find(written_.name.name);
        const auto* earlier = entry ? entry->declaration->tryAs<TypeDeclaration>() : nullptr;
        if (earlier && earlier->type->kind == TypeKind::Incomplete && written_.kind != Written::IncompleteType) {
            declaration_ = earlier;
            type_ = &edit(*earlier->type);
            return;
        }
        const std::string_view name = checker_.builtIn ? context_.text(written_.name.name) : "";
        const auto* standard = std::ranges::find(standardNames, name, &StandardName::name);
        type_ = standard != standardNames.end() ? &edit(*(context_.standard.*standard->member))
                                                : makeBaseType(checker_, TypeKind::Incomplete, written_.name.name, {});
        type_->location = written_.name.range.begin;
        if (name == "std_ulogic") context_.standard.stdUlogic = type_;
        auto* declaration = checker_.makeNamed<TypeDeclaration>(written_.name);
        declaration->type = type_;
        checker_.declare(written_.name, declaration);
        declaration_ = declaration;
    }

    // The declared name then denotes a subtype of an anonymous base type.
    Type* splitOffBase() {
        Type* base = context_.make(*type_);
        base->base = base;
        type_->base = base;
        type_->parent = base;
        return base;
    }

    void enumeration(const syntax::EnumerationType& written) {
        type_->kind = TypeKind::Enumeration;
        const auto literals = context_.makeArray<const EnumerationLiteral*>(written.literals.size());
        for (std::uint32_t i = 0; i < literals.size(); ++i) {
            auto* literal = checker_.makeNamed<EnumerationLiteral>(written.literals[i]);
            literal->position = i;
            literal->type = type_;
            literals[i] = literal;
            checker_.declare(written.literals[i], literal);
        }
        type_->literals = literals;
        type_->range = makeRange(context_, type_->location, type_, {0, std::ssize(literals) - 1});
    }

    // 3.1.2: the bounds are locally static, and need not be of one type.
    const RangeExpr* definingRange(const syntax::Expression& written) {
        const auto* bounds = written.tryAs<syntax::ExplicitRange>();
        if (!bounds) return checkRange(checker_, *read(checker_, written), nullptr);
        const auto bound = [&](const syntax::Expression* each) {
            return resolveAlone(checker_, *read(checker_, *each), &Type::isAbstract);
        };
        const Expr* left = bound(bounds->left);
        return makeRange(context_, left, bounds->ascending ? Direction::To : Direction::Downto, bound(bounds->right));
    }

    void numeric(const syntax::Expression& written, bool isPhysical) {
        const RangeExpr* range = definingRange(written);
        if (range->type->isError()) return;
        const TypeKind kind = range->type->kind;
        if (range->staticness != Staticness::Local) {
            checker_.report(written.range, messages::typeBoundsNotStatic);
        } else if (!range->type->isAbstract() || range->right->type->kind != kind ||
                   (isPhysical && kind != TypeKind::Integer)) {
            checker_.report(written.range, messages::typeBoundsKind, isPhysical ? "" : " or two reals");
        } else {
            type_->kind = isPhysical ? TypeKind::Physical : kind;
            setRanges(*range);
        }
    }

    void setRanges(const RangeExpr& range) {
        Type* base = checker_.builtIn ? type_ : splitOffBase();
        if (const auto bounds = range.bounds()) {
            const bool narrow =
                type_->kind == TypeKind::Integer && bounds32.contains(bounds->left) && bounds32.contains(bounds->right);
            base->range = makeRange(context_, range.location, base, narrow ? bounds32 : bounds64);
            type_->range = makeRange(context_, range.location, base, *bounds);
        } else {
            const auto bound = [&](const Expr* each) {
                return context_.realLiteral(each->location, base, each->as<RealLiteral>().value);
            };
            base->range = widestRealRange(context_, base);
            type_->range = makeRange(context_, bound(range.left), range.direction, bound(range.right));
        }
    }

    void physical(const syntax::PhysicalType& written) {
        numeric(*written.bounds, true);
        std::vector<const PhysicalUnit*> units;
        const auto addUnit = [&](const syntax::Identifier& name, std::int64_t value) {
            auto* unit = checker_.makeNamed<PhysicalUnit>(name);
            unit->value = value;
            unit->type = type_->kind == TypeKind::Physical ? type_->base : context_.errorType();
            checker_.declare(name, unit);
            units.push_back(unit);
        };
        addUnit(written.primaryUnit, 1);
        for (const syntax::SecondaryUnit& secondary : written.secondaryUnits) {
            const auto* literal = secondary.value->tryAs<syntax::PhysicalLiteral>();
            if (literal && !literal->value->is<syntax::IntegerLiteral>())
                checker_.report(literal->range, messages::fractionalUnit);
            const auto* value = checkValue(checker_, secondary.value, units[0]->type)->tryAs<Literal>();
            addUnit(secondary.name, value ? value->value : 1);
        }
        edit(*type_->base).units = type_->units = context_.copy(units);
    }

    const Type* elementSubtype(const syntax::SubtypeIndication& written) {
        const Type* element = checkSubtype(checker_, written);
        if (element->isUnconstrained())
            return checker_
                .fail(written.range,
                      context_.has2008() ? messages::unconstrainedElements : messages::elementUnconstrained, element)
                ->type;
        if (element->kind == TypeKind::File || element->methods)
            return checker_.fail(written.range, messages::badElement)->type;
        type_->nesting = std::max<std::uint16_t>(type_->nesting, element->nesting + 1);
        if (type_->nesting > deepestType) return checker_.fail(written.range, messages::typeTooDeep, deepestType)->type;
        type_->staticness = std::min(type_->staticness, element->staticness);
        type_->holdsAccess = type_->holdsAccess || element->holdsAccess;
        return element;
    }

    void array(const syntax::ArrayType& written) {
        std::vector<const Type*> indexes;
        std::vector<const RangeExpr*> constraints;
        for (const syntax::Expression* index : written.indexes) {
            if (written.isConstrained) constraints.push_back(checkDiscreteRange(checker_, *index));
            indexes.push_back(written.isConstrained ? subtypeOf(checker_, constraints.back())
                                                    : checkTypeMark(checker_, *index));
            if (!indexes.back()->isDiscrete() && !indexes.back()->isError())
                checker_.report(index->range, messages::notDiscrete, indexes.back());
        }
        const Type* element = elementSubtype(*written.element);
        if (element->isError() || !std::ranges::all_of(indexes, &Type::isDiscrete)) return;
        type_->kind = TypeKind::Array;
        type_->indexes = context_.copy(indexes);
        type_->element = element;
        if (!written.isConstrained) return;
        splitOffBase();
        type_->constraints = context_.copy(constraints);
        for (const RangeExpr* range : constraints) type_->staticness = std::min(type_->staticness, range->staticness);
    }

    void record(const syntax::RecordType& written) {
        std::vector<const Field*> fields;
        const InnerScope names(checker_);
        for (const syntax::ElementDeclaration& element : written.elements) {
            const Type* type = nullptr;
            {
                // By habit a field does not hide a type or constant from the fields after it.
                const Override outside(checker_.scope, context_.relaxed() ? checker_.scope->parent : checker_.scope);
                type = elementSubtype(*element.subtype);
            }
            for (const syntax::Identifier& name : element.names) {
                auto* field = checker_.makeNamed<Field>(name);
                field->index = static_cast<std::uint32_t>(fields.size());
                field->type = type;
                checker_.declare(name, field);
                fields.push_back(field);
            }
        }
        if (std::ranges::any_of(fields, &Type::isError, &Field::type)) return;
        type_->kind = TypeKind::Record;
        type_->fields = context_.copy(fields);
    }

    void access(const syntax::AccessType& written) {
        const Type* designated = checkSubtype(checker_, *written.designated, true);
        if (designated->kind == TypeKind::File || designated->methods)
            checker_.report(written.designated->range, messages::badDesignated);
        if (designated->isError()) return;
        type_->kind = TypeKind::Access;
        type_->element = designated;
        type_->holdsAccess = true;
    }

    // 3.4.
    void file(const syntax::FileType& written) {
        const Type* held = checkTypeMark(checker_, *written.typeMark);
        if (!isPlainData(held) || held->kind == TypeKind::Incomplete)
            checker_.report(written.typeMark->range, messages::notPlainData, "a file's values", held);
        else if (held->indexes.size() > 1)
            checker_.report(written.typeMark->range, messages::fileOfMatrix);
        type_->kind = TypeKind::File;
        type_->element = held;
    }

    void protectedType(const syntax::ProtectedType& written) {
        type_->kind = TypeKind::Protected;
        checker_.libraries.awaited[declaration_] = &written;
        const OpenRegion open(checker_, RegionKind::Protected, declaration_);
        type_->methods = open.region;
        checkDeclarations(checker_, written.declarations);
    }

    // Later phases walk a type by recursion.
    static constexpr std::uint16_t deepestType = 256;

    Checker& checker_;
    Context& context_;
    const syntax::TypeDeclaration& written_;
    const TypeDeclaration* declaration_ = nullptr;
    Type* type_ = nullptr;
};

void checkProtectedBody(Checker& checker, const syntax::ProtectedBody& written) {
    VisibleSet found;
    lookUpWithin(*checker.scope, written.name.name, found);
    const auto* declaration = found.empty() ? nullptr : found[0].declaration->tryAs<TypeDeclaration>();
    if (!declaration || !checker.libraries.awaited.extract(declaration)) {
        checker.report(written.name.range, messages::noProtectedType, written.name.name);
        return;
    }
    const Region* methods = declaration->type->methods;
    const Region* enclosing = checker.region();
    InnerScope bridge(checker);
    bridge->borrowed = &checker.libraries.scopeOf(methods);
    const OpenRegion open(checker, RegionKind::ProtectedBody, declaration, methods);
    open.region->parent = enclosing;
    edit(*declaration->type).body = open.region;
    checkDeclarations(checker, written.declarations);
    checkCompleted(checker, *bridge->borrowed, written.name.range);
}

} // namespace

void checkTypeDeclaration(Checker& checker, const syntax::TypeDeclaration& written) {
    if (written.is<syntax::ProtectedBody>())
        checkProtectedBody(checker, written.as<syntax::ProtectedBody>());
    else
        Definer(checker, written).define();
}

void checkSubtypeDeclaration(Checker& checker, const syntax::SubtypeDeclaration& written) {
    const Override hiding(checker.beingDeclared, {&written.name, 1});
    auto* declaration = checker.makeNamed<TypeDeclaration>(written.name);
    const Type* indicated = checkSubtype(checker, *written.subtype);
    const bool isFresh = written.subtype->rangeConstraint || !written.subtype->indexConstraint.empty();
    Type* subtype = isFresh && !indicated->isError() ? &edit(*indicated)
                                                     : deriveSubtype(checker.context, indicated, checker.region());
    subtype->name = written.name.name;
    declaration->type = subtype;
    declaration->isSubtype = true;
    checker.declare(written.name, declaration);
    checker.open->addElaborated(declaration);
    if (!checker.builtIn) return;
    const std::string_view name = checker.context.text(subtype->name);
    if (name == "natural") checker.context.standard.natural = subtype;
    if (name == "std_logic") checker.context.standard.resolved = subtype->resolution;
}

void beginStandard(Checker& checker) {
    Context& context = checker.context;
    const auto make = [&](TypeKind kind, std::string_view name) {
        return makeBaseType(checker, kind, context.names.intern(name), {});
    };
    for (const StandardName& each : standardNames)
        context.standard.*each.member = make(TypeKind::Incomplete, each.name);
    Type* integer = make(TypeKind::Integer, "universal_integer");
    Type* real = make(TypeKind::Floating, "universal_real");
    integer->universal = real->universal = true;
    integer->range = makeRange(context, {}, integer, bounds64);
    real->range = widestRealRange(context, real);
    context.standard.universalInteger = integer;
    context.standard.universalReal = real;
    for (const Type* type : {integer, real}) declareImplicitOperations(context, *checker.scope, type);
}

void addCompanions(Checker& checker, const TypeDeclaration& declaration, NameMap& to) {
    const Type* base = declaration.type->base;
    if (!base->region || base->region->kind != RegionKind::Package || base->region == checker.region()) return;
    const auto isOfType = [&](const Object* parameter) { return parameter->type->base == base; };
    for (const NameMap::Entry& entry : checker.libraries.scopeOf(base->region).declared.entries()) {
        const Declaration& each = *entry.declaration;
        const bool isOperator = each.is<Subprogram>() && checker.context.text(each.name).starts_with('"');
        const bool belongs = each.is<PhysicalUnit>()         ? each.as<PhysicalUnit>().type == base
                             : each.is<EnumerationLiteral>() ? resultOf(each) == base
                                                             : (isImplicit(each) || isOperator) &&
                                                                   std::ranges::any_of(parametersOf(each), isOfType);
        const auto* present = to.find(entry.name);
        if (belongs && !(present && present->declaration == &each)) to.add(entry.name, &each);
    }
}

} // namespace vsim::frontend::analysis
