// Loop versioning: an innermost loop becomes two, and a guard before them picks one.
//
//     for (k = 0; k < n; k++)        if (b has the elements j and (n - 1) * n + j)
//       sum += b[k * n + j];             the loop, without the check of that index
//                                    else
//                                        the loop as it was
//
// An index that moves by a fixed step is in range on every pass if it is on the first and the last.
// The guard reckons in 64 bits, so it also sees an int that would wrap round. It never reports an
// error: a loop that might fail runs as it was, and fails when and how it always did.
//
// The checks themselves cost little, but each is a way out of the loop, and LLVM neither unrolls
// nor vectorises a loop that has those. Its own pass for this, IRCE, needs a constant step and a
// proof that the counter does not wrap.
#include "sdtc/runtime/llvm/loop_versions.hpp"

#include "sdtc/runtime/llvm/induction.hpp"

#include <llvm/IR/Dominators.h>
#include <llvm/Transforms/Utils/Cloning.h>

#include <vector>

namespace sdtc::native {
namespace {

/// A longer loop has other work beside which its checks hardly count.
constexpr std::size_t max_versioned_instructions = 300;

/// The test that ends a loop after a number of passes that is known before it.
struct CountedExit {
    llvm::BranchInst* branch;
    bool stays_if;       ///< the value of its condition that goes on with the loop
    llvm::Value* passes; ///< how often it does, in 64 bits

    llvm::BasicBlock* way_on() const { return branch->getSuccessor(stays_if ? 0 : 1); }
};

/// A call of imp.element that the guard has checked. The index is in 64 bits.
struct CheckedElement {
    llvm::CallInst* call;
    Progression index;
};

/// What the guard of a loop has proved if it holds.
struct Guard {
    llvm::Value* holds;
    CountedExit exit;
    std::vector<CheckedElement> elements;
};

/// Puts the code of a guard into the preheader. If it comes to nothing, LLVM drops that code.
class GuardBuilder {
public:
    GuardBuilder(const llvm::Loop& loop, const llvm::DominatorTree& dominators)
        : loop_(loop), dominators_(dominators), ir_(loop.getLoopPreheader()->getTerminator()),
          induction_(loop, ir_) {}

    std::optional<Guard> build() {
        const std::optional<CountedExit> exit = find_counted_exit();
        if (!exit) {
            return std::nullopt;
        }

        // The checks move instructions out of the loop, so the calls are listed first.
        std::vector<llvm::CallInst*> calls;
        for (llvm::BasicBlock* block : loop_.blocks()) {
            for (llvm::Instruction& instruction : *block) {
                auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
                if (call != nullptr && call->getCalledOperand()->getName() == "imp.element") {
                    calls.push_back(call);
                }
            }
        }

        for (llvm::CallInst* call : calls) {
            check_element(call, *exit);
        }
        if (elements_.empty()) {
            return std::nullopt;
        }
        return Guard{ir_.CreateAnd(conditions_), *exit, elements_};
    }

private:
    /// Only a test that every pass makes can bound the passes.
    std::optional<CountedExit> find_counted_exit() {
        for (llvm::BasicBlock* block : loop_.blocks()) {
            auto* branch = llvm::dyn_cast<llvm::BranchInst>(block->getTerminator());
            if (branch == nullptr || !loop_.isLoopExiting(block) ||
                !dominators_.dominates(block, loop_.getLoopLatch())) {
                continue;
            }

            const bool stays_if = loop_.contains(branch->getSuccessor(0));
            const auto* test = llvm::dyn_cast<llvm::ICmpInst>(branch->getCondition());
            if (llvm::Value* passes = test != nullptr ? count_passes(*test, stays_if) : nullptr) {
                return CountedExit{branch, stays_if, passes};
            }
        }
        return std::nullopt;
    }

