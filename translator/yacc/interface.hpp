// The declarations that a scanner and a program need of a parser: the header of -d.
#pragma once

#include "sdtc/translator/yacc/c_file.hpp"
#include "sdtc/translator/yacc/names.hpp"

namespace sdtc::yacc {

/// With no `guard`, it is written without one.
void write_interface(const YaccFile& file, const CNames& names, const std::string& guard,
                     CFile& out);

/// The declarations of parameters, each after a comma; or their names in the same way.
std::string and_declarations(const std::vector<YaccParameter>& parameters);
std::string and_names(const std::vector<YaccParameter>& parameters);

/// A list from such pieces, without its first comma. `if_empty` stands for no items.
std::string as_list(const std::string& pieces, std::string_view if_empty);

bool is_pure(const YaccFile& file);

/// Whether yyerror's first argument is a location.
bool error_has_location(const YaccFile& file);

} // namespace sdtc::yacc
