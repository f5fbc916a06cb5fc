// One self-contained C++ header from a grammar or a definition.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/translator/sdd/definition.hpp"

namespace sdtc::generate {

enum class Method { lalr, lr1, recursive_descent, ielr };

struct HeaderOptions {
    /// The name that is wanted. namespace_for() makes a safe one of it.
    std::string namespace_name;
    Method method = Method::lalr;
};

/// "a::b", with each part made into an identifier that is safe there, if it is not one.
std::string namespace_for(std::string_view wanted);

/// Packed tables and a parser that calls back on each reduction; and for a plain grammar a scanner.
/// Throws an InputError if the conflicts are not those that %expect gives.
std::string parser_header(const Grammar& grammar, const HeaderOptions& options,
                          Diagnostics& diagnostics);

/// A scanner, a parser and a translator. Throws an InputError if the method does not apply.
std::string translator_header(const sdd::Definition& definition, const HeaderOptions& options,
                              Diagnostics& diagnostics);

} // namespace sdtc::generate
