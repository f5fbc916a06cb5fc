// Finds the end of a piece of code in a Yacc file, past its comments and literals.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

namespace sdtc {

enum class CodeSyntax {
    c,           ///< Bison's, whatever the language
    raw_strings, ///< the same, with R"(…)", `…`, """…""" and 1'000
    go,          ///< those, and a backslash does not join lines
};

/// With none, the code runs to the end of the file.
enum class CodeBrackets { braces, prologue, none };

/// Evidence that the code is Go, from the weakest to the strongest. A `:=` could also be a typing
/// mistake, or stand in a macro's argument.
enum class SignOfGo { none, assignment, package_clause };

struct CodeExtent {
    /// Just after the closing bracket, if there is one.
    std::optional<std::size_t> end;

    std::optional<std::size_t> unclosed_comment;

    /// The first quote that nothing closes on its line. It is taken for no literal.
    std::optional<std::size_t> unclosed_quote;

    /// Whether another syntax would read some part of the code otherwise.
    bool depends_on_syntax = false;

    SignOfGo sign_of_go = SignOfGo::none;
};

/// `start` is just after the opening bracket.
CodeExtent find_end_of_code(std::string_view text, std::size_t start, CodeBrackets brackets,
                            CodeSyntax syntax);

/// The offsets of each $ and @ in a piece of C, outside its comments and literals.
std::vector<std::size_t> find_reference_signs(std::string_view code);

} // namespace sdtc
