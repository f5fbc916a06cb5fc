// Which page `sdtc report` makes of a file, and what it refuses. tests/report/page has the pages'
// behaviour in a browser.
#include "sdtc/frontend/source/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

Finished run_report(std::vector<std::string> arguments, const std::string& input) {
    arguments.insert(arguments.begin(), "report");
    return run_sdtc(arguments, input);
}

std::string page_of(const std::vector<std::string>& arguments, const std::string& input = "") {
    const Finished finished = run_report(arguments, input);
    EXPECT_EQ(finished.status, 0) << finished.errors;
    return finished.output;
}

std::string refusal_of(int status, const std::vector<std::string>& arguments,
                       const std::string& input = "") {
    const Finished finished = run_report(arguments, input);
    EXPECT_EQ(finished.status, status);
    return finished.errors;
}

std::vector<std::string> sections_of(std::string_view page) {
    constexpr std::string_view opening = "<section id=\"";

    std::vector<std::string> ids;
    for (std::size_t start = 0; (start = page.find(opening)) != std::string_view::npos;) {
        page.remove_prefix(start + opening.size());
        ids.emplace_back(page.substr(0, page.find('"')));
    }
    return ids;
}

TEST(Report, ASectionThatIsLeftOutKeepsOnlyItsHeading) {
    const std::string path = project_path("samples/queens.imp");
    const std::string page = page_of({path, "--leave-out", "run", "--leave-out", "tree"});

    EXPECT_THAT(sections_of(page), ElementsAre("code", "schemes", "tree", "flow", "run"));
    EXPECT_THAT(page,
                HasSubstr("<h2>Parse tree</h2>\n<p class=\"note\">This section is left out."));
    EXPECT_THAT(page, HasSubstr(R"("run":null)"));
    EXPECT_THAT(page, HasSubstr(R"(<div id="scheme-stepper")"));

    EXPECT_THAT(refusal_of(2, {path, "--leave-out", "code"}), HasSubstr("schemes, tree or run"));
    EXPECT_THAT(refusal_of(2, {"-", "--leave-out", "run"}, "S -> a"), HasSubstr("of a program"));
}

TEST(Report, AnyResultCanBeAPage) {
    const Finished finished = run_sdtc({"table", "-", "--format", "html"}, "S -> '<b>' S | a");

    EXPECT_THAT(sections_of(finished.output), ElementsAre("result"));
    EXPECT_THAT(finished.output, HasSubstr("<table>"));
    EXPECT_THAT(finished.output, HasSubstr("&lt;b&gt;"));
    EXPECT_EQ(finished.output.find("<b>"), std::string::npos);
}

TEST(Report, JasminTextHasTheSectionsThatNeedOnlyBytecode) {
    const std::string path = project_path("samples/countdown.j");
    EXPECT_THAT(sections_of(page_of({path})), ElementsAre("code", "flow", "run"));
    EXPECT_THAT(sections_of(page_of({"-", "--as", "jasmin"}, read_bytes(path))),
                ElementsAre("code", "flow", "run"));

    EXPECT_THAT(refusal_of(1, {project_path("samples/forgotten_store.j")}),
                HasSubstr("forgotten_store.j:"));
}

TEST(Report, AJflapFileGetsThePageForWhatItHolds) {
    const ScratchFolder folder;
    const auto sections = [&](const std::string& content) {
        return sections_of(
            page_of({folder.write("a.jff", "<structure>" + content + "</structure>")}));
    };

    EXPECT_THAT(sections("<type>re</type><expression>a+b</expression>"),
                ElementsAre("automaton", "nfa", "dfa", "minimal", "regex", "run"));
    EXPECT_THAT(sections("<type>fa</type><state id='0' name='q'><initial/></state>"),
                ElementsAre("automaton", "dfa", "minimal", "regex", "run"));
    EXPECT_THAT(sections("<type>pda</type><state id='0' name='q'><initial/><final/></state>"),
                ElementsAre("automaton", "acceptance", "run"));
    EXPECT_THAT(sections("<type>grammar</type>"
                         "<production><left>S</left><right>a</right></production>"),
                ElementsAre("classes", "sets", "ll1", "lr", "automaton"));
}

