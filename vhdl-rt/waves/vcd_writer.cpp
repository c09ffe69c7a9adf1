#include "vhdl-rt/waves/vcd_writer.h"

#include "vhdl-rt/waves/changes.h"
#include "vhdl-rt/waves/outline.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <unordered_map>

namespace vsim::rt {
namespace {

constexpr std::size_t pieceBytes = std::size_t{1} << 17;

} // namespace

class VcdWriter::Declarer final : public OutlineVisitor {
public:
    Declarer(VcdWriter& writer, const Design& design)
        : writer_(writer), design_(design), scalars_(design.nets.size()) {}

    void enter(std::string_view name) override { writer_.text_ += "$scope module " + vcd::word(name) + " $end\n"; }
    void leave() override { writer_.text_ += "$upscope $end\n"; }

    void leaf(std::string_view name, const Type& type, std::span<const NetId> nets) override {
        const vcd::Spelling& spelling = writer_.spellings_.try_emplace(&type, design_, type).first->second;
        // Subtypes of an integer type may differ in width, so those are not shared.
        std::optional<std::uint32_t> own;
        auto& known = type.kind == Type::Kind::Enumeration ? scalars_[indexOf(nets.front())]
                      : type.kind == Type::Kind::Array     ? arrays_[keyOf(nets)]
                                                           : own;
        // Ports of different types are on one net when they are tied to literals of the same position.
        const Type& scalar = type.kind == Type::Kind::Array ? design_.type(type.element) : type;
        if (!known || (scalarTypes_[*known] != &scalar && scalarTypes_[*known]->literals != scalar.literals)) {
            known = add(nets, spelling);
            scalarTypes_.push_back(&scalar);
        }
        writer_.text_ += spelling.declaration(vcd::identifierCode(*known), name);
        writer_.drain(pieceBytes);
    }

    [[nodiscard]] Jagged<std::uint32_t> variablesByNet() const { return {design_.nets.size(), uses_}; }

private:
    static std::string_view keyOf(std::span<const NetId> nets) {
        return {reinterpret_cast<const char*>(nets.data()), nets.size_bytes()};
    }

    std::uint32_t add(std::span<const NetId> nets, const vcd::Spelling& spelling) {
        const auto index = static_cast<std::uint32_t>(writer_.variables_.size());
        const std::string code = vcd::identifierCode(index) + '\n';
        Variable& variable = writer_.variables_.emplace_back(Variable{nets, &spelling});
        variable.codeSize = static_cast<std::uint8_t>(code.copy(variable.code.data(), variable.code.size()));
        for (const NetId net : nets) uses_.emplace_back(indexOf(net), index);
        return index;
    }

    VcdWriter& writer_;
    const Design& design_;
    std::vector<std::optional<std::uint32_t>> scalars_;
    std::unordered_map<std::string_view, std::optional<std::uint32_t>> arrays_;
    // By variable.
    std::vector<const Type*> scalarTypes_;
    Jagged<std::uint32_t>::Entries uses_;
};

VcdWriter::VcdWriter(const Design& design, const WaveOptions& options, Sink sink)
    : last_(options.to), sink_(std::move(sink)), values_(design.nets.size()),
      text_("$version vsim $end\n$timescale 1 fs $end\n") {
    SignalFilter filter(options.patterns);
    Declarer declarer(*this, design);
    walkOutline(design, filter, declarer);
    text_ += "$enddefinitions $end\n";
    variablesOf_ = declarer.variablesByNet();
    marks_.resize(variables_.size() / 64 + 1);
}

void VcdWriter::take(kernel::Ticks time, std::span<const std::byte> changes) {
    if (now_ && *now_ != time) writeTime();
    now_ = time;
    changes::forEach(changes, [&](NetId net, std::int64_t value) {
        values_[indexOf(net)] = value;
        mentioned_.push_back(net);
    });
}

bool VcdWriter::finish(kernel::Ticks end) {
    if (now_) writeTime();
    end = std::min(end, last_);
    if (lastWritten_ && *lastWritten_ < end) text_ += fmt::format("#{}\n", end);
    drain(0);
    return lastWritten_.has_value();
}

void VcdWriter::breakOff(kernel::Ticks reached) {
    if (now_ && *now_ < reached) writeTime();
    drain(0);
}

void VcdWriter::markChangedVariables() {
    for (const NetId net : mentioned_) {
        const std::int64_t value = values_[indexOf(net)];
        if (std::exchange(written_[indexOf(net)], value) == value) continue;
        for (const std::uint32_t variable : variablesOf_[indexOf(net)]) {
            std::uint64_t& word = marks_[variable / 64];
            if (word == 0) markedWords_.push_back(variable / 64);
            word |= std::uint64_t{1} << variable % 64;
        }
    }
    std::ranges::sort(markedWords_);
}

void VcdWriter::writeTime() {
    const kernel::Ticks now = now_.value_or(0);
    if (!lastWritten_) {
        text_ += fmt::format("#{}\n$dumpvars\n", now);
        for (const Variable& variable : variables_) writeValue(variable);
        text_ += "$end\n";
        written_ = values_;
        lastWritten_ = now;
    }
    markChangedVariables();
    if (!markedWords_.empty()) {
        fmt::format_to(std::back_inserter(text_), "#{}\n", now);
        lastWritten_ = now;
    }
    for (const std::uint32_t word : markedWords_) {
        for (std::uint64_t bits = std::exchange(marks_[word], 0); bits != 0; bits &= bits - 1)
            writeValue(variables_[64 * word + std::countr_zero(bits)]);
    }
    markedWords_.clear();
    mentioned_.clear();
    drain(pieceBytes);
}

void VcdWriter::writeValue(const Variable& variable) {
    variable.spelling->append(text_, variable.nets, values_.data());
    text_.append(variable.code.data(), variable.codeSize);
}

void VcdWriter::drain(std::size_t least) {
    if (text_.size() < least) return;
    sink_(text_);
    text_.clear();
}

} // namespace vsim::rt