    /// The loop goes on while one value is below another, so it ends once their gap is closed.
    llvm::Value* count_passes(const llvm::ICmpInst& test, bool stays_if) {
        if (!test.isSigned() || !test.getOperand(0)->getType()->isIntegerTy(32)) {
            return nullptr;
        }

        const auto relation = stays_if ? test.getPredicate() : test.getInversePredicate();
        const bool is_less =
            relation == llvm::CmpInst::ICMP_SLT || relation == llvm::CmpInst::ICMP_SLE;
        const std::optional<Progression> low = widened(test.getOperand(is_less ? 0 : 1));
        const std::optional<Progression> high = widened(test.getOperand(is_less ? 1 : 0));
        if (!low || !high) {
            return nullptr;
        }

        // How far `low` may gain on `high`, and how far it does gain on each pass.
        const std::uint64_t least_gap = llvm::CmpInst::isTrueWhenEqual(relation) ? 0 : 1;
        llvm::Value* room = ir_.CreateSub(ir_.CreateSub(high->first, low->first), wide(least_gap));
        llvm::Value* gain = ir_.CreateSub(low->step, high->step);
        llvm::Value* gains = ir_.CreateICmpSGT(gain, wide(0));
        if (gains == ir_.getFalse()) {
            return nullptr;
        }

        llvm::Value* divisor = ir_.CreateSelect(gains, gain, wide(1));
        llvm::Value* passes = ir_.CreateAdd(ir_.CreateUDiv(room, divisor), wide(1));
        conditions_ = {gains, ir_.CreateICmpSGE(room, wide(0)), is_int(on_pass(*low, passes)),
                       is_int(on_pass(*high, passes))};
        return passes;
    }

    void check_element(llvm::CallInst* call, const CountedExit& exit) {
        llvm::Value* array = call->getArgOperand(0);
        const std::optional<Progression> index = widened(call->getArgOperand(1));
        if (!index || !induction_.hoist(array)) {
            return;
        }

        // What comes before the test also runs on the pass that leaves the loop.
        const llvm::BasicBlockEdge going_on(exit.branch->getParent(), exit.way_on());
        const bool follows_test = dominators_.dominates(going_on, call->getParent());
        llvm::Value* last_pass = ir_.CreateSub(exit.passes, wide(follows_test ? 1 : 0));

        llvm::Value* length = ir_.CreateZExt(ir_.CreateExtractValue(array, 1), ir_.getInt64Ty());
        conditions_.push_back(ir_.CreateICmpULT(index->first, length));
        conditions_.push_back(ir_.CreateICmpULT(on_pass(*index, last_pass), length));
        elements_.push_back({call, *index});
    }

    std::optional<Progression> widened(llvm::Value* value) {
        const std::optional<Progression> narrow = induction_.progression_of(value);
        if (!narrow) {
            return std::nullopt;
        }
        return Progression{ir_.CreateSExt(narrow->first, ir_.getInt64Ty()),
                           ir_.CreateSExt(narrow->step, ir_.getInt64Ty())};
    }

    llvm::Value* on_pass(const Progression& progression, llvm::Value* pass) {
        return ir_.CreateAdd(progression.first, ir_.CreateMul(pass, progression.step));
    }

    llvm::Value* is_int(llvm::Value* value) {
        llvm::Value* low_half = ir_.CreateTrunc(value, ir_.getInt32Ty());
        return ir_.CreateICmpEQ(ir_.CreateSExt(low_half, ir_.getInt64Ty()), value);
    }

    llvm::Value* wide(std::uint64_t number) { return ir_.getInt64(number); }

    const llvm::Loop& loop_;
    const llvm::DominatorTree& dominators_;
    llvm::IRBuilder<> ir_;
    InductionVariables induction_;

