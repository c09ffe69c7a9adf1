#include "frontend/analysis/types/implicit.h"

#include "frontend/analysis/types/relations.h"

#include <algorithm>
#include <initializer_list>

namespace vsim::frontend::analysis {
namespace {

using enum Predefined;

struct Symbol {
    std::string_view designator;
    Predefined operation;
};

using Symbols = std::initializer_list<Symbol>;

class Declarer {
public:
    Declarer(Context& context, Scope& scope, const Type* type)
        : context_(context), standard_(context.standard), scope_(scope), type_(type) {}

    void declareAll() {
        if (type_->kind == TypeKind::File) return fileOperations();
        if (type_->kind == TypeKind::Protected) return;
        binary({{"\"=\"", Equal}, {"\"/=\"", NotEqual}}, type_, type_, standard_.boolean);
        if (type_->isScalar() || (type_->isVector() && type_->element->isDiscrete())) ordering();
        if (type_->isNumeric()) arithmetic();
        if (isLogical(type_)) logical();
        if (type_->isVector()) vectorOperations();
        if (type_->kind == TypeKind::Access)
            add({"deallocate", Deallocate}, {parameter("p", type_, ObjectClass::Variable, Mode::Inout)}, nullptr);
        if (context_.has2008()) operationsOf2008();
    }

private:
    bool isLogical(const Type* type) const { return type->base == standard_.bit || type->base == standard_.boolean; }

    Object* parameter(std::string_view name, const Type* type, ObjectClass objectClass = ObjectClass::Constant,
                      Mode mode = Mode::In) {
        auto* object = context_.make<Object>();
        object->name = context_.names.intern(name);
        object->role = ObjectRole::Parameter;
        object->objectClass = objectClass;
        object->mode = mode;
        object->type = type;
        return object;
    }

    List<Object> numbered(std::initializer_list<const Object*> parameters) {
        std::uint32_t index = 0;
        for (const Object* each : parameters) edit(*each).index = index++;
        return context_.copy(parameters);
    }

    void add(Symbols symbols, List<Object> parameters, const Type* result) {
        for (const Symbol& symbol : symbols) {
            auto* subprogram = context_.makeAt<Subprogram>(type_->location);
            subprogram->name = context_.names.intern(symbol.designator);
            subprogram->region = type_->region;
            subprogram->predefined = symbol.operation;
            subprogram->parameters = parameters;
            subprogram->result = result;
            scope_.declared.add(subprogram->name, subprogram);
        }
    }

    void add(Symbol symbol, std::initializer_list<const Object*> parameters, const Type* result) {
        add({symbol}, numbered(parameters), result);
    }

    void unary(Symbols symbols, const Type* result) { add(symbols, numbered({parameter("l", type_)}), result); }

    void binary(Symbols symbols, const Type* left, const Type* right, const Type* result) {
        add(symbols, numbered({parameter("l", left), parameter("r", right)}), result);
    }

    void ordering() {
        binary({{"\"<\"", Less}, {"\"<=\"", LessEqual}, {"\">\"", Greater}, {"\">=\"", GreaterEqual}}, type_, type_,
               standard_.boolean);
        if (context_.has2008()) binary({{"minimum", Minimum}, {"maximum", Maximum}}, type_, type_, type_);
    }

    void arithmetic() {
        constexpr Symbol times{"\"*\"", Multiply};
        constexpr Symbol over{"\"/\"", Divide};
        unary({{"\"+\"", Identity}, {"\"-\"", Negate}, {"\"abs\"", Abs}}, type_);
        binary({{"\"+\"", Add}, {"\"-\"", Subtract}}, type_, type_, type_);
        if (type_->kind == TypeKind::Integer || (type_->kind == TypeKind::Physical && context_.has2008()))
            binary({{"\"mod\"", Mod}, {"\"rem\"", Rem}}, type_, type_, type_);
        if (type_->kind == TypeKind::Physical) {
            for (const Type* factor : {standard_.integer, standard_.real}) {
                binary({times, over}, type_, factor, type_);
                binary({times}, factor, type_, type_);
            }
            return binary({over}, type_, type_, standard_.universalInteger);
        }
        binary({times, over}, type_, type_, type_);
        binary({{"\"**\"", Power}}, type_, standard_.integer, type_);
        if (type_ == standard_.universalReal) {
            binary({times, over}, type_, standard_.universalInteger, type_);
            binary({times}, standard_.universalInteger, type_, type_);
        }
    }

