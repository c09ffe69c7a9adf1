#include "frontend/syntax/builder/productions.h"
#include "frontend/syntax/messages.h"

#include <algorithm>
#include <array>

namespace vsim::frontend::syntax {
namespace {

const Declaration* readObjectDeclaration(Reader& in) {
    auto* const object = in.make<ObjectDeclaration>();
    object->isShared = in.accept(TokenKind::Shared);
    readObject(in, *object);
    return object;
}

const Declaration* readFile(Reader& in) {
    auto* const file = in.make<FileDeclaration>();
    in.skip();
    file->names = in.designators();
    in.skip();
    file->subtype = in.node<SubtypeIndication>();
    file->openKind = in.expressionAfter(TokenKind::Open);
    if (in.accept(TokenKind::Is)) {
        if (in.at(TokenKind::In) || in.at(TokenKind::Out)) {
            file->mode = in.next().kind == TokenKind::In ? Mode::In : Mode::Out;
            const Standard standard = in.context().standard;
            if (standard != Standard::Vhdl87 && standard != Standard::Any)
                in.report(in.last().range, messages::oldFileDeclaration, file->mode == Mode::In ? "read" : "write");
        }
        file->logicalName = in.expression();
    }
    if (file->openKind != nullptr || file->logicalName == nullptr || file->names.size() > 1)
        in.require(Standard::Vhdl93, in.range(), "this form of file declaration");
    return file;
}

const Declaration* readSubtype(Reader& in) {
    auto* const declaration = in.make<SubtypeDeclaration>();
    in.skip();
    declaration->name = in.designator();
    in.skip();
    declaration->subtype = in.node<SubtypeIndication>();
    return declaration;
}

const Declaration* readAlias(Reader& in) {
    auto* const alias = in.make<AliasDeclaration>();
    in.skip();
    alias->designator = in.designator();
    if (in.accept(TokenKind::Colon))
        alias->subtype = in.node<SubtypeIndication>();
    else
        in.require(Standard::Vhdl93, in.range(), "an alias without a subtype");
    in.skip();
    alias->target = readDesignatingName(in);
    alias->signature = readSignature(in);
    if (!in.at(TokenKind::Semicolon)) in.report(alias->signature->range, messages::straySignature);
    return alias;
}

EntityClass readEntityClass(Reader& in) {
    using enum TokenKind;
    // In the order of EntityClass.
    static constexpr std::array words = {Entity, Architecture, Configuration, Procedure, Function, Package,
                                         Type,   Subtype,      Constant,      Signal,    Variable, Component,
                                         Label,  Literal,      Units,         Group,     File};
    const Entry& word = in.next();
    if (word.kind == Units || word.kind == File) in.require(Standard::Vhdl93, word.range, "this entity class");
    return static_cast<EntityClass>(std::ranges::find(words, word.kind) - words.begin());
}

const Declaration* readAttribute(Reader& in) {
    in.skip();
    const Identifier name = in.designator();
    if (in.next().kind == TokenKind::Colon) {
        auto* const declaration = in.make<AttributeDeclaration>();
        declaration->name = name;
        declaration->typeMark = in.typeMark();
        return declaration;
    }
    auto* const specification = in.make<AttributeSpecification>();
    specification->attribute = name;
    specification->selection = readSelection(in);
    if (specification->selection == Selection::Listed)
        specification->entities =
            in.separated(TokenKind::Comma, [&] { return EntityDesignator{in.designator(), readSignature(in)}; });
    in.skip();
    specification->entityClass = readEntityClass(in);
    specification->value = in.expressionAfter(TokenKind::Is);
    return specification;
}

const Declaration* readComponent(Reader& in) {
    auto* const component = in.make<ComponentDeclaration>();
    in.skip();
    component->name = in.designator();
    in.acceptSince93(TokenKind::Is, "'is' in a component declaration");
    component->generics = readInterfaceClause(in, TokenKind::Generic);
    component->ports = readInterfaceClause(in, TokenKind::Port);
    in.skip(2);
    if (in.at(TokenKind::Identifier)) in.require(Standard::Vhdl93, in.peek().range, "a component's name after 'end'");
    in.endName(component->name);
    return component;
}

void readSubprogramBody(Reader& in, Subprogram& subprogram, TokenKind word) {
    subprogram.hasBody = true;
    subprogram.declarations = in.nodes<Declaration>();
    in.skip();
    subprogram.statements = in.nodes<Statement>();
    in.skip();
    in.acceptSince93(word, "this word after 'end'");
    if (in.accept(TokenKind::Procedure) || in.accept(TokenKind::Function))
        in.report(in.last().range, messages::wrongEndWord, describe(in.last().kind));
    in.endName(subprogram.designator);
}

const Declaration* readSubprogram(Reader& in) {
    auto* const subprogram = in.make<Subprogram>();
    subprogram->isImpure = in.accept(TokenKind::Impure);
    in.accept(TokenKind::Pure);
    const TokenKind word = in.next().kind;
    if (word == TokenKind::Procedure && in.at(TokenKind::String))
        in.report(in.peek().range, messages::notAllowedIn, "an operator symbol", "the name of a procedure");
    subprogram->designator = in.designator();
    if (in.at(TokenKind::Generic) || (in.at(TokenKind::Is) && in.peek(1).kind == TokenKind::New)) {
        in.unsupported(subprogram->designator.range, "a subprogram with generics");
        return subprogram;
    }
    in.accept(TokenKind::Parameter);
    if (in.at(TokenKind::LeftParen)) subprogram->parameters = readInterfaceList(in, false);
    if (in.accept(TokenKind::Return)) {
        subprogram->returnType = in.typeMark();
        if (word == TokenKind::Procedure) in.report(subprogram->returnType->range, messages::procedureWithReturnType);
    } else if (word == TokenKind::Function) {
        in.report(in.peek().range, messages::missingReturnType);
    }
    if (!in.accept(TokenKind::Is)) return subprogram;
    if (in.at(TokenKind::New))
        in.report(in.peek().range, messages::expected, "a declaration or 'begin'", "'new'");
    else
        readSubprogramBody(in, *subprogram, word);
    return subprogram;
}

const Declaration* readConfigurationSpecification(Reader& in) {
    auto* const specification = in.make<ConfigurationSpecification>();
    in.skip();
    specification->instances = readComponentSpecification(in);
    readUseAndBinding(in, specification->binding);
    if (in.at(TokenKind::End)) in.require(Standard::Vhdl2008, in.peek().range, "'end for' after a specification");
    return specification;
}

const Declaration* readDisconnection(Reader& in) {
    auto* const specification = in.make<DisconnectionSpecification>();
    in.skip();
    specification->selection = readSelection(in);
    if (specification->selection == Selection::Listed) specification->signals = in.expressions();
    in.skip();
    specification->typeMark = in.typeMark();
    specification->after = in.expressionAfter(TokenKind::After);
    return specification;
}

const Declaration* readGroup(Reader& in) {
    in.skip();
    const Identifier name = in.designator();
    if (in.next().kind == TokenKind::Is) {
        auto* const groupTemplate = in.make<GroupTemplate>();
        groupTemplate->name = name;
        in.skip();
        groupTemplate->entries = in.separated(TokenKind::Comma, [&] {
            const EntityClassEntry entry{readEntityClass(in), in.accept(TokenKind::Box)};
            if (entry.repeats && in.at(TokenKind::Comma))
                in.report(in.last().range, messages::notAllowedIn, "'<>'", "an entry that is not the last");
            return entry;
        });
        return groupTemplate;
    }
    auto* const group = in.make<GroupDeclaration>();
    group->name = name;
    group->groupTemplate = in.expression();
    in.skip();
    group->constituents = in.expressions();
    return group;
}

template <class Clause>
const Declaration* readSelectedNames(Reader& in, std::string_view example) {
    auto* const clause = in.make<Clause>();
    in.skip();
    clause->names = in.expressions();
    for (const Expression* const name : clause->names)
        if (!name->is<SelectedName>() && !name->is<AllName>()) in.report(name->range, messages::notSelected, example);
    return clause;
}

const Declaration* readLibraryClause(Reader& in) {
    auto* const clause = in.make<LibraryClause>();
    in.skip();
    clause->names = in.designators();
    return clause;
}

const Declaration* readNestedPackage(Reader& in) {
    in.unsupported(in.peek().range, "a package within another unit");
    return in.make<UseClause>();
}

} // namespace

const Declaration* readDeclaration(Reader& in) {
    switch (in.peek().kind) {
    case TokenKind::Constant:
    case TokenKind::Signal:
    case TokenKind::Variable:
    case TokenKind::Shared: return readObjectDeclaration(in);
    case TokenKind::File: return readFile(in);
    case TokenKind::Type: return readTypeDeclaration(in);
    case TokenKind::Subtype: return readSubtype(in);
    case TokenKind::Alias: return readAlias(in);
    case TokenKind::Attribute: return readAttribute(in);
    case TokenKind::Component: return readComponent(in);
    case TokenKind::For: return readConfigurationSpecification(in);
    case TokenKind::Disconnect: return readDisconnection(in);
    case TokenKind::Group: return readGroup(in);
    case TokenKind::Use: return readSelectedNames<UseClause>(in, "work.types.all");
    case TokenKind::Context: return readSelectedNames<ContextReference>(in, "work.common");
    case TokenKind::Library: return readLibraryClause(in);
    case TokenKind::Package: return readNestedPackage(in);
    default: return readSubprogram(in);
    }
}

} // namespace vsim::frontend::syntax
