// Chooses the reader: a definition is known by its file's ending, and a Yacc grammar by its text.
#include "sdtc/cli/input/grammar_input.hpp"

#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/frontend/notation/reader.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/yacc/reader.hpp"
#include "sdtc/translator/reader/reader.hpp"

namespace sdtc::cli {

Grammar read_grammar(const Source& source, Diagnostics& diagnostics, const PlainOptions& options) {
    if (sdd::is_definition_file(source->name())) {
        return sdd::read_grammar_of_definition(source, diagnostics);
    }
    if (is_yacc_grammar(*source)) {
        return read_yacc_grammar(source, diagnostics);
    }
    return only_grammar(read_plain_grammar(source, options, diagnostics), diagnostics);
}

Grammar load_grammar(const std::string& path, Diagnostics& diagnostics,
                     const PlainOptions& options) {
    return read_grammar(read_source(path, diagnostics), diagnostics, options);
}

sdd::Definition load_definition(const std::string& path, Diagnostics& diagnostics) {
    const Source source = read_source(path, diagnostics);
    if (!sdd::is_definition_file(path) && is_yacc_grammar(*source)) {
        throw InputError(Location(source), "this is a Yacc grammar, whose actions sdtc cannot run; "
                                           "'sdtc parse' takes it");
    }
    return sdd::read_definition(source, diagnostics);
}

void protect_grammar(const GrammarSettings& settings, const std::string& output) {
    protect_input(settings.source->name(), output);
    for (const std::string& path : settings.included_paths) {
        protect_input(path, output);
    }
}

} // namespace sdtc::cli
