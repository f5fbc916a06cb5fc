#include "sdtc/frontend/source/files.hpp"
#include "sdtc/translator/jasmin/writer.hpp"
#include "tests/runtime/assemble.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/typed_jasmin.hpp"

#include <gmock/gmock.h>

#include <random>

namespace sdtc::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

std::string refusal_of_text(const std::string& text) {
    try {
        assemble_text(text);
        return "accepted";
    } catch (const InputError& error) {
        return error.what();
    }
}

std::string refusal(std::string_view body, std::string_view members = "") {
    return refusal_of_text(jasmin_class(body, members));
}

std::string first_error(const std::string& diagnostics) {
    const std::size_t start = std::min(diagnostics.find("error: "), diagnostics.size());
    return diagnostics.substr(start, diagnostics.find('\n', start) - start);
}

std::string file(const std::string& name) {
    return read_bytes(project_path("tests/translator/jasmin/files/" + name));
}

TEST(JasminReader, ExplainsThePathToAFault) {
    EXPECT_THAT(
        refusal_of_text(file("unset_local.j")),
        AllOf(StartsWith(
                  "Test.j:11:2: error: local 2 is not set on the path through the jump at line 7"),
              HasSubstr("Test.j:7:2: note: on the way there, this jump is taken")));
    EXPECT_THAT(
        refusal_of_text(file("empty_stack.j")),
        StartsWith(
            "Test.j:8:2: error: this instruction needs an int, but finds nothing on the stack"));
    EXPECT_THAT(
        refusal_of_text(file("growing_stack.j")),
        AllOf(StartsWith(
                  "Test.j:6:1: error: 'L0' is reached with stacks of different heights, 0 and 1"),
              HasSubstr("Test.j:8:2: note: it is reached from here with an int on the stack")));

    EXPECT_THAT(
        refusal("iconst_0|lookupswitch|1 : Set|2 : Use|default : Set|Set:|fconst_0|fstore_1|"
                "Use:|fload_1|return"),
        AllOf(HasSubstr("local 1 is not set on the path through the jump at line 9"),
              HasSubstr("Test.j:9:1: note: on the way there, this jump is taken")));

    // The wrong value arrives only on the loop's second round.
    EXPECT_THAT(refusal("iconst_0|istore_1|Loop:|iload_1|newarray int|astore_1|goto Loop"),
                AllOf(StartsWith("Test.j:9:1: error: local 1 holds an int[], not an int, on the "
                                 "path through the jump at line 12"),
                      HasSubstr("Test.j:11:1: note: the local gets that value here")));
}

