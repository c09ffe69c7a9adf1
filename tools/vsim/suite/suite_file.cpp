#include "tools/vsim/suite/suite_file.h"

#include "tools/vsim/exit.h"
#include "tools/vsim/options/sources.h"
#include "tools/vsim/system/text.h"
#include "tools/vsim/system/text_file.h"
#include "vhdl-rt/run/errors.h"
#include "vhdl-rt/vectors/alphabet.h"
#include "vhdl-rt/vectors/line_reader.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <set>

namespace vsim::cli::suite {
namespace {

constexpr std::int64_t suiteVersion = 1;

// The most parts that a dotted key in this line has. The library recurses on them, with no limit of its own.
std::size_t deepestKey(std::string_view line) {
    std::size_t deepest = 1;
    std::size_t parts = 1;
    char quote = '\0';
    for (std::size_t at = 0; at < line.size() && (quote != '\0' || line[at] != '#'); ++at) {
        const char letter = line[at];
        if (quote != '\0') {
            if (letter == '\\' && quote == '"') ++at;
            if (letter == quote) quote = '\0';
        } else if (letter == '"' || letter == '\'') {
            quote = letter;
        } else if (letter == '.') {
            deepest = std::max(deepest, ++parts);
        } else if (letter == '=' || letter == ',') {
            parts = 1;
        }
    }
    return deepest;
}

// As TOML wants it, whatever the editor made of it: UTF-8, with LF.
std::string suiteText(const std::filesystem::path& file) {
    constexpr std::size_t largest = std::size_t{64} << 20;
    constexpr std::size_t mostKeyParts = 256;
    if (const std::optional<std::string> why = whyUnreadable(file))
        throw rt::InputError({file}, "cannot read the suite: " + *why);
    rt::LineReader lines(openText(file));
    std::string text;
    for (std::uint64_t number = 1; const std::optional<std::string_view> line = lines.next(); ++number) {
        if (deepestKey(*line) > mostKeyParts)
            throw rt::InputError({file, number},
                                 fmt::format("a key has more than the limit of {} parts", mostKeyParts));
        text += asUtf8(*line) + '\n';
        if (text.size() > largest) throw rt::InputError({file}, "a suite file may have 64 MB at most");
    }
    return text;
}

class SuiteReader {
public:
    explicit SuiteReader(std::filesystem::path file) : file_(std::move(file)) {}

    std::vector<Case> read() {
        const toml::table top = parse();
        checkVersion(top);
        checkKeys(top, "a suite", {"version", "options", "time_limit", "case"});
        Case common{.group = file_, .folder = file_.parent_path()};
        readSettings(top, common);

        const toml::node* const list = top.get("case");
        if (list == nullptr) throw rt::InputError({file_}, "the suite has no cases; each begins with [[case]]");
        if (!list->is_array_of_tables()) fail(list->source(), "each case must begin with [[case]], in double brackets");
        std::vector<Case> cases;
        for (const toml::node& each : *list->as_array()) cases.push_back(readCase(*each.as_table(), common));
        return cases;
    }

private:
    [[noreturn]] void fail(const toml::source_region& place, const std::string& text) const {
        throw rt::InputError({file_, place.begin.line, place.begin.column}, printable(text));
    }

    [[nodiscard]] toml::table parse() const {
        try {
            return toml::parse(suiteText(file_));
        } catch (const toml::parse_error& error) {
            fail(error.source(), fmt::format("this is not TOML: {}", error.description()));
        }
    }

    void checkVersion(const toml::table& top) const {
        const toml::node* const version = top.get("version");
        if (version == nullptr) fail({{1, 1}}, fmt::format("a suite must begin with version = {}", suiteVersion));
        const std::int64_t number = version->value_exact<std::int64_t>().value_or(0);
        if (number < 1) fail(version->source(), fmt::format("'version' must be a number, such as {}", suiteVersion));
        if (number > suiteVersion)
            fail(version->source(), fmt::format("not supported: version {} of the suite format; this vsim reads {}",
                                                number, suiteVersion));
    }

    void checkKeys(const toml::table& table, std::string_view what,
                   std::initializer_list<std::string_view> known) const {
        for (const auto& [key, value] : table) {
            if (std::ranges::count(known, key.str()) == 0)
                fail(key.source(),
                     fmt::format("unknown key '{}'; the keys of {} are {}", key.str(), what, fmt::join(known, ", ")));
        }
    }

