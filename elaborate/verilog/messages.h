// Every diagnostic of the elaboration of Verilog.
#pragma once

#include "frontend/diagnostics/message.h"

namespace vsim::elaborate::verilog {

namespace messages {

using frontend::Message;
using enum frontend::Severity;

inline constexpr Message unsupported{Unsupported, "{}"};
inline constexpr Message limit{Error, "this passes the limit of {} {}"};
inline constexpr Message specifySkipped{
    Note, "specify blocks are skipped: their path delays and timing checks have no effect"};
inline constexpr Message annotationSkipped{Note, "$sdf_annotate is skipped: the delays in its file have no effect"};

inline constexpr Message noTop{Error,
                               "there is nothing to simulate: the sources have no module that is not instantiated"};
inline constexpr Message unknownTop{Error, "there is no module named '{}'"};
inline constexpr Message severalTops{Error, "the top could be any of {}; choose one with --top"};
inline constexpr Message badParameterValue{Error, "-g: '{}' is not a Verilog constant, as the parameter '{}' needs"};

inline constexpr Message undeclared{Error, "'{}' is not declared"};
inline constexpr Message redeclared{Error, "'{}' is already declared"};
inline constexpr Message declaredHere{Note, "it is declared here"};
inline constexpr Message otherBounds{Error, "'{}' has other bounds here than in its first declaration"};
inline constexpr Message needsValue{Error, "the parameter '{}' needs a value"};
inline constexpr Message misplacedValue{Error,
                                        "'{}' must be assigned in a statement; it cannot be declared with a value"};
inline constexpr Message noDirection{Error, "the port '{}' is not declared as input, output or inout"};
inline constexpr Message notInPortList{Error, "'{}' is not in the list of ports"};
inline constexpr Message variableInput{Error, "'{}' is an input or inout, so it must be a net"};
inline constexpr Message badPort{Error, "a port must be a name, a part of one, or a concatenation of those"};

inline constexpr Message notConstant{Error, "this must be a constant"};
inline constexpr Message notKnown{Error, "this must be a number without x or z that fits into 32 bits"};
inline constexpr Message notPositive{Error, "this must be greater than zero"};
inline constexpr Message negative{Error, "this must not be negative"};
inline constexpr Message emptyValue{Error, "a replication of zero must stand beside other bits in a concatenation"};
inline constexpr Message needsIndex{Error, "'{}' is an array, so it needs an index for each dimension"};
inline constexpr Message tooManySelects{Error, "'{}' has no dimension left to select from"};
inline constexpr Message reversedSelect{Error, "this runs against the direction in which '{}' is declared"};
inline constexpr Message outOfBounds{Warning, "this selects bits that '{}' does not have"};
inline constexpr Message needsCounter{Error, "a generate loop must change the genvar that it starts with"};
inline constexpr Message notFunction{Error, "'{}' is not a function"};
inline constexpr Message needsArguments{Error, "'{}' is a function, so it needs arguments"};
inline constexpr Message argumentCount{Error, "'{}' takes {} arguments, but has {} here"};
inline constexpr Message needsNet{Error, "only a net can be driven from here, and this is not one"};
inline constexpr Message needsVariable{Error, "only a reg or an integer can be assigned here, and this is not one"};

inline constexpr Message unknownUnit{Error,
                                     "there is no module or primitive named '{}'; is its file among the sources?"};
inline constexpr Message unknownYosysCell{Error,
                                          "there is no module named '{}'; if it is one of Yosys's own cells, add "
                                          "simcells.v and simlib.v from Yosys's share folder to the sources"};
inline constexpr Message endlessInstantiation{Error,
                                              "'{}' instantiates itself without end, or more than {} levels deep"};
inline constexpr Message unknownParameter{Error, "'{}' has no parameter {} that can be set"};
inline constexpr Message unknownInstance{Error, "there is no instance for the defparam '{}'"};
inline constexpr Message unknownPort{Error, "'{}' has no port named '{}'"};
inline constexpr Message connectedTwice{Error, "the port '{}' is connected twice"};
inline constexpr Message mixedConnections{Error, "connections must be all by name or all by position"};
inline constexpr Message tooManyPorts{Error, "'{}' has {} ports, but {} are connected here"};
inline constexpr Message portWidth{Warning, "the port '{}' has {} bits, but is connected to {}"};
inline constexpr Message arrayWidth{Error,
                                    "this has {} bits, but the {} instances need {} for all or as many for each"};
inline constexpr Message terminalCount{Error, "'{}' needs {} terminals, but has {} here"};
inline constexpr Message terminalWidth{Error, "a terminal of a primitive has one bit, but this has {}"};
inline constexpr Message badTerminal{Error, "the terminals of a primitive are connected by position"};
inline constexpr Message badDelay{Error, "a delay has one, two or three values, without names"};
inline constexpr Message undriven{Warning, "'{}' is read, but nothing drives it"};
inline constexpr Message unbalancedClocks{
    Warning, "the logic that makes the clocks is too deep to keep free of races; give --gate-delay"};
inline constexpr Message unbalancedLatches{
    Warning, "the logic before the latches is too deep to keep free of glitches, so they may take wrong values"};

inline constexpr Message badPrimitive{Error,
                                      "a primitive has one output, which is its first port, and at least one input"};
inline constexpr Message badRow{Error, "a row of this table has {} inputs{}, and the output"};
inline constexpr Message badSymbol{Error, "this symbol cannot stand here"};
inline constexpr Message badInitial{Error, "a primitive can only start its output reg at 0, 1 or x"};

} // namespace messages

} // namespace vsim::elaborate::verilog
