#include "tools/vsim/system/text_file.h"

#include "frontend/text/encoding.h"
#include "kernel/process/descriptors.h"
#include "vhdl-rt/run/errors.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

namespace vsim::cli {
namespace {

class DecodedFile final : public rt::TextSource {
public:
    explicit DecodedFile(const std::string& path)
        : name_(path == "-" ? "<stdin>" : path),
          descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
        if (descriptor_ < 0) fail();
        if (struct stat status{}; fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
    }
    ~DecodedFile() override { close(descriptor_); }
    DecodedFile(const DecodedFile&) = delete;
    DecodedFile& operator=(const DecodedFile&) = delete;

    [[nodiscard]] const std::string& name() const override { return name_; }

    bool read(std::string& text) override {
        const std::size_t before = text.size();
        while (text.size() == before && !ended_) {
            const ssize_t got = kernel::readSome(descriptor_, chunk_);
            if (got < 0) fail();
            ended_ = got == 0;
            read_ += got;
            decoder_.decode({chunk_.data(), static_cast<std::size_t>(got)}, text);
        }
        return text.size() != before;
    }

    [[nodiscard]] std::optional<double> shareRead() const override {
        if (size_ == 0) return {};
        return std::min(1.0, static_cast<double>(read_) / static_cast<double>(size_));
    }

private:
    [[noreturn]] void fail() const {
        throw rt::InputError({name_}, "cannot read the file: " + std::generic_category().message(errno));
    }

    std::string name_;
    int descriptor_;
    // 0 for a pipe.
    std::int64_t size_ = 0;
    std::int64_t read_ = 0;
    bool ended_ = false;
    std::array<char, 1 << 16> chunk_{};
    frontend::Decoder decoder_;
};

} // namespace

std::unique_ptr<rt::TextSource> openText(const std::string& path) {
    return std::make_unique<DecodedFile>(path);
}

} // namespace vsim::cli
