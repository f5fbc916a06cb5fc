// The programs come from a grammar. A capital in angle brackets stands for code that pushes a value
// of some type, <X> for a statement, and <?> for a test that may jump to Else.
#include "tests/support/typed_jasmin.hpp"

#include "tests/support/jasmin_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <random>
#include <span>
#include <vector>

namespace sdtc::testing {
namespace {

/// In `code`, # is a number that no other use of a rule has.
struct CodeRule {
    char symbol;
    std::string_view code;
};

//     I int      F float    S String, or null    O any reference    t a String    b a StringBuilder
//     A int[]    G float[]  Z boolean[]    B byte[]    C char[]    H short[]
//     T String[]            M int[][]      k an index; all arrays have four elements
// clang-format off
constexpr CodeRule leaf_rules[] = {
    {'I', "ldc <i>"},
    {'I', "iload 0"},
    {'I', "iload 1"},
    {'I', "getstatic Test/<n>"},
    {'F', "ldc <f>"},
    {'F', "fconst_0"},
    {'F', "fconst_2"},
    {'F', "fload 2"},
    {'F', "fload 3"},
    {'F', "getstatic Test/f F"},
    {'S', "ldc \"<s>\""},
    {'S', "aload 4"},
    {'S', "getstatic Test/s %S"},
    {'O', "aconst_null"},
    {'O', "aload 5"},
    {'O', "aload 4"},
    {'O', "getstatic Test/o %O"},
    {'A', "aload 6"},
    {'A', "getstatic Test/a [I"},
    {'G', "aload 7"},
    {'Z', "getstatic Test/zs [Z"},
    {'B', "getstatic Test/bs [B"},
    {'C', "getstatic Test/cs [C"},
    {'H', "getstatic Test/hs [S"},
    {'T', "getstatic Test/ss [%S"},
    {'M', "getstatic Test/m [[I"},
    {'X', "nop"},
    {'t', "ldc \"<s>\""},
    {'b', "new %Builder|dup|invokespecial %Builder/<init>()V"},
};

constexpr CodeRule number_rules[] = {
    {'I', "<I>|<I>|iadd"},
    {'I', "<I>|<I>|imul"},
    {'I', "<F>|f2i"},
    {'I', "<F>|<F>|fcmpl"},
    {'I', "<F>|<F>|fcmpg"},
    {'I', "<F>|dup|fcmpl"},
    {'I', "<I>|invokestatic Test/to<r>"},
    {'I', "<A>|<k>|iaload"},
    {'I', "<Z>|<k>|baload"},
    {'I', "<B>|<k>|baload"},
    {'I', "<C>|<k>|caload"},
    {'I', "<H>|<k>|saload"},
    {'I', "<T>|arraylength"},
    {'I', "<F>|invokestatic %Math/round(F)I"},
    {'I', "<I>|invokestatic %Math/abs(I)I"},
    {'I', "<I>|<I>|invokestatic %Math/<m>(II)I"},
    {'I', "<I>|<I>|iconst_1|ior|invokestatic %Math/floor<d>(II)I"},
    {'I', "<?>|<I>|goto End#|Else#:|<I>|End#:"},
    {'I', "<k>|tableswitch 1 3|A#|B#|A#|default : C#|A#:|<I>|goto End#|B#:|<X>|C#:|<I>|"
          "End#:"},

    {'F', "<F>|<F>|f<a>"},
    {'F', "<F>|<F>|f<a>"},
    {'F', "<F>|<F>|swap|f<a>"},
    {'F', "<F>|dup|f<a>"},
    {'F', "<F>|fneg"},
    {'F', "<I>|i2f"},
    {'F', "<G>|<k>|faload"},
    {'F', "<F>|invokestatic %Math/abs(F)F"},
    {'F', "<F>|invokestatic %Math/signum(F)F"},
    {'F', "<F>|<F>|invokestatic %Math/<m>(FF)F"},
    {'F', "<F>|<I>|invokestatic Test/scale(FI)F"},
    {'F', "<?>|<F>|goto End#|Else#:|<F>|End#:"},
    {'F', "<I>|lookupswitch|-2147483648 : A#|-1 : B#|0 : A#|7 : B#|40000 : A#|default : C#|"
          "A#:|<F>|goto End#|B#:|<F>|goto End#|C#:|<F>|End#:"},

    {'S', "<T>|<k>|aaload"},
    {'S', "<I>|invokestatic %String/valueOf(I)%S"},
    {'S', "<?>|aconst_null|goto End#|Else#:|<S>|End#:"},
    {'O', "<S>"},
    {'O', "<A>"},
    {'O', "<?>|<G>|goto End#|Else#:|<S>|End#:"},
    {'O', "<?>|<T>|goto End#|Else#:|<M>|End#:"},
    {'A', "iconst_4|newarray int"},
    {'A', "<M>|<k>|aaload"},
    {'A', "<I>|bipush 63|iand|ifne Else#|aconst_null|goto End#|Else#:|<A>|End#:"},
    {'G', "iconst_4|newarray float|dup|<k>|<F>|fastore"},
    {'Z', "iconst_4|newarray boolean|dup|<k>|<I>|bastore"},
    {'B', "iconst_4|newarray byte|dup|<k>|<I>|bastore"},
    {'C', "iconst_4|newarray char|dup|<k>|<I>|castore"},
    {'H', "iconst_4|newarray short|dup|<k>|<I>|sastore"},
    {'T', "iconst_4|anewarray %String|dup|<k>|<S>|aastore"},
    {'M', "iconst_4|iconst_4|multianewarray [[I 2"},

    {'?', "<I>|if<c> Else#"},
    {'?', "<F>|<F>|fcmpg|if<c> Else#"},
    {'?', "<O>|ifnull Else#"},
    {'?', "<S>|ifnonnull Else#"},
    {'?', "<O>|<O>|if_acmpeq Else#"},
    {'?', "<A>|<A>|if_acmpne Else#"},

    {'X', "<I>|PRINT"},
    {'X', "<F>|invokestatic Test/show(F)V"},
    {'X', "%out|<I>|iconst_1|iand|invokevirtual %Printer/println(Z)V"},
    {'X', "%out|<S>|invokevirtual %Printer/print(%S)V"},
    {'X', "<I>|istore 0"},
    {'X', "<I>|istore 1"},
    {'X', "<F>|fstore 2"},
    {'X', "<F>|dup|fstore 3|putstatic Test/f F"},
    {'X', "<I>|putstatic Test/<n>"},
    {'X', "<S>|astore 4"},
    {'X', "<O>|astore 5"},
    {'X', "<A>|astore 6"},
    {'X', "<G>|astore 7"},
    {'X', "<S>|putstatic Test/s %S"},
    {'X', "<O>|putstatic Test/o %O"},
    {'X', "<A>|<k>|<I>|iastore"},
    {'X', "<G>|<k>|<F>|fastore"},
    {'X', "<Z>|<k>|<I>|bastore"},
    {'X', "<B>|<k>|<I>|bastore"},
    {'X', "<C>|<k>|<I>|castore"},
    {'X', "<H>|<k>|<I>|sastore"},
    {'X', "<T>|<k>|<S>|aastore"},
    {'X', "<M>|<k>|<A>|aastore"},
    {'X', "<?>|<X>|<X>|Else#:"},
    {'X', "iconst_3|Loop#:|<X>|<X>|iconst_1|isub|dup|ifgt Loop#|pop"},
};

constexpr CodeRule string_rules[] = {
    {'t', "<S>|invokestatic %String/valueOf(%O)%S"},
    {'S', "<t>|<t>|invokevirtual %String/concat(%S)%S"},
    {'S', "<t>|invokevirtual %String/trim()%S"},
    {'S', "<t>|ldc \"abc\"|invokevirtual %String/concat(%S)%S|<k>|"
          "invokevirtual %String/substring(I)%S"},
    {'S', "<b>|invokevirtual %Builder/toString()%S"},
    {'S', "<O>|pop|<?>|<S>|goto End#|Else#:|aconst_null|End#:|checkcast %String"},
    {'I', "<t>|invokevirtual %String/hashCode()I"},
    {'I', "<t>|<t>|invokevirtual %String/compareTo(%S)I"},
    {'I', "<t>|<O>|invokevirtual %String/equals(%O)Z"},
    {'I', "<b>|invokevirtual %Builder/length()I"},
    {'b', "new %Builder|dup|<t>|invokespecial %Builder/<init>(%S)V"},
    {'b', "<b>|<I>|invokevirtual %Builder/append(I)L%Builder;"},
    {'b', "<b>|<S>|invokevirtual %Builder/append(%S)L%Builder;"},
    {'b', "<b>|invokevirtual %Builder/reverse()L%Builder;"},
};
// clang-format on

const std::map<char, std::vector<std::string_view>> word_choices = {
    {'i',
     {"0", "1", "-1", "2", "7", "200", "-129", "40000", "16777217", "2147483647", "-2147483648"}},
    {'f',
     {"0.1", "-0.0", "0.5", "-2.5", "3.0", "1.0E-3", "9999999.0", "2.14748365E9", "-1.0E20",
      "3.4028235E38", "1.4E-45", "1.0E39"}},
    {'s', {"", "a", " b ", "null", "true"}},
    {'n', {"i I", "z Z", "b B", "c C", "h S"}},
    {'r', {"Z(I)Z", "B(I)B", "C(I)C", "S(I)S"}},
    {'a', {"add", "sub", "mul", "div", "rem"}},
    {'c', {"eq", "ne", "lt", "ge", "gt", "le"}},
    {'m', {"min", "max"}},
    {'d', {"Div", "Mod"}},
};

constexpr std::string_view typed_fields =
    ".field static i I = 3|.field static f F = 1.5|.field static z Z = 1|.field static b B|"
    ".field static c C = 65|.field static h S|.field static s %S = \"a\"|.field static o %O|"
    ".field static a [I|.field static zs [Z|.field static bs [B|.field static cs [C|"
    ".field static hs [S|.field static ss [%S|.field static m [[I|";

/// `show` prints a float's bits, and its digits only where every version of Java has the same.
constexpr std::string_view typed_helpers =
    ".method static <clinit>()V|.limit stack 2|iconst_4|newarray int|putstatic Test/a [I|"
    "iconst_4|newarray boolean|putstatic Test/zs [Z|iconst_4|newarray byte|putstatic Test/bs [B|"
    "iconst_4|newarray char|putstatic Test/cs [C|iconst_4|newarray short|putstatic Test/hs [S|"
    "iconst_4|anewarray %String|putstatic Test/ss [%S|"
    "iconst_4|iconst_4|multianewarray [[I 2|putstatic Test/m [[I|return|.end method|"
    ".method static toZ(I)Z|iload_0|ireturn|.end method|"
    ".method static toB(I)B|iload_0|ireturn|.end method|"
    ".method static toC(I)C|iload_0|ireturn|.end method|"
    ".method static toS(I)S|iload_0|ireturn|.end method|"
    ".method static scale(FI)F|.limit stack 2|.limit locals 2|fload_0|iload_1|i2f|fdiv|freturn|"
    ".end method|"
    ".method static show(F)V|.limit stack 2|fload_0|invokestatic "
    "java/lang/Float/floatToIntBits(F)I|"
    "PRINT|fload_0|invokestatic %Math/abs(F)F|ldc 1.0E7|fcmpl|ifgt End|"
    "fload_0|invokestatic %Math/abs(F)F|ldc 0.001|fcmpg|iflt End|"
    "%out|fload_0|invokevirtual %Printer/println(F)V|End:|return|.end method|";

class TypedGenerator {
public:
    TypedGenerator(std::uint32_t seed, LibraryPart part) : random_(seed), part_(part) {}

