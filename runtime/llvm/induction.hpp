// Finds the ints that change by the same step on each pass of a loop.
#pragma once

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/IRBuilder.h>

#include <map>
#include <optional>

namespace sdtc::native {

/// On pass k of its loop, counted from 0, the value is `first + k * step`, which wraps round as
/// ints do. Both are known before the loop.
struct Progression {
    llvm::Value* first;
    llvm::Value* step;
};

class InductionVariables {
public:
    /// The loop has a preheader and one latch. `before` adds code to the preheader.
    InductionVariables(const llvm::Loop& loop, llvm::IRBuilder<>& before)
        : loop_(loop), before_(before) {}

    /// Whether the value is the same on each pass. If so, it is now computed before the loop.
    bool hoist(llvm::Value* value) const;

    std::optional<Progression> progression_of(llvm::Value* value);

private:
    std::optional<Progression> of_variable(const llvm::PHINode& variable);
    std::optional<Progression> of_expression(const llvm::BinaryOperator& expression);

    const llvm::Loop& loop_;
    llvm::IRBuilder<>& before_;
    std::map<llvm::Value*, std::optional<Progression>> known_;
};

} // namespace sdtc::native
