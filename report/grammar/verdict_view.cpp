// Lists the words in the order in which they were given, and counts the accepted ones.
#include "sdtc/report/grammar/verdict_view.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/document/json.hpp"

#include <fmt/core.h>

namespace sdtc::report {

Answer verdicts_answer(const std::vector<WordVerdict>& verdicts) {
    Table table{{{"Verdict"}, {"Word"}}};
    Json words = Json::array();
    std::size_t accepted = 0;
    std::size_t undecided = 0;

    for (const auto& [word, is_accepted] : verdicts) {
        const char* verdict = !is_accepted ? "undecided" : *is_accepted ? "accepted" : "rejected";
        table.rows.push_back({verdict, word.empty() ? "ε" : word});
        words.push_back({{"word", word}, {"accepted", is_accepted ? Json(*is_accepted) : Json()}});

        accepted += is_accepted.value_or(false) ? 1 : 0;
        undecided += is_accepted ? 0 : 1;
    }

    std::string summary =
        fmt::format("{} of {} accepted.", accepted, count_of(verdicts.size(), "word"));
    if (undecided > 0) {
        summary += fmt::format(" A limit left {} undecided.", undecided);
    }

    const bool are_all_accepted = accepted == verdicts.size();
    return {{std::move(table), Paragraph{summary}},
            json_text({{"accepted", are_all_accepted}, {"words", words}}),
            are_all_accepted};
}

} // namespace sdtc::report
