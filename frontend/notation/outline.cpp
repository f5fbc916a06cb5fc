// Sorts lines into three kinds: a directive, a rule (it has an arrow), or more of the rule above.
// Bodies are cut at the bars, and %include reads another file on the spot.
#include "sdtc/frontend/notation/outline.hpp"

#include "sdtc/frontend/notation/ebnf/ranges.hpp"
#include "sdtc/frontend/notation/ebnf/signs.hpp"
#include "sdtc/frontend/notation/epsilon.hpp"
#include "sdtc/frontend/notation/heads.hpp"
#include "sdtc/frontend/notation/layout/layout.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/system/system.hpp"
#include "sdtc/system/utf8_path.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

namespace sdtc {
namespace {

using Kind = PlainToken::Kind;
using Tokens = std::vector<PlainToken>;

bool is_directive(const TokenLine& line) {
    const PlainToken& first = line.tokens.front();
    return first.is(Kind::directive) && first.text != "empty" && first.text != "prec" &&
           first.text != "before";
}

bool has_head(const TokenLine& line) {
    const auto is_the_arrow = [](const PlainToken& token) {
        return token.is(Kind::arrow);
    };
    return std::any_of(line.tokens.begin() + 1, line.tokens.end(), is_the_arrow);
}

bool is_lone_dot(const PlainToken& token) {
    return token.is(Kind::sign) && token.text == "." && !token.is_glued;
}

/// Whether every rule ends with " .", as in the notation of the web tool Grammophone.
bool is_grammophone(const std::vector<TokenLine>& lines) {
    const PlainToken* last = nullptr;
    for (const TokenLine& line : lines) {
        if (is_directive(line)) {
            continue;
        }
        if (has_head(line) && last != nullptr && !is_lone_dot(*last)) {
            return false;
        }
        last = &line.tokens.back();
    }
    return last != nullptr && is_lone_dot(*last);
}

/// Puts each of Grammophone's rules on a line of its own, without its dot.
std::vector<TokenLine> one_rule_a_line(const std::vector<TokenLine>& lines) {
    std::vector<TokenLine> result;
    Tokens all;
    for (const TokenLine& line : lines) {
        if (is_directive(line)) {
            result.push_back(line);
        } else {
            all.insert(all.end(), line.tokens.begin(), line.tokens.end());
        }
    }

    TokenLine rule;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const bool arrow_follows =
            i + 2 < all.size() && all[i + 2].is(Kind::sign) && is_arrow(all[i + 2].text);
        if (is_lone_dot(all[i]) && arrow_follows) {
            all[i + 2].kind = Kind::arrow;
        }

        const bool ends_line =
            i + 1 == all.size() || all[i].location.source->line_of(all[i].location.offset) !=
                                       all[i].location.source->line_of(all[i + 1].location.offset);
        if (!is_lone_dot(all[i]) || !(arrow_follows || ends_line)) {
            rule.tokens.push_back(all[i]);
        } else if (!rule.tokens.empty()) {
            result.push_back(std::exchange(rule, {}));
        }
    }
    return result;
}

/// How many tokens a rule's number takes, as slides write it: "1.", "1)", "(1)", "[1]" or a bullet.
std::size_t length_of_number(const Tokens& head) {
    const std::size_t start = head.front().is(Kind::sign) ? 1 : 0;
    if (head.size() < start + 2 ||
        head[start].text.find_first_not_of("0123456789") != std::string::npos) {
        return start;
    }
    return head[start + 1].is(Kind::sign) ? start + 2 : start + 1;
}

/// The name in front of an arrow, which may have hyphens.
PlainToken join_head(Tokens tokens) {
    const std::size_t number = length_of_number(tokens);
    if (number < tokens.size()) {
        tokens.erase(tokens.begin(), tokens.begin() + static_cast<std::ptrdiff_t>(number));
    }

    PlainToken head = tokens.front();
    const bool is_enclosed = head.is(Kind::angled) || (head.is(Kind::quoted) && !head.text.empty());
    bool is_one_name = head.is(Kind::word) || (is_enclosed && tokens.size() == 1);
    for (std::size_t i = 1; i < tokens.size(); ++i) {
        const PlainToken& token = tokens[i];
        is_one_name = is_one_name && token.is_glued && (token.is(Kind::word) || token.text == "-");
        head.text += token.text;
        head.location.length = token.location.offset + token.location.length - head.location.offset;
    }

    if (!is_one_name) {
        throw InputError(head.location,
                         fmt::format("the left side of a rule must be one nonterminal, not {}",
                                     quote(head.location.text())));
    }
    return head;
}

/// A quoted name is a nonterminal if it is quoted before an arrow too, as Grammophone allows.
void unquote_nonterminals(Outline& outline) {
    std::set<std::string> names;
    for (const WrittenProduction& production : outline.productions) {
        if (production.head.is(Kind::quoted)) {
            names.insert(production.head.text);
        }
    }

    const auto unquote = [&names](PlainToken& token) {
        if (token.is(Kind::quoted) && names.contains(token.text)) {
            token.kind = Kind::word;
        }
    };
    for (WrittenProduction& production : outline.productions) {
        unquote(production.head);
        std::ranges::for_each(production.body, unquote);
    }
}

class OutlineReader {
public:
    OutlineReader(const PlainOptions& options, Diagnostics& diagnostics)
        : options_(options), diagnostics_(diagnostics) {}

