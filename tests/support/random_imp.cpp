#include "tests/support/imp_tree.hpp"

#include <algorithm>
#include <random>
#include <set>

namespace sdtc::testing {
namespace {

ImpNode number(std::int32_t value) {
    return {.kind = "number", .number = value};
}

ImpNode name(std::string text) {
    return {.kind = "name", .name = std::move(text)};
}

class ProgramGenerator {
public:
    explicit ProgramGenerator(std::uint32_t seed) : random_(seed) {}

    /// A function calls only those made before it, but may stand anywhere in the text.
    ImpNode program() {
        for (std::size_t count = below(4); count > 0; --count) {
            functions_.push_back(function());
        }

        result_ = -1;
        scopes_.assign(2, {});
        ImpNode whole = statements(8, 3);
        for (const std::string& variable : visible(false)) {
            whole.parts.push_back({"println", {name(variable)}});
        }

        for (const ImpNode& made : functions_) {
            whole.parts.insert(whole.parts.begin() + static_cast<int>(below(whole.parts.size())),
                               made);
        }
        return whole;
    }

private:
    std::size_t below(std::size_t bound) { return random_() % bound; }
    bool one_in(std::size_t chances) { return below(chances) == 0; }

    template <typename Item = std::string>
    Item any(const std::vector<Item>& items) {
        return items[below(items.size())];
    }

    /// The names of arrays start with 'a', and no others do.
    std::vector<std::string> visible(bool arrays) const {
        std::set<std::string> names;
        for (const std::set<std::string>& scope : scopes_) {
            std::ranges::copy_if(
                scope, std::inserter(names, names.end()),
                [arrays](const std::string& text) { return (text[0] == 'a') == arrays; });
        }
        return {names.begin(), names.end()};
    }

    ImpNode element(int depth) {
        const std::string array = any(visible(true));
        const ImpNode length{"call", {name(array)}, "len"};

        // Nearly always in range: (e % n + n) % n.
        ImpNode index = arithmetic(depth);
        if (!one_in(60)) {
            index = {"%", {{"+", {{"%", {index, length}}, length}}, length}};
        }
        return {"element", {index}, array};
    }

    ImpNode call(int depth, bool needs_result) {
        const ImpNode& callee = functions_[below(functions_.size())];
        ImpNode made{.kind = "call", .name = callee.name};

        for (std::size_t i = 0; i + 1 < callee.parts.size(); ++i) {
            if (callee.parts[i].kind == "array" && visible(true).empty()) {
                return {};
            }
            made.parts.push_back(callee.parts[i].kind == "array" ? name(any(visible(true)))
                                                                 : value(depth));
        }
        return needs_result && callee.number == 0 ? ImpNode() : made;
    }

    ImpNode arithmetic(int depth) {
        const std::size_t choice = depth == 0 ? below(3) : below(10);

        if (choice < 2 && !visible(false).empty()) {
            return name(any(visible(false)));
        }
        if (choice == 3 && !visible(true).empty()) {
            return element(depth - 1);
        }
        if (choice == 4 && !functions_.empty()) {
            const ImpNode made = call(depth - 1, true);
            return made.kind.empty() ? number(3) : made;
        }
        if (choice == 5) {
            return {"negate", {arithmetic(depth - 1)}};
        }
        if (choice == 6) {
            const ImpNode divisor =
                number(any<std::int32_t>({1, -1, 2, 3, -7, 8, 10, 1000, INT32_MIN}));
            return {any({"/", "%"}),
                    {arithmetic(depth - 1), one_in(12) ? arithmetic(depth - 1) : divisor}};
        }
        if (choice > 6) {
            return {any({"+", "-", "*"}), {arithmetic(depth - 1), arithmetic(depth - 1)}};
        }
        return number(one_in(5) ? any<std::int32_t>({INT32_MAX, INT32_MIN, 65536, -129, 32768})
                                : static_cast<std::int32_t>(below(12)) - 2);
    }

    ImpNode condition(int depth) {
        switch (depth == 0 ? below(5) : below(9)) {
        case 0:
            return one_in(2) ? arithmetic(depth) : ImpNode{any({"true", "false"})};
        case 5:
            return {"!", {condition(depth - 1)}};
        case 6:
        case 7:
        case 8:
            return {any({"&&", "||"}), {condition(depth - 1), condition(depth - 1)}};
        default:
            return {any({"<", "<=", ">", ">=", "==", "!="}), {arithmetic(1), arithmetic(1)}};
        }
    }

    ImpNode value(int depth) { return one_in(6) ? condition(depth) : arithmetic(depth); }