    void logicalPairs(const Type* left, const Type* right) {
        binary({{"\"and\"", And},
                {"\"or\"", Or},
                {"\"nand\"", Nand},
                {"\"nor\"", Nor},
                {"\"xor\"", Xor},
                {"\"xnor\"", Xnor}},
               left, right, type_);
    }

    void logical() {
        logicalPairs(type_, type_);
        unary({{"\"not\"", Not}}, type_);
    }

    void vectorOperations() {
        const Type* element = type_->element;
        for (const Type* left : {type_, element})
            for (const Type* right : {type_, element}) binary({{"\"&\"", Concatenate}}, left, right, type_);
        if (!isLogical(element)) return;
        logical();
        binary({{"\"sll\"", Sll},
                {"\"srl\"", Srl},
                {"\"sla\"", Sla},
                {"\"sra\"", Sra},
                {"\"rol\"", Rol},
                {"\"ror\"", Ror}},
               type_, standard_.integer, type_);
        if (!context_.has2008()) return;
        logicalPairs(type_, element);
        logicalPairs(element, type_);
        unary({{"\"and\"", ReduceAnd},
               {"\"or\"", ReduceOr},
               {"\"nand\"", ReduceNand},
               {"\"nor\"", ReduceNor},
               {"\"xor\"", ReduceXor},
               {"\"xnor\"", ReduceXnor}},
              element);
    }

    // IEEE 1076-2008, 5.3.2.4. CHARACTER has identifiers too, such as NUL, so its arrays have no to_string.
    [[nodiscard]] bool hasOnlyCharacters() const {
        return isStringType(context_, type_) &&
               std::ranges::all_of(type_->element->base->literals, [&](const EnumerationLiteral* literal) {
                   return context_.text(literal->name).starts_with('\'');
               });
    }

    void operationsOf2008() {
        const Type* scalar = type_->isVector() ? type_->element : type_;
        if (isMatchable(context_, scalar))
            binary({{"\"?=\"", MatchEqual}, {"\"?/=\"", MatchNotEqual}}, type_, type_, scalar->base);
        if (isMatchable(context_, type_))
            binary({{"\"?<\"", MatchLess},
                    {"\"?<=\"", MatchLessEqual},
                    {"\"?>\"", MatchGreater},
                    {"\"?>=\"", MatchGreaterEqual}},
                   type_, type_, type_);
        if (type_ == standard_.bit) unary({{"\"??\"", Condition}}, standard_.boolean);
        if (type_->isVector() && scalar->isScalar()) unary({{"minimum", Minimum}, {"maximum", Maximum}}, scalar);
        if (type_->isScalar() || hasOnlyCharacters())
            add({"to_string", ToString}, {parameter("value", type_)}, standard_.string);
    }

    void fileOperations() {
        const auto file = [&] { return parameter("f", type_, ObjectClass::File, Mode::None); };
        const auto out = [&](std::string_view name, const Type* type) {
            return parameter(name, type, ObjectClass::Variable, Mode::Out);
        };
        const auto name = [&] { return parameter("external_name", standard_.string); };
        const auto kind = [&] {
            Object* object = parameter("open_kind", standard_.fileOpenKind);
            object->initial = context_.literal(type_->location, standard_.fileOpenKind, 0);
            return object;
        };
        const Type* held = type_->element;
        add({"file_open", FileOpen}, {file(), name(), kind()}, nullptr);
        add({"file_open", FileOpenStatus}, {out("status", standard_.fileOpenStatus), file(), name(), kind()}, nullptr);
        add({"file_close", FileClose}, {file()}, nullptr);
        add({"read", Read}, {file(), out("value", held)}, nullptr);
        if (held->isUnconstrained())
            add({"read", ReadLength}, {file(), out("value", held), out("length", standard_.natural)}, nullptr);
        add({"write", Write}, {file(), parameter("value", held)}, nullptr);
        add({"endfile", EndFile}, {file()}, standard_.boolean);
        if (context_.has2008()) add({"flush", Flush}, {file()}, nullptr);
    }

    Context& context_;
    const StandardTypes& standard_;
    Scope& scope_;
    const Type* type_;
};

} // namespace

void declareImplicitOperations(Context& context, Scope& scope, const Type* type) {
    Declarer(context, scope, type->base).declareAll();
}

} // namespace vsim::frontend::analysis
