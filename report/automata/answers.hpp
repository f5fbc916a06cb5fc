// The answers to questions about an automaton, in words and in JSON.
#pragma once

#include "sdtc/frontend/automata/automaton_file.hpp"
#include "sdtc/frontend/automata/pda_run.hpp"
#include "sdtc/frontend/automata/questions.hpp"
#include "sdtc/report/document/answer.hpp"

namespace sdtc::report {

Answer acceptance_answer(const Nfa& nfa, std::u32string_view word, const FiniteRun& run);
Answer acceptance_answer(const Pda& pda, const PdaWord& word, const PdaRun& run);

Answer size_answer(const LanguageSize& size);
Answer pumping_answer(const Pumping& pumping);

/// Each argument is a shortest word that only that language has, if there is such a word.
Answer equality_answer(const std::optional<std::u32string>& only_in_first,
                       const std::optional<std::u32string>& only_in_second);
Answer inclusion_answer(const std::optional<std::u32string>& only_in_first);

Answer distinction_answer(const std::optional<std::u32string>& word);
Answer regex_answer(const std::string& expression);

std::string automaton_json(const Nfa& nfa);
std::string automaton_json(const Pda& pda);

} // namespace sdtc::report
