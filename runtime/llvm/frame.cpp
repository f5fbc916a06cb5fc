// Keeps a method's variables in memory, so that the lowering need not build SSA form.
//
// In LLVM's IR each value is assigned once, and a variable that changes needs a phi wherever paths
// join. A front end can avoid placing those: it gives each variable an `alloca`, with plain loads
// and stores, and LLVM's optimiser promotes them to registers. The chapter "Mutable Variables" of
// LLVM's Kaleidoscope tutorial describes this.
#include "sdtc/runtime/llvm/frame.hpp"

#include <algorithm>

namespace sdtc::native {

using bytecode::Opcode;
using bytecode::StackTypes;
using bytecode::Type;

Frame::Frame(ModuleBuilder& module, std::uint32_t method, const bytecode::Flow& flow)
    : module_(module), ir_(module.ir()), method_(module.program().methods[method]), flow_(flow),
      is_entry_(method == module.program().entry), prologue_(ir_.GetInsertBlock()) {
    const bool is_traced = module.heap().is_traced;
    bool may_collect = false;
    bool holds_objects = !is_traced; // It then has its own to free, even if it holds none.

    for (const bytecode::Block& block : flow.blocks) {
        for (std::uint32_t at = block.first; block.is_reached && at < block.end; ++at) {
            const bytecode::Instruction& instruction = method_.code[at];
            if (needs_roots(instruction)) {
                may_collect = true;
                holds_objects = holds_objects || has_object(flow.stack_at[at]);
            }
            if (instruction.opcode == Opcode::astore) {
                holds_objects = true;
                root_of_local_.emplace(instruction.operand, root_of_local_.size());
            }
        }
    }
    if (!may_collect || !holds_objects) {
        root_of_local_.clear();
        return;
    }

    llvm::Type* pointer = module.type_of(Type::object)->getStructElementType(0);
    roots_ = ir_.CreateAlloca(pointer, ir_.getInt32(1), "heap.roots");
    if (is_traced) {
        link_ = ir_.CreateAlloca(module.support_type("frame"), nullptr, "heap.frame");
        module.call("enter_frame", {link_, roots_});
    } else {
        mark_ = module.load("newest", "heap.mark");
    }
    for (std::uint32_t index = 0; index < root_of_local_.size(); ++index) {
        set_root(index, nullptr);
    }

    // Inlined into a recursive function, the roots would take room in each of its frames.
    module.function(method)->addFnAttr(llvm::Attribute::NoInline);
}

bool Frame::needs_roots(const bytecode::Instruction& instruction) const {
    if (instruction.opcode != Opcode::invokestatic) {
        return allocates(module_.program(), instruction);
    }

    // Without tracing, a callee frees only its own objects, and hands over at most its result.
    const auto callee = static_cast<std::size_t>(instruction.operand);
    return module_.heap().allocates[callee] &&
           (module_.heap().is_traced || is_reference(module_.program().methods[callee].result));
}

llvm::Value* Frame::load(std::uint32_t slot, Type type) {
    llvm::Type* lowered = module_.type_of(type);
    return ir_.CreateLoad(lowered, home(slot, lowered));
}

void Frame::store(std::uint32_t slot, llvm::Value* value) {
    ir_.CreateStore(value, home(slot, value->getType()));
    if (const auto root = root_of_local_.find(slot); root != root_of_local_.end()) {
        set_root(root->second, is_object(value) ? value : nullptr);
    }
}

void Frame::enter(const bytecode::Block& block) {
    spilt_ = block.stack;
    above_.clear();
}

llvm::Value* Frame::pop() {
    if (!above_.empty()) {
        llvm::Value* top = above_.back();
        above_.pop_back();
        return top;
    }
    const Type type = flow_.stacks.top(spilt_);
    spilt_ = flow_.stacks.pop(spilt_);
    return load(method_.local_count + flow_.stacks.height(spilt_), type);
}

void Frame::spill() {
    std::uint32_t slot = method_.local_count + flow_.stacks.height(spilt_);
    for (llvm::Value* value : above_) {
        store(slot++, value);
    }
}

void Frame::show_roots() {
    if (roots_ == nullptr) {
        return;
    }

    auto count = static_cast<std::uint32_t>(root_of_local_.size());
    for (StackTypes::Id stack = spilt_; stack != StackTypes::empty;
         stack = flow_.stacks.pop(stack)) {
        if (const Type type = flow_.stacks.top(stack); is_reference(type)) {
            set_root(count++, load(method_.local_count + flow_.stacks.height(stack) - 1, type));
        }
    }
    for (llvm::Value* value : above_) {
        if (is_object(value)) {
            set_root(count++, value);
        }
    }
    hand_over(count);
}

void Frame::leave(llvm::Value* result) {
    if (link_ != nullptr) {
        module_.call("leave_frame", link_);
    }
    if (mark_ == nullptr) {
        return;
    }
    const bool keeps_result = result != nullptr && is_object(result);
    if (keeps_result) {
        set_root(0, result);
    }
    hand_over(keeps_result ? 1 : 0);
}

void Frame::finish() {
    if (roots_ != nullptr) {
        roots_->setOperand(0, ir_.getInt32(most_roots_));
    }
}

llvm::Value* Frame::home(std::uint32_t slot, llvm::Type* type) {
    llvm::Value*& known = homes_[{slot, type}];
    if (known == nullptr && is_entry_ && type == ir_.getInt32Ty()) {
        known = module_.shown_variable(slot);
    }
    if (known == nullptr) {
        known = prologue_.CreateAlloca(type, nullptr, name_of(slot));
    }
    return known;
}

std::string Frame::name_of(std::uint32_t slot) const {
    if (slot >= method_.local_count) {
        return "stack." + std::to_string(slot - method_.local_count);
    }
    const bool has_name = slot < method_.local_names.size() && !method_.local_names[slot].empty();
    return has_name ? method_.local_names[slot] : "local." + std::to_string(slot);
}

bool Frame::is_object(const llvm::Value* value) const {
    return value->getType() == module_.type_of(Type::object);
}

bool Frame::has_object(StackTypes::Id stack) const {
    while (stack != StackTypes::empty && !is_reference(flow_.stacks.top(stack))) {
        stack = flow_.stacks.pop(stack);
    }
    return stack != StackTypes::empty;
}

void Frame::set_root(std::uint32_t index, llvm::Value* object) {
    llvm::Type* pointer = roots_->getAllocatedType();
    llvm::Value* address = object == nullptr ? llvm::Constant::getNullValue(pointer)
                                             : ir_.CreateExtractValue(object, 0);
    ir_.CreateStore(address, ir_.CreateConstInBoundsGEP1_32(pointer, roots_, index));
    most_roots_ = std::max(most_roots_, index + 1);
}

void Frame::hand_over(std::uint32_t root_count) {
    if (link_ != nullptr) {
        module_.call("count_roots", {link_, ir_.getInt64(root_count)});
    } else {
        module_.call("collect", {mark_, roots_, ir_.getInt64(root_count)});
    }
}

} // namespace sdtc::native
