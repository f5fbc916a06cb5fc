// Loops whose indexes are checked once, before them, must still fail where the interpreter does.
#include "tests/runtime/every_target/targets.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>

namespace sdtc::testing {
namespace {

/// Each reads or writes the array `a` of 10 elements. `PASS` shows a pass, and ends a long loop.
constexpr const char* loop_shapes[] = {
    "for (i = first; i < bound; i += step) { PASS print(a[i * scale + offset]); }",
    "for (i = first; i <= bound; i += step) { PASS print(a[scale * i - offset]); }",
    "for (i = first; i > bound; i -= step) { PASS print(a[offset - i * scale]); }",
    "for (i = first; i >= bound; i += step) { PASS a[i + offset] = i; }",
    "for (i = first; i < bound; i++) sum += a[i + offset];",
    "for (i = first; i <= bound; i++) a[i] = a[i + offset] + 1;",
    "for (i = first; bound <= i; i--) sum += a[i];",
    "i = first; do { PASS print(a[i + offset]); i += step; } while (i < bound);",
    "i = first; while (a[i + offset] != scale && i < bound) { PASS i += step; }",
    "i = first; while (i < bound) { PASS a[i] = a[bound]; i += step; bound -= scale; }",
    "for (i = first; i < bound; i += step) { PASS if (i > scale) sum += a[i + offset]; }",
    "for (i = first; i < bound; i++) { PASS if (i == step) break; sum += a[i] + a[offset]; }",
    "for (i = first; i < bound; i++) { PASS offset += step; sum += a[offset] + a[i * i]; }",
    "for (i = first; i < bound; i += step) { PASS print(offset / i); offset = a[i]; }",
    "for (i = first; ; i += step) { PASS if (i % 2 == 0) { if (i >= bound) break; } a[i]++; }",
    "for (i = first; i < bound; i++) { PASS int b[step % 12]; b[i] = 1; step--; }",
    "for (j = 0; j < 3; j++) for (i = first; i < bound; i++) { PASS sum += a[j * scale + i]; }",
    "for (i = first; i < bound; i++) sum += a[i]; for (; i < len(a) + step; i++) a[i] = sum;",
};

std::string program_around(std::string loop) {
    if (const std::size_t at = loop.find("PASS"); at != std::string::npos) {
        loop.replace(at, 4, "print(i, \":\"); passes++; if (passes > 30) halt;\n");
    }
    return "first = read(); bound = read(); step = read(); scale = read(); offset = read();\n"
           "int a[10], i, sum, passes; for (i = 0; i < 10; i++) a[i] = 9 - i;\n" +
           loop + "\nprintln(\" \", i, \" \", sum); for (i = 0; i < 10; i++) print(a[i], \" \");";
}

/// Each is `first bound step scale offset`.
std::vector<std::string> loop_inputs() {
    std::vector<std::string> inputs = {
        "0 10 1 1 0",  // just the whole array
        "0 10 1 1 -1", // outside on the first pass
        "0 10 1 2 0",  // on a middle pass
        "0 10 1 1 1",  // on the last pass
        "0 11 1 1 0",
        "9 0 -1 1 0", // the same, going down
        "10 0 -1 1 0",
        "9 -1 -1 1 0",
        "9 -1 1 -1 0",
        "50 50 1 1 0",         // no pass at all
        "0 3 1 -2147483648 0", // in range at both ends, but only by wrapping round
        "0 5 1 1073741824 0",
        "2147483645 2147483647 1 1 -2147483645", // a counter that reaches the greatest int
        "2147483645 2147483647 1 1 2147483645",
        "2147483644 2147483647 2 1 -2147483644", // one that steps over its bound, and wraps round
        "-2147483646 -2147483648 -1 1 -2147483644",
        "-2147483648 2147483647 1 0 0", // the most passes there can be
        "3 5 0 1 0",                    // no end
    };

    std::mt19937 random(1);
    const auto between = [&](int least, int most) {
        constexpr std::int32_t edges[] = {INT32_MIN, INT32_MIN + 1, INT32_MAX, 1 << 30};
        const auto count = static_cast<std::uint32_t>(most - least + 1);
        return random() % 16 == 0 ? edges[random() % 4]
                                  : least + static_cast<int>(random() % count);
    };
    while (inputs.size() < 70) {
        const int numbers[] = {between(-1, 10), between(-1, 11), between(-2, 3), between(-1, 2),
                               between(-1, 2)};
        std::string& input = inputs.emplace_back();
        for (const int number : numbers) {
            input += fmt::format("{} ", number);
        }
    }
    return inputs;
}

TEST(NativeLoops, FailOnTheSamePassAsInTheInterpreter) {
    const ScratchFolder folder;
    const std::string executable = folder.path("loop");
    const std::vector<std::string> inputs = loop_inputs();

    for (const char* shape : loop_shapes) {
        const std::string source = folder.write("loop.imp", program_around(shape));
        const Finished compiled = run_sdtc({"compile", "-w", source, "-o", executable});
        ASSERT_EQ(compiled.status, 0) << compiled.errors;

        std::size_t failures = 0;
        for (const std::string& input : inputs) {
            SCOPED_TRACE(fmt::format("{} on {}", shape, input));
            const Finished expected = run_sdtc({"run", "-w", source, "--engine", "stack"}, input);
            const Finished found = run_process({executable}, input);
            ASSERT_EQ(found.status, expected.status);
            ASSERT_EQ(found.output, expected.output);
            ASSERT_EQ(found.errors, expected.errors);
            failures += expected.status == 0 ? 0 : 1;
        }
        EXPECT_GT(failures, 2) << shape;
        EXPECT_LT(failures, inputs.size() - 10) << shape;
    }
}

TEST(NativeLoops, ThoseBeyondTheAllowanceForCopiesKeepTheirChecks) {
    std::string text = "n = read(); int a[n];\n";
    for (int loop = 0; loop < 40; ++loop) {
        text += fmt::format("for (i = 0; i < n + {}; i++) {{", loop / 39);
        for (int statement = 0; statement < 30; ++statement) {
            text += "a[i] = a[i] * 3 + i;";
        }
        text += "}\nprint(a[2]);\n";
    }
    expect_same_as_interpreter(Target::executable, {{"many.imp", text, "5"}});
}

/// One frame of machine code holds several levels of the recursion, and any may be the last.
TEST(NativeRecursion, AnInlinedCallCountsTowardsTheDepth) {
    std::vector<Trial> trials;
    for (const char* extra : {"0", "1", "2", "3"}) {
        trials.push_back({"levels.imp",
                          "void down(int n) {\n"
                          "  if (n > 1048570) println(n);\n"
                          "  if (n % 2 == 0) down(n + 1);\n"
                          "  else down(n + 1);\n"
                          "}\n"
                          "void pad(int n) { if (n == 0) down(0); else pad(n - 1); }\n"
                          "pad(read());",
                          extra});
    }
    expect_same_as_interpreter(Target::executable, trials);
}

} // namespace
} // namespace sdtc::testing
