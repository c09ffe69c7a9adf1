#include "tools/vsim/placement/partition_file.h"

#include "partition/regroup.h"
#include "tools/vsim/system/text_file.h"
#include "vhdl-rt/design/connectivity.h"
#include "vhdl-rt/design/names.h"
#include "vhdl-rt/vectors/alphabet.h"
#include "vhdl-rt/vectors/clean_line.h"
#include "vhdl-rt/vectors/line_reader.h"
#include "vhdl-rt/vectors/spelling.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace vsim::cli {
namespace {

constexpr std::string_view formatName = "vsim-partition";
constexpr std::string_view formatVersion = "1";

// Depends only on which vertex reads which, so a file outlives a change of delays or of a gate's function.
// Files hold it, so it may change only with the format's version.
std::string fingerprintOf(const partition::Graph& graph) {
    const auto mix = [](std::uint64_t bits) {
        for (int round = 0; round < 3; ++round) bits = (bits ^ bits >> 32) * 0x9E37'79B9'7F4A'7C15;
        return bits;
    };
    std::uint64_t sum = mix(~std::uint64_t{graph.vertexCount()});
    for (std::size_t index = 0; index < graph.netCount(); ++index) {
        const partition::Graph::Net net = graph.net(index);
        for (const partition::Vertex reader : net.readers) sum += mix(std::uint64_t{net.source} << 32 | reader);
    }
    return fmt::format("{:016x}", sum);
}

// A gate is known by the net that it drives, and a process by its place.
std::vector<std::string> elementNames(const rt::Design& design) {
    std::vector<rt::NetId> outputs;
    outputs.reserve(design.gates.size());
    for (const rt::Gate& gate : design.gates) outputs.push_back(gate.output);
    std::vector<std::string> names;
    names.reserve(rt::elementCount(design));
    for (rt::NetName& name : rt::namesOf(design, outputs)) names.push_back(std::move(name.path));
    for (auto element = static_cast<rt::Element>(names.size()); element < rt::elementCount(design); ++element)
        names.push_back("process " + rt::describe(design, rt::placeOf(design, element)));
    for (std::string& name : names) std::ranges::replace_if(name, [](unsigned char byte) { return byte < ' '; }, '?');
    return names;
}

class PartitionReader {
public:
    PartitionReader(const std::string& path, const partition::Graph& graph, std::string_view vertices)
        : lines_(openText(path)), graph_(graph), vertices_(vertices) {}

    partition::Partition read() && {
        bool more = advance();
        isOurs_ = more && rt::sameWord(words_.front(), formatName);
        if (isOurs_) more = readHeader();
        for (; more; more = advance()) readVertex();
        if (partition_.partOf.size() != graph_.vertexCount()) {
            throw rt::InputError({lines_.name(), lines_.number()},
                                 fmt::format("the file ends after {} of the {} {}; is it cut short, or made for "
                                             "another design?",
                                             partition_.partOf.size(), graph_.vertexCount(), vertices_));
        }
        if (declaredParts_) partition_.parts = *declaredParts_;
        return std::move(partition_);
    }

private:
    // To the next line that holds anything.
    bool advance() {
        while (const std::optional<std::string_view> line = lines_.next()) {
            line_ = *line;
            clean_.assign(line_, clean_.endsInComment);
            words_ = rt::spelling::wordsOf(clean_.values);
            if (words_.empty() || words_.front().starts_with('%')) continue;
            if (clean_.labelSize != 0 || !clean_.emptyCells.empty())
                fail(words_.front(), "a line holds only parts, with no label or empty cell before them");
            return true;
        }
        return false;
    }

    bool readHeader() {
        if (const std::string_view version = setting(); version != formatVersion) {
            fail(version,
                 rt::spelling::isNumber(version)
                     ? fmt::format("this vsim reads version {} of partition files, and no other", formatVersion)
                     : "the format's version must be a number");
        }
        while (advance()) {
            if (rt::sameWord(words_.front(), "parts"))
                declaredParts_ = number(setting(), "the number of parts", 1, mostParts);
            else if (!rt::sameWord(words_.front(), "design"))
                return true;
            else if (!rt::sameWord(setting(), fingerprintOf(graph_)))
                fail(setting(), "the partition was made for another design, or for this one with other connections, "
                                "generics or order; make it again, or delete this line");
        }
        return false;
    }

