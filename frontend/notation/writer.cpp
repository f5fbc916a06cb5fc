// The reverse of the reader. Most of the work is to decide which terminals need quotes: any that
// would read back as a nonterminal, as ε, as an arrow or as several symbols.
#include "sdtc/frontend/notation/writer.hpp"

#include "sdtc/frontend/grammar/sets.hpp"
#include "sdtc/frontend/notation/epsilon.hpp"
#include "sdtc/frontend/notation/words.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <cctype>
#include <map>
#include <set>

namespace sdtc {
namespace {

/// Longer alternatives get a line each.
constexpr std::size_t line_width = 100;

bool is_name_character(char character) {
    return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_';
}

std::string respell(const std::string& yacc_name) {
    std::string name = yacc_name.starts_with("$@") ? "action_" + yacc_name.substr(2) : yacc_name;
    std::replace(name.begin(), name.end(), '.', '_');
    std::replace(name.begin(), name.end(), '-', '_');
    return name;
}

/// Whether the name reads back as one, without quotes.
bool is_plain_name(const std::string& name) {
    PlainCursor cursor(Location(make_source("name", name), 0, name.size()));
    if (!cursor.take_angled_name()) {
        do {
            if (cursor.take_word().empty()) {
                return false;
            }
        } while (cursor.take_if(U"-"));
    }
    return cursor.at_end();
}

std::string body_text(const PlainSpelling& spelling, const Rule& rule) {
    std::vector<std::string> words;
    words.reserve(rule.body.size());
    for (const SymbolId part : rule.body) {
        words.push_back(spelling.of(part));
    }
    if (words.empty()) {
        words.emplace_back("ε");
    }

    std::ranges::copy(spelling.annotations(rule), std::back_inserter(words));
    return join(words, " ");
}

void write_rules(const Grammar& grammar, const PlainSpelling& spelling, SymbolId head,
                 std::vector<std::string>& lines) {
    std::vector<std::string> bodies;
    for (const RuleId rule : grammar.rules_of(head)) {
        bodies.push_back(body_text(spelling, grammar.rule(rule)));
    }

    const std::string one_line = spelling.of(head) + " -> " + join(bodies, " | ");
    if (!bodies.empty() && display_width(one_line) <= line_width) {
        lines.push_back(one_line);
        return;
    }

    const std::string bar = std::string(display_width(spelling.of(head)) + 2, ' ') + "| ";
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        lines.push_back((i == 0 ? spelling.of(head) + " -> " : bar) + bodies[i]);
    }
}

} // namespace

std::string in_quotes(std::string_view text) {
    return '"' + with_escapes(text, R"(\")") + '"';
}

PlainSpelling::PlainSpelling(const Grammar& grammar, WritePrecedence precedence)
    : grammar_(grammar), writes_precedence_(precedence == WritePrecedence::yes),
      spelling_(grammar.symbol_count()) {
    spell_nonterminals();
    spell_terminals();

    write_scanner_directives();
    if (writes_precedence_) {
        write_precedence();
    }
    if (grammar_.start() != *grammar_.nonterminals().begin()) {
        lines_.push_back("%start " + spelling_[grammar_.start()]);
    }
}

void PlainSpelling::spell_nonterminals() {
    for (const SymbolId symbol : grammar_.nonterminals()) {
        heads_.insert(grammar_.name(symbol));
    }

    for (const SymbolId symbol : grammar_.nonterminals()) {
        std::string name = grammar_.name(symbol);
        if (grammar_.dialect() == Dialect::yacc && respell(name) != name) {
            for (name = respell(name); !heads_.insert(name).second;) {
                name += '\'';
            }
        }

        if (grammar_.rules_of(symbol).empty() && !name.starts_with('<')) {
            name = fmt::format("<{}>", name);
        }

        may_look_compact_ = may_look_compact_ && is_one_capital(name);
        spelling_[symbol] = is_plain_name(name) ? name : in_quotes(name);
    }
}

void PlainSpelling::spell_terminals() {
    const bool is_yacc = grammar_.dialect() == Dialect::yacc;

    std::set<std::string> texts;
    for (const SymbolId terminal : grammar_.terminals()) {
        texts.insert(grammar_.name(terminal));
    }

    for (const SymbolId terminal : grammar_.terminals()) {
        const Symbol& symbol = grammar_.symbol(terminal);
        const bool is_literal = symbol.name.starts_with('\'') || symbol.name.starts_with('"');
        const bool goes_by_alias = !symbol.alias.empty() &&
                                   (!is_yacc || (is_literal && texts.insert(symbol.alias).second));

        const std::string& text = goes_by_alias ? symbol.alias : symbol.name;
        const bool is_bare = terminal == grammar_.error_terminal() || can_stand_bare(text);
        spelling_[terminal] = is_bare ? text : in_quotes(text);
    }
}

