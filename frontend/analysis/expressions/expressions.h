// Checks expressions, ranges and type marks where statements and declarations have them.
#pragma once

#include "frontend/analysis/expressions/term.h"

namespace vsim::frontend::analysis {

// An expression whose value is read. Null gives null.
const Expr* checkValue(Checker& checker, const syntax::Expression* written, const Type* type);
const Expr* checkValue(Checker& checker, const Term& term, const Type* type);
// A boolean, or in VHDL-2008 whatever `??` makes one of. Null gives null.
const Expr* checkCondition(Checker& checker, const syntax::Expression* written);
// A sensitivity list.
List<Expr> checkSignalNames(Checker& checker, syntax::List<const syntax::Expression*> written);
// A time that is static and not negative.
const Expr* checkStaticTime(Checker& checker, const syntax::Expression& written);

// Reports the reading of an object whose mode forbids it (4.3.2).
const Expr* checkReadable(Checker& checker, const Expr* expr);
// Reports a name that may not be updated as an object of this class, and returns false.
bool checkUpdatable(Checker& checker, const Expr& name, ObjectClass objectClass, Range where);
// Reports a locally static value that does not belong to a locally static subtype, and returns false.
bool checkFits(Checker& checker, const Expr& value, const Type* subtype, Severity severity = Severity::Error);
// Whether it is arithmetic on literals that overflows or divides by zero.
bool failsToEvaluate(const Expr& value);

// Of an array value, if analysis knows it.
std::optional<std::int64_t> lengthOf(const Expr& value, std::size_t dimension);
// The class of the object that a name denotes, if it denotes one.
std::optional<ObjectClass> classOf(const Expr& name);
// The object of a name, seen through aliases. Null if there is none.
const Object* underlyingObject(const Expr& name);
bool isStaticName(const Expr& name, Staticness atLeast = Staticness::Global);

const Type* checkTypeMark(Checker& checker, const syntax::Expression& written);
// Null after an error.
const Declaration* checkNamed(Checker& checker, const syntax::Expression& written);
const Declaration* checkNamed(Checker& checker, const syntax::Identifier& identifier);

} // namespace vsim::frontend::analysis
