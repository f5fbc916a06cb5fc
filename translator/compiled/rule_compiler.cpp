// Goes along each body, and puts the code of its rules between the visits of its children, or
// divides it among its markers.
#include "sdtc/translator/compiled/rule_compiler.hpp"

#include "sdtc/translator/compiled/statement_compiler.hpp"
#include "sdtc/translator/sdd/l_attributed.hpp"

#include <algorithm>

namespace sdtc::compiled {
namespace {

class ProductionCompiler {
public:
    ProductionCompiler(const sdd::Definition& definition, RuleId id,
                       const MarkersByPosition& markers, const CompilerSettings& settings,
                       RuleCode& code)
        : definition_(definition), id_(id), production_(definition.productions[id]),
          markers_(markers), settings_(settings), code_(code),
          layout_(code.runs_at_reductions ? lay_out_for_reduction(definition, id)
                                          : lay_out_for_walk(definition, id)),
          steps_(definition, id, markers, layout_, settings, code) {}

    void compile() {
        code_.frame_size = std::max(code_.frame_size, static_cast<std::size_t>(layout_.end));
        const std::vector<SymbolId>& body = definition_.grammar.rule(id_).body;
        std::uint32_t entry = steps_.next_step();

        for (position_ = 0; position_ < body.size(); ++position_) {
            compile_rules_here();

            if (markers_.contains(position_)) {
                steps_.add({Operation::leave});
                add_marker(std::exchange(entry, steps_.next_step()));
            } else if (!code_.runs_at_reductions &&
                       !definition_.grammar.is_terminal(body[position_])) {
                visit(position_ + 1);
            }
        }

        for (const auto& [variable, slot] : layout_.moved_at_end) {
            steps_.copy(std::exchange(layout_.slots[variable], slot), slot);
        }
        compile_rules_here();
        hand_over(sdd::head_occurrence);
        steps_.add({Operation::leave});

        code_.productions[id_] = {entry, code_.runs_at_reductions ? height_at(position_) : 0,
                                  production_.first_variable[1]};
    }

private:
    void compile_rules_here() {
        for (const sdd::VariableId variable : layout_.to_unset[position_]) {
            steps_.copy(steps_.constant({}), layout_.slots[variable]);
        }
        for (const sdd::SemanticRule& rule : production_.rules) {
            if (rule.position == position_) {
                steps_.compile(rule);
            }
        }
    }

    std::uint32_t height_at(std::uint32_t position) const {
        return static_cast<std::uint32_t>(layout_.heights[position]);
    }

    void add_marker(std::uint32_t entry) {
        std::uint32_t before = 0;
        if (position_ > 0) {
            const SymbolId symbol = definition_.symbol_at(id_, position_);
            before = height_at(position_ - 1) +
                     static_cast<std::uint32_t>(definition_.attributes[symbol].size());
        }

        const RuleId marker = markers_.at(position_);
        code_.productions[marker] = {entry, before, height_at(position_),
                                     settings_.markers->depths[marker]};
    }

    /// Puts the occurrence's attributes where the production at their other end expects them.
    void hand_over(sdd::OccurrenceId occurrence) {
        for (sdd::VariableId variable = production_.first_variable[occurrence];
             variable < production_.first_variable[occurrence + 1]; ++variable) {
            steps_.copy(layout_.slots[variable], layout_.shared_slots[variable]);
        }
    }

    /// A child with no attributes gets its frame where the next child's attributes will be.
    void visit(sdd::OccurrenceId child) {
        hand_over(child);

        sdd::VariableId first = production_.first_variable[child];
        while (first < production_.first_local() && !definition_.attribute_of(id_, first)) {
            ++first;
        }
        steps_.add({.operation = Operation::visit,
                    .detail = child - 1,
                    .first = first < production_.first_local() ? layout_.shared_slots[first]
                                                               : layout_.end});
    }

    const sdd::Definition& definition_;
    RuleId id_;
    const sdd::Production& production_;
    const MarkersByPosition& markers_;
    const CompilerSettings& settings_;
    RuleCode& code_;
    FrameLayout layout_;
    StatementCompiler steps_;

    /// How many symbols of the body have been passed.
    std::uint32_t position_ = 0;
};

} // namespace

RuleCode compile_rules(const sdd::Definition& definition, const CompilerSettings& settings) {
    const evaluate::MarkedGrammar* marked = settings.markers;
    const Grammar& grammar = marked != nullptr ? marked->grammar : definition.grammar;

    RuleCode code{.runs_at_reductions = marked != nullptr || sdd::runs_at_reductions(definition)};
    code.productions = IndexVector<RuleId, ProductionCode>(grammar.rule_count());

    IndexVector<RuleId, MarkersByPosition> markers(definition.grammar.rule_count());
    for (const RuleId id : grammar.user_rules()) {
        if (marked != nullptr && marked->is_marker(id)) {
            markers[marked->places[id].rule][marked->places[id].position] = id;
        }
    }

    for (const RuleId id : definition.grammar.user_rules()) {
        ProductionCompiler(definition, id, markers[id], settings, code).compile();
    }
    return code;
}

} // namespace sdtc::compiled
