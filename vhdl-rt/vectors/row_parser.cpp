#include "vhdl-rt/vectors/row_parser.h"

#include "vhdl-rt/design/logic.h"
#include "vhdl-rt/vectors/bit_string.h"
#include "vhdl-rt/vectors/block.h"
#include "vhdl-rt/vectors/spelling.h"

#include <fmt/core.h>

namespace vsim::rt {
namespace {

using namespace spelling;

std::optional<std::int64_t> expectedValue(const Alphabet& alphabet, std::string_view word) {
    const auto value = alphabet.parse(word);
    if (!alphabet.isBits()) return !value && (word == "-" || sameWord(word, "x")) ? Expectation::anything : value;
    const auto level = logic::levelOf(word.front());
    if (level == logic::x || level == logic::dontCare) return Expectation::anything;
    if (value) return alphabet.letterOf(static_cast<Level>(*value));
    return level ? std::optional<std::int64_t>(logic::letters[*level]) : std::nullopt;
}

} // namespace

// Hands out the spelling of each column's value in turn.
class RowParser::Scanner {
public:
    Scanner(const Design& design, std::string_view line) : design_(design), line_(line) {}

    [[nodiscard]] std::size_t offset() const { return offset_; }
    [[nodiscard]] std::size_t taken() const { return taken_; }

    bool atEnd() {
        if (bitsTaken_ < bits_.size()) return false;
        while (offset_ < line_.size() && isSeparator(line_[offset_])) ++offset_;
        return offset_ == line_.size() || startsComment(line_.substr(offset_));
    }

    bool atDashes() { return !atEnd() && line_.substr(offset_).starts_with("--"); }

    // Not at the end.
    std::string_view take(const Column& column, const Alphabet& alphabet, bool startsPort) {
        ++taken_;
        if (startsPort && alphabet.isBits()) expandNumber(design_.type(design_.ports[column.port].type), alphabet);
        if (bitsTaken_ < bits_.size()) return std::string_view(bits_).substr(bitsTaken_++, 1);
        if (startsCharacterLiteral(line_.substr(offset_))) {
            const std::string_view literal = advance(3);
            return alphabet.isBits() ? literal.substr(1, 1) : literal;
        }
        if (!alphabet.isBits()) return advance(word().size());
        const auto atGrouping = [&] {
            return line_.substr(offset_).starts_with('_') && alphabet.levelOf('_') == Alphabet::noLevel;
        };
        if (atGrouping() && offset_ + 1 < line_.size()) ++offset_;
        const std::string_view bit = advance(1);
        while (atGrouping()) ++offset_;
        return bit;
    }

    // Takes them for bits, or else for words.
    std::size_t skipValues(bool bits) {
        std::size_t count = bits_.size() - std::exchange(bitsTaken_, bits_.size());
        while (!atEnd() && !line_.substr(offset_).starts_with("-- ")) {
            const std::string_view next = advance(word().size());
            count += bits ? next.size() - std::ranges::count(next, '_') : 1;
        }
        return count;
    }

    // Of the whole word around an offset.
    [[nodiscard]] std::string_view wordAround(std::size_t offset) const {
        while (offset != 0 && !isSeparator(line_[offset - 1])) --offset;
        return wordAt(offset);
    }

private:
    std::string_view advance(std::size_t size) { return line_.substr(std::exchange(offset_, offset_ + size), size); }

    [[nodiscard]] std::string_view word() const { return wordAt(offset_); }

    // An extended identifier, \like this\, may hold anything.
    [[nodiscard]] std::string_view wordAt(std::size_t offset) const {
        const std::string_view rest = line_.substr(offset);
        std::size_t size = rest.starts_with('\\') ? rest.find('\\', 1) + 1 : 0;
        while (size < rest.size() && !isSeparator(rest[size]) && !startsComment(rest.substr(size))) ++size;
        return rest.substr(0, size);
    }

