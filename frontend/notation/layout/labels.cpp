#include "sdtc/frontend/notation/layout/labels.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <algorithm>

namespace sdtc::layout {
namespace {

bool has_one_of(std::string_view text, std::initializer_list<std::string_view> parts) {
    const std::string small = lower_case(text);
    return std::ranges::any_of(
        parts, [&](std::string_view part) { return small.find(part) != std::string::npos; });
}

} // namespace

bool labels_start(std::string_view text) {
    return has_one_of(text, {"start", "axiom", "initial", "inicial", "开始", "起始"});
}

bool labels_list(std::string_view word) {
    return has_one_of(word, {"termin", "symbol", "varia", "variá", "token", "produc", "rule",
                             "gramm", "终结", "产生式"}) ||
           is_one_of(lower_case(word),
                     {"n", "t", "v", "e", "p", "r", "s", "g", "vn", "vt", "nt", "non", "σ"}) ||
           word == "Σ" || labels_start(word);
}

bool labels_symbols(std::string_view word) {
    return has_one_of(word, {"terminals", "terminais", "terminales", "terminaux", "variaveis",
                             "variáveis", "productions", "producoes", "producciones", "终结符"}) ||
           is_one_of(lower_case(word), {"variables", "vn", "vt", "tokens"});
}

} // namespace sdtc::layout
