// A basic induction variable is one to which each pass adds the same amount. Sums of those, and
// their products with invariants, are induction variables too. See Aho, Lam, Sethi and Ullman,
// "Compilers: Principles, Techniques, and Tools", 2nd edition, section 9.1.8.
#include "sdtc/runtime/llvm/induction.hpp"

namespace sdtc::native {

bool InductionVariables::hoist(llvm::Value* value) const {
    bool has_moved = false;
    return loop_.makeLoopInvariant(value, has_moved, &*before_.GetInsertPoint());
}

std::optional<Progression> InductionVariables::progression_of(llvm::Value* value) {
    if (const auto found = known_.find(value); found != known_.end()) {
        return found->second;
    }

    std::optional<Progression> progression;
    if (hoist(value)) {
        progression = {value, before_.getInt32(0)};
    } else if (const auto* variable = llvm::dyn_cast<llvm::PHINode>(value)) {
        progression = of_variable(*variable);
    } else if (const auto* expression = llvm::dyn_cast<llvm::BinaryOperator>(value)) {
        progression = of_expression(*expression);
    }
    return known_[value] = progression;
}

std::optional<Progression> InductionVariables::of_variable(const llvm::PHINode& variable) {
    if (variable.getParent() != loop_.getHeader()) {
        return std::nullopt;
    }

    llvm::Value* first = variable.getIncomingValueForBlock(loop_.getLoopPreheader());
    const auto* next = llvm::dyn_cast<llvm::BinaryOperator>(
        variable.getIncomingValueForBlock(loop_.getLoopLatch()));
    if (next == nullptr || next->getOperand(0) != &variable || !hoist(next->getOperand(1))) {
        return std::nullopt;
    }

    switch (next->getOpcode()) {
    case llvm::Instruction::Add:
        return Progression{first, next->getOperand(1)};
    case llvm::Instruction::Sub:
        return Progression{first, before_.CreateNeg(next->getOperand(1))};
    default:
        return std::nullopt;
    }
}

std::optional<Progression>
InductionVariables::of_expression(const llvm::BinaryOperator& expression) {
    const std::optional<Progression> left = progression_of(expression.getOperand(0));
    const std::optional<Progression> right = progression_of(expression.getOperand(1));
    if (!left || !right) {
        return std::nullopt;
    }

    const auto apply = [&](llvm::Value* one, llvm::Value* other) {
        return before_.CreateBinOp(expression.getOpcode(), one, other);
    };

    switch (expression.getOpcode()) {
    case llvm::Instruction::Add:
    case llvm::Instruction::Sub:
        return Progression{apply(left->first, right->first), apply(left->step, right->step)};
    case llvm::Instruction::Mul:
        if (loop_.isLoopInvariant(expression.getOperand(0))) {
            return Progression{apply(left->first, right->first), apply(left->first, right->step)};
        }
        if (loop_.isLoopInvariant(expression.getOperand(1))) {
            return Progression{apply(left->first, right->first), apply(left->step, right->first)};
        }
        return std::nullopt;
    default:
        return std::nullopt;
    }
}

} // namespace sdtc::native
