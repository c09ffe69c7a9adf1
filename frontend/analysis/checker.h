// Where the analysis of one design unit stands. Every rule is a function that takes it.
#pragma once

#include "frontend/analysis/context.h"
#include "frontend/analysis/named.h"
#include "frontend/analysis/scope.h"

#include <array>
#include <memory_resource>
#include <unordered_map>

namespace vsim::frontend::analysis {

class Libraries;
class OpenRegion;

// Gives a variable another value until the end of the block.
template <class T>
class Override {
public:
    Override(T& variable, std::type_identity_t<T> value) : variable_(variable), saved_(variable) { variable = value; }
    Override(const Override&) = delete;
    ~Override() { variable_ = saved_; }

private:
    T& variable_;
    T saved_;
};

struct EnclosingLoop {
    const Loop* loop;
    Name label;
    const EnclosingLoop* outer;
};

// The name in a formal part that denotes the formal, which no scope there holds.
struct FormalName {
    const syntax::Expression* written = nullptr;
    const Object* formal = nullptr;
};

class Checker {
public:
    Checker(Context& shared, Libraries& known, Name workLibrary, bool isBuiltIn)
        : context(shared), standard(shared.standard), libraries(known), library(workLibrary), builtIn(isBuiltIn) {}

    Context& context;
    const StandardTypes& standard;
    Libraries& libraries;
    const Name library;
    const bool builtIn;

    Scope* scope = nullptr;
    OpenRegion* open = nullptr;
    // The innermost of each that encloses the place, if any.
    Subprogram* subprogram = nullptr;
    const Process* process = nullptr;
    const EnclosingLoop* loop = nullptr;
    // Whether the statements of the process so far hold a wait statement or a procedure call.
    bool mayWait = false;
    FormalName formalName;
    // 10.3: a declaration hides its own name until it ends.
    syntax::List<syntax::Identifier> beingDeclared;
    // 4.3.2.1: before VHDL-2008 an interface list may not use the names that it declares.
    Range closedList;
    // The prefix of the attribute being read.
    const syntax::Expression* attributePrefix = nullptr;
    // Reused by every look-up of an operator.
    VisibleSet operators;
    std::array<Name, syntax::operatorCount> operatorNames{};
    std::unordered_map<const Component*, const Entity*> defaultEntities;

    const Region* region() const;

    template <class... Arguments>
    Context& report(Range where, const Message& message, const Arguments&... arguments) {
        return context.report(where, message, arguments...);
    }
    template <class... Arguments>
    const Expr* fail(Range where, const Message& message, const Arguments&... arguments) {
        return context.fail(where, message, arguments...);
    }

    // A declaration in the current region, not yet visible.
    template <class T>
    T* makeNamed(const syntax::Identifier& identifier) {
        T* declaration = context.makeAt<T>(identifier.range.begin);
        declaration->name = identifier.name;
        declaration->region = region();
        return declaration;
    }
    // Makes it visible under that name, or reports the homograph that is in the way.
    void declare(const syntax::Identifier& name, const Declaration* declaration);

    // Memory for the half-resolved forms of expressions. It is reused from one statement or declaration to the next.
    std::pmr::memory_resource* scratch() { return &scratch_; }
    void clearScratch() { scratch_.release(); }
    // A container or node in that memory, which needs no destructor.
    template <class T>
    T& temporary() {
        return *std::pmr::polymorphic_allocator<>(&scratch_).new_object<T>();
    }

private:
    static constexpr std::size_t scratchSize = 1 << 15;

    std::unique_ptr<std::byte[]> buffer_ = std::make_unique_for_overwrite<std::byte[]>(scratchSize);
    std::pmr::monotonic_buffer_resource scratch_{buffer_.get(), scratchSize};
};

// A scope without a region of its own, current while this lives.
class InnerScope {
public:
    explicit InnerScope(Checker& checker) : scope_{.parent = checker.scope}, current_(checker.scope, &scope_) {}

    Scope* operator->() { return &scope_; }

private:
    Scope scope_;
    Override<Scope*> current_;
};

// A declarative region, current while this lives and complete after that.
class OpenRegion {
public:
    // `continued` is the region that it extends: an entity, or the declaration of a package or protected type.
    OpenRegion(Checker& checker, RegionKind kind, const Declaration* owner, const Region* continued = nullptr);
    OpenRegion(const OpenRegion&) = delete;
    ~OpenRegion();

    // Gives the object its index.
    void addObject(Object* object);
    void addElaborated(const Declaration* declaration) { declarations_.push_back(declaration); }

    Region* const region;

    // The guarded signals that have a disconnection specification, and the attributes given to `others` or `all`.
    std::vector<const Object*> disconnected;
    std::vector<std::pair<const UserAttribute*, syntax::EntityClass>> closedAttributes;

private:
    Checker& checker_;
    Scope local_;
    Override<Scope*> currentScope_;
    Override<OpenRegion*> currentRegion_;
    std::vector<const Object*> objects_;
    std::vector<const Declaration*> declarations_;
};

// Whether `inner` is `outer` or lies within it.
bool encloses(const Region* outer, const Region* inner);
bool isWithinSubprogram(const Region* region);

} // namespace vsim::frontend::analysis
