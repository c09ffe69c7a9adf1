#include "frontend/syntax/parser/slips.h"

#include <algorithm>
#include <cctype>

namespace vsim::frontend::syntax {
namespace {

// Each of the first four is a list of alternatives, with blanks between; an empty one matches anything.
struct Slip {
    // The spellings of the token at fault and of its neighbours.
    std::string_view previous;
    std::string_view found;
    std::string_view next;
    // The last word of something that the grammar expects there, without its quotes.
    std::string_view expected;
    std::string_view advice;
};

constexpr auto slips = std::to_array<Slip>({
    {"=", "=", "", "", "equality is written '='"},
    {"", "!", "=", "", "inequality is written '/='"},
    {"", "<>", "", "then", "inequality is written '/='"},
    {"& |", "& |", "", "", "the logical operators are words: 'and', 'or' and 'not'"},
    {"", "|", "|", "", "the logical operators are words: 'and', 'or' and 'not'"},
    {"", "!", "", "expression", "the logical operators are words: 'and', 'or' and 'not'"},
    {"", "/", "/", "", "a comment begins with '--'"},
    {"/", "/", "", "", "a comment begins with '--'"},
    {"", "+ - *", "= +", ";", "there is no such assignment; write it out, as in 'n := n + 1'"},
    {"elseif elif", "", "", "", "the word is 'elsif'"},
    {"", "=", "", ";", "':=' gives an initial value or assigns a variable, and '<=' assigns a signal"},
    {"", "<=", "", ";", "an initial value follows ':='"},
    {"[", "", "", "]", "an index or a slice stands in parentheses"},
    {"<= :=", "others", "=>", "", "an aggregate stands in parentheses, as in (others => '0')"},
    {"", "default", "=> :", "", "the choice for all other values is 'when others =>'"},
    {"", ".", "", "loop generate )", "a range is written with 'to' or 'downto'"},
    {";", ")", "", "", "no ';' follows the last declaration of a list"},
    {",", ")", "", "", "no ',' follows the last element of a list"},
    {"", ";", "", ",", "a ')' is missing, or this should be a ','"},
    {"", ",", "", "name", "a ';' separates the declarations of a list"},
    {"", ":", "", ")", "is the ';' missing before this declaration?"},
    {"", "", "<= :=", "begin", "statements stand after 'begin'"},
    {";", "port", "map", "", "no ';' stands before 'port map'"},
    {"; begin is", "signal variable constant type subtype function procedure component", "", "statement",
     "declarations stand before 'begin'"},
    {"", "entity", "", "statement", "an instance has a label, as in 'u : entity work.e', and stands outside processes"},
    {"", "process", "", "statement", "a process cannot stand in another; is an 'end' missing above?"},
    {"", "generate", "", "loop then", "a generate statement stands outside processes"},
    {"", "loop then is", "", "generate", "a sequential statement must stand in a process; outside one, use 'generate'"},
    {"", "module", "", "unit", "this looks like Verilog, which vsim writes but does not read"},
});

bool lists(std::string_view alternatives, std::string_view word) {
    return alternatives.empty() ||
           fmt::format(" {} ", alternatives).find(fmt::format(" {} ", word)) != std::string::npos;
}

std::string lowerSpelling(const Token& token, const SourceFile& file) {
    if (!token.range.valid()) return {};
    std::string text(file.text().substr(file.offset(token.range.begin), token.range.size()));
    for (char& each : text) each = static_cast<char>(std::tolower(static_cast<unsigned char>(each)));
    return text;
}

std::string_view lastWord(std::string_view phrase) {
    return phrase.starts_with('\'') ? phrase.substr(1, phrase.size() - 2) : phrase.substr(phrase.rfind(' ') + 1);
}

} // namespace

std::string_view adviceOn(const SyntaxError& error, const SourceFile& file) {
    const std::string previous = lowerSpelling(error.previous, file);
    const std::string found = lowerSpelling(error.found, file);
    const std::string next = lowerSpelling(error.next, file);
    if (error.expectsConcurrentStatement && lists("if case while loop wait report", found))
        return "a sequential statement must stand in a process";
    if (found == ":=" && std::ranges::count(error.expected, "'<='") != 0)
        return "outside a process only signals are assigned, with '<='";
    for (const Slip& slip : slips) {
        const auto isExpected = [&](const std::string& each) { return lists(slip.expected, lastWord(each)); };
        if (lists(slip.previous, previous) && lists(slip.found, found) && lists(slip.next, next) &&
            std::ranges::any_of(error.expected, isExpected))
            return slip.advice;
    }
    return {};
}

} // namespace vsim::frontend::syntax
