#include "tools/vsim/suite/messages.h"

#include "tools/vsim/system/progress.h"
#include "tools/vsim/system/text.h"

#include <algorithm>
#include <array>

namespace vsim::cli::suite {
namespace {

// The text of a line such as "tb.vhd:7:5:@10ns:(report note): text".
std::optional<std::string_view> reportText(std::string_view line) {
    const std::size_t end = line.find("): ", line.find(":@"));
    return end == std::string_view::npos ? std::nullopt : std::optional(line.substr(end + 3));
}

bool isTrouble(std::string_view line) {
    constexpr std::array<std::string_view, 5> signs{"error: ", ": mismatch",
                                                    " error): ", " failure): ", "finished with status"};
    line.remove_suffix(reportText(line).value_or("").size());
    return std::ranges::any_of(signs, [&](std::string_view sign) { return line.find(sign) != std::string_view::npos; });
}

} // namespace

void Messages::take(std::string_view line) {
    constexpr std::size_t mostTrouble = 25;
    constexpr std::size_t mostLast = 5;
    if (!awaited_.empty() && asUtf8(reportText(line).value_or("")) == awaited_.front()) awaited_ = awaited_.subspan(1);

    if (trouble_.empty() ? isTrouble(line) : trouble_.size() < mostTrouble) {
        trouble_.emplace_back(line);
        last_.clear();
        dropped_ = 0;
        return;
    }
    last_.emplace_back(line);
    if (last_.size() <= mostLast) return;
    last_.pop_front();
    ++dropped_;
}

std::vector<std::string> Messages::excerpt() const {
    constexpr std::size_t widest = 500;
    std::vector<std::string> lines = trouble_;
    if (dropped_ != 0) lines.push_back("(" + counted(dropped_, "line") + " left out)");
    lines.insert(lines.end(), last_.begin(), last_.end());
    for (std::string& line : lines)
        if (line.size() > widest) line.replace(widest, std::string::npos, "...");
    return lines;
}

} // namespace vsim::cli::suite