TEST(JasminReader, RefusesWrongCodeWithItsCause) {
    const std::pair<const char*, const char*> cases[] = {
        {"iconst_1|pop", ":7:1: error: the code runs past the end of the method"},
        {"iconst_1|ireturn", "this returns an int, but the method is declared to return nothing"},
        {"ldc \"a\"|iconst_0|iaload|return", "needs an int[], but finds a String"},
        {"iconst_1|astore_1|return", "needs a reference, but finds an int"},
        {"iconst_1|iconst_1|ifeq L|pop|ldc \"\"|L:|return", "'L' is reached with different types"},
        {"goto End|End:", "this jumps past the method's last instruction"},
        {"goto Nowhere", ":6:6: error: this method has no label 'Nowhere'"},
        {"iconst_1|istore 1000|return",
         "local 1000 needs '.limit locals 1001', but '.limit locals' is 1000"},
        {"new java/util/Scanner|invokevirtual java/util/Scanner/nextInt()I|return",
         "whose <init> has not run"},
        {"bipush 128", ":6:8: error: expected a number from -128 to 127, but found '128'"},
        {"ldc 9223372036854775808", "from -2147483648 to 2147483647"},
        {"ldc 1e5", "expected a string, a float or an int, but found '1e5'"},
        {"ldc 1.2.3", "expected a float, but found '1.2.3'"},
        {"ldc \"open|ldc \"shut\"", ":6:5: error: this string is never closed"},
        {"fconst_3", "there are fconst_0 to fconst_2"},
        {"fconst_1|iconst_1|fadd", "needs a float, but finds an int"},
        {"fconst_1|fstore_1|iload_1", "local 1 holds a float, not an int"},
        {"iconst_1|newarray char|iconst_0|baload",
         "needs a byte[] or a boolean[], but finds a char[]"},
        {"iconst_1|newarray int|iconst_0|aaload",
         "needs an array of references, but finds an int[]"},
        {"iconst_1|newarray String", "'anewarray' makes an array of references"},
        {"multianewarray [[I 3", "expected a count of dimensions from 1 to 2"},
        {"iconst_0|ifeq A|aload_0|goto B|A:|ldc \"\"|B:|arraylength|return",
         "needs an array, but finds an Object on the stack; references of two"},
        {"new java/lang/StringBuilder|dup|invokespecial java/lang/StringBuffer/<init>()V|return",
         "needs a StringBuffer whose <init> has not run"},
        {"new java/lang/StringBuilder|astore_1|iconst_0|ifeq L|aload_1|"
         "invokespecial java/lang/StringBuilder/<init>()V|L:|aload_1|return",
         "local 1 holds an object whose <init> may not have run"},
        {"goto $+2|return",
         ":6:6: error: this leads to byte 2 of the method, where no instruction"},
        {"iconst_0|ifeq $+4|iconst_1|return",
         "this instruction is reached with stacks of different"},
        {"iconst_0|tableswitch 0|A|A:|return", ":7:1: error: this switch does not end in a line"},
        {"iconst_0|tableswitch 0 2|A|default : A|A:|return",
         "from 0, with 1 case, the last key is 0"},
        {"iconst_0|tableswitch 2147483647|A|A|default : A|A:|return", "past the greatest int"},
        {"iconst_0|lookupswitch|1 : A|1 : A|default : A|A:|return", "the key 1 has a case already"},
        {"iconst_0|lookupswitch|1 A|default : A|A:|return",
         ":8:1: error: expected ':' and a label"},
        {".stack|locals Integer|return", "this has no '.end stack'"},
        {"ldc \"open", ":6:5: error: this string is never closed"},
        {R"(ldc "\q")", ":6:6: error: this is not an escape"},
        {"iload", "expected a local after 'iload'"},
        {"iadd 1", "expected the end of the line, but found '1'"},
        {"isotre 1", "there is no instruction 'isotre'; did you mean 'istore'?"},
        {"iconst_6", "there are iconst_m1 to iconst_5"},
        {"print_int", "there is no instruction 'print_int'"},
        {"invokestatic Output/f()V", "it runs one class, and this one is named 'Test'"},
        {"invokestatic java/io/PrintStream/println(I)V",
         "needs 'invokevirtual', not 'invokestatic'"},
    };
    for (const auto& [body, message] : cases) {
        EXPECT_THAT(refusal(body), HasSubstr(message));
    }
}

TEST(JasminReader, NamesWhatIsOutsideTheSubset) {
    const std::pair<const char*, const char*> cases[] = {
        {"return|dadd", "does not support the instruction 'dadd'; it has no double"},
        {"i2l", "does not support the instruction 'i2l'; it has no long"},
        {"newarray long", "does not support arrays of 'long'"},
        {"anewarray [[[[I", "an array has at most 4 dimensions"},
        {"checkcast java/util/List", "does not support the type 'Ljava/util/List;'"},
        {".catch all from A to B using C", "does not support '.catch'"},
        {"invokestatic java/lang/Math/sqrt(D)D", "does not support 'java/lang/Math/sqrt(D)D'"},
        {"invokestatic java/lang/Math/abs(J)J", "with the descriptor (I)I or (F)F"},
        {"new Test", "does not support objects of the class 'Test'"},
        {"invokestatic Test/wide(J)V", "does not support the type 'J'; it has no long"},
        {"getstatic Test/x D", "does not support the type 'D'; it has no double"},
        {"invokevirtual Test/f()V", "'f' is not static"},
        {"invokestatic Test/g()V|return", "does not support the instruction 'lconst_0'"},
    };
    for (const auto& [body, message] : cases) {
        EXPECT_THAT(first_error(refusal(
                        body, ".field static x D|.method static wide(J)V|return|.end method|"
                              ".method public f()V|return|.end method|"
                              ".method static g()V|lconst_0|return|.end method")),
                    HasSubstr(message));
    }
}

