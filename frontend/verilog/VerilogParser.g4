// The syntax of Verilog-2005, without configurations. tokens.def lists the tokens, and language.cpp says which rules
// make a node of the tree. It takes more than vsim can run, so that a cell which nothing uses does no harm.
parser grammar VerilogParser;

options {
    tokenVocab = VerilogTokens;
    superClass = ParserBase;
}

@header {
#include "frontend/parsing/parser_base.h"
#include "frontend/verilog/language.h"

namespace vsim::frontend::verilog::grammar {
using antlr4::Token;
using ParserBase = parsing::ParserBase<Language>;
}
}

// Modules and primitives

sourceText : (module | primitive | ';')* EOF ;

module : ('module' | 'macromodule') Identifier parameterPorts? ports? ';' item* 'endmodule' ;
parameterPorts : '#' '(' (parameterPort (',' parameterPort)*)? ')' ;
parameterPort : parameterWord dataType declarator (',' declarator)* ;
ports : '(' (port (',' port)* | connection nextConnection*) ')' ;
port : direction netType? dataType declarator (',' declarator)* ;

primitive : 'primitive' Identifier ports ';' (declaration | process)* 'table' row+ 'endtable' 'endprimitive' ;
row : field ':' field (':' field)? ';' ;
field : (TableSymbol | transition)+ ;
transition : '(' TableSymbol TableSymbol ')' ;

item : bareItem ;
bareItem
    : declaration | instantiation | continuousAssignment | process | defparam | function | task | specify
    | generateRegion | generateFor | generateIf | generateCase | generateBlock | nothing
    ;
nothing : ';' ;

// Declarations

declaration
    : ( direction netType? dataType
      | netType strength? ('vectored' | 'scalared')? 'signed'? range? delay?
      | parameterWord dataType
      | variableType 'signed'? range?
      | 'genvar'
      | 'event'
      ) declarator nextDeclarator* ';'
    ;
direction : 'input' | 'output' | 'inout' ;
parameterWord : 'parameter' | 'localparam' | 'specparam' ;
netType
    : 'wire' | 'uwire' | 'tri' | 'tri0' | 'tri1' | 'wand' | 'triand' | 'wor' | 'trior' | 'trireg' | 'supply0'
    | 'supply1'
    ;
variableType : 'reg' | 'integer' | 'time' | 'real' | 'realtime' ;
dataType : variableType? 'signed'? range? ;
range : '[' expression ':' expression ']' ;
declarator : Identifier range* ('=' minTypMax)? ;
nextDeclarator : ',' declarator ;

strength : '(' strengthWord (',' strengthWord)? ')' ;
strengthWord
    : 'supply0' | 'strong0' | 'pull0' | 'weak0' | 'highz0' | 'supply1' | 'strong1' | 'pull1' | 'weak1' | 'highz1'
    | 'small' | 'medium' | 'large'
    ;
// Also the parameters of an instance, since only the unit's definition tells the two apart.
delay : '#' (Number | Fraction | Identifier | '(' connection nextConnection* ')') ;

function : 'function' 'automatic'? dataType Identifier ports? ';' declaration* statement 'endfunction' ;
task : 'task' 'automatic'? Identifier ports? ';' declaration* statement? 'endtask' ;

// Structure

instantiation : (Identifier | gateType) strength? delay? instance nextInstance* ';' ;
gateType
    : 'and' | 'nand' | 'or' | 'nor' | 'xor' | 'xnor' | 'buf' | 'not' | 'bufif0' | 'bufif1' | 'notif0' | 'notif1'
    | 'nmos' | 'pmos' | 'cmos' | 'rnmos' | 'rpmos' | 'rcmos' | 'pullup' | 'pulldown'
    | 'tran' | 'tranif0' | 'tranif1' | 'rtran' | 'rtranif0' | 'rtranif1'
    ;
instance : (Identifier range?)? terminals ;
nextInstance : ',' instance ;
terminals : '(' connection nextConnection* ')' ;
connection : ('.' Identifier '(' minTypMax? ')' | minTypMax)? ;
nextConnection : ',' connection ;

continuousAssignment : 'assign' strength? delay? binding (',' binding)* ';' ;
defparam : 'defparam' binding (',' binding)* ';' ;
binding : target '=' minTypMax ;

