#include "tools/vsim/outbox.h"

#include <unistd.h>

#include <cerrno>

namespace vsim::cli {

void Outbox::add(int descriptor, std::string_view text) {
    if (text.empty()) return;
    if (pieces_.empty() || pieces_.back().descriptor != descriptor) pieces_.push_back({descriptor});
    pieces_.back().text += text;
}

bool Outbox::isFull() const {
    constexpr std::size_t mostBytes = 4096;
    return !pieces_.empty() && pieces_.back().text.size() >= mostBytes;
}

void Outbox::send() {
    while (!pieces_.empty()) writeSome();
}

void Outbox::sendUnlessInterrupted() {
    while (!pieces_.empty() && !isInterrupted()) writeSome();
}

void Outbox::writeSome() {
    Piece& piece = pieces_.front();
    const bool isResult = piece.descriptor == STDOUT_FILENO;
    if (isResult && resultsRefused_) return pieces_.pop_front();

    const ssize_t written = write(piece.descriptor, piece.text.data() + piece.sent, piece.text.size() - piece.sent);
    if (written < 0 && errno == EINTR) return;
    if (written < 0 && isResult) {
        resultsRefused_ = true;
        if (errno != EPIPE || !isInterrupted()) failure_ = errno;
    }
    if (written > 0) piece.sent += static_cast<std::size_t>(written);
    if (written < 0 || piece.sent == piece.text.size()) pieces_.pop_front();
}

} // namespace vsim::cli
