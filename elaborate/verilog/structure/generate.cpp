// Generate constructs and defparams. A generated block is no scope of the Design: its name goes before those in it.
#include "elaborate/verilog/behaviour/literals.h"
#include "elaborate/verilog/logic/words.h"
#include "elaborate/verilog/structure/module.h"
#include "frontend/capacity.h"

namespace vsim::elaborate::verilog {

void Module::generate(const Node& item, Scope& scope) {
    if (item.is(Production::For)) return generateLoop(item, scope);
    const Node* chosen = &item;
    if (item.is(Production::If)) {
        const bool holds = words::any(graph_, interpreter_.constant(item[0]).bits) == high;
        chosen = holds ? &item[1] : item.size == 3 ? &item[2] : nullptr;
    } else if (item.is(Production::Case)) {
        const Bits matches = interpreter_.matches(item);
        if (!words::isConstant(matches)) context_.fail(item[1], messages::notConstant);
        const auto choices = item.children().subspan(2);
        auto choice = choices.begin() + (std::ranges::find(matches, high) - matches.begin());
        if (choice == choices.end()) choice = std::ranges::find(choices, 1U, &Node::size);
        chosen = choice == choices.end() ? nullptr : &choice->back();
    }
    if (chosen == nullptr || chosen->size == 0) return;
    if (chosen->is(Production::If) || chosen->is(Production::Case)) return generate(*chosen, scope);
    generateBlock(*chosen, scopes_.emplace_back(Scope{.parent = &scope}), "");
}

void Module::generateLoop(const Node& loop, Scope& scope) {
    constexpr std::size_t mostBlocks = frontend::capacity(1'000'000);
    const auto parts = loop.children().last(4);
    const Node& counter = parts[0][0];
    if (!counter.is(TokenKind::Identifier) || parts[2][0].text != counter.text)
        context_.fail(parts[2][0], messages::needsCounter);
    for (std::int32_t index = interpreter_.integer(parts[0][1]);;) {
        Scope& inner = scopes_.emplace_back(Scope{.parent = &scope});
        interpreter_.declareConstant(counter, {words::ofInteger(index, integerWidth), true}, inner);
        const Interpreter::Within within(interpreter_, inner);
        if (words::any(graph_, interpreter_.constant(parts[1]).bits) != high) break;
        // The first scope is the module's own.
        if (scopes_.size() - 1 > mostBlocks) context_.fail(loop, messages::limit, mostBlocks, "generated blocks");
        generateBlock(parts[3], inner, fmt::format("[{}]", index));
        const std::int32_t next = interpreter_.integer(parts[2][1]);
        if (std::exchange(index, next) == next) context_.fail(parts[2][0], messages::needsCounter);
    }
    // The last only held the counter that ended the loop.
    scopes_.pop_back();
}

void Module::generateBlock(const Node& body, Scope& inner, const std::string& index) {
    const bool isBlock = body.is(Production::Block);
    const bool hasName = isBlock && body.size != 0 && body[0].is(TokenKind::Identifier);
    const std::string name =
        hasName ? std::string(context_.text(body[0])) : fmt::format("genblk{}", constructs_[inner.parent]);
    inner.prefix = inner.parent->prefix + name + index + '.';
    declareItems(isBlock ? body.children() : std::span(&body, 1), inner);
}

void Module::addDefparam(const Node& assignment, const Scope& scope) {
    const Node& target = assignment[0];
    if (!target.is(Production::Reference) || !target.back().is(TokenKind::Identifier))
        context_.refuse(target, "a defparam for anything but a parameter of an instance below it");
    const bool startsAtModule = target[0].text == unit_.name().text && target.size > 2;
    std::string path;
    for (const Node& part : target.children().subspan(startsAtModule ? 1 : 0)) {
        if (part.is(Production::Select))
            path += fmt::format("[{}]", interpreter_.integer(part[0]));
        else
            path += (path.empty() ? "" : ".") + std::string(context_.text(part));
    }
    if (!startsAtModule) path.insert(0, scope.prefix);
    // One from further up comes later, and so wins.
    defparams_.emplace_hint(defparams_.lower_bound(path), path,
                            Override{.value = interpreter_.constant(assignment[1]), .where = target.range()});
}

} // namespace vsim::elaborate::verilog
