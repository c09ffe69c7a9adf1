// A VHDL file object, as a native body sees it.
#pragma once

#include "vhdl-rt/files/store.h"
#include "vhdl-rt/ir/native.h"

namespace vsim::rt::files {

// In the order of file_open_kind and file_open_status.
enum class OpenKind : std::uint8_t { Read, Write, Append };
enum class OpenStatus : std::uint8_t { Ok, StatusError, NameError, ModeError };

// The object itself, which lies in a frame or on the arena and so is rolled back. All zeros is a closed file.
struct Handle {
    enum class Mode : std::int64_t { Closed, Reading, Writing, Input, Output };

    Mode mode = Mode::Closed;
    std::int64_t file = 0;
    std::int64_t position = 0;
};

// All throw ir::Failure for a file that is not open for the purpose. What they give lasts until the next operation.
class Channel {
public:
    Channel(ir::NativeCall& call, std::int64_t address);

    OpenStatus open(std::string_view name, OpenKind kind);
    void close();

    [[nodiscard]] bool atStart() const { return handle_.position == 0; }
    bool atEnd();
    std::string_view read(std::size_t count);
    // With its ending, if it has one and that lies within the limit.
    std::string_view readLine(std::size_t limit = std::string_view::npos);
    void write(std::string_view bytes);

private:
    // The part of its log that a written file now holds. They form a list from the arena's root.
    struct Extent {
        std::int64_t next = 0;
        std::int64_t file = 0;
        std::int64_t begin = 0;
        std::int64_t end = 0;
    };

    // Its address, or null for a file that the run has not written.
    std::int64_t findExtent(std::int64_t file);
    void beginWriting(std::int64_t file, OpenKind kind);
    void log(std::int64_t extent, std::string_view bytes);
    std::string_view unread();
    bool fetch();
    void requireCertainty();
    std::string_view take(std::size_t count);
    void become(const Handle& handle);

    ir::NativeCall& call_;
    std::int64_t address_;
    Handle handle_;
};

} // namespace vsim::rt::files
