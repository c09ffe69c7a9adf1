// Every diagnostic of analysis.
#pragma once

#include "frontend/diagnostics/message.h"

namespace vsim::frontend::analysis::messages {

// On declarations.
inline constexpr Message aliasDesignator{Severity::Error, "only an alias of {} can have this name"};
inline constexpr Message declaredAfterAll{Severity::Error,
                                          "{} cannot follow a specification of {} for 'others' or 'all' of its class"};
inline constexpr Message foreignClass{Severity::Error, "only an architecture or a subprogram can be foreign"};
inline constexpr Message notPlainData{Severity::Error,
                                      "{} cannot be of type {}, which is or holds an access, file or protected type"};
inline constexpr Message misplacedDeclaration{Severity::Error, "{} cannot stand in {}"};
inline constexpr Message neverCompleted{Severity::Error, "{} is never completed in this declarative part"};
inline constexpr Message deferredWithoutValue{Severity::Error, "deferred {} is given no value"};
inline constexpr Message bodyMissing{Severity::Error, "{} has no body"};
inline constexpr Message fileTypeMismatch{Severity::Error, "a file, and nothing else, is of a file type"};
inline constexpr Message guardedUnresolved{Severity::Error,
                                           "only a signal of a resolved subtype can be a bus or a register"};
inline constexpr Message noInitialValue{Severity::Error, "an object of type {} cannot have an initial value"};
inline constexpr Message notConforming{Severity::Error, "this does not repeat the declaration of {}"};
inline constexpr Message interfaceClass{Severity::Error, "a {} must be a {}"};
inline constexpr Message interfaceMode{Severity::Error, "{} cannot have mode {} here"};
inline constexpr Message functionVariable{Severity::Error, "a function's parameter cannot be a variable"};
inline constexpr Message busParameter{Severity::Error, "a parameter cannot be a bus"};
inline constexpr Message defaultNotAllowed{Severity::Error, "{} of this class and mode cannot have a default"};
inline constexpr Message aliasOfValue{Severity::Error,
                                      "an alias must name an object or another declaration, but this is only a value"};
inline constexpr Message aliasOfMatrix{Severity::Error,
                                       "before VHDL-2008 an alias cannot have a subtype of several dimensions"};
inline constexpr Message signatureMisplaced{Severity::Error,
                                            "only a subprogram or an enumeration literal has a signature"};
inline constexpr Message objectUnconstrained{Severity::Error, "a {} needs bounds, but {} is unconstrained"};
inline constexpr Message constantWithoutValue{Severity::Error,
                                              "a constant needs a value, except in a package declaration"};
inline constexpr Message sharedUnprotected{Severity::Error,
                                           "in VHDL-2008 a shared variable must be of a protected type"};
inline constexpr Message fileInPureFunction{Severity::Error, "pure {} may not declare a file"};
inline constexpr Message aliasSubtypeMisplaced{Severity::Error, "only an alias of an object has a subtype"};
inline constexpr Message signatureMissing{Severity::Error,
                                          "an alias of a subprogram or an enumeration literal needs a signature"};
inline constexpr Message cannotAlias{Severity::Error, "{} cannot have an alias"};
inline constexpr Message notDeclaredHere{
    Severity::Error, "'{}' is not declared in this declarative part, so it cannot be given an attribute here"};
inline constexpr Message attributeOfPart{Severity::Error, "a part of an object cannot be given an attribute"};
inline constexpr Message wrongEntityClass{Severity::Error, "{} is not of the class that is named here"};
inline constexpr Message notGuardedSignal{Severity::Error,
                                          "a guarded signal, which is a bus or a register, is needed here"};
inline constexpr Message disconnectionElsewhere{Severity::Error, "{} is not declared in this declarative part"};
inline constexpr Message disconnectionType{Severity::Error, "this signal is not of type {}"};
inline constexpr Message notAnAttribute{Severity::Error, "{} is not an attribute"};
inline constexpr Message attributeClosed{Severity::Error,
                                         "a specification for 'others' or 'all' must be the last of {} for its class"};
inline constexpr Message notLocallyStatic{
    Severity::Error, "this value must be locally static: known without generics, signals, variables or calls"};
inline constexpr Message attributeRepeated{Severity::Error, "{} already has {}"};
inline constexpr Message otherSpecification{Severity::Note, "the other specification is here"};
inline constexpr Message disconnectionRepeated{Severity::Error, "{} already has a disconnection specification"};
inline constexpr Message notAGroupTemplate{Severity::Error, "{} is not a group template"};
inline constexpr Message groupSize{Severity::Error, "the number of constituents does not fit {}"};
inline constexpr Message operatorProcedure{Severity::Error, "only a function can be an operator"};
inline constexpr Message operandCount{Severity::Error, "operator {} takes {}"};
inline constexpr Message badResult{Severity::Error, "a function cannot return a file or a protected type"};

// On expressions.
inline constexpr Message attributeSince93{Severity::Error, "'{} needs VHDL-93 or later"};
inline constexpr Message unitNotVisible{
    Severity::Note,
    "the unit is named 'work.{0}'; to instantiate an entity, declare a component or write 'entity work.{0}'"};
inline constexpr Message conversionOfSignal{Severity::Error,
                                            "the parameter of a conversion function must be a constant, not a signal"};
inline constexpr Message conversionAsPrefix{
    Severity::Error, "a type conversion is no name, so nothing can follow it; give its value a name first"};
inline constexpr Message namedOperand{Severity::Error, "the operands of a predefined operator have no names"};
inline constexpr Message indexOutside{Severity::Error, "the index {} is outside the range {}"};
inline constexpr Message noRoom{Severity::Error, "this value has {} elements, but its range holds only {}"};
inline constexpr Message noSuchValue{Severity::Error, "type {} has no such value"};
inline constexpr Message partRepeated{Severity::Error, "this part of {} is already associated"};
inline constexpr Message otherAssociation{Severity::Note, "the other association is here"};
inline constexpr Message partsApart{Severity::Error, "the parts of {} must follow each other in the list"};
inline constexpr Message literalNotVisible{Severity::Error, "the literal '{}' of type {} is not visible here"};
inline constexpr Message overloadedPrefix{Severity::Error,
                                          "'{}' is overloaded, so it needs a signature before an attribute"};
inline constexpr Message deferredTooEarly{Severity::Error,
                                          "deferred {} cannot be used before the package body gives its value"};
inline constexpr Message convertWith{Severity::Note, "to convert it, write {}"};
inline constexpr Message singleQuotes{Severity::Note, "a value of type {} stands in single quotes, as in '1'"};
inline constexpr Message doubleQuotes{Severity::Note,
                                      "a vector stands in double quotes; to fill one, write (others => {})"};
inline constexpr Message logicValues{Severity::Note,
                                     "the values are 'U', 'X', '0', '1', 'Z', 'W', 'L', 'H' and '-', in upper case"};
inline constexpr Message vectorIsNoNumber{
    Severity::Note, "a {} is no number: write unsigned(...) or signed(...), which ieee.numeric_std declares"};
inline constexpr Message moreCandidates{Severity::Note, "and {} more"};
inline constexpr Message missingLibraryAndUse{Severity::Note,
                                              "{0} declares it; add 'library {1}; use {0}.all;' before this unit"};
inline constexpr Message tooManyFields{Severity::Error, "record type {} has only {} fields"};
inline constexpr Message fieldRepeated{Severity::Error, "{} is given twice"};
inline constexpr Message fieldsDiffer{Severity::Error,
                                      "{} and {} are of different types, so they cannot share a value"};
inline constexpr Message fieldMissing{Severity::Error, "the aggregate gives no value for {}"};
inline constexpr Message mixedElements{Severity::Error, "an array aggregate may not mix positional and named elements"};
inline constexpr Message sliceNeedsRange{
    Severity::Error,
    "an array that stands for several elements of an aggregate needs a range as its choice, or no choice"};
inline constexpr Message notARow{Severity::Error, "an aggregate for dimension {} of type {} is needed here"};
inline constexpr Message othersEmpty{Severity::Error, "no field is left for 'others'"};
inline constexpr Message notAField{Severity::Error, "the name of a field is needed here"};
inline constexpr Message othersUnbounded{
    Severity::Error,
    "'others' needs bounds, and its context gives none; qualify the aggregate with a constrained subtype"};
inline constexpr Message choiceNotAlone{Severity::Error,
                                        "a choice that is not locally static must be the only one of its aggregate"};
inline constexpr Message notALiteralOf{Severity::Error, "'{}' is not a value of type {}"};
inline constexpr Message openPart{Severity::Error, "only a whole formal without a conversion may be open"};
inline constexpr Message conversionOneWay{Severity::Error,
                                          "{} has mode inout, so it needs a conversion back to type {} too"};
inline constexpr Message partNotStatic{Severity::Error, "a part of a formal must have a locally static name"};
inline constexpr Message conversionIntoOutput{Severity::Error,
                                              "{} has mode {}, so a conversion belongs on its side of the arrow"};
inline constexpr Message conversionOfInput{
    Severity::Error, "{} is only read, so a conversion belongs on the actual's side of the arrow"};
inline constexpr Message notAConversion{Severity::Error, "a conversion must be a type, or a function of one parameter"};
inline constexpr Message portNeedsSignal{Severity::Error, "{} has mode {}, so its actual must be a signal"};
inline constexpr Message portExpression{
    Severity::Error, "before VHDL-2008 the actual of a port must be a signal or, since VHDL-93, a static value"};
inline constexpr Message modesClash{Severity::Error, "{} of mode {} cannot be connected to {} of mode {}"};
inline constexpr Message actualClass{Severity::Error, "the actual of {} must be a {}"};
inline constexpr Message signalParameterConverted{Severity::Error, "a signal parameter cannot have a conversion"};
inline constexpr Message notAFormal{Severity::Error, "the name of a formal is needed here"};
inline constexpr Message noSuchFormal{Severity::Error, "{} has no formal '{}' for this list"};
inline constexpr Message fieldAssociation{Severity::Error, "{} of {} is not associated"};
inline constexpr Message tooManyActuals{Severity::Error, "{} takes only {} here, but {} are given"};
inline constexpr Message formalRepeated{Severity::Error, "{} is associated more than once"};
inline constexpr Message formalMissing{Severity::Error, "{} of {} needs an actual"};
inline constexpr Message attributePrefix{Severity::Error, "'{} needs {} before it, but this is {}"};
inline constexpr Message attributeArguments{Severity::Error, "'{} takes one argument, without a name"};
inline constexpr Message attributeUnspecified{Severity::Error, "no specification gives attribute '{}' to {}"};
inline constexpr Message unknownAttribute{Severity::Error, "there is no attribute '{}'"};
inline constexpr Message badDimension{Severity::Error, "the dimension must be a locally static integer from 1 to {}"};
inline constexpr Message baseAlone{Severity::Error, "'base may only stand before another attribute"};
inline constexpr Message notAnInteger{Severity::Error, "an integer is needed here, but this is of type {}"};
inline constexpr Message drivingOutsideProcess{Severity::Error, "'{} may only stand in a process or a subprogram"};
inline constexpr Message implicitSignalOfParameter{Severity::Error, "'{} cannot be read of a signal parameter"};
inline constexpr Message noOperator{Severity::Error, "no visible operator {} takes {}"};
inline constexpr Message functionCallsWait{Severity::Error, "a function may not call {}, which waits"};
inline constexpr Message sensitiveProcessCallsWait{Severity::Error,
                                                   "a process with a sensitivity list may not call {}, which waits"};
inline constexpr Message impureCall{Severity::Error, "pure {} may not call impure {}"};
inline constexpr Message candidate{Severity::Note, "candidate: {} [{}]"};
inline constexpr Message noOverload{Severity::Error, "no visible {} takes {}"};
inline constexpr Message notAProcedure{Severity::Error, "a procedure is needed here, but this is {}"};
inline constexpr Message noSuchSignature{Severity::Error,
                                         "no subprogram or enumeration literal of this name has this signature"};
inline constexpr Message notASignal{Severity::Error, "the name of a signal is needed here"};
inline constexpr Message nameNotStatic{Severity::Error,
                                       "this name must be static: its indexes may not depend on signals or variables"};
inline constexpr Message notStatic{Severity::Error,
                                   "this value must be static: it may not depend on signals or variables"};
inline constexpr Message negativeTime{Severity::Error, "this time may not be negative"};
inline constexpr Message cannotRead{Severity::Error, "{} has mode {}, so it cannot be read"};
inline constexpr Message notAnObject{Severity::Error, "the name of a {} is needed here"};
inline constexpr Message wrongClass{Severity::Error, "a {} is needed here, but this is {}"};
inline constexpr Message implicitSignalUpdated{Severity::Error, "an implicit signal cannot be assigned"};
inline constexpr Message cannotUpdate{Severity::Error, "{} has mode {}, so it cannot be assigned"};
inline constexpr Message valueOutside{Severity::Error, "{} is outside the range {}"};
inline constexpr Message wrongLength{Severity::Error, "this value has {} elements, but {} are needed"};
inline constexpr Message notAType{Severity::Error, "a type is needed here, but this is {}"};
inline constexpr Message notAName{Severity::Error, "the name of a declaration is needed here"};
inline constexpr Message impureReference{Severity::Error, "pure {} may not refer to {}, which is declared outside it"};
inline constexpr Message useClausesConflict{
    Severity::Error, "use clauses make more than one '{}' visible, so none is; name its package too"};
inline constexpr Message unknownCharacter{Severity::Error, "no visible type has the literal {}"};
inline constexpr Message undeclared{Severity::Error, "'{}' is not declared"};
inline constexpr Message missingUse{Severity::Note, "{0} declares it; add 'use {0}.all;'"};
inline constexpr Message missingLibrary{Severity::Note, "add 'library {};' before this unit"};
inline constexpr Message didYouMean{Severity::Note, "did you mean '{}'?"};
inline constexpr Message usedInOwnDeclaration{Severity::Error, "'{}' cannot be used before its declaration ends"};
inline constexpr Message notEnclosing{Severity::Error,
                                      "{} does not enclose this place, so its declarations cannot be named here"};
inline constexpr Message noSuchUnit{Severity::Error, "library '{}' has no unit '{}'; is its source missing?"};
inline constexpr Message noSuchMember{Severity::Error, "{} declares no '{}'"};
inline constexpr Message ambiguous{Severity::Error,
                                   "this has more than one meaning; qualify it, or an operand, as in T'(...)"};
inline constexpr Message wrongType{Severity::Error, "a value of type {} is needed here, but this is {}"};
inline constexpr Message typeUnknown{Severity::Error, "the type of {} cannot be told here; qualify it, as in T'(...)"};
inline constexpr Message conversionOperands{Severity::Error, "a conversion to {} takes one operand, without a name"};
inline constexpr Message notCloselyRelated{Severity::Error,
                                           "{} cannot be converted to {}: the types are not closely related"};
inline constexpr Message sliceDirection{Severity::Error,
                                        "the slice runs the other way than its array, whose range is {}"};
inline constexpr Message indexCount{Severity::Error, "type {} has {} dimension(s), but {} are given"};
inline constexpr Message namedIndex{Severity::Error, "an index cannot have a name"};
inline constexpr Message notAnAccessValue{Severity::Error, "'.all' needs an access value, but this is {}"};
inline constexpr Message notARecord{Severity::Error, "only a record has fields, but this is {}"};
inline constexpr Message noSuchField{Severity::Error, "record type {} has no field '{}'"};
inline constexpr Message notApplicable{Severity::Error, "{} takes no such indexes or arguments"};
inline constexpr Message notAUnit{Severity::Error, "{} is not a unit of a physical type"};
inline constexpr Message literalTooLarge{Severity::Error, "this value does not fit in the 64 bits of type {}"};
inline constexpr Message allocatorUnconstrained{Severity::Error,
                                                "{} is unconstrained, so the allocator needs bounds or a value"};
inline constexpr Message allocatorResolved{Severity::Error, "an allocator may not name a resolution function"};
inline constexpr Message notAValue{Severity::Error, "a value is needed here, but this is {}"};
inline constexpr Message othersMisplaced{Severity::Error, "'others' must be the only choice of the last alternative"};
inline constexpr Message nullChoiceNotAlone{Severity::Error, "a null range must be the only choice of its aggregate"};
inline constexpr Message realOutside{Severity::Error, "{} is outside the range of its subtype"};
inline constexpr Message cannotEvaluate{Severity::Error,
                                        "this overflows, divides by zero, or raises an integer to a negative power"};
inline constexpr Message usedInOwnList{Severity::Error,
                                       "before VHDL-2008 {} cannot be used in the list that declares it"};

// On names and libraries.
inline constexpr Message redeclared{Severity::Error, "'{}' is already declared in this region"};
inline constexpr Message declaredHere{Severity::Note, "{} is declared here"};

// On statements.
inline constexpr Message neverWaits{
    Severity::Warning, "this process has neither a sensitivity list nor a wait statement, so it never lets time pass"};
inline constexpr Message wrongAssignment{Severity::Error, "{} is assigned with '{}', not '{}'"};
inline constexpr Message targetInParentheses{Severity::Error, "a target cannot stand in parentheses"};
inline constexpr Message patternsOverlap{Severity::Error, "some value matches both this choice and an earlier one"};
inline constexpr Message guardedTarget{Severity::Error,
                                       "a concurrent assignment to a guarded signal must say 'guarded'"};
inline constexpr Message aggregateTargetScalar{Severity::Error, "an aggregate cannot take a value of type {}"};
inline constexpr Message targetChoice{
    Severity::Error, "an aggregate that is a target cannot have a range, 'others' or several choices for one name"};
inline constexpr Message targetNotStatic{Severity::Error,
                                         "a name in an aggregate that is a target must be locally static"};
inline constexpr Message protectedAssigned{Severity::Error, "a variable of a protected type cannot be assigned"};
inline constexpr Message concurrentNull{Severity::Error, "a concurrent assignment cannot have a null waveform element"};
inline constexpr Message nullUnguarded{Severity::Error,
                                       "only a guarded signal, which is a bus or a register, can be assigned null"};
inline constexpr Message delaysDescend{Severity::Error, "each delay of a waveform must be longer than the one before"};
inline constexpr Message noGuard{
    Severity::Error, "a guarded assignment must be concurrent, and a boolean signal 'guard' must be visible"};
inline constexpr Message mixedTargets{Severity::Error, "either all signals of this target must be guarded, or none"};
inline constexpr Message driverOutsideProcess{Severity::Error,
                                              "a subprogram outside a process may drive only its parameters, not {}"};
inline constexpr Message entityNotPassive{Severity::Error, "a statement of an entity may not drive a signal"};
inline constexpr Message entityStatement{Severity::Error,
                                         "an entity may hold only processes, assertions and procedure calls"};
inline constexpr Message choiceMissing{Severity::Error, "no choice covers {}"};
inline constexpr Message choiceOutside{Severity::Error, "the choice {} is outside the range {}"};
inline constexpr Message choiceRepeated{Severity::Error, "{} is chosen twice"};
inline constexpr Message otherChoice{Severity::Note, "the other choice is here"};
inline constexpr Message choiceLength{Severity::Error, "this choice has {} elements, but {} are needed"};
inline constexpr Message choicesIncomplete{Severity::Error,
                                           "the choices do not cover every value of {}; add 'when others'"};
inline constexpr Message matchingSelector{
    Severity::Error, "a matching selection needs bit, std_ulogic or a vector of them, but this is of type {}"};
inline constexpr Message selectorType{Severity::Error,
                                      "a selector must be discrete or a vector of characters, but this is of type {}"};
inline constexpr Message selectorBounds{
    Severity::Error,
    "before VHDL-2008 a selector's bounds must be locally static; qualify it with a constrained subtype"};
inline constexpr Message waitInFunction{Severity::Error, "a function may not wait"};
inline constexpr Message waitWithSensitivity{Severity::Error,
                                             "a process with a sensitivity list may not have a wait statement"};
inline constexpr Message noSuchLoop{Severity::Error, "no enclosing loop has the label '{}'"};
inline constexpr Message outsideLoop{Severity::Error, "this statement must stand in a loop"};
inline constexpr Message returnOutsideSubprogram{Severity::Error, "only a subprogram can return"};
inline constexpr Message returnValue{Severity::Error, "{} must return {} value"};
inline constexpr Message targetNamedTwice{Severity::Error, "this stands twice in the target"};

// On types.
inline constexpr Message typeBoundsNotStatic{Severity::Error,
                                             "the bounds of a type must be locally static; a subtype's need not be"};
inline constexpr Message typeBoundsKind{Severity::Error, "the bounds must be two integers{}"};
inline constexpr Message fractionalUnit{Severity::Error, "a unit must be a whole number of another"};
inline constexpr Message unconstrainedElements{Severity::Unsupported, "elements of the unconstrained type {}"};
inline constexpr Message elementUnconstrained{Severity::Error, "an element needs bounds, but {} is unconstrained"};
inline constexpr Message badElement{Severity::Error, "an element cannot be of a file or a protected type"};
inline constexpr Message typeTooDeep{Severity::Error, "types nest more than {} deep"};
inline constexpr Message badDesignated{Severity::Error, "an access type cannot designate a file or a protected type"};
inline constexpr Message fileOfMatrix{Severity::Error, "a file cannot hold arrays of several dimensions"};
inline constexpr Message noProtectedType{Severity::Error,
                                         "this region declares no protected type '{}' that awaits its body"};
inline constexpr Message boundsDiffer{Severity::Error,
                                      "the bounds must be scalars of one type, but they are {} and {}"};
inline constexpr Message notAResolutionFunction{
    Severity::Error, "this cannot resolve {0}: that takes a function from one unconstrained array of {0} to {0}"};
inline constexpr Message impureResolution{Severity::Error, "a resolution function must be pure"};
inline constexpr Message noElementsToResolve{Severity::Error,
                                             "{} is not an array type, so it has no elements to resolve"};
inline constexpr Message cannotConstrainIndexes{
    Severity::Error, "{} is not an unconstrained array type, so it takes no index constraint"};
inline constexpr Message cannotConstrainRange{Severity::Error,
                                              "{} is not a scalar type, so it takes no range constraint"};
inline constexpr Message wrongRangeType{Severity::Error, "a range of type {} is needed here, but this is of type {}"};
inline constexpr Message incompleteUse{Severity::Error,
                                       "type {} is still incomplete, so only an access type may name it"};
inline constexpr Message cannotResolve{Severity::Error, "an access or file subtype cannot have a resolution function"};
inline constexpr Message notARange{Severity::Error, "a range is needed here, but this is {}"};
inline constexpr Message notDiscrete{Severity::Error,
                                     "an integer or enumeration type is needed here, but this is of type {}"};

// On units.
inline constexpr Message postponedInstance{Severity::Error, "an instance cannot be postponed"};
inline constexpr Message noFormalForLocal{Severity::Error, "{} has no {}, which the component has"};
inline constexpr Message localTypeDiffers{Severity::Error, "{} is of type {} in the component, but of type {} in {}"};
inline constexpr Message localModeDiffers{Severity::Error, "{} has mode {} in the component, but mode {} in {}"};
inline constexpr Message noLocalForFormal{Severity::Error,
                                          "{} of {} needs an actual, but the component has none of that name"};
inline constexpr Message wrongUnit{Severity::Error, "{} is needed here, but this is {}"};
inline constexpr Message portRebound{Severity::Error, "a configuration specification already connects {}"};
inline constexpr Message instantiateDirectly{Severity::Note, "to instantiate it directly, write 'entity work.{}'"};
inline constexpr Message instanceTaken{Severity::Error, "instance '{}' is already configured"};
inline constexpr Message noSuchInstance{Severity::Error, "this block has no instance '{}' of {}"};
inline constexpr Message boundTwice{
    Severity::Error, "a configuration specification already binds this instance, so only maps may be added"};
inline constexpr Message mapsWithoutEntity{Severity::Error, "there is no entity for these maps"};
inline constexpr Message noEntityAspect{
    Severity::Error, "a configuration specification must say 'use entity', 'use configuration' or 'use open'"};
inline constexpr Message noSuchAlternative{Severity::Error, "'{}' has no such iteration or alternative"};
inline constexpr Message noSuchBlock{Severity::Error, "the enclosing block has no such block or generate statement"};
inline constexpr Message blockWithoutEntity{
    Severity::Error, "only an instance that is bound to an entity can have a block configuration"};
inline constexpr Message otherArchitecture{Severity::Error, "the instance is bound to architecture '{}'"};
inline constexpr Message blockConfiguredTwice{Severity::Error, "this block is already configured"};
inline constexpr Message noSuchArchitecture{Severity::Error, "{} has no such architecture"};
inline constexpr Message libraryIsWork{Severity::Note, "no source is in library '{}', so it stands for work"};
inline constexpr Message circularUnits{Severity::Error, "'{}' depends on itself"};
inline constexpr Message dependenciesTooDeep{
    Severity::Error, "more than {} units wait for each other here; give those that others need first"};
inline constexpr Message packageNotBuiltIn{Severity::Unsupported, "{}.{}"};
inline constexpr Message entityElsewhere{Severity::Error, "the entity must be in the same library as this unit"};
inline constexpr Message secondBody{Severity::Error, "{} already has a body"};
inline constexpr Message unitComesLater{Severity::Error, "'{}' must come before its use in this file"};
inline constexpr Message unitIsHere{Severity::Note, "it is here"};

} // namespace vsim::frontend::analysis::messages
