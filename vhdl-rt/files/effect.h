// What writing does to the world outside, once it has committed.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace vsim::rt::files {

// Create and Extend open a file.
enum class Action : std::uint8_t { Print, Create, Extend, Append, Close };

// An effect is kept and sent as one string: the action, the path, a zero byte, and the bytes to write.
struct Effect {
    Action action = Action::Print;
    std::string_view path;
    std::string_view bytes;

    [[nodiscard]] std::string packed() const {
        return std::string(1, static_cast<char>(action)).append(path).append(1, '\0').append(bytes);
    }

    static Effect unpack(std::string_view text) {
        const std::size_t end = text.find('\0', 1);
        return {static_cast<Action>(text[0]), text.substr(1, end - 1), text.substr(end + 1)};
    }
};

} // namespace vsim::rt::files
