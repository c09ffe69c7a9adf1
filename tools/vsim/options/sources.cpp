#include "tools/vsim/options/sources.h"

#include "elaborate/elaborate.h"
#include "elaborate/netlist/elaborate_netlist.h"
#include "elaborate/verilog/elaborate_verilog.h"
#include "frontend/analysis/compilation.h"
#include "frontend/diagnostics/diagnostics.h"
#include "frontend/netlist/read_netlist.h"
#include "frontend/text/name_table.h"
#include "frontend/text/source_manager.h"
#include "tools/vsim/exit.h"
#include "tools/vsim/system/resources.h"
#include "tools/vsim/system/terminal.h"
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

Quit loadingTakesTooMuch() {
    return Quit(Exit::InputWrong, "out of memory while loading the design");
}

} // namespace

// All that the front end holds. It goes once there is a Design.
struct Sources::Reading {
    explicit Reading(Terminal& terminal) : terminal(terminal), diagnostics(sources, {.colour = terminal.hasColour()}) {}

    void finish() {
        terminal.tell(diagnostics.text());
        if (diagnostics.hasErrors()) throw Quit(diagnostics.hasUnwritable() ? Exit::Broke : Exit::InputWrong);
    }

    Terminal& terminal;
    frontend::SourceManager sources;
    frontend::Diagnostics diagnostics;
    frontend::NameTable names;
    std::optional<frontend::Compilation> vhdl;
    std::optional<frontend::Netlist> netlist;
    std::optional<frontend::verilog::Library> verilog;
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
    arguments.option("-I", "DIR", "A folder in which Verilog's `include looks",
                     [this](const std::string& folder) { includeFolders_.push_back(folder); });
    arguments.option("-D", "NAME[=VALUE]", "Define a macro of Verilog (default value: 1)",
                     [this](const std::string& text) {
                         macros_.push_back(text.find('=') == std::string::npos ? std::pair{text, std::string("1")}
                                                                               : assignment(text));
                     });
}

void Sources::addDesignOptions(Arguments& arguments) {
    addAnalysisOptions(arguments);
    arguments.option("--top", "NAME", "The entity, configuration or module (default: the one that nothing uses)",
                     [this](const std::string& name) { top_ = name; });
    arguments.option("-g", "NAME=VALUE", "Set a generic or a parameter of the top",
                     [this](const std::string& text) { generics_.push_back(assignment(text)); });
    arguments.option("--gate-delay", "T", "The delay of a gate that gives none (default: 1ns, and 0 in Verilog)",
                     [this](const std::string& time) { gateDelay_ = rt::parseTime(time); });
    arguments.option(
        "--init", "0|1|x", "The start value of flip-flops that declare none", [this](const std::string& value) {
            init_ = std::array{rt::logic::zero, rt::logic::one, rt::logic::x}[choice(value, {"0", "1", "x"})];
        });
}

void Sources::add(const std::string& path) {
    if (!isSource(path)) throw usageError(path + " is no source; those end in .vhd, .vhdl, .vho, .v, .bench or .isc");
    paths_.push_back(path);
    libraries_.push_back(library_);
}

void Sources::analyse(Reading& reading) const {
    if (paths_.empty()) throw usageError("no source is given; name a .vhd, .v or .bench file, or see --help");
    std::vector<const frontend::SourceFile*> verilog;
    for (std::size_t index = 0; index < paths_.size(); ++index) {
        const frontend::SourceFile* const file = reading.sources.load(paths_[index], reading.diagnostics);
        if (file == nullptr) continue;
        if (languageOf(paths_[index]) == Language::Bench) {
            reading.netlist = frontend::readNetlist(*file, reading.diagnostics);
            continue;
        }
        if (languageOf(paths_[index]) == Language::Verilog) {
            verilog.push_back(file);
            continue;
        }
        if (!reading.vhdl) reading.vhdl.emplace(reading.sources, reading.names, reading.diagnostics, revision_);
        reading.vhdl->addSource(*file, libraries_[index]);
    }
    if (!verilog.empty()) {
        reading.verilog.emplace(verilog, frontend::verilog::PreprocessorOptions{includeFolders_, macros_},
                                reading.sources, reading.diagnostics);
    }
    if (reading.vhdl && !reading.diagnostics.hasErrors()) reading.vhdl->analyse();
    if (reading.diagnostics.hasErrors()) reading.finish();
}

void Sources::check(Terminal& terminal) const try {
    Reading reading(terminal);
    analyse(reading);
    if (reading.verilog) elaborate::verilog::check(*reading.verilog, reading.diagnostics);
    reading.finish();
} catch (const std::bad_alloc&) {
    throw loadingTakesTooMuch();
}

rt::Design Sources::load(Terminal& terminal, Purpose purpose) const try {
    const auto bench = std::ranges::find(paths_, Language::Bench, languageOf);
    if (bench != paths_.end() && paths_.size() > 1)
        throw usageError(*bench + " is a whole circuit, so it must be the only source");
    if (bench != paths_.end() && !generics_.empty()) throw usageError("-g: a .bench circuit has no generics");
    const auto verilog = std::ranges::find(paths_, Language::Verilog, languageOf);
    const auto vhdl = std::ranges::find(paths_, Language::Vhdl, languageOf);
    if (verilog != paths_.end() && vhdl != paths_.end())
        throw usageError("not supported: a design in both Verilog and VHDL, as with " + *verilog + " and " + *vhdl);

    Reading reading(terminal);
    analyse(reading);
    std::optional<rt::Design> design;
    if (reading.netlist) {
        elaborate::NetlistOptions options;
        options.gateDelay = gateDelay_.value_or(options.gateDelay);
        options.init = init_;
        design = elaborate::elaborateNetlist(*reading.netlist, reading.sources, options);
    } else if (reading.verilog) {
        design = elaborate::verilog::elaborate(*reading.verilog, reading.diagnostics,
                                               {top_, generics_, gateDelay_.value_or(0), init_.value_or(rt::logic::x)});
    } else {
        design = elaborate::elaborate(*reading.vhdl, reading.names, reading.diagnostics,
                                      {top_, generics_, init_, purpose == Purpose::Run, stackBytes()});
    }
    reading.finish();
    return std::move(design).value();
} catch (const std::bad_alloc&) {
    throw loadingTakesTooMuch();
}

} // namespace vsim::cli
