// The reference evaluator: a plain recursive walk, with variables in maps.

#include "tests/support/imp_tree.hpp"

#include <map>
#include <memory>
#include <ranges>
#include <utility>

namespace sdtc::testing {
namespace {

struct Stop {
    bool is_failure;
};

struct Variable {
    std::int32_t number = 0;
    std::shared_ptr<std::vector<std::int32_t>> elements;
};

enum class Flow { onward, broken, continued, returned };

std::int32_t calculate(const std::string& sign, std::int64_t left, std::int64_t right) {
    if ((sign == "/" || sign == "%") && right == 0) {
        throw Stop{true};
    }
    const std::int64_t divisor = right == 0 ? 1 : right;
    const std::map<std::string, std::int64_t> results = {
        {"+", left + right},   {"-", left - right},   {"*", left * right},   {"/", left / divisor},
        {"%", left % divisor}, {"<", left < right},   {"<=", left <= right}, {">", left > right},
        {">=", left >= right}, {"==", left == right}, {"!=", left != right},
    };
    return static_cast<std::int32_t>(results.at(sign));
}

class Reference {
public:
    ImpBehaviour run(const ImpNode& program) {
        for (const ImpNode& part : program.parts) {
            if (part.kind == "function") {
                functions_[part.name] = &part;
            }
        }

        try {
            execute(program);
        } catch (const Stop& stop) {
            return {output_, stop.is_failure};
        }
        return {output_};
    }

private:
    Variable& variable(const std::string& name) {
        for (auto& scope : std::views::reverse(scopes_)) {
            if (scope.contains(name)) {
                return scope.at(name);
            }
        }
        return scopes_.front()[name];
    }

    std::int32_t& element(const std::string& name, std::int32_t index) {
        std::vector<std::int32_t>& elements = *variable(name).elements;
        if (index < 0 || std::cmp_greater_equal(index, elements.size())) {
            throw Stop{true};
        }
        return elements[static_cast<std::size_t>(index)];
    }

    std::int32_t call(const ImpNode& node) {
        if (node.name == "len") {
            return static_cast<std::int32_t>(variable(node.parts[0].name).elements->size());
        }

        const ImpNode& function = *functions_.at(node.name);
        std::vector<std::map<std::string, Variable>> scopes(2);
        for (std::size_t i = 0; i < node.parts.size(); ++i) {
            const ImpNode& parameter = function.parts[i];
            scopes[1][parameter.name] = parameter.kind == "array" ? variable(node.parts[i].name)
                                                                  : Variable{value(node.parts[i])};
        }

        std::swap(scopes, scopes_);
        const Flow flow = execute(function.parts.back());
        std::swap(scopes, scopes_);
        return flow == Flow::returned ? result_ : 0;
    }

    std::int32_t value(const ImpNode& node) {
        if (node.kind == "number") {
            return node.number;
        }
        if (node.kind == "true" || node.kind == "false" || node.kind == "nothing") {
            return node.kind == "false" ? 0 : 1;
        }
        if (node.kind == "name") {
            return variable(node.name).number;
        }
        if (node.kind == "call") {
            return call(node);
        }

        const std::int32_t first = value(node.parts[0]);
        if (node.kind == "element") {
            return element(node.name, first);
        }
        if (node.kind == "!" || node.kind == "negate") {
            return node.kind == "!" ? calculate("==", first, 0) : calculate("-", 0, first);
        }
        if (node.kind == "&&" || node.kind == "||") {
            const bool is_settled = (first != 0) == (node.kind == "||");
            return calculate("!=", is_settled ? first : value(node.parts[1]), 0);
        }
        return calculate(node.kind, first, value(node.parts[1]));
    }

    void assign(const ImpNode& node) {
        const ImpNode& target = node.parts[0];
        const std::int32_t index = target.kind == "element" ? value(target.parts[0]) : 0;
        const auto place = [&]() -> std::int32_t& {
            return target.kind == "element" ? element(target.name, index)
                                            : variable(target.name).number;
        };

        const std::int32_t old = node.kind == "=" ? 0 : place();
        const std::int32_t operand = node.parts.size() > 1 ? value(node.parts[1]) : 1;
        place() = node.kind == "=" ? operand : calculate(node.kind.substr(0, 1), old, operand);
    }

    void declare(const ImpNode& node) {
        Variable made{node.parts.empty() ? 0 : value(node.parts[0])};
        if (node.kind == "array") {
            if (made.number < 0) {
                throw Stop{true};
            }
            made.elements = std::make_shared<std::vector<std::int32_t>>(made.number);
        }
        scopes_.back()[node.name] = made;
    }

    Flow loop(const ImpNode& node) {
        if (node.kind == "for") {
            execute(node.parts[2]);
        }

        for (bool must_run = node.kind == "do"; must_run || value(node.parts[0]) != 0;
             must_run = false) {
            const Flow flow = execute(node.parts[1]);
            if (flow == Flow::broken || flow == Flow::returned) {
                return flow == Flow::broken ? Flow::onward : flow;
            }
            if (node.kind == "for") {
                execute(node.parts[3]);
            }
        }
        return Flow::onward;
    }

    Flow execute_in_scope(const ImpNode& node) {
        scopes_.emplace_back();
        Flow flow = node.kind == "block" ? Flow::onward : loop(node);
        for (std::size_t i = 0;
             node.kind == "block" && i < node.parts.size() && flow == Flow::onward; ++i) {
            flow = execute(node.parts[i]);
        }
        scopes_.pop_back();
        return flow;
    }

    Flow execute(const ImpNode& node) {
        const std::string& kind = node.kind;

        if (kind == "block" || kind == "while" || kind == "do" || kind == "for") {
            return execute_in_scope(node);
        }
        if (kind == "if") {
            const std::size_t branch = value(node.parts[0]) != 0 ? 1 : 2;
            return branch < node.parts.size() ? execute(node.parts[branch]) : Flow::onward;
        }
        if (kind == "break" || kind == "continue") {
            return kind == "break" ? Flow::broken : Flow::continued;
        }
        if (kind == "return") {
            result_ = node.parts.empty() ? 0 : value(node.parts[0]);
            return Flow::returned;
        }

        if (kind == "halt") {
            throw Stop{false};
        }
        if (kind == "print" || kind == "println") {
            for (const ImpNode& part : node.parts) {
                const std::string text =
                    part.kind == "string" ? part.name : std::to_string(value(part));
                output_ += text;
            }
            output_ += kind == "println" ? "\n" : "";
        } else if (kind == "declare" || kind == "array") {
            declare(node);
        } else if (kind == "call") {
            call(node);
        } else if (kind != "function" && kind != "nothing") {
            assign(node);
        }
        return Flow::onward;
    }

    std::map<std::string, const ImpNode*> functions_;

    /// The first holds the variables that assignments make.
    std::vector<std::map<std::string, Variable>> scopes_{1};
    std::int32_t result_ = 0;
    std::string output_;
};

} // namespace

ImpBehaviour imp_behaviour(const ImpNode& program) {
    return Reference().run(program);
}

} // namespace sdtc::testing
