// What the declarations of each region stand for, at the point that elaboration has reached.
#pragma once

#include "elaborate/lower/item.h"
#include "vhdl-rt/ir/program.h"

#include <map>
#include <unordered_map>
#include <utility>
#include <vector>

namespace vsim::elaborate {

struct Footprint;

// The code of a subprogram.
struct Routine {
    ir::FunctionId id{};
    // While its body is being lowered, the process that this is done for.
    const Footprint* unfinishedFor = nullptr;
};

// By the subprogram, and the serials of the frame that declares it and of the protected variables that it is given:
// each protected variable has its own methods.
using Routines = std::map<std::pair<const ast::Subprogram*, std::vector<std::uint64_t>>, Routine>;

// One elaboration of a region.
struct Frame {
    const ast::Region* region = nullptr;
    // Tells it from every other frame, past or present.
    std::uint64_t serial = 0;
    // The function whose registers its items use. Null outside processes and subprograms, where all is constant.
    Lowering* home = nullptr;
    // By Object::index.
    std::vector<Item> objects;
    // Those that are not locally static.
    std::unordered_map<const ast::Type*, SubtypePtr> subtypes;
    // Those that any process can call.
    Routines routines;
    // Outside processes and subprograms: whether all its declarations have been elaborated.
    bool isDeclared = false;

    // Its place in the hierarchy: the frame that holds the statement which made it, and that statement's label.
    const Frame* outer = nullptr;
    frontend::Name label{};
    // Of an entity.
    frontend::Name architecture{};
};

// Elaboration goes depth first, so one frame of each region is visible at a time, and a name is found in two steps.
class Environment {
public:
    // Makes a frame the visible one of its region for as long as it lives.
    class Visit {
    public:
        Visit(Environment& environment, Frame& frame)
            : visible_(environment.visible_[frame.region->id]), hidden_(std::exchange(visible_, &frame)) {}
        Visit(const Visit&) = delete;
        Visit& operator=(const Visit&) = delete;
        ~Visit() { visible_ = hidden_; }

    private:
        Frame*& visible_;
        Frame* hidden_;
    };

    explicit Environment(std::uint32_t regionCount) : visible_(regionCount) {}

    Frame makeFrame(const ast::Region& region, Lowering* home = nullptr) {
        return {&region, ++frameCount_, home, std::vector<Item>(region.objects.size())};
    }

    // A frame that stays visible, as a package's does.
    Frame& addLastingFrame(const ast::Region& region) {
        return *(visible_[region.id] = lasting_.emplace_back(std::make_unique<Frame>(makeFrame(region))).get());
    }

    [[nodiscard]] Frame* visible(const ast::Region& region) const { return visible_[region.id]; }

    std::unordered_map<const ast::Type*, SubtypePtr> locallyStaticSubtypes;
    // Counts what ties elaboration to one instance: a use of its place in the hierarchy or of a port's value, and any
    // side effect. A template that has made one suits no other instance.
    std::uint64_t instanceUses = 0;

private:
    std::vector<Frame*> visible_;
    std::vector<std::unique_ptr<Frame>> lasting_;
    std::uint64_t frameCount_ = 0;
};

} // namespace vsim::elaborate
