#include "tests/support/random_definition.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <random>
#include <utility>

namespace sdtc::testing {
namespace {

using Texts = std::vector<std::string>;

// In a pattern, #x stands for a random phrase of the sort x, and @ for || between conditions.
//
//   i number   s string   b condition   l list   n label or temporary
//   c a piece of code that is a line    w one that is a string
//   e a statement that changes a store  o one that writes output
struct Sort {
    Texts simple;
    Texts compound;
};

const std::map<char, Sort> sorts = {
    {'i',
     {{"0", "1", "2", "7", "count"},
      {"#i + #i", "#i - #i", "(#i) * (#i)", "(#i) / (#i + 1)", "(#i) % 3", "-(#i)",
       "(#b ? #i : #i)", "max(#i, #i)", "length(#s)", "length(#l)", "head(#l || [3])", "(#i) ^ 2",
       "(#i) / 2.0"}}},
    {'s',
     {{"'a'", "'b_'", "''", "word", "last"},
      {"#s || #s", "'x' || #i", "(#s || #s)", "repeat(#s, 2)", "(if #b then #s else #s)",
       "'' || get(#s)"}}},
    {'b',
     {{"true", "false", "seen"},
      {"#i == #i", "#i < #i", "#i >= #i", "(#s) != (#s)", "#b @ #b", "#b @ #b", "#b and #b",
       "not #b", "(#b)", "(#l) == (#l)"}}},
    {'l',
     {{"[]", "[1, 2]"},
      {"[#i]", "#l || #l", "cons(#i, #l)", "merge(#l, #l)", "tail(#l || [4])",
       "makelist(#i, #i)"}}},
    {'n', {{"newlabel()", "newtemp()"}, {"(#b ? #n : #n)"}}},
    {'c',
     {{"iadd", "gen('nop')", "label(#n)", "gen('goto' #n)", "''", "none"},
      {"gen('push', #i)", "gen(#n, '=', #s)", "ldc(#i)", "gen('slot', addr(#s))", "(#c || #c)",
       "(#b ? #c : #c)", "gen('list', #l)"}}},
    {'w',
     {{"'w'", "' '", "''", "('<' || #n || '>')", "get('a')"},
      {"(#s)", "(#i)", "('push ' || #s)", "(#b ? #w : none)"}}},
    {'e',
     {{"count += 1", "seen = not seen", "put('a', 5)"},
      {"count = #i", "last = #s", "seen = #b", "put(#s, #i)", "if (#b) count -= 1 else last = #s",
       "if (#b and #i == 7) error('no ', #s)"}}},
    {'o',
     {{"print('p')", "emit('goto _')", "emitlabel(#n)", "print(nextinstr)"},
      {"print(#s, #i)", "println(#l)", "emit(#c)", "if (#b) print(#b)", "print(#i + (#s))",
       "if (nextinstr > 100) backpatch([nextinstr - 1], #n)", "print(head(#l) + (#i) / (#i))"}}},
};

struct Attribute {
    std::string name;
    char sort;
};

const std::vector<Attribute> all_inherited = {{"depth", 'i'}, {"next", 'n'}, {"scope", 's'}};
const std::vector<Attribute> all_synthesized = {
    {"size", 'i'}, {"name", 's'}, {"ok", 'b'}, {"items", 'l'}, {"place", 'n'}};

/// P is the start symbol. Capitals are nonterminals; num and id have values; the rest are keywords.
struct Production {
    std::string head;
    Texts body;
};

bool is_nonterminal(const std::string& symbol) {
    return symbol[0] <= 'Z';
}

class DefinitionGenerator {
public:
    explicit DefinitionGenerator(std::uint32_t seed) : random_(seed) {
        code_sorts_ = any<std::string>({"c", "c", "w", "cccw", ""});
        is_scheme_ = one_in(4);
        looks_right_ = !is_scheme_ && one_in(6);
        shows_code_ = one_in(3);
        has_stores_ = one_in(2);

        const auto by_chance = [this](const Attribute&) {
            return one_in(2);
        };
        std::ranges::copy_if(all_inherited, std::back_inserter(inherited_), by_chance);
        std::ranges::copy_if(all_synthesized, std::back_inserter(synthesized_), by_chance);
        make_grammar();
    }