    ImpNode assignment() {
        const std::string text = any({"x", "y", "z", "len"});
        const bool is_known = std::ranges::count(visible(false), text) > 0;
        const bool is_element = !visible(true).empty() && one_in(3);

        ImpNode made{is_known || is_element
                         ? any({"=", "=", "+=", "-=", "*=", "/=", "%=", "++", "--"})
                         : "=",
                     {is_element ? element(1) : name(text)}};
        if (made.kind == "/=" || made.kind == "%=") {
            made.parts.push_back(number(any<std::int32_t>({-1, 2, 5})));
        } else if (made.kind.ends_with('=')) {
            made.parts.push_back(value(3));
        }

        if (!is_known && !is_element) {
            scopes_.front().insert(text);
        }
        return made;
    }

    ImpNode declaration() {
        const std::string text = any({"x", "y", "z", "a1", "a2"});
        if (scopes_.back().contains(text)) {
            return assignment();
        }

        ImpNode made{.kind = text[0] == 'a' ? "array" : "declare", .name = text};
        if (text[0] == 'a' || !one_in(3)) {
            made.parts.push_back(text[0] == 'a' ? number(1 + static_cast<std::int32_t>(below(5)))
                                                : value(2));
        }
        scopes_.back().insert(text);
        return made;
    }

    /// A counter that no other statement assigns makes it end.
    ImpNode loop(int depth) {
        const std::string counter = "i" + std::to_string(depth);
        const ImpNode start{"declare", {number(0)}, counter};
        const ImpNode step{"++", {name(counter)}};
        const ImpNode bound{"<", {name(counter), number(static_cast<std::int32_t>(below(5)))}};

        scopes_.push_back({counter});
        ImpNode test = one_in(3) ? ImpNode{"&&", {bound, condition(1)}} : bound;
        ++loop_depth_;
        ImpNode body = statement(depth - 1);
        --loop_depth_;
        scopes_.pop_back();

        const std::string kind = any({"for", "for", "while", "do"});
        if (kind != "for") {
            return {"block", {start, {kind, {test, {"block", {step, body}}}}}};
        }
        if (one_in(4)) {
            body = {"block", {{"if", {{"!", {test}}, {"break"}}}, body}};
            test = {"nothing"};
        }
        return {"for", {test, body, start, step}};
    }

    ImpNode branch(int depth) {
        ImpNode made{"if", {condition(2), statement(depth - 1)}};
        if (one_in(2)) {
            if (made.parts[1].kind == "if" || made.parts[1].kind == "for") {
                made.parts[1] = {"block", {made.parts[1]}};
            }
            made.parts.push_back(statement(depth - 1));
        }
        return made;
    }

    ImpNode statement(int depth) {
        const std::size_t choice = depth == 0 ? below(7) : below(14);

        if (choice == 0 && loop_depth_ > 0) {
            return {any({"break", "continue"})};
        }
        if (choice == 1 && result_ >= 0) {
            return one_in(20) ? ImpNode{"halt"}
                              : ImpNode{"return", std::vector(result_ == 1 ? 1U : 0U, value(2))};
        }
        if (choice == 2 && !functions_.empty()) {
            const ImpNode made = call(1, false);
            return made.kind.empty() ? assignment() : made;
        }
        if (choice == 3 || choice == 4) {
            return {any({"print", "println"}),
                    {value(2), {.kind = "string", .name = any({" ", "é;"})}}};
        }
        if (choice < 7) {
            return assignment();
        }
        if (choice < 12) {
            return choice < 10 ? branch(depth) : loop(depth);
        }

        scopes_.emplace_back();
        ImpNode block = statements(below(5), depth - 1);
        scopes_.pop_back();
        return block;
    }

    ImpNode statements(std::size_t count, int depth) {
        ImpNode block{"block"};
        for (; count > 0; --count) {
            block.parts.push_back(one_in(4) ? declaration() : statement(depth));
        }
        return block;
    }

    ImpNode function() {
        result_ = one_in(3) ? 0 : 1;
        ImpNode made{
            .kind = "function", .name = "f" + std::to_string(functions_.size()), .number = result_};

        scopes_.assign(2, {});
        for (const std::string parameter : {"x", "a1", "y"}) {
            if (one_in(2)) {
                made.parts.push_back(
                    {.kind = parameter == "a1" ? "array" : "declare", .name = parameter});
                scopes_.back().insert(parameter);
            }
        }
        made.parts.push_back(statements(1 + below(4), 2));
        return made;
    }

    std::mt19937 random_;
    std::vector<ImpNode> functions_;

    /// The first holds the variables that assignments make.
    std::vector<std::set<std::string>> scopes_;
    int loop_depth_ = 0;

    /// 1 in an int function, 0 in a void one, and -1 at the top level.
    std::int32_t result_ = -1;
};

} // namespace

ImpNode random_imp_program(std::uint32_t seed) {
    return ProgramGenerator(seed).program();
}

} // namespace sdtc::testing
