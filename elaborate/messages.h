// Every diagnostic of the elaboration of VHDL.
#pragma once

#include "frontend/diagnostics/message.h"

namespace vsim::elaborate::messages {

using frontend::Message;
using enum frontend::Severity;

inline constexpr Message unsupported{Unsupported, "{}"};
inline constexpr Message unsupportedBuiltin{Unsupported, "the built-in subprogram {}"};

inline constexpr Message noTop{Error,
                               "there is nothing to simulate: the sources have no entity that is not instantiated"};
inline constexpr Message unknownTop{Error, "there is no entity or configuration named '{}'"};
inline constexpr Message severalTops{Error, "the top could be any of {}; choose one with --top"};
inline constexpr Message unknownGeneric{Error, "-g: '{}' has no generic named '{}'"};
inline constexpr Message badGenericValue{Error, "-g: '{}' is not a value of type {}, as the generic '{}' needs"};
inline constexpr Message topGenericWithoutValue{Error, "the generic '{0}' has no value; give it one with -g {0}=VALUE"};
inline constexpr Message genericWithoutValue{Error, "the generic '{}' has neither an actual nor a default"};
inline constexpr Message portWithoutBounds{Error, "the port '{}' is unconstrained, and nothing gives it its bounds"};

inline constexpr Message noArchitecture{Error, "the entity '{}' has no architecture"};
inline constexpr Message unknownArchitecture{Error, "the entity '{}' has no architecture named '{}'"};
inline constexpr Message unbound{Warning, "the component '{}' is bound to no entity, so its outputs never change"};
inline constexpr Message endlessInstantiation{Error, "'{}' instantiates itself without end"};
inline constexpr Message deepHierarchy{Error, "'{}' lies more than {} levels deep, where a component and its entity "
                                              "are two; does it instantiate itself without end?"};
inline constexpr Message portLength{Error, "the port '{}' has {} elements here, but its actual has {}"};
inline constexpr Message partlyAssociated{Warning,
                                          "some elements of the port '{}' are not associated, and are left open"};

inline constexpr Message severalSources{Error, "'{}' has several sources, but its subtype is not resolved"};
inline constexpr Message partlyDriven{Error, "'{}' is resolved as a whole, so each source must drive all of it"};
inline constexpr Message resolvedLength{Error, "'{}' resolves values of {} scalars, but this subtype has {}"};
inline constexpr Message sourceHere{Note, "one source is here"};
inline constexpr Message anotherSourceHere{Note, "another is here"};
inline constexpr Message negativeTime{Error, "this time must not be negative"};
inline constexpr Message beyondInit{Note,
                                    "--init reaches only signals of bits or logic, so the variables and other signals "
                                    "of clocked processes, such as this one, start at their type's default"};
inline constexpr Message noSource{Warning, "'{}' is read, but nothing drives it"};

inline constexpr Message noBody{Error, "the subprogram '{}' has no body"};
inline constexpr Message noProtectedBody{Error, "the protected type '{}' has no body"};
inline constexpr Message notYetElaborated{Error, "'{}' is used before it has a value"};
inline constexpr Message othersWithoutBounds{Error, "'others' needs a context that gives the aggregate its bounds"};
inline constexpr Message outputWithoutBounds{
    Error, "'{}' is unconstrained, so the parameter of the function that converts it must be constrained"};
inline constexpr Message failed{Error, "{}"};
inline constexpr Message failedToWrite{Unwritable, "{}"};
inline constexpr Message calledFrom{Note, "in '{}', called from here"};
inline constexpr Message whileElaborating{Note, "while this was elaborated"};
inline constexpr Message reported{Warning, "reported during elaboration: {}"};
inline constexpr Message reportedFailure{Error, "failure reported during elaboration: {}"};
inline constexpr Message endlessEvaluation{Error, "this has no value after {} steps; does it loop for ever?"};

inline constexpr Message tooDeep{Error, "this is nested too deeply to elaborate"};
inline constexpr Message tooLarge{Error, "the design passes the limit of {} {}"};

} // namespace vsim::elaborate::messages