    Outline read(const Source& source) {
        read_file(source);
        if (options_.braces == Braces::hold_actions) {
            split_subscripted_heads(outline_);
        }

        unquote_nonterminals(outline_);
        unify_empty_bodies(outline_, named_epsilons(source), options_.braces, diagnostics_);
        if (options_.braces == Braces::are_terminals) {
            ebnf::read_ranges(outline_, diagnostics_);
            ebnf::mark_signs(outline_, options_.is_ebnf || has_directive(outline_, "ebnf"),
                             diagnostics_);
        }
        return std::move(outline_);
    }

private:
    Tokens named_epsilons(const Source& source) const {
        Tokens names;
        if (options_.epsilon) {
            names.push_back({Kind::word, *options_.epsilon, Location(source)});
        }

        for (const WrittenDirective& directive : outline_.directives) {
            if (directive.name != "epsilon") {
                continue;
            }
            if (directive.arguments.empty()) {
                throw InputError(directive.location, "this directive is written %epsilon SYMBOL");
            }
            for (const PlainToken& token : directive.arguments) {
                if (token.is_glued && &token != &directive.arguments.front()) {
                    names.back().text += token.text;
                } else {
                    names.push_back(token);
                }
            }
        }
        return names;
    }

    void read_file(const Source& source) {
        open_files_.push_back(os::canonical_path(source->name()));
        seen_files_.insert(open_files_.back());

        const bool is_definition = options_.braces == Braces::hold_actions;
        std::vector<TokenLine> lines = scan_plain_grammar(
            is_definition ? layout::to_plain_notation(source, diagnostics_)
                          : layout::to_plain_grammar(
                                options_.has_no_arrows ? layout::insert_arrows(source) : source,
                                diagnostics_),
            options_.braces);
        if (is_definition && is_grammophone(lines)) {
            lines = one_rule_a_line(lines);
        }

        const PlainToken* last_of_rule = nullptr;
        for (const TokenLine& line : lines) {
            if (is_directive(line)) {
                read_directive(line.tokens);
                last_of_rule = nullptr;
                continue;
            }

            if (has_head(line)) {
                read_rule(line.tokens);
            } else {
                check_continuation(line, last_of_rule);
                read_bodies(line.tokens.begin(), line.tokens.end());
            }
            last_of_rule = &line.tokens.back();
        }
        open_files_.pop_back();
    }

    void read_directive(const Tokens& tokens) {
        WrittenDirective directive{tokens.front().text, tokens.front().location,
                                   Tokens(tokens.begin() + 1, tokens.end())};
        if (directive.name != "include") {
            outline_.directives.push_back(std::move(directive));
            return;
        }

        if (directive.arguments.size() != 1 || !directive.arguments.front().is(Kind::quoted)) {
            throw InputError(directive.location, "%include takes one file name, in quotes");
        }
        include(directive.arguments.front());
    }

    void include(const PlainToken& name) {
        const Source source = open_included(name);
        const std::string identity = os::canonical_path(source->name());

        if (std::ranges::find(open_files_, identity) != open_files_.end()) {
            throw InputError(name.location, fmt::format("this %include makes a cycle: {} is "
                                                        "already being read",
                                                        quote(name.text)));
        }
        if (open_files_.size() > max_include_depth) {
            throw InputError(name.location, fmt::format("files are included more than {} deep",
                                                        max_include_depth));
        }
        if (!seen_files_.contains(identity)) {
            read_file(source);
        }
    }

