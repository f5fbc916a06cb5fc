// What `sdtc compile --emit tokens` and `--emit tree` write.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/translator/sdd/definition.hpp"

namespace sdtc::report {

/// A line for each token: its place, its terminal and its text. Throws an InputError if some text
/// is no token.
std::string tokens_text(const Grammar& grammar, const Source& source, Diagnostics& diagnostics);

/// The parse tree, drawn. Throws an InputError if there are syntax errors.
std::string parse_tree_text(const sdd::Definition& definition, const Source& source,
                            Diagnostics& diagnostics);

} // namespace sdtc::report
