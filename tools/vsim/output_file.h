// A file that the user asked for. It is written whole or not at all, and what was there survives a failure.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace vsim::cli {

// Throws Quit if the file cannot be written.
class OutputFile {
public:
    // Fails early, before any work is spent, also if the path is one of `inputs`, where "-" is standard input.
    explicit OutputFile(std::string path, std::span<const std::string> inputs = {});

    void write(std::string_view text) const;

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] bool isStandardOutput() const;

private:
    std::string path_;
};

// Throws Quit if two of these outputs are one file.
void requireDistinct(std::span<const std::optional<std::string>> paths);

// Writes an OutputFile piece by piece, in constant memory, to a draft that takes its place at commit(). A device, a
// pipe or one of our own streams gets the pieces as they come. Throws Quit like OutputFile.
class OutputStream {
public:
    explicit OutputStream(const OutputFile& file);
    // Drops a draft that was not committed.
    ~OutputStream();
    OutputStream(const OutputStream&) = delete;
    OutputStream& operator=(const OutputStream&) = delete;

    void append(std::string_view text);
    // Once, after the last piece.
    void commit();

    [[nodiscard]] bool isDraft() const { return !target_.empty(); }

private:
    void openDraft();
    // Unless it has a name. `create` makes the file, or fails as a system call does.
    void nameDraft(const std::function<int(const char*)>& create);
    void send(std::string_view text);

    std::string path_;
    // Both are empty where there is no draft.
    std::string draft_;
    std::string target_;
    int descriptor_ = -1;
    std::string buffer_;
};

} // namespace vsim::cli
