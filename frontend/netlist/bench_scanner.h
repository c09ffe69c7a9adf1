// Cuts the text of a .bench file into words and punctuation.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace vsim::frontend {

// How many bytes of blank there are at the start of a text: those of one character, or none. A line end is no blank.
std::size_t blankLength(std::string_view text);

// A word for a message, or the end that was found in its place.
std::string describeWord(std::string_view word, bool atEndOfFile);

// It always rests on the next thing that matters, past blanks and comments. Views point into the text.
class BenchScanner {
public:
    explicit BenchScanner(std::string_view text) : text_(text) { skipBlanks(); }

    [[nodiscard]] bool atEnd() const { return next_ == text_.size(); }
    [[nodiscard]] bool atLineEnd() const { return atEnd() || text_[next_] == '\n' || text_[next_] == '\r'; }
    // The next word or mark, without taking it. Empty at the end of a line.
    [[nodiscard]] std::string_view upcoming() const;

    bool accept(char mark);
    // A keyword. Empty if there is none.
    std::string_view word() { return take(wordLength()); }
    // Like a word, but it may have subscripts in parentheses: data(3).
    std::string_view netName();

    void skipLineEnds();
    void skipRestOfLine();

private:
    [[nodiscard]] std::size_t wordEnd(std::size_t at) const;
    [[nodiscard]] std::size_t wordLength() const { return wordEnd(next_) - next_; }
    std::string_view take(std::size_t length);
    void skipBlanks();

    std::string_view text_;
    std::size_t next_ = 0;
};

} // namespace vsim::frontend
