// Turns an always block into a flip-flop, a latch or plain logic for each bit that it assigns, and an initial block
// into start values.
#pragma once

#include "elaborate/verilog/behaviour/interpreter.h"
#include "elaborate/verilog/logic/mapper.h"

#include <deque>

namespace vsim::elaborate::verilog {

class Processes {
public:
    Processes(const Context& context, Interpreter& interpreter, Graph& graph, Cells& cells, Mapper& mapper, Body& body)
        : context_(context), interpreter_(interpreter), graph_(graph), cells_(cells), mapper_(mapper), body_(body) {}

    void add(const Node& process);
    // Makes the gates, once all processes are added.
    void finish();

private:
    // One bit of an event control.
    struct Trigger {
        // An edge is a clock unless the process reads it, as it does a set or a reset.
        enum class Kind : std::uint8_t { Change, Clock, Control };

        Bit bit;
        Kind kind = Kind::Change;
        bool rises = false;

        friend bool operator==(const Trigger&, const Trigger&) = default;
    };

    // What all bits of one process share.
    struct Plan {
        const Node* syntax = nullptr;
        rt::Place place;
        // Empty if it wakes for all that it reads.
        std::vector<Trigger> triggers;
        rt::Timing timing;
        // For each delay, whether it is only that of an assignment which gives none.
        std::vector<bool> isImplied;
        Interpreter::Effects effects;
        rt::Machine machine;
        // The terms that depend on an edge's signal or, without edges, on a bit that it assigns.
        Bits urgent;

        bool isClocked() const { return !triggers.empty() && triggers.front().kind != Trigger::Kind::Change; }
        Bits controls() const;
    };

    void initialise(const Node& process);
    std::vector<Trigger> triggersOf(const Node& control, const Interpreter::Run& run);
    void delayTriggers(Plan& plan, const Node& delay);
    void claim(std::uint32_t net, const Interpreter::Effect& effect);
    void findUrgent(Plan& plan);
    Bits urgentFor(const Plan& plan, std::uint32_t net, const Interpreter::Effect& effect);
    void addBit(Plan& plan, std::uint32_t net, const Interpreter::Effect& effect);
    void addFlipFlop(const Plan& plan, std::uint32_t net, Bit value, const Bits& urgent, std::uint64_t delay);
    void addMachine(Plan& plan, std::uint32_t net, const Interpreter::Effect& effect);
    static rt::Machine machineFor(const Plan& plan);

    const Context& context_;
    Interpreter& interpreter_;
    Graph& graph_;
    Cells& cells_;
    Mapper& mapper_;
    Body& body_;
    std::deque<Plan> plans_;
    // By net.
    std::unordered_map<std::uint32_t, Plan*> owners_;
};

} // namespace vsim::elaborate::verilog
