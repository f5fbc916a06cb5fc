#include "sdtc/translator/sdd/on_the_fly.hpp"

#include "sdtc/translator/sdd/attributes.hpp"
#include "sdtc/translator/sdd/l_attributed.hpp"
#include "sdtc/translator/sdd/name_binding.hpp"
#include "sdtc/translator/sdd/placement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

namespace sdtc::sdd {
namespace {

using Kind = Expression::Kind;

bool is_code(const Expression& expression) {
    return expression.is(Kind::attribute) && expression.text == "code";
}

bool is_code_rule(const SemanticRule& rule) {
    const Statement& first = rule.statements.front();
    return rule.statements.size() == 1 && is_code(first.target) &&
           first.target.occurrence == head_occurrence;
}

bool is_output(const Expression& call) {
    return call.is_call_of("print") || call.is_call_of("println") || call.is_call_of("emit") ||
           call.is_call_of("emitlabel");
}

/// The operands of a join, at any depth, without the empty ones.
void collect_pieces(const Expression& code, std::vector<Expression>& pieces) {
    const bool is_empty = code.is(Kind::none) || (code.is(Kind::string) && code.text.empty()) ||
                          (code.is(Kind::list) && code.operands.empty());
    if (code.is(Kind::join)) {
        for (const Expression& operand : code.operands) {
            collect_pieces(operand, pieces);
        }
    } else if (!is_empty) {
        pieces.push_back(code);
    }
}

std::vector<Expression> pieces_of(const Expression& code) {
    std::vector<Expression> pieces;
    collect_pieces(code, pieces);
    return pieces;
}

[[noreturn]] void refuse(const Location& location, const std::string& reason) {
    throw InputError(location, "the code cannot be emitted on the fly: " + reason);
}

class OnTheFly {
public:
    OnTheFly(Definition& definition, RuleId id, bool is_text)
        : definition_(definition), id_(id), production_(definition.productions[id]),
          length_(static_cast<std::uint32_t>(definition.grammar.rule(id).body.size())),
          is_text_(is_text) {}

    void transform() {
        std::vector<SemanticRule>& rules = production_.rules;
        const auto code_rule = std::ranges::find_if(rules, [this](const SemanticRule& rule) {
            return is_code_rule(rule) || shows_code(rule);
        });

        std::vector<Expression> pieces;
        const auto place = code_rule - rules.begin();
        if (code_rule != rules.end()) {
            const Statement& statement = code_rule->statements.front();
            pieces = pieces_of(is_code_rule(*code_rule) ? statement.value
                                                        : statement.value.operands.front());
            rules.erase(code_rule);
        }

        check_other_rules();
        const std::vector<SemanticRule> emits = place_pieces(pieces);

        // At the end the emits take the place of the rule for `code`; elsewhere they come last.
        for (const SemanticRule& emit : std::views::reverse(emits)) {
            if (emit.position == length_) {
                rules.insert(rules.begin() + place, emit);
            }
        }
        std::ranges::copy_if(emits, std::back_inserter(rules),
                             [this](const SemanticRule& emit) { return emit.position < length_; });
        std::ranges::stable_sort(rules, {}, &SemanticRule::position);

        if (!rules.empty() && rules.front().position < length_ && !definition_.is_scheme()) {
            definition_.inner_action = rules.front().location();
        }
    }

private:
    bool has_code(OccurrenceId occurrence) const {
        return definition_.find_attribute(definition_.symbol_at(id_, occurrence), "code")
            .has_value();
    }

    /// P → S { print(S.code) } does as well as a rule for P.code.
    bool shows_code(const SemanticRule& rule) const {
        const Expression& call = rule.statements.front().value;
        return definition_.symbol_at(id_, head_occurrence) == definition_.grammar.start() &&
               !has_code(head_occurrence) && rule.statements.size() == 1 && is_output(call) &&
               call.operands.size() == 1 &&
               std::ranges::any_of(pieces_of(call.operands[0]), is_code);
    }

    void check_other_rules() const {
        for (const SemanticRule& rule : production_.rules) {
            for_each_use(rule.statements, [](const Expression& part, Use use) {
                if (is_code(part)) {
                    refuse(part.location,
                           use == Use::read ? "this rule needs the code as a value"
                           : part.occurrence == head_occurrence
                               ? "what the code consists of depends on a condition"
                               : "here the code is inherited, and it must be synthesized");
                }
                if (is_output(part)) {
                    refuse(part.location, "this output would be mixed up with it");
                }
            });
        }
    }

    /// Each piece waits until just before the next child whose code is used.
    std::vector<SemanticRule> place_pieces(const std::vector<Expression>& pieces) {
        std::vector<SemanticRule> emits;
        std::vector<const Expression*> waiting;
        OccurrenceId last_child = 0;

        const auto emit_waiting_before = [&](OccurrenceId child) {
            for (OccurrenceId skipped = last_child + 1; skipped < child; ++skipped) {
                check_not_skipped(skipped, pieces);
            }
            for (const Expression* piece : waiting) {
                emits.push_back(emit_at(*piece, child - 1));
            }
            waiting.clear();
            last_child = child;
        };

        for (const Expression& piece : pieces) {
            if (!is_code(piece)) {
                waiting.push_back(&piece);
            } else if (piece.occurrence > last_child) {
                emit_waiting_before(piece.occurrence);
            } else {
                refuse(piece.location, fmt::format("{} is used twice", piece.location.text()));
            }
        }
        emit_waiting_before(length_ + 1);
        return emits;
    }

