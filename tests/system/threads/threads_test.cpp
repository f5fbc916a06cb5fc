// All the work that sdtc shares between threads. ThreadSanitizer watches it.
#include "sdtc/runtime/bytecode/fault.hpp"
#include "sdtc/runtime/bytecode/optimiser.hpp"
#include "sdtc/runtime/bytecode/parallel.hpp"
#include "sdtc/runtime/interpreter/interpreter.hpp"
#include "sdtc/runtime/jvm/class_file.hpp"
#include "sdtc/translator/imp/schemes/scan_ahead.hpp"
#include "sdtc/translator/imp/schemes/schemes.hpp"
#include "sdtc/translator/jasmin/class_text.hpp"
#include "sdtc/translator/jasmin/reader.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;

constexpr int function_count = 300;

/// Long enough for a thread that scans ahead, and for several shares of methods.
std::string long_program() {
    std::string body = "if (n < 0) print(\"negative\");";
    for (int i = 0; i < 40; ++i) {
        body += fmt::format("if (n % 7 == 8) n += 70000 + {0}; else n = n - {0} + {0};\n", i);
    }

    std::string text = "n = 0;";
    for (int i = 0; i < function_count; ++i) {
        text += fmt::format("int f{0}(int n) {{ {1} return n + 1; }} n = f{0}(n);\n", i, body);
    }
    return text + "print(n);";
}

bytecode::Program compile(const std::string& text, imp::Scheme scheme = imp::Scheme::backpatch) {
    EXPECT_GT(text.size(), imp::ScanAhead::worthwhile_bytes);
    Diagnostics diagnostics;
    return imp::translate(make_source("long.imp", text), scheme, diagnostics).program;
}

std::string output_of(const bytecode::Program& program) {
    interpreter::MemoryStream stream("");
    interpreter::run(program, stream, {});
    return stream.output();
}

class Threads : public ::testing::Test {
    void SetUp() override {
        if (os::processor_count() < 2) {
            GTEST_SKIP() << "With one processor, sdtc starts no thread";
        }
    }
};

TEST_F(Threads, EachSchemeParsesWhileTheScannerRunsAhead) {
    for (const imp::Scheme scheme : imp::all_schemes) {
        EXPECT_EQ(output_of(compile(long_program(), scheme)), std::to_string(function_count));
    }
}

TEST_F(Threads, AParserMayStopWhileTheScannerRunsOrWaits) {
    struct Counter final : kit::TokenSource {
        kit::Token token{.terminal = 1};

        std::span<const kit::Token> next_batch() override {
            ++token.offset;
            return {&token, 1};
        }
    };

    // The last of these goes round the ring of batches more than once.
    for (const std::uint32_t wanted : {0U, 1U, 300'000U}) {
        Counter counter;
        imp::ScanAhead ahead(counter, imp::ScanAhead::worthwhile_bytes);
        kit::TokenCursor tokens(ahead);
        for (std::uint32_t count = 1; count <= wanted; ++count, tokens.advance()) {
            ASSERT_EQ(tokens.current().offset, count);
        }
    }
}

TEST_F(Threads, MethodsAreOptimisedAndEncodedInShares) {
    bytecode::Program program = compile(long_program());
    ASSERT_GT(share_out(program).size(), 1);
    EXPECT_THAT(jvm::write_class(program), HasSubstr("f299"));

    optimise(program);
    EXPECT_EQ(output_of(program), std::to_string(function_count));

    // With a fault in every share, the one that comes out is the first.
    program = compile(long_program());
    for (bytecode::Method& method : program.methods) {
        method.code.front() = {.opcode = bytecode::Opcode::iadd, .line = method.line};
    }
    try {
        optimise(program);
        ADD_FAILURE() << "The faults were not found";
    } catch (const bytecode::ProgramError& error) {
        EXPECT_EQ(error.line, program.methods.front().line);
    }
}

TEST_F(Threads, JasminTextIsPreparedWhileItIsTaken) {
    const bytecode::Program program = compile(long_program());

    std::string text;
    int count = 0;
    jasmin::ClassText stretches(program, jvm::check_class(program));
    for (std::string_view next; !(next = stretches.next_stretch()).empty(); ++count) {
        text += next;
    }
    EXPECT_GT(count, 2);

    Diagnostics diagnostics;
    EXPECT_EQ(output_of(jasmin::read_jasmin(make_source("long.j", text), diagnostics).program),
              std::to_string(function_count));

    // The reader may stop at any time.
    EXPECT_FALSE(jasmin::ClassText(program, {}).next_stretch().empty());
}

} // namespace
} // namespace sdtc::testing
