// Warnings about single rules. Most are about values: one with a destructor leaks if no action
// takes it, and a head with a type holds garbage if nothing sets it.
#include "sdtc/frontend/yacc/stages.hpp"

#include <fmt/core.h>

namespace sdtc {
namespace {

class YaccRuleChecker {
public:
    YaccRuleChecker(YaccDraft& draft, std::size_t number)
        : draft_(draft), outline_(draft.outline), number_(number), rule_(outline_.rules[number]) {}

    void check() const {
        if (rule_.action.empty()) {
            check_default_action();
        } else {
            check_head_is_set();
        }
        check_body_is_used();

        if (rule_.body.empty() && !rule_.parent && rule_.empty_sign.empty()) {
            warn(YaccWarning::empty_rule, rule_.opening, "this empty body has no %empty");
        }
        check_precedence();
    }

private:
    void warn(YaccWarning category, std::string_view where, std::string message) const {
        outline_.log.warn(category, outline_.locate(where.substr(0, where.find('\n'))),
                          std::move(message));
    }

    void check_default_action() const {
        const YaccSymbol& head = draft_.symbol(rule_.head.symbol);
        if (head.type.empty()) {
            return;
        }

        if (rule_.body.empty()) {
            warn(YaccWarning::other, rule_.opening,
                 fmt::format("{} has a type, but this empty rule has no action to give it a value",
                             head.tag));
        } else if (const YaccSymbol& first = draft_.symbol(rule_.body.front().symbol);
                   first.type != head.type) {
            warn(YaccWarning::other, rule_.opening,
                 fmt::format("with no action this rule does $$ = $1, but {} has the type <{}> and "
                             "{} has {}",
                             head.tag, head.type, first.tag,
                             first.type.empty() ? "none" : fmt::format("<{}>", first.type)));
        }
    }

    void check_head_is_set() const {
        if (uses_own_value(draft_.rules[number_].action)) {
            return;
        }

        if (rule_.parent && draft_.is_value_used[*rule_.parent][rule_.place_in_parent]) {
            warn(category_for(rule_.head), rule_.opening,
                 "the value of this action is used, but it does not set $$");
        } else if (draft_.symbol(rule_.head.symbol).destructor) {
            warn(YaccWarning::other, rule_.opening,
                 "this rule does not set $$, which has a destructor");
        }
    }

    void check_body_is_used() const {
        // With no action, $1 goes to the head.
        for (std::size_t i = rule_.action.empty() ? 1 : 0; i < rule_.body.size(); ++i) {
            const YaccWrittenRule::Part& part = rule_.body[i];
            const bool is_set_here =
                part.midrule && uses_own_value(draft_.rules[*part.midrule].action);

            if ((is_set_here || draft_.symbol(part.symbol).destructor) &&
                !draft_.is_value_used[number_][i]) {
                warn(category_for(part), part.text, fmt::format("no action uses ${}", i + 1));
            }
        }
    }

    YaccWarning category_for(const YaccWrittenRule::Part& part) const {
        return draft_.symbol(part.symbol).destructor ? YaccWarning::other
                                                     : YaccWarning::midrule_values;
    }

    void check_precedence() const {
        const YaccWrittenRule::Part& token = rule_.precedence_of;
        if (!token.symbol.exists() || token.text.starts_with('\'') || token.text.starts_with('"')) {
            return;
        }

        const YaccSymbols::Entry& entry = outline_.symbols[token.symbol];
        if (!entry.is_declared && entry.symbol.precedence.level == 0) {
            warn(YaccWarning::other, token.text,
                 fmt::format("{} is not declared, so it has no precedence to give", token.text));
        }
    }

    YaccDraft& draft_;
    YaccOutline& outline_;
    std::size_t number_;
    const YaccWrittenRule& rule_;
};

} // namespace

void check_yacc_rules(YaccDraft& draft) {
    for (std::size_t number = 0; number < draft.rules.size(); ++number) {
        YaccRuleChecker(draft, number).check();
    }
}

} // namespace sdtc
