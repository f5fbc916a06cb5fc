// At a terminal, Wine gives a program a console, and shows that console's characters in UTF-8.

#include "tests/wine/wine.hpp"

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class ConsoleOnWindows : public InFolder {
protected:
    /// What the terminal shows. The keys are pressed once the program has printed "Type".
    std::string at_terminal(const std::string& command, const std::string& keys = "") const {
        // The terminal would keep Ctrl-Z for itself.
        folder.write("command", "stty susp undef; wine " + command);
        folder.write("keys", keys);
        folder.write("screen", "");

        return in_shell(R"(
            press_keys() {
                until [[ -e ended ]] || grep -q Type screen; do sleep 0.05; done
                cat keys
                until [[ -e ended ]]; do sleep 0.05; done
            }
            rm -f ended
            press_keys | {
                SHELL=/bin/sh timeout 30 script --quiet --command '. ./command' /dev/null >screen
                touch ended
            }
            cat screen)")
            .output;
    }
};

TEST_F(ConsoleOnWindows, ShowsAnyLetters) {
    folder.write("letters.imp", R"(print("é→Ωж");)");
    EXPECT_THAT(at_terminal(R"("$SDTC" run letters.imp)"), HasSubstr("é→Ωж"));
    EXPECT_THAT(at_terminal(R"("$SDTC" run é→Ωж.imp)"), HasSubstr("'é→Ωж.imp'"));
}

TEST_F(ConsoleOnWindows, JoinsACharacterThatIsSplitBetweenWrites) {
    EXPECT_THAT(at_terminal(R"("$PROBE" bytes 'aé→ж.')"),
                ::testing::AllOf(HasSubstr("é"), HasSubstr("→"), Not(HasSubstr("\uFFFD"))));
}

TEST_F(ConsoleOnWindows, ConIsTheConsoleWhereverTheOutputGoes) {
    folder.write("letters.imp", R"(print("é→Ωж");)");
    for (const std::string name : {"CON", "'conout$'"}) {
        EXPECT_THAT(
            at_terminal(R"("$SDTC" compile letters.imp --emit tokens -o )" + name + " >elsewhere"),
            HasSubstr("é→Ωж"));
    }
}

TEST_F(ConsoleOnWindows, GivesTypedLinesInUtf8UpToControlZ) {
    for (const std::string name : {"-", "CON"}) {
        at_terminal(R"("$PROBE" ask )" + name + " >typed", "é→\rж\x1A!\r");
        EXPECT_EQ(in_shell("cat typed").output, "é→\nж") << name;
    }
}

TEST_F(ConsoleOnWindows, AFileGetsNoColours) {
    folder.write("wrong.imp", "x = y;");
    EXPECT_THAT(on_windows({"run", "wrong.imp"}).errors,
                ::testing::AllOf(HasSubstr("error"), Not(HasSubstr("\x1B"))));
}

} // namespace
} // namespace sdtc::testing