    [[nodiscard]] std::string_view setting() const {
        if (words_.size() != 2) fail(words_.back(), fmt::format("'{}' takes one value", words_.front()));
        return words_.back();
    }

    void readVertex() {
        const auto vertex = static_cast<partition::Vertex>(partition_.partOf.size());
        const std::uint32_t owner = part(words_.front());
        if (vertex == graph_.vertexCount()) {
            fail(words_.front(), fmt::format("the file has more lines than the {} {}; was it made for another design?",
                                             vertex, vertices_));
        }
        partition_.partOf.push_back(owner);
        if (words_.size() > 1) readCopies(vertex);
    }

    void readCopies(partition::Vertex vertex) {
        if (!isOurs_) {
            fail(words_[1], fmt::format("a line holds one part; only a file that starts with '{} {}' may list copies "
                                        "after it",
                                        formatName, formatVersion));
        }
        std::vector<std::uint32_t> parts;
        parts.reserve(words_.size());
        for (const std::string_view word : words_) parts.push_back(part(word));
        if (graph_.role(vertex) == partition::Role::Fixed)
            fail(words_[1], "this line is for a process, and only gates can have copies");
        std::ranges::sort(parts);
        if (const auto twice = std::ranges::adjacent_find(parts); twice != parts.end())
            fail(words_.front(), fmt::format("part {} is on this line twice", *twice));
        for (const std::uint32_t each : parts)
            if (each != partition_.partOf.back()) partition_.copies.push_back({vertex, each});
    }

    std::uint32_t part(std::string_view word) {
        const std::uint32_t value = number(word, "a part", 0, declaredParts_.value_or(mostParts) - 1);
        partition_.parts = std::max(partition_.parts, value + 1);
        return value;
    }

    [[nodiscard]] std::uint32_t number(std::string_view word, std::string_view what, std::uint32_t least,
                                       std::uint32_t most) const {
        constexpr std::size_t mostShown = 40;
        std::uint32_t value = 0;
        const auto [end, error] = std::from_chars(word.begin(), word.end(), value);
        if (error != std::errc{} || end != word.end() || value < least || value > most) {
            fail(word, fmt::format("{} must be a whole number from {} to {}, not {:?}", what, least, most,
                                   word.substr(0, mostShown)));
        }
        return value;
    }

    [[noreturn]] void fail(std::string_view word, const std::string& cause) const {
        const auto column = static_cast<std::uint32_t>(word.data() - clean_.values.data()) + 1;
        throw rt::InputError({lines_.name(), lines_.number(), column, std::string(line_)}, cause);
    }

    rt::LineReader lines_;
    const partition::Graph& graph_;
    std::string_view vertices_;
    std::string_view line_;
    rt::CleanLine clean_;
    std::vector<std::string_view> words_;
    bool isOurs_ = false;
    std::optional<std::uint32_t> declaredParts_;
    partition::Partition partition_;
};

} // namespace

std::string partitionFileText(const rt::Design& design, const partition::Graph& graph,
                              const partition::Partition& partition) {
    std::string text =
        fmt::format("{} {}\ndesign {}\nparts {}\n"
                    "# A line for each gate and process, in this order: its part, then those with a copy.\n",
                    formatName, formatVersion, fingerprintOf(graph), partition.parts);
    const std::vector<std::string> names = elementNames(design);
    auto copy = partition.copies.begin();
    for (partition::Vertex vertex = 0; vertex < names.size(); ++vertex) {
        text += std::to_string(partition.partOf[vertex]);
        for (; copy != partition.copies.end() && copy->vertex == vertex; ++copy)
            text += ' ' + std::to_string(copy->part);
        text += " # " + names[vertex] + '\n';
    }
    return text;
}

partition::Partition readPartitionFile(const std::string& path, const partition::Graph& graph,
                                       std::string_view vertices, rt::Console& console) {
    partition::Partition partition = PartitionReader(path, graph, vertices).read();
    const std::uint32_t listed = partition.parts;
    partition = partition::withoutEmptyParts(std::move(partition));
    if (partition.parts < listed)
        console.note({path}, fmt::format("parts 0 to {} include empty ones; without those there are {}", listed - 1,
                                         partition.parts));
    return partition;
}

} // namespace vsim::cli
