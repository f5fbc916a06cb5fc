// Paths, files and pipes on Windows.

#include "sdtc/frontend/source/files.hpp"
#include "tests/wine/wine.hpp"

#include <fmt/core.h>

#include <filesystem>

namespace sdtc::testing {
namespace {

namespace fs = std::filesystem;

using ::testing::HasSubstr;
using ::testing::StartsWith;

class FilesOnWindows : public InFolder {
protected:
    FilesOnWindows() { folder.write("seven.imp", "print(7);"); }

    std::string write_deep(const std::string& name, std::string_view bytes) const {
        fs::create_directories(fs::path(folder.path(name)).parent_path());
        return folder.write(name, bytes);
    }

    std::ptrdiff_t file_count() const {
        return std::distance(fs::directory_iterator(folder.path()), {});
    }
};

TEST_F(FilesOnWindows, YaccReadsItsOptionsAndNamesItsFiles) {
    write_deep("sub/sum.y", "%%\nsum: sum '+' 'n' { $$ = $1 + $3; } | 'n';");
    EXPECT_THAT(expect_as_native({"yacc", "sub/sum.y", "-tl", "-Wall", "--out=-"}).output,
                HasSubstr("yyvsp[-2] + yyvsp[0]"));

    const std::string program = project_path("build/windows/bin/sdtc-yacc.exe");
    EXPECT_EQ(run_here({"wine", program}, {"--header", "sub\\sum.y"}).status, 0);
    EXPECT_THAT(read_bytes(folder.path("sum.tab.c")), HasSubstr(R"(#line 2 "sub\\sum.y")"));
    EXPECT_TRUE(fs::exists(folder.path("sum.tab.h")));
}

TEST_F(FilesOnWindows, APathMayHaveAnyLetters) {
    const std::string place = "café Ωμέγα/文法 𝔾/";
    write_deep(place + "часть.txt", "A -> é\n");
    write_deep(place + "všé.txt", "S -> A A\n%include \"часть.txt\"\n");
    write_deep(place + "ошибка.imp", "x = y;");

    EXPECT_EQ(expect_as_native({"parse", place + "všé.txt", "--input", "é é"}).status, 0);
    EXPECT_THAT(expect_as_native({"generate", place + "všé.txt"}).output, HasSubstr("všé.txt"));
    EXPECT_THAT(expect_as_native({"run", place + "ошибка.imp"}).errors, StartsWith(place));

    EXPECT_EQ(on_windows({"compile", "seven.imp", "-o", place + "Año𝔾.class"}).errors, "");
    EXPECT_THAT(read_bytes(folder.path(place + "Año𝔾.class")), HasSubstr("Año"));
}

TEST_F(FilesOnWindows, AClassIsNamedWithoutDriveAndFolders) {
    write_deep("in.put/prog.imp", "print(7);");
    natively({"compile", "in.put/prog.imp", "-o", "in.put/Main.class"});
    const std::string path = folder.path("in.put/Main.class");
    const std::string native = read_bytes(path);

    for (const std::string& start :
         {std::string(R"(in.put\)"), std::string(R"(.\in.put/..\in.put\)"),
          on_drive_z(folder.path("in.put/")), "z:" + folder.path("in.put/"),
          R"(\\?\)" + on_drive_z(folder.path("in.put/"))}) {
        fs::remove(path);
        EXPECT_EQ(on_windows({"compile", start + "prog.imp", "-o", start + "Main.class"}).errors,
                  "");
        EXPECT_EQ(read_bytes(path), native) << start;
    }

    on_windows({"compile", "Z:seven.imp", "--emit", "class"});
    EXPECT_TRUE(fs::exists(folder.path("seven.class")));
}

TEST_F(FilesOnWindows, AnIncludeIsFoundBesideItsFileAndReadOnce) {
    write_deep("top/parts/a.txt", "A -> a\n");
    write_deep("top/all.txt", "S -> A\n%include \"parts/a.txt\"\n%include \"PARTS\\\\A.txt\"\n");
    EXPECT_EQ(on_windows({"transform", on_drive_z(folder.path("top/all.txt"))}).output,
              natively({"transform", "-"}, "S -> A\nA -> a\n").output);

    write_deep("top/cycle.txt", "S -> a\n%include \"../TOP/Cycle.txt\"\n");
    EXPECT_THAT(on_windows({"grammar", R"(top\cycle.txt)"}).errors,
                StartsWith(R"(top\cycle.txt:2:10: error: this %include makes a cycle)"));
}

TEST_F(FilesOnWindows, APathMayBeLong) {
    const std::string place = std::string(150, 'a') + '/' + std::string(150, 'b') + '/';
    write_deep(place + "long.imp", "print(7);");

    EXPECT_EQ(on_windows({"compile", place + "long.imp", "-o", place + "Long.j"}).errors, "");
    EXPECT_EQ(on_windows({"run", place + "Long.j"}).output, "7");
}

TEST_F(FilesOnWindows, BinaryOutputIsThatOfTheNativeBuild) {
    const std::string program = project_path("samples/queens.imp");

    for (const std::string target : {"class", "jar"}) {
        const std::string bytes =
            expect_as_native({"compile", program, "--emit", target, "-o", "-"}).output;
        EXPECT_THAT(bytes, HasSubstr("\n"));

        const std::string line =
            fmt::format("sdtc compile '{}' --emit {} -o - | cat", program, target);
        EXPECT_EQ(in_shell(line).output, bytes);

        const std::string path = folder.path("Queens." + target);
        natively({"compile", program, "-o", path});
        const std::string native = read_bytes(path);

        folder.write("Queens." + target, std::string(100'000, 'x'));
        on_windows({"compile", program, "-o", path});
        EXPECT_EQ(read_bytes(path), native);
    }
    EXPECT_EQ(file_count(), 3);
}

TEST_F(FilesOnWindows, InputIsNotTranslated) {
    const std::string bytes("a\r\nb\x1A\0c\n\xFF", 9);
    folder.write("bytes", bytes);
    EXPECT_EQ(in_shell("probe echo <bytes; cat bytes | probe echo").output, bytes + bytes);

    folder.write("control_z.imp", "/* \x1A */ x = read(); y = read(); print(x + y);");
    EXPECT_EQ(on_windows({"run", "control_z.imp"}, "1\x1A\r\n2\r\n").output, "3");
}

TEST_F(FilesOnWindows, AGrammarAndItsTextMayHaveCrlf) {
    folder.write("lines.txt", "S -> a S\n  | b\n");
    folder.write("text", "a\na\nb\n");
    const Finished native = natively({"parse", "lines.txt", "text"});
    ASSERT_EQ(native.status, 0) << native.errors;

    folder.write("lines.txt", "S -> a S\r\n  | b\r\n");
    folder.write("text", "a\r\na\r\nb\r\n");
    EXPECT_EQ(on_windows({"parse", "lines.txt", "text"}).output, native.output);
}

TEST_F(FilesOnWindows, NulIsAStream) {
    for (const std::string name : {"NUL", "nul", R"(\\.\NUL)"}) {
        const Finished finished = on_windows({"compile", "seven.imp", "-o", name});
        EXPECT_EQ(finished.status, 0) << finished.errors;
        EXPECT_EQ(finished.output, "");
    }
    EXPECT_EQ(file_count(), 1);
    EXPECT_EQ(on_windows({"compile", "NUL"}).output,
              natively({"compile", "/dev/null"}).output.replace(8, 4, "NUL"));
}

TEST_F(FilesOnWindows, NoOtherSpellingLetsTheOutputOverwriteTheInput) {
    for (const std::string& name :
         {std::string("SEVEN.IMP"), on_drive_z(folder.path("seven.imp"))}) {
        EXPECT_THAT(on_windows({"compile", "seven.imp", "-o", name}).errors,
                    HasSubstr("would overwrite the input"));
    }

    folder.write("redirect.bat",
                 '"' + on_drive_z(sdtc_exe()) + "\" compile - -o seven.imp <seven.imp");
    EXPECT_THAT(run_here({"wine", "cmd", "/c", "redirect.bat"}, {}).errors,
                HasSubstr("would overwrite the input"));
    EXPECT_EQ(read_bytes(folder.path("seven.imp")), "print(7);");
}

TEST_F(FilesOnWindows, AFailureSaysWhy) {
    fs::create_directory(folder.path("folder.j"));
    for (const std::string name : {"missing/Main.j", "folder.j"}) {
        EXPECT_EQ(expect_as_native({"run", name}).status, 2);
        EXPECT_EQ(expect_as_native({"compile", "seven.imp", "-o", name}).status, 2);
    }

    EXPECT_THAT(on_windows({"compile", "seven.imp", "-o", "what?.j"}).errors,
                ::testing::ContainsRegex("cannot write 'what\\?.j': Invalid name\n$"));
    EXPECT_EQ(file_count(), 2);
}

TEST_F(FilesOnWindows, AWriteThatFailsHalfwayLeavesTheOldFile) {
    folder.write("old.hpp", "old");
    const Finished finished =
        in_shell("trap '' XFSZ; ulimit -f 1; echo 'S -> a' | sdtc generate - -o old.hpp");

    EXPECT_THAT(finished.errors, HasSubstr("cannot write 'old.hpp'"));
    EXPECT_EQ(read_bytes(folder.path("old.hpp")), "old");
    EXPECT_EQ(file_count(), 2);
}

TEST_F(FilesOnWindows, AClosedPipeEndsQuietly) {
    folder.write("yes.imp", "while (true) println(\"y\");");
    const Finished finished = in_shell("sdtc run yes.imp | head -n 1; echo ${PIPESTATUS[0]}");

    EXPECT_EQ(finished.output, "y\n141\n");
    EXPECT_EQ(finished.errors, "");
}

TEST_F(FilesOnWindows, ATemporaryFolderGoesWithAllThatItHolds) {
    EXPECT_EQ(probe({"folder", "ñ文"}).output, "kept, gone");
}

} // namespace
} // namespace sdtc::testing