    // A word that could be bits is bits, unless it starts with 0x and is shorter than the port is wide.
    void expandNumber(const Type& port, const Alphabet& alphabet) {
        if (port.kind != Type::Kind::Array || (offset_ != 0 && !isSeparator(line_[offset_ - 1]))) return;
        const std::string_view whole = word();
        auto bits = bitsOf(whole, port.scalars);
        const auto isBit = [&](char byte) {
            return logic::levelOf(byte) || alphabet.levelOf(byte) != Alphabet::noLevel;
        };
        if (!bits || (std::ranges::all_of(whole, isBit) && (whole.size() >= port.scalars || whole[1] != 'x'))) return;
        bits_ = *std::move(bits);
        bitsTaken_ = 0;
        offset_ += whole.size();
    }

    const Design& design_;
    std::string_view line_;
    std::size_t offset_ = 0;
    std::size_t taken_ = 0;
    // Of a port that is written as one number.
    std::string bits_;
    std::size_t bitsTaken_ = 0;
};

RowParser::RowParser(const Design& design, const Harness& harness)
    : design_(design), harness_(harness), inputs_(design, harness.inputs), outputs_(design, harness.outputs) {
    bool mayBeHex = false;
    for (std::size_t index = 0; index < harness.fields.size(); ++index) {
        const Field& field = harness.fields[index];
        const Column& column = columnOf(field);
        if (!field.output) required_ = index + 1;
        mayBeHex = mayBeHex || design.ports[column.port].type != column.type;
        hasOnlyBits_ = hasOnlyBits_ && alphabetOf(field).isBits() && !column.wide;
        if (std::ranges::count(distinctAlphabets_, &alphabetOf(field)) != 0) continue;
        distinctAlphabets_.push_back(&alphabetOf(field));
        takesPunctuation_ = takesPunctuation_ || alphabetOf(field).hasPunctuation();
    }
    if (!hasOnlyBits_ || takesPunctuation_) return;
    for (const Field& field : harness.fields) addPlainField(field, mayBeHex);
}

const Column& RowParser::columnOf(const Field& field) const {
    return (field.output ? harness_.outputs : harness_.inputs).all[field.column];
}

const Alphabet& RowParser::alphabetOf(const Field& field) const {
    return (field.output ? outputs_ : inputs_)[field.column];
}

void RowParser::addPlainField(const Field& field, bool mayBeHex) {
    const Alphabet& alphabet = alphabetOf(field);
    const auto [entry, isNew] = plainTables_.try_emplace(&alphabet);
    PlainTable& table = entry->second;
    plainFields_.push_back({&table, field.output ? field.column : columnOf(field).offset, field.output});
    if (!isNew) return;
    table.fill(notPlain);
    for (char byte = '!'; byte <= '~'; ++byte) {
        const auto value = field.output ? expectedValue(alphabet, {&byte, 1}) : alphabet.parse({&byte, 1});
        if (!value || (mayBeHex && byte == 'x')) continue;
        table[static_cast<unsigned char>(byte)] =
            *value == Expectation::anything ? plainAnything : static_cast<std::int16_t>(*value);
    }
}

std::size_t RowParser::parsePlain(std::string_view line, RowBuffers row) const {
    const PlainField* const first = plainFields_.data();
    const PlainField* const end = first + plainFields_.size();
    const PlainField* field = first;
    const PlainField* cellStart = first;
    std::size_t cells = 0;
    std::int64_t* expected = nullptr;
    row.expected.clear();
    for (const char byte : line) {
        const std::int16_t value = field == end ? notPlain : (*field->table)[static_cast<unsigned char>(byte)];
        if (value == notPlain) {
            if (byte == ' ' || byte == '\t' || byte == '|') continue;
            if ((byte != ',' && byte != ';') || std::exchange(cellStart, field) == field) return 0;
            ++cells;
        } else if (!field->output) {
            row.inputs[field++->place] = static_cast<std::byte>(value);
        } else {
            if (expected == nullptr) {
                row.expected.resize(harness_.outputs.all.size(), Expectation::anything);
                expected = row.expected.data();
            }
            expected[field++->place] = value == plainAnything ? Expectation::anything : value;
        }
    }
    if (field == first || (field != end && field != first + required_)) return 0;
    return cells + (field == cellStart ? 0 : 1);
}

std::optional<RowParser::Problem> RowParser::parse(std::string_view line, RowBuffers row) const {
    Scanner scanner(design_, line);
    row.expected.clear();
    if (const auto problem = parseFields(scanner, required_, row)) return problem;
    if (scanner.atEnd()) return required_ == 0 ? std::optional(Problem{}) : std::nullopt;

    const bool mayBeComment = required_ != 0 && scanner.atDashes();
    const std::vector<std::int64_t> soFar = mayBeComment ? row.expected : std::vector<std::int64_t>();
    auto problem = parseFields(scanner, fullWidth(), row);
    if (!problem && !scanner.atEnd() && (fullWidth() == 0 || !scanner.atDashes())) {
        const std::size_t offset = scanner.offset();
        problem = {.offset = offset, .found = fullWidth() + scanner.skipValues(hasOnlyBits_)};
    }
    if (!problem || !mayBeComment) return problem;
    row.expected = soFar;
    return {};
}

std::optional<RowParser::Problem> RowParser::parseFields(Scanner& scanner, std::size_t end, RowBuffers row) const {
    for (std::size_t taken = scanner.taken(); taken < end; ++taken) {
        if (scanner.atEnd()) return Problem{.offset = scanner.offset(), .found = taken};
        const Field& field = harness_.fields[taken];
        const Column& column = columnOf(field);
        const Alphabet& alphabet = alphabetOf(field);
        const std::size_t offset = scanner.offset();
        const std::string_view word = scanner.take(column, alphabet, field.startsPort);
        const auto value = field.output ? expectedValue(alphabet, word) : alphabet.parse(word);
        if (!value) return Problem{offset, word.size(), taken};
        if (field.output) {
            row.expected.resize(harness_.outputs.all.size(), Expectation::anything);
            row.expected[field.column] = *value;
        } else {
            storeValue(row.inputs + column.offset, column.wide, *value);
        }
    }
    return {};
}

std::string RowParser::describe(const Problem& problem, std::string_view line) const {
    if (problem.size == 0) {
        const std::string withOutputs =
            fullWidth() == required_ ? "" : fmt::format(", or {} with the expected outputs", fullWidth());
        return fmt::format("the row has {} value{}, but needs {} for the inputs{}", problem.found,
                           problem.found == 1 ? "" : "s", required_, withOutputs);
    }
    constexpr std::size_t longestShown = 40;
    const Field& field = harness_.fields[problem.found];
    const Column& column = columnOf(field);
    const Port& port = design_.ports[column.port];
    const std::string_view word = Scanner(design_, line).wordAround(problem.offset);
    if (alphabetOf(field).isBits() && isBitString(word) && !bitsOf(word, design_.type(port.type).scalars))
        return fmt::format("{} does not fit into the {} bits of {}", word.substr(0, longestShown),
                           design_.type(port.type).scalars, port.name);
    std::size_t size = std::min(problem.size, longestShown);
    while (problem.offset + size < line.size() && (line[problem.offset + size] & 0xC0) == 0x80) ++size;
    return fmt::format("'{}' is no value of {}, which takes {}", line.substr(problem.offset, size), column.name,
                       alphabetOf(field).describe());
}

bool RowParser::isValue(std::string_view word) const {
    const auto isBit = [&](char byte) {
        return byte == '_' || logic::levelOf(byte) ||
               std::ranges::any_of(distinctAlphabets_,
                                   [&](const Alphabet* each) { return each->levelOf(byte) != Alphabet::noLevel; });
    };
    // A number or a literal may follow bits without a space.
    const std::string_view afterBits(std::ranges::find_if_not(word, isBit), word.end());
    return afterBits.empty() || isBitString(word) || startsCharacterLiteral(word) ||
           std::ranges::any_of(distinctAlphabets_,
                               [&](const Alphabet* each) { return each->parse(word) || each->parse(afterBits); });
}

} // namespace vsim::rt