generateRegion : 'generate' item* 'endgenerate' ;
generateFor : 'for' '(' 'genvar'? binding ';' expression ';' binding ')' generated ;
generateIf : 'if' '(' expression ')' generated ('else' generated)? ;
generateCase : 'case' '(' expression ')' generateChoice+ 'endcase' ;
generateChoice : labels generated ;
generateBlock : 'begin' (':' Identifier)? item* 'end' ;
generated : bareItem ;

// Paths are not looked into. Timing checks may drive nets, and specparams may give the delays of gates.
specify : 'specify' (timingCheck | specparams | path)* 'endspecify' ;
specparams : 'specparam' range? specparam (',' specparam)* ';' ;
specparam : Identifier '=' ('(' minTypMax ',' minTypMax ')' | minTypMax) ;
timingCheck : SystemName '(' checkArgument (',' checkArgument)* ')' ';' ;
checkArgument : (edgeControl? minTypMax ('&&&' expression)?)? ;
edgeControl : 'posedge' | 'negedge' | 'edge' ('[' ~(']' | ';')* ']')? ;
path : ~(SystemName | 'specparam' | ';' | 'endspecify' | 'endmodule') ~(';' | 'endspecify' | 'endmodule')* ';' ;

// Behaviour

process : ('always' | 'always_comb' | 'always_ff' | 'always_latch' | 'initial') statement ;

statement
    : block | ifStatement | caseStatement | forStatement | loopStatement | timedStatement | assignment ';'
    | otherStatement | nothing
    ;
block : 'begin' (':' Identifier)? declaration* nextStatement* 'end' ;
nextStatement : statement ;
ifStatement : 'if' '(' expression ')' statement ('else' statement)? ;
caseStatement : ('case' | 'casez' | 'casex') '(' expression ')' choice+ 'endcase' ;
choice : labels statement ;
labels : expression (',' expression)* ':' | 'default' ':'? ;
forStatement : 'for' '(' binding ';' expression ';' binding ')' statement ;
loopStatement : ('while' | 'repeat') '(' expression ')' statement ;
timedStatement : (delay | eventControl) statement ;
eventControl : '@' (Identifier | '*' | '(' ('*' | event (('or' | ',') event)*) ')') ;
event : ('posedge' | 'negedge')? expression ;
// Without a value it calls a task.
assignment : reference assignedValue? | concatenation assignedValue ;
assignedValue : ('=' | '<=') (delay | eventControl)? expression ;
otherStatement
    : SystemName ('(' connection nextConnection* ')')? ';'
    | ('assign' | 'force') binding ';'
    | ('deassign' | 'release' | 'disable' | '->') target ';'
    | ('forever' | 'wait' '(' expression ')') statement
    | 'fork' (':' Identifier)? declaration* nextStatement* 'join'
    ;

// Expressions. A run of operators of one rank is one node, so that its length costs no depth.

minTypMax : expression (':' expression ':' expression)? ;
expression : logicalOr ('?' expression ':' logicalOr)* ;
logicalOr : logicalAnd ('||' logicalAnd)* ;
logicalAnd : bitwiseOr ('&&' bitwiseOr)* ;
bitwiseOr : bitwiseXor ('|' bitwiseXor)* ;
bitwiseXor : bitwiseAnd (('^' | '~^' | '^~') bitwiseAnd)* ;
bitwiseAnd : equality ('&' equality)* ;
equality : relation (('==' | '!=' | '===' | '!==') relation)* ;
relation : shift (('<' | '<=' | '>' | '>=') shift)* ;
shift : sum (('<<' | '>>' | '<<<' | '>>>') sum)* ;
sum : product (('+' | '-') product)* ;
product : power (('*' | '/' | '%') power)* ;
power : unary ('**' unary)* ;
unary : ('+' | '-' | '!' | '~' | '&' | '~&' | '|' | '~|' | '^' | '~^' | '^~') operand | primary ;
operand : unary ;
primary : number | Fraction | String | reference | systemCall | concatenation | group ;
number : Number Based? | Based ;
group : '(' minTypMax ')' ;
target : reference | concatenation ;
reference : Identifier (arguments | (select | '.' Identifier)+)? ;
select : '[' expression ((':' | '+:' | '-:') expression)? ']' ;
systemCall : SystemName arguments? ;
arguments : '(' expression (',' expression)* ')' ;
concatenation : '{' expression (repeated | nextElement+)? '}' ;
repeated : concatenation ;
nextElement : ',' expression ;
