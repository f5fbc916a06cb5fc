// JFLAP's expressions have only + for a choice, *, parentheses, and ! or λ for the empty word. Any
// other character is a letter. They are rewritten into the usual syntax, and parsed as that.
#include "sdtc/frontend/automata/jflap_regex.hpp"

#include "sdtc/frontend/automata/jflap_file.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/source/rewriting.hpp"
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

namespace sdtc {
namespace {

/// The usual syntax takes a missing operand for ε, which would make `a+` into `a|ε`.
void check_jflap_operands(const Location& expression) {
    const std::string_view text = expression.text();

    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool lacks_left = i == 0 || is_among(text[i - 1], "(+");
        const bool lacks_right = i + 1 == text.size() || text[i + 1] == ')';
        const Location sign(expression.source, expression.offset + i, 1);

        if (text[i] == '+' && (lacks_left || lacks_right)) {
            throw InputError(sign, "in JFLAP '+' is a choice, and needs an operand on each side; "
                                   "the empty word is '!'");
        }
        if (text[i] == '*' && lacks_left) {
            throw InputError(sign, "there is nothing here to repeat");
        }
    }
}

Regex parse_jflap_expression(const Location& expression, Diagnostics& diagnostics) {
    check_jflap_operands(expression);

    const std::string_view text = expression.source->text();
    const std::size_t end = expression.offset + expression.length;
    Rewriting rewriting(expression.source);
    std::u32string doubtful = U"|?[^ \n∅ø";

    for (std::size_t next = expression.offset; next < end;) {
        const std::size_t start = next;
        const char32_t character = next_character(text, next);

        if (is_among(character, U"!λε")) {
            rewriting.replace(start, next, "ε");
        } else if (!is_among(character, U"+*()")) {
            rewriting.replace(start, next, fmt::format("\\u{{{:X}}}", std::uint32_t{character}));
        }

        if (std::erase(doubtful, character) > 0) {
            diagnostics
                .warning({expression.source, start, next - start},
                         fmt::format("as in JFLAP, {} is a symbol like any other",
                                     quote(to_utf8(character))))
                .note("JFLAP has '+' for a choice, '*', parentheses, and '!' for the empty word");
        }
    }

    const Source usual = std::move(rewriting).finish();
    const std::size_t length = expression.length + usual->text().size() - text.size();
    return parse_regex({usual, expression.offset, length}, RegexSyntax::plus_is_union);
}

} // namespace

bool is_jflap_automaton(const SourceFile& source) {
    const std::size_t first = source.text().find_first_not_of(" \t\n");
    return first == std::string_view::npos ? has_ending(source.name(), ".jff")
                                           : source.text()[first] == '<';
}

std::optional<Regex> read_jflap_regex(const Source& source, Diagnostics& diagnostics) {
    const JflapFile file(source);
    if (file.type() != "re") {
        return std::nullopt;
    }

    const pugi::xml_node node = file.structure().child("expression");
    const std::string text = node.child_value();
    if (text.empty()) {
        throw InputError(Location(source), "the expression is empty; the empty word is '!'");
    }

    // Where the file has an entity such as &lt;, messages show the expression on its own.
    const Location place = file.at(node);
    return parse_jflap_expression(
        place.length > 0 ? place : Location(make_source("<expression>", text), 0, text.size()),
        diagnostics);
}

} // namespace sdtc
