#include "tools/vsim/options/figure_files.h"

#include "tools/vsim/report/page.h"

namespace vsim::cli {

void FigureFiles::addOptions(Arguments& arguments) {
    arguments.option("--stats", "FILE", "Write the run's figures as JSON",
                     [this](const std::string& path) { statisticsPath_ = path; });
    arguments.option("--html", "FILE", "Write them as a page with charts",
                     [this](const std::string& path) { htmlPath_ = path; });
}

void FigureFiles::prepare(FileUses& uses) {
    if (statisticsPath_) statistics_.emplace(*statisticsPath_, uses);
    if (htmlPath_) html_.emplace(*htmlPath_, uses);
}

void FigureFiles::write(const std::string& command, const Preparation& preparation, const kernel::Statistics& run,
                        const std::optional<Checks>& checks) const {
    if (!statistics_ && !html_) return;
    const std::string json = statisticsJson(preparation, run, checks);
    if (statistics_) statistics_->write(json);
    if (html_)
        html_->write(
            report::htmlOfRun(report::Figures::read(json).value(), command, run.ending == kernel::Ending::Interrupted));
}

} // namespace vsim::cli
