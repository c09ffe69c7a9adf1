// The contents of the files that a design uses, kept so that a step reads the same bytes however often it is run.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace vsim::rt::files {

// Each question is put to the disk once. Nothing here is rolled back: the arena says which part of it counts.
// Only elaboration and the one cluster of the processes that share use it, so it has no lock.
class Store {
public:
    class File {
    public:
        explicit File(std::string path) : path_(std::move(path)) {}

        [[nodiscard]] const std::string& path() const { return path_; }
        // What it held before the run, or null if it cannot be read. Throws ir::Failure if it is too large.
        const std::string* original();
        // The same without asking the disk: null until it has been read.
        [[nodiscard]] const std::string* loadedOriginal() const { return original_ ? &*original_ : nullptr; }
        // Whether original() could wait for another program, as it does for a pipe or a terminal.
        [[nodiscard]] bool mayBlock() const;
        // The same for a file that is to grow, where a device or a missing file holds nothing.
        std::string_view originalToExtend();
        bool writable();

        // All that the run has written to it, in order. A step that is run again writes over its first attempt.
        [[nodiscard]] std::string_view log() const { return log_; }
        void log(std::size_t offset, std::string_view bytes) { log_.replace(offset, bytes.size(), bytes); }

    private:
        std::string path_;
        bool loaded_ = false;
        std::optional<std::string> original_;
        std::optional<bool> writable_;
        std::string log_;
    };

    std::int64_t numberOf(std::string_view name);
    File& file(std::int64_t number) { return files_.at(number); }
    [[nodiscard]] const std::deque<File>& files() const { return files_; }

    // Standard input as far as it has been fetched. fetchInput() waits for more, and says whether any came.
    [[nodiscard]] std::string_view input() const { return input_; }
    bool fetchInput();
    [[nodiscard]] bool inputEnded() const { return inputEnded_; }

    // The packed effects of elaboration, which the run begins with.
    std::vector<std::string> earlyEffects;

private:
    std::deque<File> files_;
    std::unordered_map<std::string, std::int64_t> numbers_;
    std::string input_;
    bool inputEnded_ = false;
};

} // namespace vsim::rt::files