    std::string expand(std::string_view code, int depth, std::size_t label) {
        std::string text;
        for (std::size_t i = 0; i < code.size(); ++i) {
            if (code[i] == '<' && code[i + 2] == '>') {
                text += derive(code[i + 1], depth, label);
                i += 2;
            } else {
                text += code[i] == '#' ? std::to_string(label) : std::string(1, code[i]);
            }
        }
        return text;
    }

private:
    std::string derive(char symbol, int depth, std::size_t outer_label) {
        if (const auto words = word_choices.find(symbol); words != word_choices.end()) {
            return std::string(words->second[random_() % words->second.size()]);
        }
        if (symbol == 'k') {
            return derive('I', depth, 0) + (random_() % 400 == 0 ? "" : "|iconst_3|iand");
        }

        std::vector<std::string_view> choices;
        const auto consider = [&](std::span<const CodeRule> rules) {
            for (const CodeRule& rule : rules) {
                if (rule.symbol == symbol) {
                    choices.push_back(rule.code);
                }
            }
        };
        if (depth > 0 || symbol == '?') {
            consider(number_rules);
        }
        if (depth > 0 && part_ == LibraryPart::all) {
            consider(string_rules);
        }
        consider(leaf_rules);
        return expand(choices[random_() % choices.size()], depth - 1,
                      symbol == '?' ? outer_label : ++labels_);
    }

