// run, compile and compare, as a user or a script sees them.

#include "sdtc/frontend/source/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <filesystem>

namespace sdtc::testing {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

TEST(Samples, PrintWhatTheyShould) {
    const std::map<std::string, std::string> endings = {
        {"countdown", "n = 0\n"},
        {"course_core", "n = 1\nsteps = 111\n"},
        {"factorial", "12! = 479001600\n13! = 1932053504\n"},
        {"fizzbuzz", "Buzz\n11\nFizz\n13\n14\nFizzBuzz\n"},
        {"gcd", "Two positive numbers: gcd: 6\nx = 12\ny = 18\n"},
        {"hanoi", "B → C\nA → C\n7 moves\n"},
        {"life", "......\n......\n...#..\n....#.\n..###.\n......\nsize = 6\n"},
        {"pi", "3141592653589793238462643383279502884197\n"},
        {"primes", "2 3 5 7 11 13 17 19 23 29 31 37 41 43 47\nlimit = 50\n"},
        {"queens", " · ♛ · · · · · ·\n · · · ♛ · · · ·\n"},
        {"quicksort", " 7 9 11 20 22 33 35 44 46 48\n"},
        {"short_circuit", "a: no\na: yes\nabc: yes\n"},
    };

    for (const auto& [name, ending] : endings) {
        const Finished finished =
            run_sdtc({"run", project_path("samples/" + name + ".imp"), "--vars"}, "12 18");
        EXPECT_EQ(finished.status, 0) << name << finished.errors;
        EXPECT_THAT(finished.output, HasSubstr(ending));
    }
}

TEST(Warnings, AreSilencedByAFlagButErrorsAreNot) {
    const ScratchFolder folder;
    const std::string odd = folder.write("odd.imp", "x = 010; print(--x);");
    const std::string wrong = folder.write("wrong.imp", "x = 010; print(y);");

    for (const std::string command : {"run", "compile", "compare", "report"}) {
        EXPECT_THAT(run_sdtc({command, odd}).errors, HasSubstr("only two signs")) << command;

        const Finished quiet = run_sdtc({command, odd, "-w"});
        EXPECT_EQ(quiet.status, 0) << command;
        EXPECT_EQ(quiet.errors, "") << command;

        const std::string errors = run_sdtc({command, "-w", wrong}).errors;
        EXPECT_THAT(errors, HasSubstr("unknown name 'y'")) << command;
        EXPECT_THAT(errors, ::testing::Not(HasSubstr("warning"))) << command;
    }
}

TEST(Warnings, OfOperatorsAreFoundInALongProgramUnlessItDoesNotParse) {
    const std::string padding = "/*" + std::string(600'000, ' ') + "*/";
    EXPECT_THAT(run_sdtc({"run", "-"}, padding + "x = 1; print(--x);").errors,
                HasSubstr("only two signs"));

    for (const char* rest : {"--x y", "!((([ --", "x-- -\"", "] ++ ( /*", "!'\\"}) {
        const Finished broken = run_sdtc({"run", "-"}, padding + "x = 1; x = " + rest);
        EXPECT_EQ(broken.status, 1) << rest;
        EXPECT_THAT(broken.errors, ::testing::Not(HasSubstr("only two signs"))) << rest;
    }
}

TEST(Compare, SaysThatJasminTextHasNoSchemes) {
    const Finished finished = run_sdtc({"compare", project_path("samples/countdown.j")});
    EXPECT_EQ(finished.status, 2);
    EXPECT_THAT(finished.errors, HasSubstr("no schemes to compare"));
}

TEST(Compile, IgnoresACopyOfImpsDefinitionInTheCurrentFolder) {
    const ScratchFolder folder;
    folder.write("imp_common.sdd", "half edited");
    const auto run_there = [&](const char* command, const char* option, const char* program) {
        return run_process({"env", "-C", folder.path(), sdtc_executable(), command, "-", option},
                           program);
    };

    EXPECT_THAT(run_there("compile", "-O0", "x = 1 y = 2").errors, HasSubstr("missing ';'"));
    EXPECT_EQ(run_there("compare", "--steps", "x = 1").status, 0);
}

TEST(Compile, GivesJustWhatTheRulesSay) {
    const std::string text = run_sdtc({"compile", "-"}, "x = 0; if (x < 1) x = 2;").output;
    EXPECT_THAT(text,
                HasSubstr("    iconst_1\n    if_icmplt L1\n    goto L2\nL1:\n    iconst_2\n"));
    EXPECT_THAT(text, HasSubstr("L2:\n    return\n"));
}

TEST(Compile, LeavesTheOutputAloneOnAnError) {
    const ScratchFolder folder;
    const std::string kept = folder.write("Kept.j", "kept");

    const Finished finished = run_sdtc({"compile", "-", "-o", kept}, "x = ;");
    EXPECT_EQ(finished.status, 1);
    EXPECT_EQ(read_bytes(kept), "kept");

    EXPECT_EQ(run_sdtc({"compile", "-", "-o", folder.path("New.class")}, "break;").status, 1);
    EXPECT_FALSE(std::filesystem::exists(folder.path("New.class")));
}

TEST(Compile, ShowsTokensAndTheTree) {
    EXPECT_THAT(
        run_sdtc({"compile", "-", "--emit", "tokens"}, "/* é */ x = 'a'").output,
        HasSubstr("1:9       id         x\n1:11      =          =\n1:13      character  'a'\n"));
    EXPECT_THAT(run_sdtc({"compile", "-", "--emit", "tree"}, "x = 1").output, HasSubstr("num '1'"));
}

TEST(Compare, CountsWhatEachSchemeDoes) {
    const Finished finished = run_sdtc({"compare", "-", "--format", "json"}, "while (true) ;");
    const nlohmann::json json = nlohmann::json::parse(finished.output);
    EXPECT_EQ(finished.status, 0);
    EXPECT_EQ(json["identical"], true);

    // P, Top, Top, S, while, (, B, C, true, ), S and ;.
    const nlohmann::json& schemes = json["schemes"];
    EXPECT_EQ(schemes["attribute"]["tree_nodes"], 12);
    EXPECT_EQ(schemes["on-the-fly"]["tree_nodes"], 12);
    EXPECT_EQ(schemes["backpatch"]["tree_nodes"], 0);

    // Two || in the rule of P, two in that of Top, and four in that of while.
    EXPECT_EQ(schemes["attribute"]["code_joins"], 8);
    EXPECT_EQ(schemes["on-the-fly"]["code_joins"], 0);
    EXPECT_EQ(schemes["attribute"]["jumps_patched"], 0);
    EXPECT_EQ(schemes["backpatch"]["jumps_patched"], 1);

    EXPECT_GT(schemes["attribute"]["peak_bytes"], schemes["on-the-fly"]["peak_bytes"]);
    EXPECT_GT(schemes["on-the-fly"]["peak_bytes"], schemes["backpatch"]["peak_bytes"]);
}

TEST(Compare, ShowsTheOrderOfEachScheme) {
    const nlohmann::json schemes = nlohmann::json::parse(
        run_sdtc({"compare", "-", "--steps", "--format", "json"}, "while (true) ;")
            .output)["schemes"];

    EXPECT_EQ(schemes["backpatch"]["steps"],
              nlohmann::json({"100: goto _", "  patch 100 → 101", "101: goto 100", "102: stop"}));
    EXPECT_EQ(schemes["on-the-fly"]["steps"],
              nlohmann::json({"L3:", "L5:", "goto L4", "L4:", "goto L5", "L1:", "stop"}));
    EXPECT_EQ(schemes["attribute"]["steps"][0], "goto L4");
}

Finished run_language(const std::string& definition, const std::string& program) {
    const ScratchFolder folder;
    return run_sdtc({"run", "-", "--vars", "--definition", folder.write("d.sdd", definition)},
                    program);
}

TEST(OwnLanguage, TheSamplesRun) {
    const auto run = [](const std::string& program, const std::string& definition) {
        return run_sdtc({"run", project_path("samples/languages/" + program), "--definition",
                         project_path("samples/languages/" + definition)});
    };
    EXPECT_EQ(run("repeat.imp", "repeat.sdd").output, "1 2 4 8 16 32 64 done\n");
    EXPECT_EQ(run("gcd.lab", "lab.sdd").output, "21\n23562\n");
}

TEST(OwnLanguage, MaySpellItsInstructionsOut) {
    const Finished finished = run_language(
        "S -> id num { emit('bipush' num.val); emit('goto over'); emit('ineg'); emitlabel('over')\n"
        "              istore(addr(id.lexeme)); iinc(addr(id.lexeme), 2); iload(addr(never)); pop "
        "}",
        "x 40");
    EXPECT_EQ(finished.output, "x = 42\nnever = 0\n") << finished.errors;
}

TEST(OwnLanguage, WrongCodeIsAnErrorAndNoCrash) {
    const std::pair<const char*, const char*> cases[] = {
        {"S.v = 1", "makes no bytecode"},
        {"S.code = gen('jump' 3)", "that is no bytecode instruction"},
        {"S.code = gen('iload')", "iload takes 1 operand"},
        {"S.code = goto(newlabel())", "gives it no target"},
        {"S.code = goto(7)", "gives it no target"},
        {"S.code = label('a') || label('a')", "already stands elsewhere"},
        {"S.code = iadd", "stack"},
        {"S.code = iload(9)", "local 9"},
        {"S.code = istore(-1)", "no local of that number"},
        {"S.code = iconst(2 ^ 40)", "does not fit in 32 bits"},
        {"S.code = invokestatic(3)", "a number that call() has given"},
        {"S.code = ldc_string(3) || pop", "operand is out of range"},
        {"S.code = begin_function(f, true)", "never ends it"},
        {"S.code = end_function()", "no function has been begun"},
        {"S.code = discard_result(3)", "a number that call() has given"},
        {"S.code = gen('.method' 5)", "begin and end in turn"},
    };

    for (const auto& [rule, message] : cases) {
        const Finished finished = run_language(
            std::string("%host begin_function end_function discard_result\nS -> a { ") + rule +
                " }",
            "a");
        EXPECT_EQ(finished.status, 1) << rule;
        EXPECT_THAT(finished.errors, HasSubstr(message));
    }
}

TEST(OwnLanguage, ImpsDerivedSchemesReadBackIn) {
    const std::string program = project_path("samples/quicksort.imp");
    const std::string built_in = run_sdtc({"compile", program}).output;
    ASSERT_THAT(built_in, EndsWith(".end method\n"));

    const ScratchFolder folder;
    for (const std::string form : {"sdt", "on-the-fly"}) {
        const std::string scheme =
            run_sdtc({"sdd", project_path("translator/imp/imp.sdd"), "--to", form}).output;
        EXPECT_EQ(
            run_sdtc({"compile", program, "--definition", folder.write("imp.sdt", scheme)}).output,
            built_in);
    }
}

TEST(Translate, GivesItsResultsAsJson) {
    const auto translate = [](const std::string& definition, const std::string& input) {
        return nlohmann::json::parse(
            run_sdtc({"translate", project_path("samples/definitions/" + definition), "--input",
                      input, "--format", "json"})
                .output);
    };

    EXPECT_EQ(translate("differences.sdt", "3#5;9;1;")["attributes"]["list"],
              nlohmann::json({2, 6, -2}));
    EXPECT_EQ(translate("binary_point.sdd", "101.101")["attributes"]["val"], 5.625);
    EXPECT_EQ(translate("prefix.sdt", "9-5*2")["output"], "-9*52");
    EXPECT_EQ(translate("declarations.sdd", "int i, j; float x;")["symbols"]["x"],
              nlohmann::json({"float", 8}));

    const std::string circular = project_path("samples/definitions/circular.sdd");
    EXPECT_EQ(
        nlohmann::json::parse(run_sdtc({"sdd", circular, "--format", "json"}).output)["class"],
        "circular");
}

} // namespace
} // namespace sdtc::testing
