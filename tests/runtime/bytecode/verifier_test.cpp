#include "sdtc/runtime/bytecode/verifier.hpp"

#include "sdtc/runtime/bytecode/optimiser.hpp"
#include "sdtc/runtime/interpreter/interpreter.hpp"
#include "sdtc/runtime/jvm/class_file.hpp"
#include "sdtc/translator/jasmin/writer.hpp"
#include "tests/runtime/assemble.hpp"
#include "tests/support/typed_jasmin.hpp"

#include <gmock/gmock.h>

#include <random>

namespace sdtc::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;
using namespace bytecode;

Program program_of(std::vector<Instruction> code, std::uint32_t local_count = 2) {
    Program program;
    program.methods.push_back({.name = "main",
                               .parameters = {Type::string_array},
                               .local_count = local_count,
                               .code = std::move(code)});
    return program;
}

TEST(Verifier, AFaultCarriesTheLineOfItsInstruction) {
    try {
        verify(program_of(
            {{Opcode::iconst, 0, 1, 11}, {Opcode::iadd, 0, 0, 12}, {Opcode::return_void}}));
        FAIL();
    } catch (const VerifyError& error) {
        EXPECT_EQ(error.line, 12);
        EXPECT_THAT(error.what(), HasSubstr("needs an int, but finds nothing"));
    }
}

TEST(Verifier, RefusesOperandsThatPointNowhereEvenInDeadCode) {
    for (const Opcode opcode : {Opcode::ldc_string, Opcode::iload, Opcode::invokestatic,
                                Opcode::getstatic, Opcode::go_to}) {
        for (const std::int32_t operand : {-1, 3}) {
            const Instruction wrong{opcode, 0, operand};
            EXPECT_THROW(verify(program_of({wrong, {Opcode::return_void}})), VerifyError);
            EXPECT_THROW(verify(program_of({{Opcode::return_void}, wrong})), VerifyError);
        }
    }
}

TEST(Verifier, RefusesAProgramThatCannotBeStarted) {
    Program program = program_of({{Opcode::return_void}});
    program.methods[0].parameters = {Type::int_array};
    EXPECT_THAT([&] { verify(program); }, ThrowsMessage<ProgramError>(HasSubstr("entry method")));
    EXPECT_THAT([&] { verify(Program()); }, ThrowsMessage<ProgramError>(HasSubstr("entry method")));
}

/// A table of locals by blocks would have 10^10 entries here.
TEST(Verifier, TakesAMillionInstructionsOnAHundredThousandLocals) {
    constexpr std::int32_t locals = 100'000;
    std::vector<Instruction> code;
    for (std::int32_t slot = 1; slot < locals; ++slot) {
        const auto loop = static_cast<std::int32_t>(code.size()) + 2;
        code.insert(code.end(), {{Opcode::iconst, 0, 2},
                                 {Opcode::istore, 0, slot},
                                 {Opcode::iload, 0, slot},
                                 {Opcode::ifle, 0, loop + 7},
                                 {Opcode::iload, 0, slot},
                                 {Opcode::iconst, 0, 1},
                                 {Opcode::isub},
                                 {Opcode::istore, 0, slot},
                                 {Opcode::go_to, 0, loop},
                                 {Opcode::nop}});
    }
    code.insert(code.end(), {{Opcode::iload, 0, 1}, {Opcode::print_int}, {Opcode::return_void}});

    interpreter::MemoryStream stream;
    EXPECT_FALSE(interpreter::run(program_of(code, locals), stream).failure);
    EXPECT_EQ(stream.output(), "0");
}

