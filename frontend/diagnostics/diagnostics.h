// The one way in which every phase reports on its input.
#pragma once

#include "frontend/diagnostics/message.h"
#include "frontend/diagnostics/render.h"
#include "frontend/text/location.h"

#include <fmt/core.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_set>

namespace vsim::frontend {

class SourceManager;

struct DiagnosticOptions {
    bool colour = false;
    // Errors past this many are counted but not shown, and likewise warnings.
    std::size_t limit = 20;
};

//     diagnostics.report(range, messages::redeclared, name).note(other, messages::declaredHere);
//
// A diagnostic that repeats an earlier one, in place and text, is not shown again. To take back what has been
// reported, assign an earlier copy.
class Diagnostics {
public:
    explicit Diagnostics(const SourceManager& sources, DiagnosticOptions options = {});

    // An invalid range gives a diagnostic without a place.
    template <class... Arguments>
    Diagnostics& report(Range where, const Message& message, const Arguments&... arguments) {
        return reportAt(excerpt(where), message, arguments...);
    }

    // For a whole file, or for text that the source manager does not hold.
    template <class... Arguments>
    Diagnostics& reportAt(const Excerpt& where, const Message& message, const Arguments&... arguments) {
        add(where, message.severity, fmt::vformat(message.format, fmt::make_format_args(arguments...)));
        return *this;
    }

    // Adds to the last diagnostic, and is shown only if that was.
    template <class... Arguments>
    Diagnostics& note(Range where, const Message& message, const Arguments&... arguments) {
        addNote(where, fmt::vformat(message.format, fmt::make_format_args(arguments...)));
        return *this;
    }

    // Unsupported constructs and repeats count too, so a caller can tell whether a step of its own failed.
    std::size_t errorCount() const { return errors_.reported; }
    std::size_t warningCount() const { return warnings_.reported; }
    bool hasErrors() const { return errors_.reported != 0; }
    bool hasUnwritable() const { return hasUnwritable_; }
    // No further error would be shown, so a phase may as well stop.
    bool limitReached() const { return errors_.distinct > options_.limit; }

    // All that has been shown.
    const std::string& text() const { return text_; }
    const SourceManager& sources() const { return *sources_; }

private:
    struct Tally {
        std::size_t reported = 0;
        std::size_t distinct = 0;
    };

    Excerpt excerpt(Range where) const;
    void add(const Excerpt& where, Severity severity, std::string_view text);
    void addNote(Range where, std::string_view text);

    const SourceManager* sources_;
    DiagnosticOptions options_;
    Tally errors_;
    Tally warnings_;
    bool hasUnwritable_ = false;
    bool lastWasShown_ = false;
    std::unordered_set<std::string> shown_;
    std::string text_;
};

} // namespace vsim::frontend
