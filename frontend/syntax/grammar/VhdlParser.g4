// The syntax of VHDL-87, VHDL-93 and VHDL-2008 together. tokens.def lists the tokens; parser/language.cpp says which
// rules make a node of the tree.
//
// Rules are left-factored so that one token settles almost every decision: ANTLR turns such a decision into a switch,
// while any other has to grow a DFA at run time, which a short run pays for in full. Where that lets through more than
// the language has, the tree builder rejects it with a message that says why.
parser grammar VhdlParser;

options {
    tokenVocab = VhdlTokens;
    superClass = ParserBase;
}

@header {
#include "frontend/parsing/parser_base.h"
#include "frontend/syntax/parser/language.h"

namespace vsim::frontend::syntax {
using ParserBase = parsing::ParserBase<Language>;
}
}

// Design units

designFile : designUnit* EOF ;

designUnit : contextItem* (entity | architecture | packageUnit | configuration | contextDeclaration) ;

contextItem : libraryClause | useClause | contextReference ;
libraryClause : 'library' identifiers ';' ;
useClause : 'use' names ';' ;
contextReference : 'context' selectedName (',' selectedName)* ';' ;

contextDeclaration : 'context' Identifier 'is' contextItem* 'end' 'context'? Identifier? ';' ;

entity
    : 'entity' Identifier 'is' genericClause? portClause? declaration* ('begin' concurrentStatement*)?
      'end' 'entity'? Identifier? ';'
    ;

architecture
    : 'architecture' Identifier 'of' selectedName 'is' declaration* 'begin' concurrentStatement*
      'end' 'architecture'? Identifier? ';'
    ;

packageUnit : 'package' (Identifier 'is' (packageDeclaration | instantiation) | packageBody) ';' ;
packageDeclaration : (genericClause (genericMap ';')?)? declaration* 'end' 'package'? Identifier? ;
packageBody : 'body' Identifier 'is' declaration* 'end' ('package' 'body')? Identifier? ;
instantiation : 'new' selectedName signature? genericMap? ;

configuration
    : 'configuration' Identifier 'of' selectedName 'is' configurationDeclaration* blockConfiguration
      'end' 'configuration'? Identifier? ';'
    ;

configurationDeclaration : useClause | attribute | group ;
blockConfiguration : 'for' name configurationUse* (blockConfiguration | componentConfiguration)* 'end' 'for' ';' ;
configurationUse : useClause ;
componentConfiguration : 'for' componentSpecification (binding ';')? blockConfiguration? 'end' 'for' ';' ;
componentSpecification : (identifiers | 'others' | 'all') ':' selectedName ;
binding : 'use' (unitAspect | 'open') genericMap? portMap? | genericMap portMap? | portMap ;
unitAspect : 'entity' selectedName ('(' Identifier ')')? | 'configuration' selectedName ;

// Interface lists and association lists

genericClause : 'generic' interfaceList ';' ;
portClause : 'port' interfaceList ';' ;
interfaceList : '(' interfaceDeclaration nextInterfaceDeclaration* ')' ;
nextInterfaceDeclaration : ';' interfaceDeclaration ;

interfaceDeclaration
    : ('constant' | 'signal' | 'variable' | 'file')? identifiers ':' portMode? subtypeIndication 'bus'?
      (':=' expression)?
    | 'type' Identifier
    | subprogramSpecification ('is' (name | '<>'))?
    | 'package' Identifier 'is' 'new' selectedName 'generic' 'map' '(' ('<>' | 'default' | associations) ')'
    ;

portMode : 'in' | 'out' | 'inout' | 'buffer' | 'linkage' ;

genericMap : 'generic' 'map' '(' associations ')' ;
portMap : 'port' 'map' '(' associations ')' ;
associations : association nextAssociation* ;
nextAssociation : ',' association ;
association : actual ('=>' actual)? ;
actual : 'open' | 'inertial'? discreteRange ;

// Declarations

declaration
    : object
    | file
    | type
    | subtype
    | alias
    | attribute
    | component
    | subprogram
    | configurationSpecification
    | disconnection
    | group
    | useClause
    | packageUnit
    ;

object
    : ('constant' | 'shared'? 'variable') identifiers ':' subtypeIndication (':=' expression)? ';'
    | 'signal' identifiers ':' subtypeIndication ('register' | 'bus')? (':=' expression)? ';'
    ;

