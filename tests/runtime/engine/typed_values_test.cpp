// What the differential tests cannot show: the words of errors, limits, and shared input.
#include "sdtc/runtime/interpreter/interpreter.hpp"
#include "sdtc/runtime/stack/stack_engine.hpp"
#include "tests/runtime/assemble.hpp"
#include "tests/support/typed_jasmin.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

/// The output, and then the run-time error if there is one. Both engines must agree on it.
std::string typed_run(const std::string& body, const std::string& input = "",
                      std::string_view members = "", std::uint64_t max_heap_bytes = 1 << 20) {
    const bytecode::Program program =
        assemble_text(with_java_names(jasmin_class(body + "|return", members)));

    std::vector<std::string> accounts;
    for (const auto engine : {interpreter::run, interpreter::run_stack_engine}) {
        interpreter::MemoryStream stream(input);
        const auto failure = engine(program, stream, {.max_heap_bytes = max_heap_bytes}).failure;
        accounts.push_back(
            stream.output() +
            (failure ? fmt::format("!{}: {}", failure->line, failure->message) : ""));
    }
    EXPECT_EQ(accounts[0], accounts[1]);
    return accounts[0];
}

const std::string open_scanner =
    "new %Scanner|dup|%in|invokespecial %Scanner/<init>(Ljava/io/InputStream;)V|";
const std::string show_string = "|%out|swap|invokevirtual %Printer/println(%S)V|";

TEST(TypedValues, EachRunTimeErrorHasItsCauseAndLine) {
    const std::pair<const char*, const char*> cases[] = {
        {"aconst_null|arraylength", "!7: the array is null"},
        {"aconst_null|iconst_0|faload", "!8: the array is null"},
        {"aconst_null|iconst_0|aconst_null|aastore", "!9: the array is null"},
        {"aload_0|iconst_0|aaload", "!8: index 0 is out of range for an array of length 0"},
        {"iconst_0|iconst_m1|multianewarray [[F 2", "!8: the array size -1 is negative"},
        {"iconst_1|anewarray %String|iconst_0|aload_0|aastore",
         "!10: a String[] cannot be stored in a String[]"},
        {"aload_0|checkcast %String", "!7: this is a String[], and cannot be cast to a String"},
        {"aconst_null|invokevirtual %String/length()I", "!7: String.length is called on null"},
        {"ldc \"\"|aconst_null|invokevirtual %String/concat(%S)%S",
         "!8: an argument of String.concat is null"},
        {"ldc \"\"|aload_0|invokevirtual %String/contains(Ljava/lang/CharSequence;)Z",
         "!8: this is a String[], and cannot be cast to a CharSequence"},
        {"ldc \"ab\"|iconst_2|invokevirtual %String/charAt(I)C",
         "!8: index 2 is out of range for a string of length 2"},
        {"ldc \"ab\"|iconst_2|iconst_1|invokevirtual %String/substring(II)%S",
         "!9: 2 to 1 is not a range in a string of length 2"},
        {"ldc \"ab\"|ldc 2000000000|invokevirtual %String/repeat(I)%S",
         "!8: a string would be over the limit of 134217728 characters"},
        {"iconst_1|invokestatic Test/absent(I)F", "!7: this class has no static method 'absent'"},
        {"fconst_1|putstatic Test/absent F", "!7: this class has no static field 'absent'"},
    };
    for (const auto& [body, account] : cases) {
        EXPECT_EQ(typed_run(body), account);
    }
}

TEST(TypedValues, TwoPrintedHalvesMakeOneCharacter) {
    const auto printing = [](std::initializer_list<std::string_view> strings) {
        std::string body;
        for (const std::string_view string : strings) {
            body += fmt::format("%out|ldc \"{}\"|invokevirtual %Printer/print(%S)V|", string);
        }
        return typed_run(body + "nop");
    };
    EXPECT_EQ(printing({"a\\ud83d", "", "\\ude00"}), "a😀");
    EXPECT_EQ(printing({"\\ud83d", "b\\ude00"}), "?b?");
    EXPECT_EQ(typed_run("ldc \"é😀\"|invokevirtual %String/length()I|PRINT"), "3 ");
}

