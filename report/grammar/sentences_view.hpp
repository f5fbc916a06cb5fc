// A list of sentences, and the comparison of two grammars.
#pragma once

#include "sdtc/frontend/sentences/sentences.hpp"
#include "sdtc/report/document/answer.hpp"

namespace sdtc::report {

/// The answer holds unless a limit cut the list short.
Answer sentences_answer(const Grammar& grammar, const SentenceList& list);

/// The answer holds if there is no difference up to the length that was asked for.
Answer comparison_answer(const Grammar& first, const Grammar& second,
                         const SentenceComparison& comparison);

} // namespace sdtc::report
