// Names with their selects, as operands and as targets.
#include "elaborate/verilog/behaviour/interpreter.h"
#include "elaborate/verilog/behaviour/literals.h"
#include "elaborate/verilog/logic/words.h"

namespace vsim::elaborate::verilog {

std::optional<std::uint32_t> Interpreter::Selection::offset(const Choice& choice, std::size_t bit) const {
    const std::int64_t position = choice.lowest + static_cast<std::int64_t>(bit);
    if (position < 0 || position >= symbol->width()) return {};
    return choice.word * symbol->width() + position;
}

const Symbol& Interpreter::lookUp(const Node& reference) {
    const Node& name = reference.size == 0 ? reference : reference[0];
    for (const Node& part : reference.children())
        if (part.is(TokenKind::Identifier) && &part != &name) context_.refuse(reference, "a hierarchical name");
    const Symbol* const symbol = scope_->find(name.text);
    if (symbol == nullptr) context_.fail(name, messages::undeclared, context_.text(name));
    if (symbol->kind == Symbol::Kind::Function) context_.fail(name, messages::needsArguments, context_.text(name));
    const std::size_t selects = std::max(reference.size, 1U) - 1;
    if (selects < symbol->dimensions.size()) context_.fail(reference, messages::needsIndex, context_.text(name));
    if (selects > symbol->dimensions.size() + 1)
        context_.fail(reference.back(), messages::tooManySelects, context_.text(name));
    return *symbol;
}

std::size_t Interpreter::widthOfSelect(const Node& select) {
    if (select.size == 1) return 1;
    if (select.size == 2) return bounds(select).size();
    const std::int32_t width = integer(select[2]);
    if (width <= 0) context_.fail(select[2], messages::notPositive);
    if (width > std::int64_t{widestValue}) context_.fail(select[2], messages::limit, widestValue, "bits");
    return width;
}

Interpreter::Shape Interpreter::shapeOfReference(const Node& reference) {
    if (reference.size != 0 && reference[1].is(Production::Arguments)) {
        const Scope* home = nullptr;
        const Node& function = functionOf(reference, home);
        const Within within(*this, *home);
        const Symbol result = typeOf(function);
        return {result.width(), result.isSigned};
    }
    const Symbol& symbol = lookUp(reference);
    if (reference.size <= symbol.dimensions.size() + 1) return {symbol.width(), symbol.isSigned};
    return {widthOfSelect(reference.back())};
}

// The values between two limits that an index may have, each with the condition under which it does.
std::vector<std::pair<Bit, std::int64_t>> Interpreter::candidates(const Node& index, std::int64_t least,
                                                                  std::int64_t most) {
    const Value given = value(index);
    std::vector<std::pair<Bit, std::int64_t>> result;
    if (words::isConstant(given.bits)) {
        const auto number = words::toInteger(given.bits, given.isSigned);
        if (number && *number >= least && *number <= most) result.emplace_back(high, *number);
        return result;
    }
    spend(index, (most - least) * given.bits.size());
    for (std::int64_t number = least; number <= most; ++number) {
        const Bits bits = words::ofInteger(number, given.bits.size());
        if (words::toInteger(bits, given.isSigned) != number) continue;
        const Bit condition = words::match(graph_, levels::same, given.bits, bits);
        if (condition != low) result.emplace_back(condition, number);
    }
    return result;
}

void Interpreter::selectWord(Selection& selection, const Node& select, const Bounds& dimension) {
    if (select.size != 1) context_.fail(select, messages::needsIndex, context_.text(*selection.symbol->syntax));
    const auto [least, most] = std::minmax(dimension.left, dimension.right);
    std::vector<Selection::Choice> choices;
    for (const auto& [condition, index] : candidates(select[0], least, most))
        for (const Selection::Choice& outer : selection.choices)
            choices.push_back({graph_.conjunction(outer.condition, condition),
                               outer.word * dimension.size() + dimension.position(index)});
    selection.choices = std::move(choices);
}

void Interpreter::selectBits(Selection& selection, const Node& select) {
    const Bounds& declared = selection.symbol->bounds;
    selection.width = widthOfSelect(select);
    if (select.size == 2 || (select.size == 1 && select[0].is(TokenKind::Number))) {
        const Bounds part{integer(select[0]), integer(select.back())};
        const std::string_view name = context_.text(*selection.symbol->syntax);
        if (part.size() > 1 && declared.size() > 1 && part.ascends() != declared.ascends())
            context_.fail(select, messages::reversedSelect, name);
        const std::int64_t lowest = declared.position(part.right);
        if (lowest < 0 || lowest + part.size() > declared.size())
            context_.diagnostics.report(select.range(), messages::outOfBounds, name);
        for (Selection::Choice& choice : selection.choices) choice.lowest = lowest;
        return;
    }
    const auto reach = static_cast<std::int64_t>(selection.width) - 1;
    const std::int64_t toOtherEnd = select.size == 3 && select[1].is(TokenKind::MinusColon) ? -reach : reach;
    const auto [least, most] = std::minmax(declared.left, declared.right);
    std::vector<Selection::Choice> choices;
    const auto indexes = candidates(select[0], least - reach, most + reach);
    spend(select, indexes.size() * selection.choices.size() * selection.width);
    for (const auto& [condition, index] : indexes) {
        const std::int64_t lowest = std::min(declared.position(index), declared.position(index + toOtherEnd));
        for (const Selection::Choice& outer : selection.choices)
            choices.push_back({graph_.conjunction(outer.condition, condition), outer.word, lowest});
    }
    selection.choices = std::move(choices);
}

Interpreter::Selection Interpreter::select(const Node& reference) {
    const Symbol& symbol = lookUp(reference);
    Selection selection{&symbol, symbol.width(), {{high}}};
    std::size_t next = 1;
    for (const Bounds& dimension : symbol.dimensions) selectWord(selection, reference[next++], dimension);
    if (next < reference.size) selectBits(selection, reference[next]);
    spend(reference, selection.choices.size() * selection.width);
    return selection;
}

Bit Interpreter::read(const Symbol& symbol, std::uint32_t offset) {
    if (symbol.constant) return symbol.constant->bits[offset];
    const std::uint32_t bit = symbol.first + offset;
    if (run_ != nullptr && calls_ == 0 && symbol.kind != Symbol::Kind::Local) run_->reads.insert(bit);
    if (symbol.kind == Symbol::Kind::Net) return Bit::net(bit);
    const Effect effect = effectOn(bit);
    if (symbol.kind == Symbol::Kind::Local && effect.when != never)
        context_.refuse(*symbol.syntax, "a variable that keeps its value from one call of a function to the next");
    return effect.now;
}

Value Interpreter::read(const Node& reference) {
    const Selection selection = select(reference);
    const Symbol& symbol = *selection.symbol;
    if (symbol.constant && reference.size == 0) return *symbol.constant;
    const bool isSigned = symbol.isSigned && reference.size <= symbol.dimensions.size() + 1;

    // A balanced tree, so that a change in a memory passes few gates.
    const auto choose = [&](const auto& self, std::span<const Selection::Choice> choices) -> std::pair<Bit, Bits> {
        if (choices.size() == 1) {
            Bits bits(selection.width, unknown);
            for (std::size_t bit = 0; bit < bits.size(); ++bit)
                if (const auto offset = selection.offset(choices.front(), bit)) bits[bit] = read(symbol, *offset);
            return {choices.front().condition, std::move(bits)};
        }
        const auto first = self(self, choices.first(choices.size() / 2));
        auto [condition, bits] = self(self, choices.subspan(choices.size() / 2));
        for (std::size_t bit = 0; bit < bits.size(); ++bit)
            bits[bit] = graph_.select(first.first, first.second[bit], bits[bit]);
        return {graph_.disjunction(first.first, condition), std::move(bits)};
    };
    if (selection.choices.empty()) return {Bits(selection.width, unknown), isSigned};
    auto [found, bits] = choose(choose, selection.choices);
    for (Bit& bit : bits) bit = graph_.select(found, bit, unknown);
    return {std::move(bits), isSigned};
}

// From right to left. A part that is no name has no symbol.
void Interpreter::selectTargets(const Node& target, std::vector<Selection>& parts) {
    if (target.is(Production::Concatenation)) {
        for (std::size_t index = target.size; index-- > 0;) selectTargets(target[index], parts);
        return;
    }
    const bool isName =
        target.is(TokenKind::Identifier) || (target.is(Production::Reference) && !target[1].is(Production::Arguments));
    parts.push_back(isName ? select(target) : Selection{});
}

Bits Interpreter::drivenNets(const Node& target) {
    std::vector<Selection> parts;
    selectTargets(target, parts);
    Bits nets;
    for (const Selection& part : parts) {
        if (part.symbol == nullptr || part.symbol->kind != Symbol::Kind::Net) context_.fail(target, messages::needsNet);
        if (!part.choices.empty() && part.choices.front().condition != high)
            context_.fail(target, messages::notConstant);
        for (std::size_t bit = 0; bit < part.width; ++bit) {
            const auto offset = part.choices.empty() ? std::nullopt : part.offset(part.choices.front(), bit);
            nets.push_back(offset ? Bit::net(part.symbol->first + *offset) : floating);
        }
    }
    return nets;
}

} // namespace vsim::elaborate::verilog
