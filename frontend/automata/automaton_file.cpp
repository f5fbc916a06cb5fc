// Reads and writes an automaton as a list of transitions, one a line, such as `p a -> q`. The
// declarations are read first, since a line `stack Z` anywhere makes it a pushdown automaton.
#include "sdtc/frontend/automata/automaton_file.hpp"

#include "sdtc/frontend/automata/jflap_regex.hpp"
#include "sdtc/frontend/automata/regex_cursor.hpp"
#include "sdtc/frontend/automata/spelling.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <span>

namespace sdtc {
namespace {

using Words = std::span<const Location>;

bool is_move_arrow(const Location& word) {
    return word.text() == "->" || word.text() == "→";
}

bool is_empty_label(std::string_view word) {
    return word == "ε" || word == "ϵ" || word == "λ" || word == "eps" || word == "epsilon";
}

/// The words of each line that has any. Comments begin with "//", or with '#' at a line's start.
std::vector<std::vector<Location>> lines_of_words(const Source& source) {
    std::vector<std::vector<Location>> lines(1);
    const std::string_view text = source->text();

    for (std::size_t offset = 0; offset < text.size();) {
        const std::size_t end = std::min(text.find_first_of(" \t\n", offset), text.size());
        if (text.substr(offset).starts_with("//") ||
            (text[offset] == '#' && lines.back().empty())) {
            offset = text.find('\n', offset);
        } else if (end > offset) {
            lines.back().emplace_back(source, offset, end - offset);
            offset = end;
        } else if (text[offset++] == '\n' && !lines.back().empty()) {
            lines.emplace_back();
        }
    }
    std::erase_if(lines, [](const std::vector<Location>& line) { return line.empty(); });
    return lines;
}

/// A name, with its escapes read.
std::string name_in(const Location& word) {
    std::string name;
    for (RegexCursor cursor(word); !cursor.at_end();) {
        const CharacterSet character = cursor.take_plain_or_escaped();
        if (character.size() != 1) {
            cursor.fail(0, "a name cannot have a class of characters in it");
        }
        name += to_utf8(character.ranges().front().first);
    }
    return name;
}

/// The inverse of name_in().
std::string spell_name(std::string_view name) {
    const bool is_reserved = name == "->" || name == "→" || name.starts_with("//") ||
                             name.starts_with('#') || name.starts_with("eps");

    std::string word;
    for (std::size_t offset = 0; offset < name.size();) {
        const char32_t character = next_character(name, offset);
        if (word.empty() && is_reserved) {
            word = fmt::format("\\u{{{:X}}}", std::uint32_t{character});
        } else {
            word += character == U'∅' ? "∅" : spell_character(character, ",{}");
        }
    }
    return word;
}

/// The names in "p,q" or "{p,", without the signs of a set.
std::vector<Location> members_of(const Location& word) {
    const std::string_view text = word.text();

    std::vector<Location> names;
    for (std::size_t start = 0, end = 0; start < text.size(); start = ++end) {
        while (end < text.size() &&
               std::string_view(",{}").find(text[end]) == std::string_view::npos) {
            const bool is_code = text.substr(end).starts_with("\\u{");
            end = is_code ? std::min(text.find('}', end), text.size()) + 1
                          : end + (text[end] == '\\' ? 2 : 1);
        }
        if (end > start) {
            names.emplace_back(word.source, word.offset + start,
                               std::min(end, text.size()) - start);
        }
    }
    return names;
}

/// "ab" on an edge could mean a word, or a choice of letters.
void refuse_word(const Location& label) {
    const std::string_view text = label.text();
    if (character_count(text) > 1 && !is_empty_label(text) &&
        text.find_first_of(",-[\\") == std::string_view::npos) {
        throw InputError(label, "a transition reads one character; a choice is written 'a,b'");
    }
}

class TransitionReader {
public:
    TransitionReader(const Source& source, Diagnostics& diagnostics)
        : source_(source), diagnostics_(diagnostics) {}

    Automaton read() && {
        std::vector<std::vector<Location>> moves = lines_of_words(source_);
        has_sets_for_names_ = std::ranges::any_of(moves, [](Words line) {
            const std::vector<Location> names = members_of(line.front());
            return names.size() != 1 || names.front().length != line.front().length;
        });
        warn_of_lone_accepting_states(moves);

        std::erase_if(moves, [this](const std::vector<Location>& line) { return declares(line); });
        if (!pda_.start.exists()) {
            Diagnostic error{.location = Location(source_),
                             .message = "no line names the start state, as 'start q0' does"};
            if (!moves.empty() && moves.front().size() > 1 && is_move_arrow(moves.front()[1])) {
                error.note("if this is a grammar, --to pda makes an automaton of it");
            }
            throw InputError(error);
        }

        if (!pda_.bottom.exists()) {
            return finite_automaton(moves);
        }
        for (const Words line : moves) {
            read_pushdown_move(line);
        }
        for (std::size_t i = 0; i < moves.size(); ++i) {
            read_pushed(Words(moves[i]).subspan(5), pda_.moves[i].pushed);
        }
        pda_.acceptance = pda_.accepting.empty() && !has_accept_line_ ? Acceptance::empty_stack
                                                                      : Acceptance::final_state;
        return std::move(pda_);
    }

private:
    PdaStateId state(const Location& word) { return pda_.states.intern(name_in(word)); }

