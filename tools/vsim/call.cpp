#include "tools/vsim/call.h"

#include "kernel/run.h"
#include "tools/vsim/options/arguments.h"
#include "tools/vsim/system/text_file.h"
#include "vhdl-rt/design/design.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

namespace vsim::cli {
namespace {

// Their values are paths, or matter to one rank alone.
bool mayDifferByRank(std::string_view option) {
    constexpr std::array<std::string_view, 10> own{"--stats",  "--html", "--wave",      "--record",   "--trace",
                                                   "--format", "-I",     "--partition", "--throttle", "--memory-limit"};
    return std::ranges::count(own, option) != 0;
}

std::string hashOfText(std::string_view text) {
    return fmt::format("{:x} ", std::hash<std::string_view>{}(text));
}

// Sources are not kept, so this reads one again.
std::string hashOfSource(const std::string& path) {
    if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) return {};
    std::string hashes;
    const std::unique_ptr<rt::TextSource> source = openText(path);
    for (std::string piece; source->read(piece); piece.clear()) hashes += hashOfText(piece);
    return hashes;
}

} // namespace

Exit Call::agree(Exit status) {
    if (failure_) return *failure_;
    const int number = static_cast<int>(status);
    const kernel::World::Verdict verdict = status == Exit::InputWrong || status == Exit::Broke
                                               ? world.fail(number, [this] { explainFailure(); })
                                               : world.agree(number);
    terminal.dropHeldMessages();
    if (verdict.status == 0) return Exit::Success;
    failure_ = static_cast<Exit>(verdict.status);
    return *failure_;
}

void Call::explainFailure() {
    if (world.rank() != 0) terminal.note({}, fmt::format("that was on rank {}", world.rank()));
    terminal.releaseHeldMessages();
}

void Call::requireSameOptions(std::string_view operand) {
    std::string text(operand);
    for (auto word = words.begin(); word != words.end() && *word != "--"; ++word) {
        if (!word->starts_with('-') || *word == "-" || *word == "-q" || *word == "--quiet") continue;
        const std::string name = word->substr(0, word->starts_with("--") ? word->find('=') : 2);
        const bool isApart = takesNextWord(*word) && word + 1 != words.end();
        const std::string value = isApart ? '=' + *++word : word->substr(name.size());
        if (!mayDifferByRank(name)) text += name + value + '\n';
        // Every rank probes its own nets.
        if (name == "--wave") text += name;
    }
    requireSame("options", text);
}

void Call::requireSameDesign(const rt::Design& design) {
    if (world.ranks() == 1) return;
    std::string text = hashOfText(design.fileStore->input());
    for (const std::string& path : design.files) text += hashOfSource(path);
    for (const rt::files::Store::File& file : design.fileStore->files())
        if (const std::string* contents = file.loadedOriginal()) text += hashOfText(*contents);
    requireSame("sources, or files that they read,", text);
}

void Call::requireSame(std::string_view what, std::string_view text) {
    if (const Exit status = agree(Exit::Success); status != Exit::Success) throw Quit(status);
    kernel::requireSame(world, what, text);
}

} // namespace vsim::cli
