// cmake/embed.cmake makes a string literal of each file.
#include "sdtc/translator/yacc/driver_text.hpp"

#include <map>

namespace sdtc::yacc {

std::string_view driver_text(std::string_view name) {
    static const std::map<std::string_view, std::string_view> files{
        {
            "actions.c",
#include "actions.c.inc"
        },
        {
            "defaults.c",
#include "defaults.c.inc"
        },
        {
            "destructors.c",
#include "destructors.c.inc"
        },
        {
            "expected_tokens.c",
#include "expected_tokens.c.inc"
        },
        {
            "layout.c",
#include "layout.c.inc"
        },
        {
            "lookahead_correction.c",
#include "lookahead_correction.c.inc"
        },
        {
            "messages.c",
#include "messages.c.inc"
        },
        {
            "names.c",
#include "names.c.inc"
        },
        {
            "parser.c",
#include "parser.c.inc"
        },
        {
            "portability.c",
#include "portability.c.inc"
        },
        {
            "pull_from_push.c",
#include "pull_from_push.c.inc"
        },
        {
            "push_state.c",
#include "push_state.c.inc"
        },
        {
            "stacks.c",
#include "stacks.c.inc"
        },
        {
            "tables.c",
#include "tables.c.inc"
        },
        {
            "trace.c",
#include "trace.c.inc"
        },
    };
    return files.at(name);
}

} // namespace sdtc::yacc
