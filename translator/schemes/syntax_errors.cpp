#include "sdtc/translator/schemes/syntax_errors.hpp"

#include "sdtc/frontend/parse/scanner.hpp"
#include "sdtc/frontend/parse/syntax_check.hpp"
#include "sdtc/translator/schemes/foreign_habits.hpp"
#include "sdtc/translator/schemes/generated.hpp"
#include "sdtc/translator/sdd/library.hpp"
#include "sdtc/translator/sdd/reader.hpp"

#include <set>

namespace sdtc::imp {
namespace {

/// Where a repair may have changed what the program means.
class Damage {
public:
    Damage(const Grammar& grammar, const Source& source, std::span<const kit::Token> tokens,
           const RepairedInput& repaired)
        : source_(source) {
        for (const auto& [token, is_insertion] : repaired.changes) {
            lines_.insert(source->line_of(token.offset));

            // Braces and keywords decide what belongs to which block, loop or function.
            const std::string_view name = token.terminal < grammar.terminal_count()
                                              ? grammar.name(SymbolId(token.terminal))
                                              : std::string_view();
            const bool is_guess = !is_insertion || token.length == 0;
            if (is_guess && structural_terminals().contains(name)) {
                first_unsure_offset_ = std::min(first_unsure_offset_, token.offset);
            }
        }

        for (const kit::Token& token : tokens) {
            if (lines_.contains(source->line_of(token.offset))) {
                words_.insert(source->text().substr(token.offset, token.length));
            }
        }
    }

    /// Whether every function has been seen as it was meant.
    bool leaves_structure() const { return first_unsure_offset_ == UINT32_MAX; }

    bool may_explain(const Location& error) const {
        return error.offset >= first_unsure_offset_ ||
               lines_.contains(source_->line_of(error.offset)) || words_.contains(error.text());
    }

private:
    static const std::set<std::string_view>& structural_terminals() {
        static const std::set<std::string_view> names = {"{",     "}",   "int", "void",
                                                         "while", "for", "do"};
        return names;
    }

    const Source& source_;
    std::set<std::uint32_t> lines_;
    std::set<std::string_view> words_;
    std::uint32_t first_unsure_offset_ = UINT32_MAX;
};

std::vector<Diagnostic> semantic_errors(const Source& source, const RepairedInput& repaired,
                                        bool checks_calls) {
    Diagnostics diagnostics;
    Host host(source, diagnostics);
    kit::TokenList tokens(repaired.tokens);

    try {
        translate_by_backpatching(source->text(), tokens, host);
    } catch (const kit::SyntaxError&) {
        checks_calls = false;
    }

    if (checks_calls) {
        host.finish_program();
    }
    return diagnostics.take();
}

} // namespace

std::vector<Diagnostic> explain_syntax_errors(const Source& source) {
    Diagnostics diagnostics;
    static const Grammar grammar =
        sdd::read_grammar_of_definition(sdd::find_library_file("imp_backpatch.sdt"), diagnostics);
    static const Lexicon lexicon = build_lexicon(grammar);
    static const PackedTable table = pack_table(grammar, build_lalr_table(grammar));

    const std::vector<kit::Token> tokens = scan(grammar, lexicon, source, diagnostics);
    const RepairedInput mended = mend_foreign_habits(grammar, source, tokens, diagnostics);

    Diagnostics others;
    RepairedInput repaired = check_syntax(grammar, table, source, mended.tokens, others);
    for (Diagnostic& error : others.take()) {
        if (const std::string_view rule = rule_broken_at(source, tokens, error.location.offset);
            !rule.empty()) {
            error.notes.insert(error.notes.begin(), {std::string(rule)});
        }
        diagnostics.add(std::move(error));
    }
    repaired.changes.insert(repaired.changes.end(), mended.changes.begin(), mended.changes.end());

    const Damage damage(grammar, source, tokens, repaired);
    for (Diagnostic& error :
         semantic_errors(source, repaired, repaired.is_sentence && damage.leaves_structure())) {
        if (error.severity == Severity::error && !damage.may_explain(error.location)) {
            diagnostics.add(std::move(error));
        }
    }
    return diagnostics.take();
}

} // namespace sdtc::imp
