// What every part of the elaboration of Verilog needs at hand.
#pragma once

#include "elaborate/verilog/messages.h"
#include "frontend/diagnostics/diagnostics.h"
#include "frontend/text/source_manager.h"
#include "frontend/verilog/library.h"
#include "vhdl-rt/design/builder.h"

#include <exception>

namespace vsim::elaborate::verilog {

using frontend::Name;
using frontend::verilog::Node;
using frontend::verilog::Production;
using frontend::verilog::TokenKind;
using frontend::verilog::Unit;

// Ends elaboration once an error has been reported.
struct Failure : std::exception {};

struct Context {
    frontend::verilog::Library& library;
    frontend::Diagnostics& diagnostics;
    rt::Builder& builder;
    // Of a gate or flip-flop that gives none, in femtoseconds.
    std::uint64_t gateDelay = 0;
    // The start value of a flip-flop or latch that declares none.
    rt::Level init = rt::logic::x;

    std::string_view text(const Node& token) const {
        return token.token >= frontend::verilog::firstSymbol
                   ? frontend::verilog::tokenTexts[static_cast<std::size_t>(token.token)]
                   : library.text(token);
    }

    rt::Place place(const Node& node) const {
        const frontend::Position position = diagnostics.sources().position(node.begin);
        return {position.file, position.line, position.column};
    }

    template <class... Arguments>
    [[noreturn]] void fail(const Node& where, const frontend::Message& message, const Arguments&... arguments) const {
        diagnostics.report(where.range(), message, arguments...);
        throw Failure();
    }

    [[noreturn]] void refuse(const Node& where, std::string_view construct) const {
        fail(where, messages::unsupported, construct);
    }
};

} // namespace vsim::elaborate::verilog
