#include "tools/vsim/options/waves.h"

#include "tools/vsim/exit.h"
#include "vhdl-rt/run/time.h"

namespace vsim::cli {

void Waves::addOptions(Arguments& arguments) {
    arguments.group("Waves");
    arguments.option("--wave", "FILE.vcd", "Write the changes of signals", [this](const std::string& path) {
        for (const std::string_view ending : {".fst", ".ghw", ".gz", ".lxt", ".lxt2", ".wlf", ".fsdb"})
            if (path.ends_with(ending)) throw usageError("not supported: waves in another format than VCD");
        path_ = path;
    });
    arguments.option("--wave-signals", "GLOB", "Only signals of this name or path, such as 'alu.*' (repeatable)",
                     [this](const std::string& pattern) {
                         options_.patterns.push_back(pattern);
                         narrowed_ = true;
                     });
    const auto setter = [this](kernel::Ticks& bound) {
        return [this, &bound](const std::string& time) {
            bound = rt::parseTime(time);
            narrowed_ = true;
        };
    };
    arguments.option("--wave-from", "T", "Only from this time", setter(options_.from));
    arguments.option("--wave-to", "T", "Only up to this time", setter(options_.to));
}

void Waves::prepare(bool leads, FileUses& uses) {
    if (!path_ && narrowed_) throw usageError("--wave-signals, --wave-from and --wave-to need --wave FILE.vcd");
    if (options_.from > options_.to) throw usageError("--wave-from is later than --wave-to");
    if (path_ && leads) file_.emplace(*path_, uses);
}

void Waves::attach(const rt::Design& design, rt::SimulationOptions& simulation) {
    if (path_) simulation.watchlist = &watchlist_.emplace(rt::watchSignals(design, options_));
    if (file_) simulation.waves = [&stream = stream_.emplace(*file_)](std::string_view text) { stream.append(text); };
}

void Waves::commit() {
    if (stream_) stream_->commit();
}

} // namespace vsim::cli
