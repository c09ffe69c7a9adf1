// The files that a command reads and writes, so that no output replaces an input or another output.
#pragma once

#include <sys/types.h>

#include <set>
#include <span>
#include <string>
#include <variant>

namespace vsim::rt {
struct Design;
}

namespace vsim::cli {

// All throw Quit at a clash, whichever of its two sides comes last. "-" is standard input.
class FileUses {
public:
    FileUses();

    void addInputs(std::span<const std::string> paths);
    void addOutput(const std::string& path);

    // Only a run finds out all that it reads, so children get the outputs, and end with Exit::ClashesWithParent.
    void tellChildren() const;

    // Adds its sources, the included ones too, and checks what it has read so far.
    void addDesign(const rt::Design& design);
    // A design may write a file that it has read itself, so these two add nothing.
    void checkReadsOf(const rt::Design& design) const;
    void checkWrite(const std::string& path) const;

    // Whether an output goes to stdout or stderr.
    [[nodiscard]] bool sharesOwnStream() const { return sharesOwnStream_; }

private:
    // A device and an inode, or the path of a file that is not there yet.
    using Identity = std::variant<std::pair<dev_t, ino_t>, std::string>;

    static Identity identityOf(const std::string& path);
    void checkRead(const std::string& path) const;

    std::set<Identity> inputs_;
    std::set<Identity> outputs_;
    std::set<Identity> outputsOfParent_;
    // A line for each output that replaces a file.
    std::string replaced_;
    bool sharesOwnStream_ = false;
};

} // namespace vsim::cli
