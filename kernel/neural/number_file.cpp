#include "kernel/neural/number_file.h"

#include "kernel/core/parse_number.h"
#include "kernel/options.h"

#include <fmt/core.h>

#include <cerrno>
#include <cmath>
#include <system_error>

namespace vsim::kernel::neural {
namespace {

// Short, and safe for a terminal.
std::string excerptOf(std::string_view word) {
    constexpr std::size_t longest = 32;
    std::string text;
    for (const char letter : word.substr(0, longest)) text += letter >= ' ' && letter <= '~' ? letter : '?';
    return word.size() > longest ? text + "..." : text;
}

std::string whyUnreadable() {
    return "cannot read the file: " + std::generic_category().message(errno);
}

} // namespace

std::string NumberFile::Format::heading() const {
    return fmt::format("vsim-{} {}", kind, version);
}

NumberFile::NumberFile(std::string path, const Format& format)
    : path_(std::move(path)), format_(format), file_(std::fopen(path_.c_str(), "rbe")) {
    if (!file_) fail(whyUnreadable());
    checkHeading();
}

void NumberFile::fail(std::string_view cause) const {
    throw OptionError(lineNumber_ == 0 ? fmt::format("{}: {}", path_, cause)
                                       : fmt::format("{}:{}: {}", path_, lineNumber_, cause));
}

void NumberFile::checkHeading() {
    if (!readWords()) fail(fmt::format("the file is empty; it should begin with '{}'", format_.heading()));
    if (words_.size() != 2 || words_[0] != fmt::format("vsim-{}", format_.kind))
        fail(fmt::format("this is no {} file: it begins with '{}', not '{}'", format_.kind, excerptOf(line_),
                         format_.heading()));
    if (parseNumber<unsigned>(words_[1]) != format_.version)
        fail(fmt::format("version {} of the {} format is not supported; this vsim reads version {}",
                         excerptOf(words_[1]), format_.kind, format_.version));
}

bool NumberFile::read(std::span<float> row) {
    if (!readWords()) fail("the file is cut short: its last line should be 'end'");
    if (words_.size() == 1 && words_[0] == "end") {
        if (readWords()) fail("there is more after 'end'");
        return false;
    }
    if (words_.size() != row.size())
        fail(fmt::format("expected {} numbers, but found {}{}", row.size(), words_.size(),
                         std::feof(file_.get()) ? "; the file is cut short" : ""));
    for (std::size_t index = 0; index < row.size(); ++index) {
        const auto number = parseNumber<double>(words_[index]);
        if (!number || !(std::abs(*number) <= double{format_.largest}))
            fail(fmt::format("'{}' is no number from -{} to {}", excerptOf(words_[index]), format_.largest,
                             format_.largest));
        row[index] = static_cast<float>(*number);
    }
    return true;
}

bool NumberFile::readWords() {
    constexpr std::string_view blanks = " \t";
    words_.clear();
    while (words_.empty() && readLine()) {
        const std::string_view text = std::string_view(line_).substr(0, line_.find('#'));
        for (std::size_t start = text.find_first_not_of(blanks); start < text.size();) {
            const std::size_t end = text.find_first_of(blanks, start);
            words_.push_back(text.substr(start, end - start));
            start = text.find_first_not_of(blanks, end);
        }
    }
    return !words_.empty();
}

bool NumberFile::readLine() {
    constexpr std::size_t longest = 4096;
    line_.clear();
    int letter = 0;
    while ((letter = std::getc(file_.get())) != EOF && letter != '\n' && line_.size() <= longest)
        line_ += static_cast<char>(letter);
    if (std::ferror(file_.get())) fail(whyUnreadable());
    if (letter == EOF && line_.empty()) return false;
    ++lineNumber_;
    bytes_ += line_.size() + 1;
    if (line_.find('\0') != std::string::npos) fail("this is binary or UTF-16, not plain text; save it as ASCII");
    if (!line_.empty() && line_.find('\r') < line_.size() - 1)
        fail("a CR stands alone; save the file with LF or CRLF line endings");
    if (line_.size() > longest) fail(fmt::format("the line is longer than {} bytes", longest));
    if (line_.ends_with('\r')) line_.pop_back();
    if (constexpr std::string_view mark = "\xEF\xBB\xBF"; lineNumber_ == 1 && line_.starts_with(mark))
        line_.erase(0, mark.size());
    if (bytes_ > format_.mostMebibytes << 20)
        fail(fmt::format("a {} file may be no larger than {} MiB", format_.kind, format_.mostMebibytes));
    return true;
}

} // namespace vsim::kernel::neural
