// Chooses the settings and the rules of a random Yacc file.

#include "tests/translator/yacc/random_yacc.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace sdtc::testing::random_yacc {
namespace {

/// The settings that select most of the parser's code follow the seed in turn, with different
/// periods, so that a short run meets every one of them.
Settings choose_settings(unsigned seed, Size size, Dice& dice) {
    Settings settings;
    settings.messages = std::array{"simple", "verbose", "detailed", "custom"}[seed % 4];
    settings.purity = std::array{"", "true", "full"}[seed % 3];
    settings.push_pull = std::array{"", "push", "", "both", "pull"}[seed % 5];
    settings.has_trace = seed % 7 < 3;

    settings.method = size == Size::big ? "" : dice.one_of({"", "lalr", "canonical-lr"});
    settings.default_reductions = dice.one_of({"", "", "most", "consistent", "accepting"});
    settings.values = dice.one_of({"int", "%union", "union"});
    settings.has_locations = !dice.one_in(3);
    settings.has_own_location_rule = settings.has_locations && dice.one_in(3);
    settings.has_parameter = dice.one_in(2);
    settings.has_prefix = dice.one_in(3);
    settings.has_lac = dice.one_in(3);
    settings.has_initial_action = dice.one_in(3);
    settings.reads_below = dice.one_in(4);

    // Bison composes a message again when its buffer has grown, so LAC's trace would show its size.
    settings.has_long_aliases = dice.one_in(4) && !(settings.has_lac && settings.has_trace);

    // A trace shows the whole stack at each step, so that stack must stay low.
    if (settings.has_trace || dice.one_in(2)) {
        settings.first_depth = dice.between(2, 8);
        settings.most_depth = settings.first_depth + dice.below(30);
    }
    return settings;
}

class SyntaxMaker {
public:
    SyntaxMaker(const Settings& settings, Dice& dice) : settings_(settings), dice_(dice) {}

    Syntax make(Size size) {
        plain_tokens_ = dice_.between(2, 8);
        const std::size_t keywords = size == Size::big ? dice_.between(250, 350) : 0;

        for (std::size_t token = 0; token < plain_tokens_; ++token) {
            add_symbol(dice_.one_in(3) ? std::string{'\'', "+-*/(),;"[token], '\''}
                                       : "T" + std::to_string(token));
        }
        for (std::size_t keyword = 0; keyword < keywords; ++keyword) {
            syntax_.symbols.push_back({"K" + std::to_string(keyword), Type::whole});
        }
        syntax_.token_count = syntax_.symbols.size();
        syntax_.symbols.push_back({"error", Type::none});

        if (size == Size::big) {
            add_statements();
        } else if (dice_.one_in(2)) {
            const std::size_t list = add_symbol("list");
            add_list(list, list + 1);
        }
        add_phrases();
        return syntax_;
    }

private:
    std::size_t add_symbol(const std::string& name) {
        Type type = Type::whole;
        if (!settings_.reads_below && dice_.one_in(5)) {
            type = Type::none;
        } else if (!settings_.reads_below && settings_.values != "int" && dice_.one_in(3)) {
            type = Type::real;
        }

        syntax_.symbols.push_back({name, type});
        return syntax_.symbols.size() - 1;
    }

    std::size_t plain_token() { return dice_.below(plain_tokens_); }
    std::size_t any_keyword() { return dice_.between(plain_tokens_, syntax_.token_count - 1); }

    void add_list(std::size_t list, std::size_t item) {
        syntax_.rules.push_back({list, dice_.one_in(2) ? Body{} : Body{item}});
        syntax_.rules.push_back({list, dice_.one_in(3) ? Body{item, list} : Body{list, item}});
        syntax_.rules.push_back({list, {list, syntax_.error(), plain_token()}});
    }

