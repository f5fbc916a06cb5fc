// Random Yacc files, each a whole program that logs what its parser does, and inputs for them.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <random>
#include <string>
#include <vector>

namespace sdtc::testing::random_yacc {

/// Gives the same numbers with every standard library.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    std::size_t below(std::size_t limit) { return engine_() % limit; }
    std::size_t between(std::size_t low, std::size_t high) { return low + below(high - low + 1); }
    bool one_in(std::size_t count) { return below(count) == 0; }

    std::string one_of(std::initializer_list<const char*> words) {
        return words.begin()[below(words.size())];
    }

private:
    std::mt19937 engine_;
};

/// The type of a symbol's value. No action reads a value of the type `none`.
enum class Type { none, whole, real };

struct Symbol {
    std::string name;
    Type type = Type::none;
};

using Body = std::vector<std::size_t>;

struct Rule {
    std::size_t head = 0;
    Body body;
};

/// The symbols are the tokens, then `error`, then the nonterminals from the start symbol on. Taking
/// always the first rule of a nonterminal leads to a sentence.
struct Syntax {
    std::vector<Symbol> symbols;
    std::vector<Rule> rules;
    std::size_t token_count = 0;

    std::size_t error() const { return token_count; }
    std::size_t start() const { return token_count + 1; }

    /// Whether some nonterminal derives just itself.
    bool is_cyclic() const;
};

/// The words are the values of %define variables. An empty one leaves the variable alone.
struct Settings {
    std::string purity;
    std::string push_pull;
    std::string messages;
    std::string method;
    std::string default_reductions;

    /// "int", "%union" or "union".
    std::string values;

    bool has_locations = false;
    bool has_own_location_rule = false;
    bool has_parameter = false;
    bool has_prefix = false;
    bool has_lac = false;
    bool has_trace = false;
    bool has_initial_action = false;
    bool has_long_aliases = false;

    /// Whether actions read $0. Then every value on the stack is set, and of one type.
    bool reads_below = false;

    /// YYINITDEPTH and YYMAXDEPTH, or 0 to leave them alone.
    std::size_t first_depth = 0;
    std::size_t most_depth = 0;
};

enum class Size {
    small,

    /// With hundreds of keywords that may also stand as names, as in SQL.
    big
};

struct Case {
    /// The Yacc file. It includes the headers logging_*.h of the folder `files`.
    std::string text;

    /// A line for each parse, as logging_run.h reads it.
    std::vector<std::string> inputs;
};

Case make_case(unsigned seed, Size size);

std::string write_text(const Syntax& syntax, const Settings& settings, Dice& dice);

std::vector<std::string> write_inputs(const Syntax& syntax, const Settings& settings, Dice& dice);

} // namespace sdtc::testing::random_yacc
