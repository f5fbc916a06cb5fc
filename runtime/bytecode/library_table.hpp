// The members of Java's library that a program may use.
//
// A row has the function that carries the member out, and the member's declaration. The functions
// are in runtime/engine/library. The verifier, both interpreters, and the reader and writers of
// Jasmin and class files all work from these rows, so a new member needs one row and one function.
#pragma once

// clang-format off
#define SDTC_LIBRARY(ROW)                                                                          \
    /* These come first, in the order of the opcodes that are shorthands for them. */              \
    ROW(system_out,            "static PrintStream System.out")                                    \
    ROW(system_in,             "static InputStream System.in")                                     \
    ROW(create<Type::scanner>, "new Scanner")                                                      \
    ROW(open_scanner,          "void Scanner.<init>(InputStream)")                                 \
    ROW(print<Int>,            "void PrintStream.print(int)")                                      \
    ROW(print<Char>,           "void PrintStream.print(char)")                                     \
    ROW(print<Nullable>,       "void PrintStream.print(String)")                                   \
    ROW(print_line<Int>,       "void PrintStream.println(int)")                                    \
    ROW(print_line<Char>,      "void PrintStream.println(char)")                                   \
    ROW(print_line<Nullable>,  "void PrintStream.println(String)")                                 \
    ROW(end_line,              "void PrintStream.println()")                                       \
    ROW(flush,                 "void PrintStream.flush()")                                         \
    ROW(value_of<Int>,         "static String Integer.toString(int)")                              \
    ROW(value_of<Char>,        "static String String.valueOf(char)")                               \
    ROW(parse_int,             "static int Integer.parseInt(String)")                              \
    ROW(next,                  "String Scanner.next()")                                            \
    ROW(next_int,              "int Scanner.nextInt()")                                            \
    ROW(read,                  "int InputStream.read()")                                           \
    ROW(next_float,            "float Scanner.nextFloat()")                                        \
    ROW(next_boolean,          "boolean Scanner.nextBoolean()")                                    \
                                                                                                   \
    ROW(print<float>,          "void PrintStream.print(float)")                                    \
    ROW(print<bool>,           "void PrintStream.print(boolean)")                                  \
    ROW(print<Chars>,          "void PrintStream.print(char[])")                                   \
    ROW(print<Nullable>,       "void PrintStream.print(Object)")                                   \
    ROW(print_line<float>,     "void PrintStream.println(float)")                                  \
    ROW(print_line<bool>,      "void PrintStream.println(boolean)")                                \
    ROW(print_line<Chars>,     "void PrintStream.println(char[])")                                 \
    ROW(print_line<Nullable>,  "void PrintStream.println(Object)")                                 \
                                                                                                   \
    ROW(next_line,             "String Scanner.nextLine()")                                        \
    ROW(has_next,              "boolean Scanner.hasNext()")                                        \
    ROW(has_next_int,          "boolean Scanner.hasNextInt()")                                     \
    ROW(has_next_float,        "boolean Scanner.hasNextFloat()")                                   \
    ROW(has_next_boolean,      "boolean Scanner.hasNextBoolean()")                                 \
    ROW(has_next_line,         "boolean Scanner.hasNextLine()")                                    \
    ROW(close,                 "void Scanner.close()")                                             \
                                                                                                   \
    ROW(equals,                "boolean Object.equals(Object)")                                    \
    ROW(to_string,             "String Object.toString()")                                         \
                                                                                                   \
    ROW(value_of<Int>,         "static String String.valueOf(int)")                                \
    ROW(value_of<float>,       "static String String.valueOf(float)")                              \
    ROW(boolean_text,          "static String String.valueOf(boolean)")                            \
    ROW(value_of<Chars>,       "static String String.valueOf(char[])")                             \
    ROW(object_text,           "static String String.valueOf(Object)")                             \
    ROW(length,                "int String.length()")                                              \
    ROW(is_empty,              "boolean String.isEmpty()")                                         \
    ROW(char_at,               "char String.charAt(int)")                                          \
    ROW(substring,             "String String.substring(int, int)")                                \
    ROW(suffix,                "String String.substring(int)")                                     \
    ROW(concat,                "String String.concat(String)")                                     \
    ROW(repeat,                "String String.repeat(int)")                                        \
    ROW(equals,                "boolean String.equals(Object)")                                    \
    ROW(equals_ignore_case,    "boolean String.equalsIgnoreCase(String)")                          \
    ROW(compare_to,            "int String.compareTo(String)")                                     \
    ROW(hash_code,             "int String.hashCode()")                                            \
    ROW(index_of_char,         "int String.indexOf(int)")                                          \
    ROW(index_of,              "int String.indexOf(String)")                                       \
    ROW(index_from,            "int String.indexOf(String, int)")                                  \
    ROW(last_index_of_char,    "int String.lastIndexOf(int)")                                      \
    ROW(last_index_of,         "int String.lastIndexOf(String)")                                   \
    ROW(contains,              "boolean String.contains(CharSequence)")                            \
    ROW(starts_with,           "boolean String.startsWith(String)")                                \
    ROW(ends_with,             "boolean String.endsWith(String)")                                  \
    ROW(replace_char,          "String String.replace(char, char)")                                \
    ROW(replace,               "String String.replace(CharSequence, CharSequence)")                \
    ROW(to_upper_case,         "String String.toUpperCase()")                                      \
    ROW(to_lower_case,         "String String.toLowerCase()")                                      \
    ROW(trim,                  "String String.trim()")                                             \
    ROW(to_char_array,         "char[] String.toCharArray()")                                      \
    ROW(to_string,             "String String.toString()")                                         \
                                                                                                   \
    SDTC_BUILDER(ROW, "StringBuilder", Type::string_builder)                                       \
    SDTC_BUILDER(ROW, "StringBuffer", Type::string_buffer)                                         \
                                                                                                   \
    ROW(int_abs,               "static int Math.abs(int)")                                         \
    ROW(int_min,               "static int Math.min(int, int)")                                    \
    ROW(int_max,               "static int Math.max(int, int)")                                    \
    ROW(floor_div,             "static int Math.floorDiv(int, int)")                               \
    ROW(floor_mod,             "static int Math.floorMod(int, int)")                               \
    ROW(float_abs,             "static float Math.abs(float)")                                     \
    ROW(float_min,             "static float Math.min(float, float)")                              \
    ROW(float_max,             "static float Math.max(float, float)")                              \
    ROW(signum,                "static float Math.signum(float)")                                  \
    ROW(round,                 "static int Math.round(float)")                                     \
                                                                                                   \
    ROW(compare,               "static int Integer.compare(int, int)")                             \
    ROW(value_of<float>,       "static String Float.toString(float)")                              \
    ROW(parse_float,           "static float Float.parseFloat(String)")                            \
    ROW(is_nan,                "static boolean Float.isNaN(float)")                                \
    ROW(float_to_bits,         "static int Float.floatToIntBits(float)")                           \
    ROW(bits_to_float,         "static float Float.intBitsToFloat(int)")                           \
    ROW(boolean_text,          "static String Boolean.toString(boolean)")                          \
    ROW(parse_boolean,         "static boolean Boolean.parseBoolean(String)")                      \
    ROW(value_of<Char>,        "static String Character.toString(char)")                           \
    ROW(is_digit,              "static boolean Character.isDigit(char)")                           \
    ROW(is_letter,             "static boolean Character.isLetter(char)")                          \
    ROW(char_to_upper_case,    "static char Character.toUpperCase(char)")                          \
    ROW(char_to_lower_case,    "static char Character.toLowerCase(char)")

