// Makes inputs for a random Yacc file: sentences, sentences with mistakes, and noise.

#include "tests/translator/yacc/random_yacc.hpp"

#include <fmt/core.h>

namespace sdtc::testing::random_yacc {
namespace {

constexpr int inputs_per_grammar = 150;

/// The scanner in logging_main.h takes -1, -2 and so on for codes that are no tokens.
constexpr std::size_t odd_code_count = 5;

using Tokens = std::vector<int>;

class InputMaker {
public:
    InputMaker(const Syntax& syntax, Dice& dice)
        : syntax_(syntax), dice_(dice), bodies_(syntax.symbols.size()) {
        for (const Rule& rule : syntax.rules) {
            bodies_[rule.head].push_back(rule.body);
        }
    }

    Tokens make() {
        Tokens tokens;
        if (!dice_.one_in(8)) {
            free_choices_ = dice_.between(1, 40);
            derive(syntax_.start(), tokens);
        }

        const std::size_t mistakes = tokens.empty() ? 10 : 4;
        for (std::size_t left = dice_.one_in(3) ? 0 : dice_.below(mistakes); left > 0; --left) {
            add_mistake(tokens);
        }
        return tokens;
    }

private:
    int any_token() {
        return dice_.one_in(5) ? -static_cast<int>(dice_.between(1, odd_code_count))
                               : static_cast<int>(dice_.below(syntax_.token_count));
    }

    void derive(std::size_t symbol, Tokens& tokens) {
        if (symbol <= syntax_.error()) {
            tokens.push_back(symbol == syntax_.error() ? any_token() : static_cast<int>(symbol));
            return;
        }

        std::size_t choice = 0;
        if (free_choices_ > 0) {
            --free_choices_;
            choice = dice_.below(bodies_[symbol].size());
        }
        for (const std::size_t part : bodies_[symbol][choice]) {
            derive(part, tokens);
        }
    }

    void add_mistake(Tokens& tokens) {
        const auto place =
            tokens.begin() + static_cast<std::ptrdiff_t>(dice_.below(tokens.size() + 1));

        if (place == tokens.end() || dice_.one_in(2)) {
            tokens.insert(place, any_token());
        } else if (dice_.one_in(2)) {
            tokens.erase(place);
        } else {
            *place = any_token();
        }
    }

    const Syntax& syntax_;
    Dice& dice_;
    std::vector<std::vector<Body>> bodies_;
    std::size_t free_choices_ = 0;
};

} // namespace

std::vector<std::string> write_inputs(const Syntax& syntax, const Settings& settings, Dice& dice) {
    // Whether a parser keeps the memory of a message or of LAC for later is its own business. So
    // with those, memory runs out before either can have had any.
    const bool may_keep_memory = settings.has_lac || settings.has_long_aliases;

    InputMaker maker(syntax, dice);
    std::vector<std::string> inputs;
    for (int count = 0; count < inputs_per_grammar; ++count) {
        const Tokens tokens = maker.make();
        const std::size_t luck = dice.one_in(3) ? 0 : dice.between(1, 1'000'000);
        const int memory_ends =
            dice.one_in(8) ? static_cast<int>(dice.below(may_keep_memory ? 2 : 10)) : -1;

        std::string line = fmt::format("{} {} {} ", luck, memory_ends, tokens.size());
        for (const int token : tokens) {
            line += fmt::format(" {}", token);
        }
        inputs.push_back(line + "\n");
    }
    return inputs;
}

} // namespace sdtc::testing::random_yacc
