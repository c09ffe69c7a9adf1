#include "tools/vsim/sweep/results.h"

#include "kernel/core/parse_number.h"
#include "tools/vsim/report/page.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <ranges>

namespace vsim::cli::sweep {
namespace {

using Json = nlohmann::ordered_json;

constexpr auto figureHeadings = std::to_array<std::string_view>(
    {"workers", "seconds", "speedup", "efficiency", "rollbacks", "messages", "anti-messages", "migrations", "result"});

std::vector<std::string> headingsOf(const Plan& plan) {
    std::vector<std::string> headings;
    headings.reserve(plan.axes.size() + figureHeadings.size());
    for (const Axis& axis : plan.axes) headings.push_back(axis.name());
    headings.insert(headings.end(), figureHeadings.begin(), figureHeadings.end());
    return headings;
}

std::vector<std::string> cellsOf(const Plan& plan, std::size_t index, const Outcome& outcome) {
    std::vector<std::string> cells = plan.configurations[index].values;
    std::ranges::replace(cells, "", "-");
    if (const auto& figures = outcome.figures) {
        cells.insert(cells.end(), {std::to_string(figures->workers), fmt::format("{:.3f}", *outcome.seconds),
                                   outcome.speedup ? fmt::format("{:.2f}", *outcome.speedup) : "-",
                                   fmt::format("{:.1f}%", 100 * figures->efficiency())});
        for (const auto count : {figures->rollbacks, figures->messages, figures->antiMessages, figures->migrations})
            cells.push_back(std::to_string(count));
    }
    cells.resize(plan.axes.size() + figureHeadings.size() - 1, "-");
    if (!plan.isBaseline(index))
        cells.emplace_back(outcome.word());
    else
        cells.push_back(outcome.verdict == Verdict::Equal ? "baseline" : fmt::format("baseline, {}", outcome.word()));
    return cells;
}

template <class Value>
Json orNull(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

// The columns of the CSV file, and keys of the JSON file. What is not known is null.
Json fieldsOf(const Outcome& outcome, const Outcome& baseline) {
    const report::Figures figures = outcome.figures.value_or(report::Figures{});
    Json fields{{"result", outcome.word()},
                {"reason", asUtf8(outcome.reason)},
                {"exit_status", orNull(outcome.status)},
                {"seconds", orNull(outcome.seconds)},
                {"baseline_seconds", orNull(baseline.seconds)},
                {"speedup", orNull(outcome.speedup)},
                {"makespan", figures.machine ? Json(figures.machine->makespan) : Json()}};
    const Json measured{{"kernel", figures.sync},
                        {"workers", figures.workers},
                        {"efficiency", figures.efficiency()},
                        {"events_committed", figures.committed},
                        {"events_executed", figures.executed},
                        {"rollbacks", figures.rollbacks},
                        {"messages", figures.messages},
                        {"anti_messages", figures.antiMessages},
                        {"migrations", figures.migrations},
                        {"time_committed", figures.time.committed},
                        {"time_undone", figures.time.undone},
                        {"time_blocked", figures.time.blocked},
                        {"time_overhead", figures.time.overhead}};
    for (const auto& field : measured.items()) fields[field.key()] = outcome.figures ? field.value() : Json();
    return fields;
}

// A spreadsheet takes some texts for formulas, even in quotes, unless an apostrophe leads.
std::string csvText(std::string_view bytes) {
    std::string text = asUtf8(bytes);
    if (text.find_first_of("=+-@\t\r") == 0 && !(kernel::parseNumber<double>(text) && std::isdigit(text.back() & 0x7F)))
        text.insert(0, 1, '\'');
    if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
    std::string quoted = "\"";
    for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
    return quoted + '"';
}

std::string csvField(const Json& value) {
    if (value.is_null()) return "";
    return value.is_string() ? csvText(value.get<std::string>()) : value.dump();
}

// Its settings, but for the number of workers.
std::string familyOf(const Plan& plan, std::size_t index) {
    std::vector<std::string> words;
    for (std::size_t axis = 0; const std::string& value : plan.configurations[index].values)
        if (const Axis& varied = plan.axes[axis++]; varied.option != "-j" && varied.option != "--machine")
            words.push_back(varied.name() + '=' + value);
    return fmt::to_string(fmt::join(words, " "));
}

} // namespace

Table::Table(const Plan& plan) : plan_(plan) {
    constexpr std::size_t leastForFigures = 7;
    for (const std::string& heading : headingsOf(plan)) widths_.push_back(std::max(heading.size(), leastForFigures));
    for (std::size_t axis = 0; axis < plan.axes.size(); ++axis) {
        widths_[axis] = plan.axes[axis].name().size();
        for (const std::string& value : plan.axes[axis].values)
            widths_[axis] = std::max(widths_[axis], printable(value).size());
    }
}

std::string Table::heading() const {
    return aligned(headingsOf(plan_));
}

std::string Table::line(std::size_t index, const Outcome& outcome) const {
    return aligned(cellsOf(plan_, index, outcome));
}

std::string Table::aligned(std::span<const std::string> cells) const {
    std::string text;
    for (std::size_t column = 0; column + 1 < cells.size(); ++column)
        text += column < plan_.axes.size() ? fmt::format("{:<{}}  ", printable(cells[column]), widths_[column])
                                           : fmt::format("{:>{}}  ", cells[column], widths_[column]);
    return text + cells.back() + '\n';
}

std::string Results::json() const {
    Json all{{"schema", 1},
             {"command", asUtf8(command)},
             {"equal", std::ranges::count(outcomes, Verdict::Differs, &Outcome::verdict) == 0},
             {"baselines", Json::array()},
             {"runs", Json::array()}};
    for (std::size_t index = 0; index < outcomes.size(); ++index) {
        const Configuration& configuration = plan.configurations[index];
        Json run{{"options", Json::object()},
                 {"command", asUtf8(commandText(configuration.line.command()))},
                 {"baseline", configuration.baseline}};
        for (std::size_t axis = 0; axis < plan.axes.size(); ++axis)
            if (const std::string& value = configuration.values[axis]; !value.empty())
                run["options"][asUtf8(plan.axes[axis].name())] = asUtf8(value);
        run.update(fieldsOf(outcomes[index], outcomes[configuration.baseline]));
        run["repeats"] = outcomes[index].times;
        all[plan.isBaseline(index) ? "baselines" : "runs"].push_back(std::move(run));
    }
    return all.dump(2) + '\n';
}

std::string Results::csv() const {
    std::string text;
    std::vector<std::string> cells;
    const auto endLine = [&] { text += fmt::format("{}\r\n", fmt::join(std::exchange(cells, {}), ",")); };
    for (const Axis& axis : plan.axes) cells.push_back(csvText(axis.name()));
    const Json blank = fieldsOf({}, {});
    for (const auto& field : blank.items()) cells.push_back(field.key());
    endLine();
    for (std::size_t index = plan.baselines; index < outcomes.size(); ++index) {
        const Configuration& configuration = plan.configurations[index];
        for (const std::string& value : configuration.values) cells.push_back(csvText(value));
        for (const Json& value : fieldsOf(outcomes[index], outcomes[configuration.baseline]))
            cells.push_back(csvField(value));
        endLine();
    }
    return text;
}

std::string Results::html() const {
    constexpr std::size_t mostNotes = 8;
    // Beyond it a chart would cut out values, so the options' names go.
    constexpr std::size_t longestLabel = 48;
    report::Page page{
        .title = "vsim sweep", .command = command, .headings = headingsOf(plan), .namedColumns = plan.axes.size()};
    const bool namesFit =
        std::ranges::all_of(std::views::iota(plan.baselines, outcomes.size()),
                            [&](std::size_t index) { return plan.label(index).size() <= longestLabel; });
    for (std::size_t index = 0; index < outcomes.size(); ++index) {
        const Outcome& outcome = outcomes[index];
        // The charts say which configurations timed out.
        if (!outcome.reason.empty() && (outcome.verdict != Verdict::TimedOut || plan.isBaseline(index)))
            page.notes.push_back(plan.label(index) + ": " + outcome.reason);
        if (plan.isBaseline(index)) continue;
        page.entries.push_back(
            {.label = namesFit ? plan.label(index) : fmt::to_string(fmt::join(plan.configurations[index].values, ", ")),
             .family = familyOf(plan, index),
             .figures = outcome.figures ? &*outcome.figures : nullptr,
             .speedup = outcome.speedup,
             .absence = std::string(outcome.word()),
             .cells = cellsOf(plan, index, outcome)});
    }
    if (const std::size_t notes = page.notes.size(); notes > mostNotes + 1) {
        page.notes.resize(mostNotes);
        page.notes.push_back(fmt::format("The table marks {} more.", notes - mostNotes));
    }
    if (outcomes.back().verdict == Verdict::NotRun) page.notes.emplace_back("The sweep was interrupted.");
    return report::html(page);
}

} // namespace vsim::cli::sweep
