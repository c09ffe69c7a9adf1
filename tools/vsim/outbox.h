// Text on its way to stdout and stderr, in one order, so that the two keep it when they share a file.
#pragma once

#include <atomic>
#include <deque>
#include <string>

namespace vsim::cli {

class Outbox {
public:
    Outbox() = default;
    Outbox(const Outbox&) = delete;
    Outbox& operator=(const Outbox&) = delete;
    ~Outbox() { send(); }

    void add(int descriptor, std::string_view text);
    [[nodiscard]] bool isFull() const;

    // Waits for the readers, however often a signal comes.
    void send();

    // After an interrupt the text stays here. Its reader may never go on, as mpirun does not, and the run still has its
    // files to finish.
    void sendUnlessInterrupted();
    void heed(const std::atomic<int>& interrupt) { interrupt_ = &interrupt; }

    // The errno with which stdout has refused text, or 0. A reader that leaves with the signal is no failure.
    [[nodiscard]] int failure() const { return failure_; }

private:
    struct Piece {
        int descriptor;
        std::string text;
        std::size_t sent = 0;
    };

    void writeSome();
    [[nodiscard]] bool isInterrupted() const { return interrupt_ != nullptr && *interrupt_ != 0; }

    std::deque<Piece> pieces_;
    const std::atomic<int>* interrupt_ = nullptr;
    bool resultsRefused_ = false;
    int failure_ = 0;
};

} // namespace vsim::cli
