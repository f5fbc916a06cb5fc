// Holds the tuned interpreter, and the optimiser, to the stack engine.
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/runtime/bytecode/optimiser.hpp"
#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/runtime/interpreter/hoisting.hpp"
#include "sdtc/runtime/interpreter/interpreter.hpp"
#include "sdtc/runtime/stack/stack_engine.hpp"
#include "sdtc/translator/imp/schemes/schemes.hpp"
#include "tests/runtime/assemble.hpp"
#include "tests/support/imp_tree.hpp"
#include "tests/support/language_case.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/typed_jasmin.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <functional>
#include <random>

namespace sdtc::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;
using namespace interpreter;

/// All that can be seen of a run.
template <typename Engine>
std::string account_of(Engine engine, const bytecode::Program& program, const std::string& input,
                       const Settings& settings) {
    MemoryStream stream(input);
    const Outcome outcome = engine(program, stream, settings);

    std::string text =
        fmt::format("{}\ninside a line: {}\nvariables:", stream.output(), outcome.ends_inside_line);
    for (const std::int32_t value : outcome.variables) {
        text += fmt::format(" {}", value);
    }
    if (outcome.failure) {
        text += fmt::format("\nfailure on {}: {}", outcome.failure->line, outcome.failure->message);
    }
    return text;
}

/// Runs both engines on the code as it is and optimised. Gives what they all must have done.
std::string agreed_account(bytecode::Program program, const std::string& input = "",
                           const Settings& settings = {}) {
    std::string expected = account_of(run_stack_engine, program, input, settings);
    EXPECT_EQ(account_of(run, program, input, settings), expected);

    optimise(program);
    EXPECT_EQ(account_of(run_stack_engine, program, input, settings), expected) << "optimised";
    EXPECT_EQ(account_of(run, program, input, settings), expected) << "optimised";
    return expected;
}

bytecode::Program compile_imp(const std::string& text) {
    Diagnostics diagnostics;
    return imp::translate(make_source("test.imp", text), imp::Scheme::backpatch, diagnostics)
        .program;
}

int count_of(const std::string& account, std::string_view words) {
    return account.find(words) == std::string::npos ? 0 : 1;
}

TEST(EnginesAgree, OnTheLanguageTests) {
    int failures = 0;
    for (const LanguageCase& test : language_cases()) {
        if (test.compiles()) {
            SCOPED_TRACE(test.path);
            failures += count_of(agreed_account(compile_imp(test.text), test.input), "\nfailure");
        }
    }
    EXPECT_GT(failures, 5);
}

TEST(EnginesAgree, OnRandomImpPrograms) {
    int failures = 0;
    for (std::uint32_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const bytecode::Program program = compile_imp(imp_text(random_imp_program(seed)));
        failures += count_of(agreed_account(program), "\nfailure");
    }
    EXPECT_GT(failures, 10);
    EXPECT_LT(failures, 200);
}

TEST(EnginesAgree, OnRandomJasmin) {
    int failures = 0;
    for (std::uint32_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        failures += count_of(agreed_account(assemble_text(random_jasmin(seed))), "\nfailure");
    }
    EXPECT_GT(failures, 10);
    EXPECT_LT(failures, 200);
}

TEST(EnginesAgree, OnRandomTypedBytecode) {
    int failures = 0;
    for (std::uint32_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const bytecode::Program program =
            assemble_text(random_typed_jasmin(seed, LibraryPart::all));
        const std::string account = agreed_account(program);
        failures += count_of(account, "\nfailure");

        // In a small heap the collector runs all the time, and must free nothing that is in use.
        EXPECT_EQ(agreed_account(program, "", {.max_heap_bytes = 4000}), account);
    }
    EXPECT_GT(failures, 10);
    EXPECT_LT(failures, 130);
}

/// Each array here counts for 64 bytes, so one stale address in a frame changes the outcome.
TEST(EnginesAgree, OnWhenTheHeapIsFull) {
    int runs = 0;
    int full = 0;
    for (std::uint32_t seed = 0; seed < 150 && !HasFailure(); ++seed) {
        const bytecode::Program program = assemble_text(random_jasmin(seed));
        for (std::uint64_t arrays = 2; arrays <= 10; ++arrays, ++runs) {
            SCOPED_TRACE(fmt::format("seed {}, room for {} arrays", seed, arrays));
            full += count_of(agreed_account(program, "", {.max_heap_bytes = 64 * arrays}),
                             "out of memory");
        }
    }
    EXPECT_GT(full, runs / 5);
    EXPECT_LT(full, runs * 4 / 5);
}

