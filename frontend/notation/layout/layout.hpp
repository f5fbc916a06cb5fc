// Rewrites a definition or a grammar, as people print and keep them, into the plain notation.
//
// Each stage has one job, and looks for its evidence in the whole file. It gives the source back
// untouched if it finds none, so a file in the plain notation passes through them all.
#pragma once

#include "sdtc/frontend/notation/layout/sketch.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

namespace sdtc::layout {

/// The stages for a definition, in the order below.
Source to_plain_notation(const Source& source, Diagnostics& diagnostics);

/// Code fences, TeX's commands and HTML's subscripts go, and the text that they mark stays.
Source strip_markup(const Sketch& marks);

/// A Markdown table loses its frame, and each cell of rules gets a rule_marker.
Source unframe_table(const Sketch& marks, Diagnostics& diagnostics);
bool has_table(const Sketch& marks);

/// E[1], E^(1) and the like become E_1.
Source unify_subscripts(const Sketch& marks);

/// If no production has a usual arrow, "=>", "=" or Yacc's ":" becomes one.
Source unify_arrows(const Sketch& marks);

/// Productions that run on in one line get a line each, and lose the punctuation of a sentence.
Source strip_punctuation(const Sketch& marks, Diagnostics& diagnostics);

/// Rules get braces, and braces that are terminals get quotes. Headings and labels go.
Source brace_rules(const Sketch& marks, Diagnostics& diagnostics);

/// The stages for a grammar, in the order below.
Source to_plain_grammar(const Source& source, Diagnostics& diagnostics);

/// For a file that has no arrows: one goes after the first word of each line.
Source insert_arrows(const Source& source);

/// Of a Markdown file only the fenced blocks with rules stay. If it has none, its markup goes.
Source read_markdown(const Sketch& marks, Diagnostics& diagnostics);

/// The comments of C and Pascal go, and then those of Python and Haskell.
Source strip_block_comments(const Sketch& marks);
Source strip_line_comments(const Sketch& marks, Diagnostics& diagnostics);

/// If all the rules are in lines that begin with '#', those are no comments.
Source strip_hash_bullets(const Sketch& marks, Diagnostics& diagnostics);

/// Full-width signs become ASCII's, if a bar or an arrow is among them.
Source narrow_signs(const Sketch& marks, Diagnostics& diagnostics);

/// If a head is written [Name], every such name becomes <Name>.
Source angle_bracketed_names(const Sketch& marks);

/// Names and terminals that the plain notation would cut apart get quotes, and marks of actions go.
Source respell_symbols(const Sketch& marks, Diagnostics& diagnostics);

/// Each rule gets a usual arrow and loses its closing sign, and the lines around the rules go.
Source frame_rules(const Sketch& marks, Diagnostics& diagnostics);

/// Signs that are arrows in some notes, and terminals in others; in order of likelihood.
constexpr std::string_view other_arrows[] = {
    "=>", "==>",  "⇒", "⟹",   "->", "-->", "—>", "——>", "─>", "➝",
    "➞",  "🡪", "⇾", "::=", "∷=", "::",  ":",  ":=",  "="};

/// Scott's "Programming Language Pragmatics" puts this before each rule.
constexpr std::string_view rule_marker = "▷";

/// Whether this word, before a colon, introduces a condition that must hold.
bool is_predicate_label(std::string_view word);

} // namespace sdtc::layout
