// LLVM never inlines a function into itself. Yet most calls of a recursion are its leaves, which
// return at once, and cost less than the call and its checks. Each round of inlining lets one call
// do the work of one more level. See Rugina and Rinard, "Recursion unrolling for divide and conquer
// programs" (LCPC 2000).
//
// The depth is an argument like any other, so an inlined call still counts towards its limit.
#include "sdtc/runtime/llvm/recursion.hpp"

#include <llvm/IR/Dominators.h>
#include <llvm/IR/Instructions.h>
#include <llvm/Transforms/Utils/Cloning.h>

#include <vector>

namespace sdtc::native {
namespace {

/// For a function with all its copies.
constexpr std::size_t max_unrolled_instructions = 800;
constexpr int max_rounds = 3;

std::vector<llvm::CallInst*> calls_in(llvm::Function& caller, llvm::StringRef callee) {
    std::vector<llvm::CallInst*> calls;
    for (llvm::BasicBlock& block : caller) {
        for (llvm::Instruction& instruction : block) {
            auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
            if (call != nullptr && call->getCalledOperand()->getName() == callee) {
                calls.push_back(call);
            }
        }
    }
    return calls;
}

} // namespace

void unroll_recursion(llvm::Function& function, std::size_t& allowance) {
    const std::size_t size = function.getInstructionCount();
    std::vector<llvm::CallInst*> calls = calls_in(function, function.getName());
    const auto has_room_for_round = [&] {
        const std::size_t growth = calls.size() * size;
        return growth <= allowance &&
               function.getInstructionCount() + growth <= max_unrolled_instructions;
    };
    if (calls.empty() || function.hasFnAttribute(llvm::Attribute::NoInline) ||
        !has_room_for_round()) {
        return;
    }

    llvm::ValueToValueMapTy copy_of;
    llvm::Function* original = llvm::CloneFunction(&function, copy_of);
    for (int round = 0; round < max_rounds && has_room_for_round(); ++round) {
        allowance -= calls.size() * size;
        for (llvm::CallInst* call : calls) {
            call->setCalledFunction(original);
            llvm::InlineFunctionInfo unused;
            llvm::InlineFunction(*call, unused);
        }
        calls = calls_in(function, function.getName());
    }
}

void remove_repeated_stack_checks(llvm::Function& function) {
    const llvm::DominatorTree dominators(function);

    std::vector<llvm::CallInst*> kept;
    for (llvm::CallInst* check : calls_in(function, "imp.check_stack")) {
        const auto comes_before = [&](const llvm::CallInst* other) {
            return dominators.dominates(other, check);
        };
        if (llvm::any_of(kept, comes_before)) {
            check->eraseFromParent();
        } else {
            kept.push_back(check);
        }
    }
}

} // namespace sdtc::native
