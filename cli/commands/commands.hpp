// The commands of sdtc, each defined in the file of its name.
#pragma once

#include "sdtc/cli/support/command.hpp"

#include <vector>

namespace sdtc::cli {

CommandEntry run_entry();
CommandEntry compile_entry();
CommandEntry compare_entry();
CommandEntry grammar_entry();
CommandEntry table_entry();
CommandEntry parse_entry();
CommandEntry transform_entry();
CommandEntry automaton_entry();
CommandEntry generate_entry();
CommandEntry yacc_entry();
CommandEntry sdd_entry();
CommandEntry translate_entry();
CommandEntry report_entry();

/// In the order in which the help lists them.
inline std::vector<CommandEntry> all_commands() {
    return {
        run_entry(),       compile_entry(),   compare_entry(),  grammar_entry(), table_entry(),
        parse_entry(),     transform_entry(), generate_entry(), yacc_entry(),    sdd_entry(),
        translate_entry(), automaton_entry(), report_entry(),
    };
}

} // namespace sdtc::cli
