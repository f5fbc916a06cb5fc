// The variables of %define that a C parser has, as a table, and the checks of their values.
#include "sdtc/frontend/yacc/settings.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace sdtc {
namespace {

using VariableForm = YaccVariable::Form;

struct KnownVariable {
    std::string_view name;

    /// The form that its value should have; none if any will do.
    std::optional<VariableForm> form;

    std::string_view by_default;

    /// Empty if any text is a value. An empty value is "true".
    std::vector<std::string> values;
};

const std::vector<KnownVariable>& known_variables() {
    constexpr VariableForm keyword = VariableForm::keyword;
    constexpr VariableForm code = VariableForm::code;
    const std::vector<std::string> boolean{"true", "false"};

    static const std::vector<KnownVariable> variables{
        {"api.header.include", {}, ""},
        {"api.location.type", code, ""},
        {"api.prefix", code, "yy"},
        {"api.pure", keyword, "false", {"true", "false", "full"}},
        {"api.push-pull", keyword, "pull", {"pull", "push", "both"}},
        {"api.symbol.prefix", {}, "YYSYMBOL_"},
        {"api.token.prefix", code, ""},
        {"api.token.raw", {}, "false", boolean},
        {"api.value.type", {}, ""},
        {"api.value.union.name", keyword, ""},
        {"locations", {}, "false", boolean},
        {"lr.default-reduction", keyword, "most", {"most", "consistent", "accepting"}},
        {"lr.keep-unreachable-state", keyword, "false", boolean},
        {"lr.type", keyword, "lalr", {"lalr", "ielr", "canonical-lr"}},
        {"parse.assert", {}, "false", boolean},
        {"parse.error", keyword, "simple", {"simple", "verbose", "detailed", "custom"}},
        {"parse.lac", keyword, "none", {"none", "full"}},
        {"parse.lac.es-capacity-initial", {}, "20"},
        {"parse.lac.memory-trace", keyword, "failures", {"failures", "full"}},
        {"parse.trace", {}, "false", boolean},
    };
    return variables;
}

constexpr std::pair<std::string_view, std::string_view> renamed_variables[] = {
    {"api.push_pull", "api.push-pull"},
    {"api.tokens.prefix", "api.token.prefix"},
    {"location_type", "api.location.type"},
    {"lr.default-reductions", "lr.default-reduction"},
    {"lr.keep-unreachable-states", "lr.keep-unreachable-state"},
    {"lr.keep_unreachable_states", "lr.keep-unreachable-state"},
    {"stype", "api.value.type"},
};

const KnownVariable* find_known_variable(std::string_view name) {
    const auto found = std::ranges::find(known_variables(), name, &KnownVariable::name);
    return found == known_variables().end() ? nullptr : &*found;
}

void refuse_unknown_variable(const std::string& name, const Location& location, StrictLog log) {
    std::vector<std::string> names;
    for (const KnownVariable& known : known_variables()) {
        names.emplace_back(known.name);
    }

    const std::optional<std::string> nearest = nearest_name(name, names);
    log.refuse(location, fmt::format("a parser in C has no variable {}{}", quote(name),
                                     nearest ? fmt::format("; did you mean '{}'?", *nearest) : ""));
}

void check_variable_value(const KnownVariable& known, const YaccVariable& variable, StrictLog log) {
    if (known.form && variable.form != known.form && !variable.value.empty()) {
        const bool wants_braces = known.form == VariableForm::code;
        log.warn_of_old_form(variable.location,
                             fmt::format("%define {} {}{}{}", known.name, wants_braces ? "{" : "",
                                         variable.value, wants_braces ? "}" : ""));
    }

    const std::string value = variable.value.empty() ? "true" : variable.value;
    if (!known.values.empty() && std::ranges::count(known.values, value) == 0) {
        log.refuse(variable.location,
                   fmt::format("{} takes {}, not {}", known.name, list_in_words(known.values, "or"),
                               quote(variable.value)));
    }
}

void check_value_type(const YaccSettings& settings, bool has_union, StrictLog log) {
    const auto found = settings.variables.find("api.value.type");
    if (found == settings.variables.end()) {
        return;
    }

    const auto& [value, form, location, is_forced] = found->second;
    const bool is_type = form == VariableForm::code;
    if (!is_type && value == "variant") {
        log.refuse(location, "variants belong to Bison's C++ skeleton; C has 'union'");
    } else if (!is_type && !is_one_of(value, {"union", "union-directive", "none", "yystype"})) {
        log.refuse(location,
                   fmt::format("api.value.type takes union, union-directive or a type in braces, "
                               "such as {{double}}, and not {}",
                               quote(value)));
    } else if (has_union) {
        log.refuse(location, "the values have their type from %union already");
    } else if (!is_type && value == "union" && settings.is_yacc) {
        log.refuse(location, "this cannot go with -y or %yacc, which make a macro of each token's "
                             "name: the members of the union have the same names");
    }
}

[[noreturn]] void refuse_other_parser(std::string_view kind, const Location& location) {
    throw InputError(location, fmt::format("sdtc does not write {}; it has only Bison's yacc.c, "
                                           "the deterministic parser in C",
                                           kind));
}

} // namespace

