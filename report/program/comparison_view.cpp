// Sets the three schemes side by side: what each costs, and the order in which each makes the code.
#include "sdtc/report/program/comparison_view.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/document/json.hpp"

#include <fmt/core.h>

#include <span>

namespace sdtc::report {
namespace {

using imp::Statistics;

struct Measure {
    const char* title;
    const char* key;
    std::size_t Statistics::*count;
};

constexpr Measure measures[] = {
    {"peak bytes held", "peak_bytes", &Statistics::peak_bytes},
    {"tree nodes", "tree_nodes", &Statistics::tree_nodes},
    {"rules evaluated", "rules_evaluated", &Statistics::rules_evaluated},
    {"code joins", "code_joins", &Statistics::code_joins},
    {"jumps patched", "jumps_patched", &Statistics::jumps_patched},
};

std::span<const Measure> measures_for(bool is_of_definition) {
    return std::span(measures).subspan(is_of_definition ? 1 : 0);
}

std::size_t instruction_count(const bytecode::Program& program) {
    std::size_t count = 0;
    for (const bytecode::Method& method : program.methods) {
        count += method.code.size();
    }
    return count;
}

std::string duration_text(double seconds) {
    // A browser's clock is coarse.
    if (seconds == 0) {
        return "too short";
    }
    return seconds < 0.001 ? fmt::format("{:.1f} µs", seconds * 1e6)
                           : fmt::format("{:.1f} ms", seconds * 1e3);
}

/// One line for each thing that the scheme does.
std::vector<std::string> events_of(const imp::SchemeSteps& record) {
    std::vector<std::string> events;

    for (const imp::SchemeStep& step : record.steps) {
        for (const std::size_t line : step.made) {
            events.push_back(record.lines[line].text);
        }
        for (const auto& [line, target] : step.patches) {
            const std::string& jump = record.lines[line].text;
            events.push_back(
                fmt::format("  patch {} → {}", jump.substr(0, jump.find(':')), target));
        }
        if (step.joins) {
            events.push_back(
                fmt::format("  join {} ({})", step.attribute, count_of(step.line_count, "line")));
        }
    }

    if (record.is_cut) {
        events.push_back(fmt::format("… cut after {} rules", imp::max_scheme_steps));
    }
    return events;
}

Table steps_table(const std::vector<imp::SchemeSteps>& records) {
    Table table;
    for (const imp::SchemeSteps& record : records) {
        const std::vector<std::string> events = events_of(record);
        table.rows.resize(std::max(table.rows.size(), events.size()),
                          std::vector<std::string>(records.size()));

        for (std::size_t row = 0; row < events.size(); ++row) {
            table.rows[row][table.columns.size()] = events[row];
        }
        table.columns.push_back({std::string(scheme_name(record.scheme))});
    }
    return table;
}

Table table_of_measures(const std::vector<imp::SchemeResult>& results, bool is_of_definition) {
    Table table{{{""}}, {{"time"}}};
    for (const Measure& measure : measures_for(is_of_definition)) {
        table.rows.push_back({measure.title});
    }

    for (const imp::SchemeResult& result : results) {
        table.columns.push_back({std::string(scheme_name(result.scheme)), Alignment::right});

        auto row = table.rows.begin();
        row->push_back(duration_text(result.seconds));
        for (const Measure& measure : measures_for(is_of_definition)) {
            (++row)->push_back(std::to_string(result.translation.statistics.*measure.count));
        }
    }
    return table;
}

} // namespace

Table statistics_table(const std::vector<imp::SchemeResult>& results) {
    return table_of_measures(results, false);
}

Table definition_statistics_table(const std::vector<imp::SchemeResult>& results) {
    return table_of_measures(results, true);
}

Document comparison_document(const Comparison& comparison) {
    Document document;
    if (comparison.differences.empty()) {
        const std::size_t count = instruction_count(comparison.results.front().translation.program);
        document.emplace_back(Paragraph{fmt::format("{} give identical code: {}.",
                                                    comparison.is_of_definition
                                                        ? "The definition and its on-the-fly scheme"
                                                        : "The three schemes",
                                                    count_of(count, "instruction"))});
    } else {
        document.emplace_back(Paragraph{"The schemes give different code."});
        document.emplace_back(Listing{comparison.differences});
    }
    document.emplace_back(table_of_measures(comparison.results, comparison.is_of_definition));

    if (!comparison.steps.empty()) {
        document.emplace_back(Heading{"The order in which each scheme produces the code"});
        document.emplace_back(steps_table(comparison.steps));
    }
    return document;
}

std::string comparison_json(const Comparison& comparison) {
    Json schemes = Json::object();

    for (const imp::SchemeResult& result : comparison.results) {
        Json& entry = schemes[std::string(scheme_name(result.scheme))];
        entry["seconds"] = result.seconds;
        for (const Measure& measure : measures_for(comparison.is_of_definition)) {
            entry[measure.key] = result.translation.statistics.*measure.count;
        }
        entry["instructions"] = instruction_count(result.translation.program);
    }
    for (const imp::SchemeSteps& record : comparison.steps) {
        schemes[std::string(scheme_name(record.scheme))]["steps"] = events_of(record);
    }

    Json json = {{"identical", comparison.differences.empty()}, {"schemes", schemes}};
    if (!comparison.differences.empty()) {
        json["diff"] = comparison.differences;
    }
    return json_text(json);
}

} // namespace sdtc::report
