// The derivation in sdd/on_the_fly.cpp keeps a definition's meaning, but it may run rules earlier,
// and then only remarks that labels, variables or calls of the host come in another order. Here
// any remark rules the scheme out; but the order of labels is ignored where it cannot show.
#include "sdtc/translator/language/streaming.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/kit/safeguards.hpp"
#include "sdtc/translator/sdd/on_the_fly.hpp"
#include "sdtc/translator/sdd/value_kinds.hpp"

#include <algorithm>

namespace sdtc::imp {
namespace {

class StreamingCheck {
public:
    explicit StreamingCheck(const sdd::Definition& definition)
        : definition_(definition), kinds_(definition) {}

    /// A `code` that is only ever text is printed on the fly, and not emitted.
    bool has_code() const {
        return definition_.find_attribute(definition_.grammar.start(), "code") &&
               kinds_.attribute_may_be("code", sdd::Kinds::code);
    }

    /// Such code has no place in the input, and would get one.
    bool makes_code_before_first_terminal() const {
        return has_part([this](RuleId id, const sdd::SemanticRule& rule, const Part& part) {
            return rule.position < definition_.first_terminal(id) && !part.is_in_frame() &&
                   kinds_.of(id, part).may_be(sdd::Kinds::code);
        });
    }

    /// Whether some rule may spell a label, or make text of one.
    bool may_show_labels() const {
        return has_part([this](RuleId id, const sdd::SemanticRule&, const Part& part) {
            if (part.is(Part::Kind::string) || part.is(Part::Kind::symbol)) {
                return kit::FreshNames::may_clash_with(part.text);
            }
            if (part.is(Part::Kind::join)) {
                return kinds_.of(id, part).may_be(sdd::Kinds::string);
            }

            const auto is_token = [](const Part& operand) {
                return operand.is(Part::Kind::lexeme) || operand.is(Part::Kind::lexval);
            };
            return part.is(Part::Kind::call) &&
                   is_one_of(part.text, {"str", "unquote", "repeat", "field", "addr", "declare",
                                         "declare_array", "string_constant"}) &&
                   !std::ranges::all_of(part.operands, is_token);
        });
    }

private:
    using Part = sdd::Expression;
    using Test = std::function<bool(RuleId, const sdd::SemanticRule&, const Part&)>;

    bool has_part(const Test& test) const {
        bool is_found = false;
        for (const RuleId id : definition_.grammar.user_rules()) {
            for (const sdd::SemanticRule& rule : definition_.productions[id].rules) {
                for_each_use(rule.statements, [&](const Part& part, sdd::Use) {
                    is_found = is_found || test(id, rule, part);
                });
            }
        }
        return is_found;
    }

    const sdd::Definition& definition_;
    sdd::KindInference kinds_;
};

} // namespace

std::optional<sdd::Definition> streaming_form(const sdd::Definition& definition) {
    const StreamingCheck check(definition);
    if (!check.has_code() || check.makes_code_before_first_terminal()) {
        return std::nullopt;
    }

    // For bytecode, addr() is one of the host's functions.
    sdd::Definition scheme = definition;
    for (sdd::Function& function : scheme.functions) {
        if (function.state == sdd::State::addresses) {
            function.state = sdd::State::host;
        } else if (function.state == sdd::State::labels && !check.may_show_labels()) {
            function.only_observes = true;
        }
    }

    try {
        Diagnostics remarks;
        scheme = sdd::to_on_the_fly(std::move(scheme), remarks);
        return remarks.all().empty() ? std::optional(std::move(scheme)) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace sdtc::imp