TEST(Verifier, GivesUpOnCodeWhoseTypesTakeTooLongToSettle) {
    // Each jump back to the start of a long loop spoils one more local.
    constexpr std::int32_t locals = 300;
    std::vector<Instruction> code;
    for (std::int32_t slot = 0; slot < locals; ++slot) {
        code.insert(code.end(), {{Opcode::iconst}, {Opcode::istore, 0, slot}});
    }
    const auto loop = static_cast<std::int32_t>(code.size());
    code.resize(20'000);
    for (std::int32_t slot = 0; slot < locals; ++slot) {
        code.insert(code.end(), {{Opcode::system_out},
                                 {Opcode::astore, 0, slot},
                                 {Opcode::iconst},
                                 {Opcode::ifne, 0, loop}});
    }
    code.push_back({Opcode::return_void});

    EXPECT_THAT([&] { verify(program_of(code, locals)); },
                ThrowsMessage<VerifyError>(HasSubstr("too tangled")));
}

TEST(Verifier, ASwitchIsEnteredOnlyAtItsHead) {
    const std::vector<Instruction> sound = {{Opcode::iconst},
                                            {Opcode::lookupswitch, 0, 2},
                                            {Opcode::case_key, 0, 1},
                                            {Opcode::case_jump, 0, 7},
                                            {Opcode::case_key, 0, 5},
                                            {Opcode::case_jump, 0, 7},
                                            {Opcode::case_default, 0, 7},
                                            {Opcode::return_void}};
    EXPECT_NO_THROW(verify(program_of(sound, 1)));

    const std::tuple<std::size_t, Instruction, const char*> damages[] = {
        {1, {Opcode::tableswitch, 0, 2}, "rising keys"},
        {1, {Opcode::lookupswitch, 0, 3}, "rising keys"},
        {4, {Opcode::case_key, 0, 1}, "rising keys"},
        {7, {Opcode::go_to, 0, 4}, "into the middle of this switch"},
        {1, {Opcode::pop}, "this belongs to a switch"},
    };
    for (const auto& [at, instruction, message] : damages) {
        std::vector<Instruction> code = sound;
        code[at] = instruction;
        EXPECT_THAT([&] { verify(program_of(code, 1)); },
                    ThrowsMessage<VerifyError>(HasSubstr(message)));
    }
}

TEST(Verifier, OnlyObjectsThatStayUnfinishedUseUpNumbers) {
    std::vector<Instruction> finished;
    std::vector<Instruction> waiting;
    for (int i = 0; i < 200; ++i) {
        finished.insert(finished.end(),
                        {{Opcode::new_scanner}, {Opcode::system_in}, {Opcode::init_scanner}});
        waiting.push_back({Opcode::new_scanner});
    }
    finished.push_back({Opcode::return_void});
    waiting.push_back({Opcode::return_void});

    EXPECT_NO_THROW(verify(program_of(finished, 1)));
    EXPECT_THAT([&] { verify(program_of(waiting, 1)); },
                ThrowsMessage<VerifyError>(HasSubstr("at most 96 objects")));
}

/// The sanitizers watch that whatever passes is safe in every back end.
TEST(Verifier, DamagedCodeIsRefusedOrRunsSafely) {
    std::mt19937 random(1);
    int refused = 0;
    int accepted = 0;

    for (std::uint32_t seed = 0; seed < 30; ++seed) {
        const Program sound = assemble_text(
            seed < 20 ? random_jasmin(seed) : random_typed_jasmin(seed, LibraryPart::all));
        for (int round = 0; round < 60; ++round) {
            Program program = sound;
            std::vector<Instruction>& code =
                program.methods[random() % program.methods.size()].code;
            Instruction& victim = code[random() % code.size()];
            if (round % 2 == 0) {
                victim.opcode = opcode_table[random() % std::size(opcode_table)].opcode;
            } else {
                victim.operand =
                    static_cast<std::int32_t>(random() % (round % 4 == 1 ? 8 : code.size()));
            }

            try {
                verify(program);
            } catch (const VerifyError& error) {
                EXPECT_FALSE(error.fault.message.empty());
                ++refused;
                continue;
            }
            ++accepted;
            jvm::write_class(program);
            jasmin::write_jasmin(program);
            optimise(program);
            interpreter::MemoryStream stream("1 2 3");
            const interpreter::Outcome outcome =
                interpreter::run(program, stream, {.max_steps = 20'000, .max_heap_bytes = 1 << 20});

            // The tuned interpreter has no step limit, so it gets only the programs that end.
            if (!outcome.failure || outcome.failure->message.find("steps") == std::string::npos) {
                interpreter::MemoryStream tuned("1 2 3");
                interpreter::run(program, tuned, {.max_heap_bytes = 1 << 20});
                EXPECT_EQ(tuned.output(), stream.output());
            }
        }
    }
    EXPECT_GT(refused, 200);
    EXPECT_GT(accepted, 200);
}

} // namespace
} // namespace sdtc::testing
