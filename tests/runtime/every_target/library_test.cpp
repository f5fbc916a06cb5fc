// Holds each row of the library's table to a real JVM. The calls are made from the table, so a new
// row is tested with no change here.
#include "sdtc/runtime/bytecode/library.hpp"

#include "sdtc/frontend/source/files.hpp"
#include "sdtc/runtime/bytecode/types.hpp"
#include "sdtc/runtime/interpreter/interpreter.hpp"
#include "sdtc/translator/jasmin/writer.hpp"
#include "tests/runtime/assemble.hpp"
#include "tests/runtime/every_target/targets.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/typed_jasmin.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <map>
#include <random>

namespace sdtc::testing {
namespace {

using bytecode::External;
using bytecode::Type;

constexpr std::string_view new_scanner =
    "new %Scanner|dup|%in|invokespecial %Scanner/<init>(Ljava/io/InputStream;)V";

std::string use_of(const External& member) {
    return fmt::format("{} {}", mnemonic_of(member.access),
                       jasmin::member_text({member.owner, member.name, member.descriptor}, ""));
}

/// Code that prints the value on top of the stack. The JVM under test writes only ASCII, so a
/// string shows as its hash code.
std::string showing(Type type) {
    switch (on_stack(type)) {
    case Type::none:
        return "nop";
    case Type::integer:
        return "PRINT";
    case Type::floating:
        return "invokestatic java/lang/Float/floatToIntBits(F)I|PRINT";
    default:
        return fmt::format("invokestatic %String/valueOf({})%S|invokevirtual %String/hashCode()I|"
                           "PRINT",
                           is_array(type) ? "[C" : "%O");
    }
}

class CallMaker {
public:
    /// A builder that is the receiver is shown after the call too.
    std::string call(const External& member) {
        is_printed_ = member.owner == "java/io/PrintStream";
        const bool is_constructor = member.access == bytecode::Access::invokespecial;
        const bool has_builder = member.owner.starts_with("java/lang/StringBu");

        std::string code;
        for (std::size_t i = 0; i < member.pops.size(); ++i) {
            code += i == 0 && is_constructor ? "new " + member.owner : value(member.pops[i]);
            code += i == 0 && has_builder ? "|dup|" : "|";
        }
        return fmt::format("{}{}|{}|{}|", code, use_of(member), showing(member.pushes),
                           showing(has_builder ? Type::object : Type::none));
    }

private:
    std::string one_of(std::initializer_list<std::string_view> choices) {
        return std::string(std::data(choices)[random_() % choices.size()]);
    }

    std::string text() {
        if (is_printed_ || random_() % 4 > 0) {
            return fmt::format(R"(ldc "{}")",
                               one_of({"", "a", "ab", "abcab", "ABCab", " 12\\t", "-7", "+3", "1e3",
                                       "2.5f", ".5", "True", "NaN", "99999999999"}));
        }
        return fmt::format(R"(ldc "{}")",
                           one_of({"a\\ud83d\\ude00b", "\\ude00\\ud83d", "Stra\\u00dfe \\ufb01",
                                   "\\u039f\\u03a3 \\u03a3\\u0130", "\\u00e9\\u00c9\\u0131"}));
    }

    std::string value(Type type) {
        switch (type) {
        case Type::integer:
            return "ldc " + one_of({"0", "0", "1", "1", "2", "3", "5", "-1", "-7", "97", "128512"});
        case Type::boolean:
            return one_of({"iconst_0", "iconst_1"});
        case Type::character:
            return "ldc " +
                   (is_printed_
                        ? one_of({"65", "10"})
                        : one_of({"97", "98", "66", "55", "32", "223", "233", "1635", "55357"}));
        case Type::floating:
            return one_of({"ldc 0.0", "ldc -0.0", "ldc 0.49999997", "ldc -2.5", "ldc 2.5",
                           "ldc 1.0E10", "ldc -1.0E39", "fconst_0|dup|fdiv"});
        case Type::print_stream:
            return "%out";
        case Type::string_builder:
        case Type::string_buffer:
            return fmt::format("new {0}|dup|{1}|invokespecial {0}/<init>(%S)V", class_name_of(type),
                               text());
        case Type::string:
        case Type::object:
            return random_() % 12 == 0 ? "aconst_null" : text();
        default:
            return text() + "|invokevirtual %String/toCharArray()[C";
        }
    }