/// Small functions of every kind, called with constants, variables and each other's results.
std::string random_calls(std::uint32_t seed) {
    constexpr const char* bodies[] = {
        "return x;",
        "return 7;",
        "if (x < y) return x; return y;",
        "x = x * 2 + y; return x - y;",
        "y++; a[1] += y; return a[1];",
        "while (x > 0 && x < 9) { x--; if (a[x] == y) return x; } return y;",
        "do { y = y / 2; t++; } while (y > 1); return t;",
        "print(x, \",\"); return a[(y % 9 + 9) % 10];",
        "if (x < 1 || x > 4) return y; return f8(x - 1, a, y + 1) - f8(x - 2, a, x);",
        "y -= 3; if (x > 0 && x < 5) y = f9(x - 1, a, y) + x; return y;",
        "for (i = 0; i < 3; i++) if (x == i) t += f10(x - 1, a, i); return t + y;",
        "int b[2]; b[1] = x; return b[1] + y;",
        "x++; return x;",
        "x = x % 4; return x;",
        "x = y; y = x + 1; return x;",
    };

    std::mt19937 random(seed);
    std::string text;
    for (std::size_t i = 0; i < std::size(bodies); ++i) {
        text += fmt::format("int f{}(int x, int a[], int y) {{ int t;\n{}\n}}\n", i, bodies[i]);
    }

    const std::function<std::string(int)> expression = [&](int depth) -> std::string {
        constexpr const char* leaves[] = {"p", "q", "3", "-1", "a[2]", "p + 1"};
        if (depth == 0 || random() % 4 == 0) {
            return leaves[random() % std::size(leaves)];
        }
        const std::string left = expression(depth - 1);
        const std::string right = expression(depth - 1);
        return random() % 4 == 0
                   ? fmt::format("({} - {})", left, right)
                   : fmt::format("f{}({}, a, {})", random() % std::size(bodies), left, right);
    };

    text += "int a[9]; q = 2; for (p = 0; p < 4; p++) {\n";
    for (const char* form : {"q = {};", "println({});", "if ({} > 1) q++;", "a[p] = {};"}) {
        text += fmt::format(fmt::runtime(form), expression(3)) + "\n";
    }
    return text + "println(q); }";
}

TEST(EnginesAgree, OnCallsThatAreInlined) {
    int failures = 0;
    for (std::uint32_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        failures += count_of(agreed_account(compile_imp(random_calls(seed))), "\nfailure");
    }
    EXPECT_GT(failures, 5);
    EXPECT_LT(failures, 150);
}

/// A few random instructions on ints, which leave at least one. The method `f<n>` has n % 4
/// parameters, and this code may call those below `callees`.
std::string random_stack_code(std::mt19937& random, std::size_t locals, std::size_t callees) {
    struct Step {
        std::string text; ///< {0} is a local, and {1} a new label
        std::size_t pops;
        std::size_t pushes;
    };
    std::vector<Step> steps = {
        {"iconst_3", 0, 1},
        {"iconst_m1", 0, 1},
        {"iadd", 2, 1},
        {"isub", 2, 1},
        {"iconst_4|irem", 1, 1},
        {"dup", 1, 2},
        {"swap", 2, 2},
        {"dup_x1", 2, 3},
        {"dup2", 2, 4},
        {"pop", 1, 0},
        {"PRINT", 1, 0},
        {"ifeq L{1}|ineg|L{1}:", 2, 1},
        {"ifle L{1}|ireturn|L{1}:", 2, 1},
    };
    if (locals > 0) {
        steps.insert(steps.end(), 4, {"iload {0}", 0, 1});
        steps.insert(steps.end(),
                     {{"istore {0}", 1, 0}, {"iinc {0} 1", 0, 0}, {"iinc {0} -2", 0, 0}});
    }
    for (std::size_t callee = 0; callee < callees; ++callee) {
        const std::string parameters(callee % 4, 'I');
        steps.push_back(
            {fmt::format("invokestatic Test/f{}({})I", callee, parameters), callee % 4, 1});
    }

    std::string text;
    std::size_t height = 0;
    for (std::size_t left = random() % (4 + 4 * callees), label = 0; left > 0 || height == 0;) {
        const Step& step = steps[random() % steps.size()];
        if (step.pops <= height) {
            const std::size_t local = random() % std::max<std::size_t>(locals, 1);
            text += fmt::format(fmt::runtime(step.text), local, label++) + "|";
            height += step.pushes - step.pops;
            left -= left > 0 ? 1 : 0;
        }
    }
    return text;
}

