#include "tests/frontend/bison.hpp"

#include "sdtc/frontend/source/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <iterator>
#include <sstream>

namespace sdtc::testing {
namespace {

void read_line(const std::string& line, BisonReport& report) {
    std::istringstream stream(line);
    const std::vector<std::string> words(std::istream_iterator<std::string>(stream), {});
    const auto has = [&line](const char* part) {
        return line.find(part) != std::string::npos;
    };

    if (line.starts_with("State ") && words.size() == 2) {
        report.actions.emplace_back();
    } else if (line.starts_with("State ")) {
        for (std::size_t i = 3; i + 1 < words.size(); i += 2) {
            (words[i + 1][0] == 's' ? report.shift_reduce : report.reduce_reduce) +=
                std::stoul(words[i]);
        }
    } else if (has(" go to state ")) {
        report.actions.back().insert(words[0] + " to " + words.back());
    } else if (has(" reduce using rule ")) {
        report.actions.back().insert(words[0] + " reduce " + words[4]);
    }
}

} // namespace

std::optional<BisonReport> try_bison(const std::string& path, const std::string& type) {
    const ScratchFolder folder;
    const bool has_header = read_bytes(path).find("api.header.include") != std::string::npos;
    const Finished finished =
        run_process({"bison", "-Wnone", "--output=" + folder.path("out.c"),
                     has_header ? "--header" : "--no-lines", "--report=state",
                     "--report-file=" + folder.path("out"), "-Flr.type=" + type,
                     "-Flr.default-reduction=accepting", path});
    if (finished.status != 0) {
        return std::nullopt;
    }

    BisonReport report;
    std::istringstream lines(read_bytes(folder.path("out")));
    for (std::string line; std::getline(lines, line);) {
        read_line(line, report);
    }
    return report;
}

BisonReport ask_bison(const std::string& path, const std::string& type) {
    const std::optional<BisonReport> report = try_bison(path, type);
    if (!report) {
        throw std::runtime_error("Bison is missing, or refuses " + path);
    }
    return *report;
}

std::set<std::string> actions_of(const Grammar& grammar, const LrTable& table, StateId state) {
    std::set<std::string> actions;
    for (const auto [symbol, target] : table.automaton.transitions(state)) {
        actions.insert(grammar.name(symbol) + " to " + std::to_string(target.value));
    }

    for (const Reduction& reduction : table.automaton.states[state].reductions) {
        std::size_t number = 0;
        for (const RuleId rule : useful_rules(grammar)) {
            number += rule < reduction.rule ? 1U : 0U;
        }
        for (const SymbolId terminal : reduction.lookaheads) {
            actions.insert(grammar.name(terminal) + " reduce " + std::to_string(number));
        }
    }
    return actions;
}

} // namespace sdtc::testing
