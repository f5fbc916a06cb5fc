#include "tests/support/jasmin_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <vector>

namespace sdtc::testing {
namespace {

constexpr std::string_view print_helper =
    ".method static show(I)V|.limit stack 3|getstatic java/lang/System/out Ljava/io/PrintStream;|"
    "dup|iload_0|invokevirtual java/io/PrintStream/print(I)V|bipush 32|"
    "invokevirtual java/io/PrintStream/print(C)V|return|.end method|";

/// Locals 0 to 3 are ints, 4 and 5 are arrays of eight, and the rest count the rounds of loops.
/// The stack is a string of I and A.
class RandomMethod {
public:
    RandomMethod(std::mt19937& random, std::size_t callees) : random_(random), callees_(callees) {}

    /// Code that takes an empty stack to `result`. The first `parameters` ints are set already.
    std::string write(int parameters, const std::string& result) && {
        for (int local = parameters; local < 4; ++local) {
            add(fmt::format("ldc {}|istore {}", constant(), local));
        }
        add("bipush 8|newarray int|astore 4|bipush 8|newarray int|astore 5");
        sequence(60, result, 0);
        return code_;
    }

private:
    std::size_t below(std::size_t bound) { return random_() % bound; }

    template <typename Choice>
    Choice one_of(std::initializer_list<Choice> choices) {
        return std::data(choices)[below(choices.size())];
    }

    std::int32_t constant() {
        if (below(4) == 0) {
            return static_cast<std::int32_t>(random_()) >> below(32);
        }
        return one_of({0, 0, 1, 1, -1, 2, 3, 4, 7, 8, -8, 33, 128, 40000, INT32_MIN, INT32_MAX});
    }

    void add(const std::string& lines) { code_ += lines + "|"; }

    /// Pushes what is missing for the stack to end in `pops`.
    void add(const std::string& lines, const std::string& pops, const std::string& pushes) {
        std::size_t present = pops.size();
        while (!stack_.ends_with(pops.substr(0, present))) {
            --present;
        }
        for (const char type : pops.substr(present)) {
            push(type);
        }
        add(lines);
        stack_.replace(stack_.size() - pops.size(), pops.size(), pushes);
    }

    void push(char type) {
        if (type == 'A') {
            add(fmt::format("aload {}", 4 + below(2)));
        } else {
            add(below(3) == 0 ? fmt::format("ldc {}", constant())
                              : fmt::format("iload {}", below(4)));
        }
        stack_ += type;
    }

    void pop() {
        if (stack_.back() == 'A') {
            add(fmt::format("ldc {}|iaload", below(8)), "A", "I");
        }
        add("PRINT", "I", "");
    }

    void sequence(std::size_t length, const std::string& result, int depth) {
        for (; length > 0; --length) {
            stack_.size() > 10 ? pop() : step(depth);
        }
        while (!result.starts_with(stack_)) {
            pop();
        }
        for (const char type : result.substr(stack_.size())) {
            push(type);
        }
    }

    void step(int depth) {
        switch (below(depth < 3 ? 14 : 11)) {
        case 0:
        case 1:
            return push(one_of({'I', 'I', 'I', 'A'}));
        case 2:
        case 3:
        case 4:
            return arithmetic();
        case 5:
            return shuffle();
        case 6:
        case 7:
            return store();
        case 8:
        case 9:
            return use_array();
        case 10:
            return call();
        case 11:
            return loop(depth + 1);
        default:
            return branch(depth + 1);
        }
    }

    void arithmetic() {
        const std::string division = one_of({"idiv", "irem"});
        switch (below(8)) {
        case 0:
            return add(one_of({"ineg", "ineg", "i2b", "i2c", "i2s"}), "I", "I");
        case 1:
            return add(one_of({"ishl", "ishr", "iushr", "iand", "ior", "ixor"}), "II", "I");
        case 2:
            return add(below(60) == 0 ? division : "iconst_1|ior|" + division, "II", "I");
        case 3:
            return add(fmt::format("ldc {}|{}", constant() | one_of({1, 2, 4}), division), "I",
                       "I");
        default:
            return add(one_of({"iadd", "isub", "imul"}), "II", "I");
        }
    }

    void shuffle() {
        struct Shuffle {
            const char* name;
            std::size_t count;
            std::string_view order;
        };
        const auto [name, count, order] = one_of<Shuffle>({
            {"pop", 1, ""},
            {"pop2", 2, ""},
            {"dup", 1, "00"},
            {"dup2", 2, "0101"},
            {"swap", 2, "10"},
            {"dup_x1", 2, "101"},
            {"dup_x2", 3, "2012"},
            {"dup2_x1", 3, "12012"},
            {"dup2_x2", 4, "230123"},
        });

        while (stack_.size() < count) {
            push('I');
        }
        const std::string taken = stack_.substr(stack_.size() - count);
        std::string pushed;
        for (const char digit : order) {
            pushed += taken[static_cast<std::size_t>(digit - '0')];
        }
        add(name, taken, pushed);
    }

