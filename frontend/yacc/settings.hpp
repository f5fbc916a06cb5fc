// What the command line and the directives of a Yacc file say about the parser to be written.
#pragma once

#include "sdtc/frontend/yacc/strict_log.hpp"

#include <map>

namespace sdtc {

/// The release of Bison whose interface is followed.
constexpr std::array<unsigned, 3> followed_bison_version{3, 8, 2};

/// %require asks for a later Bison. Builds know this failure by its own exit status.
class VersionError : public InputError {
public:
    using InputError::InputError;
};

/// A variable of %define or -D.
struct YaccVariable {
    enum class Form { keyword, string, code };

    std::string value; ///< without its quotes or braces
    Form form = Form::keyword;
    Location location;

    /// It comes from -F, which beats the file.
    bool is_forced = false;

    /// From a value as it is written, with its quotes or braces.
    static YaccVariable written_as(std::string_view text, Location location = {});
};

struct YaccSettings {
    std::map<std::string, YaccVariable, std::less<>> variables;

    bool is_yacc = false;  ///< -y or %yacc
    bool is_posix = false; ///< with -y, declare yylex and yyerror
    bool has_header = false;
    bool has_lines = true;
    bool has_locations = false;
    bool has_token_table = false;
    bool is_verbose = false;

    /// The file is not UTF-8, and each of its bytes was read as the character of that number.
    bool is_latin_1 = false;

    std::optional<std::string> name_prefix;
    std::optional<std::string> file_prefix;
    std::optional<std::string> parser_path;
    std::optional<std::string> header_path;

    /// A variable that has no place in the file replaces an earlier one in silence.
    void define(std::string name, YaccVariable variable, StrictLog log);

    /// The variable's value, or else its default.
    std::string_view value(std::string_view name) const;

    bool is_defined(std::string_view name) const { return variables.contains(name); }

    /// Whether a Boolean variable holds.
    bool holds(std::string_view name) const { return is_defined(name) && value(name) != "false"; }

    /// The value of api.value.type, unless that is a type in braces.
    std::string_view value_type_keyword() const;

    /// Reports the variables that a C parser has no use for, wrong values, and settings that
    /// exclude each other.
    void check(bool has_union, StrictLog log) const;
};

/// These throw an InputError that names what is asked for, unless it is Yacc's parser in C.
void require_c_language(std::string_view language, const Location& location);
void require_c_skeleton(std::string_view skeleton, const Location& location);

/// For %require.
void require_version(std::string_view version, const Location& location);

} // namespace sdtc