TEST(JasminReader, AMissingLimitMeansOne) {
    EXPECT_EQ(refusal("return", ".method static f(I)I|iload_0|ireturn|.end method"), "accepted");
    EXPECT_THAT(refusal("return", ".method static f(I)I|iload_0|dup|ireturn|.end method"),
                HasSubstr("a method with no '.limit stack' has room for one value"));
    EXPECT_THAT(refusal("return", ".method static f(II)V|return|.end method"),
                HasSubstr("has 2 parameters, but a method with no '.limit locals' has just one"));
}

TEST(JasminReader, RefusesAClassOfTheWrongShape) {
    EXPECT_THAT(refusal_of_text(""), HasSubstr("there is no '.method public static main"));
    EXPECT_THAT(refusal_of_text("x = 1;\n"), HasSubstr("expected '.class', but found 'x'"));
    EXPECT_THAT(refusal("return", ".method static f()V|return"), HasSubstr("has no '.end method'"));
    EXPECT_THAT(refusal("return", ".field static x I|.field static x I"),
                HasSubstr("'x' is defined twice"));
    EXPECT_THAT(refusal("return", ".method static imp$halt()V|return|.end method"),
                HasSubstr("must be just as sdtc writes it"));
}

TEST(JasminReader, TheLastOfTwoLabelsWinsWithAWarning) {
    Diagnostics diagnostics;
    const Source source = make_source("Test.j", jasmin_class("goto A|A:|nop|A:|return"));
    EXPECT_EQ(jasmin::read_jasmin(source, diagnostics).program.methods[0].code[0].operand, 2);

    ASSERT_EQ(diagnostics.all().size(), 1);
    EXPECT_EQ(diagnostics.all()[0].severity, Severity::warning);
    EXPECT_THAT(diagnostics.all()[0].message, HasSubstr("'A' is defined again"));
}

TEST(JasminReader, DamagedTextIsRefusedOrRead) {
    const std::string sounds[] = {file("library.j"), file("typed.j")};
    constexpr std::string_view troublemakers = "\n \"\\;:=()[L/.-0'$";
    std::mt19937 random(1);

    int refused = 0;
    for (int round = 0; round < 2000; ++round) {
        std::string text = sounds[round / 1000];
        const std::size_t place = random() % text.size();
        text.replace(place, random() % 8, 1, troublemakers[random() % troublemakers.size()]);
        refused += refusal_of_text(round % 10 == 0 ? text.substr(0, place + 1) : text) != "accepted"
                       ? 1
                       : 0;
    }
    EXPECT_GT(refused, 1000);
}

TEST(JasminWriter, PicksTheShortestSpellings) {
    const std::string text =
        jasmin::write_jasmin(assemble("ldc -1|ldc 5|ldc 6|ldc -129|ldc 32768|istore 3|istore "
                                      "4|goto Far|Near:|return|Far:|goto Near"));
    for (const char* line :
         {"iconst_m1", "iconst_5", "bipush 6", "sipush -129", "ldc 32768", "istore_3", "istore 4",
          "goto L2\nL1:", ".limit stack 5", ".limit locals 5"}) {
        EXPECT_THAT(text, HasSubstr(std::string("    ") + line + "\n"));
    }
    EXPECT_THAT(text, Not(HasSubstr("imp$")));
}

TEST(JasminWriter, ItsTextReadsBackAsTheSameProgram) {
    const auto rewritten = [](const std::string& text) {
        Diagnostics diagnostics;
        jasmin::Assembly assembly = jasmin::read_jasmin(make_source("Test.j", text), diagnostics);
        adopt_origin(assembly.program, assembly.origin);
        return jasmin::write_jasmin(assembly.program);
    };

    for (const std::string& text :
         {file("library.j"), file("lab_style.j"), file("typed.j"), random_jasmin(1),
          random_jasmin(2), random_typed_jasmin(1, LibraryPart::all)}) {
        const std::string written = rewritten(text);
        EXPECT_EQ(rewritten(written), written);
    }
}

} // namespace
} // namespace sdtc::testing