    std::mt19937 random_;
    LibraryPart part_;
    std::size_t labels_ = 0;
};

} // namespace

std::string random_typed_jasmin(std::uint32_t seed, LibraryPart part) {
    std::string body = "iconst_5|istore 0|iconst_m1|istore 1|ldc 0.3|fstore 2|fconst_1|fstore 3|"
                       "aconst_null|astore 4|aconst_null|astore 5|iconst_4|newarray int|astore 6|"
                       "iconst_4|newarray float|astore 7|";
    for (int i = 0; i < 20; ++i) {
        body += "<X>|<X>|<I>|PRINT|<F>|invokestatic Test/show(F)V|";
    }

    std::string text =
        jasmin_class(TypedGenerator(seed, part).expand(body, 4, 0) + "return", typed_helpers);
    text.insert(text.find(".method"), typed_fields);
    std::ranges::replace(text, '|', '\n');
    return with_java_names(text);
}

std::string with_java_names(std::string text) {
    constexpr std::pair<std::string_view, std::string_view> names[] = {
        {"%out", "getstatic java/lang/System/out Ljava/io/PrintStream;"},
        {"%in", "getstatic java/lang/System/in Ljava/io/InputStream;"},
        {"%Printer", "java/io/PrintStream"},
        {"%Scanner", "java/util/Scanner"},
        {"%String", "java/lang/String"},
        {"%Builder", "java/lang/StringBuilder"},
        {"%Math", "java/lang/Math"},
        {"%S", "Ljava/lang/String;"},
        {"%O", "Ljava/lang/Object;"},
    };
    for (const auto& [short_name, name] : names) {
        for (std::size_t at = text.find(short_name); at != std::string::npos;
             at = text.find(short_name, at)) {
            text.replace(at, short_name.size(), name);
        }
    }
    return text;
}

} // namespace sdtc::testing
