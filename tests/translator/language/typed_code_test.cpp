// Definitions that make floats, references and switches, and those that use the same names for
// something else.

#include "sdtc/frontend/source/files.hpp"
#include "tests/runtime/every_target/targets.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

#include <map>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;

/// A definition whose one production, for the program "a", has these rules.
std::string one_production(const std::string& rules) {
    return "P -> a { " + rules + " }";
}

Finished run_definition(const std::string& definition, std::vector<std::string> words = {"run"},
                        const std::string& input = "") {
    const ScratchFolder folder;
    words.insert(words.end(),
                 {folder.write("p.txt", "a"), "--definition", folder.write("d.sdd", definition)});
    return run_sdtc(words, input);
}

Finished run_code(const std::string& code, const std::string& input = "") {
    return run_definition(one_production("P.code = " + code), {"run"}, input);
}

void expect_outputs_of_code(const std::map<std::string, std::string>& outputs) {
    for (const auto& [code, output] : outputs) {
        const Finished finished = run_code(code);
        EXPECT_EQ(finished.errors, "") << code;
        EXPECT_EQ(finished.output, output) << code;
    }
}

TEST(TypedCode, Floats) {
    expect_outputs_of_code({
        {"fconst_1() || fconst_2 || fadd || fconst_0 || fsub || print_float", "3.0"},
        {"ldc(7.5) || fconst(2) || frem || fneg || print_float", "-1.5"},
        {"ldc(7) || i2f || ldc(0.5) || fmul || f2i || print_int", "3"},
        {"fconst_1 || fconst_2 || fcmpl || print_int", "-1"},
        {"gen('ldc 0.1') || gen('fstore' 3) || 'fload 3' || 'print_float'", "0.1"},
        {"ldc(1) || print_boolean", "true"},
    });
}

TEST(TypedCode, ReadsOfEachTypeShareTheInput) {
    const Finished finished = run_code("read_float || print_float || read_int || print_int || "
                                       "read_boolean || print_boolean",
                                       "2.5 7 false");
    EXPECT_EQ(finished.output, "2.57false");
}

TEST(TypedCode, ArraysAndReferences) {
    expect_outputs_of_code({
        {"ldc(2) || newarray(float) || dup || ldc(1) || ldc(1.5) || fastore || ldc(1) || faload || "
         "print_float",
         "1.5"},
        {"ldc(1) || 'newarray byte' || dup || ldc(0) || ldc(200) || bastore || ldc(0) || baload || "
         "print_int",
         "-56"},
        {"ldc(3) || newarray || ldc(4) || newarray(int) || if_acmpne(x) || halt || label(x) || "
         "ldc(1) || print_int",
         "1"},
        {"ldc(1) || anewarray('java/lang/String') || ldc(0) || aaload || ifnull(x) || halt || "
         "label(x) || ldc(1) || print_int",
         "1"},
        {"ldc(2) || ldc(5) || multianewarray('[[F', 2) || ldc(1) || aaload || arraylength || "
         "print_int",
         "5"},
    });
}

TEST(TypedCode, MembersOfTheLibrary) {
    expect_outputs_of_code({
        {"getstatic('java/lang/System/out', 'Ljava/io/PrintStream;') || "
         "new('java/lang/StringBuilder') || dup || ldc('ab') || "
         "invokespecial('java/lang/StringBuilder/<init>(Ljava/lang/String;)V') || ldc(1.5) || "
         "invokevirtual('java/lang/StringBuilder/append(F)Ljava/lang/StringBuilder;') || "
         "invokevirtual('java/io/PrintStream/print(Ljava/lang/Object;)V')",
         "ab1.5"},
        {"gen('getstatic java/lang/System/out Ljava/io/PrintStream;') || ldc(-4) || "
         "invokestatic('java/lang/Math/abs(I)I') || 'invokevirtual java/io/PrintStream/print(I)V'",
         "4"},
    });
}

TEST(TypedCode, ASwitchSortsItsCasesAndFillsItsGaps) {
    const std::string arms = " || default(z) || label(x) || ldc(1) || print_int || label(y) || "
                             "ldc(2) || print_int || label(z) || ldc(3) || print_int";
    const std::map<std::string, std::string> outputs = {
        {"5", "123"}, {"-1", "23"}, {"2", "3"}, {"6", "3"}};

    for (const std::string head : {"read_int || tableswitch", "read_int || lookupswitch"}) {
        const std::string with_cases = head + " || case(5, x) || 'case -1 y'";
        for (const auto& [input, output] : outputs) {
            EXPECT_EQ(run_code(with_cases + arms, input).output, output);
        }
        EXPECT_EQ(run_code(head + arms, "0").output, "3");
    }
}

TEST(TypedCode, TheCasesOfASwitchCanBeBackpatched) {
    const Finished finished = run_definition(one_production(
        "ldc(0); tableswitch; zero = makelist(nextinstr); case(0, _)\n"
        "other = makelist(nextinstr); default(_); backpatch(other, nextinstr); halt\n"
        "backpatch(zero, nextinstr); ldc(9); print_int"));
    EXPECT_EQ(finished.output, "9") << finished.errors;
}

