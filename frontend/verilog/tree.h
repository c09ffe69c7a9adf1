// The syntax tree of Verilog. All nodes have one small form, since a netlist has millions of them.
#pragma once

#include "frontend/verilog/token.h"

#include <algorithm>
#include <span>

namespace vsim::frontend::verilog {

// Each is followed by its children. Punctuation, and words that say nothing more than the production, are left out.
enum class Production : std::uint8_t {
    None,           // a token
    SourceText,     // (Module | Primitive)*
    Module,         // Identifier ParameterPorts? Ports? item*
    ParameterPorts, // Declaration*
    Ports,          // Declaration+ | connection+
    Primitive,      // Identifier Ports (Declaration | Process)* Row+
    Row,            // Field Field Field?
    Field,          // (TableSymbol | Transition)+
    Transition,     // TableSymbol TableSymbol
    Declaration,    // word+ Strength? Bounds? Delay? (Identifier | Declarator)+
    Declarator,     // Identifier Bounds* expression?
    Bounds,         // expression expression
    Strength,       // word+
    Delay,          // connection+
    Function,       // word* Bounds? Identifier Ports? Declaration* statement
    Task,           // Identifier ...
    Instantiation,  // (Identifier | word) Strength? Delay? Instance+
    Instance,       // (Identifier Bounds?)? Terminals
    Terminals,      // connection+, each an expression or a Connection
    Connection,     // nothing for an empty place; else Identifier expression?
    Continuous,     // 'assign' Strength? Delay? Assignment+
    Defparam,       // Assignment+
    Region,         // item*
    Specify,        // (TimingCheck | Declarator)*, among tokens
    TimingCheck,    // SystemName CheckArgument+
    CheckArgument,  // EdgeControl? expression*
    EdgeControl,    // token+
    Process,        // word statement
    // These five hold statements, or in a module the items to generate.
    Block,         // Identifier? Declaration* statement*
    If,            // expression statement statement?
    Case,          // word expression Choice+
    Choice,        // expression* statement
    For,           // 'genvar'? Assignment expression Assignment statement
    Loop,          // word expression statement
    Timed,         // (Delay | EventControl) statement
    EventControl,  // '*' | (expression | Edge | 'or')+
    Edge,          // word expression
    Assignment,    // target ('<='? (Delay | EventControl)? expression)?
    Other,         // a statement that starts with the token that tells its kind
    MinTypMax,     // expression expression expression
    Conditional,   // (expression expression)+ expression
    Binary,        // expression (symbol expression)+
    Unary,         // symbol expression
    Sized,         // Number Based
    Group,         // never in a tree: its child takes its place
    Reference,     // Identifier (Arguments | (Select | Identifier)+)
    Select,        // expression (('+:' | '-:')? expression)?
    SystemCall,    // SystemName Arguments?
    Arguments,     // expression+
    Concatenation, // expression+ | expression Repeated
    Repeated,      // Concatenation
};

struct Node {
    Production production = Production::None;
    TokenKind token = TokenKind::EndOfFile;
    std::uint16_t length = 0;
    Location begin;
    Name text = Name::None;
    std::uint32_t size = 0;
    const Node* first = nullptr;

    Range range() const { return {begin, begin + length}; }
    bool is(Production kind) const { return production == kind; }
    bool is(TokenKind kind) const { return token == kind; }

    std::span<const Node> children() const { return {first, size}; }
    const Node& operator[](std::size_t index) const { return children()[index]; }
    const Node& back() const { return children().back(); }

    // The first child of a production or a kind of token, or null.
    template <class Kind>
    const Node* find(Kind kind) const {
        const auto all = children();
        const auto found = std::ranges::find_if(all, [kind](const Node& child) { return child.is(kind); });
        return found == all.end() ? nullptr : &*found;
    }
};

// What the directives before a module say of it.
struct Settings {
    // In femtoseconds.
    std::uint64_t timeUnit = 1'000'000;
    std::uint64_t timePrecision = 1;
    // The type of an implicit net, or EndOfFile if there may be none.
    TokenKind netType = TokenKind::Wire;
};

// A module or a primitive.
struct Unit {
    const Node* syntax = nullptr;
    Settings settings;

    const Node& name() const { return (*syntax)[0]; }
    bool isPrimitive() const { return syntax->is(Production::Primitive); }
};

} // namespace vsim::frontend::verilog