    std::vector<llvm::Value*> conditions_;
    std::vector<CheckedElement> elements_;
};

/// Adds a copy of the loop, which runs in its place unless the condition holds.
void fall_back_on_copy(const llvm::Loop& loop, llvm::Value* condition) {
    llvm::Instruction* way_in = loop.getLoopPreheader()->getTerminator();

    llvm::ValueToValueMapTy copy_of;
    llvm::SmallVector<llvm::BasicBlock*> copies;
    for (llvm::BasicBlock* block : loop.blocks()) {
        copies.push_back(llvm::CloneBasicBlock(block, copy_of, ".checked", block->getParent()));
        copy_of[block] = copies.back();
    }
    llvm::remapInstructionsInBlocks(copies, copy_of);

    // In closed form, a value leaves the loop only through a phi in an exit.
    for (llvm::BasicBlock* block : loop.blocks()) {
        for (llvm::BasicBlock* next : llvm::successors(block)) {
            if (loop.contains(next)) {
                continue;
            }
            for (llvm::PHINode& phi : next->phis()) {
                llvm::Value* value = phi.getIncomingValueForBlock(block);
                llvm::Value* copy = copy_of.lookup(value);
                phi.addIncoming(copy != nullptr ? copy : value,
                                llvm::cast<llvm::BasicBlock>(copy_of[block]));
            }
        }
    }

    llvm::IRBuilder<>(way_in).CreateCondBr(condition, loop.getHeader(), copies.front());
    way_in->eraseFromParent();
}

/// The test and the indexes are reckoned afresh from the number of the pass. That tells LLVM what
/// the guard knows, which is that none of them wraps round.
void remove_checks(const llvm::Loop& loop, const Guard& guard) {
    llvm::IRBuilder<> ir(&loop.getHeader()->front());
    llvm::PHINode* pass = ir.CreatePHI(ir.getInt64Ty(), 2, "pass");
    pass->addIncoming(ir.getInt64(0), loop.getLoopPredecessor());
    ir.SetInsertPoint(loop.getLoopLatch()->getTerminator());
    pass->addIncoming(ir.CreateNSWAdd(pass, ir.getInt64(1)), loop.getLoopLatch());

    ir.SetInsertPoint(guard.exit.branch);
    guard.exit.branch->setCondition(guard.exit.stays_if ? ir.CreateICmpNE(pass, guard.exit.passes)
                                                        : ir.CreateICmpEQ(pass, guard.exit.passes));

    for (const auto& [call, index] : guard.elements) {
        ir.SetInsertPoint(call);
        llvm::Value* elements =
            ir.CreateBitCast(ir.CreateExtractValue(call->getArgOperand(0), 0), call->getType());
        llvm::Value* offset = ir.CreateNSWAdd(index.first, ir.CreateNSWMul(pass, index.step));
        call->replaceAllUsesWith(ir.CreateInBoundsGEP(ir.getInt32Ty(), elements, offset));
        call->eraseFromParent();
    }
}

std::size_t instruction_count(const llvm::Loop& loop) {
    std::size_t count = 0;
    for (const llvm::BasicBlock* block : loop.blocks()) {
        count += block->size();
    }
    return count;
}

} // namespace

void version_loops(llvm::Function& function, std::size_t& allowance) {
    const llvm::DominatorTree dominators(function);
    const llvm::LoopInfo loops(dominators);

    // A copy puts the dominators out of date, so all the guards are built first.
    std::vector<std::pair<const llvm::Loop*, Guard>> guarded;
    for (const llvm::Loop* loop : loops.getLoopsInPreorder()) {
        if (!loop->isInnermost() || !loop->isLoopSimplifyForm()) {
            continue;
        }
        const std::size_t size = instruction_count(*loop);
        if (size > std::min(max_versioned_instructions, allowance)) {
            continue;
        }
        if (std::optional<Guard> guard = GuardBuilder(*loop, dominators).build()) {
            allowance -= size;
            guarded.emplace_back(loop, std::move(*guard));
        }
    }

    for (const auto& [loop, guard] : guarded) {
        fall_back_on_copy(*loop, guard.holds);
        remove_checks(*loop, guard);
    }
}

} // namespace sdtc::native
