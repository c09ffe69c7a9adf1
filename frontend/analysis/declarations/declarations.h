// Checks declarative parts and interface lists (IEEE 1076-1993, chapters 2 to 5).
#pragma once

#include "frontend/analysis/checker.h"

namespace vsim::frontend::analysis {

// The declarations of the open region.
void checkDeclarations(Checker& checker, syntax::Declarations written);
// Reports the subprograms, deferred constants and protected types of a scope that are left without their other half.
void checkCompleted(Checker& checker, const Scope& scope, Range where);

// Makes the objects visible in the current scope. Unless they are parameters, it adds them to the open region too.
List<Object> checkInterfaceList(Checker& checker, syntax::InterfaceList list, ObjectRole role, bool ofFunction = false);
Interface checkInterface(Checker& checker, syntax::InterfaceList generics, syntax::InterfaceList ports);

// An object of the open region, visible if it has a name.
Object* declareObject(Checker& checker, const syntax::Identifier& name, ObjectClass objectClass, ObjectRole role,
                      const Type* type);

// One function for each kind of declaration.
void checkObject(Checker& checker, const syntax::ObjectDeclaration& written);
void checkFile(Checker& checker, const syntax::FileDeclaration& written);
void checkAlias(Checker& checker, const syntax::AliasDeclaration& written);
void checkSubprogram(Checker& checker, const syntax::Subprogram& written);
void checkAttributeSpecification(Checker& checker, const syntax::AttributeSpecification& written);
// Reports new declarations that an earlier attribute specification for `others` or `all` has missed (5.1).
void checkAttributesOpen(Checker& checker, std::span<const NameMap::Entry> declared);
void checkDisconnection(Checker& checker, const syntax::DisconnectionSpecification& written);
void checkGroup(Checker& checker, const syntax::GroupDeclaration& written);

} // namespace vsim::frontend::analysis
