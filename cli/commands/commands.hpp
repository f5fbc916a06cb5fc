// The commands of sdtc, each defined in the file of its name.
#pragma once

#include "sdtc/cli/shell/command.hpp"

#include <vector>

namespace sdtc::cli {

/// In the order in which the help lists them.
inline std::vector<CommandEntry> all_commands() {
    return {};
}

} // namespace sdtc::cli
