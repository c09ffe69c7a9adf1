// Makes text of bytes that may be anything: what a child writes, and the names of files.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace vsim::cli {

// Reads each byte that is not part of a UTF-8 character as Latin-1, which is VHDL's character set.
std::string asUtf8(std::string_view bytes);

// UTF-8 that a terminal shows as it is and that XML allows. Control characters other than tab become \xNN.
std::string printable(std::string_view bytes);

// printable(), for the text or a quoted attribute of XML or HTML.
std::string forXml(std::string_view bytes);

// Quoted, if a shell would not take it as it is.
std::string forShell(const std::string& word);
// A call of vsim as it would be typed.
std::string commandText(std::span<const std::string> words, std::string_view command = {});

// Cuts a stream into lines at LF and CR, and drops the empty ones.
class LineSplitter {
public:
    // A line loses what it has beyond `longest` bytes.
    LineSplitter(std::size_t longest, std::function<void(std::string_view line)> take)
        : longest_(longest), take_(std::move(take)) {}

    void add(std::string_view bytes);
    void finish() { add("\n"); }

private:
    std::size_t longest_;
    std::function<void(std::string_view)> take_;
    std::string line_;
};

} // namespace vsim::cli
