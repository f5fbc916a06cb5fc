// The kinds of page. Each throws an InputError if its subject has errors.
#pragma once

#include "sdtc/frontend/automata/automaton_file.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/frontend/tables/lr_methods.hpp"
#include "sdtc/report/page/page.hpp"
#include "sdtc/translator/sdd/definition.hpp"

#include <array>

namespace sdtc::report {

/// A stepper has at most this many steps, unless it is that of a program's run.
constexpr std::size_t max_page_steps = 2000;

/// The sections of a program's page that take time and room, and so can be left out.
constexpr std::array<std::string_view, 3> long_sections = {"schemes", "tree", "run"};

/// `input` is the program's standard input.
Page program_page(const Source& source, const std::string& input, Diagnostics& diagnostics,
                  const SectionIds& left_out = {});

/// The same for a program in the language of a user's definition.
Page program_page(const Source& source, const sdd::Definition& definition, const std::string& input,
                  Diagnostics& diagnostics, const SectionIds& left_out = {});

/// The same for a class in Jasmin text.
Page jasmin_page(const Source& source, const std::string& input, Diagnostics& diagnostics,
                 const SectionIds& left_out = {});

/// With no method the table is that of LL(1). `input` may be null.
Page grammar_page(const Grammar& grammar, std::optional<LrMethod> method, const Source& input,
                  Diagnostics& diagnostics);

/// `input` may be null.
Page definition_page(const sdd::Definition& definition, const Source& input,
                     Diagnostics& diagnostics);

/// With a word, the page steps through a run on it.
Page automaton_page(std::string title, const Automaton& automaton,
                    const std::optional<std::string>& word);

/// The same for the NFA of Thompson's construction.
Page regex_page(std::string title, const Regex& regex, const std::optional<std::string>& word);

} // namespace sdtc::report
