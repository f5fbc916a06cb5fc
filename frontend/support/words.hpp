// Small pieces of English for messages.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sdtc {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);

/// "a, b, c" for the separator ", ".
std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// With ASCII's capitals made small.
std::string lower_case(std::string_view text);

/// The lines of a text, without their ends.
std::vector<std::string> split_lines(std::string_view text);

/// "a, b or c" for the conjunction "or".
std::string list_in_words(const std::vector<std::string>& parts, std::string_view conjunction);

/// "1 argument", "2 arguments".
std::string count_of(std::size_t count, std::string_view noun);

/// The user's text in single quotes, on one line, and cut short if it is long.
std::string quote(std::string_view text);

/// `text` with line ends, tabs and NULs as escapes, and a backslash before any character of `also`.
std::string with_escapes(std::string_view text, std::string_view also = "");

/// How many insertions, deletions, replacements and swaps of neighbours turn one into the other.
std::size_t edit_distance(std::string_view from, std::string_view to);

/// Whether `written` is close enough to `meant` to be a slip of the fingers.
bool is_misspelling(std::string_view written, std::string_view meant);

/// The candidate that `written` most likely misspells; the first of equally close ones.
std::optional<std::string> nearest_name(std::string_view written,
                                        const std::vector<std::string>& candidates);

} // namespace sdtc
