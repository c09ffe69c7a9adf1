#include "vhdl-rt/vectors/vector_lines.h"

#include "vhdl-rt/vectors/spelling.h"

#include <utility>

namespace vsim::rt {

VectorLines::VectorLines(const Design& design, const Harness& harness, std::unique_ptr<TextSource> source)
    : design_(design), harness_(harness), reader_(std::move(source)), parser_(std::in_place, design, harness) {}

VectorLines::Kind VectorLines::next(RowBuffers row) {
    if (!std::exchange(stays_, false)) {
        if (!isClean_ || !clean_.endsInComment)
            commentLine_ = 0;
        else if (commentLine_ == 0)
            commentLine_ = reader_.number();
        isClean_ = false;
        const auto line = reader_.next();
        if (!line && commentLine_ != 0)
            throw InputError({reader_.name(), commentLine_}, "the comment that /* opens here is never closed");
        if (!line) return Kind::EndOfFile;
        line_ = *line;
    }
    plainCells_ = commentLine_ == 0 ? parser_->parsePlain(line_, row) : 0;
    return plainCells_ != 0 ? Kind::Row : classify(row);
}

VectorLines::Kind VectorLines::next() {
    spareInputs_.resize(harness_.inputs.rowBytes);
    return next({spareInputs_.data(), spareExpected_});
}

VectorLines::Kind VectorLines::classify(RowBuffers row) {
    clean();
    // What cleaning removes may be a value, or be what makes the text after two dashes a comment.
    const bool dashed = line_.find("--") != std::string_view::npos;
    if (commentLine_ == 0 && (dashed || parser_->takesPunctuation()) && !parser_->parse(line_, row)) return Kind::Row;
    if (dashed && isDashComment(row)) return Kind::Comment;

    const std::size_t start = labelsAreValues_ ? 0 : clean_.labelSize;
    const auto problem = parser_->parse(std::string_view(clean_.values).substr(start), row);
    if (!problem) return Kind::Row;
    problem_ = *problem;
    problem_.offset += start;

    const std::string_view text = spelling::trimmed(clean_.values);
    const bool rule = text.size() >= 3 && spelling::consistsOf(text, "-=+_~`: ") &&
                      (text.find("---") != std::string_view::npos || text.find('-') == std::string_view::npos);
    if (text.empty() || rule) return Kind::Comment;
    return sameWord(text, "end") || sameWord(text, ".end") || sameWord(text, "end.") ? Kind::EndMark : Kind::Other;
}

// For a line that is no row as it stands. If only bits follow its dashes, it is a bad row unless they are a good one.
bool VectorLines::isDashComment(RowBuffers row) {
    const std::string_view text = spelling::trimmed(clean_.text);
    if (!text.starts_with("--")) return spelling::trimmed(clean_.values).starts_with("-- ") && text.starts_with('"');
    if (spelling::consistsOf(text, "- \t,")) return true;
    if (spelling::isSeparator(text[2]) && !parser_->parse(text.substr(2), row)) return true;
    if (spelling::consistsOf(text, "UX01ZWLHuxzwlh- \t,")) return false;
    return (spelling::isSeparator(text[2]) && text.find_first_of(";|") == std::string_view::npos) ||
           parser_->parse(clean_.values, row).has_value();
}

Where VectorLines::where(std::size_t offset) const {
    return {reader_.name(), reader_.number(), static_cast<std::uint32_t>(offset + 1), std::string(line_)};
}

const CleanLine& VectorLines::clean() {
    if (!std::exchange(isClean_, true)) clean_.assign(line_, commentLine_ != 0);
    return clean_;
}

std::vector<std::string_view> VectorLines::words() {
    const std::string_view row = clean().row();
    return spelling::wordsOf(row.substr(0, row.find(" -- ")));
}

} // namespace vsim::rt
