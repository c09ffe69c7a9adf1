#include "tools/vsim/report/figures.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace vsim::cli::report {
namespace {

constexpr std::size_t mostBands = 32;

void addTime(kernel::TimeSpent& sum, const nlohmann::json& time) {
    sum.committed += time.at("committed").get<double>();
    sum.undone += time.at("undone").get<double>();
    sum.blocked += time.at("blocked").get<double>();
    sum.overhead += time.at("overhead").get<double>();
}

void readWorkers(const nlohmann::json& workers, Figures& figures) {
    figures.workers = workers.size();
    const std::size_t width = figures.bandWidth = (workers.size() + mostBands - 1) / mostBands;
    const std::size_t bands = (workers.size() + width - 1) / width;
    figures.timeByBand.resize(bands);
    figures.traffic.assign(bands, std::vector<double>(bands));
    for (std::size_t from = 0; from < workers.size(); ++from) {
        addTime(figures.timeByBand[from / width], workers[from].at("time"));
        const nlohmann::json& sent = workers[from].at("traffic");
        for (std::size_t index = 0; const std::size_t to : sent.at("to"))
            figures.traffic[from / width].at(to / width) += sent.at("messages").at(index++).get<double>();
    }
}

Moment momentOf(const nlohmann::json& stretch, const Figures& figures) {
    Moment moment{.time = stretch.at("time"),
                  .gvt = stretch.at("gvt"),
                  .efficiency = stretch.at("efficiency"),
                  .load = std::vector<double>(figures.timeByBand.size())};
    if (!stretch.at("window").is_null()) moment.window = stretch.at("window").get<double>();
    for (std::size_t worker = 0; const double load : stretch.at("load")) {
        const std::size_t band = worker++ / figures.bandWidth;
        const std::size_t members = std::min(figures.bandWidth, figures.workers - band * figures.bandWidth);
        moment.load.at(band) += load / static_cast<double>(members);
    }
    return moment;
}

} // namespace

std::optional<Figures> Figures::read(std::string_view json) {
    const auto all = nlohmann::json::parse(json, nullptr, false);
    if (!all.contains("workers") || all["workers"].empty()) return {};
    Figures figures{.sync = all.at("sync"),
                    .isCircuit = all.at("design").at("nets") != 0,
                    .seconds = all.at("seconds").at("simulate"),
                    .committed = all.at("events").at("committed"),
                    .executed = all.at("events").at("executed"),
                    .rollbacks = all.at("rollbacks"),
                    .messages = all.at("messages").at("sent"),
                    .antiMessages = all.at("messages").at("anti"),
                    .migrations = all.at("migrations")};
    if (const auto machine = all.find("machine"); machine != all.end())
        figures.machine = {machine->at("processors"), machine->at("makespan"), machine->at("speedup")};
    addTime(figures.time, all.at("time"));
    readWorkers(all["workers"], figures);
    for (const nlohmann::json& stretch : all.at("series")) figures.series.push_back(momentOf(stretch, figures));
    return figures;
}

double Figures::efficiency() const {
    return executed == 0 ? 1 : static_cast<double>(committed) / static_cast<double>(executed);
}

std::string Figures::bandName(std::size_t band) const {
    const std::size_t first = band * bandWidth;
    const std::size_t last = std::min(first + bandWidth, workers) - 1;
    return first == last ? std::to_string(first) : fmt::format("{}-{}", first, last);
}

} // namespace vsim::cli::report
