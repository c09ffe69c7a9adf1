// Runs a module's expressions and statements on symbolic bits. What is constant comes out so; the rest becomes logic.
#pragma once

#include "elaborate/verilog/behaviour/scope.h"
#include "elaborate/verilog/logic/body.h"

#include <array>
#include <map>
#include <set>

namespace vsim::elaborate::verilog {

class Interpreter {
public:
    static constexpr Bit never = Bit::constant(levels::zero);

    // What a process does to one bit of a variable.
    struct Effect {
        // As later statements read it.
        Bit now;
        // What it is assigned, wherever `when` is not `never`.
        Bit next;
        // 1 or `never`. For a local it is 1 while that would hold what an earlier call has left in it.
        Bit when;
        // The index of the assignment's delay, from its lowest bit. Plain bits, since large logic puts them on nets.
        std::array<Bit, 3> delay{never, never, never};
    };

    // By net.
    using Effects = std::map<std::uint32_t, Effect>;

    struct Run {
        Effects effects;
        // In femtoseconds; nothing for an assignment that gives none.
        std::vector<std::optional<std::uint64_t>> delays;
        // The nets that it reads, and those that count its loops.
        std::set<std::uint32_t> reads;
        std::set<std::uint32_t> counters;
    };

    // Changes a pointer while it lives.
    template <class T>
    class Setting {
    public:
        Setting(T*& current, std::type_identity_t<T*> value)
            : current_(current), outer_(std::exchange(current, value)) {}
        Setting(const Setting&) = delete;
        Setting& operator=(const Setting&) = delete;
        ~Setting() { current_ = outer_; }

    private:
        T*& current_;
        T* outer_;
    };

    // Makes a scope the current one while it lives.
    struct Within : Setting<const Scope> {
        Within(Interpreter& interpreter, const Scope& scope) : Setting(interpreter.scope_, &scope) {}
    };

    Interpreter(const Context& context, const Unit& unit, Graph& graph, Body& body)
        : context_(context), unit_(unit), graph_(graph), body_(body) {}

    // In expressions.cpp.
    Value value(const Node& expression);
    // As an assignment to so many bits makes it.
    Bits assigned(const Node& expression, std::size_t width);
    Bit truth(const Node& expression);
    // Whether the selector of a case statement matches each choice. A default matches nothing.
    Bits matches(const Node& statement);

    // In constants.cpp.
    Value constant(const Node& expression);
    std::int32_t integer(const Node& expression);
    Bounds bounds(const Node& range);
    // The values of a Delay node, in femtoseconds.
    std::vector<std::uint64_t> times(const Node& delay);

    // In references.cpp. The nets that a driver drives; one that is out of bounds is `floating`.
    Bits drivenNets(const Node& target);

    // In declarations.cpp.
    void declare(const Node& declaration, Scope& scope);
    void declareImplicit(const Node& name, Scope& scope);
    // `given` takes the place of the declared value.
    void declareParameter(const Node& declaration, const Node& declarator, const Value* given, Scope& scope);
    void declareConstant(const Node& name, Value value, Scope& scope);
    void declareFunction(const Node& function, Scope& scope);

    // In statements.cpp. `awaited` is a Timed statement within it whose delay has passed already, or null.
    Run run(const Node& statement, const Node* awaited = nullptr);
    Effect merged(Bit condition, const Effect& taken, const Effect& otherwise);

private:
    struct Shape {
        std::size_t width = 0;
        bool isSigned = false;

        Shape with(Shape other) const { return {std::max(width, other.width), isSigned && other.isSigned}; }
    };

    // The bits that a name with its selects may stand for.
    struct Selection {
        struct Choice {
            Bit condition;
            std::int64_t word = 0;
            std::int64_t lowest = 0;
        };

        const Symbol* symbol = nullptr;
        std::size_t width = 0;
        // At most one holds.
        std::vector<Choice> choices;

        // Within the symbol, or nothing if that bit is out of bounds.
        std::optional<std::uint32_t> offset(const Choice& choice, std::size_t bit) const;
    };