TEST(TypedValues, EqualConstantsAreOneObject) {
    const auto is_same = [](const std::string& first, const std::string& second) {
        return typed_run(first + "|" + second + "|if_acmpne End|iconst_1|PRINT|End:") == "1 ";
    };
    EXPECT_TRUE(is_same("ldc \"a\"", "ldc \"\\u0061\""));
    EXPECT_TRUE(is_same("ldc \"true\"", "iconst_1|invokestatic %String/valueOf(Z)%S"));
    EXPECT_TRUE(is_same("ldc \"a\"", "ldc \"a\"|invokevirtual %String/trim()%S"));
    EXPECT_FALSE(is_same("ldc \"1\"", "iconst_1|invokestatic %String/valueOf(I)%S"));
    EXPECT_FALSE(is_same("iconst_0|newarray int", "iconst_0|newarray int"));
}

TEST(TypedValues, PipedInputWorksAsTypedInputDoes) {
    const std::string next_int = "invokevirtual %Scanner/nextInt()I|PRINT|";
    const std::string next_line = "invokevirtual %Scanner/nextLine()%S" + show_string;
    const std::string two_scanners = open_scanner + next_int + open_scanner + next_line + "nop";
    const std::string one_scanner =
        open_scanner + "dup|dup|" + next_int + next_line + next_line + "nop";

    for (const char* input : {"5\nsecond line\n", "5\r\nsecond line\r\n"}) {
        EXPECT_EQ(typed_run(two_scanners, input), "5 second line\n");
        EXPECT_EQ(typed_run(one_scanner, input), "5 \nsecond line\n");
    }
    EXPECT_THAT(typed_run(open_scanner + next_line + "nop", std::string((1 << 20) + 1, 'x')),
                EndsWith("a line of the input is over the limit of 1048576 bytes"));
    EXPECT_THAT(
        typed_run(open_scanner + "invokevirtual %Scanner/hasNext()Z", std::string(1 << 21, ' ')),
        HasSubstr("the next word does not end within the limit"));
}

TEST(TypedValues, ClosingAScannerClosesTheInput) {
    const std::string close = open_scanner + "dup|invokevirtual %Scanner/close()V|";
    const std::string has_next = "invokevirtual %Scanner/hasNext()Z|PRINT";

    EXPECT_THAT(typed_run(close + has_next, "1"), HasSubstr("the input is closed"));
    EXPECT_EQ(typed_run(close + open_scanner + has_next, "1"), "0 ");
    EXPECT_THAT(typed_run(close + open_scanner + "invokevirtual %Scanner/nextInt()I", "1"),
                HasSubstr("the input is closed"));
}

TEST(TypedValues, TheCollectorKeepsWhatFieldsAndArraysHold) {
    const std::string body =
        "iconst_2|iconst_2|multianewarray [[%S 2|putstatic Test/kept [[%S|"
        "getstatic Test/kept [[%S|iconst_1|aaload|iconst_1|bipush 42|"
        "invokestatic %String/valueOf(I)%S|aastore|"
        "sipush 1000|Loop:|sipush 1000|newarray float|putstatic Test/dropped [F|"
        "dup|invokestatic %String/valueOf(I)%S|pop|iconst_1|isub|dup|ifgt Loop|"
        "getstatic Test/kept [[%S|iconst_1|aaload|iconst_1|aaload" +
        show_string + "nop";
    const std::string_view fields = ".field static kept [[%S|.field static dropped [F";

    EXPECT_EQ(typed_run(body, "", fields, 10'000), "42\n");
    EXPECT_THAT(typed_run(body, "", fields, 8'000), HasSubstr("out of memory"));
}

TEST(TypedValues, ABuilderCountsTowardsTheHeap) {
    EXPECT_THAT(typed_run("new %Builder|dup|ldc \"ab\"|invokespecial %Builder/<init>(%S)V|"
                          "Loop:|dup|invokevirtual %Builder/append(%O)L%Builder;|goto Loop"),
                HasSubstr("!12: out of memory"));
}

} // namespace
} // namespace sdtc::testing
