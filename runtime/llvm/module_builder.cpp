// Lowers a whole program to one LLVM module.
//
// The module starts as a copy of the run-time library, which is in the .ll files of this folder.
// The program's methods and a `main` are added, and the routines that nothing uses are dropped.
// With the library in the same module, the optimiser can inline the check of an index, and often
// remove it.
#include "sdtc/runtime/llvm/module_builder.hpp"

#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/runtime/llvm/function_builder.hpp"
#include "sdtc/runtime/llvm/library_calls.hpp"
#include "sdtc/runtime/llvm/machine_code.hpp"

#include <fmt/core.h>
#include <llvm/AsmParser/Parser.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Support/SourceMgr.h>
#include <llvm/Support/raw_ostream.h>

namespace sdtc::native {
namespace {

using bytecode::Type;

constexpr std::string_view support_files[] = {
#include "support.ll.inc"
    ,
#include "heap.ll.inc"
    ,
#include "tracing.ll.inc"
    ,
#include "arrays.ll.inc"
    ,
#include "input_output.ll.inc"
    ,
#include "text.ll.inc"
    ,
#include "float_text.ll.inc"
    ,
#include "math.ll.inc"
};

/// Keeps a user's `exit` or `memset` apart from the C library's.
constexpr const char* user_prefix = "program.";

std::unique_ptr<llvm::Module> parse_support(llvm::LLVMContext& context) {
    // The routines declare calloc, read and their kin with a size_t of 64 bits.
    if constexpr (sizeof(std::size_t) != sizeof(std::uint64_t)) {
        throw ToolError("machine code can only be made on a 64-bit system");
    }

    // The layout comes first, since it gives each load and store its alignment.
    std::string text = fmt::format(R"(target datalayout = "{}" target triple = "{}" )",
                                   host_data_layout(), host_triple());
    for (const std::string_view file : support_files) {
        text += file;
    }

    llvm::SMDiagnostic error;
    std::unique_ptr<llvm::Module> module = llvm::parseAssemblyString(text, error, context);
    if (!module) {
        throw ToolError(fmt::format("this LLVM cannot read line {} of sdtc's support routines: {}",
                                    error.getLineNo(), error.getMessage().str()));
    }
    return module;
}

bool calls_entry(const bytecode::Program& program) {
    for (const bytecode::Method& method : program.methods) {
        for (const bytecode::Instruction& instruction : method.code) {
            if (instruction.opcode == bytecode::Opcode::invokestatic &&
                static_cast<std::uint32_t>(instruction.operand) == program.entry) {
                return true;
            }
        }
    }
    return false;
}

} // namespace

ModuleBuilder::ModuleBuilder(const bytecode::Program& program, const Settings& settings,
                             llvm::LLVMContext& context)
    : program_(program), settings_(settings), flows_(verify(program)),
      budget_(call_budget(program, flows_)), stack_(plan_stack(program, flows_, budget_)),
      heap_(plan_heap(program)), module_(parse_support(context)), ir_(context),
      ref_type_(support_type("ref")), strings_(program.strings.size()) {}

std::unique_ptr<llvm::Module> ModuleBuilder::build() && {
    check_library_uses(program_, flows_);

    module_->setModuleIdentifier(program_.class_name);
    module_->setSourceFileName(program_.source_name);

    define_support_texts();
    define_support_values();
    define_type_names();
    declare_members();
    connect_tracing();
    define_halt();
    for (std::uint32_t method = 0; method < program_.methods.size(); ++method) {
        build_function(*this, method, flows_[method]);
    }
    define_main();
    remove_unused_support();

    std::string faults;
    llvm::raw_string_ostream stream(faults);
    if (llvm::verifyModule(*module_, &stream)) {
        throw ToolError("sdtc has made LLVM IR that is not valid: " + stream.str());
    }
    return std::move(module_);
}

void ModuleBuilder::declare_members() {
    for (const bytecode::Field& field : program_.fields) {
        fields_.push_back(add_variable(initial_value_of(field), user_prefix + field.name));
    }

    // The program's own functions go before the support routines, where a reader looks first.
    const llvm::Module::iterator first_support = module_->begin();
    for (std::size_t index = 0; index < program_.methods.size(); ++index) {
        const bytecode::Method& method = program_.methods[index];
        std::vector<llvm::Type*> parameters;
        parameters.reserve(method.parameters.size() + 1);
        for (const Type parameter : method.parameters) {
            parameters.push_back(type_of(parameter));
        }
        if (counts_depth()) {
            parameters.push_back(ir_.getInt32Ty());
        }

        llvm::Function* function = llvm::Function::Create(
            llvm::FunctionType::get(type_of(method.result), parameters, false),
            llvm::GlobalValue::InternalLinkage, user_prefix + method.name);
        module_->getFunctionList().insert(first_support, function);
        functions_.push_back(function);

        function->addFnAttr(llvm::Attribute::NoUnwind);
        if (stack_.efforts[index] != Effort::optimise_and_inline) {
            function->addFnAttr(llvm::Attribute::NoInline);
        }
        if (stack_.efforts[index] == Effort::none) {
            function->addFnAttr(llvm::Attribute::OptimizeNone);
        }
    }
}

void ModuleBuilder::connect_tracing() {
    if (!heap_.is_traced) {
        for (llvm::User* use : llvm::make_early_inc_range(routine("make_room")->users())) {
            llvm::cast<llvm::Instruction>(use)->eraseFromParent();
        }
        return;
    }

    ir_.SetInsertPoint(routine("mark_fields")->getEntryBlock().getTerminator());
    for (llvm::GlobalVariable* variable : fields_) {
        if (variable->getValueType() == ref_type_) {
            call("mark", ir_.CreateExtractValue(ir_.CreateLoad(ref_type_, variable), 0));
        }
    }
}

void ModuleBuilder::define_halt() {
    halt_ = llvm::Function::Create(llvm::FunctionType::get(ir_.getVoidTy(), false),
                                   llvm::GlobalValue::InternalLinkage, "imp.halt", *module_);
    halt_->addFnAttr(llvm::Attribute::NoReturn);
    ir_.SetInsertPoint(llvm::BasicBlock::Create(ir_.getContext(), "", halt_));

    if (settings_.shows_variables && !program_.variables.empty()) {
        if (calls_entry(program_)) {
            throw bytecode::ProgramError(
                "only the interpreter can show the variables of a 'main' that is called again", 0);
        }

        call("end_open_line");
        for (const bytecode::TopLevelVariable& variable : program_.variables) {
            llvm::GlobalVariable*& kept = shown_variables_[variable.slot];
            if (kept == nullptr) {
                kept = add_variable(ir_.getInt32(0), user_prefix + variable.name);
            }
            call("print_string", string_ref(variable.name + " = "));
            call("print_int", ir_.CreateLoad(ir_.getInt32Ty(), kept));
            call("put_char", ir_.getInt32('\n'));
        }
    }
    call("finish");
    ir_.CreateUnreachable();
}

void ModuleBuilder::define_main() {
    llvm::Type* pointer = ref_type_->getElementType(0);
    llvm::Function* body =
        llvm::Function::Create(llvm::FunctionType::get(pointer, {pointer}, false),
                               llvm::GlobalValue::InternalLinkage, "imp.body", *module_);
    ir_.SetInsertPoint(llvm::BasicBlock::Create(ir_.getContext(), "", body));

    std::vector<llvm::Value*> arguments;
    if (counts_depth()) {
        call("mark_stack");
        arguments.push_back(ir_.getInt32(budget_.depth_limit - 1));
    }
    if (program_.initializer) {
        ir_.CreateCall(functions_[*program_.initializer], arguments);
    }
    arguments.insert(arguments.begin(), constant_object(Type::string_array, "", "imp.arguments"));
    ir_.CreateCall(functions_[program_.entry], arguments);
    call_halt();
    ir_.CreateUnreachable();

    llvm::Function* main =
        llvm::Function::Create(llvm::FunctionType::get(ir_.getInt32Ty(), false),
                               llvm::GlobalValue::ExternalLinkage, "main", *module_);
    ir_.SetInsertPoint(llvm::BasicBlock::Create(ir_.getContext(), "", main));

    call("start", {body, ir_.getInt64(stack_.reserve_bytes), ir_.getInt64(stack_.recursion_bytes)});
    ir_.CreateUnreachable();
}

void ModuleBuilder::remove_unused_support() {
    const auto is_unused = [](const llvm::GlobalValue& value) {
        const auto is_in_itself = [&value](const llvm::User* user) {
            const auto* instruction = llvm::dyn_cast<llvm::Instruction>(user);
            return instruction != nullptr && instruction->getFunction() == &value;
        };
        value.removeDeadConstantUsers();
        return llvm::all_of(value.users(), is_in_itself) && value.getName() != "main" &&
               value.getName().find(user_prefix) != 0;
    };

    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (llvm::Function& function : llvm::make_early_inc_range(*module_)) {
            if (is_unused(function)) {
                function.deleteBody();
                function.eraseFromParent();
                has_changed = true;
            }
        }
        for (llvm::GlobalVariable& variable : llvm::make_early_inc_range(module_->globals())) {
            if (is_unused(variable)) {
                variable.eraseFromParent();
                has_changed = true;
            }
        }
    }
}