    std::mt19937 random_{1};
    bool is_printed_ = false;
};

std::string class_with(const std::string& body) {
    return with_java_names(jasmin_class(body + "return"));
}

bool ends_well(const std::string& body) {
    interpreter::MemoryStream stream;
    return !interpreter::run(assemble_text(class_with(body)), stream).failure;
}

bool reads_input(const External& member) {
    return member.owner == "java/util/Scanner" || member.owner == "java/io/InputStream";
}

/// The calls that succeed share programs. One that fails ends its program, so each member gets only
/// one of those, which must fail on the JVM too.
TEST(Library, EachMemberDoesWhatTheJvmDoes) {
    CallMaker maker;
    std::vector<Trial> trials;
    std::map<std::string, std::string> sound_calls;

    for (const External& member : bytecode::library_members()) {
        if (member.pops.empty() || reads_input(member)) {
            continue;
        }

        int successes = 0;
        std::string failing;
        for (int round = 0; round < 30; ++round) {
            const std::string call = maker.call(member);
            if (ends_well(call)) {
                sound_calls[member.owner] += call;
                ++successes;
            } else {
                failing = call;
            }
        }
        EXPECT_GT(successes, 0) << use_of(member);
        if (!failing.empty()) {
            trials.push_back({"failing.j", class_with(failing)});
        }
    }

    EXPECT_GT(trials.size(), 40);
    for (const auto& [owner, calls] : sound_calls) {
        trials.push_back({"calls.j", class_with(calls)});
    }
    expect_same_as_interpreter(Target::class_file, trials);
}

/// With `hasNext` in it, a class file leaves its reading to Java's own Scanner.
TEST(Library, AScannerReadsAsTheJvmsDoes) {
    constexpr std::string_view pieces[] = {"12", "-3", "2.5", "1e2", "TRUE", "word", "NaN", " ",
                                           " ",  "  ", "\t",  "\n",  "\n",   "\r\n", "\r\n"};
    std::vector<External> members;
    std::ranges::copy_if(
        bytecode::library_members(), std::back_inserter(members), [](const External& member) {
            return reads_input(member) &&
                   (member.name.starts_with("next") || member.name.starts_with("has"));
        });

    std::mt19937 random(1);
    std::vector<Trial> trials(40);
    for (Trial& trial : trials) {
        for (int i = 0; i < 14; ++i) {
            trial.input += pieces[random() % 7];
            trial.input += pieces[7 + random() % 8];
        }

        // A `next` is guarded by its `hasNext`, but for the last one.
        std::string body = fmt::format("{}|astore_1|", new_scanner);
        for (int i = 0; i < 40; ++i) {
            const External& member = members[random() % members.size()];
            if (member.name.starts_with("next") && i < 39) {
                body += fmt::format("aload_1|invokevirtual %Scanner/hasNext{}()Z|ifeq Skip{}|",
                                    member.name.substr(4), i);
            }
            body +=
                fmt::format("aload_1|{}|{}|Skip{}:|", use_of(member), showing(member.pushes), i);
        }
        trial = {"scanner.j", class_with(body), trial.input};
    }
    expect_same_as_interpreter(Target::class_file, trials);
}

TEST(Library, EachReadMayHaveAScannerOfItsOwn) {
    std::string body;
    for (const auto& [method, type] : {std::pair{"nextFloat()F", Type::floating},
                                       {"nextBoolean()Z", Type::boolean},
                                       {"nextInt()I", Type::integer},
                                       {"next()%S", Type::string}}) {
        body += fmt::format("{}|invokevirtual %Scanner/{}|{}|", new_scanner, method, showing(type));
    }

    const std::vector<Trial> trials = {{"reads.j", class_with(body), "2.5 False\n7 end\n"},
                                       {"reads.j", class_with(body), "2.5 no"},
                                       {"reads.j", class_with(body), "x"}};
    expect_same_as_interpreter(Target::class_file, trials);
    expect_same_as_interpreter(Target::assembler, trials);
}

TEST(Library, ObjectsMayWaitForTheirInitAndMembersMayBeMissing) {
    const std::vector<Trial> trials = {
        {"typed.j", read_bytes(project_path("tests/translator/jasmin/files/typed.j"))},
        {"missing.j",
         class_with("iconst_1|PRINT|iconst_1|ifne End|invokestatic Test/absent()V|End:|"
                    "fconst_0|putstatic Test/absent F|")}};
    expect_same_as_interpreter(Target::class_file, trials);
    expect_same_as_interpreter(Target::assembler, trials);
}

TEST(Library, FloatsArePrintedAsJava17Does) {
    if (!run_process({"java", "-version"}).errors.starts_with("openjdk version \"17")) {
        GTEST_SKIP() << "From version 19 on, Java prints some floats with fewer digits";
    }

    // The least floats, each power of two with its neighbours, and then any bits at all.
    const std::string show = "invokestatic java/lang/Float/intBitsToFloat(I)F|%out|swap|"
                             "invokevirtual %Printer/println(F)V";
    const std::string body = fmt::format(
        "iconst_0|istore_1|iconst_1|istore_2|Loop:|iload_1|{0}|"
        "iload_1|iconst_3|idiv|bipush 23|ishl|iload_1|iconst_3|irem|iadd|iconst_1|isub|{0}|"
        "iload_2|ldc 1664525|imul|ldc 1013904223|iadd|dup|istore_2|{0}|"
        "iload_2|bipush 7|iushr|ldc 1753219072|iadd|{0}|"
        "iinc 1 1|iload_1|sipush 3000|if_icmplt Loop|",
        show);
    expect_same_as_interpreter(Target::class_file, {{"floats.j", class_with(body)}});
}

} // namespace
} // namespace sdtc::testing
