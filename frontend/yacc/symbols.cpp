// The symbol table of a Yacc file. Each spelling gets an entry when it is first mentioned. A line
// such as `%token LE "<="` makes two entries one token: one then points at the other, as in
// union-find, and resolve() follows those links.
#include "sdtc/frontend/yacc/symbols.hpp"

#include "sdtc/frontend/source/diagnostic_text.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {

YaccSymbols::YaccSymbols(const YaccScanner& scanner, Diagnostics& diagnostics, StrictLog log)
    : scanner_(scanner), diagnostics_(diagnostics), log_(log) {
    entries_.add({{.name = "$end"}, Role::terminal});
    error_ = entries_.add({{.name = "error"}, Role::terminal});

    by_spelling_ = {{"YYEOF", end_of_input}, {"error", error_}, {"YYerror", error_}};
}

SymbolId YaccSymbols::resolve(SymbolId id) const {
    while (entries_[id].merged_into.exists()) {
        id = entries_[id].merged_into;
    }
    return id;
}

SymbolId YaccSymbols::undefined_token() {
    SymbolId& id = by_spelling_["YYUNDEF"];
    if (!id.exists()) {
        id = entries_.add({{.name = "YYUNDEF"}, Role::terminal});
    }
    return id;
}

SymbolId YaccSymbols::add_entry(std::string_view spelling, std::string alias) {
    Location location = scanner_.locate(spelling);
    const std::uint32_t place = location.offset;
    return entries_.add(
        {.symbol = {std::string(spelling), std::move(alias), std::move(location)}, .place = place});
}

SymbolId YaccSymbols::mention(const YaccToken& token) {
    if (token.is(YaccToken::Kind::string)) {
        log_.warn_of_extension(scanner_.locate(token.text), "strings as tokens");
    }

    SymbolId& id = by_spelling_[token.text];
    if (id.exists()) {
        return id;
    }

    if (token.is(YaccToken::Kind::character) || token.is(YaccToken::Kind::string)) {
        id = mention_literal(token);
    } else if (token.text == "YYUNDEF") {
        id = undefined_token();
    } else {
        id = add_entry(token.text, "");
        if (token.text.find('-') != std::string_view::npos) {
            log_.warn_of_extension(scanner_.locate(token.text), "names with a '-'");
        }
    }
    return id;
}

SymbolId YaccSymbols::mention_typed(const YaccToken& token) {
    const SymbolId id = mention(token);
    if (entry(id).role == Role::terminal) {
        log_.warn_of_extension(scanner_.locate(token.text), "%type for tokens");
    }
    return id;
}

SymbolId YaccSymbols::mention_literal(const YaccToken& token) {
    const std::string text = scanner_.unquote(token.text);

    // 'A' and '\101' are one token. Strings go by their spelling.
    if (token.is(YaccToken::Kind::character)) {
        if (character_count(text) != 1) {
            diagnostics_.error(
                scanner_.locate(token.text),
                "single quotes hold one character; a longer token takes double ones");
        }
        const auto [known, is_new] = by_character_.try_emplace(text, entries_.size());
        if (!is_new) {
            return known->second;
        }
    }

    const SymbolId id = add_entry(token.text, text);
    declare_terminal(id, token.text);
    return id;
}

void YaccSymbols::declare_terminal(SymbolId id, std::string_view where) {
    Entry& declared = entry(id);
    if (declared.role == Role::unknown) {
        declared.role = Role::terminal;
    } else if (declared.role == Role::nonterminal) {
        diagnostics_.error(scanner_.locate(where),
                           fmt::format("{} is a nonterminal, and only a token can stand here",
                                       quote(declared.symbol.name)));
    }
}

void YaccSymbols::declare_nonterminal(SymbolId id, std::string_view where) {
    Entry& declared = entry(id);
    if (declared.role == Role::unknown) {
        declared.role = Role::nonterminal;
    } else if (declared.role == Role::terminal) {
        diagnostics_.error(scanner_.locate(where),
                           fmt::format("{} is a token, so it cannot be a nonterminal with rules",
                                       quote(declared.symbol.name)));
    }
}

void YaccSymbols::declare_head(SymbolId id, std::string_view where) {
    declare_nonterminal(id, where);
    if (Entry& head = entry(id); !head.has_rules) {
        head.has_rules = true;
        head.symbol.location = scanner_.locate(where);
        head.place = head.symbol.location.offset;
    }
}

void YaccSymbols::note_declaration(SymbolId id, std::string_view where) {
    Entry& declared = entry(id);
    const Location location = scanner_.locate(where);

    if (std::exchange(declared.is_declared, true)) {
        log_.warn(YaccWarning::other, location,
                  fmt::format("{} is declared already", declared.symbol.name));
    } else if (declared.place != 0) {
        declared.place = location.offset;
    }
}

void YaccSymbols::set_precedence(SymbolId id, Precedence precedence, std::string_view where) {
    Symbol& symbol = entry(id).symbol;
    if (symbol.precedence.level != 0) {
        diagnostics_.error(scanner_.locate(where),
                           fmt::format("{} already has a precedence", symbol.name));
    }
    symbol.precedence = precedence;
    entry(id).in_precedence = where;
}

