// The commands of sdtc, each defined in the file of its name.
#pragma once

#include "sdtc/cli/shell/command.hpp"

#include <vector>

namespace sdtc::cli {

CommandEntry run_entry();
CommandEntry compile_entry();

/// In the order in which the help lists them.
inline std::vector<CommandEntry> all_commands() {
    return {
        run_entry(),
        compile_entry(),
    };
}

} // namespace sdtc::cli