    RandomDefinition make() {
        std::string text =
            "%token num id\n%copy next\n%global count = 1, last = 'z', seen = false\n";
        for (const Production& production : productions_) {
            text += production_text(production) + '\n';
        }

        RandomDefinition made;
        for (const char character : text) {
            made.text += character == '@' ? "||" : std::string(1, character);
            made.text_with_or += character == '@' ? "or" : std::string(1, character);
        }
        for (int depth = 2; depth < 6; ++depth) {
            made.inputs.push_back(sentence("P", depth));
        }
        return made;
    }

private:
    std::size_t below(std::size_t bound) { return random_() % bound; }
    bool one_in(std::size_t chances) { return below(chances) == 0; }

    template <typename Item>
    Item any(const std::vector<Item>& items) {
        return items[below(items.size())];
    }

    std::string keyword() {
        ++keyword_count_;
        return {'k', static_cast<char>('a' + keyword_count_ / 26),
                static_cast<char>('a' + keyword_count_ % 26)};
    }

    /// A keyword of its own starts each body and follows each nonterminal, so the grammar is LR(1),
    /// and LL(1) unless it is left-recursive. A symbol's first production ends the recursion.
    void make_grammar() {
        const Texts nonterminals = {"A", "B", "C"};

        productions_.push_back({"P", {"A", keyword()}});
        if (one_in(5)) {
            productions_.push_back({"P", {"P", keyword(), "A", keyword()}});
        }

        for (std::size_t i = 0; i < nonterminals.size(); ++i) {
            const std::string& head = nonterminals[i];
            productions_.push_back(
                {head, one_in(4) ? Texts{} : Texts{keyword(), any<std::string>({"num", "id"})}});

            Texts body = {keyword()};
            for (std::size_t count = 1 + below(3); count > 0; --count) {
                body.push_back(any<std::string>({"A", "B", "C", "num", "id"}));
                body.push_back(keyword());
            }
            productions_.push_back({head, body});

            if (i + 1 < nonterminals.size()) {
                const bool is_left_recursive = one_in(5);
                productions_.push_back({head,
                                        {is_left_recursive ? head : nonterminals[i + 1], keyword(),
                                         nonterminals[i + 1], keyword()}});
            }
        }
    }

    std::string sentence(const std::string& symbol, int depth) {
        if (symbol == "num" || symbol == "id") {
            return symbol == "num" ? std::to_string(below(9))
                                   : any<std::string>({"a", "x_", "t1", "t3", "L2"});
        }
        if (!is_nonterminal(symbol)) {
            return symbol;
        }

        std::vector<Texts> bodies;
        for (const Production& production : productions_) {
            if (production.head == symbol && (depth > 0 || bodies.empty())) {
                bodies.push_back(production.body);
            }
        }

        std::string text;
        for (const std::string& part : any(bodies)) {
            text += sentence(part, depth - 1) + ' ';
        }
        return text;
    }

    std::string phrase(char sort, int depth) {
        const Texts& known = known_[sort];
        if (!known.empty() && one_in(depth > 0 ? 3 : 2)) {
            return any(known);
        }

        const std::string pattern =
            any(depth > 0 && !one_in(3) ? sorts.at(sort).compound : sorts.at(sort).simple);
        std::string text;
        for (std::size_t i = 0; i < pattern.size(); ++i) {
            text += pattern[i] == '#' ? phrase(pattern[++i], depth - 1) : pattern.substr(i, 1);
        }
        return text;
    }

    std::string assignment(const std::string& target, char sort) {
        const std::map<char, std::string> globals = {{'i', "count"}, {'s', "last"}, {'b', "seen"}};
        const std::string value = phrase(sort, 2);

        if (has_stores_ && globals.contains(sort) && one_in(6)) {
            return fmt::format("{} = {} = {}", target, globals.at(sort), value);
        }
        if (!one_in(8)) {
            return fmt::format("{} = {}", target, value);
        }

        const std::string branch = fmt::format("if ({}) {} = {}", phrase('b', 2), target, value);
        return one_in(3) ? branch : fmt::format("{} else {} = {}", branch, target, phrase(sort, 1));
    }

    void define(const std::string& target, char sort, Texts& rules) {
        rules.push_back(assignment(target, sort));
        known_[sort].push_back(target);
    }

    void learn(const std::string& occurrence, const std::vector<Attribute>& attributes) {
        for (const Attribute& attribute : attributes) {
            known_[attribute.sort].push_back(occurrence + '.' + attribute.name);
        }
    }

