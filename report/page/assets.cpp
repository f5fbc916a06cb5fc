// Includes the embedded HTML, styles and scripts as strings, and joins those that a page needs.
#include "sdtc/report/page/assets.hpp"

namespace sdtc::report {
namespace {

constexpr std::string_view html =
#include "page.html.inc"
    ;

// Later rules override earlier ones, so the formatter must not sort these.
// clang-format off
constexpr std::string_view css =
#include "theme.css.inc"
#include "page.css.inc"
#include "panels.css.inc"
#include "pictures.css.inc"
#include "listings.css.inc"
#include "steppers.css.inc"
#include "run.css.inc"
#include "automaton.css.inc"
#include "media.css.inc"
    ;

constexpr std::string_view common_script =
#include "common.js.inc"
#include "pictures.js.inc"
#include "stepper.js.inc"
    ;
constexpr std::string_view program_script =
#include "listings.js.inc"
#include "schemes.js.inc"
#include "replay.js.inc"
#include "run.js.inc"
#include "program.js.inc"
    ;
// clang-format on

constexpr std::string_view grammar_script =
#include "grammar.js.inc"
    ;
constexpr std::string_view definition_script =
#include "definition.js.inc"
    ;
constexpr std::string_view automaton_script =
#include "automaton.js.inc"
    ;

} // namespace

std::string_view page_template() {
    return html;
}

std::string_view page_style() {
    return css;
}

std::string page_script(Page::Kind kind) {
    // In the order of Page::Kind.
    constexpr std::string_view own_scripts[] = {program_script, grammar_script, definition_script,
                                                automaton_script, ""};
    return std::string(common_script).append(own_scripts[static_cast<std::size_t>(kind)]);
}

} // namespace sdtc::report
