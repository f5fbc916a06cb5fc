// The names of the files that `sdtc yacc` writes. Makefiles depend on them, so they are Bison's.
#pragma once

#include "sdtc/frontend/yacc/settings.hpp"

namespace sdtc::cli {

struct YaccPaths {
    std::string parser;
    std::string header;

    /// For the report, the graph and the page, which add their endings.
    std::string stem;
};

YaccPaths yacc_paths(const std::string& grammar_path, const YaccSettings& settings);

} // namespace sdtc::cli
