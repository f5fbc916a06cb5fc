#include "sdtc/frontend/source/diagnostic_text.hpp"
#include "sdtc/frontend/source/encoding.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

#include <filesystem>
#include <random>

namespace sdtc::testing {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;

std::string decoded(const std::string& bytes, std::size_t expected_warnings = 0) {
    Diagnostics diagnostics;
    const Source source = decode_source("file", bytes, diagnostics);
    EXPECT_EQ(diagnostics.all().size(), expected_warnings);
    return std::string(source->text());
}

std::string shown(const std::string& text, std::size_t offset, std::size_t length) {
    return InputError({make_source("file", text), offset, length}, "wrong").what();
}

TEST(Encoding, UnicodeIsReadWithOrWithoutAMark) {
    EXPECT_EQ(decoded("\xEF\xBB\xBFx=é"), "x=é");
    EXPECT_EQ(decoded("\xFF\xFEx\0=\0\xE9\0"s), "x=é");
    EXPECT_EQ(decoded("\xFE\xFF\0x\0=\0\xE9"s), "x=é");
    EXPECT_EQ(decoded("x\0=\0\xE9\0"s), "x=é");
    EXPECT_EQ(decoded("\xFF\xFE\0\0x\0\0\0"s), "x");
}

TEST(Encoding, Windows1252IsAGuessThatIsReported) {
    EXPECT_EQ(decoded("\x93 caf\xE9", 1), "“ café");
}

TEST(Encoding, EveryLineEndBecomesANewline) {
    EXPECT_EQ(decoded("a\r\nb\rc\n\r"), "a\nb\nc\n\n");
}

TEST(Encoding, WhatIsNotTextIsRefused) {
    EXPECT_THROW(decoded("\177ELF\2\1\1\0\0\0\0"s), InputError);
    EXPECT_THROW(decoded("\xFF\xFEx\0="s), InputError);
}

TEST(Encoding, AWrongByteIsFoundAnywhereInPlainText) {
    for (std::size_t place = 0; place < 100; ++place) {
        std::string text(100, 'a');
        EXPECT_TRUE(is_valid_utf8(std::string(text).insert(place, "é"))) << place;
        EXPECT_FALSE(is_valid_utf8(text.insert(place, "\xE9"))) << place;
    }
}

TEST(SourceFile, FindsTheStartsOfLinesOfEveryLength) {
    std::mt19937 random(1);
    for (const unsigned longest : {1U, 2U, 9U, 40U, 300U}) {
        std::string text;
        std::vector<std::uint32_t> starts = {0};
        while (starts.size() < 300) {
            text += std::string(random() % longest, "a\v\x8A"[random() % 3]) + '\n';
            starts.push_back(static_cast<std::uint32_t>(text.size()));
            ASSERT_EQ(make_source("file", text)->line_starts(), starts);
        }
    }
}

TEST(DiagnosticText, TheCaretLinesUpUnderTabsAndWideCharacters) {
    EXPECT_EQ(shown("\n\t漢 = oops;", 8, 4), "file:2:6: error: wrong\n"
                                             "    2 |     漢 = oops;\n"
                                             "      |          ^~~~\n");
}

TEST(DiagnosticText, ALongLineIsCut) {
    EXPECT_LT(shown(std::string(1'000'000, 'x'), 500'000, 400'000).size(), 600U);
}

TEST(DiagnosticText, ControlCharactersDoNotReachTheTerminal) {
    EXPECT_THAT(shown("\x1b[2J", 0, 1), HasSubstr("␛[2J"));
}

TEST(DiagnosticText, OnlySoManyAreShown) {
    const std::vector<Diagnostic> many(1000, {.message = "wrong"});
    const std::string text = render_diagnostics(many, Colour::off);
    EXPECT_EQ(std::count(text.begin(), text.end(), '\n'), max_diagnostics_shown + 1);
}

TEST(Files, WritingThroughALinkKeepsTheLink) {
    const ScratchFolder folder;
    const std::string target = folder.write("target", "old");
    std::filesystem::create_symlink("target", folder.path("link"));

    write_file(folder.path("link"), "new");

    EXPECT_TRUE(std::filesystem::is_symlink(folder.path("link")));
    EXPECT_EQ(read_bytes(target), "new");
}

TEST(Files, FailuresAreErrors) {
    const ScratchFolder folder;
    EXPECT_THROW(read_bytes(folder.path()), FileError);
    EXPECT_THROW(write_file(folder.path("no/such"), "x"), FileError);
    EXPECT_THROW(write_file("/dev/full", "x"), FileError);
}

TEST(Words, TheNearestNameIsASlipOfTheFingers) {
    EXPECT_EQ(nearest_name("cuont", {"amount", "count"}), "count");
    EXPECT_EQ(nearest_name("X", {"y", "x"}), "x");
    EXPECT_EQ(nearest_name("z", {"x", "y"}), std::nullopt);
}

} // namespace
} // namespace sdtc::testing
