#include "sdtc/runtime/llvm/machine_code.hpp"

#include "sdtc/runtime/llvm/back_end.hpp"
#include "sdtc/runtime/llvm/passes.hpp"

#include <llvm-c/Core.h>
#include <llvm-c/LLJIT.h>
#include <llvm-c/Target.h>
#include <llvm-c/TargetMachine.h>
#include <llvm-c/Transforms/PassBuilder.h>

#include <bit>
#include <memory>

namespace sdtc::native {
namespace {

template <typename Thing>
auto owned(Thing* thing, void (*dispose)(Thing*)) {
    return std::unique_ptr<Thing, void (*)(Thing*)>(thing, dispose);
}

std::string take_text(char* message) {
    return owned(message, LLVMDisposeMessage).get();
}

void check(LLVMErrorRef error) {
    if (error != nullptr) {
        const auto message = owned(LLVMGetErrorMessage(error), LLVMDisposeErrorMessage);
        throw ToolError(std::string("LLVM has failed: ") + message.get());
    }
}

/// The usual register allocator and its kin take minutes over a huge function, whatever its
/// attributes say, and their level can only be chosen for a whole module.
LLVMCodeGenOptLevel level_for(LLVMModuleRef module) {
    constexpr std::string_view name = "optnone";
    const unsigned optnone = LLVMGetEnumAttributeKindForName(name.data(), name.size());

    for (LLVMValueRef function = LLVMGetFirstFunction(module); function != nullptr;
         function = LLVMGetNextFunction(function)) {
        if (LLVMGetEnumAttributeAtIndex(function,
                                        static_cast<LLVMAttributeIndex>(LLVMAttributeFunctionIndex),
                                        optnone) != nullptr) {
            return LLVMCodeGenLevelNone;
        }
    }
    return LLVMCodeGenLevelDefault;
}

LLVMTargetMachineRef create_machine(const std::string& triple, Processor processor,
                                    LLVMCodeGenOptLevel level) {
    LLVMInitializeNativeTarget();
    LLVMInitializeNativeAsmPrinter();

    LLVMTargetRef target = nullptr;
    char* error = nullptr;
    if (LLVMGetTargetFromTriple(triple.c_str(), &target, &error) != 0) {
        throw ToolError("LLVM cannot compile for this machine: " + take_text(error));
    }

    const bool is_host = processor == Processor::this_one;
    const char* baseline = triple.starts_with("x86_64") ? "x86-64" : "";
    const std::string name = is_host ? take_text(LLVMGetHostCPUName()) : baseline;
    const std::string features = is_host ? take_text(LLVMGetHostCPUFeatures()) : "";
    return LLVMCreateTargetMachine(target, triple.c_str(), name.c_str(), features.c_str(), level,
                                   LLVMRelocPIC, LLVMCodeModelDefault);
}

} // namespace

std::string host_triple() {
    return take_text(LLVMGetDefaultTargetTriple());
}

std::string host_data_layout() {
    const auto machine =
        owned(create_machine(host_triple(), Processor::any_of_this_kind, LLVMCodeGenLevelNone),
              LLVMDisposeTargetMachine);
    const auto layout = owned(LLVMCreateTargetDataLayout(machine.get()), LLVMDisposeTargetData);
    return take_text(LLVMCopyStringRepOfTargetData(layout.get()));
}

std::string compile_object(LLVMModuleRef module, Processor processor) {
    const auto machine = owned(create_machine(host_triple(), processor, level_for(module)),
                               LLVMDisposeTargetMachine);

    const auto options = owned(LLVMCreatePassBuilderOptions(), LLVMDisposePassBuilderOptions);
    LLVMPassBuilderOptionsSetSLPVectorization(options.get(), 1);
    check(LLVMRunPasses(module, preparing_passes, machine.get(), options.get()));
    run_own_passes(module);
    check(LLVMRunPasses(module, "default<O2>", machine.get(), options.get()));

    LLVMMemoryBufferRef buffer = nullptr;
    char* error = nullptr;
    if (LLVMTargetMachineEmitToMemoryBuffer(machine.get(), module, LLVMObjectFile, &error,
                                            &buffer) != 0) {
        throw ToolError("LLVM cannot make machine code: " + take_text(error));
    }
    const auto object = owned(buffer, LLVMDisposeMemoryBuffer);
    return {LLVMGetBufferStart(buffer), LLVMGetBufferSize(buffer)};
}

void run_object(std::string_view object) {
    // The program ends the process, so the JIT is never taken down.
    LLVMOrcLLJITRef jit = nullptr;
    check(LLVMOrcCreateLLJIT(&jit, nullptr));
    LLVMOrcJITDylibRef library = LLVMOrcLLJITGetMainJITDylib(jit);

    LLVMOrcDefinitionGeneratorRef c_library = nullptr;
    check(LLVMOrcCreateDynamicLibrarySearchGeneratorForProcess(
        &c_library, LLVMOrcLLJITGetGlobalPrefix(jit), nullptr, nullptr));
    LLVMOrcJITDylibAddGenerator(library, c_library);

    check(LLVMOrcLLJITAddObjectFile(
        jit, library,
        LLVMCreateMemoryBufferWithMemoryRangeCopy(object.data(), object.size(), "program")));

    LLVMOrcExecutorAddress address = 0;
    check(LLVMOrcLLJITLookup(jit, &address, "main"));
    std::bit_cast<int (*)()>(address)();
}

} // namespace sdtc::native
