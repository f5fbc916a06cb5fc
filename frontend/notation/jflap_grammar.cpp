// In JFLAP each character is a symbol: a capital is a variable, and any other a terminal. The left
// side of the first production is the start symbol.
#include "sdtc/frontend/notation/jflap_grammar.hpp"

#include "sdtc/frontend/automata/jflap_file.hpp"
#include "sdtc/frontend/grammar/grammar_builder.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <map>

namespace sdtc {
namespace {

bool is_jflap_variable(char32_t character) {
    return utf8proc_category(static_cast<utf8proc_int32_t>(character)) == UTF8PROC_CATEGORY_LU;
}

class JflapGrammarReader {
public:
    JflapGrammarReader(const JflapFile& file, Diagnostics& diagnostics)
        : file_(file), diagnostics_(diagnostics), builder_({.source = file.source()}) {}

    Grammar read() && {
        // The heads come first, so that a variable which is new in a body has no rules.
        std::vector<std::pair<SymbolId, pugi::xml_node>> productions;
        for (const pugi::xml_node node : file_.structure().children("production")) {
            productions.emplace_back(read_head(node), node.child("right"));
        }
        if (productions.empty()) {
            throw InputError(Location(file_.source()), "this grammar has no productions");
        }

        for (const auto& [head, right] : productions) {
            builder_.add_rule({head, read_body(right), file_.at(right)});
        }
        return std::move(builder_).finish(productions.front().first);
    }

private:
    SymbolId read_head(pugi::xml_node production) {
        const pugi::xml_node left = production.child("left");
        const Location place = file_.at(left.empty() ? production : left);
        const std::string text = left.child_value();

        std::size_t end = 0;
        const char32_t character = text.empty() ? U' ' : next_character(text, end);
        if (!is_jflap_variable(character) || end < text.size()) {
            Diagnostic error{.location = place,
                             .message = fmt::format("this grammar is not context-free: the left "
                                                    "side {} is not one variable",
                                                    quote(text))};
            throw InputError(error.note("in JFLAP a variable is one capital letter"));
        }

        const auto [entry, is_new] = symbols_.try_emplace(character);
        if (is_new) {
            entry->second = builder_.add_nonterminal({.name = text, .location = place});
        }
        return entry->second;
    }

    std::vector<SymbolId> read_body(pugi::xml_node right) {
        warn_of_typed_lambda(file_, right, diagnostics_);

        const std::string_view text = right.child_value();
        const Location place = file_.at(right);

        std::vector<SymbolId> body;
        for (std::size_t offset = 0; offset < text.size();) {
            const char32_t character = next_character(text, offset);
            const auto [entry, is_new] = symbols_.try_emplace(character);
            if (is_new) {
                entry->second = is_jflap_variable(character) ? add_variable(character, place)
                                                             : add_terminal(character, place);
            }
            body.push_back(entry->second);
        }
        return body;
    }

    SymbolId add_variable(char32_t character, const Location& place) {
        const std::string name = to_utf8(character);
        diagnostics_.warning(place, fmt::format("{} has no rules", name));
        return builder_.add_nonterminal({.name = name, .location = place});
    }

    SymbolId add_terminal(char32_t character, const Location& place) {
        const std::string text = to_utf8(character);
        if (is_among(character, U"| ")) {
            diagnostics_
                .warning(place,
                         fmt::format("as in JFLAP, {} is a terminal like any other", quote(text)))
                .note("each body takes a production of its own, and has no blanks");
        }

        // In a table, the terminal must not look like $, ε or an empty cell.
        const std::string name = is_among(character, U"$ε ") ? quote(text) : with_escapes(text);
        return builder_.add_terminal(
            {.name = name, .alias = name == text ? "" : text, .location = place});
    }

    const JflapFile& file_;
    Diagnostics& diagnostics_;
    GrammarBuilder builder_;
    std::map<char32_t, SymbolId> symbols_;
};

} // namespace

bool is_jflap_file(const SourceFile& source) {
    const std::string_view text = source.text();
    const std::size_t first = text.find_first_not_of(" \t\n");
    if (first == std::string_view::npos) {
        return has_ending(source.name(), ".jff");
    }

    // A grammar in BNF may well begin with "<structure> ::=", but it has no closing tags.
    const auto has = [&](std::string_view tag) {
        return text.find(tag) != std::string_view::npos;
    };
    if (text.substr(first).starts_with("<?xml")) {
        return has("<structure") || has_ending(source.name(), ".jff");
    }
    return text[first] == '<' && has("<structure>") && has("</type>");
}

Grammar read_jflap_grammar(const Source& source, Diagnostics& diagnostics) {
    const JflapFile file(source);
    if (file.type() != "grammar") {
        file.refuse("a grammar");
    }
    return JflapGrammarReader(file, diagnostics).read();
}

void refuse_jflap_file(const Source& source, std::string_view wanted) {
    if (is_jflap_file(*source)) {
        JflapFile(source).refuse(wanted);
    }
}

} // namespace sdtc
