#include "frontend/text/source_manager.h"

#include "frontend/diagnostics/diagnostics.h"
#include "frontend/text/encoding.h"
#include "frontend/text/huge_pages.h"
#include "frontend/text/messages.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

namespace vsim::frontend {
namespace {

// Half of what a Location can address, which leaves room for decoding and for the built-in sources.
constexpr std::size_t sourceLimit = std::size_t{1} << 31;

// Reads until the end, since a pipe has no size.
std::error_code readAll(const std::string& path, std::size_t limit, std::string& bytes) {
    const auto close = [](std::FILE* open) { std::fclose(open); };
    const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
    if (!file) return {errno, std::generic_category()};
    std::error_code noSize;
    std::size_t expected = std::filesystem::file_size(path, noSize);
    if (noSize) expected = 4096;
    std::size_t filled = 0;
    while (filled == bytes.size()) {
        if (expected > limit) return std::make_error_code(std::errc::file_too_large);
        reserveInHugePages(bytes, expected + 1);
        bytes.resize(expected + 1);
        filled += std::fread(bytes.data() + filled, 1, bytes.size() - filled, file.get());
        expected = filled * 2;
        // No text starts with so many zeros, and a device may give them without end.
        if (noSize && bytes.find_first_not_of('\0') == std::string::npos) break;
    }
    if (std::ferror(file.get())) return {errno, std::generic_category()};
    bytes.resize(filled);
    return {};
}

} // namespace

SourceFile::SourceFile(std::string name, std::string text, std::uint32_t index, Location start)
    : name_(std::move(name)), text_(std::move(text)), index_(index), start_(start) {}

const std::vector<std::uint32_t>& SourceFile::lineStarts() const {
    std::call_once(linesIndexed_, [this] {
        lineStarts_.push_back(0);
        const std::string_view all = text_;
        for (std::size_t at = all.find('\n'); at != std::string_view::npos; at = all.find('\n', at + 1))
            lineStarts_.push_back(static_cast<std::uint32_t>(at + 1));
        const auto afterFeeds = std::ssize(lineStarts_);
        for (std::size_t at = all.find('\r'); at != std::string_view::npos; at = all.find('\r', at + 1))
            if (text_[at + 1] != '\n') lineStarts_.push_back(static_cast<std::uint32_t>(at + 1));
        std::ranges::inplace_merge(lineStarts_, lineStarts_.begin() + afterFeeds);
    });
    return lineStarts_;
}

Position SourceFile::position(Location at) const {
    const std::vector<std::uint32_t>& starts = lineStarts();
    const auto byte = static_cast<std::uint32_t>(offset(at));
    const auto nextLine = std::ranges::upper_bound(starts, byte);
    return {index_, static_cast<std::uint32_t>(nextLine - starts.begin()), byte - nextLine[-1] + 1};
}

std::string_view SourceFile::line(std::uint32_t number) const {
    const std::vector<std::uint32_t>& starts = lineStarts();
    const std::size_t end = number < starts.size() ? starts[number] : text_.size();
    std::string_view line = text().substr(starts[number - 1], end - starts[number - 1]);
    if (line.ends_with('\n')) line.remove_suffix(1);
    if (line.ends_with('\r')) line.remove_suffix(1);
    return line;
}

const SourceFile* SourceManager::load(const std::string& path, Diagnostics& diagnostics) {
    std::string bytes;
    const std::error_code failure =
        readAll(path, sourceLimit - std::min<std::size_t>(next_.offset, sourceLimit), bytes);
    if (failure == std::errc::is_a_directory) {
        diagnostics.reportAt({.file = path}, text_messages::isDirectory);
    } else if (failure == std::errc::file_too_large) {
        diagnostics.reportAt({.file = path}, text_messages::tooLarge, sourceLimit >> 20);
    } else if (failure) {
        diagnostics.reportAt({.file = path}, text_messages::cannotRead, failure.message());
    } else {
        std::string text = decodeText(std::move(bytes));
        if (text.find_first_not_of(" \t\r\n") != std::string::npos) return &add(path, std::move(text));
        diagnostics.reportAt({.file = path}, text_messages::isEmpty);
    }
    return nullptr;
}

const SourceFile& SourceManager::add(std::string name, std::string text) {
    const Location start = next_;
    // The end of a file is a place too.
    next_ = start + static_cast<std::uint32_t>(text.size() + 1);
    const auto index = static_cast<std::uint32_t>(files_.size());
    return *files_.emplace_back(std::make_unique<SourceFile>(std::move(name), std::move(text), index, start));
}

const SourceFile& SourceManager::fileOf(Location at) const {
    return *std::ranges::upper_bound(files_, at, {}, [](const auto& file) { return file->location(0); })[-1];
}

Position SourceManager::position(Location at) const {
    return at.valid() ? fileOf(at).position(at) : Position{};
}

std::string_view SourceManager::text(Range range) const {
    if (!range.valid()) return {};
    const SourceFile& file = fileOf(range.begin);
    return file.text().substr(file.offset(range.begin), range.size());
}

} // namespace vsim::frontend
