// The grammar of a Yacc file, for the commands that analyse it. file.cpp has the stricter reading
// that a parser is written from.
#include "sdtc/frontend/yacc/reader.hpp"

#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/yacc/outline.hpp"

namespace sdtc {

bool is_yacc_grammar(const SourceFile& source) {
    const std::string_view text = source.text();
    const std::string_view name = source.name();
    const bool has_yacc_name =
        has_ending(name, ".y") || has_ending(name, ".yy") || has_ending(name, ".ypp");

    for (std::size_t at = text.find("%%"); at != std::string_view::npos;
         at = text.find("%%", at + 2)) {
        const std::size_t before = text.substr(0, at).find_last_not_of(" \t\f");
        if (has_yacc_name || before == std::string_view::npos || text[before] == '\n') {
            return true;
        }
    }
    return false;
}

Grammar read_yacc_grammar(const Source& source, Diagnostics& diagnostics) {
    YaccOutline outline(source, {}, diagnostics, StrictLog());

    GrammarBuilder builder(outline.grammar_settings);
    const IndexVector<SymbolId, SymbolId> ids = outline.symbols.add_to(builder);
    diagnostics.throw_if_errors();
    return outline.build(std::move(builder), ids, outline.order_of_the_text());
}

} // namespace sdtc
