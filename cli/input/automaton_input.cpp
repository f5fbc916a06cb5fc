// Reads the automaton, and applies the operations in a fixed order, whatever that of the options.
#include "sdtc/cli/input/automaton_input.hpp"

#include "sdtc/cli/input/grammar_input.hpp"
#include "sdtc/frontend/automata/jflap_regex.hpp"
#include "sdtc/frontend/automata/operations.hpp"
#include "sdtc/frontend/source/encoding.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"

namespace sdtc::cli {
namespace {

Location argument(const char* name, const std::string& text, Diagnostics& diagnostics) {
    const Source source = decode_source(name, text, diagnostics);
    return {source, 0, source->text().size()};
}

} // namespace

void RegexOption::declare(Options& options) {
    options.flag("--plus-is-union", plus_is_union_, "Read a+b as a|b");
}

Regex RegexOption::read(const Location& text, Diagnostics& diagnostics) const {
    Regex regex =
        parse_regex(text, plus_is_union_ ? RegexSyntax::plus_is_union : RegexSyntax::textbook);
    for (const Diagnostic& remark : regex.remarks) {
        diagnostics.add(remark);
    }
    return regex;
}

Regex RegexOption::read_argument(const std::string& text, Diagnostics& diagnostics) const {
    return read(argument("<regex>", text, diagnostics), diagnostics);
}

Regex RegexOption::read_file(const Source& source, Diagnostics& diagnostics) const {
    const std::string_view text = source->text();
    const std::size_t first = text.find_first_not_of(" \t\n");
    if (first == std::string_view::npos) {
        throw InputError(Location(source), "this file has no expression; the empty word is 'ε'");
    }

    // Two lines might be meant as a union or as a sequence, or the first as a comment.
    const std::size_t end = std::min(text.find('\n', first), text.size());
    if (const std::size_t more = text.find_first_not_of(" \t\n", end);
        more != std::string_view::npos) {
        throw InputError(locate_line(source, source->line_of(more)),
                         "the file must hold one expression, on one line, and this is a second");
    }
    return read({source, first, end - first}, diagnostics);
}

void AutomatonInput::declare(Options& options) {
    options.file("FILE", path_, "A list of transitions, a JFLAP file, or for --to pda a grammar");
    options.text("--regex", expression_, "A regular expression, in place of a file");
    syntax_.declare(options);
    options.text("--alphabet", alphabet_,
                 "More letters for --complement and --complete, as in abc or a-z");

    options.file("--union", united_, "Add the words of another automaton: a file, or /expression/");
    options.file("--concatenate", concatenated_, "Follow each word with one of another automaton");
    options.file("--intersect", intersected_, "Keep the words that another automaton accepts too");
    options.file("--minus", subtracted_, "Drop the words that another automaton accepts");
    options.number("--power", exponent_, "Concatenate N copies of the language");
    options.flag("--star", is_starred_, "Take the Kleene closure");
    options.flag("--reverse", is_reversed_, "Reverse each word");
    options.flag("--complement", is_complemented_, "Take all other words over the alphabet");
    notation_.declare(options);
}

Nfa AutomatonInput::load_operand(const std::string& operand, Diagnostics& diagnostics) const {
    if (operand.size() > 1 && operand.starts_with('/') && operand.ends_with('/')) {
        return thompson_nfa(
            syntax_.read_argument(operand.substr(1, operand.size() - 2), diagnostics));
    }

    Source source;
    try {
        source = read_source(operand, diagnostics);
    } catch (const FileError& error) {
        throw FileError(std::string(error.what()) + "; an expression goes between slashes here");
    }

    Automaton automaton = read_automaton(source, diagnostics);
    if (!std::holds_alternative<Nfa>(automaton)) {
        throw UsageError(quote(operand) + " is a pushdown automaton, and a finite one is needed");
    }
    return std::get<Nfa>(std::move(automaton));
}

bool AutomatonInput::has_operations() const {
    return united_ || concatenated_ || intersected_ || subtracted_ || exponent_ || is_starred_ ||
           is_reversed_ || is_complemented_;
}

Nfa AutomatonInput::apply_operations(Nfa nfa, Diagnostics& diagnostics) const {
    const auto combine = [&](const std::optional<std::string>& operand, auto operation) {
        if (operand) {
            nfa = operation(nfa, load_operand(*operand, diagnostics));
        }
    };
    combine(united_, unite);
    combine(concatenated_, concatenate);
    combine(intersected_, intersect);
    combine(subtracted_, subtract);

    if (exponent_) {
        nfa = power(nfa, as_size(*exponent_));
    }
    if (is_starred_) {
        nfa = star(nfa);
    }
    if (is_reversed_) {
        nfa = reverse(nfa);
    }

    const CharacterSet alphabet =
        alphabet_ ? read_alphabet(argument("<alphabet>", *alphabet_, diagnostics)) : nfa.alphabet();
    nfa.stated_alphabet.insert_all(alphabet);
    return is_complemented_ ? complement(nfa, alphabet) : nfa;
}

Automaton AutomatonInput::load(bool is_grammar, Diagnostics& diagnostics) {
    if (path_.has_value() == expression_.has_value()) {
        throw UsageError("give either a FILE or --regex R");
    }
    if (is_grammar && !path_) {
        throw UsageError("--to pda takes a grammar's FILE");
    }

    if (!is_grammar) {
        refuse_plain_options(notation_.for_method(), "an automaton");
    }

    Automaton automaton;
    std::optional<Regex> regex;
    if (expression_) {
        regex = syntax_.read_argument(*expression_, diagnostics);
    } else if (is_grammar) {
        automaton = pda_of_grammar(load_grammar(*path_, diagnostics, notation_.for_method()));
    } else {
        const Source source = read_source(*path_, diagnostics);
        regex = is_jflap_automaton(*source) ? read_jflap_regex(source, diagnostics) : std::nullopt;
        if (!regex) {
            automaton = read_automaton(source, diagnostics);
        }
    }

    if (regex) {
        automaton = thompson_nfa(*regex);
        regex_ = has_operations() ? std::nullopt : regex;
    }

    if (Nfa* nfa = std::get_if<Nfa>(&automaton)) {
        return apply_operations(std::move(*nfa), diagnostics);
    }
    if (has_operations() || alphabet_) {
        throw UsageError("the operations on languages are for finite automata");
    }
    return automaton;
}

} // namespace sdtc::cli
