// Writes a Yacc file's parser in C, with the interface of Bison's yacc.c.
#pragma once

#include "sdtc/frontend/yacc/table.hpp"
#include "sdtc/translator/yacc/c_file.hpp"

namespace sdtc::yacc {

/// The files name themselves and each other, so they must know where they will be.
struct ParserPaths {
    std::string parser;
    std::optional<std::string> header;
    PathMap map;
};

std::string parser_text(const YaccFile& file, const YaccTable& table, const ParserPaths& paths);

/// `paths` must have a header.
std::string header_text(const YaccFile& file, const ParserPaths& paths);

} // namespace sdtc::yacc