// The two classes differ only in what threads may do.
#define SDTC_BUILDER(ROW, B, type)                                                                 \
    ROW(create<type>,          "new " B)                                                           \
    ROW(init_builder,          "void " B ".<init>()")                                              \
    ROW(init_builder_size,     "void " B ".<init>(int)")                                           \
    ROW(init_builder_text,     "void " B ".<init>(String)")                                        \
    ROW(append<Int>,           B " " B ".append(int)")                                             \
    ROW(append<float>,         B " " B ".append(float)")                                           \
    ROW(append<bool>,          B " " B ".append(boolean)")                                         \
    ROW(append<Char>,          B " " B ".append(char)")                                            \
    ROW(append<Chars>,         B " " B ".append(char[])")                                          \
    ROW(append<Nullable>,      B " " B ".append(String)")                                          \
    ROW(append<Nullable>,      B " " B ".append(Object)")                                          \
    ROW(insert<Int>,           B " " B ".insert(int, int)")                                        \
    ROW(insert<Char>,          B " " B ".insert(int, char)")                                       \
    ROW(insert<Nullable>,      B " " B ".insert(int, String)")                                     \
    ROW(delete_range,          B " " B ".delete(int, int)")                                        \
    ROW(delete_char_at,        B " " B ".deleteCharAt(int)")                                       \
    ROW(reverse,               B " " B ".reverse()")                                               \
    ROW(set_char_at,           "void " B ".setCharAt(int, char)")                                  \
    ROW(set_length,            "void " B ".setLength(int)")                                        \
    ROW(length,                "int " B ".length()")                                               \
    ROW(char_at,               "char " B ".charAt(int)")                                           \
    ROW(index_of,              "int " B ".indexOf(String)")                                        \
    ROW(substring,             "String " B ".substring(int, int)")                                 \
    ROW(suffix,                "String " B ".substring(int)")                                      \
    ROW(to_string,             "String " B ".toString()")
// clang-format on
