#include "sdtc/frontend/tables/expectations.hpp"

#include <fmt/core.h>

namespace sdtc {

bool check_expected_conflicts(const Grammar& grammar, const LrTable& table,
                              Diagnostics& diagnostics) {
    const GrammarSettings& settings = grammar.settings();
    if (!settings.expected_shift_reduce && !settings.expected_reduce_reduce) {
        return true;
    }

    bool is_as_expected = true;
    const auto check = [&](std::string_view kind, std::size_t found, std::size_t expected) {
        if (found != expected) {
            diagnostics.error(
                Location(settings.source),
                fmt::format("{} conflicts: {} found, {} expected", kind, found, expected));
            is_as_expected = false;
        }
    };

    check("shift/reduce", table.shift_reduce_count(), settings.expected_shift_reduce.value_or(0));
    check("reduce/reduce", table.reduce_reduce_count(),
          settings.expected_reduce_reduce.value_or(0));
    return is_as_expected;
}

} // namespace sdtc