TEST(Report, AnEmptyInputIsTheEmptyWord) {
    EXPECT_THAT(page_of({"--regex", "a*", "--input", ""}), HasSubstr("Accepted: "));
    EXPECT_THAT(page_of({"--regex", "a", "--input", ""}), HasSubstr("Rejected: "));
    EXPECT_THAT(page_of({"--regex", "a"}), HasSubstr("With --input WORD"));
}

TEST(Report, AnAutomatonIsNotTakenForAFaultyGrammar) {
    for (const char* name : {"second_last.txt", "palindromes.txt"}) {
        const std::string path = project_path(std::string("samples/automata/") + name);
        EXPECT_THAT(refusal_of(1, {path}), HasSubstr("--as automaton"));
    }
    EXPECT_THAT(refusal_of(1, {"-"}, "S a B\n"), HasSubstr("--no-arrow"));
}

TEST(Report, AFileMayHoldOneExpression) {
    EXPECT_THAT(page_of({"-", "--as", "regex", "--input", "ab"}, "a+b\r\n"),
                HasSubstr("Accepted: "));
    EXPECT_THAT(page_of({"-", "--as", "regex", "--input", "ab", "--plus-is-union"}, "a+b\n"),
                HasSubstr("Rejected: "));

    EXPECT_THAT(refusal_of(1, {"-", "--as", "regex"}, "\nab)\n"), HasSubstr(":2:3: error"));
    EXPECT_THAT(refusal_of(1, {"-", "--as", "regex"}, "a\nb\n"),
                HasSubstr(":2:1: error: the file must hold one expression"));
    EXPECT_THAT(refusal_of(1, {"-", "--as", "regex"}, "\n"), HasSubstr("has no expression"));
}

TEST(Report, AConversionThatBlowsUpLosesNothingElse) {
    const std::string page =
        page_of({"--regex", "[ab]*a[ab]{18}", "--input", "a" + std::string(18, 'b')});

    EXPECT_THAT(page, HasSubstr("This is left out: the subset construction needs more than"));
    EXPECT_THAT(page, HasSubstr("State elimination"));
    EXPECT_THAT(page, HasSubstr("Accepted: "));
}

TEST(Report, ARunThatIsTooBigIsCutAndSaysWhy) {
    const auto page_for = [](const std::string& program) {
        return page_of({"-", "--as", "program"}, program);
    };
    EXPECT_THAT(page_for("while (true) print(\"" + std::string(1000, 'a') + "\");"),
                HasSubstr("more than 100000 bytes of output"));
    EXPECT_THAT(page_for("while (true) { int a[9000000]; }"),
                HasSubstr("more than 20000000 elements"));
}

TEST(Report, RefusesOptionsThatDoNotGoTogether) {
    EXPECT_THAT(refusal_of(2, {}), HasSubstr("either a FILE or --regex"));
    EXPECT_THAT(refusal_of(2, {"-", "--regex", "a"}), HasSubstr("either a FILE or --regex"));
    EXPECT_THAT(refusal_of(2, {"--regex", "a", "--as", "grammar"}), HasSubstr("cannot go with"));
    EXPECT_THAT(refusal_of(2, {"-", "--plus-is-union"}), HasSubstr("about a regular expression"));
    EXPECT_THAT(refusal_of(2, {"--regex", "a", "--ebnf"}), HasSubstr("this is an automaton"));
    EXPECT_THAT(refusal_of(2, {"--regex", "a*", "--picture", "tree"}),
                HasSubstr("it has automaton, dfa and minimal"));
}

} // namespace
} // namespace sdtc::testing
