// Seeded definitions of one small language. Each rule is one of many spellings, a few of them
// wrong, so that packed and unpacked values meet in every way.
#pragma once

#include <fmt/core.h>

#include <random>
#include <string>
#include <vector>

namespace sdtc::testing {

class RandomLanguage {
public:
    explicit RandomLanguage(std::uint32_t seed) : random_(seed) {}

    /// By `code` and labels.
    std::string joining() {
        std::string text = "%host number load\n";
        text += rule("P -> L", {"P.code = L.code || stop", "P.code = L.code",
                                "P.code = 'nop' || L.code || gen('return')",
                                "emit(L.code); print(length(L.code))"});
        text += rule("L -> L1 S",
                     {"L.code = L1.code || S.code", "L.code = L1.code || '' || S.code || none",
                      "L.code = L1.code || S.code || (length(L1.code) > 5 ? nop : '')",
                      "L.code = head([L1.code]) || S.code", "L.code = S.code || L1.code"});
        text += rule("L -> ε", {"L.code = ''", "L.code = nop"});
        text += rule("S -> id = E ;", {"S.code = E.code || istore(addr(id.lexeme))",
                                       "S.code = E.code || gen('istore' addr(id.lexeme))",
                                       "at = addr(id.lexeme); S.code = E.code || istore(at)",
                                       "S.code = E.code || istore(addr(id.lexeme) + 3)",
                                       "S.code = iinc(addr(id.lexeme), 0) || E.code || pop"});
        text += rule("S -> print E ;",
                     {"S.code = E.code || print_int", "S.code = E.code || 'PRINT_INT'",
                      "S.code = E.code || E.code || iadd || print_int",
                      "S.code = E.code || i2f || print_float",
                      "S.code = ldc(str(newlabel())) || print_string || E.code || print_int"});
        text += rule("S -> while C '{' L '}'",
                     {"again = newlabel(); C.out = newlabel();"
                      "S.code = label(again) || C.code || L.code || goto(again) || label(C.out)",
                      "C.out = newlabel(); again = 'X' || newlabel();"
                      "S.code = gen(again || ':') || C.code || L.code || gen('goto' again)"
                      "|| label('' || C.out)",
                      "C.out = newlabel(); test = newlabel(); body = newlabel();"
                      "S.code = goto(test) || label(body) || L.code || label(test) || C.code"
                      "|| goto(body) || label(C.out)"});
        text += rule("C -> E1 < E2", {"C.code = E1.code || E2.code || if_icmpge(C.out)",
                                      "C.code = E1.code || E2.code || gen('if_icmpge' C.out)",
                                      "C.code = E1.code || E2.code || isub || ifge(C.out)"});
        return text +
               expressions("E.code = E1.code || T.code || ", "T.code = ", "", "E.code = T.code");
    }

