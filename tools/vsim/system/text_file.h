// Reads a file or a pipe as a stream of text, in any encoding that a source may have.
#pragma once

#include "vhdl-rt/vectors/text_source.h"

#include <memory>

namespace vsim::cli {

// "-" is standard input. Throws rt::InputError.
std::unique_ptr<rt::TextSource> openText(const std::string& path);

} // namespace vsim::cli
