// The sources on the command line, and their way to a Design.
#pragma once

#include "frontend/syntax/standard.h"
#include "tools/vsim/options/arguments.h"
#include "vhdl-rt/design/design.h"

#include <optional>

namespace vsim::cli {

class Sources {
public:
    [[nodiscard]] static bool isSource(const std::string& path);

    // --work, --std, -I and -D.
    void addAnalysisOptions(Arguments& arguments);
    // Those, and what elaboration needs.
    void addDesignOptions(Arguments& arguments);

    // Throws Quit for a file that is no source.
    void add(const std::string& path);
    [[nodiscard]] const std::vector<std::string>& paths() const { return paths_; }

    // Both throw Quit once they have shown what is wrong.
    void check(Terminal& terminal) const;
    // A design that is to be written out needs every gate that can be found, and one that is to run only the faster.
    enum class Purpose : std::uint8_t { Write, Run };
    [[nodiscard]] rt::Design load(Terminal& terminal, Purpose purpose) const;

private:
    struct Reading;

    void analyse(Reading& reading) const;

    std::vector<std::string> paths_;
    std::vector<std::string> libraries_;
    std::string library_ = "work";
    frontend::Standard revision_ = frontend::Standard::Any;
    std::vector<std::string> includeFolders_;
    std::vector<std::pair<std::string, std::string>> macros_;
    std::string top_;
    std::vector<std::pair<std::string, std::string>> generics_;
    std::optional<std::uint64_t> gateDelay_;
    std::optional<rt::Level> init_;
};

} // namespace vsim::cli
