// Each procedure gives its scalar out parameters as results, in their order, so most give the line first.
#include "vhdl-rt/packages/textio.h"

#include "vhdl-rt/design/logic.h"
#include "vhdl-rt/files/channel.h"
#include "vhdl-rt/files/effect.h"
#include "vhdl-rt/files/line.h"
#include "vhdl-rt/files/scanner.h"
#include "vhdl-rt/ir/scalar.h"
#include "vhdl-rt/packages/builtins.h"
#include "vhdl-rt/vm/vm.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::rt::packages {
namespace lines {
namespace {

using files::Line;
using files::Scanner;
using Call = ir::NativeCall;
using Body = void (*)(Call&);

constexpr ir::Type access = ir::Type::Address;
constexpr ir::Type whole = ir::Type::Integer;

void addProcedure(Catalogue& catalogue, const std::string& key, std::vector<ir::Type> results, Body body) {
    catalogue.addNative({key, std::move(results), body});
}

void readLine(Call& call) {
    files::Channel channel(call, call.arguments[0]);
    const bool isFirst = channel.atStart();
    std::string_view text = channel.readLine();
    if (isFirst && (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")))
        throw ir::Failure{"a text file is read that is in UTF-16; save it as ASCII or Latin-1"};
    if (constexpr std::string_view mark = "\xEF\xBB\xBF"; isFirst && text.starts_with(mark))
        text.remove_prefix(mark.size());
    if (text.ends_with('\n')) text.remove_suffix(1);
    if (text.ends_with('\r')) text.remove_suffix(1);
    call.results[0] = Line(call, call.arguments[1]).replace(text);
}

template <bool echoes>
void writeLine(Call& call) {
    const Line line(call, call.arguments[1]);
    const std::string text = std::string(line.text()) + '\n';
    files::Channel(call, call.arguments[0]).write(text);
    if (echoes) call.cause({files::Action::Print, {}, text});
    call.results[0] = line.replace({});
}

// A read of std.textio that fails leaves the line as it was, and without a parameter to say so it stops the run.
// One of std_logic_1164 takes what it has looked at, gives 'U', and only reports an error.
void conclude(Call& call, const Scanner& scanner, bool good, bool tells, bool isLogic = false) {
    const Line line(call, call.arguments[0]);
    constexpr std::size_t mostShown = 40;
    if (!good && !tells) {
        const std::string complaint =
            fmt::format("read finds no value of its type at \"{}\"", line.text().substr(0, mostShown));
        if (!isLogic) throw ir::Failure{complaint};
        call.report(ir::Severity::Error, complaint);
    }
    if (good || isLogic) line.consume(scanner.position());
    call.results[0] = call.arguments[0];
    if (tells) call.results.back() = good ? 1 : 0;
}

template <Scanner::Scalar (Scanner::*scan)(), bool isLogic = false>
void addScalarRead(Catalogue& catalogue, std::string_view type, ir::Type result = whole) {
    const Body body = [](Call& call) {
        Scanner scanner(Line(call, call.arguments[0]).text());
        const Scanner::Scalar value = (scanner.*scan)();
        call.results[1] = value.value_or(isLogic ? logic::u : call.arguments[1]);
        conclude(call, scanner, value.has_value(), call.results.size() == 3, isLogic);
    };
    addProcedure(catalogue, fmt::format("read(line,{})", type), {access, result}, body);
    addProcedure(catalogue, fmt::format("read(line,{},boolean)", type), {access, result, whole}, body);
}

std::span<std::uint8_t> target(Call& call) {
    const auto& x = call.arguments;
    return call.write(x[1], ir::rangeLength(x[2], x[3], x[4] != 0));
}

void addArrayRead(Catalogue& catalogue, std::string_view prefix, std::string_view type, Body body) {
    addProcedure(catalogue, fmt::format("{}read(line,{})", prefix, type), {access}, body);
    addProcedure(catalogue, fmt::format("{}read(line,{},boolean)", prefix, type), {access, whole}, body);
}

void readString(Call& call) {
    Scanner scanner(Line(call, call.arguments[0]).text());
    conclude(call, scanner, scanner.string(target(call)), call.results.size() == 2);
}

void readWord(Call& call) {
    Scanner scanner(Line(call, call.arguments[0]).text());
    const auto to = target(call);
    const std::string word(scanner.word(to.size()));
    std::ranges::copy(word, to.begin());
    conclude(call, scanner, true, false);
    call.results[1] = std::ssize(word);
}

template <files::Notation notation>
void readVector(Call& call) {
    Scanner scanner(Line(call, call.arguments[0]).text());
    const auto to = target(call);
    const bool good = scanner.vector(to, notation);
    if (!good && notation.logic) std::ranges::fill(to, logic::u);
    conclude(call, scanner, good, call.results.size() == 2, notation.logic);
}

// By the side and the width that start at this argument.
std::string justified(Call& call, std::string_view text, std::size_t argument) {
    const auto width = static_cast<std::size_t>(call.arguments[argument + 1]);
    if (width > vm::Limits{}.memoryBytes)
        throw ir::Failure{fmt::format("a field is wider than the limit of {} MB", vm::Limits{}.memoryBytes >> 20)};
    const std::string padding(width - std::min(width, text.size()), ' ');
    return call.arguments[argument] == 0 ? padding + std::string(text) : std::string(text) + padding;
}

void append(Call& call, std::string_view text, std::size_t sideArgument) {
    call.results[0] = Line(call, call.arguments[0]).extend(justified(call, text, sideArgument));
}

void writeString(Call& call) {
    append(call, textOf(call, 1), 1 + arrayValues);
}

template <files::Notation notation>
void writeVector(Call& call) {
    const auto elements = bytesOf(call, 1);
    std::vector<Level> levels(elements.begin(), elements.end());
    for (Level& level : levels) level = std::min<Level>(notation.logic ? level : logic::zero + level, levelCount - 1);
    std::string text(levels.size(), ' ');
    if (notation.bitsPerDigit == 1)
        std::ranges::transform(levels, text.begin(), [](Level level) { return files::logicLetters[level]; });
    else
        text = digitsOf(levels, notation.bitsPerDigit);
    append(call, text, 1 + arrayValues);
}

template <files::Notation notation>
void addVector(Catalogue& catalogue, std::string_view prefix) {
    const std::string_view type = notation.logic ? "std_ulogic_vector" : "bit_vector";
    addArrayRead(catalogue, prefix, type, readVector<notation>);
    addProcedure(catalogue, fmt::format("{}write(line,{},side,integer)", prefix, type), {access},
                 writeVector<notation>);
}

template <bool isLogic>
void addVectors(Catalogue& catalogue) {
    addVector<files::Notation{isLogic, 1}>(catalogue, "");
    addVector<files::Notation{isLogic, 3}>(catalogue, "o");
    addVector<files::Notation{isLogic, 4}>(catalogue, "h");
}

template <std::string (*image)(std::int64_t)>
void addScalarWrite(Catalogue& catalogue, std::string_view type) {
    addProcedure(catalogue, fmt::format("write(line,{},side,integer)", type), {access},
                 [](Call& call) { append(call, image(call.arguments[1]), 2); });
}

std::string ofInteger(std::int64_t value) {
    return std::to_string(value);
}
std::string ofBoolean(std::int64_t value) {
    return value != 0 ? "TRUE" : "FALSE";
}
std::string ofCharacter(std::int64_t value) {
    return {static_cast<char>(value)};
}
std::string ofLogic(std::int64_t value) {
    return {files::logicLetters[std::min<std::size_t>(value, levelCount - 1)]};
}

// These write what one of std.standard's functions makes of the value.
void addWritesOfImages(Catalogue& catalogue) {
    static const ir::Native write{"textio.write", {access}, writeString};
    const auto writeImage = [](ir::Builder& b, ir::Value line, std::string_view key, Arguments operands, ir::Value side,
                               ir::Value width) {
        const Results image = callBuiltin(b, key, operands).value();
        return b.call(write, std::array{line, image[0], image[1], image[2], image[3], side, width});
    };
    catalogue.add("write(line,real,side,integer,integer)", [=](ir::Builder& b, Arguments x) {
        return writeImage(b, x[0], "standard.to_string(real,integer):string", std::array{x[1], x[4]}, x[2], x[3]);
    });
    catalogue.add("write(line,time,side,integer,time)", [=](ir::Builder& b, Arguments x) {
        return writeImage(b, x[0], "standard.to_string(time,time):string", std::array{x[1], x[4]}, x[2], x[3]);
    });
    catalogue.add("write(line,real,string)", [=](ir::Builder& b, Arguments x) {
        return writeImage(b, x[0], "standard.to_string(real,string):string", x.subspan(1), ir::integer(0),
                          ir::integer(0));
    });
}

} // namespace
} // namespace lines

void addTextio(Catalogue& catalogue) {
    using namespace lines;
    addProcedure(catalogue, "readline(text,line)", {lines::access}, readLine);
    addProcedure(catalogue, "writeline(text,line)", {lines::access}, writeLine<false>);
    addProcedure(catalogue, "tee(text,line)", {lines::access}, writeLine<true>);
    catalogue.addArray("justify(string,side,integer):string",
                       [](ir::NativeCall& call) { giveText(call, justified(call, textOf(call, 0), arrayValues)); });

    addScalarRead<&Scanner::bit>(catalogue, "bit");
    addScalarRead<&Scanner::logic, true>(catalogue, "std_ulogic");
    addScalarRead<&Scanner::boolean>(catalogue, "boolean");
    addScalarRead<&Scanner::character>(catalogue, "character");
    addScalarRead<&Scanner::integer>(catalogue, "integer");
    addScalarRead<&Scanner::real>(catalogue, "real", ir::Type::Real);
    addScalarRead<&Scanner::time>(catalogue, "time");
    addArrayRead(catalogue, "", "string", readString);
    addProcedure(catalogue, "sread(line,string,integer)", {lines::access, lines::whole}, readWord);
    addVectors<false>(catalogue);
    addVectors<true>(catalogue);

    addScalarWrite<ofInteger>(catalogue, "bit");
    addScalarWrite<ofLogic>(catalogue, "std_ulogic");
    addScalarWrite<ofBoolean>(catalogue, "boolean");
    addScalarWrite<ofCharacter>(catalogue, "character");
    addScalarWrite<ofInteger>(catalogue, "integer");
    addProcedure(catalogue, "write(line,string,side,integer)", {lines::access}, writeString);
    addWritesOfImages(catalogue);
}

} // namespace vsim::rt::packages
