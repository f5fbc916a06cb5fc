#include "tests/frontend/notation/reading.hpp"

namespace sdtc::testing {
namespace {

TEST(EmptyBody, HasManySpellings) {
    for (const char* word : {"Epsilon", "EPSILON", "lambda", "Lambda", "empty", "EMPTY", "<empty>",
                             "<Empty>", "<epsilon>", "$", "\\epsilon"}) {
        for (const std::string head : {"row -> x row | ", "S -> xS | "}) {
            const Reading reading = reading_of(head + word);
            EXPECT_THAT(reading.rules, ::testing::EndsWith(" | ε")) << word;
            EXPECT_THAT(reading.remarks, ::testing::HasSubstr("is read as ε")) << word;
        }
    }
}

TEST(EmptyBody, IsNoWordThatTheFileUsesOtherwise) {
    expect_readings({
        {"s -> x s | empty\nempty -> y", "s -> x s | empty ;; empty -> y"},
        {"s -> x s | 'empty'", R"(s -> x s | "empty")"},
        {"%token lambda\ns -> x s | lambda", R"(s -> x s | "lambda")"},
        {"t -> lambda x t | lambda", R"(t -> "lambda" x t | "lambda")", "--epsilon lambda"},
        {"c -> a | b | c1 | d | _ | $", R"(c -> a | b | c1 | d | _ | "$")", "--epsilon '$'"},
        {"s -> r $\nr -> x r | $", "r -> x r | ε", "'$' is read as ε"},
        {"p -> r $$\nr -> x r | y", "r -> x r | y", "end of the input"},
    });
}

TEST(EmptyBody, InDoubtIsATerminalUntilItIsNamed) {
    for (const std::string symbol : {"#", "e", "E", "~", "@", "&", "null", "\\L", "£"}) {
        const std::string text = "Row -> seat Row | " + symbol;
        const Reading kept = reading_of(text);
        EXPECT_THAT(kept.rules, ::testing::Not(::testing::HasSubstr("ε")));
        EXPECT_THAT(kept.remarks, ::testing::HasSubstr("--epsilon"));
        EXPECT_THAT(kept.remarks, ::testing::HasSubstr("%epsilon " + symbol));

        for (const Reading& named : {reading_of(text, {.epsilon = symbol}),
                                     reading_of(fmt::format("%epsilon {}\n{}", symbol, text))}) {
            EXPECT_EQ(named.rules, "Row -> seat Row | ε");
            EXPECT_EQ(named.remarks, "");
        }
    }

    expect_readings({
        {"s -> x s | e\nt -> s | ε", "s -> x s | e ;; t -> s | ε"},
        {"s -> ',' s | 'E'", "s -> , s | E", "--epsilon E"},
        {"s -> e s | e", "s -> e s | e"},
        {"letter -> a | b | c | d | e", "letter -> a | b | c | d | e"},
        {"value -> true | false | null", "value -> true | false | null"},
        {"%epsilon z\ns -> x", "s -> x", "1:10: warning: 'z' is given as the empty body, but"},
        {"%epsilon s\ns -> x", "", "error: 's' has rules"},
        {"%epsilon\ns -> x", "", "%epsilon SYMBOL"},
    });
}

} // namespace
} // namespace sdtc::testing
