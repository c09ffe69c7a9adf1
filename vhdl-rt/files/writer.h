// Carries out committed effects on the disk. Files grow in place, so that a log can be followed, and what they held
// before is kept until the last write has succeeded.
#pragma once

#include "vhdl-rt/files/effect.h"
#include "vhdl-rt/files/original.h"
#include "vhdl-rt/files/outlet.h"

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <vector>

namespace vsim::rt::files {

class Writer {
public:
    // Sees each path before it is first written, and may throw.
    using Guard = std::function<void(const std::string& path)>;

    explicit Writer(Guard guard) : guard_(std::move(guard)) {}
    // Without keep(), puts every file back as it was.
    ~Writer();
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;

    // Both throw std::system_error.
    void apply(const Effect& effect);
    void closeAll();
    // After closeAll().
    void keep() { originals_.clear(); }

private:
    struct Target {
        // Null for a stream: a device or a pipe.
        Original* original = nullptr;
        std::unique_ptr<Outlet> outlet;
        // How many of the design's file objects have it open.
        int users = 0;
    };

    Target& targetOf(std::string_view path);
    void makeWayFor(const Target& next);

    Guard guard_;
    std::map<std::string, Target, std::less<>> targets_;
    // Those that have an outlet.
    std::vector<Target*> open_;
    std::deque<Original> originals_;
};

} // namespace vsim::rt::files
