#include "vhdl-rt/files/operations.h"

#include "vhdl-rt/files/channel.h"
#include "vhdl-rt/files/paths.h"
#include "vhdl-rt/files/store.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::rt::files {
namespace {

Channel channelOf(ir::NativeCall& call) {
    return {call, call.arguments[0]};
}

std::string_view bytesGiven(ir::NativeCall& call) {
    const auto bytes = call.read(call.arguments[1], call.arguments[2]);
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

OpenStatus tryOpen(ir::NativeCall& call) {
    return channelOf(call).open(std::string(bytesGiven(call)), static_cast<OpenKind>(call.arguments[3]));
}

void openOrFail(ir::NativeCall& call) {
    const OpenStatus status = tryOpen(call);
    if (status == OpenStatus::StatusError) throw ir::Failure{"a file is opened that is already open"};
    if (status != OpenStatus::NameError) return;
    const bool reads = static_cast<OpenKind>(call.arguments[3]) == OpenKind::Read;
    const std::string& path = call.files().file(call.files().numberOf(bytesGiven(call))).path();
    const std::error_code cause = reads ? obstacleToReading(path) : obstacleToWriting(path);
    throw ir::Failure{fmt::format("cannot open the file \"{}\" for {}{}", bytesGiven(call),
                                  reads ? "reading" : "writing", cause ? ": " + cause.message() : ""),
                      !reads};
}

std::int64_t deliver(ir::NativeCall& call, std::string_view bytes) {
    bytes = bytes.substr(0, call.arguments[2]);
    std::ranges::copy(bytes, call.write(call.arguments[1], std::ssize(bytes)).begin());
    return std::ssize(bytes);
}

} // namespace

const Operations& operations() {
    using Call = ir::NativeCall;
    constexpr ir::Type integer = ir::Type::Integer;
    static const Operations all{
        {"file.open", {}, openOrFail},
        {"file.try_open", {integer}, [](Call& call) { call.results[0] = static_cast<std::int64_t>(tryOpen(call)); }},
        {"file.close", {}, [](Call& call) { channelOf(call).close(); }},
        {"file.at_end", {integer}, [](Call& call) { call.results[0] = channelOf(call).atEnd() ? 1 : 0; }},
        {"file.write", {}, [](Call& call) { channelOf(call).write(bytesGiven(call)); }},
        {"file.read", {}, [](Call& call) { deliver(call, channelOf(call).read(call.arguments[3])); }},
        {"file.read_text",
         {integer},
         [](Call& call) { call.results[0] = deliver(call, channelOf(call).readLine(call.arguments[2])); }},
    };
    return all;
}

} // namespace vsim::rt::files
