#include "frontend/syntax/builder/reader.h"

#include "frontend/syntax/messages.h"

namespace vsim::frontend::syntax {

const Expression* Reader::typeMark(const Expression* name) {
    if (!name->is<SimpleName>() && !name->is<SelectedName>() && !name->is<AttributeName>())
        report(name->range, messages::notTypeMark);
    return name;
}

Identifier Reader::quotedDesignator(const Entry& token) {
    const std::string_view spelling = text(token.range);
    if (token.kind == TokenKind::Character) return {context_.names.intern(spelling), token.range};
    const Name name = context_.names.identifier('"' + std::string(spelling.substr(1, spelling.size() - 2)) + '"');
    for (const Operator op :
         {Operator::Xnor, Operator::Sll, Operator::Srl, Operator::Sla, Operator::Sra, Operator::Rol, Operator::Ror})
        if (symbolOf(op) == context_.names.text(name)) require(Standard::Vhdl93, token.range, spelling);
    if (spelling[1] == '?') require(Standard::Vhdl2008, token.range, spelling);
    for (unsigned op = 0; op < operatorCount; ++op)
        if (symbolOf(static_cast<Operator>(op)) == context_.names.text(name)) return {name, token.range};
    report(token.range, messages::notAnOperator, spelling);
    return {name, token.range};
}

void Reader::endName(const Identifier& name) {
    if (!at(TokenKind::Identifier) && !at(TokenKind::String)) return;
    const Identifier repeated = designator();
    if (repeated.name == name.name) return;
    if (!name) return report(repeated.range, messages::endNameWithoutLabel);
    const std::string quoted = '\'' + std::string(text(name.range)) + '\'';
    report(repeated.range, messages::wrongEndName, quoted);
    report(name.range, messages::beginsHere, quoted);
}

bool Reader::acceptSince93(TokenKind word, std::string_view form) {
    if (!accept(word)) return false;
    require(Standard::Vhdl93, last().range, form);
    return true;
}

bool Reader::require(Standard since, Range where, std::string_view form) {
    if (context_.standard < since) report(where, messages::newerForm, form, numberOf(since));
    return context_.standard >= since;
}

void Reader::unsupported(Range where, std::string_view form) {
    if (require(Standard::Vhdl2008, where, form)) report(where, messages::unsupported, form);
}

} // namespace vsim::frontend::syntax