TEST(EnginesAgree, OnInlinedCodeThatShufflesItsStack) {
    constexpr std::size_t method_count = 12;
    for (std::uint32_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        std::string body;
        std::string methods;
        for (std::size_t i = 0; i < method_count; ++i) {
            const std::string parameters(i % 4, 'I');
            methods += fmt::format(
                ".method static f{}({})I|.limit stack 99|.limit locals {}|{}ireturn|.end method|",
                i, parameters, i % 4, random_stack_code(random, i % 4, i < 6 ? 0 : i));
            body += fmt::format("iconst_2|iconst_0|iconst_5|invokestatic Test/f{}({})I|PRINT|", i,
                                parameters);
        }
        agreed_account(assemble(".limit stack 99|" + body + "return", methods));
    }
}

TEST(EnginesAgree, ThatAnInlinedCallCanBeTooDeep) {
    const bytecode::Program program = compile_imp("int leaf(int n) { print(n); return n; }\n"
                                                  "int down(int n) { if (n == 0)\n"
                                                  "  return leaf(7);\n"
                                                  "  return down(n - 1); }\n"
                                                  "down(read());");

    EXPECT_EQ(count_of(agreed_account(program, "1048573"), "\nfailure"), 0);
    EXPECT_THAT(agreed_account(program, "1048574"), HasSubstr("failure on 3: calls are nested"));
    EXPECT_THAT(agreed_account(program, "1048575"), HasSubstr("failure on 4: calls are nested"));
}

/// Loops of several shapes, whose expressions mix what they assign with what they do not.
std::string random_loops(std::uint32_t seed) {
    std::mt19937 random(seed);
    const std::function<std::string(int)> expression = [&](int depth) -> std::string {
        constexpr const char* leaves[] = {"p", "q", "r", "i", "2", "7", "len(a)", "a[1]"};
        if (depth == 0 || random() % 4 == 0) {
            return leaves[random() % std::size(leaves)];
        }
        const std::string left = expression(depth - 1);
        const std::string right = expression(depth - 1);
        return fmt::format("({} {} {})", left, "++--**/%"[random() % 8], right);
    };

    constexpr const char* loops[] = {
        "for (i = 1; i < {0} % 5; i++) {{ println({1}); if (i > 6) break; }}",
        "i = 0; while (i < len(a) - 1) {{ i++; if ({0} > 3) continue; a[1] = {1}; }}",
        "i = 1; do {{ if (i > 1) q = {0}; print({1}); i++; }} while (i < 4);",
        "for (r = 1; r < 3; r++) for (i = 1; i < 3; i++) println({0} - {1});",
        "for (i = 1; i < 4; i++) {{ int a[i + 1]; print({0}); p += {1}; }}",
        "if (p > 0) while (i < 9) {{ i += 4; print({0}); }} else while (i > 0) i -= {1} % 2 + 2;",
    };

    std::string text = "int a[4], p = 5, q = -3, r = 0, i = 1; a[1] = 6;\n";
    for (int i = 0; i < 4; ++i) {
        const std::string first = expression(3);
        const std::string second = expression(3);
        text += fmt::format(fmt::runtime(loops[random() % std::size(loops)]), first, second) + "\n";
    }
    return text;
}

TEST(EnginesAgree, OnLoopsWithInvariants) {
    int hoisted = 0;
    int failures = 0;
    for (std::uint32_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const bytecode::Program program = compile_imp(random_loops(seed));
        hoisted += hoist_invariants(program, verify(program)) ? 1 : 0;
        failures += count_of(agreed_account(program), "\nfailure");
    }
    EXPECT_GT(hoisted, 200);
    EXPECT_GT(failures, 20);
    EXPECT_LT(failures, 250);
}

TEST(EnginesAgree, OnWhatMustStayInItsLoop) {
    // The length of null fails only after the first output, or not at all.
    const std::string start =
        ".limit locals 4|aconst_null|astore 1|iconst_3|istore 2|iconst_0|istore 3|";
    const std::string step = "iinc 3 1|iload 3|iconst_2|if_icmplt Top|return";
    const std::string length = "aload 1|arraylength|PRINT|";
    EXPECT_THAT(agreed_account(assemble(start + "Top:|iload 3|PRINT|" + length + step)),
                AllOf(StartsWith("0 "), HasSubstr("the array is null")));
    EXPECT_THAT(agreed_account(assemble(start + "Top:|iload 2|ifne On|" + length + "On:|" + step)),
                Not(HasSubstr("failure")));

    // A loop that is entered in its middle would miss what came before its top.
    EXPECT_THAT(agreed_account(assemble(start + "goto Middle|Top:|iload 3|PRINT|Middle:|" +
                                        "iload 2|iload 2|imul|PRINT|" + step)),
                StartsWith("9 1 9 "));
}

