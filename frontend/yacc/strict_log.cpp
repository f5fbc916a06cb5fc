// The words of -W, and the severity that they give to each warning. Whether a category is shown and
// whether it is an error are two separate choices, and what is said of one category beats -Werror.
#include "sdtc/frontend/yacc/strict_log.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {
namespace {

struct WarningCategory {
    std::string_view name;
    bool is_default;
    bool is_in_all;
};

/// In the order of YaccWarning.
constexpr WarningCategory warning_categories[] = {
    {"conflicts-sr", true, true},
    {"conflicts-rr", true, true},
    {"counterexamples", false, false},
    {"dangling-alias", false, false},
    {"deprecated", true, true},
    {"empty-rule", false, true},
    {"midrule-values", false, true},
    {"precedence", false, true},
    {"yacc", false, false},
    {"other", true, true},
};

bool strip_start(std::string_view& word, std::string_view start) {
    const bool is_there = word.starts_with(start);
    word.remove_prefix(is_there ? start.size() : 0);
    return is_there;
}

bool is_named_by(const WarningCategory& category, std::string_view word) {
    // As with a long option, the start of a name will do if it is that of no other.
    const auto has_start = [word](const WarningCategory& each) {
        return each.name.starts_with(word);
    };
    const bool is_meant =
        has_start(category) && std::ranges::count_if(warning_categories, has_start) == 1;

    return is_meant || word == "everything" || (word == "all" && category.is_in_all) ||
           (word == "cex" && category.name == "counterexamples");
}

} // namespace

bool YaccWarningOptions::apply(std::string_view word) {
    bool is_wanted = !strip_start(word, "no-");
    if (word == "error") {
        are_errors_ = is_wanted;
        return true;
    }

    const bool is_about_errors = strip_start(word, "error=");
    if (word == "none") {
        word = "everything";
        is_wanted = !is_wanted;
    }

    bool is_known = false;
    for (std::size_t i = 0; i < choices_.size(); ++i) {
        if (!is_named_by(warning_categories[i], word)) {
            continue;
        }
        is_known = true;
        if (is_about_errors) {
            choices_[i].is_error = is_wanted;
        }
        if (is_wanted || !is_about_errors) {
            choices_[i].is_shown = is_wanted;
        }
    }
    return is_known;
}

void YaccWarningOptions::suggest(YaccWarning category) {
    std::optional<bool>& is_shown = choices_[static_cast<std::size_t>(category)].is_shown;
    is_shown = is_shown.value_or(true);
}

std::optional<Severity> YaccWarningOptions::severity_of(YaccWarning category) const {
    const auto number = static_cast<std::size_t>(category);
    if (!choices_[number].is_shown.value_or(warning_categories[number].is_default)) {
        return std::nullopt;
    }
    return choices_[number].is_error.value_or(are_errors_) ? Severity::error : Severity::warning;
}

std::vector<std::string> YaccWarningOptions::category_names() {
    std::vector<std::string> names{"all", "none", "error"};
    for (const WarningCategory& category : warning_categories) {
        names.emplace_back(category.name);
    }
    return names;
}

bool StrictLog::shows(YaccWarning category) const {
    return is_on() && options_->severity_of(category).has_value();
}

void StrictLog::suggest(YaccWarning category) const {
    if (is_on()) {
        options_->suggest(category);
    }
}

void StrictLog::refuse(Location location, std::string message, std::vector<Note> notes) const {
    if (is_on()) {
        diagnostics_->add(
            {Severity::error, std::move(location), std::move(message), std::move(notes)});
    }
}

void StrictLog::warn(YaccWarning category, Location location, std::string message,
                     std::vector<Note> notes) const {
    if (!shows(category)) {
        return;
    }

    const Severity severity = *options_->severity_of(category);
    message += fmt::format(" [-W{}{}]", severity == Severity::error ? "error=" : "",
                           warning_categories[static_cast<std::size_t>(category)].name);
    diagnostics_->add({severity, std::move(location), std::move(message), std::move(notes)});
}

void StrictLog::warn_of_extension(Location location, std::string_view what) const {
    if (shows(YaccWarning::yacc)) {
        warn(YaccWarning::yacc, std::move(location), fmt::format("POSIX Yacc has no {}", what));
    }
}

void StrictLog::warn_of_old_form(Location location, std::string_view instead) const {
    warn(YaccWarning::deprecated, std::move(location),
         fmt::format("this is an old form; write '{}'", instead));
}

} // namespace sdtc
