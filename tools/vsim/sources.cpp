#include "tools/vsim/sources.h"

#include "elaborate/elaborate.h"
#include "elaborate/netlist/elaborate_netlist.h"
#include "frontend/analysis/compilation.h"
#include "frontend/diagnostics/diagnostics.h"
#include "frontend/netlist/read_netlist.h"
#include "frontend/text/name_table.h"
#include "frontend/text/source_manager.h"
#include "tools/vsim/exit.h"
#include "tools/vsim/terminal.h"
#include "vhdl-rt/run/time.h"
#include "vhdl-rt/vectors/alphabet.h"

#include <algorithm>

namespace vsim::cli {
namespace {

enum class Language { None, Vhdl, Bench, Verilog };

Language languageOf(std::string_view path) {
    constexpr std::array<std::pair<std::string_view, Language>, 6> endings{{{".vhd", Language::Vhdl},
                                                                            {".vhdl", Language::Vhdl},
                                                                            {".vho", Language::Vhdl},
                                                                            {".bench", Language::Bench},
                                                                            {".v", Language::Verilog},
                                                                            {".isc", Language::Bench}}};
    const std::string_view ending = path.substr(std::min(path.size(), path.rfind('.')));
    const auto* const found =
        std::ranges::find_if(endings, [&](auto each) { return rt::sameWord(each.first, ending); });
    return found == endings.end() ? Language::None : found->second;
}

} // namespace

// All that the front end holds. It goes once there is a Design.
struct Sources::Reading {
    explicit Reading(Terminal& terminal) : terminal(terminal), diagnostics(sources, {.colour = terminal.hasColour()}) {}

    void finish() {
        terminal.tell(diagnostics.text());
        if (diagnostics.hasErrors()) throw Quit(Exit::InputWrong);
    }

    Terminal& terminal;
    frontend::SourceManager sources;
    frontend::Diagnostics diagnostics;
    frontend::NameTable names;
    std::optional<frontend::Compilation> vhdl;
    std::optional<frontend::Netlist> netlist;
};

bool Sources::isSource(const std::string& path) {
    return languageOf(path) != Language::None;
}

void Sources::addAnalysisOptions(Arguments& arguments) {
    arguments.group("Design");
    arguments.option("--work", "NAME", "The library of the sources that follow",
                     [this](const std::string& name) { library_ = name; });
    arguments.option("--std", "87|93|2008", "Hold the sources to one edition of VHDL", [this](const std::string& year) {
        using enum frontend::Standard;
        revision_ = std::array{Vhdl87, Vhdl93, Vhdl2008, Vhdl2008}[choice(year, {"87", "93", "2008", "08"})];
    });
}

void Sources::addDesignOptions(Arguments& arguments) {
    addAnalysisOptions(arguments);
    arguments.option("--top", "NAME", "The entity or configuration to run (default: the one that nothing uses)",
                     [this](const std::string& name) { top_ = name; });
    arguments.option("-g", "NAME=VALUE", "Set a generic of the top",
                     [this](const std::string& text) { generics_.push_back(assignment(text)); });
    arguments.option("--gate-delay", "T", "The delay of a gate in a .bench file (default: 1ns)",
                     [this](const std::string& time) { gateDelay_ = rt::parseTime(time); });
    arguments.option(
        "--init", "0|1|x", "The start value of flip-flops that declare none", [this](const std::string& value) {
            init_ = std::array{rt::logic::zero, rt::logic::one, rt::logic::x}[choice(value, {"0", "1", "x"})];
        });
}

void Sources::add(const std::string& path) {
    switch (languageOf(path)) {
    case Language::None: throw usageError(path + " is no source; those end in .vhd, .vhdl, .vho, .bench or .isc");
    case Language::Verilog: throw usageError("not supported: Verilog, as in " + path);
    default: break;
    }
    paths_.push_back(path);
    libraries_.push_back(library_);
}

void Sources::analyse(Reading& reading) const {
    if (paths_.empty()) throw usageError("no source is given; name a .vhd or .bench file, or see --help");
    for (std::size_t index = 0; index < paths_.size(); ++index) {
        const frontend::SourceFile* const file = reading.sources.load(paths_[index], reading.diagnostics);
        if (file == nullptr) continue;
        if (languageOf(paths_[index]) == Language::Bench) {
            reading.netlist = frontend::readNetlist(*file, reading.diagnostics);
            continue;
        }
        if (!reading.vhdl) reading.vhdl.emplace(reading.sources, reading.names, reading.diagnostics, revision_);
        reading.vhdl->addSource(*file, libraries_[index]);
    }
    if (reading.vhdl && !reading.diagnostics.hasErrors()) reading.vhdl->analyse();
    if (reading.diagnostics.hasErrors()) reading.finish();
}

void Sources::check(Terminal& terminal) const {
    Reading reading(terminal);
    analyse(reading);
    reading.finish();
}

rt::Design Sources::load(Terminal& terminal, Purpose purpose) const {
    const auto bench = std::ranges::find(paths_, Language::Bench, languageOf);
    if (bench != paths_.end() && paths_.size() > 1)
        throw usageError(*bench + " is a whole circuit, so it must be the only source");
    if (bench != paths_.end() && !generics_.empty()) throw usageError("-g: a .bench circuit has no generics");

    Reading reading(terminal);
    analyse(reading);
    std::optional<rt::Design> design;
    if (reading.netlist) {
        elaborate::NetlistOptions options;
        options.gateDelay = gateDelay_.value_or(options.gateDelay);
        options.init = init_;
        design = elaborate::elaborateNetlist(*reading.netlist, reading.sources, options);
    } else {
        design = elaborate::elaborate(*reading.vhdl, reading.names, reading.diagnostics,
                                      {top_, generics_, init_, purpose == Purpose::Run});
    }
    reading.finish();
    return std::move(design).value();
}

} // namespace vsim::cli
