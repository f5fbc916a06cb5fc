// The verdicts of a parser or an automaton on many words.
#pragma once

#include "sdtc/report/document/answer.hpp"

#include <optional>

namespace sdtc::report {

struct WordVerdict {
    std::string word;

    /// None if a limit was reached first.
    std::optional<bool> is_accepted;
};

/// The answer holds if every word is accepted.
Answer verdicts_answer(const std::vector<WordVerdict>& verdicts);

} // namespace sdtc::report