    /// The states that `words` name. "{p,q}" is two states, unless the file's states have sets for
    /// names, as they do after the subset construction.
    std::vector<Location> state_names(Words words) const {
        std::vector<Location> names;
        for (const Location& word : words) {
            const std::vector<Location> more =
                has_sets_for_names_ ? std::vector{word} : members_of(word);
            names.insert(names.end(), more.begin(), more.end());
        }
        return names;
    }

    static std::string_view keyword_of(Words line) {
        std::string_view keyword = line.front().text();
        keyword.remove_suffix(keyword.ends_with(':') ? 1 : 0);
        return std::ranges::any_of(line, is_move_arrow) ? ""
               : keyword == "final"                     ? "accept"
                                                        : keyword;
    }

    void warn_of_lone_accepting_states(const std::vector<std::vector<Location>>& lines) {
        std::vector<Location> accepting;
        std::set<std::string_view> elsewhere;
        for (const Words line : lines) {
            if (keyword_of(line) == "accept") {
                std::ranges::copy(state_names(line.subspan(1)), std::back_inserter(accepting));
                continue;
            }
            for (const Location& name : state_names(line)) {
                elsewhere.insert(name.text());
            }
        }

        for (const Location& name : accepting) {
            if (!elsewhere.contains(name.text())) {
                diagnostics_.warning(
                    name, fmt::format("no other line has the state {}", quote(name.text())));
            }
        }
    }

    /// Reads the line if it is a declaration.
    bool declares(Words line) {
        const std::string_view keyword = keyword_of(line);
        const Words words = line.subspan(1);
        const std::vector<Location> rest =
            keyword == "stack" ? std::vector(words.begin(), words.end()) : state_names(words);

        if (std::ranges::any_of(line, is_move_arrow)) {
            return false;
        }
        if (keyword == "start" || keyword == "stack") {
            if (rest.size() != 1 ||
                (keyword == "start" ? pda_.start.exists() : pda_.bottom.exists())) {
                throw InputError(line.front(),
                                 fmt::format("'{}' comes once, with one name", keyword));
            }
            if (keyword == "start") {
                pda_.start = state(rest.front());
            } else {
                pda_.bottom = pda_.stack_symbols.intern(name_in(rest.front()));
            }
        } else if (keyword == "accept") {
            has_accept_line_ = true;
            for (const Location& word : rest) {
                pda_.accepting.push_back(state(word));
            }
        } else if (keyword == "states") {
            std::ranges::for_each(rest, [this](const Location& word) { state(word); });
        } else if (keyword == "alphabet") {
            if (!words.empty()) {
                const std::size_t end = words.back().offset + words.back().length;
                alphabet_.insert_all(
                    read_alphabet({source_, words.front().offset, end - words.front().offset}));
            }
        } else {
            throw InputError(line.front(), "expected a transition such as 'p a -> q', or one of "
                                           "start, accept, states, alphabet and stack");
        }
        return true;
    }

    Nfa finite_automaton(const std::vector<std::vector<Location>>& moves) {
        Nfa nfa{.start = NfaStateId(pda_.start.value), .location = Location(source_)};
        nfa.stated_alphabet = alphabet_;

        for (const Words line : moves) {
            if (line.size() < 4 || !is_move_arrow(line[2]) ||
                std::ranges::count_if(line, is_move_arrow) != 1) {
                throw InputError(line.front(), "a transition is written 'p a -> q'; a pushdown "
                                               "automaton needs a line such as 'stack Z'");
            }

            refuse_word(line[1]);

            const NfaStateId from(state(line[0]).value);
            for (const Location& word : state_names(line.subspan(3))) {
                const NfaStateId to(state(word).value);
                nfa.states.resize(pda_.states.ids().size());
                if (is_empty_label(line[1].text())) {
                    nfa.states[from].empty_moves.push_back(to);
                } else if (CharacterSet on = read_label(line[1]); !on.empty()) {
                    nfa.states[from].edges.push_back({std::move(on), to});
                }
            }
        }

        nfa.states.resize(pda_.states.ids().size());
        for (const PdaStateId id : pda_.states.ids()) {
            nfa.states[NfaStateId(id.value)].name = pda_.states[id];
        }
        for (const PdaStateId id : pda_.accepting) {
            nfa.states[NfaStateId(id.value)].accepts = only_pattern;
        }
        return nfa;
    }

