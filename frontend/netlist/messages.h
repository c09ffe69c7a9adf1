// Every diagnostic about a netlist format.
#pragma once

#include "frontend/diagnostics/message.h"

namespace vsim::frontend::netlist_messages {

inline constexpr Message webPage{
    Severity::Error, "this is an HTML page, not a netlist; download the raw file, not the page that shows it"};
inline constexpr Message notText{Severity::Error, "this is not a text file: it holds NUL bytes"};
inline constexpr Message expected{Severity::Error, "expected {}, but found {}"};
inline constexpr Message notAStatement{Severity::Error,
                                       "expected INPUT(net), OUTPUT(net) or net = GATE(net, ...), but found {}"};
inline constexpr Message unknownGate{Severity::Error, "unknown gate '{}'; the gates are {}"};
inline constexpr Message tableTooLong{Severity::Error,
                                      "the truth table has {} bits, but a LUT of {} inputs has only {}"};
inline constexpr Message multiplexerOrder{
    Severity::Note, "tools differ on MUX(s, a, b); it is read as ABC reads it, and gives a when s is 1"};
inline constexpr Message flipFlopControl{Severity::Unsupported, "a DFFRSE with a control input other than gnd"};
inline constexpr Message needsSeveralInputs{Severity::Error, "{} takes {} inputs, but has {}"};
inline constexpr Message needsOneInput{Severity::Error, "{} takes one input, but has {}"};
inline constexpr Message needsInputs{Severity::Error, "{} needs at least one input"};
inline constexpr Message needsNoInput{Severity::Error, "{} is a constant, and takes no input"};
inline constexpr Message secondDriver{Severity::Error, "net '{}' has two drivers"};
inline constexpr Message firstDriver{Severity::Note, "the first is here"};
inline constexpr Message noOutputs{Severity::Error, "the circuit has no outputs; each needs a line OUTPUT(net)"};
inline constexpr Message noStatements{Severity::Error, "the file holds no circuit, only comments and blank lines"};
inline constexpr Message undriven{Severity::Warning, "nothing drives net '{}', so it is X"};
inline constexpr Message otherCase{Severity::Warning, "nothing drives net '{}', so it is taken to be '{}'"};

// Of .isc alone.
inline constexpr Message unknownNodeType{Severity::Error, "unknown node type '{}'; the types are INPT, FROM, {}"};
inline constexpr Message secondAddress{Severity::Error, "two nodes have the address {}"};
inline constexpr Message inputWithFanIn{Severity::Error, "an input has a fan-in of 0, not {}"};
inline constexpr Message wrongFanIn{Severity::Error, "node '{}' has a fan-in of {}, but its list holds {}"};
inline constexpr Message wrongFanOut{
    Severity::Error, "node '{}' has a fan-out of {}, but the gates and branches that read it number {}"};
inline constexpr Message unknownAddress{Severity::Error, "no node has the address {}"};
inline constexpr Message unknownStem{Severity::Error, "no input or gate is called '{}'"};
inline constexpr Message ambiguousStem{Severity::Error, "several nodes are called '{}', and none comes just before"};
inline constexpr Message unreadBranch{Severity::Error, "no gate reads branch '{}'"};
inline constexpr Message noOutputNodes{Severity::Error,
                                       "the circuit has no outputs, which are nodes with a fan-out of 0"};

} // namespace vsim::frontend::netlist_messages
