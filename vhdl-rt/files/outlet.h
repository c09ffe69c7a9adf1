// An open file that is written through a buffer, and that names itself when a write fails.
#pragma once

#include "kernel/process/descriptors.h"

#include <sys/stat.h>

#include <string>

namespace vsim::rt::files {

// Throws std::system_error. `error` is an errno.
[[noreturn]] void cannotWrite(const std::string& path, int error);

// Gives an open file the owner and the permissions of another, as far as it may.
void imitate(int descriptor, const struct stat& model);

// All throw through cannotWrite(). After an interrupt, text is dropped once its reader has gone or has stalled.
class Outlet {
public:
    // Opens for appending, with `flags` of open(2) beside that. An own stream is shared.
    Outlet(std::string path, int flags);
    Outlet(std::string path, kernel::Descriptor opened) : path_(std::move(path)), descriptor_(std::move(opened)) {}

    void append(std::string_view text);
    void flush();
    // Without this, what is in the buffer is lost.
    void close();

    [[nodiscard]] int descriptor() const { return descriptor_.number(); }

private:
    void send(std::string_view text);

    std::string path_;
    kernel::Descriptor descriptor_;
    std::string buffer_;
};

} // namespace vsim::rt::files