    [[nodiscard]] std::string text(const toml::node& node, std::string_view what) const {
        if (!node.is_string()) fail(node.source(), fmt::format("{} must be a string, in quotes", what));
        const std::string& value = node.as_string()->get();
        if (value.empty()) fail(node.source(), fmt::format("{} is empty", what));
        if (value.find('\0') != std::string::npos) fail(node.source(), fmt::format("{} holds a NUL character", what));
        return value;
    }

    [[nodiscard]] std::string path(const toml::node& node, std::string_view what) const {
        const std::string name = text(node, what);
        if (const std::optional<std::string> why = whyUnreadable(file_.parent_path() / name))
            fail(node.source(), fmt::format("cannot read {}: {}; paths start at the suite file's folder", name, *why));
        return name;
    }

    // Empty if the key is absent.
    [[nodiscard]] std::vector<const toml::node*> list(const toml::table& table, std::string_view key) const {
        std::vector<const toml::node*> elements;
        const toml::node* const node = table.get(key);
        if (node == nullptr) return elements;
        if (!node->is_array()) fail(node->source(), fmt::format(R"('{}' must be a list of strings: ["a", "b"])", key));
        for (const toml::node& each : *node->as_array()) elements.push_back(&each);
        return elements;
    }

    [[nodiscard]] Seconds timeLimit(const toml::node& node) const {
        if (!node.is_number() && !node.is_string())
            fail(node.source(), R"('time_limit' must be a number of seconds, or a string such as "2min")");
        try {
            return parseTimeLimit(node.is_string() ? node.as_string()->get() : fmt::to_string(node.value_or(0.0)));
        } catch (const Quit& wrong) {
            fail(node.source(), wrong.what());
        }
    }

    // What both the suite and a case may say.
    void readSettings(const toml::table& table, Case& into) const {
        for (const toml::node* node : list(table, "options")) {
            const std::string word = text(*node, "each of 'options'");
            if (const std::optional<std::string> why = whyNoOption(word)) fail(node->source(), *why);
            into.options.push_back(word);
        }
        if (const toml::node* const node = table.get("time_limit")) into.timeLimit = timeLimit(*node);
    }

    Case readCase(const toml::table& table, Case read) {
        checkKeys(table, "a case", {"name", "sources", "vectors", "expected", "reports", "options", "time_limit"});
        for (const toml::node* node : list(table, "sources")) {
            read.sources.push_back(path(*node, "each of 'sources'"));
            if (!Sources::isSource(read.sources.back()))
                fail(node->source(), read.sources.back() + " does not end as a source does, such as in .vhd or .v");
        }
        if (read.sources.empty()) fail(table.source(), "this case has no 'sources'");
        if (const toml::node* const node = table.get("vectors")) read.vectors = path(*node, "'vectors'");
        if (const toml::node* const node = table.get("expected")) read.expected = path(*node, "'expected'");
        for (const toml::node* node : list(table, "reports")) read.reports.push_back(text(*node, "each of 'reports'"));
        readSettings(table, read);

        const toml::node* const name = table.get("name");
        read.name = name ? text(*name, "'name'")
                         : std::filesystem::path(read.vectors.value_or(read.sources.back())).stem().string();
        if (!names_.insert(read.name).second)
            fail(name ? name->source() : table.source(),
                 fmt::format("an earlier case is called '{}' too; give each a 'name' of its own", read.name));
        read.title = read.group + ':' + read.name;
        return read;
    }

    std::filesystem::path file_;
    std::set<std::string> names_;
};

} // namespace

bool looksLikeSuite(const std::filesystem::path& file) {
    if (rt::sameWord(file.filename().string(), "suite.toml")) return true;
    try {
        rt::LineReader lines(openText(file));
        while (const std::optional<std::string_view> line = lines.next()) {
            std::string tight(*line);
            std::erase_if(tight, [](char letter) { return letter == ' ' || letter == '\t'; });
            if (tight.starts_with("[[case]]")) return true;
        }
        return false;
    } catch (const rt::InputError&) {
        // It may be one, and reading it as one will say what is wrong.
        return true;
    }
}

std::vector<Case> readSuite(const std::filesystem::path& file) {
    return SuiteReader(file).read();
}

} // namespace vsim::cli::suite
