// Text on its way to stdout and stderr, in one order, so that the two keep it when they share a file.
#pragma once

#include <deque>
#include <optional>
#include <set>
#include <string>

namespace vsim::kernel {

class Spool {
public:
    Spool() = default;
    Spool(const Spool&) = delete;
    Spool& operator=(const Spool&) = delete;
    ~Spool() { send(); }

    // May send what came before.
    void add(int descriptor, std::string_view text);

    // Waits for the readers. After an interrupt, one that stalls gets no more.
    void send();

    // After an interrupt the text stays here. Its reader may never go on, as mpirun does not, and the run still has its
    // files to finish.
    void sendUnlessInterrupted();

    // Throws std::system_error if stdout has refused text, or stderr has had no room for it. A reader that leaves is an
    // interrupt, and no failure.
    void check() const;

private:
    struct Piece {
        int descriptor;
        std::string text;
    };

    struct Failure {
        int descriptor;
        int error;
    };

    // `error` is what came of writing it.
    void dropFront(int error);

    std::deque<Piece> pieces_;
    std::set<int> givenUp_;
    std::optional<Failure> failure_;
};

} // namespace vsim::kernel