    /// By emit() and backpatching.
    std::string backpatching() {
        std::string text = "%host number load\n";
        text += rule("P -> L",
                     {"backpatch(L.next, nextinstr); emit(stop)", "backpatch(L.next, nextinstr)",
                      "last = newlabel(); emitlabel(last); backpatch(L.next, last)"});
        text += rule("M -> ε", {"M.at = nextinstr", "M.at = newlabel(); emitlabel(M.at)",
                                "M.at = nextinstr - 1 + 1", "M.at = nextinstr; emit(nop)"});
        text += rule("L -> L1 M S",
                     {"backpatch(L1.next, M.at); L.next = S.next",
                      "L.next = S.next; backpatch(L1.next, M.at)",
                      "backpatch(L1.next, 100); backpatch(merge(L1.next), M.at); L.next = S.next",
                      "if (length(L1.next) > 0) backpatch(L1.next, M.at); L.next = S.next"});
        text += rule("L -> ε", {"L.next = []", "L.next = makelist()", "L.next = none"});
        text += rule("S -> id = E ;", {"emit(istore(addr(id.lexeme))); S.next = []",
                                       "S.next = []; emit('istore' addr(id.lexeme))",
                                       "emit('istore ' || addr(id.lexeme)); S.next = []"});
        text += rule("S -> print E ;", {"emit(print_int); S.next = []",
                                        "emit(dup || print_int || 'print_int'); S.next = []",
                                        "emit('print_int'); S.next = [nextinstr]; emit(goto(_))"});
        text += rule("S -> while M C '{' L '}'",
                     {"backpatch(L.next, M.at); emit(goto(M.at)); S.next = C.out",
                      "S.next = merge([], C.out, []); backpatch(merge(L.next, [nextinstr]), M.at)",
                      "back = merge(makelist(nextinstr), L.next); emit('goto _');"
                      "backpatch(back, M.at); S.next = C.out",
                      "S.next = merge(C.out, L.next, makelist(nextinstr)); emit('goto' _)"});
        text +=
            rule("C -> E1 < E2",
                 {"C.out = makelist(nextinstr); emit(if_icmpge(_))",
                  "C.out = makelist(nextinstr); emit('if_icmpge')",
                  "emit(if_icmpge(0)); C.out = [nextinstr - 1]",
                  "emit(if_icmplt(nextinstr + 2)); C.out = append([], nextinstr); emit(goto(_))",
                  "C.out = makelist(nextinstr, nextinstr); emit(gen('if_icmpge' _))"});
        text += pick({"",
                      "S -> do { top = nextinstr; S.next = [] } L { emit(nop) } until C ';'"
                      "{ backpatch(L.next, top); backpatch(C.out, top) }\n",
                      "S -> do { if (nextinstr > 108) top = nextinstr } L until { emit(nop) } C "
                      "{ S.next = C.out } ';' { backpatch(L.next, top) }\n"});
        has_do_ = text.find("until") != std::string::npos;
        return text + expressions("emit(", "emit(", ")", "");
    }

    std::string program() { return "a = 1; b = 2;\n" + statements(2); }

private:
    std::string pick(const std::vector<std::string>& choices) {
        return choices[random_() % 3 == 0 ? 0 : random_() % choices.size()];
    }

    std::string rule(const std::string& production, const std::vector<std::string>& choices) {
        return production + " { " + pick(choices) + " }\n";
    }

    std::string expressions(const std::string& sum, const std::string& leaf, const std::string& end,
                            const std::string& pass) {
        std::string text =
            rule("E -> E1 + T", {sum + pick({"iadd", "'iadd'", "gen('isub')"}) + end});
        text += rule("E -> T", {pass});
        text += rule("T -> num", {leaf +
                                  pick({"iconst(number(num.lexeme))", "ldc(num.val)", "iconst_2",
                                        "gen('bipush' num.val)", "ldc(num.val * 100000000)",
                                        "ldc(num.val / 2)", "ldc(num.val + 0.5) || f2i"}) +
                                  end});
        return text +
               rule("T -> id", {leaf + pick({"iload(addr(id.lexeme))", "load(id.lexeme)"}) + end});
    }

    std::string sum() {
        std::string text = pick({"a", "b", "4", "30", "L2", "7"});
        return random_() % 3 == 0 ? text + "\n + " + sum() : text;
    }

    std::string statements(int depth) {
        std::string text;
        for (auto count = random_() % 4; count > 0; --count) {
            const auto kind = random_() % 3;
            const std::string first = sum();
            const std::string second = sum();

            if (kind == 0 && depth > 0 && has_do_ && random_() % 2 == 0) {
                text +=
                    fmt::format("do {} until\n{} < {};\n", statements(depth - 1), first, second);
            } else if (kind == 0 && depth > 0) {
                text +=
                    fmt::format("while {}\n< {} {{ {} }}\n", first, second, statements(depth - 1));
            } else {
                text += fmt::format("{} {};\n", kind == 1 ? "print" : pick({"L2 =", "a ="}), first);
            }
        }
        return text;
    }

    std::mt19937 random_;
    bool has_do_ = false;
};

} // namespace sdtc::testing
