// Carries out committed effects on the disk. Files grow in place, so that a log can be followed, and what they held
// before is kept until the last write has succeeded.
#pragma once

#include "vhdl-rt/files/effect.h"
#include "vhdl-rt/files/outlet.h"

#include <functional>
#include <map>
#include <optional>

namespace vsim::rt::files {

class Writer {
public:
    // Sees each path before it is first written, and may throw.
    using Guard = std::function<void(const std::string& path)>;

    explicit Writer(Guard guard) : guard_(std::move(guard)) {}
    // Without finish(), puts every file back as it was.
    ~Writer();
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;

    // Both throw std::system_error.
    void apply(const Effect& effect);
    void finish();

private:
    // How to put a file back.
    struct Original {
        // Empty for a device or a pipe.
        std::string place;
        // None if it was not there.
        std::optional<std::uintmax_t> size;
        // Where it has been moved to, if it has.
        std::string aside;
    };

    Outlet& open(const std::string& path, Action action);
    Original& originalOf(const std::string& path);
    void closeAll();

    Guard guard_;
    std::map<std::string, Outlet, std::less<>> open_;
    std::map<std::string, Original> originals_;
};

} // namespace vsim::rt::files