    void store() {
        const std::size_t local = below(4);
        switch (below(7)) {
        case 0:
            return add(fmt::format("iinc {} {}", local, one_of({1, -1, 127, -129, 32767})));
        case 1:
            return add(fmt::format("iload {0}|ldc {1}|{2}|istore {0}", local, constant(),
                                   one_of({"iadd", "isub"})));
        case 2:
            return add("getstatic Test/total I|swap|putstatic Test/total I", "I", "I");
        case 3:
            return add(fmt::format("astore {}", 4 + below(2)), "A", "");
        default:
            return add(fmt::format("istore {}", local), "I", "");
        }
    }

    void use_array() {
        const std::string in_range = below(80) == 0 ? "" : "bipush 7|iand|";
        switch (below(6)) {
        case 0:
            return add("bipush 8|newarray int", "", "A");
        case 1:
            return add("arraylength", "A", "I");
        case 2:
            return add("swap|" + in_range + "swap|iastore", "AII", "");
        case 3:
            add(in_range + "nop", "AI", "AI");
            return add("iastore", "AII", "");
        default:
            return add(in_range + "iaload", "AI", "I");
        }
    }

    void call() {
        if (callees_ == 0 || below(2) == 0) {
            return add("invokestatic Test/pick([II)[I", "AI", "A");
        }
        add(fmt::format("invokestatic Test/f{}(II)I", below(callees_)), "II", "I");
    }

    void branch(int depth) {
        const std::size_t label = ++labels_;
        const char* relation = one_of({"eq", "ne", "lt", "ge", "gt", "le"});
        if (below(6) == 0) {
            add(fmt::format("ldc {}|irem", one_of({2, 8, 6})), "I", "I");
        }
        if (below(3) == 0) {
            add(fmt::format("if{} Else{}", relation, label), "I", "");
        } else {
            add(fmt::format("if_icmp{0} Else{1}|goto Then{1}|Then{1}:", relation, label), "II", "");
        }

        const std::string before = stack_;
        const std::string after = before + one_of({"", "", "I", "A"});
        sequence(below(6), after, depth);
        add(fmt::format("goto End{0}|iconst_0|iconst_0|idiv|pop|Else{0}:", label));
        stack_ = before;
        sequence(below(6), after, depth);
        add(fmt::format("End{}:", label));
    }

    /// In the shape that one pass gives a `for`.
    void loop(int depth) {
        const std::size_t label = ++labels_;
        add(fmt::format("ldc {2}|istore {1}|Test{0}:|iload {1}|ifgt Body{0}|goto End{0}|"
                        "Step{0}:|iinc {1} -1|goto Test{0}|Body{0}:",
                        label, 5 + depth, below(4)));
        sequence(below(10), std::string(stack_), depth);
        add(fmt::format("goto Step{0}|End{0}:", label));
    }

    std::mt19937& random_;
    std::size_t callees_;
    std::string code_;
    std::string stack_;
    std::size_t labels_ = 0;
};

} // namespace

std::string jasmin_class(std::string_view body, std::string_view members) {
    std::string text = fmt::format(".class public Test|.super java/lang/Object|"
                                   ".method public static main([Ljava/lang/String;)V|"
                                   ".limit stack 40|.limit locals 1000|{}|.end method|{}|",
                                   body, members);

    constexpr std::string_view print = "PRINT";
    std::string expanded;
    std::size_t from = 0;
    for (std::size_t at = text.find(print); at != std::string::npos; at = text.find(print, from)) {
        expanded += text.substr(from, at - from) + "invokestatic Test/show(I)V";
        from = at + print.size();
    }
    expanded += text.substr(from);
    expanded += from > 0 ? print_helper : "";

    std::ranges::replace(expanded, '|', '\n');
    return expanded;
}

std::string random_jasmin(std::uint32_t seed) {
    std::mt19937 random(seed);
    std::string members =
        ".method static pick([II)[I|.limit stack 4|.limit locals 2|iload_1|ifle Same|"
        "bipush 8|newarray int|dup|iconst_3|iload_1|iastore|areturn|"
        "Same:|aload_0|areturn|.end method|";

    constexpr std::size_t methods = 2;
    for (std::size_t i = 0; i < methods; ++i) {
        members += fmt::format(
            ".method static f{}(II)I|.limit stack 40|.limit locals 10|{}ireturn|.end method|", i,
            RandomMethod(random, i).write(2, "I"));
    }

    std::string text = jasmin_class(RandomMethod(random, methods).write(0, "") + "return", members);
    return text.insert(text.find(".method"), ".field static total I = 5\n");
}

} // namespace sdtc::testing
