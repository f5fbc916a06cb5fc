#include "sdtc/runtime/llvm/passes.hpp"

#include "sdtc/runtime/llvm/back_end.hpp"
#include "sdtc/runtime/llvm/effort.hpp"
#include "sdtc/runtime/llvm/loop_versions.hpp"
#include "sdtc/runtime/llvm/recursion.hpp"

#include <llvm/IR/Module.h>
#include <llvm/IR/Verifier.h>

#include <vector>

namespace sdtc::native {

void run_own_passes(LLVMModuleRef module) {
    // The passes add functions to the module.
    std::vector<llvm::Function*> functions;
    for (llvm::Function& function : *llvm::unwrap(module)) {
        if (!function.isDeclaration() && !function.hasOptNone()) {
            functions.push_back(&function);
        }
    }

    std::size_t allowance = max_copied_in_all;
    for (llvm::Function* function : functions) {
        version_loops(*function, allowance);
        unroll_recursion(*function, allowance);
        remove_repeated_stack_checks(*function);

        if (llvm::verifyFunction(*function)) {
            throw ToolError("sdtc's passes have left LLVM IR that is not valid, in " +
                            function->getName().str());
        }
    }
}

} // namespace sdtc::native
