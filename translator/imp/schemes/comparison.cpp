// Times each scheme on one program, and shows where their code differs, if it ever does.
#include "sdtc/translator/imp/schemes/comparison.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/jasmin/writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <numeric>

namespace sdtc::imp {
namespace {

SchemeResult measure(const Source& source, Scheme scheme, Diagnostics& diagnostics) {
    constexpr std::size_t max_runs = 25;
    constexpr double enough_seconds = 0.05;

    SchemeResult result{scheme};
    std::vector<double> times;

    while (times.size() < max_runs && std::reduce(times.begin(), times.end()) < enough_seconds) {
        diagnostics = {};
        const auto start = std::chrono::steady_clock::now();
        Translation translation = translate(source, scheme, diagnostics);
        times.push_back(
            std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
        result.translation = std::move(translation);
    }

    std::ranges::sort(times);
    result.seconds = times[times.size() / 2];
    return result;
}

std::vector<std::string> jasmin_lines(const SchemeResult& result) {
    return split_lines(jasmin::write_jasmin(result.translation.program));
}

/// One hunk, from the first line that differs to the last.
void add_difference(const SchemeResult& left, const SchemeResult& right,
                    std::vector<std::string>& diff) {
    const std::vector<std::string> before = jasmin_lines(left);
    const std::vector<std::string> after = jasmin_lines(right);

    const auto [first_before, first_after] = std::ranges::mismatch(before, after);
    const auto [last_before, last_after] =
        std::mismatch(before.rbegin(), std::reverse_iterator(first_before), after.rbegin(),
                      std::reverse_iterator(first_after));

    diff.push_back(fmt::format("--- {}", scheme_name(left.scheme)));
    diff.push_back(fmt::format("+++ {}", scheme_name(right.scheme)));
    diff.push_back(fmt::format("@@ -{0},{1} +{0},{2} @@", first_before - before.begin() + 1,
                               last_before.base() - first_before, last_after.base() - first_after));

    std::for_each(first_before, last_before.base(),
                  [&](const std::string& line) { diff.push_back('-' + line); });
    std::for_each(first_after, last_after.base(),
                  [&](const std::string& line) { diff.push_back('+' + line); });
}

} // namespace

std::vector<SchemeResult> run_all_schemes(const Source& source, Diagnostics& diagnostics) {
    // A source finds its line starts on first use. Do that now, so that it is not counted in the
    // time of the first scheme.
    source->line_starts();

    Diagnostics warnings;
    std::vector<SchemeResult> results;
    results.reserve(all_schemes.size());
    for (const Scheme scheme : all_schemes) {
        results.push_back(measure(source, scheme, warnings));
    }

    diagnostics.add_all(warnings.take());
    return results;
}

std::vector<std::string> differences(const std::vector<SchemeResult>& results) {
    std::vector<std::string> diff;
    for (const SchemeResult& result : results) {
        if (result.translation.program != results.front().translation.program) {
            add_difference(results.front(), result, diff);
        }
    }
    return diff;
}

} // namespace sdtc::imp
