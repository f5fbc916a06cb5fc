// Runs `sdtc yacc` or Bison on a grammar, in a folder that holds nothing else.
#pragma once

#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <map>

namespace sdtc::testing {

struct YaccOutcome : Finished {
    /// What the run has written, by path.
    std::map<std::string, std::string> files;
};

enum class YaccTool { sdtc, bison };

/// `arguments` are shell text, and the grammar is in the file `name`. There is an empty folder sub.
YaccOutcome run_yacc_tool(YaccTool tool, const std::string& arguments, std::string_view grammar,
                          const std::string& name = "g.y");

} // namespace sdtc::testing
