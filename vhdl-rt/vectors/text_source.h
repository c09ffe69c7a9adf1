// Where the text of a vector file comes from. The command line opens files and knows their encodings.
#pragma once

#include <optional>
#include <string>

namespace vsim::rt {

class TextSource {
public:
    virtual ~TextSource() = default;

    [[nodiscard]] virtual const std::string& name() const = 0;

    // Appends some text, in which ASCII stands for itself, or returns false at the end. Throws InputError.
    virtual bool read(std::string& text) = 0;

    // From 0 to 1. Nothing for a pipe.
    [[nodiscard]] virtual std::optional<double> shareRead() const = 0;
};

} // namespace vsim::rt
