// A parse tree with its attributes and their dependencies; and the strategy `graph`, which
// evaluates them in a topological order.
#pragma once

#include "sdtc/translator/evaluate/trace.hpp"
#include "sdtc/translator/kit/dependency_graph.hpp"

namespace sdtc::evaluate {

class AnnotatedTree {
public:
    using Step = kit::DependencyGraph::Step;

    AnnotatedTree(const sdd::Definition& definition, kit::ParseTree tree);

    /// Its graph points into it.
    AnnotatedTree(const AnnotatedTree&) = delete;
    AnnotatedTree& operator=(const AnnotatedTree&) = delete;

    const sdd::Definition& definition() const { return definition_; }
    const kit::ParseTree& nodes() const { return tree_; }
    const kit::DependencyGraph& graph() const { return graph_; }

    std::size_t root() const { return tree_.size() - 1; }
    SymbolId symbol(std::size_t node) const { return symbols_[node]; }

    /// Where the node's phrase starts, or for an empty one where the next does.
    std::uint32_t offset(std::size_t node) const { return offsets_[node]; }

    /// The steps that can run, in the order in which they do.
    const std::vector<Step>& order() const { return order_; }
    const sdd::SemanticRule& rule_of(const Step& step) const;

    /// Values, each needed for the next and the last for the first. Empty if there is no cycle.
    std::vector<std::size_t> find_cycle() const;

    /// "A.i", "id.lexeme", or a local's name.
    std::string value_name(std::size_t value) const;

    /// Gives the start symbol's attributes. Throws an InputError if there is a cycle.
    std::vector<Value> evaluate(RuleRunner& runner, Trace* trace);

    /// Unset before evaluate().
    const Value& value(std::size_t number) const { return values_[number]; }

private:
    void find_symbols_and_offsets();
    [[noreturn]] void report_cycle(const Source& input) const;

    const sdd::Definition& definition_;
    kit::ParseTree tree_;
    std::vector<kit::ProductionShape> shapes_;
    kit::DependencyGraph graph_;
    std::vector<Step> order_;

    std::vector<SymbolId> symbols_;
    std::vector<std::uint32_t> offsets_;
    std::vector<Value> values_;
};

} // namespace sdtc::evaluate
