// Every diagnostic of reading Verilog.
#pragma once

#include "frontend/diagnostics/message.h"

namespace vsim::frontend::verilog::messages {

using enum Severity;

inline constexpr Message unsupported{Unsupported, "{}"};
inline constexpr Message invalidToken{Error, "{}"};
inline constexpr Message expected{Error, "expected {}, but found {}"};
inline constexpr Message expectedAfter{Error, "expected {} after {}"};
inline constexpr Message tooDeep{Error, "this is nested more than {} levels deep"};
inline constexpr Message redefined{Error, "'{}' is already defined"};
inline constexpr Message definedHere{Note, "the other definition is here"};

inline constexpr Message unknownMacro{Error, "the macro `{0} is not defined; define it, or give -D {0}=VALUE"};
inline constexpr Message needsName{Error, "`{} needs the name of a macro"};
inline constexpr Message badFormals{Error, "the parameters of a macro are names with commas between them"};
inline constexpr Message argumentCount{Error, "the macro `{}"};
inline constexpr Message endlessExpansion{Error, "macros and included files use each other without end, or {}"};
inline constexpr Message strayBranch{Error, "`{} has no open `ifdef or `ifndef to belong to"};
inline constexpr Message openCondition{Error, "this has no `endif"};
inline constexpr Message needsFileName{Error, "`include needs the name of a file in double quotes"};
inline constexpr Message missingInclude{
    Error, "cannot find '{}' beside this file, in the current folder, or in a folder given with -I"};
inline constexpr Message badTimescale{Error,
                                      "`timescale needs a unit and a precision that is no coarser, such as 1ns / 10ps"};
inline constexpr Message badNetType{Error, "`default_nettype needs a type of net, or none"};

} // namespace vsim::frontend::verilog::messages
