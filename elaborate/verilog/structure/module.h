// Elaborates one module into a Template: first all that it declares and generates, and then its drivers and instances.
#pragma once

#include "elaborate/verilog/behaviour/processes.h"
#include "elaborate/verilog/behaviour/syntax.h"
#include "elaborate/verilog/structure/template.h"

namespace vsim::elaborate::verilog {

class Module {
public:
    Module(Templates& templates, const Unit& unit, std::vector<Override> overrides);

    Template elaborate();

private:
    // What the instances of one statement share.
    struct Family {
        const Node* type = nullptr;
        // Null for a built-in primitive.
        const Unit* unit = nullptr;
        Strength strength;
        Delays delays;
        std::vector<Override> parameters;
    };

    // In module.cpp.
    void declareParameters();
    void declareItems(std::span<const Node> items, Scope& scope);
    void declareImplicitly(const Node& item, Scope& scope);
    void addPorts();
    void addPort(const Node* name, const Node* expression);
    void addItem(const Node& item, const Scope& scope);
    void addDeclaredValues(const Node& declaration, const Scope& scope);
    void addAssignment(const Node& target, const Node& value, const Node& item);
    void addDelayedNets(const Node& specify);
    void addLayout();
    void finishVariables();
    Delays delaysOf(const Node& item);

    // In generate.cpp.
    void generate(const Node& item, Scope& scope);
    void generateLoop(const Node& loop, Scope& scope);
    void generateBlock(const Node& body, Scope& inner, const std::string& index);
    void addDefparam(const Node& assignment, const Scope& scope);

    // In instances.cpp.
    void instantiate(const Node& statement, const Scope& scope);
    std::vector<Override> parametersOf(const Node& statement);
    void addModules(const Family& family, const Node& instance, const Scope& scope);
    std::vector<const Node*> actualsOf(const Template& module, const Node& instance, const Node& type);
    Bits connect(const Template::Port& port, const Node& actual, std::size_t count);
    void addPrimitives(const Family& family, const Node& instance);
    Bits terminal(const Node& entry, bool isOutput, std::size_t count);
    void addPrimitive(const Family& family, std::span<const Bit> outputs, std::span<const Bit> inputs, rt::Place place);
    std::uint32_t netOrSpare(Bit bit);

    Templates& templates_;
    const Context& context_;
    const Unit& unit_;
    // For its own parameters, and once those are declared for the instances below it.
    std::vector<Override> overrides_;
    std::multimap<std::string, Override> defparams_;

    Template result_;
    Body& body_ = result_.body;
    Graph graph_;
    Mapper mapper_;
    Interpreter interpreter_;
    Processes processes_;
    Delays gateDelays_;
    // The module's own comes first.
    std::deque<Scope> scopes_{1};
    std::vector<std::pair<const Node*, Scope*>> items_;
    // How many generate constructs each scope has had, which names its blocks.
    std::map<const Scope*, unsigned> constructs_;
};

} // namespace vsim::elaborate::verilog