    void read_pushdown_move(Words line) {
        if (line.size() < 5 || !is_move_arrow(line[3])) {
            throw InputError(line.front(), "a move is written 'p a X -> q Y Z': state, input and "
                                           "top, then the new state and what is pushed");
        }

        PdaMove& move = pda_.moves.emplace_back();
        move.from = state(line[0]);
        move.to = state(line[4]);
        if (!is_empty_label(line[1].text())) {
            move.read = pda_.inputs.intern(name_in(line[1]));
        }
        if (!is_empty_label(line[2].text())) {
            move.popped = pda_.stack_symbols.intern(name_in(line[2]));
        }
    }

    /// A word such as AZ is taken apart if it is made of symbols that are known.
    void read_pushed(Words words, std::vector<StackSymbolId>& pushed) {
        for (const Location& word : words) {
            const std::string name = is_empty_label(word.text()) ? "" : name_in(word);
            const std::size_t start = pushed.size();

            for (std::string_view rest = name; !rest.empty();) {
                pushed.push_back(pda_.stack_symbols.longest_at(rest));
                if (!pushed.back().exists()) {
                    pushed.resize(start);
                    pushed.push_back(pda_.stack_symbols.intern(name));
                    break;
                }
                rest.remove_prefix(pda_.stack_symbols[pushed.back()].size());
            }
        }
    }

    const Source& source_;
    Diagnostics& diagnostics_;
    bool has_sets_for_names_ = false;
    Pda pda_; ///< a finite automaton's states are gathered here too
    CharacterSet alphabet_;
    bool has_accept_line_ = false;
};

} // namespace

Automaton read_automaton(const Source& source, Diagnostics& diagnostics) {
    if (is_jflap_automaton(*source)) {
        return read_jflap(source, diagnostics);
    }
    return TransitionReader(source, diagnostics).read();
}

CharacterSet read_label(const Location& text) {
    RegexCursor cursor(text);
    if (character_count(text.text()) == 1) {
        std::size_t offset = 0;
        return CharacterSet(next_character(text.text(), offset));
    }

    CharacterSet set;
    while (!cursor.at_end()) {
        set.insert_all(cursor.is_at("[") ? cursor.take_characters() : cursor.take_class_member());
        cursor.take(",");
        while (cursor.take(" ") || cursor.take("\t")) {
        }
    }
    return set;
}

CharacterSet read_alphabet(const Location& text) {
    const std::string_view written = text.text();
    const bool has_braces = written.size() > 2 && written.starts_with('{') &&
                            written.ends_with('}') && written[1] != ',' && written[1] != '-';
    if (!has_braces) {
        return read_label(text);
    }

    const std::size_t first = written.find_first_not_of(' ', 1);
    return read_label({text.source, text.offset + first, written.size() - 1 - first});
}

std::vector<std::string> write_transitions(const Nfa& nfa) {
    std::vector<std::string> lines{"states", "start " + spell_name(nfa.name(nfa.start)), "accept",
                                   "alphabet " + spell_label(nfa.alphabet())};

    for (const NfaStateId state : nfa.states.ids()) {
        const std::string name = spell_name(nfa.name(state));
        lines[0] += " " + name;
        lines[2] += nfa.states[state].accepts.exists() ? " " + name : "";

        for (const NfaEdge& edge : edges_by_target(nfa.states[state])) {
            lines.push_back(fmt::format("{} {} -> {}", name, spell_label(edge.on),
                                        spell_name(nfa.name(edge.target))));
        }
        for (const NfaStateId target : nfa.states[state].empty_moves) {
            lines.push_back(fmt::format("{} ε -> {}", name, spell_name(nfa.name(target))));
        }
    }
    return lines;
}

std::vector<std::string> write_transitions(const Pda& pda) {
    std::vector<std::string> lines{"start " + spell_name(pda.states[pda.start]),
                                   "stack " + spell_name(pda.stack_symbols[pda.bottom])};
    if (pda.acceptance == Acceptance::final_state) {
        lines.emplace_back("accept");
        for (const PdaStateId state : pda.accepting) {
            lines.back() += " " + spell_name(pda.states[state]);
        }
    }

    for (const PdaMove& move : pda.moves) {
        std::vector<std::string> words{
            spell_name(pda.states[move.from]),
            move.read.exists() ? spell_name(pda.inputs[move.read]) : "ε",
            move.popped.exists() ? spell_name(pda.stack_symbols[move.popped]) : "ε", "->",
            spell_name(pda.states[move.to])};
        for (const StackSymbolId symbol : move.pushed) {
            words.push_back(spell_name(pda.stack_symbols[symbol]));
        }
        lines.push_back(join(words, " ") + (move.pushed.empty() ? " ε" : ""));
    }
    return lines;
}

} // namespace sdtc
