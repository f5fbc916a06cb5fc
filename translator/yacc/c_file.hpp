// A file of C in the making, in which the user's code keeps its own lines.
#pragma once

#include "sdtc/frontend/yacc/file.hpp"
#include "sdtc/translator/generate/cpp_text.hpp"

namespace sdtc::yacc {

/// Pairs of an old and a new start, for the paths that are written into a file.
using PathMap = std::vector<std::pair<std::string, std::string>>;

/// The last pair that fits is the one that counts.
std::string mapped_path(const PathMap& map, const std::string& path);

class CFile : public generate::CppText {
public:
    CFile(const YaccFile& file, const std::string& path, PathMap map);

    void define(std::string_view name, std::string_view value);

    /// Writes `code`, which stands for `original`, a part of the source. #line tells the compiler
    /// so, and afterwards leads it back here.
    void user_code(std::string_view original, std::string_view code);

    void copy(const std::vector<std::string_view>& pieces);

    /// The text, in the encoding of the source.
    std::string finish();

private:
    /// From this line of the source on, the lines are those of another file.
    struct Origin {
        std::uint32_t from_line = 1;
        std::uint32_t first_line = 1;
        std::string quoted_name;
    };

    void add_origin(std::string_view directive);

    const YaccFile& file_;
    PathMap map_;
    std::string quoted_name_;
    std::vector<Origin> origins_;

    /// How many lines there are in the start of the text.
    std::size_t counted_bytes_ = 0;
    std::size_t counted_lines_ = 0;
};

/// A comment of one line, which no text can break out of.
std::string c_comment(std::string_view text);

} // namespace sdtc::yacc
