// The command line of `sdtc yacc`, which is Bison's.
#pragma once

#include "sdtc/cli/support/command.hpp"
#include "sdtc/frontend/yacc/settings.hpp"
#include "sdtc/report/grammar/yacc_report.hpp"
#include "sdtc/translator/yacc/c_file.hpp"

namespace sdtc::cli {

/// A file that is written only on request, and has a usual name.
struct OptionalFile {
    bool is_wanted = false;
    std::optional<std::string> path;
};

struct YaccOptions {
    enum class Task { write, check, help, version, locale_folder, data_folder };

    Task task = Task::write;
    std::string grammar_path;
    YaccSettings settings;
    YaccWarningOptions warnings;
    bool hides_warnings = false;

    OptionalFile report;
    report::YaccReportParts report_parts;
    OptionalFile graph;
    OptionalFile page;
    bool asks_for_xml = false;

    yacc::PathMap path_map;
    StateBudget budget;
};

/// Throws a UsageError for what is wrong, and an InputError for a parser that sdtc does not write.
YaccOptions read_yacc_options(const std::vector<std::string>& arguments);

/// For the help, the man page and completion.
void describe_yacc_options(Options& options);

} // namespace sdtc::cli
