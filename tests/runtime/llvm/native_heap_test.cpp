// References in machine code: what is kept, what is freed, and the checks of null and of types.
#include "tests/runtime/every_target/targets.hpp"
#include "tests/support/jasmin_text.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

/// Runs `body` with local 1 going from `count` down to 1.
std::string counted_down(int count, std::string_view body) {
    return fmt::format("ldc {}|istore_1|Again:|{}|iinc 1 -1|iload_1|ifgt Again|", count, body);
}

/// Makes enough small garbage to start the collector, and to take the place of whatever it frees.
constexpr std::string_view churning_method =
    ".method static churn()V|.limit stack 3|.limit locals 2|ldc 100000|istore_1|More:|"
    "iconst_1|newarray int|iconst_0|iconst_m1|iastore|iinc 1 -1|iload_1|ifgt More|return|"
    ".end method|";

/// Pushes an int[] of one element.
std::string boxed_int(int value) {
    return fmt::format("iconst_1|newarray int|dup|iconst_0|ldc {}|iastore|", value);
}

std::string output_of_jit(const std::string& text) {
    const ScratchFolder folder;
    const Finished run = run_sdtc({"run", folder.write("Test.j", text), "--engine", "jit"});
    EXPECT_EQ(run.status, 0) << run.errors;
    return run.output;
}

TEST(NativeHeap, FreesWhatAFieldOrAnElementHeldBefore) {
    // Each of these makes 10 GB in all, and the limit is 4 GiB.
    const std::string large = "ldc 50000000|newarray int|";
    const std::string rounds[] = {
        large + "putstatic Test/kept [I",
        "aload_2|iconst_0|" + large + "aastore",
        "iconst_2|ldc 25000000|multianewarray [[F 2|astore_3",

        // An array that holds itself.
        "iconst_2|anewarray java/lang/Object|dup|dup|iconst_0|swap|aastore|iconst_1|" + large +
            "aastore",
    };
    for (const std::string& round : rounds) {
        EXPECT_EQ(output_of_jit(jasmin_class("iconst_1|anewarray [I|astore_2|" +
                                                 counted_down(50, round) + "iconst_1|PRINT|return",
                                             ".field static kept [I")),
                  "1 ");
    }
}

TEST(NativeHeap, KeepsWhatFieldsElementsLocalsAndStacksHold) {
    const std::string churn = "invokestatic Test/churn()V|";
    const std::string show = "iconst_0|iaload|PRINT|";
    const std::string members =
        std::string(churning_method) +
        ".field static kept [I|.field static rows [[I|"
        ".method static fill()V|.limit stack 8|" +
        boxed_int(1) + "putstatic Test/kept [I|iconst_1|anewarray [I|dup|iconst_0|" + boxed_int(2) +
        "aastore|putstatic Test/rows [[I|return|.end method|"
        ".method static pass([I)[I|" +
        churn +
        "aload_0|areturn|.end method|"
        ".method static forget()V|aconst_null|putstatic Test/kept [I|" +
        churn + "return|.end method";

    std::string body = "invokestatic Test/fill()V|" + boxed_int(3) + "astore_2|";
    body += boxed_int(4) + "goto Next|Next:|" + boxed_int(5) + "invokestatic Test/pass([I)[I|";
    body += "getstatic Test/kept [I|invokestatic Test/forget()V|" + show;
    body += "getstatic Test/rows [[I|iconst_0|aaload|" + show + "aload_2|" + show;
    body += "swap|" + show + show + "return";
    EXPECT_EQ(output_of_jit(jasmin_class(body, members)), "1 2 3 4 5 ");
}

TEST(NativeHeap, TracesAChainOfAnyLength) {
    const std::string body =
        "aconst_null|astore_2|" +
        counted_down(1'000'000, "iconst_1|anewarray java/lang/Object|dup|iconst_0|aload_2|aastore|"
                                "astore_2") +
        "Walk:|iinc 1 1|aload_2|iconst_0|aaload|checkcast [Ljava/lang/Object;|dup|astore_2|"
        "ifnonnull Walk|iload_1|PRINT|return";
    EXPECT_EQ(output_of_jit(jasmin_class(body)), "1000000 ");
}

TEST(NativeHeap, KeepsTheOuterArraysWhileItMakesTheInnerOnes) {
    EXPECT_EQ(
        output_of_jit(jasmin_class(
            "ldc 300|ldc 200|ldc 100|multianewarray [[[I 3|dup|arraylength|PRINT|"
            "iconst_0|aaload|dup|arraylength|PRINT|iconst_0|aaload|arraylength|PRINT|return")),
        "300 200 100 ");
}

TEST(NativeHeap, FailsOnNullAndOnTypesAsTheInterpreterDoes) {
    std::vector<Trial> trials;
    for (const char* body : {
             "aconst_null|arraylength|pop",
             "aconst_null|iconst_0|faload|pop",
             "aload_0|iconst_0|aaload|pop",
             "aconst_null|invokevirtual java/io/PrintStream/println()V",
             "aconst_null|invokestatic java/lang/Integer/parseInt(Ljava/lang/String;)I|pop",
             "iconst_1|anewarray java/lang/String|iconst_0|aload_0|aastore",
             "aload_0|checkcast [Ljava/lang/Object;|checkcast [[Ljava/lang/Object;|pop",
             "iconst_0|newarray int|checkcast java/lang/Object|checkcast [Ljava/lang/Object;|pop",
             "iconst_0|iconst_m1|multianewarray [[I 2|pop",
             "iconst_1|ldc 2000000000|multianewarray [[I 2|pop",
             "invokestatic Test/absent()I|pop",
         }) {
        trials.push_back({"Test.j", jasmin_class(std::string(body) + "|return")});
    }
    expect_same_as_interpreter(Target::jit, trials);
}

TEST(NativeHeap, AProgramWithoutNullOrStoredObjectsPaysForNeither) {
    using ::testing::HasSubstr;
    const std::string ir =
        run_sdtc({"compile", "-", "--emit", "llvm"}, "int a[read()]; print(len(a), a[0]);").output;
    EXPECT_THAT(ir, HasSubstr("imp.collect"));
    EXPECT_THAT(ir, ::testing::Not(::testing::AnyOf(HasSubstr("imp.check_not_null"),
                                                    HasSubstr("imp.top_frame"))));
}

} // namespace
} // namespace sdtc::testing
