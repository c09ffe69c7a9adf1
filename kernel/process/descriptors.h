// Reading and writing file descriptors, so that no other program can make an interrupt wait.
#pragma once

#include <sys/types.h>

#include <span>
#include <string_view>
#include <utility>

namespace vsim::kernel {

// Owns a descriptor. A negative number is none.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor() { close(); }

    [[nodiscard]] int number() const { return number_; }
    [[nodiscard]] bool isOpen() const { return number_ >= 0; }
    // Sets errno if it fails.
    bool close();

private:
    int number_;
};

// Gives the numbers of closed standard streams to something that refuses all use. Else the next file to be opened would
// get one, and with it the results or the messages.
void reserveStandardStreams();

// As read(2). Throws Interrupted in place of waiting beyond an interrupt.
ssize_t readSome(int descriptor, std::span<char> room);

// Takes off `text` what it has written. A pipe gets whole lines at a time, as far as they fit into it.
// Returns 0, an errno, or EINTR when an interrupt is pending and the reader has gone or has stalled.
int writeAll(int descriptor, std::string_view& text);

// The same, but once an interrupt is pending it returns EINTR without trying.
int writeUntilInterrupted(int descriptor, std::string_view& text);

} // namespace vsim::kernel
