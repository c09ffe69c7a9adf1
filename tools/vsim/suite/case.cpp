#include "tools/vsim/suite/case.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace vsim::cli::suite {

std::optional<std::string> whyUnreadable(const std::filesystem::path& file) {
    if (access(file.c_str(), R_OK) != 0) return std::generic_category().message(errno);
    if (std::error_code ignored; std::filesystem::is_directory(file, ignored)) return "it is a folder";
    return {};
}

std::optional<std::string> whyNoOption(std::string_view word) {
    const std::string_view name = word.substr(0, word.find('='));
    if (name == "--stats" || name == "--help" || name == "-h" || name == "--version" || name == "--")
        return fmt::format("a case cannot take the option {}", name);
    if (name.starts_with('-') && name.find(' ') != std::string_view::npos)
        return fmt::format("'{}' holds a space; an option and its value are two strings", word);
    return {};
}

} // namespace vsim::cli::suite