    void check_not_skipped(OccurrenceId child, const std::vector<Expression>& pieces) const {
        if (!has_code(child)) {
            return;
        }

        const std::string name = definition_.occurrence_name(id_, child);
        for (const Expression& piece : pieces) {
            if (is_code(piece) && piece.occurrence == child) {
                refuse(piece.location, fmt::format("{0}.code comes after the code of a symbol "
                                                   "that stands to the right of {0}",
                                                   name));
            }
        }
        refuse(definition_.grammar.rule(id_).location,
               fmt::format("{} does not join {}.code into its own",
                           definition_.production_text(id_), name));
    }

    SemanticRule emit_at(const Expression& piece, std::uint32_t position) {
        SemanticRule emit{{is_text_ ? print_statement(piece) : emit_statement(definition_, piece)},
                          position};

        for_each_part(piece, [&](const Expression& part) {
            if (is_code(part)) {
                refuse(part.location, "this piece needs the code as a value");
            }
            if (part.is_in_frame()) {
                make_known(part, position);
            }
        });
        return emit;
    }

    Statement print_statement(const Expression& piece) {
        Expression call{Kind::call, piece.location, "print", {piece}};
        call.function = definition_.use_function("print");
        return {.location = piece.location, .value = call};
    }

    /// Moves up the rule for `used`. Effects before it go along where they can, to keep the order
    /// in which labels are made.
    void make_known(const Expression& used, std::uint32_t position) {
        const std::uint32_t earliest = earliest_position(production_, {.reads = {used.variable}});
        if (earliest > position) {
            refuse(used.location,
                   fmt::format("{} is needed before {}, but is known only after {}",
                               used.location.text(), definition_.occurrence_name(id_, position + 1),
                               definition_.occurrence_name(id_, earliest)));
        }

        const std::optional<std::size_t> writer = find_writer(production_, used.variable);
        if (!writer || production_.rules[*writer].position <= position) {
            return;
        }
        for (std::size_t i = 0; i <= *writer; ++i) {
            const SemanticRule& rule = production_.rules[i];
            const bool goes_along = rule.has_effect && !rule.writes.empty() &&
                                    production_.rules[*writer].has_effect &&
                                    earliest_position(production_, rule) <= position;
            if (i == *writer || goes_along) {
                move_up(production_, i, position);
            }
        }
    }

    Definition& definition_;
    RuleId id_;
    Production& production_;
    std::uint32_t length_;
    bool is_text_;
};

/// Whether `code` can only be a string, whose pieces run together with no line ends between.
bool is_code_text(const Definition& definition) {
    return std::ranges::none_of(definition.functions, [](const Function& function) {
        return function.name == "gen" || function.name == "label" ||
               function.kind == Function::Kind::instruction;
    });
}

} // namespace

Definition to_on_the_fly(Definition definition) {
    const auto is_named_code = [](const Attribute& attribute) {
        return attribute.name == "code";
    };
    const bool has_code = std::ranges::any_of(definition.attributes, [&](const auto& of_symbol) {
        return std::ranges::any_of(of_symbol, is_named_code);
    });
    if (!has_code) {
        refuse(Location(definition.grammar.settings().source), "no attribute is named 'code'");
    }
    if (const std::optional<Note> reason = why_not_one_pass(definition)) {
        refuse(reason->location, reason->message);
    }

    const bool is_text = is_code_text(definition);
    for (const RuleId id : definition.grammar.user_rules()) {
        OnTheFly(definition, id, is_text).transform();
    }

    for (std::vector<Attribute>& attributes : definition.attributes) {
        std::erase_if(attributes, is_named_code);
    }
    number_variables(definition);
    return definition;
}

void replace_code_by_emits(Definition& definition, Diagnostics& diagnostics) {
    for (Production& production : definition.productions) {
        std::vector<SemanticRule> rules;

        for (SemanticRule& rule : production.rules) {
            if (!is_code_rule(rule)) {
                rules.push_back(std::move(rule));
                continue;
            }

            OccurrenceId last_child = 0;
            for (const Expression& piece : pieces_of(rule.statements.front().value)) {
                if (!is_code(piece)) {
                    rules.push_back({{emit_statement(definition, piece)}, rule.position});
                } else if (piece.occurrence <= last_child) {
                    diagnostics.error(piece.location, "under %emit code, the code of the body's "
                                                      "symbols comes first, in their order");
                }
                last_child = is_code(piece) ? piece.occurrence : UINT32_MAX;
            }
        }
        production.rules = std::move(rules);
    }
}

} // namespace sdtc::sdd
