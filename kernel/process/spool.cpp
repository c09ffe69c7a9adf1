#include "kernel/process/spool.h"

#include "kernel/process/descriptors.h"

#include <unistd.h>

#include <cerrno>
#include <climits>
#include <system_error>

namespace vsim::kernel {

void Spool::add(int descriptor, std::string_view text) {
    if (text.empty()) return;
    if (!pieces_.empty() && pieces_.back().text.size() + text.size() > PIPE_BUF) sendUnlessInterrupted();
    if (givenUp_.contains(descriptor)) return;
    if (pieces_.empty() || pieces_.back().descriptor != descriptor) pieces_.push_back({descriptor});
    pieces_.back().text += text;
}

void Spool::send() {
    while (!pieces_.empty()) {
        std::string_view text = pieces_.front().text;
        dropFront(writeAll(pieces_.front().descriptor, text));
    }
}

void Spool::sendUnlessInterrupted() {
    while (!pieces_.empty()) {
        Piece& piece = pieces_.front();
        std::string_view rest = piece.text;
        const int error = writeUntilInterrupted(piece.descriptor, rest);
        if (error == EINTR) {
            piece.text.erase(0, piece.text.size() - rest.size());
            return;
        }
        dropFront(error);
    }
}

void Spool::dropFront(int error) {
    const int descriptor = pieces_.front().descriptor;
    pieces_.pop_front();
    if (error == 0) return;
    givenUp_.insert(descriptor);
    std::erase_if(pieces_, [&](const Piece& piece) { return piece.descriptor == descriptor; });
    // Whoever closes stderr, or leaves the terminal, does not want the messages.
    const bool lacksRoom = error == ENOSPC || error == EDQUOT || error == EFBIG;
    if (!failure_ && (descriptor == STDOUT_FILENO ? error != EINTR : lacksRoom)) failure_ = {descriptor, error};
}

void Spool::check() const {
    if (!failure_) return;
    throw std::system_error(failure_->error, std::generic_category(),
                            failure_->descriptor == STDOUT_FILENO ? "cannot write to standard output"
                                                                  : "cannot write to standard error");
}

} // namespace vsim::kernel
