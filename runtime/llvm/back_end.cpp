#include "sdtc/runtime/llvm/back_end.hpp"

#include "sdtc/runtime/llvm/linker.hpp"
#include "sdtc/runtime/llvm/machine_code.hpp"
#include "sdtc/runtime/llvm/module_builder.hpp"

#include <llvm-c/Core.h>
#include <llvm/Support/raw_ostream.h>

namespace sdtc::native {
namespace {

std::string object_for(const bytecode::Program& program, const Settings& settings,
                       Processor processor) {
    llvm::LLVMContext context;
    const std::unique_ptr<llvm::Module> module = ModuleBuilder(program, settings, context).build();
    return compile_object(llvm::wrap(module.get()), processor);
}

class LlvmBackEnd final : public BackEnd {
public:
    std::string write_ir(const bytecode::Program& program,
                         const Settings& settings) const override {
        llvm::LLVMContext context;
        const std::unique_ptr<llvm::Module> module =
            ModuleBuilder(program, settings, context).build();

        std::string text;
        llvm::raw_string_ostream stream(text);
        module->print(stream, nullptr);
        return text;
    }

    std::string write_executable(const bytecode::Program& program,
                                 const Settings& settings) const override {
        return link_executable(object_for(program, settings, Processor::any_of_this_kind));
    }

    void run(const bytecode::Program& program, const Settings& settings) const override {
        run_object(object_for(program, settings, Processor::this_one));
    }
};

} // namespace

const BackEnd& llvm_back_end() {
    static const LlvmBackEnd back_end;
    return back_end;
}

} // namespace sdtc::native
