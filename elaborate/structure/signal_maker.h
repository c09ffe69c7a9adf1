// Makes signals: their initial values, how they are resolved, and the junctions that convert them.
#pragma once

#include "elaborate/structure/draft.h"
#include "vhdl-rt/design/builder.h"

namespace vsim::elaborate {

// The scalars of a constant, from left to right.
std::vector<rt::Net> scalarsOf(const Context& context, const Item& constant);

class SignalMaker {
public:
    SignalMaker(Context& context, rt::Builder& builder) : context_(context), builder_(builder) {}

    // A signal or a port, whose initial value, if any, is evaluated now.
    Item declare(Draft& draft, const ast::Object& object, SubtypePtr subtype, const ast::Expr* initial);
    // A signal that the language implies. It starts like those scalars.
    static Item imply(Draft& draft, Location location, SubtypePtr subtype, std::span<const Draft::Scalar> like);
    // Sets the scalars of a run to a subtype's defaults.
    void describe(const Run& run, const Subtype& subtype);

    // Makes each of `outputs` follow the conversion of `inputs`.
    void convert(Draft& draft, const ast::Expr& conversion, const SubtypePtr& from, std::span<const Wire> inputs,
                 const SubtypePtr& to, std::span<const Wire> outputs);
    // Makes it an error for a scalar of one subtype to change to a value outside another.
    void checkRange(Draft& draft, Wire wire, const SubtypePtr& from, const SubtypePtr& to, Location location);

    const Resolver& stdLogicResolver();
    // A resolution function may use what is declared after the signal, so its code waits for the end of its frame.
    void completeResolvers(const Frame& frame);

private:
    void describe(Draft& draft, std::uint32_t first, const Subtype& subtype);
    const Resolver& resolverOf(const Subtype& subtype);
    void complete(Resolver& resolver, const ast::Subprogram& function);
    std::optional<rt::Table> tabulate(ir::FunctionId function, const Subtype& from, const Subtype& to);

    Context& context_;
    rt::Builder& builder_;
    std::optional<Resolver> stdLogic_;
    // By function, and the serial of the frame that declares it.
    std::map<std::pair<const ast::Subprogram*, std::uint64_t>, Resolver> resolvers_;

    struct Awaited {
        const Frame* frame = nullptr;
        const ast::Subprogram* function = nullptr;
        Resolver* resolver = nullptr;
    };

    std::vector<Awaited> awaited_;
};

} // namespace vsim::elaborate
