// Subprograms whose bodies are C++.
#pragma once

#include "vhdl-rt/ir/value.h"

#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace vsim::rt::files {
class Store;
struct Effect;
} // namespace vsim::rt::files

namespace vsim::rt::ir {

// Thrown by an operation or a native body for a run-time error. Whoever runs the code adds the place.
struct Failure {
    std::string message;
    // A file cannot be written, which is not the design's fault.
    bool isOfOutput = false;
};

// Thrown by a native body for what only a step that is certain may do. The step is abandoned, and tried again later.
struct Premature {};

// What a native body may ask of whoever runs it.
class NativeCall {
public:
    std::span<const std::int64_t> arguments;
    std::span<std::int64_t> results;

    // They throw Failure for bytes that are not there. A span lasts until the next reserve() or allocate().
    virtual std::span<const std::uint8_t> read(std::int64_t address, std::int64_t bytes) = 0;
    virtual std::span<std::uint8_t> write(std::int64_t address, std::int64_t bytes) = 0;
    // The address of a new temporary of the caller.
    virtual std::int64_t reserve(std::int64_t bytes) = 0;

    template <class T>
    T load(std::int64_t address) {
        T value;
        std::memcpy(&value, read(address, sizeof value).data(), sizeof value);
        return value;
    }
    template <class T>
    void store(std::int64_t address, const T& value) {
        std::memcpy(write(address, sizeof value).data(), &value, sizeof value);
    }

    // As Op::New, Op::Dereference and Op::Free.
    virtual std::int64_t allocate(std::int64_t bytes) = 0;
    virtual std::int64_t dereference(std::int64_t access) = 0;
    virtual void deallocate(std::int64_t access) = 0;
    // One address that the arena keeps for the files, null at first.
    virtual std::int64_t root() = 0;
    virtual void setRoot(std::int64_t address) = 0;

    // Whether this step may yet be undone.
    [[nodiscard]] virtual bool speculates() const = 0;
    virtual rt::files::Store& files() = 0;
    virtual void cause(const rt::files::Effect& effect) = 0;
    // Ends the simulation, and does not return.
    virtual void finish(std::int64_t status) = 0;

    virtual void report(Severity severity, std::string_view message) = 0;
    // A warning of an IEEE package, which the user may have turned off.
    virtual void warn(std::string_view message) = 0;

protected:
    ~NativeCall() = default;
};

struct Native {
    std::string key;
    std::vector<Type> results;
    void (*body)(NativeCall&) = nullptr;
};

} // namespace vsim::rt::ir
