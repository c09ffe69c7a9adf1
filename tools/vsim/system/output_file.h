// A file that the user asked for. It is written whole or not at all, and what was there survives a failure.
#pragma once

#include "kernel/process/signals.h"
#include "tools/vsim/system/file_uses.h"
#include "vhdl-rt/files/outlet.h"

#include <optional>

namespace vsim::cli {

// Throws std::system_error if the file cannot be written.
class OutputFile {
public:
    // Fails early, before any work is spent. Throws Quit if the path has another use.
    OutputFile(std::string path, FileUses& uses);

    void write(std::string_view text) const;

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] bool isStandardOutput() const;

private:
    void probe() const;

    std::string path_;
};

// Writes an OutputFile piece by piece, in constant memory, to a draft that takes its place at commit(). A device, a
// pipe or one of our own streams gets the pieces as they come. Throws like OutputFile.
class OutputStream {
public:
    explicit OutputStream(const OutputFile& file);
    // Drops a draft that was not committed.
    ~OutputStream();
    OutputStream(const OutputStream&) = delete;
    OutputStream& operator=(const OutputStream&) = delete;

    void append(std::string_view text) { outlet_.append(text); }
    void flush() { outlet_.flush(); }
    // Once, after the last piece.
    void commit();

    [[nodiscard]] bool isDraft() const { return !target_.empty(); }

private:
    kernel::Descriptor openDraft();

    // So that a draft that has a name is not left behind.
    kernel::DeferredInterrupts deferred_;
    std::string path_;
    // Both are empty where there is no draft.
    std::string target_;
    std::string draft_;
    rt::files::Outlet outlet_;
};

} // namespace vsim::cli
