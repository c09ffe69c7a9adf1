#include "vhdl-rt/vectors/header.h"

#include "vhdl-rt/vectors/spelling.h"

#include <fmt/format.h>

#include <charconv>
#include <ranges>
#include <utility>

namespace vsim::rt {
namespace {

// The same for every spelling of a name: data(3), DATA[3], data<3>, and an accent in Latin-1 or in UTF-8.
std::string keyOf(std::string_view name) {
    std::string key;
    for (std::size_t at = 0; at < name.size(); ++at) {
        const char letter = name[at];
        if (letter == '[' || letter == '<' || letter == ']' || letter == '>')
            key += letter == '[' || letter == '<' ? '(' : ')';
        else if (letter == '\xC3' && at + 1 < name.size() && (name[at + 1] & 0xC0) == 0x80)
            key += static_cast<char>(name[++at] | 0xC0);
        else if (letter != ' ')
            key += spelling::isLetter(letter) ? static_cast<char>(letter | 0x20) : letter;
    }
    return key;
}

// Takes the word that the text starts with. Separators in quotes or in an index belong to it.
std::string takeWord(std::string_view& text, std::string_view separators, std::string_view quotes) {
    std::string word;
    if (const char quote = text.front(); quotes.find(quote) != std::string_view::npos) {
        for (text.remove_prefix(1); !text.empty(); text.remove_prefix(1)) {
            // A quote ends the word, unless it is doubled.
            if (text.front() == quote) {
                text.remove_prefix(1);
                if (!text.starts_with(quote)) break;
            }
            word += text.front();
        }
        return word;
    }
    for (int depth = 0; !text.empty() && !spelling::startsComment(text) && !text.starts_with("--");
         text.remove_prefix(1)) {
        const char letter = text.front();
        if (depth <= 0 && separators.find(letter) != std::string_view::npos) break;
        depth += (letter == '(' || letter == '[' ? 1 : 0) - (letter == ')' || letter == ']' ? 1 : 0);
        word += letter;
    }
    return word;
}

std::optional<std::int64_t> indexOfText(std::string_view text) {
    std::int32_t index = 0;
    const char* const end = std::to_address(text.end());
    const auto [stop, error] = std::from_chars(std::to_address(text.begin()), end, index);
    if (error != std::errc() || stop != end) return {};
    return index;
}

} // namespace

class PortNames::Reader {
public:
    Reader(const PortNames& names, Harness& harness)
        : names_(names), design_(names.design_), harness_(harness), firstOutput_(design_.ports.size()),
          usual_(std::exchange(harness.inputs, {}).all) {
        for (auto column = static_cast<std::uint32_t>(harness.outputs.all.size()); column-- != 0;)
            firstOutput_[harness.outputs.all[column].port] = column;
        for (const Port& port : design_.ports)
            named_.push_back({std::vector<bool>(port.driven.size()), std::vector<bool>(port.sampled.size())});
        harness.fields.clear();
        harness.header.clear();
    }

    void read(std::span<const Where> lines) {
        for (const Where& line : lines) {
            for (const Word& word : names_.wordsOf(line.lineText)) {
                read(word, line);
                harness_.header += headerWord(word.text) + ' ';
            }
        }
        harness_.leftOut = unnamedInputs();
    }

private:
    void read(const Word& word, const Where& line) {
        const std::vector<std::string> elements = names_.elementsOf(word.text);
        if (elements.empty()) return add(choose(word, line), true);
        for (const std::string& element : elements) {
            const Entry& entry = choose({element, word.offset}, line);
            const Port& port = design_.ports[entry.port];
            add(entry, false);
            if (&element == elements.data() && elements.size() * entry.count == design_.type(port.type).scalars)
                harness_.fields[harness_.fields.size() - entry.count].startsPort = true;
        }
    }

    [[nodiscard]] std::vector<std::string> unnamedInputs() const {
        std::vector<std::string> names;
        for (std::size_t index = 0, offset = 0; index < usual_.size(); ++index) {
            offset = index != 0 && usual_[index - 1].port == usual_[index].port ? offset + 1 : 0;
            if (!named_[usual_[index].port][0][offset]) names.push_back(usual_[index].name);
        }
        return names;
    }

    // A netlist's names may differ in case alone, so the word's own spelling goes first.
    const Entry& choose(const Word& word, const Where& line) {
        const auto [first, end] = names_.entries_.equal_range(keyOf(word.text));
        for (const bool exactly : {true, false}) {
            for (const auto& [key, entry] : std::ranges::subrange(first, end)) {
                const auto scalars = named_[entry.port][entry.output ? 1 : 0].begin() + entry.first;
                const bool fresh = std::count(scalars, scalars + entry.count, true) == 0;
                if (fresh && (!exactly || entry.name == word.text)) return entry;
            }
        }
        Where where = line;
        where.column = static_cast<std::uint32_t>(word.offset) + 1;
        throw InputError(where, fmt::format("the header names '{}'{}{}", word.text,
                                            first == end ? ", which is no port; it is misspelt, or its column must go"
                                                         : " once too often; the column is repeated",
                                            stillUnnamed()));
    }

    [[nodiscard]] std::string stillUnnamed() const {
        constexpr std::size_t mostShown = 6;
        std::vector<std::string> names = unnamedInputs();
        if (names.empty() || names.size() > mostShown) return {};
        return fmt::format(" (inputs not named before it: {})", fmt::join(names, ", "));
    }