file
    : 'file' identifiers ':' subtypeIndication
      ('open' expression 'is' expression | 'is' ('in' | 'out')? expression)? ';'
    ;

type : 'type' Identifier ('is' typeDefinition)? ';' ;

typeDefinition
    : '(' (Identifier | Character) (',' (Identifier | Character))* ')'
    | 'range' range ('units' Identifier ';' (Identifier '=' secondaryUnit ';')* 'end' 'units' Identifier?)?
    | 'array' '(' arrayIndex (',' arrayIndex)* ')' 'of' subtypeIndication
    | 'record' (identifiers ':' subtypeIndication ';')+ 'end' 'record' Identifier?
    | 'access' subtypeIndication
    | 'file' 'of' selectedName
    | 'protected' (declaration* 'end' 'protected' | 'body' declaration* 'end' 'protected' 'body') Identifier?
    ;

secondaryUnit : numericLiteral | selectedName ;
arrayIndex : expression (('to' | 'downto') simpleExpression | 'range' (range | '<>'))? ;

subtype : 'subtype' Identifier 'is' subtypeIndication ';' ;

// An index constraint is the last suffix of the type mark's name.
subtypeIndication : (elementResolution name | name name?) ('range' range)? ;
elementResolution : '(' name name? (',' name name)* ')' ;

alias : 'alias' designator (':' subtypeIndication)? 'is' prefix suffix* ';' ;

attribute
    : 'attribute' Identifier
      (':' name | 'of' (entityDesignator (',' entityDesignator)* | 'others' | 'all') ':' entityClass 'is' expression)
      ';'
    ;

entityDesignator : designator signature? ;

entityClass
    : 'entity' | 'architecture' | 'configuration' | 'procedure' | 'function' | 'package' | 'type' | 'subtype'
    | 'constant' | 'signal' | 'variable' | 'component' | 'label' | 'literal' | 'units' | 'group' | 'file'
    ;

component : 'component' Identifier 'is'? genericClause? portClause? 'end' 'component' Identifier? ';' ;

subprogram : subprogramSpecification ('is' (subprogramBody | instantiation))? ';' ;

subprogramSpecification
    : ('procedure' | ('pure' | 'impure')? 'function') (Identifier | String)
      ('generic' interfaceList genericMap?)? ('parameter'? interfaceList)? ('return' name)?
    ;

subprogramBody : declaration* 'begin' sequentialStatement* 'end' ('procedure' | 'function')? (Identifier | String)? ;

configurationSpecification : 'for' componentSpecification binding ';' ('end' 'for' ';')? ;

disconnection : 'disconnect' (names | 'others' | 'all') ':' name 'after' expression ';' ;

group
    : 'group' Identifier
      ('is' '(' entityClass '<>'? (',' entityClass '<>'?)* ')' | ':' selectedName '(' names ')') ';'
    ;

// Concurrent statements

concurrentStatement
    : label (block | forGenerate | ifGenerate | caseGenerate | unitInstance | postponable)
    | postponable
    ;

label : Identifier ':' ;
postponable : 'postponed'? (process | assertion | selectedAssignment | concurrentOnName) ;

// An assignment, a procedure call, or an instance of a component.
concurrentOnName : name (signalAssignment | genericMap? portMap?) ';' | aggregate signalAssignment ';' ;

unitInstance : ('component' selectedName | unitAspect) genericMap? portMap? ';' ;

process
    : 'process' ('(' (names | 'all') ')')? 'is'? declaration* 'begin' sequentialStatement*
      'end' 'postponed'? 'process' Identifier? ';'
    ;

block
    : 'block' ('(' expression ')')? 'is'? (genericClause (genericMap ';')?)? (portClause (portMap ';')?)?
      declaration* 'begin' concurrentStatement* 'end' 'block' Identifier? ';'
    ;

forGenerate : 'for' Identifier 'in' discreteRange 'generate' generateBody endGenerate ;

ifGenerate
    : 'if' label? expression 'generate' generateBody
      ('elsif' label? expression 'generate' generateBody)*
      ('else' label? 'generate' generateBody)?
      endGenerate
    ;

caseGenerate : 'case' expression 'generate' ('when' label? choices '=>' generateBody)+ endGenerate ;
generateBody : (declaration* 'begin')? concurrentStatement* ('end' Identifier? ';')? ;
endGenerate : 'end' 'generate' Identifier? ';' ;

// Assignments