    // Bounds the recursion of statements, expressions and calls together.
    class Deeper {
    public:
        Deeper(Interpreter& interpreter, const Node& where);
        Deeper(const Deeper&) = delete;
        Deeper& operator=(const Deeper&) = delete;
        ~Deeper() { --depth_; }

    private:
        unsigned& depth_;
    };

    // What each branch of a choice did, with its condition.
    using Outcomes = std::vector<std::pair<Bit, Effects>>;

    // Locals are numbered after all nets.
    static constexpr std::uint32_t firstLocal = 1U << 30;

    // Bounds the work that adds no term to the graph, as that on constants does.
    void spend(const Node& where, std::uint64_t bits);

    Shape shapeOf(const Node& expression);
    Shape shapeOfBinary(const Node& chain);
    Bits evaluate(const Node& expression, Shape shape);
    Value primary(const Node& expression);
    Bits unary(const Node& expression, Shape shape);
    Bits binary(const Node& chain, Shape shape);
    Bits combine(const Node& symbol, Bits left, const Node& right, Shape shape);
    Bit comparison(const Node& chain);
    Bits conditional(const Node& chain, Shape shape);
    Bits concatenation(const Node& expression);
    Value systemCall(const Node& call);

    std::int32_t evaluateInteger(const Node& expression);
    bool isReal(const Node& expression);
    double real(const Node& expression);

    const Symbol& lookUp(const Node& reference);
    Shape shapeOfReference(const Node& reference);
    Selection select(const Node& reference);
    void selectWord(Selection& selection, const Node& select, const Bounds& dimension);
    void selectBits(Selection& selection, const Node& select);
    std::size_t widthOfSelect(const Node& select);
    std::vector<std::pair<Bit, std::int64_t>> candidates(const Node& index, std::int64_t least, std::int64_t most);
    Bit read(const Symbol& symbol, std::uint32_t offset);
    Value read(const Node& reference);
    void selectTargets(const Node& target, std::vector<Selection>& parts);

    Symbol typeOf(const Node& declaration);
    Symbol& add(const Node& name, Symbol symbol, Scope& scope);
    void allocate(Symbol& symbol, TokenKind type);
    void startVariables(const Node& declaration);
    void start(const Symbol& variable, const Node& declarator);
    void complete(Symbol& port, const Symbol& symbol, TokenKind type);

    Effect effectOn(std::uint32_t bit) const;
    void execute(const Node& statement);
    void executeBlock(const Node& block);
    void executeChoice(std::span<const std::pair<Bit, const Node*>> branches);
    void joinOutcomes(const Outcomes& outcomes);
    void joinRareBits(Outcomes& outcomes);
    void executeLoop(const Node& loop);
    bool holds(const Node& condition);
    void assign(const Node& assignment);
    Effect timingOf(const Node& assignment);
    void countWith(const Node& assignment);
    const Node& functionOf(const Node& call, const Scope*& home);
    Value call(const Node& call);

    const Context& context_;
    const Unit& unit_;
    Graph& graph_;
    Body& body_;
    const Scope* scope_ = nullptr;

    Run* run_ = nullptr;
    const Node* awaited_ = nullptr;
    // The innermost one that is being called.
    const Node* function_ = nullptr;
    // Of the blocks of the running process.
    std::map<const Node*, Scope> staticScopes_;
    // What the open branches have done, the innermost last.
    std::vector<Effects> branches_{1};
    std::uint32_t nextLocal_ = firstLocal;
    unsigned calls_ = 0;
    unsigned depth_ = 0;
    std::uint64_t iterations_ = 0;
    std::uint64_t innerCalls_ = 0;
    std::uint64_t assignedBits_ = 0;
    std::uint64_t spent_ = 0;
    // The counts and bounds within the one that is being evaluated, each of which is asked for several times.
    std::map<const Node*, std::int32_t>* innerIntegers_ = nullptr;
    // Whether a blocking assignment with a delay may have come before.
    bool hasWaited_ = false;
};

} // namespace vsim::elaborate::verilog