llvm::Type* ModuleBuilder::type_of(Type type) {
    if (type == Type::none) {
        return ir_.getVoidTy();
    }
    if (is_reference(type)) {
        return ref_type_;
    }
    return type == Type::floating ? ir_.getFloatTy() : ir_.getInt32Ty();
}

llvm::GlobalVariable* ModuleBuilder::shown_variable(std::uint32_t slot) const {
    const auto found = shown_variables_.find(slot);
    return found == shown_variables_.end() ? nullptr : found->second;
}

void ModuleBuilder::fail(std::uint32_t line, std::string_view cause) {
    call("fail", {place(line), cause_text(cause), ir_.getInt32(0), ir_.getInt32(0)});
}

void ModuleBuilder::check_not_null(llvm::Value* reference, std::uint32_t line,
                                   std::string_view cause) {
    if (heap_.has_null) {
        call("check_not_null", {reference, cause_text(cause), place(line)});
    }
}

llvm::Function* ModuleBuilder::routine(std::string_view name) const {
    return module_->getFunction("imp." + std::string(name));
}

llvm::StructType* ModuleBuilder::support_type(std::string_view name) const {
    return llvm::StructType::getTypeByName(module_->getContext(), "imp." + std::string(name));
}

llvm::Value* ModuleBuilder::call(std::string_view name, llvm::ArrayRef<llvm::Value*> arguments) {
    return ir_.CreateCall(routine(name), arguments);
}

llvm::Value* ModuleBuilder::load(std::string_view name, const llvm::Twine& result_name) {
    llvm::GlobalVariable* variable = support_global(name);
    return ir_.CreateLoad(variable->getValueType(), variable, result_name);
}

llvm::GlobalVariable* ModuleBuilder::support_global(std::string_view name) const {
    return module_->getNamedGlobal("imp." + std::string(name));
}

llvm::GlobalVariable* ModuleBuilder::add_variable(llvm::Constant* value, const llvm::Twine& name) {
    return new llvm::GlobalVariable(*module_, value->getType(), false,
                                    llvm::GlobalValue::InternalLinkage, value, name);
}

} // namespace sdtc::native