signalAssignment : '<=' ('guarded'? delayMechanism? conditionalArms | force conditionalArms | release) ;
variableAssignment : ':=' conditionalArms ;

selectedAssignment
    : 'with' expression 'select' '?'? (name | aggregate) ('<=' ('guarded'? delayMechanism? | force) | ':=')
      waveform 'when' choices (',' waveform 'when' choices)* ';'
    ;

force : 'force' ('in' | 'out')? ;
release : 'release' ('in' | 'out')? ;
delayMechanism : 'transport' | ('reject' expression)? 'inertial' ;
conditionalArms : waveform ('when' expression)? ('else' waveform ('when' expression)?)* ;
waveform : waveformElement nextWaveformElement* | 'unaffected' ;
nextWaveformElement : ',' waveformElement ;
waveformElement : expression ('after' expression)? ;

// Sequential statements

sequentialStatement
    : label?
      (sequentialOnName | selectedAssignment | assertion | simpleStatement
      | ifStatement | caseStatement | loopStatement)
    ;

// An assignment or a procedure call.
sequentialOnName
    : name (signalAssignment | variableAssignment)? ';'
    | aggregate (signalAssignment | variableAssignment) ';'
    ;

assertion : 'assert' expression ('report' expression)? ('severity' expression)? ';' ;

simpleStatement
    : 'wait' ('on' names)? ('until' expression)? ('for' expression)? ';'
    | 'report' expression ('severity' expression)? ';'
    | ('next' | 'exit') Identifier? ('when' expression)? ';'
    | 'return' expression? ';'
    | 'null' ';'
    ;

ifStatement
    : 'if' expression 'then' sequentialStatement*
      ('elsif' expression 'then' sequentialStatement*)*
      ('else' sequentialStatement*)?
      'end' 'if' Identifier? ';'
    ;

caseStatement : 'case' '?'? expression 'is' caseAlternative+ 'end' 'case' '?'? Identifier? ';' ;
caseAlternative : 'when' choices '=>' sequentialStatement* ;

loopStatement
    : ('while' expression | 'for' Identifier 'in' discreteRange)? 'loop' sequentialStatement*
      'end' 'loop' Identifier? ';'
    ;

// Expressions

expression : relation (('and' | 'or' | 'nand' | 'nor' | 'xor' | 'xnor') relation)* | '??' primary ;

relation
    : shiftExpression
      (('=' | '/=' | '<' | '<=' | '>' | '>=' | '?=' | '?/=' | '?<' | '?<=' | '?>' | '?>=') shiftExpression)?
    ;

shiftExpression : simpleExpression (('sll' | 'srl' | 'sla' | 'sra' | 'rol' | 'ror') simpleExpression)? ;
simpleExpression : ('+' | '-')? term (('+' | '-' | '&') term)* ;
term : factor (('*' | '/' | 'mod' | 'rem') factor)* ;
factor : primary ('**' primary)? | ('abs' | 'not' | 'and' | 'or' | 'nand' | 'nor' | 'xor' | 'xnor') primary ;
primary : name | numericLiteral | otherLiteral | aggregate | allocator ;

numericLiteral : Number selectedName? ;
otherLiteral : BitString | 'null' ;
allocator : 'new' name ;

// Also an expression in parentheses.
aggregate : '(' element nextElement* ')' ;
nextElement : ',' element ;
element : choices ('=>' expression)? ;
choices : choice ('|' choice)* ;
choice : discreteRange | 'others' ;

range : expression (('to' | 'downto') simpleExpression)? ;

// Also any expression.
discreteRange : expression (('to' | 'downto') simpleExpression | 'range' range)? ;

// Names

// Also a call, a conversion, a qualified expression, and a character or string literal.
name : prefix suffix* ;
prefix : designator | externalName ;

suffix
    : '.' (designator | 'all')
    | '(' associations ')'
    | '\'' (Identifier | 'range' | 'subtype' | aggregate)
    | signature
    ;

signature : '[' (selectedName (',' selectedName)*)? ('return' selectedName)? ']' ;

externalName
    : '<<' ('constant' | 'signal' | 'variable') ('@' | '.' | ('^' '.')*) pathElement ('.' pathElement)*
      ':' subtypeIndication '>>'
    ;

pathElement : Identifier ('(' expression ')')? ;

selectedName : Identifier ('.' Identifier)* ;
designator : Identifier | Character | String ;
names : name (',' name)* ;
identifiers : Identifier (',' Identifier)* ;
