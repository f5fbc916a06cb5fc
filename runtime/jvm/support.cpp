#include "sdtc/runtime/jvm/support.hpp"

#include "sdtc/runtime/bytecode/library.hpp"

#include <algorithm>

namespace sdtc::jvm {
namespace {

constexpr SupportStep call(Member method) {
    return {"invokestatic", 0xB8, method};
}

constexpr SupportStep send(Member method) {
    return {"invokevirtual", 0xB6, method};
}

constexpr SupportStep create(std::string_view name) {
    return {"new", 0xBB, Member{name}};
}

constexpr SupportStep construct(std::string_view name) {
    return {"invokespecial", 0xB7, Member{name, "<init>", "()V"}};
}

constexpr SupportStep push(std::string_view string) {
    return {.mnemonic = "ldc_w", .byte = 0x13, .string = string};
}

constexpr SupportStep jump(std::string_view mnemonic, std::uint8_t byte, std::size_t target) {
    return {.mnemonic = mnemonic, .byte = byte, .target = target};
}

constexpr std::string_view print_stream = "java/io/PrintStream";
constexpr std::string_view scanner_class = "java/util/Scanner";
constexpr std::string_view buffer = "java/io/ByteArrayOutputStream";
constexpr std::string_view no_element = "java/util/NoSuchElementException";

constexpr Member read_int{"", "imp$read", "()I"};
constexpr Member read_word{"", "imp$word", "(Ljava/lang/String;)Ljava/lang/String;"};

constexpr SupportStep system_out{"getstatic", 0xB2,
                                 Member{"java/lang/System", "out", "Ljava/io/PrintStream;"}};
constexpr SupportStep system_in{"getstatic", 0xB2,
                                Member{"java/lang/System", "in", "Ljava/io/InputStream;"}};

constexpr SupportStep print_int_steps[] = {
    system_out,
    {"iload_0", 0x1A},
    send({print_stream, "print", "(I)V"}),
    {"return", 0xB1},
};

/// Writes the bytes of UTF-8, because print(String) would use the locale's encoding.
constexpr SupportStep print_string_steps[] = {
    system_out,
    {"aload_0", 0x2A},
    push("UTF-8"),
    send({"java/lang/String", "getBytes", "(Ljava/lang/String;)[B"}),
    send({print_stream, "write", "([B)V"}),
    {"return", 0xB1},
};

/// It must flush: write(int) does so only at a newline, and nothing does when the program ends.
constexpr SupportStep put_char_steps[] = {
    system_out,
    {"dup", 0x59},
    {"iload_0", 0x1A},
    send({print_stream, "write", "(I)V"}),
    send({print_stream, "flush", "()V"}),
    {"return", 0xB1},
};

constexpr SupportStep halt_steps[] = {
    {"iconst_0", 0x03},
    call({"java/lang/System", "exit", "(I)V"}),
    {"return", 0xB1},
};

constexpr SupportStep next_word_steps[] = {push("UTF-8"), call(read_word), {"areturn", 0xB0}};

constexpr SupportStep next_int_steps[] = {call(read_int), {"ireturn", 0xAC}};

constexpr SupportStep next_float_steps[] = {
    push("US-ASCII"),
    call(read_word),
    call({"java/lang/Float", "parseFloat", "(Ljava/lang/String;)F"}),
    {"freturn", 0xAE},
};

constexpr SupportStep next_boolean_steps[] = {
    create(scanner_class),
    {"dup", 0x59},
    push("US-ASCII"),
    call(read_word),
    {"invokespecial", 0xB7, Member{scanner_class, "<init>", "(Ljava/lang/String;)V"}},
    send({scanner_class, "nextBoolean", "()Z"}),
    {"ireturn", 0xAC},
};

/// Decodes the word as ASCII, because parseInt would accept the digits of any script.
constexpr SupportStep read_int_steps[] = {
    push("US-ASCII"),
    call(read_word),
    call({"java/lang/Integer", "parseInt", "(Ljava/lang/String;)I"}),
    {"ireturn", 0xAC},
};

constexpr std::size_t next_byte = 6;
constexpr std::size_t after_blank = 16;
constexpr std::size_t word_is_complete = 25;

/// Reads up to the blank after the next word, and decodes the word as its argument says.
constexpr SupportStep read_word_steps[] = {
    create(buffer),
    {"dup", 0x59},
    construct(buffer),
    {"astore_1", 0x4C},
    {"iconst_0", 0x03},
    {"istore_2", 0x3D},

    // next_byte
    system_in,
    send({"java/io/InputStream", "read", "()I"}),
    {"istore_2", 0x3D},
    {"iload_2", 0x1C},
    {.mnemonic = "bipush", .byte = 0x10, .number = ' '},
    jump("if_icmple", 0xA4, after_blank),
    {"aload_1", 0x2B},
    {"iload_2", 0x1C},
    send({buffer, "write", "(I)V"}),
    jump("goto", 0xA7, next_byte),

    // after_blank, or at the end of the input
    {"aload_1", 0x2B},
    send({buffer, "size", "()I"}),
    jump("ifgt", 0x9D, word_is_complete),
    {"iload_2", 0x1C},
    jump("ifge", 0x9C, next_byte),
    create(no_element),
    {"dup", 0x59},
    construct(no_element),
    {"athrow", 0xBF},

    // word_is_complete
    {"aload_1", 0x2B},
    {"aload_0", 0x2A},
    send({buffer, "toString", "(Ljava/lang/String;)Ljava/lang/String;"}),
    {"areturn", 0xB0},
};

constexpr std::string_view read_word_locals[] = {"Ljava/lang/String;",
                                                 "Ljava/io/ByteArrayOutputStream;", "I"};

/// A caller stands before its callees, so one pass finds all the methods that a program needs.
constexpr SupportMethod methods[] = {
    {{"", "imp$print", "(I)V"}, 2, 1, print_int_steps},
    {{"", "imp$print", "(Ljava/lang/String;)V"}, 3, 1, print_string_steps},
    {{"", "imp$putc", "(I)V"}, 3, 1, put_char_steps},
    {{"", "imp$halt", "()V"}, 1, 0, halt_steps},
    {{"", "imp$next", "(Ljava/util/Scanner;)Ljava/lang/String;"}, 1, 1, next_word_steps},
    {{"", "imp$nextInt", "(Ljava/util/Scanner;)I"}, 1, 1, next_int_steps},
    {{"", "imp$nextFloat", "(Ljava/util/Scanner;)F"}, 1, 1, next_float_steps},
    {{"", "imp$nextBoolean", "(Ljava/util/Scanner;)Z"}, 3, 1, next_boolean_steps},
    {read_int, 1, 0, read_int_steps},
    {read_word, 2, 3, read_word_steps, read_word_locals},
};

bool reads_only_words(const bytecode::Program& program) {
    const auto reads_more = [](const bytecode::Instruction& instruction) {
        const std::span<const bytecode::External> members = bytecode::library_members();
        const auto row = static_cast<std::size_t>(instruction.operand);
        return instruction.opcode == bytecode::Opcode::library && row < members.size() &&
               members[row].owner == scanner_class && members[row].name != "close";
    };
    return std::ranges::none_of(program.methods, [&](const bytecode::Method& method) {
        return std::ranges::any_of(method.code, reads_more);
    });
}

} // namespace

bool SupportMethod::is_jump_target(std::size_t step) const {
    return std::ranges::any_of(steps, [&](const SupportStep& any) { return any.target == step; });
}

std::span<const SupportMethod> support_methods() {
    return methods;
}

std::vector<SupportMethod> support_methods_for(const OpcodeSet& opcodes) {
    std::vector<Member> called;
    for (const bytecode::OpcodeInfo& row : bytecode::opcode_table) {
        if (opcodes[static_cast<std::size_t>(row.opcode)] && library_use(row.opcode) != nullptr) {
            called.push_back(library_use(row.opcode)->member);
        }
    }

    std::vector<SupportMethod> needed;
    for (const SupportMethod& method : methods) {
        if (std::ranges::find(called, method.member) == called.end()) {
            continue;
        }
        needed.push_back(method);
        for (const SupportStep& step : method.steps) {
            if (step.member) {
                called.push_back(*step.member);
            }
        }
    }
    return needed;
}

std::optional<LibraryUse> SupportCalls::use_of(const bytecode::Instruction& instruction) {
    const LibraryUse* support = library_use(instruction.opcode);
    if (support == nullptr || !support->member.owner.empty()) {
        return member_use(program_, instruction);
    }

    if (uses_library(instruction.opcode)) {
        if (!reads_only_words_) {
            reads_only_words_ = reads_only_words(program_);
        }
        if (!*reads_only_words_) {
            return member_use(program_, instruction);
        }
    }
    opcodes_.set(static_cast<std::size_t>(instruction.opcode));
    return *support;
}

} // namespace sdtc::jvm
