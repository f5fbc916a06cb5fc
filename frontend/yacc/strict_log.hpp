// Bison's verdicts on a Yacc file. The commands that only analyse a grammar take files of any Yacc,
// and so let most of these pass; `sdtc yacc` stands in for Bison, and reports them all.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"

#include <array>
#include <optional>

namespace sdtc {

/// The categories that -W knows.
enum class YaccWarning {
    conflicts_sr,
    conflicts_rr,
    counterexamples,
    dangling_alias,
    deprecated,
    empty_rule,
    midrule_values,
    precedence,
    yacc,
    other,
};

class YaccWarningOptions {
public:
    /// Follows one word of -W, such as "all", "no-other" or "error=yacc". False if it is unknown.
    bool apply(std::string_view word);

    /// Switches a category on, unless -W has spoken of it.
    void suggest(YaccWarning category);

    /// Nothing if the category is switched off.
    std::optional<Severity> severity_of(YaccWarning category) const;

    static std::vector<std::string> category_names();

private:
    struct Choice {
        std::optional<bool> is_shown;
        std::optional<bool> is_error;
    };

    std::array<Choice, static_cast<std::size_t>(YaccWarning::other) + 1> choices_;
    bool are_errors_ = false;
};

/// A handle, to be passed by value. The default one drops all that it is told.
class StrictLog {
public:
    StrictLog() = default;
    StrictLog(Diagnostics& diagnostics, YaccWarningOptions& options)
        : diagnostics_(&diagnostics), options_(&options) {}

    bool is_on() const { return diagnostics_ != nullptr; }
    bool shows(YaccWarning category) const;
    void suggest(YaccWarning category) const;

    void refuse(Location location, std::string message, std::vector<Note> notes = {}) const;
    void warn(YaccWarning category, Location location, std::string message,
              std::vector<Note> notes = {}) const;

    /// `what` is an extension of Bison's, such as "%code".
    void warn_of_extension(Location location, std::string_view what) const;

    void warn_of_old_form(Location location, std::string_view instead) const;

private:
    Diagnostics* diagnostics_ = nullptr;
    YaccWarningOptions* options_ = nullptr;
};

} // namespace sdtc
