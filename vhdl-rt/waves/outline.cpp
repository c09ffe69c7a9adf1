#include "vhdl-rt/waves/outline.h"

#include "vhdl-rt/design/jagged.h"
#include "vhdl-rt/design/logic.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::rt {
namespace {

class OutlineWalk {
public:
    OutlineWalk(const Design& design, SignalFilter& filter, OutlineVisitor& visitor)
        : design_(design), hierarchy_(design.hierarchy), filter_(filter), visitor_(visitor) {
        for (const Type& type : hierarchy_.types) joins_.push_back(isLogic(type) || isCharacter(type));
    }

    void run() {
        Jagged<std::uint32_t>::Entries entries;
        for (std::uint32_t scope = 1; scope < hierarchy_.scopes.size(); ++scope)
            entries.emplace_back(indexOf(hierarchy_.scopes[scope].parent), scope);
        const Jagged<std::uint32_t> children(hierarchy_.scopes.size(), entries);

        belowTop_ = hierarchy_.scopes.front().name.size() + 1;
        openScope(hierarchy_.scopes.front());
        for (std::vector toVisit{children[0]}; !toVisit.empty();) {
            if (toVisit.back().empty()) {
                toVisit.pop_back();
                close();
                continue;
            }
            const std::uint32_t scope = std::exchange(toVisit.back(), toVisit.back().subspan(1)).front();
            openScope(hierarchy_.scopes[scope]);
            toVisit.push_back(children[scope]);
        }
    }

private:
    // Where in the path the name of an open scope is.
    struct Open {
        std::size_t start = 0;
        std::size_t size = 0;
    };

    void openScope(const Scope& scope) {
        const std::size_t start = path_.size();
        path_ += scope.name;
        open(start);
        for (const Signal& signal : hierarchy_.layouts[indexOf(scope.layout)].signals) {
            ownName_ = path_.size();
            visit(signal.name, ownName_, design_.type(signal.type),
                  hierarchy_.nets.data() + scope.firstNet + signal.offset, filter_.takesAll());
        }
    }

    void open(std::size_t start) {
        open_.push_back({start, path_.size() - start});
        path_ += '.';
    }

    void close() {
        if (entered_ == open_.size()) {
            visitor_.leave();
            --entered_;
        }
        path_.resize(open_.back().start);
        open_.pop_back();
    }

    // Adds `suffix` to the name that begins at `start` in the path, for as long as it visits what that names.
    void visit(std::string_view suffix, std::size_t start, const Type& type, const NetId* nets, bool taken) {
        const std::size_t end = path_.size();
        path_ += suffix;
        if (!filter_.takesAll()) taken = filter_.takes(path_, belowTop_, ownName_) || taken;
        if (type.kind == Type::Kind::Record)
            visitFields(start, type, nets, taken);
        else if (type.kind == Type::Kind::Array && !joins_[indexOf(type.element)])
            visitElements(start, type, nets, taken);
        else if (taken && type.scalars != 0)
            show(start, type, nets);
        path_.resize(end);
    }

    void visitFields(std::size_t start, const Type& record, const NetId* nets, bool taken) {
        const std::string name = path_.substr(start);
        open(start);
        for (const Type::Field& field : record.fields) {
            visit(field.name, path_.size(), design_.type(field.type), nets, taken);
            nets += design_.type(field.type).scalars;
        }
        close();
        path_ += name;
    }

    void visitElements(std::size_t start, const Type& array, const NetId* nets, bool taken) {
        const Type& element = design_.type(array.element);
        std::int64_t index = array.left;
        for (std::uint32_t offset = 0; offset < array.scalars; offset += element.scalars) {
            visit(fmt::format("({})", index), start, element, nets + offset, taken);
            index += array.ascending ? 1 : -1;
        }
    }

    void show(std::size_t start, const Type& type, const NetId* nets) {
        const std::string_view path = path_;
        for (; entered_ < open_.size(); ++entered_)
            visitor_.enter(path.substr(open_[entered_].start, open_[entered_].size));
        visitor_.leaf(path.substr(start), type, {nets, type.scalars});
    }

    const Design& design_;
    const Hierarchy& hierarchy_;
    SignalFilter& filter_;
    OutlineVisitor& visitor_;
    // By type: whether an array of it is one leaf.
    std::vector<bool> joins_;
    std::string path_;
    std::size_t belowTop_ = 0;
    std::size_t ownName_ = 0;
    // The visitor has been told of the first `entered_`.
    std::vector<Open> open_;
    std::size_t entered_ = 0;
};

} // namespace

bool isLogic(const Type& type) {
    if (type.kind != Type::Kind::Enumeration) return false;
    return type.literals == std::vector<std::string>{"false", "true"} ||
           std::ranges::all_of(type.literals, [](const std::string& literal) {
               return literal.starts_with('\'') && logic::letters.find(literal[1]) != std::string_view::npos;
           });
}

bool isCharacter(const Type& type) {
    return type.literals.size() > 'A' && type.literals['A'] == "'A'";
}

void walkOutline(const Design& design, SignalFilter& filter, OutlineVisitor& visitor) {
    if (!design.hierarchy.scopes.empty()) OutlineWalk(design, filter, visitor).run();
}

} // namespace vsim::rt
