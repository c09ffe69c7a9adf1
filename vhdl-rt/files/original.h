// What a file was before a design wrote to it, kept so that it can be put back.
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

namespace vsim::rt::files {

// The file keeps its inode, which its readers and hard links hold on to. Putting it back needs no memory.
class Original {
public:
    // Of a regular file, or of one that is not there yet.
    explicit Original(const std::string& path);
    ~Original();
    Original(const Original&) = delete;
    Original& operator=(const Original&) = delete;

    // Before the file is emptied: copies it to a hidden file beside it, or else in $TMPDIR. Throws std::system_error.
    void save();

    // Frees the room of all that has been written since.
    void dropNewText() const;
    void putBack();

private:
    // Returns 0 or an errno.
    int saveBeside(const std::string& neighbour);

    std::string path_;
    std::string place_;
    // None if it was not there.
    std::optional<off_t> size_;
    std::string copy_;
};

} // namespace vsim::rt::files