    void add(const Entry& entry, bool mayStartPort) {
        const Port& port = design_.ports[entry.port];
        for (std::uint32_t offset = entry.first; offset < entry.first + entry.count; ++offset) {
            named_[entry.port][entry.output ? 1 : 0][offset] = true;
            const auto column = entry.output ? firstOutput_[entry.port] + offset
                                             : static_cast<std::uint32_t>(harness_.inputs.all.size());
            harness_.fields.push_back({column, entry.output, mayStartPort && offset == 0 && entry.name == port.name});
            if (entry.output) continue;
            addColumn(design_, entry.port, offset, port.driven[offset], harness_.inputs);
            std::erase_if(harness_.clocks, [&](const Clock& clock) { return clock.net == port.driven[offset]; });
        }
    }

    const PortNames& names_;
    const Design& design_;
    Harness& harness_;
    // By port: its first output column, and which of its scalars have been named as inputs and as outputs.
    std::vector<std::uint32_t> firstOutput_;
    std::vector<std::array<std::vector<bool>, 2>> named_;
    // The inputs of a file without a header.
    std::vector<Column> usual_;
};

PortNames::PortNames(const Design& design) : design_(design) {
    for (const bool output : {false, true}) {
        for (std::uint32_t index = 0; index < design.ports.size(); ++index) {
            const Port& port = design.ports[index];
            if (port.implicitClock) continue;
            const auto count = static_cast<std::uint32_t>((output ? port.sampled : port.driven).size());
            if (count != 0) entries_.emplace(keyOf(port.name), Entry{port.name, output, index, 0, count});
            for (std::uint32_t offset = 0; offset < count; ++offset) {
                const std::string name = columnName(design, port, offset);
                if (name != port.name) entries_.emplace(keyOf(name), Entry{name, output, index, offset, 1});
            }
        }
    }
}

bool PortNames::contains(std::string_view word) const {
    return entries_.contains(keyOf(word)) || !elementsOf(word).empty();
}

bool PortNames::isHeader(std::string_view line) const {
    const std::vector<Word> words = wordsOf(line);
    return 2 * std::ranges::count_if(words, [&](const Word& word) { return contains(word.text); }) > std::ssize(words);
}

void PortNames::apply(std::span<const Where> lines, Harness& harness) const {
    Reader(*this, harness).read(lines);
}

void PortNames::apply(std::string_view header, Harness& harness) const {
    const Where line{.lineText = std::string(header)};
    apply({&line, 1}, harness);
}

// A netlist's names may hold semicolons, bars or quotes, so these separate only where the line needs them to.
std::vector<PortNames::Word> PortNames::wordsOf(std::string_view line) const {
    const auto split = [&](std::string_view separators, std::string_view quotes) {
        std::vector<Word> words;
        for (std::string_view rest = line;;) {
            rest.remove_prefix(std::min(rest.find_first_not_of(separators), rest.size()));
            if (rest.empty() || spelling::startsComment(rest) || rest.starts_with("--")) return words;
            const std::size_t offset = line.size() - rest.size();
            if (std::string text = takeWord(rest, separators, quotes); !text.empty())
                words.push_back({std::move(text), offset});
        }
    };
    const auto isKnown = [&](const Word& word) { return contains(word.text); };
    if (auto words = split(" \t,", ""); std::ranges::all_of(words, isKnown)) return words;
    auto words = split(" \t,;|", "\"'");
    std::erase_if(words, [&](const Word& word) { return spelling::consistsOf(word.text, ":/=->") && !isKnown(word); });
    // A spreadsheet that kept the whole line in one cell has quoted it.
    return words.size() == 1 && !isKnown(words.front()) ? split(" \t,;|\"", "") : words;
}

// The elements of data(7 downto 4), data(0 to 3) or data[7:4]. None for any other word.
std::vector<std::string> PortNames::elementsOf(std::string_view slice) const {
    const std::string key = keyOf(slice);
    const std::size_t open = key.rfind('(');
    if (open == std::string::npos || !key.ends_with(')') || entries_.contains(key)) return {};
    const std::string_view range = std::string_view(key).substr(open + 1, key.size() - open - 2);
    const std::string_view name = slice.substr(0, slice.find_last_of("([<"));
    for (const std::string_view link : {":", "downto", "to"}) {
        const std::size_t middle = range.find(link);
        if (middle == std::string_view::npos) continue;
        const auto left = indexOfText(range.substr(0, middle));
        const auto right = indexOfText(range.substr(middle + link.size()));
        if (!left || !right) return {};
        std::vector<std::string> elements;
        for (std::int64_t index = *left;; index += *left < *right ? 1 : -1) {
            elements.push_back(fmt::format("{}({})", name, index));
            if (!entries_.contains(keyOf(elements.back()))) return {};
            if (index == *right) return elements;
        }
    }
    return {};
}

std::string headerWord(std::string_view name) {
    int depth = 0;
    const bool plain = std::ranges::all_of(name, [&](char byte) {
        depth += (byte == '(' || byte == '[' ? 1 : 0) - (byte == ')' || byte == ']' ? 1 : 0);
        return spelling::isLetter(byte) || spelling::isDigit(byte) || spelling::consistsOf({&byte, 1}, "_.$()[]");
    });
    if (plain && depth == 0) return std::string(name);
    std::string word = "\"";
    for (const char byte : name) word.append(byte == '"' ? 2 : 1, byte);
    return word + '"';
}

} // namespace vsim::rt
