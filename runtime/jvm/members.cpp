#include "sdtc/runtime/jvm/members.hpp"

#include "sdtc/runtime/bytecode/types.hpp"

#include <array>

namespace sdtc::jvm {
namespace {

using bytecode::Opcode;

constexpr std::string_view system = "java/lang/System";
constexpr std::string_view printer = "java/io/PrintStream";
constexpr std::string_view scanner = "java/util/Scanner";
constexpr std::string_view integer = "java/lang/Integer";
constexpr std::string_view string = "java/lang/String";

// clang-format off
constexpr LibraryUse uses[] = {
    {Opcode::print_int,       "invokestatic",  {"", "imp$print", "(I)V"}},
    {Opcode::print_string,    "invokestatic",  {"", "imp$print", "(Ljava/lang/String;)V"}},
    {Opcode::put_char,        "invokestatic",  {"", "imp$putc", "(I)V"}},
    {Opcode::read_int,        "invokestatic",  {"", "imp$read", "()I"}},
    {Opcode::halt,            "invokestatic",  {"", "imp$halt", "()V"}},

    // A real Scanner reads ahead, and so takes piped input away from every other Scanner.
    {Opcode::next_word,       "invokestatic",  {"", "imp$next",
                                                "(Ljava/util/Scanner;)Ljava/lang/String;"}},
    {Opcode::next_int,        "invokestatic",  {"", "imp$nextInt", "(Ljava/util/Scanner;)I"}},
    {Opcode::next_word,       "invokevirtual", {scanner, "next", "()Ljava/lang/String;"}},
    {Opcode::next_int,        "invokevirtual", {scanner, "nextInt", "()I"}},
    {Opcode::new_scanner,     "new",           {scanner, "", ""}},
    {Opcode::init_scanner,    "invokespecial", {scanner, "<init>", "(Ljava/io/InputStream;)V"}},
    {Opcode::system_in,       "getstatic",     {system, "in", "Ljava/io/InputStream;"}},
    {Opcode::next_byte,       "invokevirtual", {"java/io/InputStream", "read", "()I"}},

    {Opcode::system_out,      "getstatic",     {system, "out", "Ljava/io/PrintStream;"}},
    {Opcode::out_int,         "invokevirtual", {printer, "print", "(I)V"}},
    {Opcode::out_char,        "invokevirtual", {printer, "print", "(C)V"}},
    {Opcode::out_string,      "invokevirtual", {printer, "print", "(Ljava/lang/String;)V"}},
    {Opcode::out_int_line,    "invokevirtual", {printer, "println", "(I)V"}},
    {Opcode::out_char_line,   "invokevirtual", {printer, "println", "(C)V"}},
    {Opcode::out_string_line, "invokevirtual", {printer, "println", "(Ljava/lang/String;)V"}},
    {Opcode::out_line,        "invokevirtual", {printer, "println", "()V"}},
    {Opcode::out_flush,       "invokevirtual", {printer, "flush", "()V"}},

    {Opcode::int_to_string,   "invokestatic",  {integer, "toString", "(I)Ljava/lang/String;"}},
    {Opcode::int_to_string,   "invokestatic",  {string, "valueOf", "(I)Ljava/lang/String;"}},
    {Opcode::char_to_string,  "invokestatic",  {string, "valueOf", "(C)Ljava/lang/String;"}},
    {Opcode::parse_int,       "invokestatic",  {integer, "parseInt", "(Ljava/lang/String;)I"}},
};
// clang-format on

constexpr auto first_uses = [] {
    std::array<const LibraryUse*, std::size(bytecode::opcode_table)> first{};
    for (std::size_t i = std::size(uses); i > 0; --i) {
        first[static_cast<std::size_t>(uses[i - 1].opcode)] = &uses[i - 1];
    }
    return first;
}();

/// In the order of bytecode::Type.
constexpr std::string_view descriptors[] = {
    "V",
    "I",
    "[I",
    "Ljava/lang/String;",
    "[Ljava/lang/String;",
    "Ljava/io/PrintStream;",
    "Ljava/io/InputStream;",
    "Ljava/util/Scanner;",
};

} // namespace

std::span<const LibraryUse> library_uses() {
    return uses;
}

const LibraryUse* library_use(Opcode opcode) {
    return first_uses[static_cast<std::size_t>(opcode)];
}

std::string_view descriptor_of(bytecode::Type type) {
    return descriptors[static_cast<std::size_t>(type)];
}

std::string descriptor_of(const bytecode::Method& method) {
    std::string descriptor = "(";
    for (const bytecode::Type parameter : method.parameters) {
        descriptor += descriptor_of(parameter);
    }
    descriptor += ')';
    descriptor += descriptor_of(method.result);
    return descriptor;
}

std::optional<bytecode::Type> type_of_descriptor(std::string_view descriptor) {
    for (std::size_t i = 0; i < std::size(descriptors); ++i) {
        if (descriptors[i] == descriptor) {
            return static_cast<bytecode::Type>(i);
        }
    }
    return std::nullopt;
}

} // namespace sdtc::jvm