/// In a build whose tail calls are real calls, such as that for the sanitizers, these would
/// overflow the C++ stack if nothing unwound it.
/// Branches with one short arm or two, in a loop and in a function that is inlined there.
std::string random_short_branches(std::uint32_t seed) {
    std::mt19937 random(seed);
    const auto any = [&](std::initializer_list<std::string> choices) {
        return choices.begin()[random() % choices.size()];
    };
    const auto condition = [&] {
        std::string text = any({"p", "q", "p - q", "p % 2", "a[1]"});
        text += any({" < ", " <= ", " == ", " != ", " >= ", " > "});
        return text + any({"p", "q", "0", "3", "2147483647", "-2147483648"});
    };
    const auto value = [&] {
        return any({"p", "p", "q", "q", "1", "-5", "p + 1", "q - 2", "p + q", "-p", "a[q]"});
    };
    const auto arm = [&] {
        const std::string assigned = value();
        return any({"p = " + assigned, "q = " + assigned, "p++", "q--"}) + ";";
    };

    std::string text = "int pick(int a[], int p, int q) { if (" + condition();
    text += ") return " + value();
    text += "; return " + value() + "; }\nint a[4], p = 1, q = 2;\n";
    text += "for (i = 0; i < 6; i++) {\na[1] = 4 - i;\n";
    for (int i = 0; i < 5; ++i) {
        text += "if (" + condition();
        text += any({"", "", "", " && i > 1", " || i == 2"}) + ") ";
        text += arm();
        text += any({"", " else " + arm()}) + "\n";
        text +=
            any({"", "p = pick(a, p + i, q);", "q = pick(a, i, q);", "p = q < i;", "print(p, q);"});
    }
    return text + "}\nprintln(p, q);\n";
}

TEST(EnginesAgree, OnShortBranches) {
    int failures = 0;
    for (std::uint32_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        failures += count_of(agreed_account(compile_imp(random_short_branches(seed))), "\nfailure");
    }
    EXPECT_GT(failures, 20);
    EXPECT_LT(failures, 300);
}

TEST(EnginesAgree, ThatAnArmWhichIsSkippedCannotFail) {
    const bytecode::Program program =
        compile_imp("int a[2]; i = read(); x = 7;\nif (i < 3)\nx = a[i];\nprintln(x);");
    EXPECT_THAT(agreed_account(program, "3"), AllOf(StartsWith("7"), Not(HasSubstr("failure"))));
    EXPECT_THAT(agreed_account(program, "2"), HasSubstr("failure on 3: index 2 is out of range"));
}

TEST(EnginesAgree, OnLongRunsWithAndWithoutJumps) {
    std::string straight = "x = read();";
    for (int i = 0; i < 100'000; ++i) {
        straight += "x = x * 3 / 2 - x % 7;";
    }
    EXPECT_EQ(count_of(agreed_account(compile_imp(straight), "5"), "\nfailure"), 0);
    EXPECT_THAT(agreed_account(compile_imp("for (i = 0; i < 500000; i++) {}")),
                HasSubstr("variables: 500000"));
}

TEST(EnginesAgree, OnJavasLibraryAndBadInput) {
    const bytecode::Program program =
        assemble_text(read_bytes(project_path("tests/translator/jasmin/files/library.j")));

    EXPECT_EQ(count_of(agreed_account(program, "<word\n+16"), "\nfailure"), 0);
    EXPECT_THAT(agreed_account(program, "<"), HasSubstr("expected a word"));
    EXPECT_THAT(agreed_account(program, "<word"), HasSubstr("the input has ended"));
    EXPECT_THAT(agreed_account(program, "<word 1x"), HasSubstr("but found '1x'"));
    EXPECT_THAT(agreed_account(program, "<word 2147483648"), HasSubstr("does not fit"));
    EXPECT_THAT(agreed_account(program, "<" + std::string(bytecode::max_word_bytes + 1, 'w')),
                HasSubstr("over the limit"));
}

} // namespace
} // namespace sdtc::testing
