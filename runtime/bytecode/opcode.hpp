// The instruction set: the JVM's, for the types that fit one slot, and five intrinsics.
//
// Instructions that the JVM spells in several ways have one opcode here: `iconst` stands for
// iconst_1, bipush, sipush and ldc, and `iload` for iload_1 and its wide form. Whoever writes
// Jasmin or a class file picks the shortest spelling.
//
// An intrinsic is an instruction that stands for a call of the run-time library: Imp's input and
// output, and `halt`. On a JVM it is a call of a support method.
//
// The members of Java's library are not here but in library.hpp; `library` stands for any of them.
// A switch takes several instructions, as switches.hpp shows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace sdtc::bytecode {

/// What Instruction::operand holds.
enum class Operand : std::uint8_t {
    none,
    integer,  ///< the value itself
    string,   ///< an index into Program::strings
    local,    ///< a slot of the frame
    target,   ///< an index into Method::code
    method,   ///< an index into Program::methods
    field,    ///< an index into Program::fields
    floating, ///< the bits of the value
    type,     ///< a Type
    cases,    ///< how many cases follow
    library,  ///< an index into library_members()
    missing,  ///< an index into Program::missing
};

// One row for each opcode: its name here, its name in definitions, its byte on the JVM, its
// operand, and what it pops and pushes (the top of the stack last).
//
//     I  an int      F  a float       S  a String      Z  null
//     A  an int[]    G  a float[]     H  a char[]      W  a short[]
//     B  a byte[] or a boolean[]      T  an array of references       E  any array
//     P  System.out  N  System.in     C  a Scanner     U  an object before its <init>
//     O  any reference but a U        R  any reference
//     a, b, c, d     any values, which keep their types
//     ?              whatever the operand says
// clang-format off
#define SDTC_OPCODES(ROW)                                                      \
    ROW(nop,             "nop",             0x00, none,     "",     "")        \
    ROW(iconst,          "iconst",          0x12, integer,  "",     "I")       \
    ROW(ldc_string,      "ldc_string",      0x12, string,   "",     "S")       \
    ROW(iload,           "iload",           0x15, local,    "",     "I")       \
    ROW(aload,           "aload",           0x19, local,    "",     "R")       \
    ROW(istore,          "istore",          0x36, local,    "I",    "")        \
    ROW(astore,          "astore",          0x3A, local,    "R",    "")        \
    ROW(iinc,            "iinc",            0x84, local,    "",     "")        \
    ROW(newarray,        "newarray",        0xBC, none,     "I",    "A")       \
    ROW(arraylength,     "arraylength",     0xBE, none,     "E",    "I")       \
    ROW(iaload,          "iaload",          0x2E, none,     "AI",   "I")       \
    ROW(iastore,         "iastore",         0x4F, none,     "AII",  "")        \
    ROW(pop,             "pop",             0x57, none,     "a",    "")        \
    ROW(dup,             "dup",             0x59, none,     "a",    "aa")      \
    ROW(dup2,            "dup2",            0x5C, none,     "ab",   "abab")    \
    ROW(swap,            "swap",            0x5F, none,     "ab",   "ba")      \
    ROW(iadd,            "iadd",            0x60, none,     "II",   "I")       \
    ROW(isub,            "isub",            0x64, none,     "II",   "I")       \
    ROW(imul,            "imul",            0x68, none,     "II",   "I")       \
    ROW(idiv,            "idiv",            0x6C, none,     "II",   "I")       \
    ROW(irem,            "irem",            0x70, none,     "II",   "I")       \
    ROW(ineg,            "ineg",            0x74, none,     "I",    "I")       \
    ROW(ishl,            "ishl",            0x78, none,     "II",   "I")       \
    ROW(ishr,            "ishr",            0x7A, none,     "II",   "I")       \
    ROW(iushr,           "iushr",           0x7C, none,     "II",   "I")       \
    ROW(iand,            "iand",            0x7E, none,     "II",   "I")       \
    ROW(ior,             "ior",             0x80, none,     "II",   "I")       \
    ROW(ixor,            "ixor",            0x82, none,     "II",   "I")       \
    ROW(ifeq,            "ifeq",            0x99, target,   "I",    "")        \
    ROW(ifne,            "ifne",            0x9A, target,   "I",    "")        \
    ROW(iflt,            "iflt",            0x9B, target,   "I",    "")        \
    ROW(ifge,            "ifge",            0x9C, target,   "I",    "")        \
    ROW(ifgt,            "ifgt",            0x9D, target,   "I",    "")        \
    ROW(ifle,            "ifle",            0x9E, target,   "I",    "")        \
    ROW(if_icmpeq,       "if_icmpeq",       0x9F, target,   "II",   "")        \
    ROW(if_icmpne,       "if_icmpne",       0xA0, target,   "II",   "")        \
    ROW(if_icmplt,       "if_icmplt",       0xA1, target,   "II",   "")        \
    ROW(if_icmpge,       "if_icmpge",       0xA2, target,   "II",   "")        \
    ROW(if_icmpgt,       "if_icmpgt",       0xA3, target,   "II",   "")        \
    ROW(if_icmple,       "if_icmple",       0xA4, target,   "II",   "")        \
    ROW(if_acmpeq,       "if_acmpeq",       0xA5, target,   "RR",   "")        \
    ROW(if_acmpne,       "if_acmpne",       0xA6, target,   "RR",   "")        \
    ROW(ifnull,          "ifnull",          0xC6, target,   "R",    "")        \
    ROW(ifnonnull,       "ifnonnull",       0xC7, target,   "R",    "")        \
    ROW(case_jump,       "case",            0x00, target,   "",     "")        \
    ROW(case_default,    "default",         0x00, target,   "",     "")        \
    ROW(go_to,           "goto",            0xA7, target,   "",     "")        \
    ROW(invokestatic,    "invokestatic",    0xB8, method,   "?",    "?")       \
    ROW(ireturn,         "ireturn",         0xAC, none,     "I",    "")        \
    ROW(return_void,     "return",          0xB1, none,     "",     "")        \
    ROW(print_int,       "print_int",       0xB8, none,     "I",    "")        \
    ROW(print_string,    "print_string",    0xB8, none,     "S",    "")        \
    ROW(put_char,        "put_char",        0xB8, none,     "I",    "")        \
    ROW(read_int,        "read_int",        0xB8, none,     "",     "I")       \
    ROW(halt,            "halt",            0xB8, none,     "",     "")        \
    ROW(areturn,         "areturn",         0xB0, none,     "R",    "")        \
    ROW(pop2,            "pop2",            0x58, none,     "ab",   "")        \
    ROW(dup_x1,          "dup_x1",          0x5A, none,     "ab",   "bab")     \
    ROW(dup_x2,          "dup_x2",          0x5B, none,     "abc",  "cabc")    \
    ROW(dup2_x1,         "dup2_x1",         0x5D, none,     "abc",  "bcabc")   \
    ROW(dup2_x2,         "dup2_x2",         0x5E, none,     "abcd", "cdabcd")  \
    ROW(i2b,             "i2b",             0x91, none,     "I",    "I")       \
    ROW(i2c,             "i2c",             0x92, none,     "I",    "I")       \
    ROW(i2s,             "i2s",             0x93, none,     "I",    "I")       \
    ROW(fconst,          "fconst",          0x12, floating, "",     "F")       \
    ROW(fload,           "fload",           0x17, local,    "",     "F")       \
    ROW(fstore,          "fstore",          0x38, local,    "F",    "")        \
    ROW(freturn,         "freturn",         0xAE, none,     "F",    "")        \
    ROW(fadd,            "fadd",            0x62, none,     "FF",   "F")       \
    ROW(fsub,            "fsub",            0x66, none,     "FF",   "F")       \
    ROW(fmul,            "fmul",            0x6A, none,     "FF",   "F")       \
    ROW(fdiv,            "fdiv",            0x6E, none,     "FF",   "F")       \
    ROW(frem,            "frem",            0x72, none,     "FF",   "F")       \
    ROW(fcmpl,           "fcmpl",           0x95, none,     "FF",   "I")       \
    ROW(fcmpg,           "fcmpg",           0x96, none,     "FF",   "I")       \
    ROW(fneg,            "fneg",            0x76, none,     "F",    "F")       \
    ROW(i2f,             "i2f",             0x86, none,     "I",    "F")       \
    ROW(f2i,             "f2i",             0x8B, none,     "F",    "I")       \
    ROW(aconst_null,     "aconst_null",     0x01, none,     "",     "Z")       \
    ROW(newarray_of,     "newarray_of",     0xBC, type,     "I",    "?")       \
    ROW(multianewarray,  "multianewarray",  0xC5, type,     "?",    "?")       \
    ROW(faload,          "faload",          0x30, none,     "GI",   "F")       \
    ROW(baload,          "baload",          0x33, none,     "BI",   "I")       \
    ROW(caload,          "caload",          0x34, none,     "HI",   "I")       \
    ROW(saload,          "saload",          0x35, none,     "WI",   "I")       \
    ROW(aaload,          "aaload",          0x32, none,     "TI",   "?")       \
    ROW(fastore,         "fastore",         0x51, none,     "GIF",  "")        \
    ROW(bastore,         "bastore",         0x54, none,     "BII",  "")        \
    ROW(castore,         "castore",         0x55, none,     "HII",  "")        \
    ROW(sastore,         "sastore",         0x56, none,     "WII",  "")        \
    ROW(aastore,         "aastore",         0x53, none,     "TIO",  "")        \
    ROW(checkcast,       "checkcast",       0xC0, type,     "O",    "?")       \
    ROW(tableswitch,     "tableswitch",     0xAA, cases,    "I",    "")        \
    ROW(lookupswitch,    "lookupswitch",    0xAB, cases,    "I",    "")        \
    ROW(case_key,        "case_key",        0x00, integer,  "",     "")        \
    ROW(getstatic,       "getstatic",       0xB2, field,    "",     "?")       \
    ROW(putstatic,       "putstatic",       0xB3, field,    "?",    "")        \
    ROW(missing,         "missing",         0xB8, missing,  "?",    "?")       \
    ROW(library,         "library",         0xB8, library,  "?",    "?")       \
    /* Shorthands for `library` with the operands 0, 1, 2... */                \
    ROW(system_out,      "system_out",      0xB2, none,     "",     "P")       \
    ROW(system_in,       "system_in",       0xB2, none,     "",     "N")       \
    ROW(new_scanner,     "new_scanner",     0xBB, none,     "",     "U")       \
    ROW(init_scanner,    "init_scanner",    0xB7, none,     "UN",   "")        \
    ROW(out_int,         "out_int",         0xB6, none,     "PI",   "")        \
    ROW(out_char,        "out_char",        0xB6, none,     "PI",   "")        \
    ROW(out_string,      "out_string",      0xB6, none,     "PS",   "")        \
    ROW(out_int_line,    "out_int_line",    0xB6, none,     "PI",   "")        \
    ROW(out_char_line,   "out_char_line",   0xB6, none,     "PI",   "")        \
    ROW(out_string_line, "out_string_line", 0xB6, none,     "PS",   "")        \
    ROW(out_line,        "out_line",        0xB6, none,     "P",    "")        \
    ROW(out_flush,       "out_flush",       0xB6, none,     "P",    "")        \
    ROW(int_to_string,   "int_to_string",   0xB8, none,     "I",    "S")       \
    ROW(char_to_string,  "char_to_string",  0xB8, none,     "I",    "S")       \
    ROW(parse_int,       "parse_int",       0xB8, none,     "S",    "I")       \
    ROW(next_word,       "next_word",       0xB8, none,     "C",    "S")       \
    ROW(next_int,        "next_int",        0xB8, none,     "C",    "I")       \
    ROW(next_byte,       "next_byte",       0xB6, none,     "N",    "I")       \
    ROW(next_float,      "next_float",      0xB8, none,     "C",    "F")       \
    ROW(next_boolean,    "next_boolean",    0xB8, none,     "C",    "I")
