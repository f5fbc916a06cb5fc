// Chooses the reader: a definition is known by its file's ending, and a Yacc grammar by its text.
#include "sdtc/cli/input/grammar_input.hpp"

#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/frontend/automata/automaton_file.hpp"
#include "sdtc/frontend/notation/foreign.hpp"
#include "sdtc/frontend/notation/jflap_grammar.hpp"
#include "sdtc/frontend/notation/reader.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/yacc/reader.hpp"
#include "sdtc/translator/reader/reader.hpp"

namespace sdtc::cli {
namespace {

bool holds_automaton(const Source& source) {
    try {
        Diagnostics unwanted;
        read_automaton(source, unwanted);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

Grammar read_grammar(const Source& source, Diagnostics& diagnostics, const PlainOptions& options) {
    if (is_jflap_file(*source)) {
        refuse_plain_options(options, "a JFLAP file");
        return read_jflap_grammar(source, diagnostics);
    }
    refuse_foreign_grammar(source);

    if (sdd::is_definition_file(source->name())) {
        refuse_plain_options(options, "a definition");
        return sdd::read_grammar_of_definition(source, diagnostics);
    }
    if (is_yacc_grammar(*source)) {
        refuse_plain_options(options, "a Yacc grammar");
        return read_yacc_grammar(source, diagnostics);
    }

    try {
        return only_grammar(read_plain_grammar(source, options, diagnostics), diagnostics);
    } catch (const InputError&) {
        if (!holds_automaton(source)) {
            throw;
        }
        throw InputError(Location(source),
                         "this is an automaton, and not a grammar; 'sdtc automaton' takes it, and "
                         "'sdtc report --as automaton' makes its page");
    }
}

Grammar load_grammar(const std::string& path, Diagnostics& diagnostics,
                     const PlainOptions& options) {
    return read_grammar(read_source(path, diagnostics), diagnostics, options);
}

sdd::Definition load_definition(const std::string& path, Diagnostics& diagnostics) {
    const Source source = read_source(path, diagnostics);
    refuse_jflap_file(source, "a definition");
    refuse_foreign_grammar(source);

    if (!sdd::is_definition_file(path) && is_yacc_grammar(*source)) {
        throw InputError(Location(source),
                         "this is a Yacc grammar, whose actions sdtc cannot run; "
                         "'sdtc parse' takes it, and 'sdtc yacc' writes its parser in C");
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