void YaccSymbols::merge(SymbolId id, SymbolId into) {
    if (resolve(id) == resolve(into)) {
        return;
    }

    Entry& lost = entry(id);
    Entry& kept = entry(into);
    if (kept.symbol.precedence.level == 0) {
        kept.symbol.precedence = lost.symbol.precedence;
        kept.in_precedence = lost.in_precedence;
    } else if (lost.symbol.precedence.level != 0) {
        log_.refuse(lost.symbol.location, fmt::format("{} is {}, which has a precedence of its own",
                                                      lost.symbol.name, kept.symbol.name));
    }
    if (!lost.symbol.alias.empty()) {
        kept.symbol.alias = lost.symbol.alias;
    }
    kept.alias = lost.alias.text.empty() ? kept.alias : lost.alias;
    kept.place = std::min(kept.place, lost.place);
    kept.is_declared = kept.is_declared || lost.is_declared;
    kept.is_used = kept.is_used || lost.is_used;
    lost.merged_into = resolve(into);
}

void YaccSymbols::doubt_alias(const YaccToken& string, std::string message) {
    if (log_.is_on()) {
        log_.warn(YaccWarning::other, scanner_.locate(string.text), std::move(message));
    } else {
        diagnostics_.warning(scanner_.locate(string.text), std::move(message));
    }
}

void YaccSymbols::set_alias(SymbolId id, const YaccToken& string) {
    const SymbolId alias = mention(string);
    if (resolve(alias) == resolve(id)) {
        return;
    }

    const std::string& name = entry(id).symbol.name;
    if (resolve(alias) != alias) {
        doubt_alias(string, fmt::format("this alias stands for {} already, and not for {}",
                                        entry(alias).symbol.name, name));
    } else if (!entry(id).symbol.alias.empty() && !name.starts_with('\'')) {
        doubt_alias(string, fmt::format("{} has an alias already, so this is another token", name));
    } else {
        merge(alias, id);
        entry(id).alias = string;
    }
}

void YaccSymbols::make_end_marker(SymbolId id) {
    entries_[end_of_input].symbol.name = entry(id).symbol.name;
    merge(id, end_of_input);
}

SymbolId YaccSymbols::add_marker(std::string_view action) {
    const SymbolId id = entries_.add({{.name = fmt::format("$@{}", ++marker_count_)}});
    declare_head(id, action);
    return id;
}

void YaccSymbols::report_undefined(const Entry& undefined) {
    std::vector<std::string> names;
    if (diagnostics_.error_count() < max_diagnostics_shown) {
        for (const Entry& each : entries_) {
            if (each.role != Role::unknown) {
                names.push_back(each.symbol.name);
            }
        }
    }

    const std::optional<std::string> nearest = nearest_name(undefined.symbol.name, names);
    diagnostics_.error(undefined.symbol.location,
                       fmt::format("{} has no rules, and no %token declares it{}",
                                   quote(undefined.symbol.name),
                                   nearest ? fmt::format("; did you mean '{}'?", *nearest) : ""));
}

void YaccSymbols::check_definitions() {
    for (const Entry& each : entries_) {
        if (each.role == Role::unknown && each.is_used) {
            report_undefined(each);
        } else if (each.role == Role::unknown) {
            log_.warn(YaccWarning::other, each.symbol.location,
                      quote(each.symbol.name) + " has no rules, and no %token declares it");
        }
    }
}

std::vector<SymbolId> YaccSymbols::in_order() const {
    std::vector<SymbolId> order;
    for (const SymbolId id : entries_.ids()) {
        if (id != end_of_input && resolve(id) == id) {
            order.push_back(id);
        }
    }
    std::ranges::stable_sort(order, {}, [this](SymbolId id) { return entries_[id].place; });
    return order;
}

IndexVector<SymbolId, SymbolId>
YaccSymbols::add_in_order(GrammarBuilder& builder, const std::vector<SymbolId>& order) const {
    IndexVector<SymbolId, SymbolId> built(entries_.size());
    built[end_of_input] = end_of_input;
    builder.symbol(end_of_input) = entries_[end_of_input].symbol;

    for (const SymbolId id : order) {
        const Entry& each = entries_[id];
        built[id] = each.role == Role::terminal ? builder.add_terminal(each.symbol)
                                                : builder.add_nonterminal(each.symbol);
    }

    for (const SymbolId id : entries_.ids()) {
        built[id] = built[resolve(id)];
    }
    builder.set_error_terminal(built[error_]);
    return built;
}

IndexVector<SymbolId, SymbolId> YaccSymbols::add_to(GrammarBuilder& builder) {
    check_definitions();

    std::vector<SymbolId> order = in_order();
    std::erase_if(order, [this](SymbolId id) {
        return entries_[id].role == Role::unknown || (id == error_ && !entries_[id].is_used);
    });
    return add_in_order(builder, order);
}

} // namespace sdtc
