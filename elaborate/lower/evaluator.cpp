#include "elaborate/lower/evaluator.h"

#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"
#include "frontend/capacity.h"
#include "vhdl-rt/files/effect.h"
#include "vhdl-rt/ir/native.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace vsim::elaborate {
namespace {

constexpr std::int64_t requiredBudget = frontend::capacity(4'000'000'000);
constexpr std::int64_t optionalBudget = 1'000'000;
constexpr std::int64_t largestOptionalBytes = 1 << 16;

} // namespace

Evaluator::Evaluator(Context& context)
    : context_(context), statics_(context, noSignals_, Lowering::Purpose::Elaboration, {}),
      vm_(context.design.program, *this, context.design.arena) {}

Lowering& Evaluator::statics(Location where) {
    statics_.locate(where);
    return statics_;
}

Item Evaluator::evaluate(const ast::Type& type, Location where, const Computation& computation) {
    return *run(type, where, computation, Need::Required);
}

std::optional<Item> Evaluator::tryEvaluate(const ast::Type& type, Location where, const Computation& computation) {
    return run(type, where, computation, Need::Optional);
}

std::int64_t Evaluator::evaluate(ir::FunctionId function, std::span<const std::int64_t> sources, std::uint32_t part) {
    const std::size_t reports = heldReports_.size();
    const std::int64_t value = *call(function, sources, part, Need::Required);
    // The first part has said it all.
    if (part != 0) heldReports_.resize(reports);
    return value;
}

std::optional<std::int64_t> Evaluator::tryEvaluate(ir::FunctionId function, std::int64_t source) {
    return call(function, {&source, 1}, 0, Need::Optional);
}

void Evaluator::explainFailure(const ir::Function& function, Location where) {
    prepare(Need::Required);
    succeeded(vm_.call(function), where);
    context_.unsupported(where, "a name or constraint that needs the value of a variable during elaboration");
}

bool Evaluator::report(const rt::vm::Report& report) {
    if (need_ == Need::Optional) return false;
    if (report.fromPackage) return true;
    const Location location = context_.locationOf(report.place);
    if (report.severity == ir::Severity::Failure) {
        context_.diagnostics.report(location, messages::reportedFailure, report.message);
        return false;
    }
    ++context_.environment.instanceUses;
    heldOutput_.add(report.message.size());
    heldReports_.push_back({report.severity, report.assertion, std::string(report.message), location});
    return true;
}

// A pure function may read the time, so its value need not be that of elaboration.
std::int64_t Evaluator::now() const {
    if (need_ == Need::Optional) throw ir::Failure{"the time is not known yet"};
    return 0;
}

rt::files::Store& Evaluator::files() {
    if (need_ == Need::Optional) throw ir::Failure{"files are left to the simulation"};
    ++context_.environment.instanceUses;
    return *context_.design.fileStore;
}

void Evaluator::cause(const rt::files::Effect& effect) {
    heldOutput_.add(files().earlyEffects.emplace_back(effect.packed()).size());
}

std::optional<Item> Evaluator::run(const ast::Type& type, Location where, const Computation& computation, Need need) {
    Footprint footprint;
    std::vector<ir::Type> results;
    appendPassedTypes(results, type, Passing::WithBounds);
    Lowering code(context_, footprint, Lowering::Purpose::Evaluation, where, {}, std::move(results));
    Item item = computation(code);
    if (code.empty() && item.isConstant()) return item;

    if (need == Need::Optional && (footprint.strayed || !footprint.slots.runs().empty())) return std::nullopt;
    if (footprint.strayed) context_.unsupported(where, "reading a variable of a process during elaboration");
    std::vector<Value> values;
    appendPassedValues(values, item, Passing::WithBounds);
    code.leave(values);
    const ir::Function function = code.finish();
    if (footprint.sharesVariables || std::ranges::count(function.code, ir::Op::New, &ir::Instruction::op) != 0)
        ++context_.environment.instanceUses;
    showDefaults(footprint.slots);
    prepare(need);
    if (!succeeded(vm_.call(function), where)) return std::nullopt;
    return collect(item, where);
}

void Evaluator::showSignals(std::span<const std::int64_t> values) {
    words_.assign(values.begin(), values.end());
    levels_.assign(values.begin(), values.end());
    slots_.resize(values.size());
    std::iota(slots_.begin(), slots_.end(), 0);
}

void Evaluator::showDefaults(const RunTable& signals) {
    std::vector<std::int64_t> values;
    for (const Run& run : signals.runs())
        for (std::uint32_t i = 0; i < run.count; ++i) values.push_back(context_.surroundings.defaultValue(run, i));
    showSignals(values);
}

std::optional<Item> Evaluator::collect(const Item& item, Location where) {
    const std::span<const std::int64_t> results = vm_.results();
    if (!item.subtype->isComposite()) return Item::scalar(item.subtype, {results[0], item.at.type});

    SubtypePtr subtype = item.subtype;
    if (!subtype->isStatic) {
        std::vector<Extent> extents;
        for (std::size_t i = 1; i < results.size(); i += 3)
            extents.push_back({ir::integer(results[i]), ir::integer(results[i + 1]), ir::integer(results[i + 2])});
        subtype = constrain(statics(where), *subtype, extents);
    }
    const std::int64_t bytes = subtype->size.bytes.bits;
    if (need_ == Need::Optional && bytes > largestOptionalBytes) return std::nullopt;
    // Copied first, because the value may itself lie among the constants, which grow.
    const auto found = bytes == 0 ? std::span<const std::uint8_t>() : vm_.read(results[0], bytes);
    const std::vector<std::uint8_t> value(found.begin(), found.end());
    return Item::memory(std::move(subtype), context_.design.program.constant(value));
}

std::optional<std::int64_t> Evaluator::call(ir::FunctionId function, std::span<const std::int64_t> sources,
                                            std::uint32_t part, Need need) {
    showSignals(sources);
    prepare(need);
    const std::array<std::int64_t, 3> arguments{rt::vm::Vm::input, std::ssize(sources), part};
    const std::span memory(reinterpret_cast<const std::uint8_t*>(sources.data()), sources.size_bytes());
    const Location where = context_.locationOf(context_.design.program.function(function).place);
    if (!succeeded(vm_.call(function, arguments, memory), where)) return std::nullopt;
    return vm_.results()[0];
}

void Evaluator::prepare(Need need) {
    need_ = need;
    vm_.setLimits({.budget = need == Need::Required ? requiredBudget : optionalBudget});
}

bool Evaluator::succeeded(rt::vm::Status status, Location where) {
    if (status == rt::vm::Status::Returned) return true;
    if (need_ == Need::Optional) return false;
    if (status == rt::vm::Status::OutOfBudget) context_.fail(where, messages::endlessEvaluation, requiredBudget);
    if (status == rt::vm::Status::Faulted) {
        const rt::vm::Fault& fault = vm_.fault();
        const Location origin = context_.locationOf(fault.place);
        context_.diagnostics.report(origin.valid() ? origin : where,
                                    fault.isOfOutput ? messages::failedToWrite : messages::failed, fault.message);
        for (const auto& [callee, place] : fault.calls)
            context_.diagnostics.note(context_.locationOf(place), messages::calledFrom, callee);
    } else {
        context_.diagnostics.note(where, messages::whileElaborating);
    }
    throw Abandoned{};
}

} // namespace vsim::elaborate