bool PlainSpelling::can_stand_bare(const std::string& text) const {
    if (std::ranges::all_of(text, is_name_character)) {
        return !heads_.contains(text) && !spells_epsilon(text) && text != "error" &&
               !(may_look_compact_ && std::ranges::any_of(text, is_capital));
    }

    return is_bare_sign(text);
}

bool is_bare_sign(const std::string& text) {
    // Braces are quoted, as they must be in a definition.
    const bool is_bracket = text.size() == 1 && text.find_first_of("()[],;") == 0;
    const bool is_operator = !text.empty() &&
                             text.find_first_not_of("+-*=<>!&^~?:") == std::string::npos &&
                             !text.ends_with("->") && text != "::=";
    return is_bracket || is_operator || text == "/";
}

void PlainSpelling::write_scanner_directives() {
    std::map<std::uint32_t, std::string> tokens;
    for (const SymbolId terminal : grammar_.terminals()) {
        if (const Symbol& symbol = grammar_.symbol(terminal); symbol.pattern) {
            tokens[symbol.pattern_rank] =
                fmt::format("%token {} /{}/", spelling_[terminal], symbol.pattern->text());
        }
    }
    for (const auto& [rank, line] : tokens) {
        lines_.push_back(line);
    }

    for (const SymbolId terminal : grammar_.terminals()) {
        const Symbol& symbol = grammar_.symbol(terminal);
        if (symbol.is_reserved_word && !symbol.pattern && symbol.precedence.level == 0) {
            lines_.push_back("%token " + spelling_[terminal]);
        }
    }

    for (const Location& pattern : grammar_.settings().skip_patterns) {
        lines_.push_back(fmt::format("%skip /{}/", pattern.text()));
    }
    for (const ErrorPattern& error : grammar_.settings().error_patterns) {
        lines_.push_back(
            fmt::format("%error /{}/ {}", error.pattern.text(), in_quotes(error.message)));
    }
}

void PlainSpelling::write_precedence() {
    constexpr std::string_view directives[] = {"%precedence", "%left", "%right", "%nonassoc"};

    std::map<std::uint32_t, std::string> levels;
    for (const SymbolId terminal : grammar_.terminals()) {
        const auto [level, associativity] = grammar_.symbol(terminal).precedence;
        if (level != 0) {
            const std::string_view name = directives[static_cast<std::size_t>(associativity)];
            levels.try_emplace(level, name).first->second += " " + spelling_[terminal];
        }
    }
    for (const auto& [level, line] : levels) {
        lines_.push_back(line);
    }
    if (!grammar_.settings().has_default_precedence) {
        lines_.emplace_back("%no-default-prec");
    }
}

std::vector<std::string> PlainSpelling::annotations(const Rule& rule) const {
    SymbolId by_default;
    for (const SymbolId part : rule.body) {
        if (grammar_.is_terminal(part) && grammar_.settings().has_default_precedence) {
            by_default = part;
        }
    }

    std::vector<std::string> words;
    if (writes_precedence_ && rule.precedence_of != by_default) {
        words.push_back("%prec " + spelling_[rule.precedence_of]);
    }
    if (!rule.only_before.empty()) {
        words.emplace_back("%before");
        for (const SymbolId terminal : rule.only_before) {
            words.push_back(terminal == end_of_input ? "$" : spelling_[terminal]);
        }
    }
    return words;
}

std::vector<std::string> write_plain_grammar(const Grammar& grammar, WritePrecedence precedence) {
    const PlainSpelling spelling(grammar, precedence);

    std::vector<std::string> lines = spelling.directives();

    // The conflicts of a Yacc grammar are counted in another way.
    const GrammarSettings& settings = grammar.settings();
    if (settings.dialect == Dialect::textbook && settings.expected_shift_reduce) {
        lines.push_back(fmt::format("%expect {}", *settings.expected_shift_reduce));
    }
    if (settings.dialect == Dialect::textbook && settings.expected_reduce_reduce) {
        lines.push_back(fmt::format("%expect-rr {}", *settings.expected_reduce_reduce));
    }

    if (!lines.empty()) {
        lines.emplace_back();
    }
    for (const SymbolId head : grammar.nonterminals()) {
        write_rules(grammar, spelling, head, lines);
    }
    return lines;
}

} // namespace sdtc
