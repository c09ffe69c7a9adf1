// Reads the form that traces and weights share: a line `vsim-KIND VERSION`, rows of numbers, and a line `end`.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace vsim::kernel::neural {

// Whatever is wrong leaves as an OptionError that names the file and the line.
class NumberFile {
public:
    struct Format {
        std::string_view kind;
        unsigned version;
        std::uint64_t mostMebibytes;
        float largest; // in magnitude

        [[nodiscard]] std::string heading() const;
    };

    static constexpr std::string_view lastLine = "end\n";

    NumberFile(std::string path, const Format& format);

    // Fills the row, or returns false at `end`.
    bool read(std::span<float> row);

    [[noreturn]] void fail(std::string_view cause) const;

private:
    void checkHeading();
    // These two return false at the end of the file. The second skips empty lines and comments.
    bool readLine();
    bool readWords();

    struct Close {
        void operator()(std::FILE* file) const { std::fclose(file); }
    };

    std::string path_;
    Format format_;
    std::unique_ptr<std::FILE, Close> file_;
    std::uint64_t bytes_ = 0;
    std::uint64_t lineNumber_ = 0;
    std::string line_;
    std::vector<std::string_view> words_;
};

} // namespace vsim::kernel::neural
