#include "sdtc/frontend/grammar/draft.hpp"

#include "sdtc/frontend/grammar/grammar_builder.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace sdtc {
namespace {

/// A', A'' and A''', and then A_4, A_5, … A name in angle brackets has the mark inside them.
std::string derived_name(std::string name, std::size_t number) {
    constexpr std::size_t most_primes = 3;

    std::size_t end = name.ends_with('>') ? name.size() - 1 : name.size();
    if (number <= most_primes) {
        return name.insert(end, number, '\'');
    }
    end = name.find_last_not_of('\'', end - 1) + 1;
    return name.insert(end, fmt::format("_{}", number));
}

} // namespace

Draft::Draft(const Grammar& grammar) : grammar_(grammar) {
    for (const SymbolId symbol : grammar.symbols()) {
        entries_.add({grammar.name(symbol), symbol});
        if (symbol != grammar.added_start()) {
            names_.insert(grammar.name(symbol));
        }
    }
    for (const RuleId rule : grammar.user_rules()) {
        bodies(grammar.rule(rule).head).push_back(grammar.rule(rule).body);
    }
}

SymbolId Draft::add_nonterminal(SymbolId origin) {
    const SymbolId family = entries_[origin].family;

    std::string name;
    do {
        name = derived_name(entries_[family].name, ++entries_[family].offspring);
    } while (!names_.insert(name).second);

    return entries_.add({name, family});
}

Body Draft::concatenate(std::span<const SymbolId> left, std::span<const SymbolId> right) {
    written_ += left.size() + right.size() + 1;
    if (written_ > max_rewritten_symbols) {
        throw InputError(Location(grammar_.settings().source),
                         fmt::format("the new rules would have more than {} symbols, which is the "
                                     "limit",
                                     max_rewritten_symbols));
    }

    Body body(left.begin(), left.end());
    body.insert(body.end(), right.begin(), right.end());
    return body;
}

Grammar Draft::finish() const {
    std::set<std::pair<SymbolId, SymbolId>> by_family;
    for (const SymbolId id : entries_.ids()) {
        for (const Body& body : entries_[id].bodies) {
            by_family.emplace(entries_[id].family, id);
            for (const SymbolId part : body) {
                if (!grammar_.is_terminal(part)) {
                    by_family.emplace(entries_[part].family, part);
                }
            }
        }
    }

    // Terminals come first in the builder too, so their ids stay as they are.
    GrammarBuilder builder(grammar_.settings());
    IndexVector<SymbolId, SymbolId> built;
    for (const SymbolId id : entries_.ids()) {
        built.add(id);
        if (grammar_.is_terminal(id) && id != end_of_input) {
            builder.add_terminal(grammar_.symbol(id));
        }
    }
    builder.symbol(end_of_input) = grammar_.symbol(end_of_input);
    builder.set_error_terminal(grammar_.error_terminal());

    for (const auto& [family, id] : by_family) {
        built[id] = builder.add_nonterminal(
            {.name = entries_[id].name, .location = grammar_.symbol(family).location});
    }

    for (const auto& [family, id] : by_family) {
        std::map<Body, RuleId> own_rules;
        for (const RuleId rule : id == family ? grammar_.rules_of(id) : std::vector<RuleId>()) {
            own_rules.emplace(grammar_.rule(rule).body, rule);
        }

        for (const Body& body : entries_[id].bodies) {
            const auto own = own_rules.find(body);
            Rule rule = own != own_rules.end() ? grammar_.rule(own->second)
                                               : Rule{id, body, grammar_.symbol(family).location};
            rule.head = built[id];
            for (SymbolId& part : rule.body) {
                part = built[part];
            }
            builder.add_rule(std::move(rule));
        }
    }
    return std::move(builder).finish(built[grammar_.start()]);
}

} // namespace sdtc