// clang-format on

enum class Opcode : std::uint8_t {
#define SDTC_OPCODE_NAME(name, ...) name,
    SDTC_OPCODES(SDTC_OPCODE_NAME)
#undef SDTC_OPCODE_NAME
};

struct OpcodeInfo {
    Opcode opcode;
    std::string_view identifier; ///< the enumerator, for generated C++
    std::string_view name;
    std::uint8_t jvm_byte;
    Operand operand;
    std::string_view pops;
    std::string_view pushes;
};

inline constexpr OpcodeInfo opcode_table[] = {
#define SDTC_OPCODE_INFO(identifier, name, byte, operand, pops, pushes)                            \
    {Opcode::identifier, #identifier, name, byte, Operand::operand, pops, pushes},
    SDTC_OPCODES(SDTC_OPCODE_INFO)
#undef SDTC_OPCODE_INFO
};

constexpr const OpcodeInfo& info(Opcode opcode) {
    return opcode_table[static_cast<std::size_t>(opcode)];
}

/// Whether its operand is a target. The entries of a switch count.
constexpr bool is_jump(Opcode opcode) {
    return opcode >= Opcode::ifeq && opcode <= Opcode::go_to;
}

constexpr bool is_conditional_jump(Opcode opcode) {
    return opcode >= Opcode::ifeq && opcode <= Opcode::ifnonnull;
}

constexpr bool is_switch(Opcode opcode) {
    return opcode == Opcode::tableswitch || opcode == Opcode::lookupswitch;
}

/// Whether it is one of those that follow a switch, and never run by themselves.
constexpr bool is_switch_entry(Opcode opcode) {
    return opcode == Opcode::case_key || opcode == Opcode::case_jump ||
           opcode == Opcode::case_default;
}

/// Whether it pops a value into a local.
constexpr bool is_store(Opcode opcode) {
    return opcode == Opcode::istore || opcode == Opcode::astore || opcode == Opcode::fstore;
}

constexpr bool is_return(Opcode opcode) {
    return opcode == Opcode::ireturn || opcode == Opcode::return_void ||
           opcode == Opcode::areturn || opcode == Opcode::freturn;
}

/// Whether the next instruction may run after this one. To a JVM `halt` is an ordinary call.
constexpr bool falls_through(Opcode opcode) {
    return opcode != Opcode::go_to && opcode != Opcode::case_default && !is_return(opcode);
}

/// Whether it is the shorthand of a `println`.
constexpr bool ends_line(Opcode opcode) {
    return opcode >= Opcode::out_int_line && opcode <= Opcode::out_line;
}

/// Whether it only drops, copies or reorders values on the stack.
constexpr bool is_shuffle(Opcode opcode) {
    return info(opcode).pops.starts_with('a');
}

} // namespace sdtc::bytecode