YaccVariable YaccVariable::written_as(std::string_view text, Location location) {
    const auto is_between = [text](char opening, char closing) {
        return text.size() >= 2 && text.front() == opening && text.back() == closing;
    };

    if (is_between('"', '"')) {
        return {std::string(text.substr(1, text.size() - 2)), Form::string, std::move(location)};
    }
    if (is_between('{', '}')) {
        constexpr std::string_view blanks = " \t\n";
        text = text.substr(1, text.size() - 2);
        text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
        text = text.substr(0, text.find_last_not_of(blanks) + 1);
        return {std::string(text), Form::code, std::move(location)};
    }
    return {std::string(text), Form::keyword, std::move(location)};
}

void YaccSettings::define(std::string name, YaccVariable variable, StrictLog log) {
    for (const auto& [old_name, new_name] : renamed_variables) {
        if (name == old_name) {
            const bool is_all = new_name == "lr.default-reduction" && variable.value == "all";
            name = new_name;
            variable.value = is_all ? "most" : variable.value;
            log.warn_of_old_form(variable.location, "%define " + name);
        }
    }

    const auto earlier = variables.find(name);
    if (earlier != variables.end() && variable.location.source) {
        if (earlier->second.is_forced) {
            return;
        }

        const Location& first = earlier->second.location;
        const Note note{first.source ? "it is defined here" : "the command line defines it", first};
        if (earlier->second.value == variable.value) {
            log.warn(YaccWarning::other, variable.location, name + " is defined twice", {note});
        } else {
            log.refuse(variable.location, name + " has another value already", {note});
        }
    }
    variables[name] = std::move(variable);
}

std::string_view YaccSettings::value(std::string_view name) const {
    if (const auto found = variables.find(name); found != variables.end()) {
        return found->second.value;
    }
    if (name == "lr.default-reduction" && value("lr.type") == "canonical-lr") {
        return "accepting";
    }
    return find_known_variable(name)->by_default;
}

std::string_view YaccSettings::value_type_keyword() const {
    const auto found = variables.find("api.value.type");
    if (found == variables.end() || found->second.form == VariableForm::code) {
        return "";
    }
    return found->second.value;
}

void YaccSettings::check(bool has_union, StrictLog log) const {
    for (const auto& [name, variable] : variables) {
        if (const KnownVariable* known = find_known_variable(name)) {
            check_variable_value(*known, variable, log);
        } else {
            refuse_unknown_variable(name, variable.location, log);
        }
    }
    check_value_type(*this, has_union, log);

    const auto refuse_if = [&](bool is_wrong, std::string_view name, std::string_view reason) {
        if (const auto found = variables.find(name); is_wrong && found != variables.end()) {
            log.refuse(found->second.location, fmt::format("{} {}", name, reason));
        }
    };
    const bool has_lac = value("parse.lac") == "full";

    refuse_if(!has_header, "api.header.include", "is of no use without a header; -d writes one");
    refuse_if(!has_locations, "api.location.type", "is of no use without %locations");
    refuse_if(!has_union && !value_type_keyword().starts_with("union"), "api.value.union.name",
              "is of no use without a union");
    refuse_if(!has_lac, "parse.lac.es-capacity-initial", "is of no use without parse.lac");
    refuse_if(!has_lac, "parse.lac.memory-trace", "is of no use without parse.lac");
    refuse_if(name_prefix.has_value(), "api.prefix", "cannot go with %name-prefix or -p");
    refuse_if(has_token_table && is_one_of(value("parse.error"), {"custom", "detailed"}),
              "parse.error", "cannot be custom or detailed with %token-table or -k");
}

void require_c_language(std::string_view language, const Location& location) {
    const std::string name = lower_case(language);
    if (is_one_of(name, {"c++", "java", "d"})) {
        refuse_other_parser(name == "java" ? "parsers in Java"
                            : name == "d"  ? "parsers in D"
                                           : "the parser classes of C++",
                            location);
    }
    if (name != "c") {
        throw InputError(location, fmt::format("Bison has no language {}", quote(language)));
    }
}

void require_c_skeleton(std::string_view skeleton, const Location& location) {
    if (skeleton == "yacc.c") {
        return;
    }

    const std::string_view kind = skeleton.starts_with("glr")   ? "GLR parsers"
                                  : skeleton.ends_with(".cc")   ? "the parser classes of C++"
                                  : skeleton.ends_with(".java") ? "parsers in Java"
                                  : skeleton.ends_with(".d")    ? "parsers in D"
                                                                : "parsers from a skeleton in m4";
    refuse_other_parser(fmt::format("{} ({})", kind, quote(skeleton)), location);
}

void require_version(std::string_view version, const Location& location) {
    std::array<unsigned, 3> wanted{};
    const char* next = version.data();
    const char* end = next + version.size();

    std::size_t count = 0;
    for (unsigned& part : wanted) {
        const auto [stop, error] = std::from_chars(next, end, part);
        count += error == std::errc() ? 1U : 0U;
        if (error != std::errc() || stop == end || *stop != '.') {
            break;
        }
        next = stop + 1;
    }

    if (count < 2) {
        throw InputError(location, "%require takes a version of Bison, such as \"3.2\"");
    }
    if (wanted > followed_bison_version) {
        const auto [major, minor, patch] = followed_bison_version;
        throw VersionError(location,
                           fmt::format("this file needs Bison {}, and sdtc follows {}.{}.{}",
                                       version, major, minor, patch));
    }
}

} // namespace sdtc
