// The locals and the stack of a method while it is lowered.
#pragma once

#include "sdtc/runtime/llvm/module_builder.hpp"

#include <map>

namespace sdtc::native {

/// Each local is an `alloca`, as in Clang's output, and LLVM makes SSA form of it. Within a block
/// the stack is just a list of values; what is left on it at a jump goes to allocas too.
///
/// A method during which objects may be freed also keeps the addresses that it still holds, its
/// roots, where the collector can see them. Its caller holds the arguments for it.
class Frame {
public:
    /// The builder must stand in the function's first block. The frame keeps that for allocas.
    Frame(ModuleBuilder& module, std::uint32_t method, const bytecode::Flow& flow);

    /// Whether show_roots() must come before the instruction.
    bool needs_roots(const bytecode::Instruction& instruction) const;

    std::string name_of(std::uint32_t slot) const;
    llvm::Value* load(std::uint32_t slot, bytecode::Type type);
    void store(std::uint32_t slot, llvm::Value* value);

    void enter(const bytecode::Block& block);
    void push(llvm::Value* value) { above_.push_back(value); }
    llvm::Value* pop();

    /// Before a jump.
    void spill();

    /// Tells the collector what the locals and the stack hold. It may then free the rest.
    void show_roots();

    /// Gives up all the method's objects but `result`, which may be null.
    void leave(llvm::Value* result);

    /// After the last instruction.
    void finish();

private:
    /// The stack's places are numbered after the locals. A slot may hold several types in turn.
    llvm::Value* home(std::uint32_t slot, llvm::Type* type);

    bool is_object(const llvm::Value* value) const;
    void set_root(std::uint32_t index, llvm::Value* object);
    bool has_object(bytecode::StackTypes::Id stack) const;
    void hand_over(std::uint32_t root_count);

    ModuleBuilder& module_;
    llvm::IRBuilder<>& ir_;
    const bytecode::Method& method_;
    const bytecode::Flow& flow_;
    bool is_entry_;

    llvm::IRBuilder<> prologue_;
    std::map<std::pair<std::uint32_t, llvm::Type*>, llvm::Value*> homes_;

    /// The bottom of the stack is in its allocas, and the rest is `above_`.
    bytecode::StackTypes::Id spilt_ = bytecode::StackTypes::empty;
    std::vector<llvm::Value*> above_;

    llvm::AllocaInst* roots_ = nullptr; ///< null if the method needs none
    llvm::Value* mark_ = nullptr;       ///< without tracing: the newest object at the start
    llvm::Value* link_ = nullptr;       ///< with tracing: its entry in the list of frames
    std::map<std::uint32_t, std::uint32_t> root_of_local_;
    std::uint32_t most_roots_ = 1;
};

} // namespace sdtc::native
