// The parsers of random Yacc files must do just what Bison's do: call the scanner, the actions,
// yyerror and the destructors in the same order with the same values, and return the same status.
//
// $SDTC_RANDOM_YACC is the number of grammars, and $SDTC_RANDOM_YACC_SEED the seed of the first.

#include "sdtc/frontend/source/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"
#include "tests/translator/yacc/random_yacc.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <sstream>

namespace sdtc::testing::random_yacc {
namespace {

using ::testing::AssertionFailure;
using ::testing::AssertionResult;
using ::testing::AssertionSuccess;

using Strings = std::vector<std::string>;

unsigned number_from_environment(const char* name, unsigned otherwise) {
    const char* text = std::getenv(name);
    return text != nullptr ? static_cast<unsigned>(std::stoul(text)) : otherwise;
}

unsigned grammar_count() {
    return number_from_environment("SDTC_RANDOM_YACC", 15);
}

unsigned first_seed() {
    return number_from_environment("SDTC_RANDOM_YACC_SEED", 0);
}

Strings split_at(char separator, const std::string& text) {
    std::istringstream stream(text);
    Strings parts;
    for (std::string part; std::getline(stream, part, separator);) {
        parts.push_back(part);
    }
    return parts;
}

/// The first line that differs, after a few that agree.
std::string first_difference(const std::string& our_log, const std::string& bisons_log) {
    const Strings ours = split_at('\n', our_log);
    const Strings bisons = split_at('\n', bisons_log);
    const auto [our_line, bisons_line] = std::ranges::mismatch(ours, bisons);

    std::string text;
    for (auto line = our_line - std::min<std::ptrdiff_t>(our_line - ours.begin(), 12);
         line != our_line; ++line) {
        text += fmt::format("both:  {}\n", *line);
    }
    return text + fmt::format("sdtc:  {}\nBison: {}\n", our_line == ours.end() ? "" : *our_line,
                              bisons_line == bisons.end() ? "" : *bisons_line);
}

class YaccLikeBison : public ::testing::Test {
protected:
    void compare(unsigned seed, Size size) {
        const Case sample = make_case(seed, size);
        folder_.write("grammar.y", sample.text);

        AssertionResult result = build(seed);
        if (result) {
            result = run(sample.inputs);
        }
        EXPECT_TRUE(result) << "The grammar, of seed " << seed << ":\n" << sample.text;
    }

    std::string our_parser() const { return read_bytes(folder_.path("ours.c")); }

    /// How many inputs reached each of these, which the logs show by these words.
    std::map<std::string, unsigned> reached_ = {
        {"\nstatus 0", 0}, {"\nstatus 1", 0},          {"\nyyerror memory exhausted", 0},
        {"\ndestroy", 0},  {"\nrecovering action", 0}, {"\nback up", 0},
    };

private:
    /// Our parser runs as C and as C++ in turn. Clang checks it in both languages.
    AssertionResult build(unsigned seed) const {
        const std::string script = R"(
            set -e; cd "$1"; sdtc=$2; export CPATH=$3
            strict='-Wall -Wextra -pedantic -Werror'
            c='-x c -std=c99'; cpp='-x c++ -std=c++11'
            if [ "$4" = c ]; then run=$c check=$cpp; else run=$cpp check=$c; fi

            bison -Wnone -o bisons.c grammar.y
            gcc $run -w -DMADE_BY_BISON -o bisons bisons.c

            "$sdtc" yacc -Wnone -o ours.c grammar.y
            gcc $run $strict -fsanitize=address,undefined -fno-sanitize-recover=all -o ours ours.c
            gcc $check $strict -fsyntax-only ours.c
            clang $c $strict -fsyntax-only ours.c
            clang $cpp $strict -fsyntax-only ours.c
        )";

        const Finished built = run_process(
            {"bash", "-c", script, "bash", folder_.path(), sdtc_executable(),
             project_path("tests/translator/yacc/files"), seed % 11 == 5 ? "c++" : "c"});
        return built.status == 0 ? AssertionSuccess() : AssertionFailure() << built.errors;
    }

    /// A faulty parser may loop with no event to count, and fill the disk with its trace.
    Finished run_parser(const char* name, const std::string& inputs) const {
        return run_process(
            {"bash", "-c", R"(ulimit -t 20 -f 200000; exec "$0")", folder_.path(name)}, inputs);
    }

    AssertionResult run(const Strings& inputs) {
        std::string all_inputs;
        for (const std::string& input : inputs) {
            all_inputs += input;
        }

        const Finished ours = run_parser("ours", all_inputs);
        const Finished bisons = run_parser("bisons", all_inputs);
        const Strings our_logs = split_at('\f', ours.errors);
        const Strings bisons_logs = split_at('\f', bisons.errors);

        if (bisons.status != 0 || bisons_logs.size() != inputs.size()) {
            return AssertionFailure() << "Bison's parser ended with status " << bisons.status;
        }
        if (ours.status != 0 || our_logs.size() != inputs.size()) {
            return AssertionFailure() << "Our parser ended with status " << ours.status << ":\n"
                                      << (our_logs.empty() ? "" : our_logs.back().substr(0, 4000));
        }

        for (std::size_t index = 0; index < inputs.size(); ++index) {
            if (our_logs[index] != bisons_logs[index]) {
                return AssertionFailure() << "\nOn input " << index << ": " << inputs[index]
                                          << first_difference(our_logs[index], bisons_logs[index]);
            }
            for (auto& [words, count] : reached_) {
                count += our_logs[index].find(words) != std::string::npos ? 1U : 0U;
            }
        }
        return AssertionSuccess();
    }

    ScratchFolder folder_;
};

TEST_F(YaccLikeBison, OnSmallGrammars) {
    for (unsigned index = 0; index < grammar_count(); ++index) {
        compare(first_seed() + index, Size::small);
    }

    for (const auto& [words, count] : reached_) {
        EXPECT_GE(count, grammar_count()) << "Too few inputs reached:" << words;
    }
}

TEST_F(YaccLikeBison, OnBigGrammarsWhoseRowsShareModels) {
    for (unsigned index = 0; index < 2 + grammar_count() / 20; ++index) {
        compare(first_seed() + index, Size::big);

        EXPECT_NE(our_parser().find("#define YYMODELS 1\n"), std::string::npos)
            << "seed " << first_seed() + index;
    }

    for (const auto& [words, count] : reached_) {
        EXPECT_GT(count, 0U) << "No input reached:" << words;
    }
}

} // namespace
} // namespace sdtc::testing::random_yacc