    void add_extras(std::size_t position, Texts& rules) {
        if (one_in(6)) {
            const std::string local = fmt::format("local_{}", static_cast<char>('a' + position));
            const char sort = any<char>({'i', 's', 'n'});
            define(local, sort, rules);
            if (one_in(4)) {
                rules.back() += "; " + assignment(local, sort);
            }
        }
        if (has_stores_ && one_in(5)) {
            rules.push_back(phrase('e', 2));
        }
        if (code_sorts_.empty() && one_in(3)) {
            rules.push_back(phrase('o', 2));
        }
    }

    std::string code_value(const Texts& children) {
        const auto piece = [this] {
            return phrase(code_sorts_[below(code_sorts_.size())], 1);
        };

        Texts pieces;
        for (const std::string& child : children) {
            if (one_in(3)) {
                pieces.push_back(piece());
            }
            pieces.push_back(one_in(12) ? fmt::format("({}.code || {})", child, piece())
                                        : child + ".code");
        }
        while (pieces.empty() || one_in(2)) {
            pieces.push_back(piece());
        }
        if (one_in(60)) {
            std::swap(pieces.front(), pieces.back());
        }
        return join(pieces, " || ");
    }

    void add_inherited_rules(const Production& production, const std::string& child, Texts& rules) {
        for (const Attribute& attribute : inherited_) {
            const std::string target = child + '.' + attribute.name;
            if (production.head == "P" || one_in(2)) {
                define(target, attribute.sort, rules);
            } else if (attribute.name != "next") { // which %copy passes down
                rules.push_back(target + " = " + production.head + '.' + attribute.name);
            }
        }
    }

    void add_synthesized_rules(const std::string& head, const Texts& children, Texts& rules) {
        for (const Attribute& attribute : synthesized_) {
            define(head + '.' + attribute.name, attribute.sort, rules);
        }
        if (code_sorts_.empty()) {
            return;
        }

        const std::string code = code_value(children);
        rules.push_back(
            head == "P" && shows_code_
                ? fmt::format("{}({})", any<std::string>({"print", "println", "emit"}), code)
                : head + ".code = " + code);
    }

    /// The symbol at index i of the body has the subscript i + 1.
    std::string production_text(const Production& production) {
        const auto occurrence = [&](std::size_t i) {
            return production.body[i] + std::to_string(i + 1);
        };

        known_.clear();
        learn(production.head, production.head == "P" ? std::vector<Attribute>() : inherited_);
        if (looks_right_ && production.body.size() > 2 &&
            is_nonterminal(production.body.end()[-2])) {
            learn(occurrence(production.body.size() - 2), synthesized_);
        }

        std::string text = production.head + " ->" + (production.body.empty() ? " ε" : "");
        Texts children;
        Texts rules;

        for (std::size_t i = 0; i < production.body.size(); ++i) {
            const std::string& symbol = production.body[i];
            if (symbol[0] == 'k') {
                text += ' ' + symbol;
                continue;
            }

            add_extras(i, rules);
            if (is_nonterminal(symbol) && symbol != "P") {
                add_inherited_rules(production, occurrence(i), rules);
            }
            if (is_scheme_ && !rules.empty()) {
                text += " { " + join(std::exchange(rules, {}), "; ") + " }";
            }
            text += ' ' + occurrence(i);

            learn(occurrence(i), symbol == "num"  ? std::vector<Attribute>{{"val", 'i'}}
                                 : symbol == "id" ? std::vector<Attribute>{{"lexeme", 's'}}
                                                  : synthesized_);
            if (is_nonterminal(symbol) && !(symbol == "P" && shows_code_)) {
                children.push_back(occurrence(i));
            }
        }

        add_extras(production.body.size(), rules);
        add_synthesized_rules(production.head, children, rules);
        for (std::size_t i = 1; i < rules.size() && !is_scheme_; ++i) {
            std::swap(rules[i], rules[one_in(2) ? below(i) : i]);
        }
        return text + " {\n    " + join(rules, ";\n    ") + " }";
    }

    std::mt19937 random_;

    /// The sorts of the pieces of `code`. With none there is no `code`, and rules write output.
    std::string code_sorts_;
    bool is_scheme_ = false;
    bool looks_right_ = false;
    bool shows_code_ = false;
    bool has_stores_ = false;

    std::vector<Attribute> inherited_;
    std::vector<Attribute> synthesized_;
    std::vector<Production> productions_;
    int keyword_count_ = 0;

    /// The variables of each sort that the next rule may read.
    std::map<char, Texts> known_;
};

} // namespace

RandomDefinition random_definition(std::uint32_t seed) {
    return DefinitionGenerator(seed).make();
}

} // namespace sdtc::testing
