// Fuzzes the reader of partition files, for a circuit of six gates.
#include "tests/fuzz/fuzzers.h"
#include "tests/fuzz/rig.h"
#include "tools/vsim/placement/design_graph.h"
#include "tools/vsim/placement/partition_file.h"

#include <algorithm>

namespace vsim::fuzz {

bool tryPartition(std::string_view input) {
    static const rt::Design design = designOfBench("INPUT(a)\nINPUT(b)\nOUTPUT(y)\nc = AND(a, q)\nd = NOT(b)\n"
                                                   "e = OR(c, d)\nq = DFF(e)\nf = XOR(q, a)\ny = NAND(f, d)\n");
    static const partition::Graph graph = cli::graphOf(design, nullptr);
    const auto read = [](std::string_view text) {
        Silence console;
        return cli::readPartitionFile(pathTo(text), graph, "gates", console);
    };
    partition::Partition found;
    try {
        found = read(input);
    } catch (const rt::InputError&) {
        return false;
    }
    require(found.partOf.size() == graph.vertexCount() && std::ranges::max(found.partOf) < found.parts,
            "each gate has a part");
    const partition::Partition again = read(cli::partitionFileText(design, graph, found));
    require(again.parts == found.parts && again.partOf == found.partOf && again.copies == found.copies,
            "a partition reads back");
    return true;
}

} // namespace vsim::fuzz