    /// Many states expect a name, and differ in the few keywords that mean more in them.
    void add_statements() {
        const std::size_t script = add_symbol("script");
        const std::size_t statement = add_symbol("statement");
        const std::size_t name = add_symbol("name");
        const std::size_t phrase = name + 1;
        syntax_.symbols[name].type = Type::whole;
        add_list(script, statement);

        for (int form = 0; form < 25; ++form) {
            Body body{any_keyword(), name, any_keyword(), name};
            syntax_.rules.push_back({statement, body});

            body.insert(body.begin() + (dice_.one_in(2) ? 1 : 3), any_keyword());
            body.push_back(dice_.one_in(5) ? syntax_.error() : phrase);
            body.push_back(plain_token());
            syntax_.rules.push_back({statement, body});
        }

        syntax_.rules.push_back({name, {plain_token()}});
        for (std::size_t keyword = plain_tokens_; keyword < syntax_.token_count; ++keyword) {
            if (!dice_.one_in(10)) {
                syntax_.rules.push_back({name, {keyword}});
            }
        }
    }

    void add_phrases() {
        const std::size_t first = syntax_.symbols.size();
        const std::size_t last = first + dice_.below(6);
        for (std::size_t head = first; head <= last; ++head) {
            add_symbol("n" + std::to_string(head - first));
        }

        for (std::size_t head = first; head <= last; ++head) {
            syntax_.rules.push_back({head, body_over(head + 1, last)});
            if (head < last) {
                syntax_.rules.push_back({head, {plain_token(), head + 1}});
            }
            for (std::size_t more = dice_.between(1, 4); more > 0; --more) {
                syntax_.rules.push_back({head, further_body(head, first, last)});
            }
        }
    }

    /// Tokens, and the nonterminals from `first` to `last`.
    Body body_over(std::size_t first, std::size_t last) {
        Body body(dice_.below(5));
        for (std::size_t& symbol : body) {
            symbol = first <= last && dice_.one_in(2) ? dice_.between(first, last) : plain_token();
        }
        return body;
    }

    Body further_body(std::size_t head, std::size_t first, std::size_t last) {
        if (dice_.one_in(4)) {
            return {head, plain_token(), head};
        }

        Body body = body_over(first, last);
        if (dice_.one_in(4)) {
            const auto place = static_cast<std::ptrdiff_t>(dice_.below(body.size() + 1));
            body.insert(body.begin() + place, syntax_.error());
        }
        return body;
    }

    const Settings& settings_;
    Dice& dice_;
    Syntax syntax_;
    std::size_t plain_tokens_ = 0;
};

} // namespace

bool Syntax::is_cyclic() const {
    std::vector<bool> is_nullable(symbols.size());
    std::vector<std::set<std::size_t>> derives_alone(symbols.size());

    for (std::size_t round = start(); round < 2 * symbols.size() - start(); ++round) {
        for (const Rule& rule : rules) {
            const auto solid = std::ranges::count_if(
                rule.body, [&](std::size_t symbol) { return !is_nullable[symbol]; });
            is_nullable[rule.head] = is_nullable[rule.head] || solid == 0;

            for (const std::size_t symbol : rule.body) {
                if (symbol >= start() && solid == (is_nullable[symbol] ? 0 : 1)) {
                    const std::set<std::size_t> further = derives_alone[symbol];
                    derives_alone[rule.head].insert(symbol);
                    derives_alone[rule.head].insert(further.begin(), further.end());
                }
            }
            if (derives_alone[rule.head].contains(rule.head)) {
                return true;
            }
        }
    }
    return false;
}

Case make_case(unsigned seed, Size size) {
    Dice dice(seed);
    const Settings settings = choose_settings(seed, size, dice);

    // Only an action can stop a cycle of reductions, and LAC's trials run no actions.
    const bool may_be_cyclic = !settings.has_lac && dice.one_in(4);
    Syntax syntax;
    do {
        syntax = SyntaxMaker(settings, dice).make(size);
    } while (!may_be_cyclic && syntax.is_cyclic());

    return {write_text(syntax, settings, dice), write_inputs(syntax, settings, dice)};
}

} // namespace sdtc::testing::random_yacc