TEST(TypedCode, AWrongLineIsReportedAtTheProgramAndTheRule) {
    const std::map<std::string, std::string> messages = {
        {"fconst(1) || case(1, x)", "no 'tableswitch' or 'lookupswitch' comes before it"},
        {"lookupswitch || case(1, x)", "no 'default' ends that switch"},
        {"lookupswitch || iadd", "only 'case' may come before its 'default'"},
        {"lookupswitch || label(x)", "only 'case' may come before its 'default'"},
        {"lookupswitch || case(1, x) || case(1, y)", "already has a case for 1"},
        {"tableswitch || case(0, x) || case(2000000000, x) || default(x)", "use a lookupswitch"},
        {"gen('ldc 1e39')", "too large for a float"},
        {"fconst(x)", "'x' is no number"},
        {"newarray(long)", "'long' is no type"},
        {"newarray('String')", "'anewarray' makes an array of references"},
        {"multianewarray('[[I', 3)", "int[][] has 2 dimensions"},
        {"invokestatic('java/lang/Math/sin(D)D')", "does not support"},
        {"invokestatic('java/lang/String/length()I')", "needs 'invokevirtual'"},
    };

    for (const auto& [code, message] : messages) {
        const Finished finished = run_code(code);
        EXPECT_EQ(finished.status, 1) << code;
        EXPECT_THAT(finished.errors, HasSubstr("p.txt:1:1: error: the definition makes"));
        EXPECT_THAT(finished.errors, HasSubstr(message));
        EXPECT_THAT(finished.errors, HasSubstr("note: it comes from this rule"));
    }
}

TEST(TypedCode, AnIntThatIsNotWidenedFailsToVerify) {
    const Finished finished = run_code("ldc(1) || fconst_1 || fadd");
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.errors, HasSubstr("p.txt:1"));
    EXPECT_THAT(finished.errors, HasSubstr("a float"));
}

TEST(TypedCode, VariablesStartAsZeroOrNullAndOnlyIntsAreListed) {
    const Finished finished = run_definition(
        one_production("P.code = fload(addr('f')) || print_float || aload(addr('r')) || ifnull(x) "
                       "|| halt || label(x) || ldc(4) || istore(addr('i'))"),
        {"run", "--vars"});
    EXPECT_EQ(finished.output, "0.0\ni = 4\n") << finished.errors;
}

TEST(TypedCode, AFunctionMayTakeAndReturnAFloat) {
    const Finished finished = run_definition(
        "%host begin_function parameter parameter_type result_type end_function argument call\n" +
        one_production("emit(begin_function('half', true)); result_type(float)\n"
                       "parameter('x'); parameter_type(float)\n"
                       "emit(fload(0) || fconst_2 || fdiv || freturn); emit(end_function())\n"
                       "argument(a.lexeme)\n"
                       "emit(ldc(5.0) || invokestatic(call('half', 1)) || print_float)"));
    EXPECT_EQ(finished.output, "2.5") << finished.errors;
}

Finished translate_with_rules(const std::string& directives, const std::string& rules) {
    const ScratchFolder folder;
    return run_sdtc({"translate", folder.write("d.sdd", directives + "\nP -> a { " + rules + " }"),
                     "--input", "a"});
}

// The outputs are those of the releases that had only ints.
TEST(TypedCode, WithNoCallOfAnInstructionTheNamesAreTheDefinitionsOwn) {
    const std::map<std::string, std::string> outputs = {
        {"P.v = i2f(x)", "P.v = i2f(x)\n"},
        {"P.v = [fadd, case, default, aconst_null]", "P.v = [fadd, case, default, aconst_null]\n"},
        {"P.v = fmul || fneg", "P.v = fmulfneg\n"},
        {"P.v = default(case(1, x, y))", "P.v = default(case(1, x, y))\n"},
        {"P.v = ifnull(x, y)", "P.v = ifnull(x, y)\n"},
        {"P.v = tableswitches(x)", "P.v = tableswitches(x)\n"},
        {"lookupswitch(x)", "lookupswitch(x)\n"},
        {"emit(fadd, x, y)", "fadd x y\n"},
    };

    for (const auto& [rules, output] : outputs) {
        const Finished finished = translate_with_rules("", rules);
        EXPECT_EQ(finished.status, 0) << finished.errors;
        EXPECT_EQ(finished.output, output);
    }
    EXPECT_EQ(translate_with_rules("%term fadd", "P.v = fadd(x, y)").output, "P.v = fadd(x, y)\n");
}

