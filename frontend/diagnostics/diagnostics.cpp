#include "frontend/diagnostics/diagnostics.h"

#include "frontend/text/source_manager.h"

namespace vsim::frontend {

Diagnostics::Diagnostics(const SourceManager& sources, DiagnosticOptions options)
    : sources_(&sources), options_(options) {}

Excerpt Diagnostics::excerpt(Range where) const {
    if (!where.valid()) return {};
    const SourceFile& file = sources_->fileOf(where.begin);
    const Position position = file.position(where.begin);
    return {file.name(), position.line, position.column, file.line(position.line), where.size()};
}

void Diagnostics::add(const Excerpt& where, Severity severity, std::string_view text) {
    lastWasShown_ = false;
    if (severity == Severity::Unwritable) hasUnwritable_ = true;
    Tally notes;
    Tally& tally = severity == Severity::Note ? notes : severity == Severity::Warning ? warnings_ : errors_;
    ++tally.reported;
    if (tally.distinct > options_.limit) return;
    const auto [rendered, isNew] = shown_.insert(render(where, severity, text, options_.colour));
    if (!isNew) return;
    if (++tally.distinct > options_.limit) {
        const std::string_view kind = severity == Severity::Warning ? "warnings" : "errors";
        text_ += render({}, Severity::Note, fmt::format("only the first {} {} are shown", options_.limit, kind),
                        options_.colour);
        return;
    }
    text_ += *rendered;
    lastWasShown_ = true;
}

void Diagnostics::addNote(Range where, std::string_view text) {
    if (lastWasShown_) text_ += render(excerpt(where), Severity::Note, text, options_.colour);
}

} // namespace vsim::frontend
