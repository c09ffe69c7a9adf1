#include "tools/vsim/checks.h"

#include "vhdl-rt/ir/native.h"

#include <set>
#include <tuple>

namespace vsim::cli {
namespace {

bool canFailRun(const rt::ir::Program& program, rt::ir::Op op, std::span<const rt::ir::Value> operands,
                rt::ir::Severity failLevel) {
    if (op == rt::ir::Op::Report) return !operands[0].isConstant || operands[0].bits >= static_cast<int>(failLevel);
    return op == rt::ir::Op::CallNative && program.native(operands[0]).key == "env.finish" && !operands[1].is(0);
}

std::uint64_t countAssertions(const rt::Design& design, rt::ir::Severity failLevel) {
    std::set<rt::ir::FunctionId> reached;
    for (const rt::Process& process : design.processes) {
        if (!reached.insert(process.code).second) continue;
        for (const rt::ir::FunctionId callee : design.program.callees(design.program.function(process.code)))
            reached.insert(callee);
    }
    std::set<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>> places;
    for (const rt::ir::FunctionId id : reached) {
        const rt::ir::Function& function = design.program.function(id);
        for (const rt::ir::Instruction& each : function.code)
            if (canFailRun(design.program, each.op, function.operandsOf(each), failLevel))
                places.emplace(each.place.file, each.place.line, each.place.column);
    }
    return places.size();
}

} // namespace

Checks checksOf(const rt::Design& design, const rt::Tally& tally, rt::ir::Severity failLevel) {
    return {tally.rows, tally.wrongRows, tally.comparedValues, countAssertions(design, failLevel)};
}

} // namespace vsim::cli
