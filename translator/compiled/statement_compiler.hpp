// Makes the steps for the statements and expressions of one production's rules.
#pragma once

#include "sdtc/translator/compiled/frame_layout.hpp"
#include "sdtc/translator/compiled/rule_compiler.hpp"

namespace sdtc::compiled {

/// The rules of the markers in one production.
using MarkersByPosition = std::map<std::uint32_t, RuleId>;

class StatementCompiler {
public:
    /// It adds to `code`, and finds the variables where `layout` has them at the time.
    StatementCompiler(const sdd::Definition& definition, RuleId id,
                      const MarkersByPosition& markers, const FrameLayout& layout,
                      const CompilerSettings& settings, RuleCode& code)
        : definition_(definition), id_(id), markers_(markers), layout_(layout), settings_(settings),
          code_(code) {}

    void compile(const sdd::SemanticRule& rule);

    std::uint32_t next_step() const;

    /// Gives the step's index.
    std::uint32_t add(const Step& step);

    void copy(Operand from, Operand to);
    Operand constant(const kit::Value& value);

private:
    using Part = std::function<void()>;

    void land_here(std::uint32_t jump);
    Operand temporary();
    Operand slot_of(const sdd::Expression& variable) const;
    std::int32_t index_in_body(sdd::OccurrenceId occurrence) const;
    std::int32_t terminal_for(const sdd::Expression& whole) const;

    void compile(const std::vector<sdd::Statement>& statements);
    void choose(const sdd::Expression& condition, const Part& then_part, const Part& else_part);
    std::uint32_t jump_on(Operation jump, const sdd::Expression& condition);

    Operand operand_for(const sdd::Expression& expression);
    void compile_into(const sdd::Expression& expression, Operand result);
    void compile_operation(const sdd::Expression& operation, Operand result);
    void compile_list(const sdd::Expression& list, Operand result);

    bool is_packed_call(const sdd::Expression& call,
                        std::initializer_list<std::string_view> names) const;
    void compile_call(const sdd::Expression& call, Operand result);
    void compile_emit(const sdd::Expression& call, Operand result);
    void compile_merge(const sdd::Expression& call, Operand result);

    void apply(Operation operation, std::uint32_t detail, const sdd::Expression& whole,
               Operand result);
    void apply_to_list(Operation operation, std::uint32_t detail, const sdd::Expression& whole,
                       Operand result);

    const sdd::Definition& definition_;
    RuleId id_;
    const MarkersByPosition& markers_;
    const FrameLayout& layout_;
    const CompilerSettings& settings_;
    RuleCode& code_;

    /// How many symbols of the body come before the rule that is being compiled.
    std::uint32_t position_ = 0;
    Operand free_slot_ = 0;
};

} // namespace sdtc::compiled