    Source open_included(const PlainToken& name) {
        const std::string path =
            os::path_beside(name.location.source->name(), name.text == "-" ? "./-" : name.text);

        if (options_.find_library_file && !os::exists(path)) {
            if (Source source = options_.find_library_file(name.text)) {
                return source;
            }
        }

        try {
            outline_.included_paths.push_back(path);
            return read_source(path, diagnostics_);
        } catch (const FileError& failure) {
            throw InputError(name.location, failure.what());
        }
    }

    void read_rule(const Tokens& tokens) {
        const auto arrow = std::ranges::find(tokens, Kind::arrow, &PlainToken::kind);
        const PlainToken head = join_head(Tokens(tokens.begin(), arrow));

        start_production(head, head.location);
        read_bodies(arrow + 1, tokens.end());
    }

    void check_continuation(const TokenLine& line, const PlainToken* last_of_rule) {
        const PlainToken& first = line.tokens.front();

        if (last_of_rule != nullptr) {
            if (!first.is_symbol() || !last_of_rule->is_symbol()) {
                return;
            }
            if (line.is_indented) {
                diagnostics_.warning(first.location, "this line is read as more of the body above; "
                                                     "a new body starts with '|'");
                return;
            }
        }

        const bool has_other_arrow = line.tokens.size() > 1 && line.tokens[1].is(Kind::sign);
        if (first.is_symbol() && has_other_arrow) {
            throw InputError(line.tokens[1].location, "expected an arrow here: '->', '→' or '::='");
        }
        throw InputError(first.location, "expected a rule here, with an arrow: 'A -> a B | ε'");
    }

    void start_production(PlainToken head, const Location& location) {
        outline_.productions.push_back({.head = std::move(head), .location = location});
        symbols_go_to_ = &WrittenProduction::body;
    }

    void read_bodies(Tokens::const_iterator first, Tokens::const_iterator last) {
        for (auto token = first; token != last; ++token) {
            WrittenProduction& production = outline_.productions.back();

            if (token->is(Kind::bar) || token->is(Kind::arrow)) {
                start_production(production.head, token->location);
            } else if (token->is(Kind::action) || token->is(Kind::characters)) {
                production.body.push_back(*token);
            } else if (token->is_symbol()) {
                warn_of_second_arrow(*token);
                (production.*symbols_go_to_).push_back(*token);
            } else if (token->text != "empty") {
                if (token + 1 == last || !(token + 1)->is_symbol()) {
                    throw InputError(token->location,
                                     fmt::format("%{} needs a terminal after it", token->text));
                }
                symbols_go_to_ = token->text == "prec" ? &WrittenProduction::precedence_of
                                                       : &WrittenProduction::only_before;
            }
        }
    }

    void warn_of_second_arrow(const PlainToken& token) {
        if (token.is(Kind::sign) && is_arrow(token.text)) {
            diagnostics_.warning(token.location,
                                 "this arrow is read as a terminal; quote it if it is one, and "
                                 "otherwise start a new line for each rule");
        }
    }

    const PlainOptions& options_;
    Diagnostics& diagnostics_;
    Outline outline_;
    Tokens WrittenProduction::*symbols_go_to_ = &WrittenProduction::body;
    std::vector<std::string> open_files_;
    std::set<std::string> seen_files_;
};

} // namespace

bool has_directive(const Outline& outline, std::string_view name) {
    return std::ranges::count(outline.directives, name, &WrittenDirective::name) > 0;
}

std::vector<std::span<const WrittenProduction>> written_rules(const Outline& outline) {
    std::vector<std::span<const WrittenProduction>> rules;
    for (const WrittenProduction& production : outline.productions) {
        const Location& head = production.head.location;
        if (rules.empty() || rules.back().front().head.location.offset != head.offset ||
            rules.back().front().head.location.source != head.source) {
            rules.emplace_back(&production, 0);
        }
        rules.back() = {rules.back().data(), rules.back().size() + 1};
    }
    return rules;
}

Outline read_outline(const Source& source, const PlainOptions& options, Diagnostics& diagnostics) {
    return OutlineReader(options, diagnostics).read(source);
}

} // namespace sdtc
