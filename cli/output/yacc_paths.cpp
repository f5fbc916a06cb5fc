// calc.y gives calc.tab.c and calc.tab.h in the current folder, and calc.ypp gives calc.tab.cpp and
// calc.tab.hpp. If the parser's file is named, the others are named after it.
#include "sdtc/cli/output/yacc_paths.hpp"

#include "sdtc/system/system.hpp"

namespace sdtc::cli {
namespace {

std::size_t start_of_file_name(const std::string& path) {
    return path.find_last_of(os::is_windows ? "/\\" : "/") + 1;
}

/// The path before its ending, and that with its dot.
std::pair<std::string, std::string> split_at_ending(const std::string& path) {
    const std::size_t dot = path.rfind('.');
    if (dot == std::string::npos || dot < start_of_file_name(path)) {
        return {path, ""};
    }
    return {path.substr(0, dot), path.substr(dot)};
}

/// Changes a small letter for another, and its capital likewise.
std::string with_letter(std::string ending, char from, char to) {
    constexpr int to_capital = 'A' - 'a';
    for (char& character : ending) {
        if (character == from || character == from + to_capital) {
            character = static_cast<char>(character - from + to);
        }
    }
    return ending;
}

} // namespace

YaccPaths yacc_paths(const std::string& grammar_path, const YaccSettings& settings) {
    YaccPaths paths;

    if (settings.parser_path) {
        const auto [start, ending] = split_at_ending(*settings.parser_path);
        paths = {*settings.parser_path,
                 start + (ending.empty() ? ".h" : with_letter(ending, 'c', 'h')),
                 start.ends_with(".tab") ? split_at_ending(start).first : start};
    } else {
        auto [name, ending] =
            split_at_ending(grammar_path.substr(start_of_file_name(grammar_path)));
        if (ending.empty() || settings.is_yacc) {
            ending = ".y";
        }

        paths.stem = settings.file_prefix.value_or(settings.is_yacc ? "y" : name);
        paths.parser = paths.stem + ".tab" + with_letter(ending, 'y', 'c');
        paths.header = paths.stem + ".tab" + with_letter(ending, 'y', 'h');
    }

    paths.header = settings.header_path.value_or(paths.header);
    return paths;
}

} // namespace sdtc::cli
