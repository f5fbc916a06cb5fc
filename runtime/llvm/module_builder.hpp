// What the functions of a module share: types, globals, and the support routines.
#pragma once

#include "sdtc/runtime/bytecode/flow.hpp"
#include "sdtc/runtime/bytecode/limits.hpp"
#include "sdtc/runtime/llvm/back_end.hpp"
#include "sdtc/runtime/llvm/heap_plan.hpp"
#include "sdtc/runtime/llvm/stack_plan.hpp"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/Module.h>

#include <memory>
#include <unordered_map>

namespace sdtc::native {

class ModuleBuilder {
public:
    ModuleBuilder(const bytecode::Program& program, const Settings& settings,
                  llvm::LLVMContext& context);

    /// Lowers the program, and has LLVM verify the result.
    std::unique_ptr<llvm::Module> build() &&;

    const bytecode::Program& program() const { return program_; }
    const HeapPlan& heap() const { return heap_; }
    llvm::IRBuilder<>& ir() { return ir_; }

    /// Without recursion no call can be too deep. With it, each function's last parameter is how
    /// many more calls may be nested.
    bool counts_depth() const { return budget_.recursive_slots > 0; }

    /// Whether a call of this method must first see that the machine's stack has room.
    bool checks_stack_for(std::size_t method) const { return stack_.is_checked[method]; }

    /// All references have one type, so nothing is converted where paths join.
    llvm::Type* type_of(bytecode::Type type);
    llvm::Function* function(std::size_t method) const { return functions_[method]; }
    llvm::GlobalVariable* field(std::size_t index) const { return fields_[index]; }
    llvm::Constant* string(std::size_t index);

    /// For a float, `bits` are those of its value.
    llvm::Constant* number(bytecode::Type type, std::int32_t bits);

    /// Where a local of the entry method is kept if it is to be shown at the end; else null.
    llvm::GlobalVariable* shown_variable(std::uint32_t slot) const;

    /// The frame of a message about `line`, as the support routines take it.
    llvm::Constant* place(std::uint32_t line);

    /// Ends the run with an error.
    void fail(std::uint32_t line, std::string_view cause);

    /// The same if `reference` is null. In a program without null this adds no code.
    void check_not_null(llvm::Value* reference, std::uint32_t line, std::string_view cause);

    /// The support routine "imp.<name>", and the support type of that name.
    llvm::Function* routine(std::string_view name) const;
    llvm::StructType* support_type(std::string_view name) const;

    /// Calls the support routine "imp.<name>".
    llvm::Value* call(std::string_view name, llvm::ArrayRef<llvm::Value*> arguments = {});

    /// Reads the support variable "imp.<name>".
    llvm::Value* load(std::string_view name, const llvm::Twine& result_name);

    void call_halt() { ir_.CreateCall(halt_); }

private:
    void declare_members();
    void connect_tracing();
    void define_halt();
    void define_main();
    void remove_unused_support();

    llvm::GlobalVariable* support_global(std::string_view name) const;
    llvm::GlobalVariable* add_variable(llvm::Constant* value, const llvm::Twine& name);

    // These are in module_constants.cpp.
    void define_support_texts();
    void define_support_values();
    void define_type_names();
    void define_constant(std::string_view name, llvm::Constant* value);
    llvm::Constant* initial_value_of(const bytecode::Field& field);
    llvm::Constant* address_of(llvm::GlobalVariable* variable);
    llvm::Constant* cause_text(std::string_view cause);
    llvm::Constant* constant_object(bytecode::Type type, std::string_view bytes,
                                    const llvm::Twine& name);
    llvm::Constant* c_string(std::string_view text, const llvm::Twine& name);
    llvm::Constant* string_ref(std::string_view text);

    const bytecode::Program& program_;
    const Settings& settings_;
    std::vector<bytecode::Flow> flows_;
    bytecode::CallBudget budget_;
    StackPlan stack_;
    HeapPlan heap_;

    std::unique_ptr<llvm::Module> module_;
    llvm::IRBuilder<> ir_;
    llvm::StructType* ref_type_;

    std::vector<llvm::Function*> functions_;
    llvm::Function* halt_ = nullptr;
    std::vector<llvm::GlobalVariable*> fields_;
    std::vector<llvm::Constant*> strings_;
    std::unordered_map<std::string, llvm::Constant*> strings_by_text_;
    std::unordered_map<std::string, llvm::Constant*> causes_;
    std::unordered_map<std::uint32_t, llvm::GlobalVariable*> shown_variables_;
    std::unordered_map<std::uint32_t, llvm::Constant*> places_;
};

} // namespace sdtc::native
