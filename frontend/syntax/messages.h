// Every diagnostic about VHDL's syntax.
#pragma once

#include "frontend/diagnostics/message.h"

namespace vsim::frontend::syntax::messages {

// Characters and tokens
inline constexpr Message webPage{Severity::Error, "this is a web page or XML, not VHDL; download the raw file"};
inline constexpr Message binaryFile{Severity::Error, "this is a binary file, not VHDL text"};
inline constexpr Message strayCharacter{Severity::Error, "this character may stand only in a comment or a literal"};
inline constexpr Message foreignLetter{Severity::Error,
                                       "a UTF-8 character beyond ASCII may stand only in a comment or a string"};
inline constexpr Message strayUnderscore{Severity::Error, "an underscore must stand between two letters or digits"};
inline constexpr Message openString{Severity::Error, "the string does not end on this line"};
inline constexpr Message controlCharacter{Severity::Error, "a tab or control character cannot stand in a literal"};
inline constexpr Message quoteInString{Severity::Error, "a string between percent signs cannot hold a quotation mark"};
inline constexpr Message badExtendedIdentifier{Severity::Error,
                                               "the extended identifier is empty or has no closing backslash"};
inline constexpr Message openComment{Severity::Error, "the comment has no closing '*/'"};
inline constexpr Message openBasedLiteral{Severity::Error, "the based literal has no closing '#'"};
inline constexpr Message noSpaceAfterNumber{Severity::Error, "a space must separate a number from the word after it"};
inline constexpr Message newerForm{Severity::Error, "{} needs VHDL-{} or later"};

// Literals
inline constexpr Message missingDigits{Severity::Error, "digits are missing in the number"};
inline constexpr Message badBase{Severity::Error, "the base of a number must be from 2 to 16"};
inline constexpr Message badDigit{Severity::Error, "'{}' is not a digit in base {}"};
inline constexpr Message negativeExponent{Severity::Error, "an integer cannot have a negative exponent"};
inline constexpr Message numberTooLarge{Severity::Error, "the number is too large for 64 bits"};
inline constexpr Message bitStringTooLong{Severity::Error, "the bit string is longer than the limit of {} bits"};
inline constexpr Message decimalTooLong{Severity::Error,
                                        "the decimal bit string is longer than the limit of {} digits"};
inline constexpr Message bitStringDoesNotFit{Severity::Error, "the value does not fit in {} bits"};
inline constexpr Message noSignToExtend{Severity::Error, "an empty signed bit string has no sign to extend"};

// The grammar
inline constexpr Message expected{Severity::Error, "expected {}, found {}"};
inline constexpr Message expectedAfter{Severity::Error, "expected {} after {}"};
inline constexpr Message advice{Severity::Note, "{}"};
inline constexpr Message stillOpen{Severity::Note, "this is what the 'end' must close"};
inline constexpr Message ifStillOpen{
    Severity::Note, "this 'if' is still open; each needs an 'end if', also after 'else', unless it is written 'elsif'"};
inline constexpr Message needsLabel{Severity::Error, "{} needs a label"};
inline constexpr Message needsParentheses{Severity::Error, "{} cannot follow {} without parentheses"};
inline constexpr Message tooDeep{Severity::Error, "this is nested deeper than the limit of {} levels"};
inline constexpr Message tooLong{Severity::Error, "the expression chains more than the limit of {} operators"};
inline constexpr Message noUnits{Severity::Error, "the file holds no design unit"};
inline constexpr Message unsupported{Severity::Unsupported, "{}"};

// Names and expressions
inline constexpr Message notAnOperator{Severity::Error, "{} is not an operator symbol"};
inline constexpr Message straySignature{Severity::Error, "a signature must be followed by an attribute here"};
inline constexpr Message qualifiedPrefix{Severity::Error, "a qualified expression cannot be the prefix of a name"};
inline constexpr Message notSignalName{Severity::Error, "expected the name of a signal"};
inline constexpr Message notTypeMark{Severity::Error, "expected the name of a type or subtype"};
inline constexpr Message notDiscreteRange{Severity::Error, "an index constraint holds only discrete ranges"};
inline constexpr Message twoConstraints{Severity::Error, "a subtype cannot have both an index and a range constraint"};
inline constexpr Message notSimpleExpression{Severity::Error, "a choice or a bound needs parentheses around {}"};
inline constexpr Message notValue{Severity::Error, "expected '=>' and a value after the choice"};
inline constexpr Message othersNotAlone{Severity::Error, "'others' must be the only choice of its list"};
inline constexpr Message othersNotLast{Severity::Error, "nothing can follow the choice 'others'"};
inline constexpr Message positionalAfterNamed{Severity::Error, "a positional association cannot follow a named one"};
inline constexpr Message notFormal{Severity::Error, "expected the name of a formal before '=>'"};
inline constexpr Message notComponent{Severity::Error, "expected the name of a component"};
inline constexpr Message notSelected{Severity::Error, "expected a selected name, such as {}"};

// Declarations and statements
inline constexpr Message wrongEndName{Severity::Error, "the name after 'end' must be {}"};
inline constexpr Message endNameWithoutLabel{Severity::Error, "the statement has no label to repeat after 'end'"};
inline constexpr Message beginsHere{Severity::Note, "{} begins here"};
inline constexpr Message wrongEndWord{Severity::Error, "{} after 'end' does not match the beginning"};
inline constexpr Message missingEndQuestion{Severity::Error, "'case?' must end in 'end case?'"};
inline constexpr Message missingReturnType{Severity::Error, "a function needs 'return' and a type"};
inline constexpr Message procedureWithReturnType{Severity::Error, "a procedure has no return type"};
inline constexpr Message notGeneric{Severity::Error, "only a generic can be a type, a subprogram or a package"};
inline constexpr Message mixedIndexes{Severity::Error,
                                      "either all indexes of an array type or none must say 'range <>'"};
inline constexpr Message oldFileDeclaration{Severity::Error,
                                            "a file's mode is VHDL-87; later standards say 'open {}_mode is'"};
inline constexpr Message elseWithoutWhen{Severity::Error, "'else' must follow 'when' and a condition"};
inline constexpr Message notAllowedIn{Severity::Error, "{} is not allowed in {}"};

} // namespace vsim::frontend::syntax::messages
