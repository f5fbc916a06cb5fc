// Reads a Yacc file for the writer of parsers: the outline, the stages of stages.hpp, and last the
// numbering. Bison leaves the useless nonterminals and rules out of its tables, and numbers them
// after the others.
#include "sdtc/frontend/yacc/file.hpp"

#include "sdtc/frontend/grammar/sets.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/yacc/stages.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {
namespace {

class YaccNumberer {
public:
    explicit YaccNumberer(YaccDraft& draft)
        : draft_(draft), outline_(draft.outline), file_(draft.file),
          symbol_order_(outline_.symbols.in_order()), rule_order_(outline_.order_of_the_text()) {}

    void run() {
        build_grammar();
        if (move_useless_to_the_end()) {
            build_grammar();
        }

        file_.symbols.resize(file_.grammar.symbol_count());
        file_.symbols[end_of_input] = std::move(draft_.symbols[end_of_input]);
        file_.symbols[file_.grammar.added_start()].tag = "$accept";
        for (const SymbolId id : symbol_order_) {
            file_.symbols[final_ids_[id]] = std::move(draft_.symbols[id]);
        }

        file_.rules.add({.opening = file_.grammar.rule(RuleId(1)).location.text()});
        for (const std::size_t number : rule_order_) {
            for (YaccReference& reference : draft_.rules[number].action.references) {
                reference.symbol =
                    reference.symbol.exists() ? final_id(reference.symbol) : SymbolId();
            }
            file_.rules.add(std::move(draft_.rules[number]));
        }
    }

private:
    SymbolId final_id(SymbolId id) const { return final_ids_[outline_.symbols.resolve(id)]; }

    bool is_terminal(SymbolId id) const {
        return outline_.symbols[id].role == YaccSymbols::Role::terminal;
    }

    void build_grammar() {
        GrammarBuilder builder(outline_.grammar_settings);
        const auto ids = outline_.symbols.add_in_order(builder, symbol_order_);
        file_.grammar = outline_.build(std::move(builder), ids, rule_order_);

        // The builder keeps the order within each kind, and puts $accept between the two.
        final_ids_ = IndexVector<SymbolId, SymbolId>(outline_.symbols.size(), end_of_input);
        std::size_t last_terminal = 0;
        std::size_t last_nonterminal = file_.grammar.terminal_count();
        for (const SymbolId id : symbol_order_) {
            final_ids_[id] = SymbolId(is_terminal(id) ? ++last_terminal : ++last_nonterminal);
        }
    }

    /// Tells whether there was anything to move.
    bool move_useless_to_the_end() {
        const Grammar& grammar = file_.grammar;
        if (!productive_symbols(grammar).contains(grammar.start())) {
            throw InputError(outline_.locate(outline_.start_name.text),
                             fmt::format("the start symbol {} derives no sentence",
                                         quote(outline_.start_name.text)));
        }

        const RuleSet rules = useful_rules(grammar);
        const SymbolSet needed = reachable_symbols(grammar, rules);
        const auto useless_rules = std::ranges::stable_partition(
            rule_order_, [&](std::size_t number) { return rules.contains(RuleId(number + 1)); });
        const auto useless_symbols = std::ranges::stable_partition(symbol_order_, [&](SymbolId id) {
            return is_terminal(id) || needed.contains(final_id(id));
        });

        for (const SymbolId id : useless_symbols) {
            const YaccSymbols::Entry& entry = outline_.symbols[id];
            if (entry.role != YaccSymbols::Role::unknown) {
                outline_.log.warn(YaccWarning::other, entry.symbol.location,
                                  fmt::format("{} is useless: {}", quote(draft_.symbols[id].tag),
                                              entry.has_rules ? "no sentence is derived through it"
                                                              : "it has no rules"));
            }
        }
        for (const std::size_t number : useless_rules) {
            const YaccWrittenRule& rule = outline_.rules[number];
            if (needed.contains(final_id(rule.head.symbol))) {
                outline_.log.warn(YaccWarning::other, outline_.locate(rule.opening),
                                  "this rule is useless: one of its symbols derives nothing");
            }
        }

        file_.useful_symbol_count = grammar.symbol_count() - useless_symbols.size();
        file_.useful_rule_count = grammar.rule_count() - useless_rules.size();
        return !useless_symbols.empty() || !useless_rules.empty();
    }

    YaccDraft& draft_;
    YaccOutline& outline_;
    YaccFile& file_;

    std::vector<SymbolId> symbol_order_;
    std::vector<std::size_t> rule_order_;
    IndexVector<SymbolId, SymbolId> final_ids_;
};

} // namespace

int YaccFile::scanned_code(SymbolId token) const {
    return settings.holds("api.token.raw") ? static_cast<int>(token.value) : symbols[token].code;
}

Location YaccFile::locate(std::string_view part) const {
    const Source& source = grammar.settings().source;
    return {source, static_cast<std::size_t>(part.data() - source->text().data()), part.size()};
}

YaccFile read_yacc_file(const Source& source, YaccSettings settings, Diagnostics& diagnostics,
                        YaccWarningOptions& warnings) {
    YaccOutline outline(source, std::move(settings), diagnostics, StrictLog(diagnostics, warnings));
    outline.symbols.undefined_token();
    outline.symbols.check_definitions();
    outline.settings.has_locations |= outline.settings.holds("locations");

    YaccFile file;
    YaccDraft draft{outline, file, IndexVector<SymbolId, YaccSymbol>(outline.symbols.size())};
    describe_yacc_symbols(draft);
    resolve_yacc_references(draft);
    attach_symbol_actions(draft);
    for (const std::string_view code : outline.initial_actions) {
        file.initial_actions.push_back(resolve_own_references(draft, code));
    }

    check_yacc_rules(draft);
    outline.settings.check(!outline.code.union_members.empty(), outline.log);
    diagnostics.throw_if_errors();

    YaccNumberer(draft).run();
    file.code = std::move(outline.code);
    file.line_directives = outline.scanner.line_directives();
    file.settings = std::move(outline.settings);
    return file;
}

} // namespace sdtc