TEST(TypedCode, ACallOrTheDirectiveMakesTheNamesInstructions) {
    const std::string lines = "P.v =\nfmul\nfneg\n";
    EXPECT_EQ(translate_with_rules("", "P.v = fmul() || fneg").output, lines);
    EXPECT_EQ(translate_with_rules("%instructions all", "P.v = fmul || fneg").output, lines);

    EXPECT_EQ(translate_with_rules("", "P.v = case(1, x)").output, "P.v = case(1, x)\n");
    EXPECT_EQ(translate_with_rules("", "P.v = lookupswitch || case(1, x)").output,
              "P.v =\nlookupswitch\ncase 1 x\n");
    EXPECT_EQ(translate_with_rules("%term fload", "P.v = fload(1)").output, "P.v = fload(1)\n");
}

TEST(TypedCode, ADerivedSchemeKeepsTheDirective) {
    EXPECT_THAT(
        run_sdtc({"sdd", project_path("samples/languages/typed.sdd"), "--to", "sdt"}).output,
        HasSubstr("%instructions all\n"));
}

TEST(TypedCode, ATranslatorWithDeclaredTypesTakesOnlyIntsAndLabelsAsOperands) {
    const auto generate = [](const std::string& code) {
        const ScratchFolder folder;
        return run_sdtc(
            {"generate",
             folder.write("d.sdd", "%attribute Code code\n" + one_production("P.code = " + code))});
    };

    EXPECT_THAT(generate("fload(1) || fneg").output, HasSubstr("Host::Opcode::fneg"));
    EXPECT_THAT(generate("fconst(2.5) || fneg").errors, HasSubstr("cannot be generated"));
}

// The sample

Finished with_typed_sample(const std::string& command, const std::string& program,
                           const std::string& input = "") {
    const ScratchFolder folder;
    return run_sdtc({command, folder.write("p.typed", program), "--definition",
                     project_path("samples/languages/typed.sdd")},
                    input);
}

constexpr const char* every_typed_operator = R"(
    int i; float f; float nan; bool b;
    print f; read i; read f; nan = 0.0 / 0;
    print " "; print i / 2; print " "; print i / 2.0; print " "; print f * i - -f + 1; print " ";
    print i < f; print f <= i; print i == 7.0; print f != f; print i > 6; print f >= 2.5; print " ";
    print nan < 1; print nan <= 1; print nan > 1; print nan >= 1; print nan == nan; print " ";
    b = true or 1 / 0 == 0;
    if (b == true and not (false and 1 / 0 == 0)) { f = i; } else { f = 0; }
    while (f > 1) { f = f / 2; }
    print f;
)";

TEST(TypedSample, WidensAnIntWhereItMeetsAFloat) {
    const Finished finished = with_typed_sample("run", every_typed_operator, "7 2.5");
    EXPECT_EQ(finished.errors, "");
    EXPECT_EQ(finished.output, "0.0 3 3.5 21.0 011011 00000 0.875");
}

TEST(TypedSample, CanBeTranslatedOnTheFly) {
    EXPECT_THAT(with_typed_sample("compare", every_typed_operator).output,
                HasSubstr("give identical code"));
}

TEST(TypedSample, ReportsEachTypeErrorOnceAtItsLine) {
    const std::map<std::string, std::string> messages = {
        {"i = f * 2;", "cannot assign float to int"},
        {"f = 1 + (b * 2);", "cannot multiply bool and int"},
        {"b = b < 1.5;", "cannot compare bool with float"},
        {"f = -b;", "cannot negate a bool"},
        {"b = b or i;", "'or' needs bools, not bool and int"},
        {"b = not f;", "'not' needs a bool, not float"},
        {"while (i) { }", "a condition must be bool, not int"},
        {"if (x + 1 > 2) { }", "x is not declared"},
        {"float i;", "i is declared twice"},
    };

    for (const auto& [statement, message] : messages) {
        const Finished finished = with_typed_sample("run", "int i; float f; bool b;\n" + statement);
        EXPECT_EQ(finished.status, 1);
        EXPECT_THAT(finished.errors, HasSubstr("p.typed:2:"));
        EXPECT_THAT(finished.errors, HasSubstr("error: " + message));
        EXPECT_EQ(finished.errors.find("error: "), finished.errors.rfind("error: "))
            << finished.errors;
    }
}

class TypedSampleOnTarget : public ::testing::TestWithParam<Target> {};

TEST_P(TypedSampleOnTarget, DoesWhatTheInterpreterDoes) {
    const ScratchFolder folder;
    std::vector<std::string> programs = project_files("samples/languages", ".typed");
    programs.push_back(folder.write("operators.typed", every_typed_operator));

    std::vector<Trial> trials;
    for (const std::string& program : programs) {
        const Finished compiled =
            run_sdtc({"compile", program, "--definition",
                      project_path("samples/languages/typed.sdd"), "-o", folder.path("Typed.j")});
        ASSERT_EQ(compiled.status, 0) << compiled.errors;
        trials.push_back({"typed.j", read_bytes(folder.path("Typed.j")), "7 2.5"});
    }
    expect_same_as_interpreter(GetParam(), trials);
}

INSTANTIATE_TEST_SUITE_P(Each, TypedSampleOnTarget, ::testing::ValuesIn(all_targets()),
                         [](const auto& target) { return name_of(target.param); });

} // namespace
} // namespace sdtc::testing
